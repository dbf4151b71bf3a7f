package laman

import (
	"errors"
	"fmt"
	"strconv"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// builder is an embedding that grows. Darts are numbered as in package graph.
type builder struct {
	tails, next, prev []int32
	dartAt            []int32 // by vertex, or -1 while it has no edge
	darts             map[[2]int32]int32
}

func emptyBuilder(n int) *builder {
	b := &builder{dartAt: make([]int32, n), darts: make(map[[2]int32]int32, 4*n)}
	for v := range b.dartAt {
		b.dartAt[v] = -1
	}
	return b
}

// newBuilder starts from a triangle whose outer face is on the right of the darts 0, 2 and 4.
func newBuilder(n, v1, v2, v3 int) (*builder, error) {
	if min(v1, v2, v3) < 0 || max(v1, v2, v3) >= n || v1 == v2 || v2 == v3 || v3 == v1 {
		return nil, fmt.Errorf("the outer triangle needs three different vertices from 0 to %d, not %d, %d, %d", n-1, v1, v2, v3)
	}
	b := emptyBuilder(n)
	b.join(int32(v1), -1, int32(v2), -1)
	b.join(int32(v2), 1, int32(v3), -1)
	b.join(int32(v3), 3, int32(v1), 0)
	return b, nil
}

// builderOf starts from e, with room for one more vertex.
func builderOf(e *planar.Embedding) *builder {
	g := e.Graph()
	b := emptyBuilder(g.N() + 1)
	for d := range 2 * g.M() {
		b.tails, b.next, b.prev = append(b.tails, int32(g.Tail(d))), append(b.next, int32(e.Next(d))), append(b.prev, int32(e.Prev(d)))
	}
	return b
}

// join adds an edge from the given angle of u to that of v, and returns its dart at v. An angle of -1 stands for a lone vertex.
func (b *builder) join(u, angleU, v, angleV int32) int32 {
	d := int32(len(b.tails))
	b.tails, b.next, b.prev = append(b.tails, u, v), append(b.next, d, d+1), append(b.prev, d, d+1)
	b.insert(d, angleU)
	b.insert(d+1, angleV)
	return d + 1
}

func (b *builder) insert(d, angle int32) {
	b.dartAt[b.tails[d]], b.darts[[2]int32{b.tails[d], b.tails[d^1]}] = d, d
	b.next[d], b.prev[d] = d, d
	if angle >= 0 {
		b.next[d], b.prev[d] = b.next[angle], angle
		b.prev[b.next[angle]], b.next[angle] = d, d
	}
}

func (b *builder) addH1(v, angleX, angleY int32) {
	b.join(b.tails[angleY], angleY, v, b.join(b.tails[angleX], angleX, v, -1))
}

// addH2 splits the edge of dart d, which keeps its tail. The angle at z lies on the right of d.
func (b *builder) addH2(v, d, angleZ int32) {
	x, y, back := b.tails[d], b.tails[d^1], d^1
	delete(b.darts, [2]int32{x, y})
	delete(b.darts, [2]int32{y, x})
	onward := b.join(y, back, v, -1)
	b.next[b.prev[back]], b.prev[b.next[back]] = b.next[back], b.prev[back]
	b.tails[back], b.darts[[2]int32{x, v}] = v, d
	b.insert(back, onward)
	b.join(b.tails[angleZ], angleZ, v, onward)
}

// angleOf returns the angle of v in the face on the right of d, or -1. It walks both ways, so as to pay only for
// the smaller of the faces that the step will make.
func (b *builder) angleOf(v int, d int32) int32 {
	for ahead, behind := d, d; ; {
		ahead, behind = b.prev[ahead^1], b.next[behind]^1
		switch {
		case int(b.tails[ahead]) == v:
			return ahead
		case int(b.tails[behind]) == v:
			return behind
		case ahead == d:
			return -1
		}
	}
}

func isOuterDart(d int32) bool { return d < 6 && d%2 == 0 }

// take carries out a step inside the outer triangle, and returns it in its strict form.
func (b *builder) take(s Step) (Step, error) {
	if s.Vertex < 0 || s.Vertex >= len(b.dartAt) || b.dartAt[s.Vertex] >= 0 {
		return s, fmt.Errorf("the new vertex must be one from 0 to %d that is not there yet", len(b.dartAt)-1)
	}
	old := []int{s.X, s.Y, s.Z}
	if !s.H2 && s.Z == -1 {
		old = old[:2]
	}
	for _, v := range old {
		if v < 0 || v >= len(b.dartAt) || b.dartAt[v] < 0 {
			return s, fmt.Errorf("there is no vertex %d yet", v)
		}
	}
	if s.X == s.Y || s.H2 && (s.Z == s.X || s.Z == s.Y) {
		return s, errSameVertex
	}
	if s.H2 {
		return b.takeH2(s)
	}
	return b.takeH1(s)
}

var errSameVertex = errors.New("the new vertex needs neighbours that differ")

func (b *builder) takeH1(s Step) (Step, error) {
	first, named := b.darts[[2]int32{int32(s.X), int32(s.Z)}]
	if s.Z == -1 {
		first = b.dartAt[s.X]
	} else if !named {
		return s, fmt.Errorf("there is no edge %d–%d to name a face (Z = -1 takes any face)", s.X, s.Z)
	}
	for d := first; ; {
		if angle := b.angleOf(s.Y, d); angle >= 0 && !isOuterDart(d) {
			s.Z = int(b.tails[d^1])
			b.addH1(int32(s.Vertex), d, angle)
			return s, nil
		}
		if named {
			return s, fmt.Errorf("the face on the right of %d→%d is no inner face that holds %d (Z = -1 takes any face)", s.X, s.Z, s.Y)
		}
		if d = b.next[d]; d == first {
			return s, fmt.Errorf("no inner face holds both %d and %d", s.X, s.Y)
		}
	}
}

func (b *builder) takeH2(s Step) (Step, error) {
	d, ok := b.darts[[2]int32{int32(s.X), int32(s.Y)}]
	switch {
	case !ok:
		return s, fmt.Errorf("there is no edge %d–%d", s.X, s.Y)
	case isOuterDart(d &^ 1):
		return s, fmt.Errorf("the edge %d–%d is on the outer triangle, which must stay", s.X, s.Y)
	}
	for range 2 {
		if angle := b.angleOf(s.Z, d); angle >= 0 {
			b.addH2(int32(s.Vertex), d, angle)
			return s, nil
		}
		d, s.X, s.Y = d^1, s.Y, s.X
	}
	return s, fmt.Errorf("vertex %d is on neither face of the edge %d–%d", s.Z, s.X, s.Y)
}

// embedding returns what has been built, with the labels of old unless that is nil.
func (b *builder) embedding(old *graph.Graph) (*planar.Embedding, error) {
	edges := make([]graph.Edge, len(b.tails)/2)
	for e := range edges {
		edges[e] = graph.Edge{U: int(b.tails[2*e]), V: int(b.tails[2*e+1])}
	}
	g, err := graph.New(len(b.dartAt), edges)
	if err == nil && old != nil {
		g, err = withLabelsOf(g, old)
	}
	if err != nil {
		return nil, err
	}
	return planar.FromNext(g, b.next)
}

// withLabelsOf gives the first vertices of g the labels of old, and each later one the next number that is free.
func withLabelsOf(g, old *graph.Graph) (*graph.Graph, error) {
	if !old.HasLabels() {
		return g, nil
	}
	labels := old.Labels()
	for number := old.N(); len(labels) < g.N(); number++ {
		if _, taken := old.Vertex(strconv.Itoa(number)); !taken {
			labels = append(labels, strconv.Itoa(number))
		}
	}
	return g.WithLabels(labels...)
}
