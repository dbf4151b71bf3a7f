package picture

import (
	"fmt"
	"slices"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/lcontact"
)

// typeTag is a small L of the type, with its numeral in the corner.
func (p *page) typeTag(v int, t lcontact.Type) tag {
	numeral := p.plain(t.String(), smallSize)
	half := geom.Pt(max(geom.Half(numeral.Width())+2.5, 5.5), 6)
	right, down := float64(t.RedSign()), -float64(t.BlueSign())
	return tag{vertex: v, shape: rectangle(half.X, half.Y).grow(1), draw: func(s *scene.Scene, at geom.Point) {
		toEnds := geom.Pt(geom.Mul(right, half.X), geom.Mul(down, half.Y))
		bend, ends := at.Sub(toEnds), at.Add(toEnds)
		s.Line(stroke(p.ink, 1.5), geom.Pt(ends.X, bend.Y), bend, geom.Pt(bend.X, ends.Y))
		s.Label(p.ink, at.Add(geom.Pt(right, down)), numeral)
	}}
}

// types draws the edge labeling paler, and at each vertex its type and the matched angle, from which that follows.
func (p *painter) types(t *lcontact.Types) (*diagram, error) {
	l, m := t.EdgeLabeling(), t.Matching()
	d, err := p.edgeLabeling(l)
	if err != nil {
		return nil, err
	}
	for e := range d.links {
		d.links[e].style.Stroke = d.links[e].style.Stroke.Mix(p.background, 35)
	}
	d.roomier = 28
	shaded := p.tree.Mix(p.background, 68)
	for v := range min(d.g.N(), maxLabelled) {
		d.tags = append(d.tags, p.typeTag(v, t.Type(v)))
		if from, to := l.BlueParent(v), l.RedParent(v); from >= 0 {
			if !m.IsOdd(v) {
				from, to = to, from
			}
			d.wedges = append(d.wedges, wedge{v, from, to, shaded})
		}
	}
	d.tagKeys = append(d.tagKeys, p.boxKey("matched angle", fill(shaded), 5.5, 5.5),
		key{p.math("type", labelSize), func(s *scene.Scene) { p.typeTag(0, lcontact.TypeI).draw(s, geom.Point{}) }})
	d.fact = func(v int) string { return "type " + t.Type(v).String() }
	return d, nil
}

func (p *painter) inequalities(q *lcontact.Inequalities) (*diagram, error) {
	d, err := p.withFaces(q.Plane())
	if err != nil {
		return nil, err
	}
	axis, colour, edge := "x", p.red, stroke(p.red, 2)
	if q.Color() == angular.Blue {
		axis, colour, edge = "y", p.blue, stroke(p.blue, 1.4)
	}
	face := stroke(p.muted, 0.9)
	d.roomier = 42
	nodeOf := func(i int) int {
		if i < d.g.N() {
			return i
		}
		return d.innerFace(i - d.g.N())
	}
	d.links = d.links[:0]
	for i, arc := range q.Arcs() {
		l := link{from: nodeOf(arc.From), to: nodeOf(arc.To), style: edge, arrow: true}
		if i >= d.g.M() {
			l.style = face
		}
		d.links = append(d.links, l)
	}
	for arcs := range slices.Chunk(d.links[d.g.M():], 3) {
		d.separateTwins(arcs)
	}
	coordinates := q.Coordinates()
	for v := range min(d.g.N(), maxLabelled) {
		d.tags = append(d.tags, textTag(v, p.plain(fmt.Sprint(coordinates[v]), 12.5), colour))
	}
	d.keys = append(d.keys, p.arrowKey("to a larger $"+axis+"$", edge), p.arrowKey("inequality of a face", face))
	d.tagKeys = append(d.tagKeys,
		key{p.math("$"+axis+"$-coordinate", labelSize), func(s *scene.Scene) { s.Label(colour, geom.Point{}, p.math("1…$n$", 12.5)) }})
	d.fact = func(v int) string { return fmt.Sprintf("%s = %d", axis, coordinates[v]) }
	return d.diagram, nil
}

// separateTwins gives lanes to any two of a face's three arcs that are parallel, clear of the third.
func (d *diagram) separateTwins(arcs []link) {
	for i := range arcs {
		first, second, third := &arcs[i], &arcs[(i+1)%3], arcs[(i+2)%3]
		if first.from != second.from || first.to != second.to {
			continue
		}
		face := max(first.from, first.to)
		toTwins, toThird := d.toward(face, min(first.from, first.to)), d.toward(face, min(third.from, third.to))
		first.lane, second.lane = 1, -1
		for _, twin := range []*link{first, second} {
			twin.berth = 0.45
			side := d.toward(twin.from, twin.to).Perp().Scale(twin.lane)
			if across, along := toThird.Dot(side), toThird.Dot(toTwins); across > 0 && along > 0 {
				twin.berth = min(twin.berth, geom.Half(across/along))
			}
		}
	}
}

// pipeline draws the paper's six panels.
func (p *painter) pipeline(c *lcontact.Construction) (*panel, error) {
	p = &painter{Spec: p.Spec, page: p.page}
	p.Small = true
	p.describe = func(v int) string { return shapeFact(c.Drawing().Shape(v)) }
	var diagrams []*diagram
	for _, stage := range []any{c.Matching(), c.EdgeLabeling(), c.Types(), c.Dr(), c.Db()} {
		d, err := diagrammer(stage)(p)
		if err != nil {
			return nil, err
		}
		diagrams = append(diagrams, d)
	}
	panels := paint(diagrams...)
	size := panels[1].Bounds().Size()
	last, err := p.shapes(drawingOf(c.Drawing()), size.Y-45)
	if err != nil {
		return nil, err
	}
	panels = append(panels, last)
	for i, label := range []string{
		"(a) Angular tree and matching", "(b) Edge labeling", "(c) Vertex types",
		"(d) $D_r$ and the $x$-coordinates", "(e) $D_b$ and the $y$-coordinates", "(f) L-contact representation",
	} {
		panels[i].label = p.math(label, 13)
	}
	if p.Columns > 0 {
		return p.arrange(panels, p.Columns), nil
	}
	if size.X > 450 {
		return p.arrange(panels, 2), nil
	}
	return p.arrange(panels, 3), nil
}
