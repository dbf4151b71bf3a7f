package testgraphs

import (
	"iter"
	"math/rand/v2"

	"lamanbook/lamanlib/graph"
)

// Must returns value, and panics on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// AllLabelled yields every graph on the vertices 0 to n-1.
func AllLabelled(n int) iter.Seq[*graph.Graph] {
	return func(yield func(*graph.Graph) bool) {
		for mask := range 1 << (n * (n - 1) / 2) {
			var edges []graph.Edge
			for v := range n {
				for u := range v {
					if mask>>(v*(v-1)/2+u)&1 != 0 {
						edges = append(edges, graph.Edge{U: u, V: v})
					}
				}
			}
			if !yield(Must(graph.New(n, edges))) {
				return
			}
		}
	}
}

// Random returns a random graph with n vertices and m edges, or all edges if there are fewer.
func Random(rng *rand.Rand, n, m int) *graph.Graph {
	return Rewire(rng, Must(graph.New(n, nil)), 0, m)
}

// Rewire removes random edges from g and then adds random ones, as far as there are any.
func Rewire(rng *rand.Rand, g *graph.Graph, remove, add int) *graph.Graph {
	n, edges := g.N(), g.Edges()
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	edges = edges[min(remove, len(edges)):]
	joined := map[graph.Edge]bool{}
	for _, e := range edges {
		joined[e], joined[graph.Edge{U: e.V, V: e.U}] = true, true
	}
	for want := min(len(edges)+add, n*(n-1)/2); len(edges) < want; {
		if e := (graph.Edge{U: rng.IntN(n), V: rng.IntN(n)}); e.U != e.V && !joined[e] {
			joined[e], joined[graph.Edge{U: e.V, V: e.U}] = true, true
			edges = append(edges, e)
		}
	}
	return Must(graph.New(n, edges))
}
