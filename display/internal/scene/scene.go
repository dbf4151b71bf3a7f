// Package scene holds a picture as a list of paths, boxes and texts, and writes it as SVG, PDF, PNG or TikZ.
//
// Lengths are CSS pixels, 96 to the inch, and the y axis points down. Colours are opaque, and lines have
// round ends and joins, so that the four formats look alike. All arithmetic follows package geom.
package scene

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"lamanbook/internal/geom"
)

// Color is an opaque colour. The zero value is no paint.
type Color uint32

// RGB returns the colour 0xRRGGBB.
func RGB(hex uint32) Color { return Color(hex | 0xff<<24) }

func (c Color) channels() (r, g, b uint8) { return uint8(c >> 16), uint8(c >> 8), uint8(c) }

// Mix returns c with a percentage of other in it.
func (c Color) Mix(other Color, percent uint32) Color {
	var hex uint32
	for shift := 0; shift < 24; shift += 8 {
		hex |= (uint32(c>>shift&0xff)*(100-percent) + uint32(other>>shift&0xff)*percent) / 100 << shift
	}
	return RGB(hex)
}

// String gives the colour as in CSS.
func (c Color) String() string {
	if c == 0 {
		return "none"
	}
	return fmt.Sprintf("#%06x", uint32(c)&0xffffff)
}

// Style says how to paint an item. A text has the Fill colour.
type Style struct {
	Fill, Stroke Color
	Width        float64 // of the stroke
	Dash, Gap    float64 // a solid line has no Gap
}

// Kind is the sort of an item.
type Kind uint8

// The kinds of items.
const (
	Line    Kind = iota // through Points
	Polygon             // through Points and back
	Box                 // from Points[0] to Points[1], with corners of the Radius
	Label               // Text, at Points[0] and centred on it vertically
)

// Item is one element of a picture.
type Item struct {
	Kind   Kind
	Points []geom.Point
	Style
	Radius float64
	Text   *Text
	// An item with a Hover key shows only in a live SVG, while the pointer is on a Target with that key.
	Hover  int
	Target bool
}

// Bounds returns a rectangle that holds the item.
func (it *Item) Bounds() geom.Rect {
	if it.Kind != Label {
		return geom.Bounds(it.Points...).Grow(geom.Half(it.Width))
	}
	along, across := it.Text.axes()
	start, height := it.Text.start(it.Points[0], it.Text.Room()), geom.Mul(it.Text.Size, 0.55)
	return geom.Bounds(start.Step(across, -height), start.Step(along, it.Text.Room()).Step(across, height))
}

// Scene is a picture. Later items cover earlier ones.
type Scene struct {
	Items []Item
	// Decimals is the precision that coordinates need, if that is more than two places.
	Decimals int

	// A finished scene has these too.
	Size       geom.Point
	Background Color
	Title      string // for readers who cannot see it
}

// Line adds a line through the points.
func (s *Scene) Line(style Style, points ...geom.Point) {
	s.Items = append(s.Items, Item{Kind: Line, Points: points, Style: style})
}

// Polygon adds a closed path.
func (s *Scene) Polygon(style Style, points ...geom.Point) {
	s.Items = append(s.Items, Item{Kind: Polygon, Points: points, Style: style})
}

// Box adds a rectangle with rounded corners.
func (s *Scene) Box(style Style, r geom.Rect, radius float64) {
	s.Items = append(s.Items, Item{Kind: Box, Points: []geom.Point{r.Min, r.Max}, Style: style, Radius: radius})
}

// Disc adds a circle.
func (s *Scene) Disc(style Style, centre geom.Point, radius float64) {
	s.Box(style, geom.Bounds(centre).Grow(radius), radius)
}

// Label adds a line of text.
func (s *Scene) Label(color Color, at geom.Point, text Text) {
	if len(text.Spans) > 0 {
		s.Items = append(s.Items, Item{Kind: Label, Points: []geom.Point{at}, Style: Style{Fill: color}, Text: &text})
	}
}

// OnHover gives the items that draw adds a Hover key.
func (s *Scene) OnHover(key int, target bool, draw func()) {
	first := len(s.Items)
	draw()
	for i := first; i < len(s.Items); i++ {
		s.Items[i].Hover, s.Items[i].Target = key, target
	}
}

// MaxHover returns the largest Hover key.
func (s *Scene) MaxHover() (key int) {
	for i := range s.Items {
		key = max(key, s.Items[i].Hover)
	}
	return key
}

// Bounds returns a rectangle that holds what is always visible.
func (s *Scene) Bounds() geom.Rect {
	var all geom.Rect
	first := true
	for it := range s.visible {
		if first {
			all, first = it.Bounds(), false
		}
		all = all.Union(it.Bounds())
	}
	return all
}

func (s *Scene) visible(yield func(*Item) bool) {
	for i := range s.Items {
		if s.Items[i].Hover == 0 && !yield(&s.Items[i]) {
			return
		}
	}
}

// Place adds the items of another scene, moved by an offset.
func (s *Scene) Place(other *Scene, offset geom.Point) {
	s.Decimals = max(s.Decimals, other.Decimals)
	s.Items = slices.Grow(s.Items, len(other.Items))
	for _, it := range other.Items {
		it.Points = slices.Clone(it.Points)
		for i, p := range it.Points {
			it.Points[i] = p.Add(offset)
		}
		s.Items = append(s.Items, it)
	}
}

// Finish returns the scene on a page of whole pixels that holds it with a margin.
func (s *Scene) Finish(margin float64, background Color, title string) *Scene {
	box := s.Bounds().Grow(margin)
	corner := geom.Pt(math.Floor(box.Min.X), math.Floor(box.Min.Y))
	page := &Scene{Size: geom.Pt(math.Ceil(box.Max.X), math.Ceil(box.Max.Y)).Sub(corner), Background: background, Title: title}
	page.Place(s, corner.Scale(-1))
	return page
}

func (s *Scene) decimals() int { return max(s.Decimals, 2) }

// number writes x without needless zeros.
func number(x float64, decimals int) string {
	scale := math.Pow10(decimals)
	if x = math.Round(x*scale) / scale; x == 0 {
		return "0"
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// isDisc reports whether a Box is a circle.
func (it *Item) isDisc() bool {
	return it.Radius > 0 && math.Abs(it.rect().Extent()-geom.Mul(2, it.Radius)) < 1e-6
}

func (it *Item) rect() geom.Rect { return geom.Rect{Min: it.Points[0], Max: it.Points[1]} }

// cornerArcs calls arc for each rounded corner of r in turn, with its centre and the radius to where it starts.
// The arc ends at the radius's Perp.
func cornerArcs(r geom.Rect, radius float64, arc func(centre, from geom.Point)) {
	from := geom.Pt(-radius, 0)
	for _, centre := range r.Grow(-radius).Corners() {
		arc(centre, from)
		from = from.Perp()
	}
}
