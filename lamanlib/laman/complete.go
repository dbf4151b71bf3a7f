package laman

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// Complete extends a planar (2,3)-sparse graph, connected or not, to a planar Laman graph on the same vertices.
// The edges of g come first, under their own indices. Any other graph gets a [*planar.NonPlanarError] or,
// if it is planar, a [*DenseError].
func Complete(g *graph.Graph) (*graph.Graph, error) { return CompleteContext(context.Background(), g) }

// CompleteContext is [Complete] that gives up with the context's error.
//
// It cuts every face into triangles, which makes the graph rigid, and keeps the cuts that are independent.
func CompleteContext(ctx context.Context, g *graph.Graph) (*graph.Graph, error) {
	e, err := planar.Embed(g)
	if err != nil {
		return nil, err
	}
	if g.N() == 0 {
		return nil, errEmpty
	}
	missing := shortfall(g, 2, 3)
	if missing <= 0 {
		if err := CheckContext(ctx, g); err != nil {
			return nil, err
		}
		return g, nil
	}
	game, err := playSparse(ctx, g, 2, 3)
	if err != nil {
		return nil, err
	}
	added := bridges(g)
	if len(added) > 0 {
		for _, edge := range added {
			game.Add(int32(edge.V), int32(edge.U))
		}
		connected, err := g.WithEdges(added...)
		if err != nil {
			return nil, err
		}
		if e, err = planar.Embed(connected); err != nil {
			return nil, err
		}
	}
	for u, v := range diagonals(e) {
		if len(added) == missing || ctx.Err() != nil {
			break
		}
		if game.Add(u, v) {
			added = append(added, graph.Edge{U: int(u), V: int(v)})
		} else {
			game.Condense()
		}
	}
	if len(added) < missing {
		return nil, cmp.Or(ctx.Err(), errors.New("internal error: a triangulation was not rigid"))
	}
	return g.WithEdges(added...)
}

// bridges returns edges that join the components of g in a row.
func bridges(g *graph.Graph) []graph.Edge {
	var edges []graph.Edge
	components := g.Components()
	for i, component := range components[1:] {
		edges = append(edges, graph.Edge{U: components[i][0], V: component[0]})
	}
	return edges
}

// diagonals yields edges that cut the faces of a connected embedding into triangles. None is a loop, but some may
// repeat an edge. The faces come depth first, so that each diagonal lies near the last.
func diagonals(e *planar.Embedding) iter.Seq2[int32, int32] {
	return func(yield func(u, v int32) bool) {
		seen := make([]bool, e.NumFaces())
		var ring []int32
		for stack := []int32{0}; len(stack) > 0; {
			start := int(stack[len(stack)-1])
			if stack = stack[:len(stack)-1]; seen[e.Face(start)] {
				continue
			}
			seen[e.Face(start)], ring = true, ring[:0]
			for d := start; len(ring) == 0 || d != start; d = e.FaceNext(d) {
				ring, stack = append(ring, int32(e.Graph().Tail(d))), append(stack, int32(d^1))
			}
			// The ring turns as a queue, and loses every other corner. In the plane it cannot read a, b, a, b, …
			for len(ring) > 3 {
				first, rest := ring[0], ring[1:]
				if first != ring[2] {
					if !yield(first, ring[2]) {
						return
					}
					rest = ring[2:]
				}
				ring = append(rest, first)
			}
		}
	}
}
