package lcontact

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/locality"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

// largeGraph is the number of vertices from which the stages outgrow the processor's cache.
const largeGraph = 1 << 13

// drawLarge draws a copy of g in which neighbours lie close in memory, and carries only the shapes back.
// The stages follow when they are asked for.
func drawLarge(ctx context.Context, g *graph.Graph) (*Drawing, error) {
	local, err := locality.NewCopy(g)
	if err != nil {
		return nil, err
	}
	drawn, err := drawDirectly(ctx, local.Graph)
	if err != nil {
		return nil, witnessIn(g, local, err)
	}
	d, err := drawn.carryTo(g, local)
	if err != nil {
		return nil, err
	}
	tree := drawn.Construction().Tree()
	d.construction = sync.OnceValue(func() *Construction { return carryConstruction(tree, local, d) })
	return d, nil
}

// witnessIn turns a witness about the copy into one about g.
func witnessIn(g *graph.Graph, local *locality.Copy, err error) error {
	if w, ok := errors.AsType[*planar.NonPlanarError](err); ok {
		edges := originals(w.Edges, func(e int) int { return int(local.Dart[e] / 2) })
		slices.Sort(edges)
		return &planar.NonPlanarError{Graph: g, Kind: w.Kind, Branch: originals(w.Branch, local.Original), Edges: edges}
	}
	if w, ok := errors.AsType[*laman.DenseError](err); ok {
		vertices := originals(w.Vertices, local.Original)
		slices.Sort(vertices)
		return &laman.DenseError{Graph: g, Vertices: vertices, K: w.K, L: w.L}
	}
	return err
}

func originals(numbers []int, original func(int) int) []int {
	for i, number := range numbers {
		numbers[i] = original(number)
	}
	return numbers
}

// carryTo returns the proper drawing d of the copy as a drawing of g. The checker's verdict does not depend on how
// the shapes are numbered, but whether the contacts are the edges of g does, so that is checked again.
func (d *Drawing) carryTo(g *graph.Graph, local *locality.Copy) (*Drawing, error) {
	r := &Report{shapes: make([]Shape, g.N()), meetings: make([]meeting, len(d.report.meetings))}
	for v, place := range local.Place {
		r.shapes[v] = d.report.shapes[place]
	}
	for i, m := range d.report.meetings {
		r.meetings[i] = meeting{local.Vertex[m.horizontal], local.Vertex[m.vertical]}
	}
	r.regions = sync.OnceValue(func() *regions { return newRegions(r.shapes, r.meetings) })
	contactOf := make([]int32, g.M())
	for e, dart := range local.Dart {
		contactOf[dart/2] = d.contactOf[e]
	}
	for e, i := range contactOf {
		u, v := int32(g.Tail(2*e)), int32(g.Head(2*e))
		if m := r.meetings[i]; m.horizontal^m.vertical != u^v || min(m.horizontal, m.vertical) != min(u, v) {
			return nil, fmt.Errorf("internal error: the edge %s lost its contact when the drawing was renumbered", g.EdgeLabel(e))
		}
	}
	return &Drawing{g: g, report: r, contactOf: contactOf}, nil
}

// carryConstruction returns the stages of d, given the angular tree of the copy.
func carryConstruction(tree *angular.Tree, local *locality.Copy, d *Drawing) *Construction {
	p := tree.Plane()
	next, forward := make([]int32, 2*d.g.M()), make([]bool, d.g.M())
	for dart := range next {
		original := local.OriginalDart(dart)
		next[original] = int32(local.OriginalDart(p.Next(dart)))
		forward[original/2] = tree.Outgoing(dart) == (original%2 == 0)
	}
	e := renumbered(planar.FromNext(d.g, next))
	p = renumbered(e.WithSpecialEdge(local.Original(p.V1()), local.Original(p.V2())))
	tree = renumbered(renumbered(angular.FromOrientation(p, forward)).Tree())
	types := renumbered(NewTypes(tree.Matching(), tree.EdgeLabeling()))
	dr, db := types.Inequalities()
	return &Construction{types, dr, db, d}
}

// renumbered returns a stage that is known to be valid under other numbers.
func renumbered[T any](stage T, err error) T {
	if err != nil {
		panic("lcontact: renumbering broke a stage of the construction: " + err.Error())
	}
	return stage
}
