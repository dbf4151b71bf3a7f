package picture

import (
	"fmt"
	"math"
	"slices"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/layout"
)

// diagram describes a figure of vertices and edges at no particular size.
type diagram struct {
	*painter
	g       *graph.Graph
	layout  *layout.Layout
	nodes   []node // the vertices, then any faces
	links   []link // the edges, then any others
	tags    []tag
	shades  []shade
	wedges  []wedge
	keys    []key
	tagKeys []key              // explain the tags and wedges, and go when those do
	roomier float64            // extra pixels for each vertex, in each direction
	title   string             // users' text
	fact    func(v int) string // for the tip
	faces   map[int]int        // the node of each face that has one
}

// node is a vertex or a face. Its centre is at·scale + offset.
type node struct {
	at, offset geom.Point
	shape      blob
	style      scene.Style
	label      scene.Text
	ink        scene.Color
	glow       scene.Color // around it, if any
}

type link struct {
	from, to int
	style    scene.Style // without a Stroke, the link is left out
	arrow    bool
	lane     float64     // ±1 for each of two parallel arrows between a vertex and a face
	berth    float64     // the slope at which such an arrow meets the face off centre
	glow     scene.Color // under it, if any
}

// shade fills the polygon of some nodes.
type shade struct {
	nodes  []int
	colour scene.Color
}

// wedge fills the angle at a vertex that opens clockwise from one neighbour to another.
type wedge struct {
	vertex, from, to int
	colour           scene.Color
}

// wedgeWidth is how far a wedge sticks out of its vertex.
const wedgeWidth = 5

// maxLabelled is the number of vertices beyond which labels are not even tried.
const maxLabelled = 400

// maxLabel is the number of characters that a vertex shows.
const maxLabel = 32

func (p *painter) vertexLabel(g *graph.Graph, v int) scene.Text {
	if p.NoLabels || g.N() > maxLabelled {
		return scene.Text{}
	}
	return p.plain(clip(g.Label(v), maxLabel), labelSize)
}

// newDiagram returns the plain picture of a graph, for the caller to restyle and add to.
func (p *painter) newDiagram(g *graph.Graph, l *layout.Layout) *diagram {
	d := &diagram{painter: p, g: g, layout: l, nodes: make([]node, g.N()), links: make([]link, g.M()), faces: map[int]int{}}
	d.fact = func(v int) string { return fmt.Sprint("degree ", g.Degree(v)) }
	for v := range d.nodes {
		label := p.vertexLabel(g, v)
		d.nodes[v] = node{at: onScreen(l.Position(v)), shape: vertexBlob(label), style: p.vertexStyle(v), label: label, ink: p.ink}
		if p.NoLabels {
			d.nodes[v].shape = disc(5)
		}
	}
	for _, v := range p.Highlight {
		d.nodes[v].glow = p.glow
	}
	for e := range d.links {
		d.links[e] = link{from: g.Tail(2 * e), to: g.Head(2 * e), style: stroke(p.ink.Mix(p.background, 18), 1.4)}
	}
	return d
}

func onScreen(p layout.Point) geom.Point { return geom.Pt(p.X, -p.Y) }

func (d *diagram) styleEdges(style scene.Style) {
	for e := range d.g.M() {
		d.links[e].style = style
	}
}

func (d *diagram) centre(i int, scale float64) geom.Point {
	return d.nodes[i].offset.Step(d.nodes[i].at, scale)
}

func (d *diagram) blob(i int, scale float64) blob { return d.nodes[i].shape.at(d.centre(i, scale)) }

func (d *diagram) bar(l link, scale float64) bar {
	return bar{d.centre(l.from, scale), d.centre(l.to, scale), geom.Half(l.style.Width) + geom.Mul(3, math.Abs(l.lane))}
}

// bounds holds the vertices at scale 1.
func (d *diagram) bounds() geom.Rect {
	points := make([]geom.Point, d.g.N())
	for v := range points {
		points[v] = d.nodes[v].at
	}
	return geom.Bounds(points...)
}

// extent returns the longer side of the layout at scale 1.
func (d *diagram) extent() float64 {
	if extent := d.bounds().Extent(); extent > 0 {
		return extent
	}
	return 1
}

// comfortableScale gives each vertex some area, and a typical edge some length, even where less would not overlap.
func (d *diagram) comfortableScale() float64 {
	perVertex := 74 + d.roomier
	if !d.Small {
		perVertex += 26
	}
	scale := geom.Mul(perVertex, math.Sqrt(float64(d.g.N()))) / d.extent()
	if d.g.M() > 0 {
		lengths := make([]float64, d.g.M())
		for e := range lengths {
			lengths[e] = d.nodes[d.g.Tail(2*e)].at.Dist(d.nodes[d.g.Head(2*e)].at)
		}
		slices.Sort(lengths)
		scale = max(scale, min(52/lengths[len(lengths)/2], 700/d.extent()))
	}
	return min(scale, geom.Mul(0.6, d.maxExtent())/d.extent())
}

// fit returns the least scale, from the given one on, at which nothing overlaps, and where the tags then go.
// The scale is 0 if the medium has no room for that.
func (d *diagram) fit(scale float64) (float64, []placedTag) {
	const (
		nodeGap = 6
		lineGap = 3.5
		growth  = 1.04
	)
	if d.g.N() > maxLabelled || d.g.M() > 4*maxLabelled {
		return 0, nil
	}
	limit := d.maxExtent() / d.extent()
	scale = max(scale, d.comfortableScale())
	// What is apart stays apart as the scale grows, so one pass will do.
	growWhile := func(tight func() bool) {
		for scale <= limit && tight() {
			scale = geom.Mul(scale, growth)
		}
	}
	for i := range d.nodes {
		for j := range i {
			growWhile(func() bool { return d.blob(i, scale).gap(d.blob(j, scale)) < nodeGap })
		}
	}
	for _, l := range d.links {
		if l.style.Stroke == 0 {
			continue
		}
		length := 11.0
		if l.arrow {
			length = 17
		}
		growWhile(func() bool { return d.blob(l.from, scale).gap(d.blob(l.to, scale)) < length })
		for i := range d.nodes {
			if i != l.from && i != l.to && !d.runsThrough(l, i) {
				growWhile(func() bool { return d.bar(l, scale).gapWithin(d.blob(i, scale), lineGap) < lineGap })
			}
		}
	}
	for ; scale <= limit; scale = geom.Mul(scale, growth*growth) {
		if tags, ok := d.placeTags(scale); ok {
			return scale, tags
		}
	}
	return 0, nil
}

// runsThrough reports whether the user has put a vertex on an edge, which no size mends.
func (d *diagram) runsThrough(l link, i int) bool {
	from, to := d.nodes[l.from].at, d.nodes[l.to].at
	return d.Positions != nil && i < d.g.N() && d.nodes[i].at.DistToSegment(from, to) < geom.Mul(0.01, from.Dist(to))
}

// paint draws diagrams of one graph at one scale: the least that suits them all.
func paint(diagrams ...*diagram) []*panel {
	scale := 0.0
	tags := make([][]placedTag, len(diagrams))
	for i, agreed := 0, 0; agreed < len(diagrams); i = (i + 1) % len(diagrams) {
		needed, placed := diagrams[i].fit(scale)
		if needed == 0 {
			scale = 0
			break
		}
		if needed > scale {
			scale, agreed = needed, 0
		}
		tags[i] = placed
		agreed++
	}
	panels := make([]*panel, len(diagrams))
	for i, d := range diagrams {
		if scale == 0 {
			panels[i] = d.sketch()
		} else {
			panels[i] = d.draw(scale, 1, tags[i], true)
		}
	}
	frame := panels[0].Bounds()
	for _, out := range panels {
		frame = frame.Union(out.Bounds())
	}
	for _, out := range panels {
		out.frame = frame
	}
	return panels
}

// sketch draws a diagram that has no room for labels, with dots and lines as fine as its density asks.
func (d *diagram) sketch() *panel {
	root := math.Sqrt(float64(d.g.N()))
	extent := min(max(geom.Mul(50, root), 700), geom.Mul(0.6, d.maxExtent()))
	zoom := min(max(extent/root/90, 0.16), 0.7)
	for i := range d.nodes {
		n := &d.nodes[i]
		n.label, n.shape, n.offset = scene.Text{}, disc(geom.Mul(5.5, zoom)), n.offset.Scale(zoom)
		if n.style.Fill != d.background {
			n.style.Fill = n.style.Stroke
		}
		if i >= d.g.N() {
			n.shape = rectangle(geom.Mul(3, zoom), geom.Mul(3, zoom))
		}
	}
	out := d.draw(extent/d.extent(), zoom, nil, false)
	out.notes = d.lostLabels()
	return out
}

func (d *diagram) draw(scale, zoom float64, tags []placedTag, detailed bool) *panel {
	out := &panel{keys: d.keys, caption: d.title}
	s := &out.Scene
	for slack := geom.Mul(d.layout.Slack(), scale); slack > 0 && slack < 2/math.Pow10(s.Decimals); {
		s.Decimals++
	}
	for _, sh := range d.shades {
		points := make([]geom.Point, len(sh.nodes))
		for i, n := range sh.nodes {
			points[i] = d.centre(n, scale)
		}
		s.Polygon(fill(sh.colour), points...)
	}
	for _, e := range d.Edges {
		d.links[e].glow = d.glow
	}
	if detailed {
		out.keys = slices.Concat(d.keys, d.tagKeys)
		for _, w := range d.wedges {
			d.drawWedge(s, w, scale)
		}
		corner := d.bounds().Min.Scale(scale).Sub(geom.Pt(14, 0))
		for v := range d.g.N() {
			d.hover(s, d.g, v, d.centre(v, scale), corner, d.fact(v), func(c scene.Color) { d.blob(v, scale).grow(6).draw(s, fill(c)) })
		}
	}
	for _, l := range d.links {
		if l.glow != 0 {
			s.Line(stroke(l.glow, l.style.Width+7), d.centre(l.from, scale), d.centre(l.to, scale))
		}
	}
	for i, n := range d.nodes {
		if n.glow != 0 {
			d.blob(i, scale).grow(4.5).draw(s, fill(n.glow))
		}
	}
	// Heavy lines go over light ones, and lines of one style stay together, which keeps files small.
	links := slices.Clone(d.links)
	slices.SortStableFunc(links, func(a, b link) int { return int(geom.Mul(100, a.style.Width-b.style.Width)) })
	var heads scene.Scene
	for _, l := range links {
		if l.style.Stroke != 0 {
			d.drawLink(s, &heads, l, scale, zoom)
		}
	}
	s.Place(&heads, geom.Point{})
	for i, n := range d.nodes {
		n.style.Width = geom.Mul(n.style.Width, zoom)
		if n.style.Fill == n.style.Stroke {
			n.style = fill(n.style.Fill)
		}
		if n.style != (scene.Style{}) {
			d.blob(i, scale).draw(s, n.style)
		}
	}
	for i, n := range d.nodes {
		s.Label(n.ink, d.centre(i, scale), n.label)
	}
	for _, t := range tags {
		if t.leader != nil {
			s.Line(dotted(d.muted, 0.8), t.leader...)
		}
		t.draw(s, t.at)
	}
	return out
}

func (d *diagram) drawLink(s, heads *scene.Scene, l link, scale, zoom float64) {
	from, to := d.centre(l.from, scale), d.centre(l.to, scale)
	style := l.style
	if l.glow == 0 {
		style.Width, style.Dash, style.Gap = geom.Mul(style.Width, zoom), geom.Mul(style.Dash, zoom), geom.Mul(style.Gap, zoom)
	}
	if !l.arrow || zoom < 0.3 {
		s.Line(style, from, to)
		return
	}
	along := to.Sub(from).Unit()
	leave, arrive := along, along.Scale(-1)
	if l.lane != 0 { // within the cone from the vertex to the face's square, which no other line enters
		side, spread := along.Perp().Scale(l.lane), min(geom.Mul(7.5, zoom)/from.Dist(to), 0.3)
		if l.from < d.g.N() {
			leave, arrive = leave.Step(side, spread).Unit(), arrive.Step(side, l.berth).Unit()
		} else {
			leave, arrive = leave.Step(side, l.berth).Unit(), arrive.Step(side, spread).Unit()
		}
		from = from.Step(leave, d.nodes[l.from].shape.reach(leave)-geom.Half(zoom))
	}
	arrow(s, style, zoom, from, to.Step(arrive, d.nodes[l.to].shape.reach(arrive)+geom.Half(zoom)))
	last := len(s.Items) - 1
	heads.Items, s.Items = append(heads.Items, s.Items[last]), s.Items[:last]
}

// bisector returns the middle of the angle that opens clockwise on the screen from one unit vector to another.
func bisector(from, to geom.Point) geom.Point { return from.Sub(to).Perp().Unit() }

// toward returns the direction from one node to another.
func (d *diagram) toward(from, to int) geom.Point { return d.nodes[to].at.Sub(d.nodes[from].at).Unit() }

func (d *diagram) drawWedge(s *scene.Scene, w wedge, scale float64) {
	rim := []geom.Point{d.toward(w.vertex, w.from), d.toward(w.vertex, w.to)}
	for range 4 {
		for i := len(rim) - 1; i > 0; i-- {
			rim = slices.Insert(rim, i, bisector(rim[i-1], rim[i]))
		}
	}
	centre := d.centre(w.vertex, scale)
	for i, direction := range rim {
		rim[i] = centre.Step(direction, d.nodes[w.vertex].shape.reach(direction)+wedgeWidth)
	}
	s.Polygon(fill(w.colour), append(rim, centre)...)
}
