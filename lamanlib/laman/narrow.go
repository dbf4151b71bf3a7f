package laman

import (
	"slices"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/pebble"
)

// Narrow returns a witness on as few of the vertices as is cheap to find; this package's own witnesses are narrowed
// already. It drops the vertices with at most K neighbours in the set. If at most 2,000 remain it goes on to those of a
// circuit, a set of edges that is too dense until any one is removed. A witness that is not valid, or has L = 2K,
// comes back as it is.
func (e *DenseError) Narrow() *DenseError {
	const few = 2000
	if e.Validate() != nil || e.L == 2*e.K {
		return e
	}
	g := e.Graph
	inside := make([]bool, g.N())
	for _, v := range e.Vertices {
		inside[v] = true
	}
	core := make([]int, 0, len(e.Vertices)-len(peel(g, inside, e.K)))
	place := make([]int32, g.N())
	for v, in := range inside {
		if in {
			place[v], core = int32(len(core)), append(core, v)
		}
	}
	witness := &DenseError{Graph: g, Vertices: core, K: e.K, L: e.L}
	if len(core) > few {
		return witness
	}
	game := pebble.New(len(core), e.K, e.L)
	for _, edge := range witness.Edges() {
		if !game.Add(place[g.Tail(2*edge)], place[g.Head(2*edge)]) {
			witness.Vertices = nil
			for _, i := range game.Reached() {
				witness.Vertices = append(witness.Vertices, core[i])
			}
			slices.Sort(witness.Vertices)
			break
		}
	}
	return witness
}

// peel takes vertices with at most k neighbours out of the set while there are any, and returns them in that order.
func peel(g *graph.Graph, inside []bool, k int) (peeled []int32) {
	degree := make([]int32, g.N())
	for d := range 2 * g.M() {
		if inside[g.Tail(d)] && inside[g.Head(d)] {
			degree[g.Tail(d)]++
		}
	}
	for v, in := range inside {
		if in && int(degree[v]) <= k {
			peeled = append(peeled, int32(v))
		}
	}
	for i := 0; i < len(peeled); i++ {
		v := int(peeled[i])
		inside[v] = false
		for j := range g.Degree(v) {
			w := g.Neighbor(v, j)
			if degree[w]--; inside[w] && int(degree[w]) == k {
				peeled = append(peeled, int32(w))
			}
		}
	}
	return peeled
}
