package lcontact

import (
	"fmt"
	"math"
	"slices"

	"lamanbook/lamanlib/graph"
)

// Point is a point of the plane.
type Point struct{ X, Y float64 }

// Rect is a closed axis-aligned rectangle.
type Rect struct{ MinX, MinY, MaxX, MaxY float64 }

// Area returns width times height.
func (r Rect) Area() float64 { return float64((r.MaxX - r.MinX) * (r.MaxY - r.MinY)) }

// intersect returns the common part. Its minimum exceeds its maximum where there is none.
func (r Rect) intersect(s Rect) Rect {
	return Rect{max(r.MinX, s.MinX), max(r.MinY, s.MinY), min(r.MaxX, s.MaxX), min(r.MaxY, s.MaxY)}
}

// FatShape is a fattened L: the union of two rectangles that overlap in the corner of the L.
// For a fattened segment both are the same rectangle.
type FatShape struct{ Horizontal, Vertical Rect }

// Area returns the area of the union.
func (s FatShape) Area() float64 {
	return s.Horizontal.Area() + s.Vertical.Area() - s.Horizontal.intersect(s.Vertical).Area()
}

// Outline returns the corners of the polygon, counterclockwise: six, or four for a rectangle.
func (s FatShape) Outline() []Point {
	h, v := s.Horizontal, s.Vertical
	// The corner of the L is at (x0, y0), the notch at (x1, y1), and the legs reach to x2 and y2.
	x0, x1, x2, y0, y1, y2 := v.MinX, v.MaxX, h.MaxX, h.MinY, h.MaxY, v.MaxY
	if h.MinX < v.MinX {
		x0, x1, x2 = v.MaxX, v.MinX, h.MinX
	}
	if v.MinY < h.MinY {
		y0, y1, y2 = h.MaxY, h.MinY, v.MinY
	}
	outline := []Point{{x0, y0}, {x2, y0}, {x2, y1}, {x1, y1}, {x1, y2}, {x0, y2}}
	if x1 == x2 || y1 == y2 {
		outline = []Point{{x0, y0}, {x2, y0}, {x2, y2}, {x0, y2}}
	}
	if (x2 < x0) != (y2 < y0) {
		slices.Reverse(outline)
	}
	return outline
}

// FatDrawing is a side-contact drawing that its checker has accepted: fattened L's with disjoint
// interiors, which share a piece of boundary exactly when their vertices are joined, and whose
// areas are proportional to the weights.
type FatDrawing struct {
	g       *graph.Graph
	shapes  []FatShape
	weights []float64
}

// maxThickness keeps fattened legs on neighbouring grid lines apart.
const maxThickness = 0.9

// Fatten thickens each L around its centre line until the areas are proportional to the weights,
// one positive number for each vertex. Weights too far apart for float64 to show are an error.
func (d *Drawing) Fatten(weights []float64) (*FatDrawing, error) {
	if err := checkWeights(d.g, weights); err != nil {
		return nil, err
	}
	touched := d.touchedByEnds()
	thickness := d.thicknesses(weights, touched)
	shapes := make([]FatShape, d.g.N())
	for v := range shapes {
		s := d.Shape(v)
		// reach returns where a leg that comes from the coordinate from stops: at the side of what it touches.
		reach := func(from, end, other int) float64 {
			if other < 0 {
				return float64(end)
			}
			return float64(end) - math.Copysign(thickness[other]/2, float64(end-from))
		}
		x, y, half := float64(s.X), float64(s.Y), thickness[v]/2
		hx, vy := reach(s.X, s.HX, touched[v][0]), reach(s.Y, s.VY, touched[v][1])
		switch {
		case s.VY == s.Y:
			x = reach(s.HX, s.X, touched[v][1])
			bar := Rect{min(x, hx), y - half, max(x, hx), y + half}
			shapes[v] = FatShape{bar, bar}
		case s.HX == s.X:
			y = reach(s.VY, s.Y, touched[v][0])
			bar := Rect{x - half, min(y, vy), x + half, max(y, vy)}
			shapes[v] = FatShape{bar, bar}
		default:
			shapes[v] = FatShape{
				Horizontal: Rect{min(x-half, hx), y - half, max(x+half, hx), y + half},
				Vertical:   Rect{x - half, min(y-half, vy), x + half, max(y+half, vy)},
			}
		}
	}
	fat, err := NewFatDrawing(d.g, shapes, weights)
	if err != nil {
		return nil, fmt.Errorf("float64 is too coarse for these weights and coordinates: %w", err)
	}
	return fat, nil
}

// touchedByEnds returns, for each vertex, the shapes that its ends (HX, Y) and (X, VY) touch, or -1.
func (d *Drawing) touchedByEnds() [][2]int {
	touched := slices.Repeat([][2]int{{-1, -1}}, d.g.N())
	for e := range d.g.M() {
		c := d.Contact(e)
		if s := d.Shape(c.From); c.X == s.HX && c.Y == s.Y {
			touched[c.From][0] = c.To
		} else {
			touched[c.From][1] = c.To
		}
	}
	return touched
}

// thicknesses solves thickness × length = scale × weight, where the centre line of an L loses half
// the thickness of each shape that it touches. Iterating from zero converges from below: the scale
// is chosen as if each loss were the largest possible, and is small enough to make the step a contraction.
func (d *Drawing) thicknesses(weights []float64, touched [][2]int) []float64 {
	length := make([]float64, len(weights))
	scale, heaviest := math.Inf(1), 0.0
	for _, weight := range weights {
		heaviest = max(heaviest, weight)
	}
	for v := range length {
		s := d.Shape(v)
		length[v] = math.Abs(float64(s.HX-s.X)) + math.Abs(float64(s.VY-s.Y))
		shortest := length[v] - maxThickness
		scale = min(scale, min(maxThickness, 0.8*shortest)*shortest/(weights[v]/heaviest))
	}
	thickness := make([]float64, len(weights))
	for changed := true; changed; {
		changed = false
		for v, ends := range touched {
			rest := length[v]
			for _, other := range ends {
				if other >= 0 {
					rest -= thickness[other] / 2
				}
			}
			if t := scale * (weights[v] / heaviest) / rest; t > thickness[v] {
				thickness[v], changed = t, true
			}
		}
	}
	return thickness
}

// Graph returns the graph that is drawn.
func (f *FatDrawing) Graph() *graph.Graph { return f.g }

// Shape returns the polygon of vertex v.
func (f *FatDrawing) Shape(v int) FatShape { return f.shapes[v] }

// Shapes returns the polygon of every vertex, in a new slice.
func (f *FatDrawing) Shapes() []FatShape { return slices.Clone(f.shapes) }

// Weights returns the weight of every vertex, in a new slice.
func (f *FatDrawing) Weights() []float64 { return slices.Clone(f.weights) }

// Validate runs the checker again.
func (f *FatDrawing) Validate() error {
	_, err := NewFatDrawing(f.g, f.shapes, f.weights)
	return err
}

// String lists the weight and area of each polygon.
func (f *FatDrawing) String() string {
	return fmt.Sprintf("fattened L-contact drawing (shapes: %d, side contacts: %d)", f.g.N(), f.g.M()) + listVertices(f.g.N(), func(v int) string {
		return fmt.Sprintf("%s: weight %g, area %.4g", f.g.Label(v), f.weights[v], f.shapes[v].Area())
	})
}
