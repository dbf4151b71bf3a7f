package layout

import (
	"math"

	"lamanbook/internal/geom"
)

// thinness returns the sum of 1/h² over the three heights of a counterclockwise triangle, and +Inf for any other.
func thinness(p, a, b geom.Point) float64 {
	u, v, w := a.Sub(p), b.Sub(p), b.Sub(a)
	area := u.Cross(v)
	if area <= 0 {
		return math.Inf(1)
	}
	return (u.Dot(u) + v.Dot(v) + w.Dot(w)) / geom.Mul(area, area)
}

// crowding is what spread lowers: the sum of the squares of the triangles' thinness. The squares let the
// tightest place count most, since it decides how large a picture has to be.
func (m *mesh) crowding() (sum float64) {
	for _, t := range m.triangles {
		thin := thinness(m.at[t[0]], m.at[t[1]], m.at[t[2]])
		sum += geom.Mul(thin, thin)
	}
	return sum
}

func (m *mesh) crowdingAt(v int32, p geom.Point) (sum float64) {
	for _, c := range m.around(v) {
		thin := thinness(p, m.at[c.from], m.at[c.to])
		sum += geom.Mul(thin, thin)
	}
	return sum
}

// spread moves one vertex at a time to where there is less crowding. A flat triangle would make
// that infinite, so the drawing stays plane.
func (m *mesh) spread() {
	const (
		budget    = 12_000_000 // corners visited
		minSweeps = 4
		maxSweeps = 3000
		settled   = 1e-4 // of the height of a vertex's triangles
	)
	inner := m.inner()
	for range min(max(budget/len(m.corners), minSweeps), maxSweeps) {
		moved := 0.0
		for _, v := range inner {
			moved = max(moved, m.improve(v))
		}
		if moved < settled {
			return
		}
	}
}

// improve takes a Newton step at v, and returns its length relative to the room that v has.
// The step is overdone where that still helps, which carries a change across the mesh in fewer sweeps.
func (m *mesh) improve(v int32) float64 {
	p := m.at[v]
	var slope, row1, row2 geom.Point
	before := 0.0
	for _, c := range m.around(v) {
		a, b := m.at[c.from].Sub(p), m.at[c.to].Sub(p)
		side := b.Sub(a)
		perArea, perSquares := 1/a.Cross(b), 1/(a.Dot(a)+b.Dot(b)+side.Dot(side))
		thin := geom.Mul(perArea, perArea) / perSquares
		weight := geom.Mul(thin, thin)
		before += weight
		// With the gradients of log(area) and log(squares), that of log(weight) is 2·bySquares − 4·byArea.
		byArea, bySquares := side.Perp().Scale(perArea), a.Add(b).Scale(geom.Mul(-2, perSquares))
		rise := bySquares.Scale(2).Step(byArea, -4)
		slope = slope.Step(rise, weight)
		// The Hessian, less its one negative term.
		even := geom.Mul(8, perSquares)
		row1 = row1.Step(rise.Scale(rise.X).Step(byArea, geom.Mul(4, byArea.X)).Add(geom.Pt(even, 0)), weight)
		row2 = row2.Step(rise.Scale(rise.Y).Step(byArea, geom.Mul(4, byArea.Y)).Add(geom.Pt(0, even)), weight)
	}
	step := geom.Pt(slope.Cross(row2), row1.Cross(slope)).Scale(-1 / row1.Cross(row2))
	for _, length := range [...]float64{1.8, 1, 0.3, 0.05} {
		if q := p.Step(step, length); m.crowdingAt(v, q) < before {
			m.at[v] = q
			return geom.Mul(q.Dist(p), math.Sqrt(math.Sqrt(before)))
		}
	}
	return 0
}
