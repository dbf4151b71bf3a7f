// Package geom is plane geometry that gives the same bits on every machine.
//
// Go may fuse a product with a sum, and does on arm64, which changes the rounding. Every product here
// passes through [Mul], which forbids that, and callers do the same. Of package math only exact functions
// such as Sqrt and Round are safe: Sin, Log and Hypot differ between processors.
package geom

import "math"

// Mul returns a·b rounded, so that it is never fused with a later sum.
func Mul(a, b float64) float64 { return float64(a * b) }

// Half returns x/2, which the compiler would otherwise turn into a product that it may fuse.
func Half(x float64) float64 { return Mul(x, 0.5) }

// Point is a point or a vector.
type Point struct{ X, Y float64 }

// Pt returns the point (x, y).
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p+q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p−q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale returns k·p.
func (p Point) Scale(k float64) Point { return Point{Mul(p.X, k), Mul(p.Y, k)} }

// Step returns p + k·direction.
func (p Point) Step(direction Point, k float64) Point { return p.Add(direction.Scale(k)) }

// Toward returns the point that lies the fraction t of the way from p to q.
func (p Point) Toward(q Point, t float64) Point { return p.Step(q.Sub(p), t) }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return Mul(p.X, q.X) + Mul(p.Y, q.Y) }

// Cross returns the determinant of p and q.
func (p Point) Cross(q Point) float64 { return Mul(p.X, q.Y) - Mul(p.Y, q.X) }

// Len returns the length of p.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Dist returns the distance from p to q.
func (p Point) Dist(q Point) float64 { return p.Sub(q).Len() }

// Perp returns p turned by a right angle, from the x axis towards the y axis.
func (p Point) Perp() Point { return Point{-p.Y, p.X} }

// Turn returns p turned by the angle of the unit vector u.
func (p Point) Turn(u Point) Point { return u.Scale(p.X).Step(u.Perp(), p.Y) }

// Unit returns p at length 1, or (1, 0) for the zero vector.
func (p Point) Unit() Point {
	length := p.Len()
	if length == 0 {
		return Point{1, 0}
	}
	return Point{p.X / length, p.Y / length}
}

// IsFinite reports whether neither coordinate is infinite or NaN.
func (p Point) IsFinite() bool {
	return math.Abs(p.X) <= math.MaxFloat64 && math.Abs(p.Y) <= math.MaxFloat64
}

// Direction returns the unit vector at an angle given in full turns.
func Direction(turns float64) Point {
	angle := Mul(turns-math.Round(turns), 2*math.Pi)
	sum, term := Point{}, Point{1, 0}
	for k := 1.0; k < 32; k++ { // the series of exp(i·angle)
		sum, term = sum.Add(term), term.Perp().Scale(angle/k)
	}
	return sum
}

// Log10 returns the decimal logarithm of a positive number.
func Log10(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	z := (fraction - 1) / (fraction + 1)
	sum, power := 0.0, z
	for k := 1.0; k < 40; k += 2 { // the series of artanh z
		sum, power = sum+power/k, Mul(power, Mul(z, z))
	}
	return (Mul(2, sum) + Mul(float64(exponent), math.Ln2)) / math.Ln10
}

// Exp10 returns 10 to the power x.
func Exp10(x float64) float64 {
	whole := math.Floor(x)
	sum, term := 0.0, 1.0
	for k := 1.0; k < 30; k++ {
		sum, term = sum+term, Mul(term, Mul(x-whole, math.Ln10)/k)
	}
	return Mul(sum, math.Pow10(int(whole)))
}

// Side returns +1 if a, b, c turn from the x axis towards the y axis, -1 if they turn the other way,
// and 0 if they lie on a line or so nearly so that rounding could hide the truth.
func Side(a, b, c Point) int {
	left, right := Mul(b.X-a.X, c.Y-a.Y), Mul(b.Y-a.Y, c.X-a.X)
	doubt := Mul(1e-15, math.Abs(left)+math.Abs(right))
	switch {
	case left-right > doubt:
		return 1
	case right-left > doubt:
		return -1
	}
	return 0
}

// DistToSegment returns the distance from p to the segment ab.
func (p Point) DistToSegment(a, b Point) float64 {
	along := b.Sub(a)
	t, square := p.Sub(a).Dot(along), along.Dot(along)
	switch {
	case t <= 0:
		return p.Dist(a)
	case t >= square:
		return p.Dist(b)
	}
	return math.Abs(along.Cross(p.Sub(a))) / math.Sqrt(square)
}

// Crosses reports whether the segments ab and cd cross at a point inside both.
func Crosses(a, b, c, d Point) bool {
	return Side(a, b, c)*Side(a, b, d) < 0 && Side(c, d, a)*Side(c, d, b) < 0
}

// SegmentDist returns the distance between the segments ab and cd.
func SegmentDist(a, b, c, d Point) float64 {
	if Crosses(a, b, c, d) {
		return 0
	}
	return min(a.DistToSegment(c, d), b.DistToSegment(c, d), c.DistToSegment(a, b), d.DistToSegment(a, b))
}

// Rect is an axis-parallel rectangle.
type Rect struct{ Min, Max Point }

// Bounds returns the smallest rectangle that holds the points, or the zero rectangle for none.
func Bounds(points ...Point) Rect {
	if len(points) == 0 {
		return Rect{}
	}
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = r.Union(Rect{p, p})
	}
	return r
}

// Union returns the smallest rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)}, Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)}}
}

// Grow returns r with a margin on every side.
func (r Rect) Grow(margin float64) Rect {
	return Rect{r.Min.Sub(Point{margin, margin}), r.Max.Add(Point{margin, margin})}
}

// Meets reports whether r and s share a point.
func (r Rect) Meets(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Size returns width and height.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Extent returns the longer side.
func (r Rect) Extent() float64 { return max(r.Size().X, r.Size().Y) }

// Centre returns the middle of r.
func (r Rect) Centre() Point { return r.Min.Toward(r.Max, 0.5) }

// Corners returns the four corners in order.
func (r Rect) Corners() []Point {
	return []Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}
