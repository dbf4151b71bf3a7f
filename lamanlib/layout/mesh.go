package layout

import (
	"fmt"
	"math"
	"slices"

	"lamanbook/internal/geom"
	"lamanbook/lamanlib/planar"
)

// mesh is a triangulated disc that holds a connected plane graph, whose vertices come first.
// A drawing of it has no crossings if the boundary is convex and each triangle is counterclockwise.
type mesh struct {
	n          int
	triangles  [][3]int32 // counterclockwise
	boundary   []int32    // counterclockwise
	centre     []int32    // by face of the graph: the vertex added in it
	starShaped bool       // each centre is joined to the vertices of its face

	first   []int32  // by vertex: where its corners start
	corners []corner // of all triangles, by vertex
	at      []geom.Point
	slack   float64 // a quarter of the least height of a triangle, or less
}

// small is the number of vertices up to which a mesh is spread until it settles, which undoes any crowding.
const small = 400

// corner is a triangle as one of its vertices sees it: the other two, counterclockwise.
type corner struct{ from, to int32 }

// triangulate adds a vertex in each inner face. A face that meets a vertex twice is lined with a ring first,
// so that no two edges join the same vertices.
func triangulate(e *planar.Embedding, outer int) *mesh {
	g := e.Graph()
	m := &mesh{n: g.N(), centre: make([]int32, e.NumFaces()), starShaped: true}
	seenIn := slices.Repeat([]int{-1}, g.N())
	var walk []int32
	for f := range e.NumFaces() {
		start, repeats := e.FaceDart(f), false
		if f == e.Face(outer) {
			start = outer
		}
		walk = walk[:0]
		for d := start; d != start || len(walk) == 0; d = e.FaceNext(d) {
			v := g.Tail(d)
			walk, repeats, seenIn[v] = append(walk, int32(v)), repeats || seenIn[v] == f, f
		}
		if repeats {
			walk, m.starShaped = m.line(walk), false
		}
		if f == e.Face(outer) {
			m.boundary = slices.Clone(walk)
			continue
		}
		m.centre[f] = m.addVertex()
		for i, v := range walk {
			m.triangles = append(m.triangles, [3]int32{walk[(i+1)%len(walk)], v, m.centre[f]})
		}
	}
	m.index()
	return m
}

func (m *mesh) addVertex() int32 {
	m.n++
	return int32(m.n - 1)
}

// line puts a new vertex beside each edge of a walk around a face, and returns the ring that they form.
func (m *mesh) line(walk []int32) []int32 {
	ring := make([]int32, len(walk))
	for i := range ring {
		ring[i] = m.addVertex()
	}
	for i, v := range walk {
		next := (i + 1) % len(walk)
		m.triangles = append(m.triangles, [3]int32{walk[next], v, ring[i]}, [3]int32{walk[next], ring[i], ring[next]})
	}
	return ring
}

// index lists the corners at each vertex.
func (m *mesh) index() {
	m.first = make([]int32, m.n+1)
	for _, t := range m.triangles {
		for _, v := range t {
			m.first[v+1]++
		}
	}
	for v := range m.n {
		m.first[v+1] += m.first[v]
	}
	m.corners = make([]corner, 3*len(m.triangles))
	free := slices.Clone(m.first)
	for _, t := range m.triangles {
		for i, v := range t {
			m.corners[free[v]] = corner{t[(i+1)%3], t[(i+2)%3]}
			free[v]++
		}
	}
}

func (m *mesh) around(v int32) []corner { return m.corners[m.first[v]:m.first[v+1]] }

// inner returns the vertices that are not on the boundary.
func (m *mesh) inner() []int32 {
	fixed := make([]bool, m.n)
	for _, v := range m.boundary {
		fixed[v] = true
	}
	var inner []int32
	for v := range int32(m.n) {
		if !fixed[v] {
			inner = append(inner, v)
		}
	}
	return inner
}

// capped returns the mesh with a triangular boundary: its first boundary edge, and a new vertex joined to the rest.
func (m *mesh) capped() *mesh {
	if len(m.boundary) == 3 {
		return m
	}
	c := &mesh{n: m.n, triangles: slices.Clone(m.triangles)}
	apex := c.addVertex()
	for i := 1; i < len(m.boundary); i++ {
		c.triangles = append(c.triangles, [3]int32{m.boundary[(i+1)%len(m.boundary)], m.boundary[i], apex})
	}
	c.boundary = []int32{m.boundary[0], m.boundary[1], apex}
	c.index()
	return c
}

// polygon returns positions in which the boundary is a regular polygon with its first edge at the bottom.
func (m *mesh) polygon() []geom.Point {
	at := make([]geom.Point, m.n)
	for i, v := range m.boundary {
		at[v] = geom.Direction((float64(i)-0.5)/float64(len(m.boundary)) - 0.25)
	}
	at[m.boundary[1]].Y = at[m.boundary[0]].Y
	return at
}

// isPlane reports whether every triangle is counterclockwise beyond doubt.
func (m *mesh) isPlane() bool {
	return !slices.ContainsFunc(m.triangles, func(t [3]int32) bool { return geom.Side(m.at[t[0]], m.at[t[1]], m.at[t[2]]) <= 0 })
}

// draw sets the positions. Tutte's drawing keeps a polygon outside and the shape of a lattice,
// but can crowd exponentially. Schnyder's always fits a grid with about 2n lines, but needs a triangle outside.
func (m *mesh) draw() error {
	m.at = m.tutte()
	drawn, plane := m, m.isPlane()
	var symmetries []symmetry
	if plane && m.n <= small {
		symmetries = m.symmetries()
	} else {
		tutte := m.at
		crowding, _ := m.crowding()
		drawn = m.capped()
		drawn.at = drawn.schnyder()
		if onGrid, _ := drawn.crowding(); plane && crowding < geom.Mul(10, onGrid) {
			drawn, m.at = m, tutte
		}
	}
	drawn.spread(symmetries)
	if !drawn.isPlane() {
		return fmt.Errorf("floating-point numbers cannot hold a plane layout of these %d vertices and faces", m.n)
	}
	_, tightest := drawn.crowding()
	m.at, m.slack = drawn.at, 0.25/math.Sqrt(tightest)
	return nil
}
