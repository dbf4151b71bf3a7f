package layout

import (
	"math"
	"slices"

	"lamanbook/internal/geom"
)

// sideWeight is how much a short side counts against a low height. Two vertices need more room than a vertex and a line.
const sideWeight = 3

// tightness returns the sum of 1/h² over the heights of a counterclockwise triangle, plus sideWeight/s² for each side.
// For any other triangle it is +Inf.
func tightness(p, a, b geom.Point) float64 {
	u, v, w := a.Sub(p), b.Sub(p), b.Sub(a)
	area, uu, vv, ww := u.Cross(v), u.Dot(u), v.Dot(v), w.Dot(w)
	if area <= 0 {
		return math.Inf(1)
	}
	reciprocals := (geom.Mul(uu, vv) + geom.Mul(ww, uu+vv)) / geom.Mul(geom.Mul(uu, vv), ww)
	return (uu+vv+ww)/geom.Mul(area, area) + geom.Mul(sideWeight, reciprocals)
}

// crowding returns the total tightness, which spread lowers, and that of the tightest triangle.
func (m *mesh) crowding() (total, most float64) {
	for _, t := range m.triangles {
		tight := tightness(m.at[t[0]], m.at[t[1]], m.at[t[2]])
		total, most = total+tight, max(most, tight)
	}
	return total, most
}

func (m *mesh) crowdingAt(v int32, p geom.Point) (sum float64) {
	for _, c := range m.around(v) {
		sum += tightness(p, m.at[c.from], m.at[c.to])
	}
	return sum
}

// spread moves one vertex at a time to where there is less crowding. A flat triangle would make
// that infinite, so the drawing stays plane. It keeps the given symmetries, which the least crowding might break.
func (m *mesh) spread(symmetries []symmetry) {
	const (
		budget    = 8_000_000 // corners visited
		minSweeps = 4
		maxSweeps = 2000
		settled   = 1e-7 // relative gain of a sweep
	)
	inner := m.inner()
	overshoot, last := 1.8, math.Inf(1)
	if len(symmetries) > 0 {
		overshoot = 1 // or the moves and the averaging would swing against each other
	}
	sweeps := maxSweeps
	if m.n > small {
		sweeps = min(max(budget/len(m.corners), minSweeps), maxSweeps/8)
	}
	for range sweeps {
		total := 0.0
		for _, v := range inner {
			total += m.improve(v, overshoot)
		}
		if len(symmetries) > 0 {
			before := slices.Clone(m.at)
			if m.symmetrize(inner, symmetries); !m.isPlane() {
				m.at = before
			}
		}
		if math.Abs(last-total) <= geom.Mul(settled, total) {
			return
		}
		last = total
	}
}

// improve takes a Newton step at v, and returns the crowding there before it. The step overshoots
// where that still helps, which carries a change across the mesh in fewer sweeps.
func (m *mesh) improve(v int32, overshoot float64) float64 {
	p := m.at[v]
	var slope, row1, row2 geom.Point // the gradient, and the Hessian without its negative terms
	curve := func(direction geom.Point, weight float64) {
		row1, row2 = row1.Step(direction, geom.Mul(weight, direction.X)), row2.Step(direction, geom.Mul(weight, direction.Y))
	}
	before := 0.0
	for _, c := range m.around(v) {
		a, b := m.at[c.from].Sub(p), m.at[c.to].Sub(p)
		side := b.Sub(a)
		perArea, squares := 1/a.Cross(b), a.Dot(a)+b.Dot(b)+side.Dot(side)
		heights := geom.Mul(squares, geom.Mul(perArea, perArea))
		byArea := side.Perp().Scale(perArea)                // the gradient of log(area)
		rise := a.Add(b).Scale(-2/squares).Step(byArea, -2) // and that of log(heights)
		slope = slope.Step(rise, heights)
		curve(rise, heights)
		curve(byArea, geom.Mul(2, heights))
		even := geom.Mul(4, geom.Mul(perArea, perArea))
		row1.X, row2.Y = row1.X+even, row2.Y+even

		perSquare := 1 / a.Dot(a)
		sides := geom.Mul(2*sideWeight, perSquare) // the side to a is in two triangles
		slope = slope.Step(a, geom.Mul(2, geom.Mul(sides, perSquare)))
		curve(a.Scale(perSquare), geom.Mul(6, sides))
		before += heights + sides + sideWeight/side.Dot(side)
	}
	step := geom.Pt(slope.Cross(row2), row1.Cross(slope)).Scale(-1 / row1.Cross(row2))
	for _, length := range [...]float64{overshoot, 0.7, 0.1} {
		if q := p.Step(step, length); m.crowdingAt(v, q) < before {
			m.at[v] = q
			break
		}
	}
	return before
}
