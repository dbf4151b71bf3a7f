package picture

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/graph"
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
const smallDrawing = 230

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
	case Spec:
		return func(p *painter) (*panel, error) { return p.part(v).panel() }
	case Group:
		return func(p *painter) (*panel, error) { return p.group(v) }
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
	case *experiment.Result:
		return drawer(examples(v))
	}
	return diagrammer(value).painted()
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

// Names returns the names of the figures of a construction.
func Names() []string {
	return []string{"graph", "angular", "angles", "edges", "types", "dr", "db", "lcontact", "pipeline"}
}

// named returns the value whose picture is the named figure of a value.
func named(name string, value any) (any, error) {
	stage, known := map[string]func(c *lcontact.Construction) any{
		"graph":    func(c *lcontact.Construction) any { return barePlane{c.Plane()} },
		"angular":  func(c *lcontact.Construction) any { return c.Matching() },
		"angles":   func(c *lcontact.Construction) any { return c.AngleLabeling() },
		"edges":    func(c *lcontact.Construction) any { return c.EdgeLabeling() },
		"types":    func(c *lcontact.Construction) any { return c.Types() },
		"dr":       func(c *lcontact.Construction) any { return c.Dr() },
		"db":       func(c *lcontact.Construction) any { return c.Db() },
		"lcontact": func(c *lcontact.Construction) any { return c.Drawing() },
		"pipeline": func(c *lcontact.Construction) any { return c },
	}[name]
	if !known {
		return nil, fmt.Errorf("there is no figure %q: choose one of %s", name, strings.Join(Names(), ", "))
	}
	if IsNil(value) {
		return nil, noPicture(value)
	}
	switch v := value.(type) {
	case *graph.Graph:
		if name == "graph" {
			return v, nil
		}
	case *planar.Plane:
		if name == "graph" {
			return barePlane{v}, nil
		}
	case *lcontact.Drawing:
		if name == "lcontact" {
			return v, nil
		}
		if c := v.Construction(); name == "graph" && (c == nil || c.Graph().M() != v.Graph().M()) {
			return v.Graph(), nil
		}
	}
	c, err := construction(value)
	if err != nil {
		return nil, err
	}
	return stage(c), nil
}

// construction runs the paper's stages from wherever a value stands in them.
func construction(value any) (*lcontact.Construction, error) {
	switch v := value.(type) {
	case *lcontact.Construction:
		return v, nil
	case *lcontact.Drawing:
		if c := v.Construction(); c != nil {
			return c, nil
		}
		return nil, errors.New("this drawing did not come from an angular tree, so it has only the figures graph and lcontact")
	case *angular.Tree:
		return lcontact.ConstructFromTree(v)
	case error:
		return nil, v
	}
	return nil, fmt.Errorf("the paper's figures need a graph, a plane graph, an angular tree, a construction or a drawing, not a %T", value)
}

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
