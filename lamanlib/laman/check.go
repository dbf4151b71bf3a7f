package laman

import (
	"context"
	"errors"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/henneberg"
)

// Check returns nil if g is a Laman graph, planar or not. A single vertex is one.
// With fewer than 2n-3 edges the error is a [*ShortfallError], and otherwise a [*DenseError].
func Check(g *graph.Graph) error { return CheckContext(context.Background(), g) }

// CheckContext is [Check] that gives up with the context's error.
func CheckContext(ctx context.Context, g *graph.Graph) error {
	if err := checkEdgeCount(g); err != nil || g.N() <= 3 {
		return err
	}
	err := reduce(ctx, g, henneberg.FromGraph(g))
	if errors.Is(err, henneberg.ErrTangled) { // adding the edges one by one keeps many pebbles free, so some are always near
		_, err = playSparse(ctx, g, 2, 3)
	}
	return err
}

// Is reports whether g is a Laman graph. It is [Check] without the witness.
func Is(g *graph.Graph) bool {
	require(g, 2, 3)
	if g.N() == 0 || shortfall(g, 2, 3) != 0 {
		return false
	}
	if g.N() <= 3 {
		return true
	}
	dense, err := henneberg.FromGraph(g).Reduce(context.Background())
	if err != nil {
		return IsSparse(g, 2, 3)
	}
	return dense == nil
}

// checkEdgeCount returns nil if g has as many edges as a Laman graph.
func checkEdgeCount(g *graph.Graph) error {
	switch {
	case g == nil:
		return errNilGraph
	case g.N() == 0:
		return errEmpty
	}
	switch missing := shortfall(g, 2, 3); {
	case missing > 0:
		return &ShortfallError{Graph: g, Missing: missing, K: 2, L: 3}
	case missing < 0:
		all := make([]int, g.N())
		for v := range all {
			all[v] = v
		}
		return (&DenseError{Graph: g, Vertices: all, K: 2, L: 3}).Narrow()
	}
	return nil
}

func reduce(ctx context.Context, g *graph.Graph, m *henneberg.Mesh) error {
	dense, err := m.Reduce(ctx)
	if dense != nil {
		return (&DenseError{Graph: g, Vertices: dense, K: 2, L: 3}).Narrow()
	}
	return err
}
