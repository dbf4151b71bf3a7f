package picture

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/lcontact"
)

// shapeSet is L's on a grid, valid or not.
type shapeSet struct {
	g        *graph.Graph // for the labels; may be nil
	shapes   []lcontact.Shape
	contacts []lcontact.Contact
	fault    *lcontact.Fault
	caption  string
}

func drawingOf(d *lcontact.Drawing) shapeSet {
	set := shapeSet{g: d.Graph(), shapes: d.Shapes(), contacts: make([]lcontact.Contact, d.Graph().M())}
	for e := range set.contacts {
		set.contacts[e] = d.Contact(e)
	}
	return set
}

func reportOf(r *lcontact.Report) shapeSet {
	set := shapeSet{shapes: r.Shapes(), contacts: r.Contacts(), caption: r.String()}
	if errors.As(r.Fault(), &set.fault) {
		set.g = set.fault.Graph
	}
	return set
}

func faultOf(f *lcontact.Fault) shapeSet {
	return shapeSet{g: f.Graph, shapes: f.Shapes, contacts: lcontact.CheckDegenerate(f.Shapes).Contacts(), fault: f}
}

// numbered returns a graph that labels n shapes by their numbers.
func numbered(n int) *graph.Graph {
	g, _ := graph.New(n, nil) // cannot fail: there are no edges
	return g
}

func shapeFact(s lcontact.Shape) string {
	if s.IsDegenerate() {
		return fmt.Sprintf("segment from (%d, %d) to (%d, %d)", s.X, s.Y, s.HX, s.VY)
	}
	return fmt.Sprintf("type %v, bend (%d, %d)", s.Type(), s.X, s.Y)
}

// gridAxis holds the lines of a grid in one direction.
type gridAxis struct {
	values []int
	unit   float64
	packed bool // it leaves out unused lines
}

// newGridAxis returns all whole numbers in the range of the values or, if most would go unused, just the values.
// Either way their order, and so every contact, is kept.
func newGridAxis(values []int) gridAxis {
	slices.Sort(values)
	values = slices.Compact(values)
	low, high := values[0], values[len(values)-1]
	if span := uint(high - low); span > 24 && span > uint(2*len(values)) {
		return gridAxis{values: values, packed: true}
	}
	all := make([]int, high-low+1)
	for i := range all {
		all[i] = low + i
	}
	return gridAxis{values: all}
}

func (a *gridAxis) index(value int) int {
	i, _ := slices.BinarySearch(a.values, value)
	return i
}

func (a *gridAxis) offset(index int) float64 { return geom.Mul(float64(index), a.unit) }

func (a *gridAxis) length() float64 { return a.offset(len(a.values) - 1) }

// ticks returns the indices of the lines that get a number, at least a distance apart.
func (a *gridAxis) ticks(distance float64) (indices []int) {
	step := max(int(niceStep(distance/a.unit)), 1)
	for i, value := range a.values {
		if a.packed {
			value = i
		}
		if value%step == 0 {
			indices = append(indices, i)
		}
	}
	return indices
}

// board is the grid of an L-contact drawing.
type board struct {
	*painter
	shapeSet
	x, y gridAxis
	zoom float64 // of lines and marks
}

func (b *board) point(x, y int) geom.Point {
	return geom.Pt(b.x.offset(b.x.index(x)), -b.y.offset(b.y.index(y)))
}

func (b *board) path(s lcontact.Shape) []geom.Point {
	return slices.Compact([]geom.Point{b.point(s.HX, s.Y), b.point(s.X, s.Y), b.point(s.X, s.VY), b.point(s.X, s.VY)})
}

func (b *board) drawShape(s *scene.Scene, v int, style scene.Style) {
	if path := b.path(b.shapeSet.shapes[v]); len(path) > 1 {
		s.Line(style, path...)
	} else {
		s.Disc(fill(style.Stroke), path[0], geom.Half(style.Width)+1)
	}
}

// shapes draws L's, about as high as wanted if the labels allow it.
func (p *painter) shapes(set shapeSet, height float64) (*panel, error) {
	if err := p.admit(len(set.shapes), len(set.contacts)); err != nil {
		return nil, err
	}
	out := &panel{caption: set.caption}
	if len(set.shapes) == 0 {
		out.caption = "No shapes."
		return out, nil
	}
	if set.g == nil || set.g.N() != len(set.shapes) {
		set.g = numbered(len(set.shapes))
	}
	var xs, ys []int
	for _, s := range set.shapes {
		xs, ys = append(xs, s.X, s.HX), append(ys, s.Y, s.VY)
	}
	if set.fault != nil {
		xs, ys = append(xs, set.fault.X), append(ys, set.fault.Y)
	}
	b := &board{painter: p, shapeSet: set, x: newGridAxis(xs), y: newGridAxis(ys)}
	labelled := b.chooseUnits(height)
	if !labelled {
		out.notes = p.lostLabels()
	}
	if b.x.packed || b.y.packed {
		out.notes = append(out.notes, "Not to scale: unused grid lines are left out.")
	}
	for b.y.unit < 10/math.Pow10(out.Decimals) {
		out.Decimals++
	}
	b.drawGrid(&out.Scene)
	b.drawShapes(out, labelled)
	return out, nil
}

// chooseUnits sizes the cells, and reports whether each can hold a label.
func (b *board) chooseUnits(height float64) (labelled bool) {
	const cell = 2*vertexRadius + 7
	lines := float64(max(len(b.x.values), len(b.y.values), 2) - 1)
	b.y.unit = min(max(math.Floor(height/lines), cell), 64)
	b.x.unit = b.y.unit
	for v := range min(b.g.N(), maxLabelled) {
		b.x.unit = max(b.x.unit, math.Ceil(vertexBlob(b.vertexLabel(b.g, v)).bounds().Size().X)+7)
	}
	labelled = !b.NoLabels && max(b.x.length(), b.y.length()) <= b.maxExtent()
	if !labelled {
		b.y.unit = min(b.y.unit, max(height, geom.Mul(0.6, b.maxExtent()))/lines)
		b.x.unit = b.y.unit
	}
	b.zoom = min(max(b.y.unit/14, 0.2), 1)
	return labelled
}

func (b *board) drawGrid(s *scene.Scene) {
	margin := min(geom.Half(b.y.unit), 12) + 2
	lines := stroke(b.grid, 1)
	for _, i := range b.x.ticks(8) {
		s.Line(lines, geom.Pt(b.x.offset(i), margin), geom.Pt(b.x.offset(i), -b.y.length()-margin))
	}
	for _, i := range b.y.ticks(8) {
		s.Line(lines, geom.Pt(-margin, -b.y.offset(i)), geom.Pt(b.x.length()+margin, -b.y.offset(i)))
	}
	number := func(value int) scene.Text { return b.plain(minus(strconv.Itoa(value)), smallSize) }
	widest := max(number(b.x.values[0]).Width(), number(b.x.values[len(b.x.values)-1]).Width())
	for _, i := range b.x.ticks(widest + 8) {
		s.Label(b.muted, geom.Pt(b.x.offset(i), margin+9), number(b.x.values[i]))
	}
	for _, i := range b.y.ticks(18) {
		s.Label(b.muted, geom.Pt(-margin-4, -b.y.offset(i)), number(b.y.values[i]).At(scene.End))
	}
}

func (b *board) drawShapes(out *panel, labelled bool) {
	s, shapes := &out.Scene, b.shapeSet.shapes
	width := geom.Mul(3.2, b.zoom)
	var labels []geom.Point
	if labelled {
		labels = b.placeLabels()
		for v, at := range labels {
			b.hover(s, b.g, v, at, geom.Point{}, shapeFact(shapes[v]), func(c scene.Color) {
				b.drawShape(s, v, stroke(c, 13))
				vertexBlob(b.vertexLabel(b.g, v)).at(at).grow(4).draw(s, fill(c))
			})
		}
	}
	glowing := b.Highlight
	if b.fault != nil {
		glowing = append(slices.Clone(glowing), b.fault.Vertices...)
	}
	for _, v := range glowing {
		b.drawShape(s, v, stroke(b.glow, width+8))
	}
	for _, e := range b.Edges {
		s.Disc(fill(b.glow), b.point(b.contacts[e].X, b.contacts[e].Y), 10)
	}
	for v := range shapes {
		b.drawShape(s, v, stroke(b.vertexColor(v), width))
	}
	if b.y.unit >= 8 && len(b.contacts) > 0 {
		b.drawContacts(out)
	}
	for v, at := range labels {
		vertexBlob(b.vertexLabel(b.g, v)).at(at).grow(-0.7).draw(s, b.vertexStyle(v))
	}
	for v, at := range labels {
		s.Label(b.ink, at, b.vertexLabel(b.g, v))
	}
	if b.fault != nil {
		ring := stroke(b.ink, 1.8)
		s.Disc(ring, b.point(b.fault.X, b.fault.Y), 8)
		out.keys = append(out.keys, b.boxKey("place of the fault", ring, 5.5, 5.5), b.lineKey("shape at fault", stroke(b.glow, 8)))
	}
}

// drawContacts marks a red contact with a dot and a blue one with a ring.
func (b *board) drawContacts(out *panel) {
	red, blue := fill(b.red), scene.Style{Fill: b.background, Stroke: b.blue, Width: geom.Mul(1.4, b.zoom)}
	for _, horizontal := range []bool{true, false} {
		for _, c := range b.contacts {
			switch {
			case c.Horizontal != horizontal:
			case horizontal:
				out.Disc(red, b.point(c.X, c.Y), geom.Mul(3.9, b.zoom))
			default:
				out.Disc(blue, b.point(c.X, c.Y), geom.Mul(3.2, b.zoom))
			}
		}
	}
	out.keys = append(out.keys, b.boxKey("red contact", red, 3.9, 3.9), b.boxKey("blue contact", blue, 3.2, 3.2))
}

// placeLabels gives each L a cell of its own, since no line enters a cell: the one in its right angle,
// or else the first free one along its legs.
func (b *board) placeLabels() []geom.Point {
	type cell struct{ x, y int }
	type spot struct{ corner, toward cell }
	taken := map[cell]bool{}
	labels := make([]geom.Point, len(b.shapeSet.shapes))
	for v, s := range b.shapeSet.shapes {
		bend, end := cell{b.x.index(s.X), b.y.index(s.Y)}, cell{b.x.index(s.HX), b.y.index(s.VY)}
		right, up := 1, 1
		if end.x < bend.x {
			right = -1
		}
		if end.y < bend.y {
			up = -1
		}
		spots := []spot{{bend, cell{right, up}}, {bend, cell{right, -up}}, {bend, cell{-right, up}}, {bend, cell{-right, -up}}}
		for x := bend.x; x != end.x; x += right {
			spots = append(spots, spot{cell{x, bend.y}, cell{right, up}}, spot{cell{x, bend.y}, cell{right, -up}})
		}
		for y := bend.y; y != end.y; y += up {
			spots = append(spots, spot{cell{bend.x, y}, cell{right, up}}, spot{cell{bend.x, y}, cell{-right, up}})
		}
		cellOf := func(at spot) cell { return cell{2*at.corner.x + at.toward.x, 2*at.corner.y + at.toward.y} }
		at := spots[max(slices.IndexFunc(spots, func(at spot) bool { return !taken[cellOf(at)] }), 0)]
		taken[cellOf(at)] = true
		half := vertexBlob(b.vertexLabel(b.g, v)).grow(3.5).bounds().Max
		labels[v] = geom.Pt(b.x.offset(at.corner.x)+geom.Mul(float64(at.toward.x), half.X), -b.y.offset(at.corner.y)-geom.Mul(float64(at.toward.y), half.Y))
	}
	return labels
}
