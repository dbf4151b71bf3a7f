package picture

import (
	"fmt"
	"slices"
	"strconv"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/planar"
)

func (p *painter) planeGraph(plane *planar.Plane) (*diagram, error) {
	d, err := p.newPlane(plane)
	if err != nil {
		return nil, err
	}
	d.numberFaces(plane.Embedding)
	return d.diagram, nil
}

// angles draws the graph faintly, and calls style for each of its angles.
func (p *painter) angles(plane *planar.Plane, style func(d *planeDiagram, angle int), keys ...key) (*diagram, error) {
	d, err := p.withFaces(plane)
	if err != nil {
		return nil, err
	}
	d.styleEdges(stroke(p.faint, 1.1))
	for angle := range 2 * d.g.M() {
		style(d, angle)
	}
	if d.apart {
		keys = append(keys, key{text: p.math(fmt.Sprintf("(the outer face $f$%d is drawn once for each angle)", plane.OuterFace()), labelSize)})
	}
	d.keys = append(d.keys, keys...)
	return d.diagram, nil
}

func (t *theme) treeStyle() scene.Style { return stroke(t.tree, 1.5) }

func (p *page) treeKey() key { return p.lineKey("angle in $T$", p.treeStyle()) }

func (p *painter) angularGraph(a *angular.Graph) (*diagram, error) {
	style := stroke(p.tree, 1.2)
	return p.angles(a.Plane(), func(d *planeDiagram, angle int) { d.spoke(angle, style) }, p.lineKey("angle", style))
}

// structure draws the angles in T, with the matching if there is one.
func (p *painter) structure(s *angular.Structure, m *angular.Matching) (*diagram, error) {
	matched := stroke(p.tree, 4.2)
	keys := []key{p.treeKey()}
	if m != nil {
		keys = append(keys, p.lineKey("matching $M$", matched))
	}
	d, err := p.angles(s.Plane(), func(d *planeDiagram, angle int) {
		switch {
		case m != nil && m.MatchedAngle(d.g.Tail(angle)) == angle:
			d.spoke(angle, matched)
		case s.Has(angle):
			d.spoke(angle, p.treeStyle())
		}
	}, keys...)
	if err == nil && m != nil {
		d.fact = func(v int) string {
			if m.Face(v) < 0 {
				return "special"
			}
			return fmt.Sprint("matched to face ", m.Face(v))
		}
	}
	return d, err
}

// markedStructure draws a structure with some angles, in T or not, picked out.
func (p *painter) markedStructure(s *angular.Structure, marked []int, meaning string) (*diagram, error) {
	outside := dashed(p.ink, 1.4)
	keys := []key{p.treeKey()}
	if slices.ContainsFunc(marked, func(angle int) bool { return !s.Has(angle) }) {
		keys = append(keys, p.lineKey("angle not in $T$", outside))
	}
	if len(marked) > 0 {
		keys = append(keys, p.lineKey(meaning, stroke(p.glow, 8)))
	}
	marked = slices.Sorted(slices.Values(marked))
	return p.angles(s.Plane(), func(d *planeDiagram, angle int) {
		style := outside
		if s.Has(angle) {
			style = p.treeStyle()
		}
		if _, found := slices.BinarySearch(marked, angle); found {
			d.spoke(angle, style).glow = p.glow
		} else if s.Has(angle) {
			d.spoke(angle, style)
		}
	}, keys...)
}

func (p *painter) twoOrientation(o *angular.TwoOrientation) (*diagram, error) {
	styles := map[bool]scene.Style{true: stroke(p.tree, 1.8), false: stroke(p.muted, 1)}
	return p.angles(o.Plane(), func(d *planeDiagram, angle int) { d.spoke(angle, styles[o.ToFace(angle)]).direct(o.ToFace(angle)) },
		p.arrowKey("vertex to face, in $T$", styles[true]), p.arrowKey("face to vertex", styles[false]))
}

// colorStyle draws red thick and blue thin, as the paper does.
func (t *theme) colorStyle(c angular.Color) scene.Style {
	switch c {
	case angular.Red:
		return stroke(t.red, 2.7)
	case angular.Blue:
		return stroke(t.blue, 1.2)
	}
	return dashed(t.muted, 1.2)
}

func (p *painter) decomposition(c *angular.Decomposition) (*diagram, error) {
	return p.angles(c.Plane(), func(d *planeDiagram, angle int) { d.spoke(angle, p.colorStyle(c.Color(angle))).direct(c.ToFace(angle)) },
		p.arrowKey("red", p.colorStyle(angular.Red)), p.arrowKey("blue", p.colorStyle(angular.Blue)))
}

func (p *painter) angleLabeling(a *angular.AngleLabeling) (*diagram, error) {
	plane := a.Plane()
	d, err := p.newPlane(plane)
	if err != nil {
		return nil, err
	}
	shaded := p.tree.Mix(p.background, 68)
	d.tagKeys = []key{p.boxKey("angle in $T$: label 3 or 4", fill(shaded), 5.5, 5.5)}
	d.roomier = 40
	var tags []tag
	for angle := range 2 * min(d.g.M(), 4*maxLabelled) {
		v, colour := d.g.Tail(angle), p.ink
		if a.Label(angle) >= 3 {
			colour = p.tree.Mix(p.ink, 20)
			d.wedges = append(d.wedges, wedge{v, d.g.Head(angle), d.g.Head(plane.Next(angle)), shaded})
		}
		t := textTag(v, p.plain(strconv.Itoa(a.Label(angle)), 10.5), colour)
		t.directions = []geom.Point{d.opening(angle)}
		if at, ok := d.layout.FacePoint(plane.Face(angle)); ok {
			t.directions = append(t.directions, onScreen(at).Sub(d.nodes[v].at).Unit())
		}
		tags = append(tags, t)
	}
	d.tags = append(tags, d.tags...)
	return d.diagram, nil
}

func (p *painter) edgeLabeling(l *angular.EdgeLabeling) (*diagram, error) {
	d, err := p.newPlane(l.Plane())
	if err != nil {
		return nil, err
	}
	for e := range d.g.M() {
		d.links[e] = link{from: d.g.Tail(l.Dart(e)), to: d.g.Head(l.Dart(e)), style: p.colorStyle(l.Color(e)), arrow: l.Color(e) != angular.NoColor}
	}
	d.keys = []key{
		p.arrowKey("red $E_r$", p.colorStyle(angular.Red)),
		p.arrowKey("blue $E_b$", p.colorStyle(angular.Blue)),
		p.lineKey("special edge", p.colorStyle(angular.NoColor)),
	}
	d.fact = func(v int) string {
		if l.RedParent(v) < 0 {
			return "special"
		}
		return fmt.Sprintf("red to %s, blue to %s", d.g.Label(l.RedParent(v)), d.g.Label(l.BlueParent(v)))
	}
	return d.diagram, nil
}

func (p *painter) flipGraph(f *angular.FlipGraph) (*diagram, error) {
	d, err := p.graphDiagram(f.Graph())
	if err != nil {
		return nil, err
	}
	tree, other := scene.Style{Fill: p.tree, Stroke: p.tree, Width: 1.4}, p.hollowStyle()
	other.Stroke = p.muted
	for i := range d.nodes {
		if d.nodes[i].style = other; f.IsTree(i) {
			d.nodes[i].style, d.nodes[i].ink = tree, p.background
		}
	}
	d.styleEdges(stroke(p.muted, 1.2))
	d.keys = []key{p.boxKey("angular tree", tree, 5.5, 5.5), p.boxKey("other structure", other, 5.5, 5.5), p.lineKey("flip", stroke(p.muted, 1.2))}
	d.fact = func(i int) string { return map[bool]string{true: "a tree", false: "no tree"}[f.IsTree(i)] }
	return d, nil
}
