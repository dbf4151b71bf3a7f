package picture

import (
	"math"
	"slices"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
)

// blob is the room that a vertex, a face or a text takes: the points within a radius of a rectangle.
type blob struct {
	core   geom.Rect
	radius float64
}

func disc(radius float64) blob { return blob{radius: radius} }

func rectangle(halfWidth, halfHeight float64) blob {
	return blob{core: geom.Rect{Min: geom.Pt(-halfWidth, -halfHeight), Max: geom.Pt(halfWidth, halfHeight)}}
}

// textBlob holds a line of digits and capitals.
func textBlob(t scene.Text) blob { return rectangle(geom.Half(t.Room()), geom.Mul(t.Size, 0.42)) }

// vertexRadius is that of a vertex with its label inside.
const vertexRadius = 9.5

// vertexBlob is a disc for a label of up to two digits, and stretches for a longer one.
func vertexBlob(label scene.Text) blob {
	if label.Width() <= 12.5 {
		return disc(vertexRadius)
	}
	return rectangle(geom.Half(label.Room())-5, 0).grow(vertexRadius)
}

func (b blob) at(p geom.Point) blob {
	return blob{geom.Rect{Min: b.core.Min.Add(p), Max: b.core.Max.Add(p)}, b.radius}
}

func (b blob) bounds() geom.Rect { return b.core.Grow(b.radius) }

func (b blob) draw(s *scene.Scene, style scene.Style) { s.Box(style, b.bounds(), b.radius) }

func (b blob) grow(by float64) blob { return blob{b.core, b.radius + by} }

// gap returns the distance between two blobs, which is not positive if they meet.
func (b blob) gap(c blob) float64 {
	apart := geom.Pt(max(b.core.Min.X-c.core.Max.X, c.core.Min.X-b.core.Max.X, 0), max(b.core.Min.Y-c.core.Max.Y, c.core.Min.Y-b.core.Max.Y, 0))
	return apart.Len() - b.radius - c.radius
}

// reach returns how far a blob around the origin extends in a direction.
func (b blob) reach(direction geom.Point) float64 {
	if b.core == (geom.Rect{}) {
		return b.radius
	}
	low, high := 0.0, b.bounds().Max.Len()
	for range 12 {
		if middle := geom.Half(low + high); b.gap(blob{}.at(direction.Scale(middle))) > 0 {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// bar is the room that a line takes.
type bar struct {
	from, to geom.Point
	radius   float64
}

// gapWithin returns the distance from a bar to a blob if that is below the limit, and else at least the limit.
func (r bar) gapWithin(b blob, limit float64) float64 {
	if !b.bounds().Grow(limit + r.radius).Meets(geom.Bounds(r.from, r.to)) {
		return limit
	}
	least := r.from.Dist(b.core.Min)
	if b.core.Min == b.core.Max {
		least = b.core.Min.DistToSegment(r.from, r.to)
	} else if b.core.Meets(geom.Bounds(r.from)) {
		least = 0
	} else {
		corners := b.core.Corners()
		for i, corner := range corners {
			least = min(least, geom.SegmentDist(corner, corners[(i+1)%4], r.from, r.to))
		}
	}
	return least - b.radius - r.radius
}

// room is what has been placed so far.
type room struct {
	blobs []blob
	bars  []bar
}

// near returns the part of the room that reaches into a rectangle.
func (r *room) near(area geom.Rect) *room {
	return &room{
		slices.DeleteFunc(slices.Clone(r.blobs), func(b blob) bool { return !area.Meets(b.bounds()) }),
		slices.DeleteFunc(slices.Clone(r.bars), func(b bar) bool { return !area.Meets(geom.Bounds(b.from, b.to).Grow(b.radius)) }),
	}
}

// gap returns the free distance around b, counted up to the limit.
func (r *room) gap(b blob, limit float64) float64 {
	for _, other := range r.blobs {
		limit = math.Min(limit, b.gap(other))
	}
	for _, line := range r.bars {
		if limit <= 0 {
			break
		}
		limit = math.Min(limit, line.gapWithin(b, limit))
	}
	return limit
}

// crossed reports whether a line separates a from b.
func (r *room) crossed(a, b geom.Point) bool {
	return slices.ContainsFunc(r.bars, func(line bar) bool { return geom.Crosses(a, b, line.from, line.to) })
}

// blocks reports whether a line would touch a blob.
func (r *room) blocks(line bar) bool {
	return slices.ContainsFunc(r.blobs, func(b blob) bool { return line.gapWithin(b, 1) <= 0 })
}
