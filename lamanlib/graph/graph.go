package graph

import (
	"fmt"
	"slices"
	"strings"
)

// The limits keep every index, those of derived structures too, within 32 bits.
const (
	MaxVertices = 1 << 27
	MaxEdges    = 1 << 28
)

// Edge joins the vertices U and V.
type Edge struct{ U, V int }

// Graph is a simple undirected graph. The zero value is the graph with no vertices.
type Graph struct {
	n      int
	tails  []int32 // by dart
	first  []int32 // the arcs of v are arcs[first[v]:first[v+1]]
	arcs   []arc   // each vertex's arcs ascend
	labels *labelTable
}

// arc packs a neighbour above the dart that leads to it, so that arcs sort by neighbour.
type arc uint64

func makeArc(head int32, dart int) arc { return arc(head)<<32 | arc(dart) }
func (a arc) head() int                { return int(a >> 32) }
func (a arc) dart() int                { return int(uint32(a)) }

// New returns the graph on n vertices with the given edges, in their order.
// A loop, a repeated edge or an end that is no vertex is an error.
func New(n int, edges []Edge) (*Graph, error) {
	return newLabelled(n, edges, nil)
}

// FromPairs returns the graph whose edges are the pairs, on the vertices from 0 to the largest one named.
// A number that is left out is an error, since pairs that count from 1 would gain a hidden vertex 0.
func FromPairs(pairs [][2]int) (*Graph, error) {
	n := 0
	edges := make([]Edge, len(pairs))
	for e, pair := range pairs {
		edges[e] = Edge{pair[0], pair[1]}
		n = max(n, pair[0]+1, pair[1]+1)
	}
	g, err := New(n, edges)
	if err != nil {
		return nil, err
	}
	for v := range n {
		if g.Degree(v) == 0 {
			return nil, fmt.Errorf("no pair names vertex %d: count from 0, or use FromLabelPairs, or New for isolated vertices", v)
		}
	}
	return g, nil
}

func newLabelled(n int, edges []Edge, labels *labelTable) (*Graph, error) {
	if err := checkSize(n, len(edges)); err != nil {
		return nil, err
	}
	g := &Graph{n: n, tails: make([]int32, 2*len(edges)), labels: labels}
	for e, edge := range edges {
		if min(edge.U, edge.V) < 0 || max(edge.U, edge.V) >= n {
			return nil, fmt.Errorf("edge %d joins %d and %d, but %s", e, edge.U, edge.V, vertexRange(n))
		}
		if edge.U == edge.V {
			return nil, fmt.Errorf("edge %d is a loop at vertex %s", e, g.Label(edge.U))
		}
		g.tails[2*e], g.tails[2*e+1] = int32(edge.U), int32(edge.V)
	}
	if repeats := g.indexArcs(); len(repeats) > 0 {
		return nil, fmt.Errorf("edge %d repeats the edge %s", repeats[0], g.EdgeLabel(repeats[0]))
	}
	return g, nil
}

func checkSize(n, m int) error {
	switch {
	case n < 0:
		return fmt.Errorf("a graph cannot have %d vertices", n)
	case n > MaxVertices:
		return fmt.Errorf("%d vertices are more than the limit of %d", n, MaxVertices)
	case m > MaxEdges:
		return fmt.Errorf("%d edges are more than the limit of %d", m, MaxEdges)
	}
	return nil
}

func vertexRange(n int) string {
	if n == 0 {
		return "the graph has no vertices"
	}
	return fmt.Sprintf("the vertices are 0 to %d", n-1)
}

// indexArcs fills first and arcs from tails. It returns the edges that repeat an earlier one, ascending.
func (g *Graph) indexArcs() (repeats []int) {
	first := make([]int32, g.n+2)
	for _, v := range g.tails {
		first[v+2]++
	}
	for v := 2; v < len(first); v++ {
		first[v] += first[v-1]
	}
	g.arcs = make([]arc, len(g.tails))
	for d, v := range g.tails {
		g.arcs[first[v+1]] = makeArc(g.tails[d^1], d)
		first[v+1]++
	}
	g.first = first[:g.n+1]
	for v := range g.n {
		arcs := g.arcsAt(v)
		slices.Sort(arcs)
		for i := 1; i < len(arcs); i++ {
			if arcs[i].head() == arcs[i-1].head() && arcs[i].head() > v {
				repeats = append(repeats, arcs[i].dart()/2)
			}
		}
	}
	slices.Sort(repeats)
	return repeats
}

func (g *Graph) arcsAt(v int) []arc { return g.arcs[g.first[v]:g.first[v+1]] }

// N returns the number of vertices.
func (g *Graph) N() int { return g.n }

// M returns the number of edges.
func (g *Graph) M() int { return len(g.tails) / 2 }

// Edge returns the ends of edge e.
func (g *Graph) Edge(e int) Edge { return Edge{int(g.tails[2*e]), int(g.tails[2*e+1])} }

// Edges returns all edges, in a new slice.
func (g *Graph) Edges() []Edge {
	edges := make([]Edge, g.M())
	for e := range edges {
		edges[e] = g.Edge(e)
	}
	return edges
}

// Tail returns the vertex that dart d leaves.
func (g *Graph) Tail(d int) int { return int(g.tails[d]) }

// Head returns the vertex that dart d enters.
func (g *Graph) Head(d int) int { return int(g.tails[d^1]) }

// Degree returns the number of edges at v.
func (g *Graph) Degree(v int) int { return int(g.first[v+1] - g.first[v]) }

// Neighbor returns the i-th smallest neighbour of v, for 0 <= i < Degree(v).
func (g *Graph) Neighbor(v, i int) int { return g.arcsAt(v)[i].head() }

// Dart returns the dart from v to Neighbor(v, i).
func (g *Graph) Dart(v, i int) int { return g.arcsAt(v)[i].dart() }

// Neighbors returns the neighbours of v in ascending order, in a new slice.
func (g *Graph) Neighbors(v int) []int {
	neighbors := make([]int, g.Degree(v))
	for i, a := range g.arcsAt(v) {
		neighbors[i] = a.head()
	}
	return neighbors
}

// HasVertex reports whether v is a vertex.
func (g *Graph) HasVertex(v int) bool { return 0 <= v && v < g.n }

// CheckVertices returns an error that names the first of the numbers that is no vertex.
func (g *Graph) CheckVertices(vertices ...int) error {
	for _, v := range vertices {
		if !g.HasVertex(v) {
			return fmt.Errorf("there is no vertex %d: %s", v, vertexRange(g.n))
		}
	}
	return nil
}

// FindDart returns the dart from u to v, or -1 if they are not joined. It takes O(log degree) time.
func (g *Graph) FindDart(u, v int) int {
	if !g.HasVertex(u) || !g.HasVertex(v) {
		return -1
	}
	arcs := g.arcsAt(u)
	i, _ := slices.BinarySearch(arcs, makeArc(int32(v), 0))
	if i == len(arcs) || arcs[i].head() != v {
		return -1
	}
	return arcs[i].dart()
}

// HasEdge reports whether u and v are joined.
func (g *Graph) HasEdge(u, v int) bool { return g.FindDart(u, v) >= 0 }

// Equal reports whether g and h have the same vertices and join the same pairs.
// Labels and the order of the edges do not count.
func (g *Graph) Equal(h *Graph) bool {
	if g.n != h.n || g.n > 0 && !slices.Equal(g.first, h.first) {
		return false
	}
	return slices.EqualFunc(g.arcs, h.arcs, func(a, b arc) bool { return a.head() == b.head() })
}

// String gives the size and the first edges.
func (g *Graph) String() string {
	const shown = 24
	var text strings.Builder
	fmt.Fprintf(&text, "graph with %s and %s", count(g.n, "vertex", "vertices"), count(g.M(), "edge", "edges"))
	separator := ": "
	for e := range min(g.M(), shown) {
		text.WriteString(separator + g.EdgeLabel(e))
		separator = " "
	}
	if g.M() > shown {
		text.WriteString(" …")
	}
	return text.String()
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
