package gen

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// NearlyLamanGrowth is the number of vertices that [NearlyLaman] adds.
const NearlyLamanGrowth = 6

// NearlyLaman turns a planar Laman graph with 4 or more vertices into one that no count gives away:
// planar, 2-connected and with 2n-3 edges, yet not Laman. It adds an edge at a random place, which makes some
// part of g too dense, and makes up for it by gluing a cube, which is one edge short, onto a random edge.
func NearlyLaman(g *graph.Graph, seed int) (*graph.Graph, error) {
	if g == nil {
		return nil, errNilGraph
	}
	if g.N() < 4 || g.M() != 2*g.N()-3 {
		return nil, fmt.Errorf("a nearly Laman graph is made from one with n ≥ 4 vertices and 2n-3 edges, not %d and %d", g.N(), g.M())
	}
	if _, err := planar.Embed(g); err != nil {
		return nil, err
	}
	random := newRandom(seed, streamPerturb)
	chord, err := planarChord(g, random)
	if err != nil {
		return nil, err
	}
	base, n := g.Edge(random.IntN(g.M())), g.N()
	corners := []int{base.U, base.V, n, n + 1, n + 2, n + 3, n + 4, n + 5}
	added := []graph.Edge{chord}
	for _, e := range Cube().Edges()[1:] { // the first is 0–1
		added = append(added, graph.Edge{U: corners[e.U], V: corners[e.V]})
	}
	if !g.HasLabels() {
		return graph.New(n+NearlyLamanGrowth, append(g.Edges(), added...))
	}
	for range NearlyLamanGrowth {
		if g, err = g.WithVertex(); err != nil {
			return nil, err
		}
	}
	return g.WithEdges(added...)
}

// planarChord returns a missing edge that keeps g planar: two neighbours of a vertex of degree 2 or 3 share a face
// in every embedding. If all such pairs are joined, vertices of degree 2 are set aside until one is not.
// Lying along an edge, they are never in the way.
func planarChord(g *graph.Graph, random *rand.Rand) (graph.Edge, error) {
	lost := make([]int, g.N()) // neighbours set aside
	aside := make([]bool, g.N())
	chordAt := func(v int) (graph.Edge, bool) {
		if g.Degree(v)-lost[v] <= 3 {
			around := slices.DeleteFunc(g.Neighbors(v), func(w int) bool { return aside[w] })
			for i, u := range around {
				if w := around[(i+1)%len(around)]; u != w && !g.HasEdge(u, w) {
					return graph.Edge{U: u, V: w}, true
				}
			}
		}
		return graph.Edge{}, false
	}
	order := random.Perm(g.N())
	for _, v := range order {
		if chord, found := chordAt(v); found {
			return chord, nil
		}
	}
	for _, v := range order {
		if aside[v] = g.Degree(v) == 2; !aside[v] {
			continue
		}
		for _, w := range g.Neighbors(v) {
			lost[w]++
			if chord, found := chordAt(w); found {
				return chord, nil
			}
		}
	}
	return graph.Edge{}, errors.New("the graph is not Laman to begin with")
}
