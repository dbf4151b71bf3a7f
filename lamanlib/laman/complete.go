package laman

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/pebble"
	"lamanbook/lamanlib/planar"
)

// Complete extends a planar (2,3)-sparse graph, connected or not, to a planar Laman graph on the same vertices.
// The edges of g come first, under their own indices. Any other graph gets a [*planar.NonPlanarError] or,
// if it is planar, a [*DenseError].
func Complete(g *graph.Graph) (*graph.Graph, error) { return CompleteContext(context.Background(), g) }

// CompleteContext is [Complete] that gives up with the context's error.
//
// Cutting every face into triangles would make the graph rigid. It keeps the cuts that are independent, until it has enough.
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
	c := cutter{ctx: ctx, game: game, polygons: polygonsOf(e), added: added, missing: missing - len(added)}
	for corners := 7; corners >= 4; corners-- {
		c.cutAll(corners)
	}
	if c.missing > 0 {
		return nil, cmp.Or(ctx.Err(), errors.New("internal error: a triangulation was not rigid"))
	}
	return g.WithEdges(c.added...)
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

// polygonsOf returns the corners of each face of a connected embedding that is no triangle.
// The faces come depth first, so that each lies near the last.
func polygonsOf(e *planar.Embedding) [][]int32 {
	var polygons [][]int32
	seen := make([]bool, e.NumFaces())
	corners := make([]int32, 0, 2*e.Graph().M())
	for stack := []int32{0}; len(stack) > 0; {
		start := int(stack[len(stack)-1])
		if stack = stack[:len(stack)-1]; seen[e.Face(start)] {
			continue
		}
		seen[e.Face(start)], corners = true, corners[len(corners):]
		for d := start; len(corners) == 0 || d != start; d = e.FaceNext(d) {
			corners, stack = append(corners, int32(e.Graph().Tail(d))), append(stack, int32(d^1))
		}
		if len(corners) > 3 {
			polygons = append(polygons, slices.Clip(corners))
		}
	}
	return polygons
}

// cutter cuts polygons along diagonals, and adds those that are independent. No cut is a loop, though one may repeat an edge.
//
// It cuts the largest polygons first, into quadrangles, and spreads its cuts evenly. Triangles that crowd on one side
// and large faces on the other would leave large parts all but rigid, and those are slow to draw.
type cutter struct {
	ctx      context.Context
	game     *pebble.Game
	polygons [][]int32
	added    []graph.Edge
	missing  int
}

func (c *cutter) done() bool { return c.missing == 0 || c.ctx.Err() != nil }

// cutAll works on the polygons with at least so many corners. For 5 and 4 it leaves none, unless it is done before.
func (c *cutter) cutAll(corners int) {
	var large []int
	for i, polygon := range c.polygons {
		if len(polygon) >= corners {
			large = append(large, i)
		}
	}
	for stride := max(1, len(large)/max(1, c.missing)); stride > 0; stride /= 2 {
		for i := 0; i < len(large) && !c.done(); i += stride {
			if corners >= 6 {
				c.cutQuadrangles(large[i], corners)
			} else {
				c.cutTriangles(large[i], corners)
			}
		}
	}
}

// cutQuadrangles turns the polygon as a queue, and gives up after a round of refusals.
func (c *cutter) cutQuadrangles(i, corners int) {
	ring := c.polygons[i]
	for tries := len(ring); len(ring) >= corners && tries > 0 && !c.done(); {
		rest := ring[1:]
		if ring[0] != ring[3] && c.offer(ring[0], ring[3]) {
			c.polygons, rest = append(c.polygons, ring[:4:4]), ring[3:]
		} else {
			tries--
		}
		ring = append(rest, ring[0])
	}
	c.polygons[i] = ring
}

// cutTriangles cuts even where the diagonal is refused. It ends because a face in the plane cannot read a, b, a, b, …
func (c *cutter) cutTriangles(i, corners int) {
	ring := c.polygons[i]
	for len(ring) >= corners && !c.done() {
		rest := ring[1:]
		if ring[0] != ring[2] {
			c.offer(ring[0], ring[2])
			rest = ring[2:]
		}
		ring = append(rest, ring[0])
	}
	c.polygons[i] = ring
}

func (c *cutter) offer(u, v int32) bool {
	if !c.game.Add(u, v) {
		c.game.Condense()
		return false
	}
	c.added, c.missing = append(c.added, graph.Edge{U: int(u), V: int(v)}), c.missing-1
	return true
}
