package gen

import (
	"math/rand/v2"

	"lamanbook/lamanlib/graph"
)

// mesh is a 2-connected plane graph that grows. Darts, angles and faces are as in package planar.
type mesh struct {
	n          int
	tail       []int32 // by dart
	next, prev []int32 // by dart: clockwise and counterclockwise around its tail
	around     []int32 // scratch for a face or a rotation
}

// newCycleMesh returns a cycle, with room to grow to a Laman graph on capacity vertices.
func newCycleMesh(length, capacity int) *mesh {
	darts := func() []int32 { return make([]int32, 0, 4*capacity) }
	m := &mesh{n: length, tail: darts(), next: darts(), prev: darts()}
	for v := range length {
		m.newEdge(int32(v), int32((v+1)%length))
	}
	for v := range length {
		m.insertAfter(int32(2*v+1), int32(2*((v+1)%length)))
	}
	return m
}

// newEdge returns the dart from u to v. Both darts are as yet alone in their rotations.
func (m *mesh) newEdge(u, v int32) int32 {
	d := int32(len(m.tail))
	m.tail, m.next, m.prev = append(m.tail, u, v), append(m.next, d, d+1), append(m.prev, d, d+1)
	return d
}

func (m *mesh) newVertex() int32 {
	m.n++
	return int32(m.n - 1)
}

// insertAfter puts dart d into the given angle.
func (m *mesh) insertAfter(angle, d int32) {
	after := m.next[angle]
	m.tail[d] = m.tail[angle]
	m.next[angle], m.prev[d], m.next[d], m.prev[after] = d, angle, after, d
}

func (m *mesh) detach(d int32) {
	m.next[m.prev[d]], m.prev[m.next[d]] = m.next[d], m.prev[d]
	m.next[d], m.prev[d] = d, d
}

func (m *mesh) faceNext(d int32) int32 { return m.prev[d^1] }

// orbit lists d and the darts that step leads to. The next call overwrites the list.
func (m *mesh) orbit(d int32, step func(int32) int32) []int32 {
	m.around = append(m.around[:0], d)
	for x := step(d); x != d; x = step(x) {
		m.around = append(m.around, x)
	}
	return m.around
}

// chord joins two angles of one face.
func (m *mesh) chord(a, b int32) {
	d := m.newEdge(m.tail[a], m.tail[b])
	m.insertAfter(a, d)
	m.insertAfter(b, d^1)
}

// h1 joins a new vertex to two angles of one face.
func (m *mesh) h1(a, b int32) {
	v := m.newVertex()
	first, second := m.newEdge(m.tail[a], v), m.newEdge(m.tail[b], v)
	m.insertAfter(a, first)
	m.insertAfter(b, second)
	m.insertAfter(first^1, second^1)
}

// h2 subdivides dart d, and joins the new vertex to a third angle of the face on its right.
func (m *mesh) h2(d, third int32) {
	rest := m.newEdge(m.newVertex(), m.tail[d^1])
	m.insertAfter(d^1, rest^1)
	m.detach(d ^ 1)
	m.insertAfter(rest, d^1)
	m.chord(rest, third)
}

// openQuadrangle splits a vertex along the first and last of some consecutive darts, so that a new face of four sides appears.
func (m *mesh) openQuadrangle(darts []int32) {
	left, right := darts[0], darts[len(darts)-1]
	v := m.newVertex()
	first, last := m.newEdge(v, m.tail[left^1]), m.newEdge(v, m.tail[right^1])
	m.insertAfter(m.prev[left^1], first^1)
	m.insertAfter(right^1, last^1)
	m.insertAfter(first, last)
	for _, d := range darts[1 : len(darts)-1] {
		m.detach(d)
		m.insertAfter(m.prev[last], d)
	}
}

func (m *mesh) randomDart(random *rand.Rand) int32 { return int32(random.IntN(len(m.tail))) }

func (m *mesh) sketch() *sketch {
	s := &sketch{n: m.n, edges: make([]graph.Edge, len(m.tail)/2)}
	for e := range s.edges {
		s.edges[e] = graph.Edge{U: int(m.tail[2*e]), V: int(m.tail[2*e+1])}
	}
	return s
}
