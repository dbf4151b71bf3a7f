package scene

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"slices"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/vector"

	"lamanbook/internal/geom"
)

// PNG returns the scene as a PNG file with zoom image pixels to each of the scene's.
func (s *Scene) PNG(zoom float64) ([]byte, error) {
	size := s.Size.Scale(zoom)
	r := raster{image: image.NewRGBA(image.Rect(0, 0, max(int(size.X), 1), max(int(size.Y), 1))), zoom: zoom}
	draw.Draw(r.image, r.image.Rect, uniform(s.Background), image.Point{}, draw.Src)
	for it := range s.visible {
		r.item(it)
	}
	var file bytes.Buffer
	err := png.Encode(&file, r.image)
	return file.Bytes(), err
}

func uniform(c Color) *image.Uniform {
	r, g, b := c.channels()
	return image.NewUniform(color.RGBA{r, g, b, 0xff})
}

// raster collects outlines, and paints their inside. Outlines that turn the same way add up, and others cut holes.
type raster struct {
	image   *image.RGBA
	zoom    float64
	sides   [][2]geom.Point
	filler  vector.Rasterizer
	scratch sfnt.Buffer
}

func (r *raster) item(it *Item) {
	points := it.Points
	switch it.Kind {
	case Label:
		it.Text.eachSpan(points[0], func(span Span, origin geom.Point) { r.span(it.Text, span, origin) })
		r.paint(it.Fill)
		return
	case Box:
		points = r.rounded(it.rect(), it.Radius)
	}
	if it.Fill != 0 {
		r.outline(points...)
		r.paint(it.Fill)
	}
	if it.Stroke == 0 {
		return
	}
	half := geom.Half(it.Width)
	switch {
	case it.Kind == Box && it.Gap == 0 && it.Radius >= half:
		hole := r.rounded(it.rect().Grow(-half), it.Radius-half)
		slices.Reverse(hole)
		r.outline(hole...)
		r.outline(r.rounded(it.rect().Grow(half), it.Radius+half)...)
	case it.Kind == Line:
		r.stroke(points, it.Style)
	default:
		r.stroke(append(slices.Clip(points), points[0]), it.Style)
	}
	r.paint(it.Stroke)
}

// arc appends a quarter circle, in pieces short enough to look round.
func (r *raster) arc(points []geom.Point, centre, from geom.Point) []geom.Point {
	pieces := 1 + int(geom.Mul(2, math.Sqrt(geom.Mul(from.Len(), r.zoom))))
	for i := range pieces + 1 {
		t := float64(i) / float64(pieces)
		points = append(points, centre.Add(from.Turn(geom.Pt(1-geom.Mul(t, t), geom.Mul(2, t)).Unit())))
	}
	return points
}

func (r *raster) rounded(box geom.Rect, radius float64) (points []geom.Point) {
	cornerArcs(box, radius, func(centre, from geom.Point) { points = r.arc(points, centre, from) })
	return points
}

func (r *raster) stroke(points []geom.Point, style Style) {
	piece := func(a, b geom.Point) {
		from := b.Sub(a).Unit().Perp().Scale(geom.Half(style.Width))
		var around []geom.Point
		for _, centre := range [...]geom.Point{a, a, b, b} {
			around, from = r.arc(around, centre, from), from.Perp()
		}
		r.outline(around...)
	}
	start := 0.0 // of the current dash, along the current segment
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		if style.Gap == 0 {
			piece(a, b)
			continue
		}
		length, along := a.Dist(b), b.Sub(a).Unit()
		for ; start < length; start += style.Dash + style.Gap {
			piece(a.Step(along, max(start, 0)), a.Step(along, min(start+style.Dash, length)))
			if start+style.Dash > length {
				break
			}
		}
		start -= length
	}
}

func (r *raster) span(t *Text, span Span, origin geom.Point) {
	const pieces = 6 // of a curve
	along, _ := t.axes()
	em := along.Scale(t.sizeOf(span))
	for _, character := range span.Text {
		index, width := glyph(span.font(), character)
		segments, _ := span.font().LoadGlyph(&r.scratch, index, unitsPerEm, nil) // the fonts are ours, and load
		var contour []geom.Point
		for _, segment := range segments {
			point := func(i int) geom.Point {
				return origin.Step(geom.Pt(float64(segment.Args[i].X), float64(segment.Args[i].Y)).Turn(em), 1/float64(unitsPerEm))
			}
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				r.outline(contour...)
				contour = append(contour[:0], point(0))
			case sfnt.SegmentOpLineTo:
				contour = append(contour, point(0))
			default: // TrueType's curves are quadratic
				from, control, to := contour[len(contour)-1], point(0), point(1)
				for i := 1.0; i <= pieces; i++ {
					contour = append(contour, from.Toward(control, i/pieces).Toward(control.Toward(to, i/pieces), i/pieces))
				}
			}
		}
		r.outline(contour...)
		origin = origin.Step(em, width)
	}
}

func (r *raster) outline(points ...geom.Point) {
	for i, p := range points {
		if q := points[(i+1)%len(points)]; p.Y != q.Y { // a level side encloses nothing
			r.sides = append(r.sides, [2]geom.Point{p.Scale(r.zoom), q.Scale(r.zoom)})
		}
	}
}

// paint fills the outlines, in low tiles. A long diagonal then costs its length and not its square,
// and the rasterizer keeps to fixed-point numbers, which give the same pixels on every processor.
func (r *raster) paint(c Color) {
	const height, width = 16, 512
	top, bottom := math.Inf(1), math.Inf(-1)
	for _, side := range r.sides {
		top, bottom = min(top, side[0].Y, side[1].Y), max(bottom, side[0].Y, side[1].Y)
	}
	paint := uniform(c)
	var band [][2]geom.Point
	for y := math.Floor(max(top, 0)); y < min(bottom, float64(r.image.Rect.Max.Y)); y += height {
		band = band[:0]
		left, right := math.Inf(1), math.Inf(-1)
		for _, side := range r.sides {
			if a, b := clampY(side[0], side[1], y, y+height), clampY(side[1], side[0], y, y+height); a.Y != b.Y {
				band = append(band, [2]geom.Point{a, b})
				left, right = min(left, a.X, b.X), max(right, a.X, b.X)
			}
		}
		for x := math.Floor(max(left, 0)); x < right; x += width {
			tile := image.Rect(int(x), int(y), int(min(x+width, right+1)), int(min(y+height, bottom+1))).Intersect(r.image.Rect)
			if tile.Empty() {
				break
			}
			r.filler.Reset(tile.Dx(), tile.Dy())
			for _, side := range band {
				r.trace(side[0].Sub(geom.Pt(x, y)), side[1].Sub(geom.Pt(x, y)), float64(tile.Dx()))
			}
			r.filler.Draw(r.image, tile, paint, image.Point{})
		}
	}
	r.sides = r.sides[:0]
}

// clampY slides p along the line to q until its y lies between low and high.
func clampY(p, q geom.Point, low, high float64) geom.Point {
	y := min(max(p.Y, low), high)
	return geom.Pt(p.Toward(q, (y-p.Y)/(q.Y-p.Y)).X, y)
}

// trace gives the rasterizer a side, with the parts beyond the tile's left and right pressed onto its borders.
func (r *raster) trace(a, b geom.Point, width float64) {
	enter, leave := 0.0, 1.0
	if a.X != b.X {
		first, second := a.X/(a.X-b.X), (a.X-width)/(a.X-b.X)
		enter, leave = min(max(min(first, second), 0), 1), min(max(first, second, 0), 1)
	}
	r.filler.MoveTo(float32(min(max(a.X, 0), width)), float32(a.Y))
	for _, p := range [...]geom.Point{a.Toward(b, enter), a.Toward(b, leave), b} {
		r.filler.LineTo(float32(min(max(p.X, 0), width)), float32(p.Y))
	}
}
