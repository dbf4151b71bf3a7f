package picture

import (
	"fmt"
	"slices"

	"lamanbook/display/internal/scene"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

// witnessDrawer draws the first witness among the errors that err wraps, over the whole message.
func witnessDrawer(err error) drawFunc {
	const limit = 100 // against a cycle of errors
	queue := []error{err}
	for i := 0; i < min(len(queue), limit); i++ {
		if IsNil(queue[i]) {
			continue
		}
		if draw := faultDrawer(queue[i]); draw != nil {
			return draw.captioned(err.Error())
		}
		switch wrapper := queue[i].(type) { //nolint:errorlint // this is the walk that errors.As makes, for many types at once
		case interface{ Unwrap() error }:
			queue = append(queue, wrapper.Unwrap())
		case interface{ Unwrap() []error }:
			queue = append(queue, wrapper.Unwrap()...)
		}
	}
	return nil
}

// faultDrawer returns the function that draws the witness that an error itself carries, or nil.
func faultDrawer(err any) drawFunc {
	var describe diagramFunc
	switch e := err.(type) {
	case *lcontact.Fault:
		return func(p *painter) (*panel, error) { return p.shapes(faultOf(e), smallDrawing) }
	case *lcontact.FatFault:
		return func(p *painter) (*panel, error) { return p.fat(e.Graph, e.Shapes, e.Vertices) }
	case *experiment.PanicError:
		return drawer(e.Graph)
	case *planar.NonPlanarError:
		describe = func(p *painter) (*diagram, error) { return p.kuratowski(e) }
	case *laman.DenseError:
		describe = func(p *painter) (*diagram, error) {
			return p.subgraph(e.Graph, e.Edges(), fmt.Sprintf("%d edges where %d are allowed", len(e.Edges()), e.Limit()))
		}
	case *laman.ShortfallError:
		if e.K != 2 || e.L != 3 {
			return drawer(e.Graph)
		}
		return drawer(RigidComponents{e.Graph})
	case *angular.RuleError:
		describe = func(p *painter) (*diagram, error) { return p.brokenRule(e) }
	case *angular.NotTreeError:
		describe = func(p *painter) (*diagram, error) { return p.markedStructure(e.Structure, e.Cycle, "cycle in $T$") }
	}
	return describe.painted()
}

// subgraph draws some edges and their ends strongly, and the rest of the graph faintly.
func (p *painter) subgraph(g *graph.Graph, edges []int, meaning string) (*diagram, error) {
	d, err := p.graphDiagram(g)
	if err != nil {
		return nil, err
	}
	d.fade()
	strong := stroke(p.alert, 2.8)
	for _, e := range edges {
		d.links[e].style = strong
		d.restore(g.Edge(e).U, g.Edge(e).V)
	}
	d.keys = []key{p.lineKey(meaning, strong)}
	return d, nil
}

func (d *diagram) fade() {
	d.styleEdges(stroke(d.faint, 1.1))
	for v := range d.g.N() {
		d.nodes[v].style, d.nodes[v].ink = d.hollowStyle(), d.muted
	}
}

func (d *diagram) restore(vertices ...int) {
	for _, v := range vertices {
		d.nodes[v].style, d.nodes[v].ink = d.vertexStyle(v), d.ink
	}
}

func (p *painter) kuratowski(e *planar.NonPlanarError) (*diagram, error) {
	name, sides := "$K_5$", []string{"branch vertex"}
	if len(e.Branch) == 6 {
		name, sides = "$K_3_,_3$", []string{"one side", "the other side"}
	}
	d, err := p.subgraph(e.Graph, e.Edges, "subdivision of "+name)
	if err != nil {
		return nil, err
	}
	fills := []scene.Color{p.alert, p.ink}
	for i, v := range e.Branch {
		colour := fills[i*len(sides)/len(e.Branch)]
		d.nodes[v].style, d.nodes[v].ink = scene.Style{Fill: colour, Stroke: colour, Width: 1.4}, p.background
	}
	for i, side := range sides {
		d.keys = append(d.keys, p.boxKey(side, fill(fills[i]), 5.5, 5.5))
	}
	return d, nil
}

// RigidComponents stands for a graph with its rigid components and redundant edges marked.
type RigidComponents struct{ Graph *graph.Graph }

func (p *painter) rigidComponents(g *graph.Graph) (*diagram, error) {
	d, err := p.graphDiagram(g)
	if err != nil {
		return nil, err
	}
	band := func(i int) scene.Color { return p.vertexColor(i).Mix(p.background, 62) }
	member := slices.Repeat([]int{-1}, g.N())
	count := 0
	for _, component := range laman.RigidComponents(g) {
		if len(component) < 3 {
			continue
		}
		for _, v := range component {
			member[v] = count
		}
		for _, v := range component {
			for i := range g.Degree(v) {
				if member[g.Neighbor(v, i)] == count {
					d.links[g.Dart(v, i)/2].glow = band(count)
				}
			}
		}
		count++
	}
	if count > 0 {
		d.keys = append(d.keys, p.lineKey("rigid component, each in its colour", stroke(band(0), 8)))
	}
	if i := slices.IndexFunc(d.links, func(l link) bool { return l.glow == 0 }); i >= 0 {
		d.keys = append(d.keys, p.lineKey("edge that is a component by itself", d.links[i].style))
	}
	if redundant := laman.RedundantEdges(g); len(redundant) > 0 {
		for _, e := range redundant {
			d.links[e].style = dashed(p.ink, 1.4)
		}
		d.keys = append(d.keys, p.lineKey("redundant edge", dashed(p.ink, 1.4)))
	}
	return d, nil
}

func (p *painter) brokenRule(e *angular.RuleError) (*diagram, error) {
	d, err := p.planeGraph(e.Plane)
	if err != nil {
		return nil, err
	}
	if e.Vertex >= 0 {
		d.nodes[e.Vertex].glow = p.glow
	}
	if e.Edge >= 0 {
		d.links[e.Edge].glow = p.glow
	}
	if e.Face >= 0 {
		for _, dart := range e.Plane.FaceDarts(e.Face) {
			d.links[dart/2].glow = p.glow
		}
		if e.Face != e.Plane.OuterFace() {
			d.shades = []shade{{e.Plane.FaceVertices(e.Face), p.glow.Mix(p.background, 60)}}
		}
	}
	if slices.Max([]int{e.Vertex, e.Edge, e.Face}) >= 0 {
		d.keys = []key{p.lineKey("where the rule is broken", stroke(p.glow, 8))}
	}
	return d, nil
}
