package batch

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

// construct returns what the figure shows: a graph, a drawing or a construction. It keeps whatever the input gives.
func (o DrawOptions) construct(ctx context.Context, it item, warning *string) (any, error) {
	g := it.Graph
	switch {
	case o.Figure == figureGraph && it.Plane != nil:
		return it.Plane, nil
	case o.Figure == figureGraph && it.Embedding != nil:
		return it.Embedding, nil
	case o.Figure == figureGraph:
		return g, nil
	case o.Figure != figureDrawing:
		c, err := construction(ctx, it)
		if err != nil {
			return nil, misfitUnlessWitness(fmt.Errorf("no figure %s: %w", o.Figure, err))
		}
		return c, nil
	}
	switch it.Value.(type) {
	case *lcontact.Drawing, *lcontact.FatDrawing:
		return it.Value, nil
	}
	d, err := drawing(ctx, it, warning)
	switch {
	case err == nil:
		return d, nil
	case errors.As(err, new(*laman.DenseError)) && g.N() <= lcontact.MaxSearchVertices && g.M() <= 2*g.N()-2:
		return nil, fmt.Errorf("not drawn: %w (--exact decides whether it has a drawing nonetheless)", err)
	}
	return nil, misfitUnlessWitness(fmt.Errorf("not drawn: %w", err))
}

// misfitUnlessWitness keeps a fault of the input, such as an outer face that is no triangle, from counting against the graph.
func misfitUnlessWitness(err error) error {
	if errors.As(err, new(*planar.NonPlanarError)) || errors.As(err, new(*laman.DenseError)) || errors.As(err, new(*laman.ShortfallError)) {
		return err
	}
	return misfitError{err}
}

func drawing(ctx context.Context, it item, warning *string) (*lcontact.Drawing, error) {
	g := it.Graph
	if it.Embedding == nil || g.N() < 3 {
		return lcontact.DrawContext(ctx, g)
	}
	if g.M() >= 2*g.N()-3 {
		c, err := construction(ctx, it)
		if err != nil {
			return nil, err
		}
		return c.Drawing(), nil
	}
	d, err := lcontact.DrawContext(ctx, g)
	if err == nil && !shows(d, it) {
		*warning = "the graph had to be completed, and its drawing shows another embedding or outer face than was given (--exact keeps them)"
	}
	return d, err
}

// shows reports whether the drawing has the embedding and the outer face that the input gives.
func shows(d *lcontact.Drawing, it item) bool {
	e, err := d.Embedding()
	if err != nil || !slices.EqualFunc(e.Rotations(), it.Embedding.Rotations(), slices.Equal) {
		return false
	}
	if it.Plane == nil {
		return true
	}
	p, err := d.Plane()
	return err == nil && it.Plane.Face(p.SpecialDart()) == it.Plane.OuterFace()
}

// construction goes on from the last stage that the input gives.
func construction(ctx context.Context, it item) (_ *lcontact.Construction, err error) {
	if s := structureOf(it.Value); s != nil {
		tree, err := s.Tree()
		if err != nil {
			return nil, err
		}
		return lcontact.ConstructFromTree(tree)
	}
	if g := it.Graph; g.N() < 3 {
		return nil, errors.New("the construction starts from three vertices")
	} else if g.M() < 2*g.N()-3 {
		return nil, laman.Check(g)
	}
	if it.Embedding == nil {
		if it.Embedding, err = planar.Embed(it.Graph); err != nil {
			return nil, err
		}
	}
	if it.Plane == nil {
		if it.Plane, err = it.Embedding.Plane(); err != nil {
			return nil, err
		}
	}
	return lcontact.ConstructContext(ctx, it.Plane)
}

// structureOf returns the angular structure that a saved value fixes, or nil.
func structureOf(value any) *angular.Structure {
	switch v := value.(type) {
	case *angular.Structure:
		return v
	case *angular.Tree:
		return v.Structure
	case interface{ Structure() *angular.Structure }:
		return v.Structure()
	case interface{ Tree() *angular.Tree }:
		return v.Tree().Structure
	case *lcontact.Types:
		return structureOf(v.Matching())
	case *lcontact.Inequalities:
		return structureOf(v.Types())
	case *lcontact.Drawing:
		if labeling, err := v.EdgeLabeling(); err == nil {
			return labeling.Structure()
		}
	}
	return nil
}

// checkSearch tries the options on the graph with one vertex, so that a fault in them is reported just once.
func (o DrawOptions) checkSearch() error {
	if !o.Exact {
		return nil
	}
	point, err := graph.New(1, nil)
	if err == nil {
		_, err = lcontact.Search(context.Background(), point, o.Search)
	}
	return err
}

func (o DrawOptions) searchOptions(it item) lcontact.SearchOptions {
	options := o.Search
	if labeling, ok := it.Value.(*angular.EdgeLabeling); ok {
		options.EdgeLabeling = labeling
	} else if options.Plane = it.Plane; it.Plane == nil {
		options.Embedding = it.Embedding
	}
	return options
}

func (o DrawOptions) search(ctx context.Context, it item) (*lcontact.Drawing, error) {
	options := o.searchOptions(it)
	result, err := lcontact.Search(ctx, it.Graph, options)
	switch {
	case err != nil:
		return nil, misfitError{err}
	case result.Verdict == lcontact.Exists:
		return result.Drawing, nil
	case result.Verdict == lcontact.NoneExists:
		return nil, fmt.Errorf("%w%s: %s", errNoneExists, restrictions(options), result.Reason)
	}
	return nil, undecidedError{fmt.Errorf("undecided: %s", result.Reason)}
}

// restrictions says what a "none exists" is relative to.
func restrictions(o lcontact.SearchOptions) (text string) {
	if len(o.Types) > 0 {
		text = fmt.Sprintf(" with the types %v", o.Types)
	}
	switch {
	case o.EdgeLabeling != nil:
		text += " for this edge labeling"
	case o.Plane != nil:
		text += " for this embedding and outer face"
	case o.Embedding != nil:
		text += " for this embedding"
	}
	return text
}
