package laman

import (
	"context"
	"errors"
	"slices"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/locality"
	"lamanbook/lamanlib/internal/pebble"
)

// CheckSparse returns nil if g is (k,l)-sparse: no n ≥ 2 of its vertices span more than k·n-l edges.
// Otherwise the error is a [*DenseError]. It needs 0 ≤ l ≤ 2k. Forests are (1,1)-sparse, and subgraphs of Laman
// graphs (2,3)-sparse. For l = 2k, as in (2,4) and (3,6), the count applies to sets of n ≥ 3 vertices.
func CheckSparse(g *graph.Graph, k, l int) error {
	if err := checkCounts(g, k, l); err != nil {
		return err
	}
	if l == 2*k {
		return checkAtLimit(g, k)
	}
	_, err := playSparse(context.Background(), g, k, l)
	return err
}

// checkAtLimit tests (k,2k)-sparsity, which holds when g is (k,2k-1)-sparse and only single edges are tight under that count.
func checkAtLimit(g *graph.Graph, k int) error {
	game, err := playSparse(context.Background(), g, k, 2*k-1)
	if dense, ok := errors.AsType[*DenseError](err); ok {
		dense.L = 2 * k
		return dense
	}
	inside := make([]bool, g.N())
	for _, d := range growthOrder(g, 0) {
		u, v := ends(g, d)
		// A larger tight set is a tree for k = 1, and otherwise 2-connected, so it has a further neighbour of either end.
		if (g.Degree(int(u)) > g.Degree(int(v))) == (k > 1) {
			u, v = v, u
		}
		game.Gather(u, v, 2*k-1)
		inside[u], inside[v] = true, true
		for i := range g.Degree(int(u)) {
			if w := int32(g.Neighbor(int(u), i)); w != v && !game.Escapes(w, inside) {
				return &DenseError{Graph: g, Vertices: ascending(append(game.Reached(), u, v)), K: k, L: 2 * k}
			}
		}
		inside[u], inside[v] = false, false
	}
	return nil
}

// CheckTight returns nil if g is (k,l)-tight: sparse, with k·n-l edges. With fewer edges the error is a
// [*ShortfallError], and otherwise a [*DenseError]. A single vertex is tight if l ≥ k, and a single edge if l ≥ 2k-1.
// The (2,3)-tight graphs are the Laman graphs.
func CheckTight(g *graph.Graph, k, l int) error {
	if err := checkCounts(g, k, l); err != nil {
		return err
	}
	if g.N() == 0 {
		return errEmpty
	}
	if missing := shortfall(g, k, l); missing > 0 {
		return &ShortfallError{Graph: g, Missing: missing, K: k, L: l}
	}
	return CheckSparse(g, k, l)
}

// IsSparse reports whether [CheckSparse] returns nil. It panics on counts that are out of range.
func IsSparse(g *graph.Graph, k, l int) bool {
	require(g, k, l)
	return CheckSparse(g, k, l) == nil
}

// IsTight reports whether [CheckTight] returns nil. It panics on counts that are out of range.
func IsTight(g *graph.Graph, k, l int) bool {
	require(g, k, l)
	return CheckTight(g, k, l) == nil
}

// playSparse returns the game that holds all edges of g, or a [*DenseError].
func playSparse(ctx context.Context, g *graph.Graph, k, l int) (*pebble.Game, error) {
	game := pebble.New(g.N(), k, l)
	for i, d := range growthOrder(g, k) {
		if i%pollInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !game.Add(ends(g, d)) {
			return nil, &DenseError{Graph: g, Vertices: ascending(game.Reached()), K: k, L: l}
		}
	}
	return game, nil
}

// pollInterval is the number of edges between two looks at the context.
const pollInterval = 256

func ends(g *graph.Graph, d int32) (tail, head int32) {
	return int32(g.Tail(int(d))), int32(g.Head(int(d)))
}

func ascending(vertices []int32) []int {
	sorted := make([]int, len(vertices))
	for i, v := range vertices {
		sorted[i] = int(v)
	}
	slices.Sort(sorted)
	return sorted
}

// growthOrder returns a dart of each edge, in an order that suits the pebble game. The core grows in small patches,
// so that free pebbles stay near. Last come the vertices that bring at most k edges, which need no search.
func growthOrder(g *graph.Graph, k int) []int32 {
	inCore := slices.Repeat([]bool{true}, g.N())
	peeled := peel(g, inCore, k)
	slices.Reverse(peeled)
	var core []int32
	if len(peeled) < g.N() {
		core, _ = locality.Order(g, 0, locality.SmallPatch)
		core = slices.DeleteFunc(core, func(v int32) bool { return !inCore[v] })
	}
	darts, present := make([]int32, 0, g.M()), make([]bool, g.N())
	for _, v := range append(core, peeled...) {
		present[v] = true
		for j := range g.Degree(int(v)) {
			if present[g.Neighbor(int(v), j)] {
				darts = append(darts, int32(g.Dart(int(v), j)))
			}
		}
	}
	return darts
}
