package gen

import "lamanbook/lamanlib/graph"

// sketch is a graph under construction.
type sketch struct {
	n     int
	edges []graph.Edge
}

func (s *sketch) graph() (*graph.Graph, error) { return graph.New(s.n, s.edges) }

func (s *sketch) join(u, v int) { s.edges = append(s.edges, graph.Edge{U: u, V: v}) }

// vertex adds a vertex with the given neighbours and returns it.
func (s *sketch) vertex(neighbors ...int) int {
	for _, u := range neighbors {
		s.join(u, s.n)
	}
	s.n++
	return s.n - 1
}

func (s *sketch) walk(vertices ...int) {
	for i := 1; i < len(vertices); i++ {
		s.join(vertices[i-1], vertices[i])
	}
}

// path joins the vertices from first to end-1 in their order.
func (s *sketch) path(first, end int) {
	for v := first + 1; v < end; v++ {
		s.join(v-1, v)
	}
}

func (s *sketch) cycle(first, end int) {
	s.path(first, end)
	s.join(end-1, first)
}

// padTo adds a strip of triangles on the last edge, until there are n vertices. That keeps a graph planar and Laman.
func (s *sketch) padTo(n int) {
	for s.n < n {
		last := s.edges[len(s.edges)-1]
		s.vertex(last.U, last.V)
	}
}

func singleEdge() *sketch { return &sketch{n: 2, edges: []graph.Edge{{U: 0, V: 1}}} }
