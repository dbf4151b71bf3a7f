// Package census lists the (2,l)-tight graphs of one order, planar or not, one for each isomorphism class.
//
// It uses McKay's canonical augmentation. The parent of a graph is the graph without a vertex of least degree,
// chosen in a way that does not depend on the numbering. Sparsity and planarity pass to every subgraph, so the
// parents of the wanted graphs form a tree of sparse graphs, and that degree is at most 3. Unlike Henneberg steps,
// this needs no theorem about the class: (2,2)-tight graphs, for which those steps do not suffice, come the same way.
package census

import (
	"context"
	"slices"

	"lamanbook/lamanlib/internal/canon"
)

// Spec names a census.
type Spec struct {
	N      int // vertices, from 1 to MaxOrder
	L      int // 3 for Laman graphs, or 2
	Planar bool
}

func (s Spec) edges() int { return max(0, 2*s.N-s.L) }

// walker moves through the tree, depth first, changing its graph in place.
type walker struct {
	Spec
	small
	ctx   context.Context
	nodes uint  // visited so far
	orbit []set // scratch
}

func newWalker(ctx context.Context, spec Spec) *walker {
	return &walker{Spec: spec, small: small{n: 1}, ctx: ctx}
}

// walk calls visit at each descendant with the given number of vertices.
// It stops, and returns false, when visit does or the context is done.
func (w *walker) walk(order int, visit func() bool) bool {
	if w.nodes++; w.nodes%256 == 0 && w.ctx.Err() != nil {
		return false
	}
	if w.n == order {
		return visit()
	}
	parent := parent{order: order, visit: visit}
	var withDegree [4]set
	for v, degree := range w.degree[:w.n] {
		if degree <= 3 {
			withDegree[degree] |= single(v)
		}
	}
	// Graphs that lack edges are often dead ends. They come last, so that the first graphs appear at once.
	for degree := 3; degree >= 0; degree-- {
		edges := w.m + degree
		if edges > 2*(w.n+1)-w.L || edges+3*(w.N-w.n-1) < w.edges() {
			continue
		}
		// No vertex may be left with a smaller degree than the new one.
		var needy, hopeless set
		for _, vertices := range withDegree[:degree] {
			needy, hopeless = vertices, hopeless|needy
		}
		parent.needy, parent.peers = needy, withDegree[degree]
		if hopeless == 0 && needy.size() <= degree && !w.extend(&parent, needy, below(w.n)&^needy, degree-needy.size()) {
			return false
		}
	}
	return true
}

// parent is what the children of one graph share.
type parent struct {
	order        int
	visit        func() bool
	needy, peers set // the vertices whose degree is one less than, and equal to, that of the new one
	knowsGroup   bool
	generators   [][]canon.Move
}

// extend tries each new vertex whose neighbours are the chosen ones and some more of the candidates.
func (w *walker) extend(p *parent, chosen, candidates set, more int) bool {
	if more == 0 {
		w.push(chosen)
		goOn := !w.isChild(p) || w.walk(p.order, p.visit)
		w.pop()
		return goOn
	}
	for s := candidates; s != 0; s = s.rest() {
		if !w.extend(p, chosen|single(s.first()), s.rest(), more-1) {
			return false
		}
	}
	return true
}

// isChild reports whether the last vertex makes the one representative of a node of the tree. Cheap tests come first.
func (w *walker) isChild(p *parent) bool {
	neighbors := w.neighbors[w.n-1]
	rivals, stillIn := w.tiedByDegrees(p.needy | p.peers&^neighbors)
	if !stillIn || !w.canCatchUp() || !w.leadsOrbit(p) {
		return false
	}
	if rivals, stillIn = w.tiedByColours(rivals); !stillIn {
		return false
	}
	degree := neighbors.size()
	if degree == 3 && !w.lastKeepsSparse(w.L) {
		return false
	}
	alongEdge := degree < 2 || degree == 2 && w.neighbors[neighbors.first()]&neighbors != 0
	if w.Planar && !alongEdge && !w.isPlanar() {
		return false
	}
	return w.winsTie(rivals)
}

// canCatchUp rules out graphs that lack edges and could never gain them. Only a vertex of degree 3 gains one,
// and it must raise every degree to 3. It lowers the shortfall from degree 3 by at most 3, each vertex of degree 2
// before it by at most 1, and smaller degrees not at all; and each of those uses up some of the slack.
func (w *walker) canCatchUp() bool {
	left := w.N - w.n
	if w.m+2*left >= w.edges() {
		return true
	}
	shortfall := 0
	for _, degree := range w.degree[:w.n] {
		shortfall += max(0, 3-int(degree))
	}
	slack := w.m + 3*left - w.edges()
	return shortfall <= 3+slack
}

// leadsOrbit reports whether no automorphism of the parent takes the last vertex's neighbours to a smaller set.
func (w *walker) leadsOrbit(p *parent) bool {
	neighbors := w.neighbors[w.n-1]
	if !p.knowsGroup {
		w.pop()
		p.generators, p.knowsGroup = w.automorphisms(), true
		w.push(neighbors)
	}
	w.orbit = append(w.orbit[:0], neighbors)
	for i := 0; i < len(w.orbit); i++ {
		for _, moves := range p.generators {
			var from, to set
			for _, move := range moves {
				if w.orbit[i].has(int(move.From)) {
					from, to = from|single(int(move.From)), to|single(int(move.To))
				}
			}
			image := w.orbit[i]&^from | to
			if image < neighbors {
				return false
			}
			if !slices.Contains(w.orbit, image) {
				w.orbit = append(w.orbit, image)
			}
		}
	}
	return true
}
