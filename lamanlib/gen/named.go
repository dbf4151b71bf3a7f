package gen

import (
	"fmt"

	"lamanbook/lamanlib/graph"
)

// Must returns g, and panics if err is not nil. It is for calls with a fixed size, such as Must(Wheel(6)).
func Must(g *graph.Graph, err error) *graph.Graph {
	if err != nil {
		panic(err)
	}
	return g
}

// Triangle returns K3, the smallest Laman graph with a face.
func Triangle() *graph.Graph { return Must(Cycle(3)) }

// Diamond returns K4 without the edge 0–3, the only Laman graph on 4 vertices.
func Diamond() *graph.Graph { return fromWalks(4, []int{0, 1, 2, 0}, []int{1, 3, 2}) }

// Prism returns the triangles 0, 1, 2 and 3, 4, 5, joined by the edges 0–3, 1–4 and 2–5.
// It is the smallest planar Laman graph that H1 steps alone cannot build.
func Prism() *graph.Graph {
	return fromWalks(6, []int{0, 1, 2, 0}, []int{3, 4, 5, 3}, []int{0, 3}, []int{1, 4}, []int{2, 5})
}

// K4 returns the complete graph on 4 vertices, which is planar and has one edge too many to be Laman.
func K4() *graph.Graph { return Must(Complete(4)) }

// K5 returns the complete graph on 5 vertices, which is neither planar nor Laman.
func K5() *graph.Graph { return Must(Complete(5)) }

// K33 returns K3,3 with the sides 0, 1, 2 and 3, 4, 5. It is the smallest Laman graph that is not planar.
func K33() *graph.Graph { return Must(CompleteBipartite(3, 3)) }

// MoserSpindle returns the planar Laman graph on 7 vertices that needs four colours: two diamonds
// that share the tip 0, with an edge between their other tips.
func MoserSpindle() *graph.Graph {
	return fromWalks(7, []int{0, 1, 2, 0, 4, 5, 0}, []int{1, 3, 2}, []int{4, 6, 5}, []int{3, 6})
}

// Cube returns the corners and edges of a cube: vertices are joined when their numbers differ in one bit.
// It is planar and one edge short of Laman. The family "cube" is another thing: see [Families].
func Cube() *graph.Graph {
	return fromWalks(8, []int{0, 1, 3, 2, 0, 4, 5, 7, 6, 4}, []int{1, 5}, []int{2, 6}, []int{3, 7})
}

// Octahedron returns the corners and edges of an octahedron, in which v lies opposite v+3.
func Octahedron() *graph.Graph {
	return fromWalks(6, []int{0, 1, 2, 3, 4, 5, 0, 2, 4, 0}, []int{1, 3, 5, 1})
}

// Petersen returns the Petersen graph: the cycle 0 to 4, with each v joined to v+5 in a pentagram.
func Petersen() *graph.Graph {
	return fromWalks(10, []int{0, 1, 2, 3, 4, 0, 5, 7, 9, 6, 8, 5}, []int{1, 6}, []int{2, 7}, []int{3, 8}, []int{4, 9})
}

// Path returns the path 0, 1, …, n-1.
func Path(n int) (*graph.Graph, error) {
	if err := checkOrder("a path", n, 1); err != nil {
		return nil, err
	}
	s := sketch{n: n}
	s.path(0, n)
	return s.graph()
}

// Cycle returns the cycle 0, 1, …, n-1.
func Cycle(n int) (*graph.Graph, error) {
	if err := checkOrder("a cycle", n, 3); err != nil {
		return nil, err
	}
	s := sketch{n: n}
	s.cycle(0, n)
	return s.graph()
}

// Star returns the tree on n vertices in which the hub 0 is joined to all others.
func Star(n int) (*graph.Graph, error) {
	if err := checkOrder("a star", n, 1); err != nil {
		return nil, err
	}
	return star(n).graph()
}

// Fan returns the planar Laman graph on n vertices in all: the hub 0, joined to the path 1, …, n-1.
func Fan(n int) (*graph.Graph, error) { return Family("fan", n, 0) }

// Wheel returns the graph on n vertices in all: the hub 0, joined to the cycle 1, …, n-1.
// It is planar and (2,2)-tight, so it has one edge too many to be Laman.
func Wheel(n int) (*graph.Graph, error) {
	if err := checkOrder("a wheel", n, 4); err != nil {
		return nil, err
	}
	s := star(n)
	s.cycle(1, n)
	return s.graph()
}

// Complete returns the graph on n vertices with every edge.
func Complete(n int) (*graph.Graph, error) {
	if err := checkOrder("a complete graph", n, 0); err != nil {
		return nil, err
	}
	if m := int64(n) * int64(n-1) / 2; m > graph.MaxEdges {
		return nil, fmt.Errorf("the complete graph on %d vertices has %d edges, more than the limit of %d", n, m, graph.MaxEdges)
	}
	s := sketch{n: n}
	for v := range n {
		for u := range v {
			s.join(u, v)
		}
	}
	return s.graph()
}

// CompleteBipartite returns the graph that joins each of the first a vertices to each of the other b.
func CompleteBipartite(a, b int) (*graph.Graph, error) {
	if err := checkSides("a complete bipartite graph", a, b, graph.MaxEdges, "edges"); err != nil {
		return nil, err
	}
	if err := checkOrder("a complete bipartite graph", a+b, 2); err != nil {
		return nil, err
	}
	s := sketch{n: a + b}
	for u := range a {
		for v := range b {
			s.join(u, a+v)
		}
	}
	return s.graph()
}

// Grid returns the square grid with the given numbers of vertices, numbered row by row.
func Grid(rows, columns int) (*graph.Graph, error) {
	if err := checkSides("a grid", rows, columns, graph.MaxVertices, "vertices"); err != nil {
		return nil, err
	}
	return grid(rows, columns).graph()
}

func star(n int) *sketch {
	s := &sketch{n: n}
	for v := 1; v < n; v++ {
		s.join(0, v)
	}
	return s
}

func grid(rows, columns int) *sketch {
	s := &sketch{n: rows * columns}
	for row := range rows {
		s.path(row*columns, (row+1)*columns)
	}
	for v := columns; v < s.n; v++ {
		s.join(v-columns, v)
	}
	return s
}

func fromWalks(n int, walks ...[]int) *graph.Graph {
	s := sketch{n: n}
	for _, walk := range walks {
		s.walk(walk...)
	}
	return Must(s.graph())
}

func checkOrder(what string, n, least int) error {
	if n < least || n > graph.MaxVertices {
		return fmt.Errorf("%s has from %d to %d vertices, not %d", what, least, graph.MaxVertices, n)
	}
	return nil
}

func checkSides(what string, a, b, limit int, unit string) error {
	switch {
	case a < 1 || b < 1:
		return fmt.Errorf("%s needs sides of at least 1, not %d and %d", what, a, b)
	case a > limit/b:
		return fmt.Errorf("%s with sides %d and %d has more than the limit of %d %s", what, a, b, limit, unit)
	}
	return nil
}
