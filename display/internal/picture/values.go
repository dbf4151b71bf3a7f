package picture

import (
	"errors"
	"fmt"
	"reflect"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/graphio"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/layout"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

// Has reports whether a value has a picture.
func Has(value any) bool { return drawer(value) != nil }

func noPicture(value any) error {
	if err, ok := value.(error); ok && !IsNil(value) {
		return err
	}
	if IsNil(value) {
		return errors.New("nil has no picture")
	}
	return fmt.Errorf("a value of type %T has no picture", value)
}

// IsNil reports whether a value is nil or a nil pointer.
func IsNil(value any) bool {
	v := reflect.ValueOf(value)
	return value == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

// smallDrawing is the height of an L-contact drawing that its labels do not make larger.
const smallDrawing = 250

type (
	drawFunc    func(p *painter) (*panel, error)
	diagramFunc func(p *painter) (*diagram, error)
)

// drawer returns the function that draws a value, or nil if it has no picture.
func drawer(value any) drawFunc {
	if IsNil(value) {
		return nil
	}
	switch v := value.(type) {
	case error:
		return witnessDrawer(v)
	case Group:
		return func(p *painter) (*panel, error) { return p.group(v) }
	case staged:
		return func(p *painter) (*panel, error) { return p.staged(v) }
	case Plot:
		return func(p *painter) (*panel, error) { return p.plot(v) }
	case *lcontact.Construction:
		return func(p *painter) (*panel, error) { return p.pipeline(v) }
	case *lcontact.Drawing:
		return func(p *painter) (*panel, error) { return p.shapes(drawingOf(v), smallDrawing) }
	case *lcontact.Report:
		return func(p *painter) (*panel, error) { return p.shapes(reportOf(v), smallDrawing) }
	case []lcontact.Shape:
		return func(p *painter) (*panel, error) {
			return p.shapes(shapeSet{shapes: v, contacts: lcontact.CheckDegenerate(v).Contacts()}, smallDrawing)
		}
	case *lcontact.FatDrawing:
		return func(p *painter) (*panel, error) { return p.fat(v.Graph(), v.Shapes(), nil) }
	case Steps, *laman.Sequence, *angular.Trace:
		return func(p *painter) (*panel, error) { return p.allSteps(v) }
	case *angular.Stage:
		return func(p *painter) (*panel, error) {
			diagrams, err := p.stage(v)
			if err != nil {
				return nil, err
			}
			return p.arrange(paint(diagrams...), 2), nil
		}
	case *lcontact.SearchResult:
		switch {
		case v.Drawing != nil:
			return drawer(v.Drawing)
		case Has(v.Obstacle):
			return drawer(v.Obstacle).captioned(v.String())
		}
		return drawer(v.Graph).captioned(v.String())
	case *experiment.Shrunk:
		return drawer(v.Graph).captioned(v.Summary())
	case experiment.Example:
		return drawer(v.Graph)
	case *graphio.Record:
		return drawer(*v)
	case graphio.Record:
		for _, content := range []any{v.Value, v.Plane, v.Embedding, v.Graph} {
			if draw := drawer(content); draw != nil {
				return draw
			}
		}
	case *experiment.Result:
		return drawer(examples(v))
	}
	return diagrammer(value).painted()
}

// captioned returns a function that draws the same over another caption.
func (draw drawFunc) captioned(caption string) drawFunc {
	if draw == nil {
		return nil
	}
	return func(p *painter) (*panel, error) {
		out, err := draw(p)
		if err == nil {
			out.caption = clip(caption, 600)
		}
		return out, err
	}
}

func (describe diagramFunc) painted() drawFunc {
	if describe == nil {
		return nil
	}
	return func(p *painter) (*panel, error) {
		d, err := describe(p)
		if err != nil {
			return nil, err
		}
		return paint(d)[0], nil
	}
}

// diagrammer returns the function that describes a value as vertices and edges, or nil.
func diagrammer(value any) diagramFunc {
	switch v := value.(type) {
	case *graph.Graph:
		return func(p *painter) (*diagram, error) { return p.graphDiagram(v) }
	case *layout.Layout:
		return func(p *painter) (*diagram, error) {
			if p.Positions == nil && v.Slack() == 0 { // as the user's own: a vertex may lie on an edge
				p.Positions = v.Positions()
			}
			return p.laidOut(v.Graph(), func() (*layout.Layout, error) { return v, nil })
		}
	case *planar.Embedding:
		return func(p *painter) (*diagram, error) { return p.embeddingDiagram(v) }
	case *planar.Plane:
		return func(p *painter) (*diagram, error) { return p.planeGraph(v) }
	case *angular.Graph:
		return func(p *painter) (*diagram, error) { return p.angularGraph(v) }
	case *angular.Structure:
		return func(p *painter) (*diagram, error) { return p.structure(v, nil) }
	case *angular.Tree:
		return func(p *painter) (*diagram, error) { return p.structure(v.Structure, v.Matching()) }
	case *angular.Matching:
		return func(p *painter) (*diagram, error) { return p.structure(v.Tree().Structure, v) }
	case *angular.Cycle:
		return func(p *painter) (*diagram, error) {
			return p.markedStructure(v.Structure(), v.Angles(), "alternating cycle")
		}
	case *angular.TwoOrientation:
		return func(p *painter) (*diagram, error) { return p.twoOrientation(v) }
	case *angular.Decomposition:
		return func(p *painter) (*diagram, error) { return p.decomposition(v) }
	case *angular.AngleLabeling:
		return func(p *painter) (*diagram, error) { return p.angleLabeling(v) }
	case *angular.EdgeLabeling:
		return func(p *painter) (*diagram, error) { return p.edgeLabeling(v) }
	case *angular.FlipGraph:
		return func(p *painter) (*diagram, error) { return p.flipGraph(v) }
	case *lcontact.Types:
		return func(p *painter) (*diagram, error) { return p.types(v) }
	case *lcontact.Inequalities:
		return func(p *painter) (*diagram, error) { return p.inequalities(v) }
	case RigidComponents:
		return func(p *painter) (*diagram, error) { return p.rigidComponents(v.Graph) }
	case barePlane:
		return func(p *painter) (*diagram, error) {
			d, err := p.barePlane(v.Plane)
			if err != nil {
				return nil, err
			}
			return d.diagram, nil
		}
	}
	return nil
}

// barePlane stands for a graph in the layout of a plane graph.
type barePlane struct{ *planar.Plane }

// examples returns the graphs that an experiment has kept, or nil if none is of interest.
func examples(r *experiment.Result) any {
	var g Group
	add := func(c experiment.Category, limit int) {
		for _, e := range c.Examples[:min(len(c.Examples), limit)] {
			caption := fmt.Sprintf("%s: graph %d", c.Name, e.Index)
			if e.Graph != nil && e.Graph.N() <= 16 {
				caption += "\n" + e.Graph.Graph6()
			}
			if e.Err != nil {
				caption += "\n" + clip(e.Err.Error(), 120)
			}
			g.Parts, g.Captions = append(g.Parts, e.Graph), append(g.Captions, caption)
		}
	}
	for _, c := range r.Categories {
		if !r.IsPassFail() {
			add(c, max(12/len(r.Categories), 1))
		} else if c.Name == experiment.Failed {
			add(c, len(c.Examples))
		}
	}
	add(r.Undecided, 4)
	if len(g.Parts) == 0 {
		return nil
	}
	return g
}
