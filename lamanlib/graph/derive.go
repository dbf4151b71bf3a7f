package graph

import (
	"fmt"
	"slices"
	"strconv"
)

// WithEdge returns g with one more edge, which comes last.
func (g *Graph) WithEdge(u, v int) (*Graph, error) { return g.WithEdges(Edge{u, v}) }

// WithEdges returns g with more edges, which come last.
func (g *Graph) WithEdges(edges ...Edge) (*Graph, error) {
	return newLabelled(g.n, append(g.Edges(), edges...), g.labels)
}

// WithoutEdge returns g without the edge between u and v. Later edges move down by one.
func (g *Graph) WithoutEdge(u, v int) (*Graph, error) {
	if err := g.CheckVertices(u, v); err != nil {
		return nil, err
	}
	d := g.FindDart(u, v)
	if d < 0 {
		return nil, fmt.Errorf("there is no edge %s–%s", g.Label(u), g.Label(v))
	}
	return newLabelled(g.n, slices.Delete(g.Edges(), d/2, d/2+1), g.labels)
}

// WithVertex returns g with a new vertex, number N, joined to the neighbours.
// Its label is the first number from N on that is not yet a label.
func (g *Graph) WithVertex(neighbors ...int) (*Graph, error) {
	if err := g.CheckVertices(neighbors...); err != nil {
		return nil, err
	}
	edges := g.Edges()
	for _, u := range neighbors {
		edges = append(edges, Edge{u, g.n})
	}
	var labels *labelTable
	if g.labels != nil {
		labels = g.labels.clone()
		for number := g.n; len(labels.ends) == g.n; number++ {
			labels.intern(strconv.Itoa(number))
		}
	}
	return newLabelled(g.n+1, edges, labels)
}

// WithoutVertex returns g without v and its edges. Later vertices move down by one and keep their labels.
func (g *Graph) WithoutVertex(v int) (*Graph, error) {
	if err := g.CheckVertices(v); err != nil {
		return nil, err
	}
	kept := make([]int, 0, g.n-1)
	for u := range g.n {
		if u != v {
			kept = append(kept, u)
		}
	}
	return g.Induced(kept)
}

// Induced returns the subgraph on the vertices, in which vertex i is vertices[i] and keeps its label.
// The edges keep their order.
func (g *Graph) Induced(vertices []int) (*Graph, error) {
	if err := g.CheckVertices(vertices...); err != nil {
		return nil, err
	}
	image := slices.Repeat([]int{-1}, g.n)
	labels := new(labelTable)
	for i, v := range vertices {
		if image[v] >= 0 {
			return nil, fmt.Errorf("vertex %s is named twice", g.Label(v))
		}
		image[v] = i
		labels.intern(g.Label(v))
	}
	var edges []Edge
	for e := range g.M() {
		if u, v := image[g.Tail(2*e)], image[g.Head(2*e)]; u >= 0 && v >= 0 {
			edges = append(edges, Edge{u, v})
		}
	}
	return newLabelled(len(vertices), edges, labels.unlessNumbers())
}

// Permute returns g with each vertex v renumbered to image[v]. The edges keep their order.
// Labels move with their vertices; a graph that has none stays without.
func (g *Graph) Permute(image []int) (*Graph, error) {
	if len(image) != g.n {
		return nil, fmt.Errorf("the permutation has length %d, but the graph has %s", len(image), count(g.n, "vertex", "vertices"))
	}
	if err := g.CheckVertices(image...); err != nil {
		return nil, err
	}
	inverse := slices.Repeat([]int{-1}, g.n)
	for v, w := range image {
		if inverse[w] >= 0 {
			return nil, fmt.Errorf("the permutation takes both %d and %d to %d", inverse[w], v, w)
		}
		inverse[w] = v
	}
	if g.labels != nil {
		return g.Induced(inverse)
	}
	permuted := &Graph{n: g.n, tails: make([]int32, len(g.tails))}
	for d, v := range g.tails {
		permuted.tails[d] = int32(image[v])
	}
	permuted.indexArcs()
	return permuted, nil
}
