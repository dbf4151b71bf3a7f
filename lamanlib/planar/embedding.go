package planar

import (
	"errors"
	"fmt"
	"slices"

	"lamanbook/lamanlib/graph"
)

// Embedding is a graph with a planar rotation system. It is immutable.
// Each component with an edge has faces of its own, and an isolated vertex has none.
type Embedding struct {
	g          *graph.Graph
	next, prev []int32 // by dart: clockwise and counterclockwise around its tail
	face       []int32 // by dart
	faceDart   []int32 // by face: its smallest dart, so faces are numbered by that
}

// FromRotation embeds g with the neighbours of each vertex v in the clockwise order rotation[v].
// It is an error if a list is not that of the vertex's neighbours, or if edges would have to cross.
func FromRotation(g *graph.Graph, rotation [][]int) (*Embedding, error) {
	if g == nil {
		return nil, errNilGraph
	}
	if len(rotation) != g.N() {
		return nil, fmt.Errorf("the rotation system has %d lists for %d vertices", len(rotation), g.N())
	}
	next := slices.Repeat([]int32{-1}, 2*g.M())
	for v, neighbors := range rotation {
		if err := linkRotation(g, v, neighbors, next); err != nil {
			return nil, fmt.Errorf("the rotation at vertex %s %w", g.Label(v), err)
		}
	}
	return fromNext(g, next)
}

var errNilGraph = errors.New("the graph is nil")

func linkRotation(g *graph.Graph, v int, neighbors []int, next []int32) error {
	for i, w := range neighbors {
		d := g.FindDart(v, w)
		switch {
		case !g.HasVertex(w):
			return fmt.Errorf("names %d, which is no vertex", w)
		case d < 0:
			return fmt.Errorf("names %s, which is not a neighbour", g.Label(w))
		case next[d] >= 0:
			return fmt.Errorf("names %s twice", g.Label(w))
		}
		next[d] = int32(max(0, g.FindDart(v, neighbors[(i+1)%len(neighbors)])))
	}
	for i := range g.Degree(v) {
		if next[g.Dart(v, i)] < 0 {
			return fmt.Errorf("leaves out the neighbour %s", g.Label(g.Neighbor(v, i)))
		}
	}
	return nil
}

// FromNext embeds g with next[d] as the dart that follows d clockwise around its tail.
// It is [FromRotation] for programs that work with darts, and checks as much.
func FromNext(g *graph.Graph, next []int32) (*Embedding, error) {
	if g == nil {
		return nil, errNilGraph
	}
	if len(next) != 2*g.M() {
		return nil, fmt.Errorf("the rotation system has %d entries for %d darts", len(next), 2*g.M())
	}
	for v := range g.N() {
		if !circlesOnce(g, v, next) {
			return nil, fmt.Errorf("the rotation at vertex %s does not go once through its darts", g.Label(v))
		}
	}
	return fromNext(g, slices.Clone(next))
}

func circlesOnce(g *graph.Graph, v int, next []int32) bool {
	if g.Degree(v) == 0 {
		return true
	}
	start := g.Dart(v, 0)
	for d, left := start, g.Degree(v)-1; left >= 0; left-- {
		d = int(next[d])
		if d < 0 || d >= len(next) || g.Tail(d) != v || (d == start) != (left == 0) {
			return false
		}
	}
	return true
}

// fromNext takes over a rotation system and tests it with Euler's formula.
func fromNext(g *graph.Graph, next []int32) (*Embedding, error) {
	e := traceFaces(g, next)
	want := g.M() - g.N()
	for _, size := range componentSizes(g) {
		want += min(size, 2) // an isolated vertex brings no face
	}
	if e.NumFaces() != want {
		return nil, fmt.Errorf("the rotation system is not planar: it has %d faces, and Euler's formula needs %d", e.NumFaces(), want)
	}
	return e, nil
}

// traceFaces takes over a rotation system that is known to be planar.
func traceFaces(g *graph.Graph, next []int32) *Embedding {
	e := &Embedding{g: g, next: next, prev: make([]int32, len(next)), face: make([]int32, len(next))}
	for d, after := range next {
		e.prev[after] = int32(d)
		e.face[d] = -1
	}
	e.faceDart = make([]int32, 0, max(0, g.M()-g.N()+2))
	for start := range next {
		if e.face[start] >= 0 {
			continue
		}
		for d := start; e.face[d] < 0; d = e.FaceNext(d) {
			e.face[d] = int32(len(e.faceDart))
		}
		e.faceDart = append(e.faceDart, int32(start))
	}
	return e
}

// componentSizes uses union-find, which reads the edges in order and so beats a search on large graphs.
func componentSizes(g *graph.Graph) []int {
	parent := slices.Repeat([]int32{-1}, g.N()) // a root holds minus its size
	root := func(v int32) int32 {
		for parent[v] >= 0 {
			if up := parent[parent[v]]; up >= 0 {
				parent[v] = up
			}
			v = parent[v]
		}
		return v
	}
	for e := range g.M() {
		a, b := root(int32(g.Tail(2*e))), root(int32(g.Head(2*e)))
		if parent[a] > parent[b] {
			a, b = b, a
		}
		if a != b {
			parent[a], parent[b] = parent[a]+parent[b], a
		}
	}
	var sizes []int
	for _, p := range parent {
		if p < 0 {
			sizes = append(sizes, int(-p))
		}
	}
	return sizes
}

// Graph returns the graph that is embedded.
func (e *Embedding) Graph() *graph.Graph { return e.g }

// Next returns the dart after d, clockwise around its tail.
func (e *Embedding) Next(d int) int { return int(e.next[d]) }

// Prev returns the dart before d, clockwise around its tail.
func (e *Embedding) Prev(d int) int { return int(e.prev[d]) }

// Face returns the face on the right of dart d, which holds angle d.
func (e *Embedding) Face(d int) int { return int(e.face[d]) }

// FaceNext returns the dart after d on the face to its right.
func (e *Embedding) FaceNext(d int) int { return int(e.prev[d^1]) }

// FacePrev returns the dart before d on the face to its right.
func (e *Embedding) FacePrev(d int) int { return int(e.next[d] ^ 1) }

// NumFaces returns the number of faces, the outer one included.
func (e *Embedding) NumFaces() int { return len(e.faceDart) }

// FaceDart returns the smallest dart that has face f on its right.
func (e *Embedding) FaceDart(f int) int { return int(e.faceDart[f]) }

// FaceDarts returns the darts around face f, which are also its angles, from FaceDart(f) on.
func (e *Embedding) FaceDarts(f int) []int {
	darts := []int{e.FaceDart(f)}
	for d := e.FaceNext(darts[0]); d != darts[0]; d = e.FaceNext(d) {
		darts = append(darts, d)
	}
	return darts
}

// FaceVertices returns the vertices around face f, in the order of FaceDarts.
func (e *Embedding) FaceVertices(f int) []int {
	vertices := e.FaceDarts(f)
	for i, d := range vertices {
		vertices[i] = e.g.Tail(d)
	}
	return vertices
}

// Faces returns the vertices around each face.
func (e *Embedding) Faces() [][]int {
	faces := make([][]int, e.NumFaces())
	for f := range faces {
		faces[f] = e.FaceVertices(f)
	}
	return faces
}

// Angle returns an angle of face f at vertex v, or -1 if v is not on f. In a 2-connected graph there is at most one.
func (e *Embedding) Angle(v, f int) int {
	for i := range e.g.Degree(v) {
		if d := e.g.Dart(v, i); e.Face(d) == f {
			return d
		}
	}
	return -1
}

// Rotation returns the neighbours of v in clockwise order, from the smallest on.
func (e *Embedding) Rotation(v int) []int {
	neighbors := make([]int, e.g.Degree(v))
	if len(neighbors) == 0 {
		return neighbors
	}
	for i, d := 0, e.g.Dart(v, 0); i < len(neighbors); i, d = i+1, e.Next(d) {
		neighbors[i] = e.g.Head(d)
	}
	return neighbors
}

// Rotations returns the Rotation of every vertex, as [FromRotation] takes them.
func (e *Embedding) Rotations() [][]int {
	rotations := make([][]int, e.g.N())
	for v := range rotations {
		rotations[v] = e.Rotation(v)
	}
	return rotations
}

// Mirror returns the embedding with every rotation reversed.
func (e *Embedding) Mirror() *Embedding { return traceFaces(e.g, e.prev) }

// String gives the numbers of vertices, edges and faces.
func (e *Embedding) String() string {
	return fmt.Sprintf("embedding with %d vertices, %d edges and %d faces", e.g.N(), e.g.M(), e.NumFaces())
}
