package layout

import "lamanbook/internal/geom"

// tutte puts each inner vertex at the mean of its neighbours (W. T. Tutte, "How to draw a graph", 1963).
// It runs conjugate gradients with the degrees as preconditioner, for a bounded time: the caller checks the result.
func (m *mesh) tutte() []geom.Point {
	const budget = 30_000_000 // corners visited
	inner, at := m.inner(), m.polygon()
	pull := func(field []geom.Point, v int32) (sum geom.Point) {
		for _, c := range m.around(v) {
			sum = sum.Add(field[c.from].Sub(field[v]))
		}
		return sum
	}
	share := func(v int32) float64 { return 1 / float64(len(m.around(v))) }

	residual, direction, change := make([]geom.Point, m.n), make([]geom.Point, m.n), make([]geom.Point, m.n)
	size := 0.0
	for _, v := range inner {
		residual[v] = pull(at, v)
		direction[v] = residual[v].Scale(share(v))
		size += residual[v].Dot(direction[v])
	}
	for round := 0; round < min(4*m.n, budget/len(m.corners)) && size > 1e-28; round++ {
		curvature := 0.0
		for _, v := range inner {
			change[v] = pull(direction, v)
			curvature -= direction[v].Dot(change[v])
		}
		step, next := size/curvature, 0.0
		for _, v := range inner {
			at[v], residual[v] = at[v].Step(direction[v], step), residual[v].Step(change[v], step)
			next += geom.Mul(residual[v].Dot(residual[v]), share(v))
		}
		for _, v := range inner {
			direction[v] = residual[v].Scale(share(v)).Step(direction[v], next/size)
		}
		size = next
	}
	return at
}
