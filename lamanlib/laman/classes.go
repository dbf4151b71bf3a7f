package laman

import (
	"slices"

	"lamanbook/lamanlib/graph"
)

// NeedsOnlyH1 reports in linear time whether g is a Laman graph that H1 steps alone can build from an edge.
// That holds just when removing vertices of degree 2, in any order, ends in an edge. A single vertex counts.
func NeedsOnlyH1(g *graph.Graph) bool {
	require(g, 2, 3)
	return g.N() > 0 && shortfall(g, 2, 3) == 0 && len(peel(g, slices.Repeat([]bool{true}, g.N()), 2)) == g.N()
}

// HasTreewidthAtMost2 reports in linear time whether g has no K4 minor. The Laman graphs that have none are the 2-trees.
// It removes vertices with at most two neighbours, and joins those.
func HasTreewidthAtMost2(g *graph.Graph) bool {
	require(g, 2, 3)
	degree := make([]int32, g.N())
	others := make([]int, g.N()) // a vertex's present neighbours, summed
	joined := make(map[[2]int]bool)
	added := make([][]int32, g.N())
	var low []int
	for v := range degree {
		for i := range g.Degree(v) {
			others[v] += g.Neighbor(v, i)
		}
		if degree[v] = int32(g.Degree(v)); degree[v] <= 2 {
			low = append(low, v)
		}
	}
	gone := make([]bool, g.N())
	neighbor := func(v int) int {
		for i := range g.Degree(v) {
			if w := g.Neighbor(v, i); !gone[w] {
				return w
			}
		}
		return int(added[v][slices.IndexFunc(added[v], func(w int32) bool { return !gone[w] })])
	}
	lose := func(u, v int) {
		others[u] -= v
		if degree[u]--; degree[u] == 2 {
			low = append(low, u)
		}
	}
	for i := 0; i < len(low); i++ {
		v := low[i]
		gone[v] = true
		switch degree[v] {
		case 1:
			lose(others[v], v)
		case 2:
			a := neighbor(v)
			b := others[v] - a
			pair := [2]int{min(a, b), max(a, b)}
			if g.HasEdge(a, b) || joined[pair] {
				lose(a, v)
				lose(b, v)
				continue
			}
			joined[pair] = true
			others[a], added[a] = others[a]-v+b, append(added[a], int32(b))
			others[b], added[b] = others[b]-v+a, append(added[b], int32(a))
		}
	}
	return len(low) == g.N()
}
