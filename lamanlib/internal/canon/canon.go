// Package canon finds a canonical numbering and the automorphism group of any simple graph.
//
// The method is individualisation and refinement, as in nauty, with one addition: after each refinement
// the graph is cut into the parts that can be numbered independently. So twins, trees, disjoint unions and
// the local symmetries of a large graph cost no search, and only a part that resists cutting is searched.
// The recursion is as deep as such searches nest, and not as deep as the graph is large.
package canon

import (
	"math/big"
	"slices"
)

// Graph lists the neighbours of vertex v in Heads[First[v]:First[v+1]].
type Graph struct{ First, Heads []int32 }

func (g Graph) n() int                    { return len(g.First) - 1 }
func (g Graph) neighbors(v int32) []int32 { return g.Heads[g.First[v]:g.First[v+1]] }

// Move is the part of an automorphism that takes one vertex to another.
type Move struct{ From, To int32 }

// Result is what [Label] finds.
type Result struct {
	// Order lists the vertices. Isomorphic graphs become equal when Order[i] is renumbered to i.
	Order []int32
	// Generators generate the automorphism group. Each lists only the vertices that it moves.
	Generators [][]Move
	factors    []int32 // their product is the size of the group
}

// Label returns the canonical order and the automorphisms of g.
func Label(g Graph) Result {
	s := search{refiner: newRefiner(g.n())}
	p := unitPartition(g.n())
	if g.n() > 0 {
		s.refine(g, p, 0, nil)
	}
	found := s.label(piece{g, identity(g.n())}, p, true)
	return Result{found.order, s.generators, found.factors}
}

// GroupSize returns the number of automorphisms.
func (r Result) GroupSize() *big.Int { return product(r.factors) }

// product multiplies by halves, which keeps the factorial of a million fast.
func product(factors []int32) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return big.NewInt(int64(factors[0]))
	}
	left := product(factors[:len(factors)/2])
	return left.Mul(left, product(factors[len(factors)/2:]))
}

// Orbits returns, for each vertex, the smallest vertex to which an automorphism takes it.
func (r Result) Orbits() []int32 {
	orbits := orbits(identity(len(r.Order)))
	for _, generator := range r.Generators {
		for _, move := range generator {
			orbits.unite(move.From, move.To)
		}
	}
	for v := range orbits {
		orbits[v] = orbits[orbits[v]]
	}
	return orbits
}

// orbits is a union-find forest in which a parent is never larger than its child.
type orbits []int32

func (o orbits) root(v int32) int32 {
	for o[v] != v {
		o[v] = o[o[v]]
		v = o[v]
	}
	return v
}

func (o orbits) unite(u, v int32) {
	u, v = o.root(u), o.root(v)
	o[max(u, v)] = min(u, v)
}

// piece is a part of the input, with vertex numbers of its own.
// An automorphism of it that respects its partition is one of the input, with all other vertices fixed.
type piece struct {
	Graph
	names []int32 // by vertex: its number in the input
}

// labelling orders the vertices of a piece, keeping each within the places of its cell.
type labelling struct {
	order   []int32
	factors []int32
}

type search struct {
	*refiner
	generators [][]Move
}

// label orders a piece with an equitable partition. If exact, the order is canonical and the group is recorded.
// Otherwise each choice goes to the first vertex, which is cheap and often canonical all the same.
func (s *search) label(g piece, p *partition, exact bool) labelling {
	if p.cells == g.n() {
		return labelling{order: slices.Clone(p.order)}
	}
	g.Graph = s.thin(g.Graph, p)
	parts := components(g.Graph)
	switch {
	case len(parts) != 1 || len(parts[0]) < g.n():
		return s.labelParts(g, p, parts, exact)
	case exact:
		return s.branch(g, p)
	}
	child := newPartition(g.n())
	s.individualize(g.Graph, p, child, p.largestCell()[0], nil)
	return s.label(g, child, false)
}

// certificate spells out g as renumbered by the order: two graphs give the same one exactly when they become equal.
func certificate(g Graph, order []int32) []int32 {
	text := make([]int32, g.n()+len(g.Heads))
	free := make([]int32, g.n()) // by vertex: where its next neighbour goes
	end := int32(0)
	for _, v := range order {
		text[end] = g.First[v+1] - g.First[v]
		free[v] = end + 1
		end += 1 + text[end]
	}
	for place, v := range order {
		for _, w := range g.neighbors(v) {
			text[free[w]] = int32(place)
			free[w]++
		}
	}
	return text
}

func identity(n int) []int32 {
	vertices := make([]int32, n)
	for v := range vertices {
		vertices[v] = int32(v)
	}
	return vertices
}
