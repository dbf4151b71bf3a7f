package graph

import (
	"iter"
	"math/big"

	"lamanbook/lamanlib/internal/canon"
)

func (g *Graph) canon() canon.Result {
	if g.n == 0 {
		return canon.Result{}
	}
	heads := make([]int32, len(g.arcs))
	for i, a := range g.arcs {
		heads[i] = int32(a.head())
	}
	return canon.Label(canon.Graph{First: g.first, Heads: heads})
}

// Canonical returns g renumbered, without labels and with its edges in the order of graph6, in such a way that
// two graphs give equal results exactly when they are isomorphic. So g.Canonical().Graph6() is a key for a map.
//
// The form is not that of nauty. The time is near linear on most graphs, symmetric ones included, and
// exponential at worst, on graphs built to defeat colour refinement.
func (g *Graph) Canonical() *Graph {
	order := g.canon().Order
	image := places(order)
	form := &Graph{n: g.n, tails: make([]int32, len(g.tails))}
	free := make([]int, g.n+1) // by larger end: where its next edge goes
	for e := range g.M() {
		free[max(image[g.Tail(2*e)], image[g.Head(2*e)])+1]++
	}
	for v := range g.n {
		free[v+1] += free[v]
	}
	for u, original := range order {
		for _, a := range g.arcsAt(int(original)) {
			if v := image[a.head()]; u < v {
				form.tails[2*free[v]], form.tails[2*free[v]+1] = int32(u), int32(v)
				free[v]++
			}
		}
	}
	form.indexArcs()
	return form
}

// CanonicalPermutation returns the number that each vertex has in [Graph.Canonical], as [Graph.Permute] takes it.
func (g *Graph) CanonicalPermutation() []int { return places(g.canon().Order) }

func places(order []int32) []int {
	place := make([]int, len(order))
	for i, v := range order {
		place[v] = i
	}
	return place
}

// Isomorphism returns a proof that g and h are isomorphic, if they are: u and v are joined in g exactly when
// image[u] and image[v] are joined in h. Labels do not count.
func (g *Graph) Isomorphism(h *Graph) (image []int, ok bool) {
	if h == nil || g.n != h.n || g.M() != h.M() {
		return nil, false
	}
	image, order := g.CanonicalPermutation(), h.canon().Order
	for v, place := range image {
		image[v] = int(order[place])
	}
	for e := range g.M() {
		if !h.HasEdge(image[g.Tail(2*e)], image[g.Head(2*e)]) {
			return nil, false
		}
	}
	return image, true
}

// IsIsomorphic reports whether g and h differ only in the numbering of their vertices.
func (g *Graph) IsIsomorphic(h *Graph) bool {
	_, ok := g.Isomorphism(h)
	return ok
}

// AutomorphismCount returns the number of isomorphisms from g to itself.
func (g *Graph) AutomorphismCount() *big.Int { return g.canon().GroupSize() }

// AutomorphismGenerators yields automorphisms of which all others are products, each as the images of the vertices.
// It yields nothing if the identity is the only one.
func (g *Graph) AutomorphismGenerators() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for _, moves := range g.canon().Generators {
			image := make([]int, g.n)
			for v := range image {
				image[v] = v
			}
			for _, move := range moves {
				image[move.From] = int(move.To)
			}
			if !yield(image) {
				return
			}
		}
	}
}

// Orbits returns the classes of vertices that automorphisms take to each other,
// each in ascending order, and the classes by their smallest vertex.
func (g *Graph) Orbits() [][]int {
	var orbits [][]int
	index := make([]int, g.n) // by smallest vertex
	for v, smallest := range g.canon().Orbits() {
		if int(smallest) == v {
			index[v], orbits = len(orbits), append(orbits, nil)
		}
		orbits[index[smallest]] = append(orbits[index[smallest]], v)
	}
	return orbits
}
