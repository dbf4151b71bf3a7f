package lcontact

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"time"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/sat"
	"lamanbook/lamanlib/planar"
)

// MaxSearchVertices is the largest graph that [Search] takes. Its formula grows with n³.
const MaxSearchVertices = 48

// SearchOptions restricts the drawings that count. The zero value allows every L-contact drawing.
type SearchOptions struct {
	Types      []Type // the types allowed; empty means all four
	Degenerate bool   // allow horizontal and vertical segments too, both of whose ends may make contacts

	// At most one of these three may be set.
	Embedding    *planar.Embedding     // the clockwise order of the contacts around each L
	Plane        *planar.Plane         // that, and which face is the unbounded one; the graph must be connected
	EdgeLabeling *angular.EdgeLabeling // its plane graph, and for each non-special edge the leg that makes the contact

	TimeLimit time.Duration // after which the verdict is Undecided; 0 means none
	Solver    string        // "cadical" or "kissat", from PATH; "" or "builtin" for the built-in one
}

func (o SearchOptions) allows(t Type) bool { return len(o.Types) == 0 || slices.Contains(o.Types, t) }

// fixed returns the embedding and the plane graph that the options fix, each nil if they do not.
func (o SearchOptions) fixed() (*planar.Embedding, *planar.Plane) {
	switch {
	case o.EdgeLabeling != nil:
		return o.EdgeLabeling.Plane().Embedding, o.EdgeLabeling.Plane()
	case o.Plane != nil:
		return o.Plane.Embedding, o.Plane
	}
	return o.Embedding, nil
}

func (o SearchOptions) check(g *graph.Graph) error {
	embedding, plane := o.fixed()
	switch {
	case g == nil:
		return errNilGraph
	case g.N() > MaxSearchVertices:
		return fmt.Errorf("exact search takes at most %d vertices, and the graph has %d", MaxSearchVertices, g.N())
	case slices.ContainsFunc(o.Types, func(t Type) bool { return t < TypeI || t > TypeIV }):
		return fmt.Errorf("the types %v are not all among I, II, III and IV", o.Types)
	case o.TimeLimit < 0:
		return fmt.Errorf("the time limit %v is negative", o.TimeLimit)
	case o.Embedding != nil && plane != nil, o.Plane != nil && o.EdgeLabeling != nil:
		return errors.New("only one of Embedding, Plane and EdgeLabeling may be set")
	case embedding != nil && !embedding.Graph().Equal(g):
		return errors.New("the fixed embedding belongs to another graph")
	case plane != nil && !g.IsConnected():
		return errors.New("only a connected graph can have its outer face fixed")
	}
	return nil
}

func (o SearchOptions) solver() (func(context.Context, *sat.Formula) (sat.Model, error), error) {
	switch o.Solver {
	case "", "builtin":
		return sat.Solve, nil
	case "cadical", "kissat":
		path, err := exec.LookPath(o.Solver)
		if err != nil {
			return nil, fmt.Errorf("the solver %s is not on PATH: install it, or use the built-in one", o.Solver)
		}
		return func(ctx context.Context, f *sat.Formula) (sat.Model, error) { return sat.SolveWith(ctx, path, f) }, nil
	}
	return nil, fmt.Errorf("there is no solver %q: the choices are builtin, cadical and kissat", o.Solver)
}

// Verdict is the outcome of a search.
type Verdict uint8

// Undecided says nothing about the graph, and must never be read as NoneExists.
const (
	Undecided Verdict = iota
	Exists
	NoneExists
)

func (v Verdict) String() string {
	if v > NoneExists {
		return fmt.Sprintf("Verdict(%d)", uint8(v))
	}
	return [...]string{"undecided", "exists", "none exists"}[v]
}

// SearchResult is a verdict with its grounds.
type SearchResult struct {
	Graph    *graph.Graph
	Verdict  Verdict
	Drawing  *Drawing // set exactly if the verdict is Exists; checked, and within the restrictions
	Obstacle error    // if the verdict is NoneExists for a simple reason: a Kuratowski subgraph, or a dense vertex set
	Reason   string   // for a verdict other than Exists, in words
}

// String gives the drawing, or else the verdict and its reason.
func (r *SearchResult) String() string {
	if r.Verdict == Exists {
		return r.Drawing.String()
	}
	return fmt.Sprintf("%v: %s", r.Verdict, r.Reason)
}

// Search decides whether g has an L-contact drawing within the options.
//
// The built-in solver says NoneExists only after a separate checker has accepted its refutation.
// Reaching the time limit gives Undecided; the end of ctx gives its error.
func Search(ctx context.Context, g *graph.Graph, options SearchOptions) (*SearchResult, error) {
	if err := options.check(g); err != nil {
		return nil, err
	}
	solve, err := options.solver()
	if err != nil {
		return nil, err
	}
	if obstacle := findObstacle(g); obstacle != nil {
		return &SearchResult{Graph: g, Verdict: NoneExists, Obstacle: obstacle, Reason: obstacle.Error()}, nil
	}
	limited := ctx
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	formula := encode(g, options)
	model, err := solve(limited, &formula.Formula)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, context.DeadlineExceeded):
		return &SearchResult{Graph: g, Reason: fmt.Sprintf("no answer within the time limit of %v", options.TimeLimit)}, nil
	case errors.Is(err, sat.ErrTooHard):
		return &SearchResult{Graph: g, Reason: err.Error()}, nil
	case err != nil:
		return nil, err
	case model == nil:
		return &SearchResult{Graph: g, Verdict: NoneExists, Reason: "the formula for such a drawing is unsatisfiable"}, nil
	}
	d, err := check(formula.decode(model), options.Degenerate).DrawingOf(g)
	if err == nil {
		err = options.admit(d)
	}
	if err != nil {
		return nil, fmt.Errorf("the checker refused the solver's drawing: %w", err)
	}
	return &SearchResult{Graph: g, Verdict: Exists, Drawing: d}, nil
}

// HasDrawing is [Search] in the form of a test for package experiment. The verdict Undecided becomes an error.
func HasDrawing(ctx context.Context, g *graph.Graph, options SearchOptions) (bool, error) {
	result, err := Search(ctx, g, options)
	if err != nil {
		return false, err
	}
	if result.Verdict == Undecided {
		return false, errors.New(result.String())
	}
	return result.Verdict == Exists, nil
}

// admit checks the restrictions on the geometry, without the formula.
func (o SearchOptions) admit(d *Drawing) error {
	g := d.g
	for v, s := range d.report.shapes {
		if !s.IsDegenerate() && !o.allows(s.Type()) {
			return fmt.Errorf("shape %s has type %v", g.Label(v), s.Type())
		}
	}
	embedding, plane := o.fixed()
	if embedding == nil {
		return nil
	}
	shown, err := d.Embedding()
	if err != nil {
		return err
	}
	if !slices.EqualFunc(shown.Rotations(), embedding.Rotations(), slices.Equal) {
		return errors.New("it shows another embedding")
	}
	if plane == nil {
		return nil
	}
	if outer := d.dart(d.report.regions().outerHalf()); plane.Face(plane.Graph().FindDart(g.Tail(outer), g.Head(outer))) != plane.OuterFace() {
		return errors.New("it shows another outer face")
	}
	for v := range g.N() {
		if l := o.EdgeLabeling; l != nil && !plane.IsSpecial(v) {
			red, blue := d.Contact(g.FindDart(v, l.RedParent(v))/2), d.Contact(g.FindDart(v, l.BlueParent(v))/2)
			if red.From != v || blue.From != v || !red.Horizontal || blue.Horizontal {
				return fmt.Errorf("shape %s makes other contacts than the edge labeling says", g.Label(v))
			}
		}
	}
	return nil
}

// WriteDIMACS writes the formula that [Search] solves. It is satisfiable exactly if a drawing exists.
func WriteDIMACS(w io.Writer, g *graph.Graph, options SearchOptions) error {
	if err := options.check(g); err != nil {
		return err
	}
	embedding, plane := options.fixed()
	types := slices.DeleteFunc([]Type{TypeI, TypeII, TypeIII, TypeIV}, func(t Type) bool { return !options.allows(t) })
	return encode(g, options).WriteDIMACS(w,
		"an L-contact drawing of the graph with graph6 code "+g.Graph6(),
		fmt.Sprintf("types %v, degenerate L's %t", types, options.Degenerate),
		fmt.Sprintf("fixed: embedding %t, outer face %t, edge labeling %t", embedding != nil, plane != nil, options.EdgeLabeling != nil))
}
