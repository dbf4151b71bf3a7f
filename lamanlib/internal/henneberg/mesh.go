// Package henneberg takes Laman graphs apart by undoing Henneberg steps, and puts them together again.
//
// A [Mesh] is a copy of a graph from which vertices can be removed and, in reverse order, restored.
// [Mesh.Reduce] finds the steps, or a set of vertices with too many edges. [Mesh.Bipolar] replays them and
// keeps the bipolar orientation of an angular tree.
package henneberg

import (
	"slices"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/locality"
	"lamanbook/lamanlib/planar"
)

// None stands for no vertex or dart.
const None = -1

// Mesh is a graph with rotations and a stack of removed vertices. It has numbers of its own, under which
// neighbours lie close in memory. A dart never changes its tail: an edge made by undoing an H2 step pairs two old darts.
type Mesh struct {
	Darts   []Dart
	Removed []Removal
	Vertex  []int32 // by vertex: its number in the graph
	Origin  []int32 // by dart: its number in the graph

	g        *graph.Graph
	number   []int32 // by vertex of the graph
	vertices []vertex
	outer    [3]int32 // the darts v1→v2, v2→v3 and v3→v1, or None without an embedding
}

// Dart is a half-edge. Next and Prev go clockwise and counterclockwise around its tail.
type Dart struct{ Next, Prev, Twin, Head int32 }

// Removal holds the darts from a removed vertex to x, y and z, which keep their links. Z is None for an H1 step.
type Removal struct{ X, Y, Z int32 }

type vertex struct{ degree, dart int32 }

// FromGraph returns the mesh of g, which must have an edge, with arbitrary rotations.
func FromGraph(g *graph.Graph) *Mesh {
	next := make([]int32, 2*g.M())
	for v := range g.N() {
		for i := range g.Degree(v) {
			next[g.Dart(v, i)] = int32(g.Dart(v, (i+1)%g.Degree(v)))
		}
	}
	return newMesh(g, func(d int) int { return int(next[d]) }, None)
}

// FromPlane returns the mesh of p, whose outer face must be a triangle. That triangle is never removed.
func FromPlane(p *planar.Plane) *Mesh {
	m := newMesh(p.Graph(), p.Next, p.SpecialDart())
	m.outer[1] = m.FaceNext(0)
	m.outer[0], m.outer[2] = 0, m.FaceNext(m.outer[1])
	return m
}

// newMesh gives the number 0 to the dart start and to its tail, unless start is None.
func newMesh(g *graph.Graph, next func(int) int, start int) *Mesh {
	n, darts := g.N(), 2*g.M()
	m := &Mesh{
		g: g, outer: [3]int32{None, None, None}, vertices: make([]vertex, n),
		Darts: make([]Dart, darts), Origin: make([]int32, darts), Removed: make([]Removal, 0, n),
	}
	m.Vertex, m.number = locality.Order(g, g.Tail(max(0, start)), locality.SmallPatch)
	image := make([]int32, darts)
	var first int32
	for number, v := range m.Vertex {
		degree := int32(g.Degree(int(v)))
		m.vertices[number] = vertex{degree, first}
		if degree == 0 {
			continue
		}
		d := g.Dart(int(v), 0)
		if number == 0 && start != None {
			d = start
		}
		last := first + degree - 1
		for at := first; at <= last; at, d = at+1, next(d) {
			m.Darts[at] = Dart{Next: at + 1, Prev: at - 1}
			m.Origin[at], image[d] = int32(d), at
		}
		m.Darts[first].Prev, m.Darts[last].Next = last, first
		first = last + 1
	}
	for d, origin := range m.Origin {
		m.Darts[d].Twin, m.Darts[d].Head = image[origin^1], m.number[g.Head(int(origin))]
	}
	return m
}

// Size returns the number of vertices that have not been removed.
func (m *Mesh) Size() int { return len(m.vertices) - len(m.Removed) }

// Outer returns the darts v1→v2, v2→v3 and v3→v1.
func (m *Mesh) Outer() [3]int32 { return m.outer }

// FaceNext returns the dart after d on the face to its right.
func (m *Mesh) FaceNext(d int32) int32 { return m.Darts[m.Darts[d].Twin].Prev }

// Tail returns the vertex that d leaves. Both must be present.
func (m *Mesh) Tail(d int32) int32 { return m.Darts[m.Darts[d].Twin].Head }

// Degree returns the present degree of v, or None if it has been removed.
func (m *Mesh) Degree(v int32) int { return int(m.vertices[v].degree) }

// DartAt returns a dart that leaves v, which must have one.
func (m *Mesh) DartAt(v int32) int32 { return m.vertices[v].dart }

// Number returns the mesh's number for a vertex of the graph.
func (m *Mesh) Number(v int) int32 { return m.number[v] }

// IsOuter reports whether v lies on the outer triangle.
func (m *Mesh) IsOuter(v int32) bool {
	o := m.outer
	return o[0] != None && (v == 0 || v == m.Darts[o[0]].Head || v == m.Darts[o[1]].Head)
}

// RemoveH1 removes the vertex v of degree 2.
func (m *Mesh) RemoveH1(v int32) {
	x := m.vertices[v].dart
	y := m.Darts[x].Next
	m.detach(x)
	m.detach(y)
	m.vertices[v].degree = None
	m.Removed = append(m.Removed, Removal{x, y, None})
}

// RemoveH2 removes the vertex v of degree 3, and joins the two neighbours to which its dart z does not lead.
// The face on the right of x→y is then the one that held the edge to z.
func (m *Mesh) RemoveH2(v, z int32) {
	r := Removal{m.Darts[z].Next, m.Darts[z].Prev, z}
	x, y := m.Darts[r.X], m.Darts[r.Y]
	m.Darts[x.Twin].Twin, m.Darts[x.Twin].Head = y.Twin, y.Head
	m.Darts[y.Twin].Twin, m.Darts[y.Twin].Head = x.Twin, x.Head
	m.detach(z)
	m.vertices[v].degree = None
	m.Removed = append(m.Removed, r)
}

// detach takes the twin of d out of its rotation.
func (m *Mesh) detach(d int32) {
	twin, u := m.Darts[m.Darts[d].Twin], &m.vertices[m.Darts[d].Head]
	m.Darts[twin.Prev].Next, m.Darts[twin.Next].Prev = twin.Next, twin.Prev
	u.degree, u.dart = u.degree-1, twin.Next
}

func (m *Mesh) attach(d int32) {
	at := m.Darts[d].Twin
	m.Darts[m.Darts[at].Prev].Next, m.Darts[m.Darts[at].Next].Prev = at, at
	m.vertices[m.Darts[d].Head].degree++
}

// Added returns the vertex of a removal.
func (m *Mesh) Added(r Removal) int32 {
	if r.Z == None {
		return m.Tail(r.X)
	}
	return m.Tail(r.Z)
}

// Restore undoes the last removal, and returns it.
func (m *Mesh) Restore() Removal {
	r := m.Removed[len(m.Removed)-1]
	m.Removed = m.Removed[:len(m.Removed)-1]
	v := m.Added(r)
	if r.Z == None {
		m.attach(r.Y)
		m.attach(r.X)
		m.vertices[v].degree = 2
		return r
	}
	for _, d := range [2]int32{r.X, r.Y} {
		twin := &m.Darts[m.Darts[d].Twin]
		twin.Twin, twin.Head = d, v
	}
	m.attach(r.Z)
	m.vertices[v].degree = 3
	return r
}

// Snapshot returns the present plane graph, whose vertex i is the graph's vertex order[i] and has its label.
// It also returns the mesh's dart for each of its darts.
func (m *Mesh) Snapshot(order []int) (*planar.Plane, []int32, error) {
	place, image := make([]int, len(m.vertices)), make([]int32, len(m.Darts))
	labels := make([]string, len(order))
	for i, v := range order {
		place[m.number[v]], labels[i] = i, m.g.Label(v)
	}
	var edges []graph.Edge
	var darts, earlier []int32
	for i, v := range order {
		earlier = earlier[:0]
		for d, left := m.DartAt(m.number[v]), m.Degree(m.number[v]); left > 0; d, left = m.Darts[d].Next, left-1 {
			if place[m.Darts[d].Head] < i {
				earlier = append(earlier, d)
			}
		}
		slices.SortFunc(earlier, func(a, b int32) int { return place[m.Darts[a].Head] - place[m.Darts[b].Head] })
		for _, d := range earlier {
			edges, darts = append(edges, graph.Edge{U: place[m.Darts[d].Head], V: i}), append(darts, m.Darts[d].Twin, d)
		}
	}
	for i, d := range darts {
		image[d] = int32(i)
	}
	next := make([]int32, len(darts))
	for i, d := range darts {
		next[i] = image[m.Darts[d].Next]
	}
	g, err := graph.New(len(order), edges)
	if err == nil {
		g, err = g.WithLabels(labels...)
	}
	if err != nil {
		return nil, nil, err
	}
	e, err := planar.FromNext(g, next)
	if err != nil {
		return nil, nil, err
	}
	p, err := e.WithSpecialEdge(place[0], place[m.Darts[0].Head])
	return p, darts, err
}

// Undo removes the graph's vertex v, as a valid sequence prescribes. For an H2 step, z is its third neighbour.
func (m *Mesh) Undo(h2 bool, v, z int) {
	if !h2 {
		m.RemoveH1(m.number[v])
		return
	}
	d := m.DartAt(m.number[v])
	for m.Darts[d].Head != m.number[z] {
		d = m.Darts[d].Next
	}
	m.RemoveH2(m.number[v], d)
}
