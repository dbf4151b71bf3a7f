package picture

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/lcontact"
)

// fat draws fattened L's to scale, so that areas can be compared. Those at fault glow.
func (p *painter) fat(g *graph.Graph, shapes []lcontact.FatShape, faulty []int) (*panel, error) {
	if err := p.admit(len(shapes), 0); err != nil {
		return nil, err
	}
	if len(shapes) == 0 {
		return &panel{caption: "No shapes."}, nil
	}
	if g == nil || g.N() != len(shapes) {
		g = numbered(len(shapes))
	}
	onScreen := func(r lcontact.Rect, scale float64) geom.Rect {
		return geom.Bounds(geom.Pt(r.MinX, -r.MinY).Scale(scale), geom.Pt(r.MaxX, -r.MaxY).Scale(scale))
	}
	all := onScreen(shapes[0].Horizontal, 1)
	for _, shape := range shapes {
		all = all.Union(onScreen(shape.Horizontal, 1)).Union(onScreen(shape.Vertical, 1))
	}
	extent := max(float64(40*len(shapes)), 300)
	labelled := !p.NoLabels && extent <= p.maxExtent()
	scale := min(extent, p.maxExtent()) / all.Extent()
	if !all.Min.Scale(scale).IsFinite() || !all.Max.Scale(scale).IsFinite() || scale == 0 {
		return nil, errors.New("the shapes have no finite size")
	}

	out := &panel{}
	s := &out.Scene
	outline := func(v int) (points []geom.Point) {
		for _, corner := range shapes[v].Outline() {
			points = append(points, geom.Pt(corner.X, -corner.Y).Scale(scale))
		}
		return points
	}
	var labels []blob
	if labelled {
		var taken room
		for _, shape := range shapes {
			taken.blobs = append(taken.blobs, blob{core: onScreen(shape.Horizontal, scale)}, blob{core: onScreen(shape.Vertical, scale)})
		}
		for v := range shapes {
			labels = append(labels, fatLabel(vertexBlob(p.vertexLabel(g, v)), taken.blobs[2*v].core, taken.blobs[2*v+1].core, &taken))
			taken.blobs = append(taken.blobs, labels[v])
			p.hover(s, g, v, labels[v].core.Centre(), geom.Point{}, fmt.Sprintf("area %.4g", shapes[v].Area()), func(c scene.Color) {
				s.Polygon(scene.Style{Fill: c, Stroke: c, Width: 9}, outline(v)...)
				labels[v].grow(4).draw(s, fill(c))
			})
		}
	} else {
		out.notes = p.lostLabels()
	}
	for _, v := range slices.Concat(p.Highlight, faulty) {
		s.Polygon(stroke(p.glow, 9), outline(v)...)
	}
	for v := range shapes {
		s.Polygon(fill(p.vertexColor(v).Mix(p.background, 35)), outline(v)...)
	}
	for v := range shapes { // after all fills, so that an overlap shows
		s.Polygon(stroke(p.vertexColor(v).Mix(p.ink, 45), min(0.8, 40/float64(len(shapes)))), outline(v)...)
	}
	for v, label := range labels {
		label.grow(-0.7).draw(s, p.vertexStyle(v))
		s.Label(p.ink, label.core.Centre(), p.vertexLabel(g, v))
	}
	if len(faulty) > 0 {
		out.keys = []key{p.lineKey("shape at fault", stroke(p.glow, 8))}
	}
	return out, nil
}

// fatLabel puts a label inside a fattened L if it fits, or else in free room at the bend, or else on the bend.
func fatLabel(label blob, horizontal, vertical geom.Rect, taken *room) blob {
	bend := geom.Rect{Min: geom.Pt(vertical.Min.X, horizontal.Min.Y), Max: geom.Pt(vertical.Max.X, horizontal.Max.Y)}
	if horizontal == vertical {
		bend = horizontal
	}
	for _, leg := range []geom.Rect{bend, horizontal, vertical} {
		if spare := leg.Size().Sub(label.bounds().Size()); min(spare.X, spare.Y) >= 2 {
			return label.at(leg.Centre())
		}
	}
	half := bend.Size().Scale(0.5).Add(label.grow(2.5).bounds().Max)
	x, y := math.Copysign(half.X, horizontal.Centre().X-bend.Centre().X), math.Copysign(half.Y, vertical.Centre().Y-bend.Centre().Y)
	for _, offset := range []geom.Point{{X: x, Y: y}, {X: -x}, {Y: -y}, {X: x}, {Y: y}, {X: x, Y: -y}, {X: -x, Y: y}} {
		if placed := label.at(bend.Centre().Add(offset)); taken.gap(placed, 1) >= 1 {
			return placed
		}
	}
	return label.at(bend.Centre())
}
