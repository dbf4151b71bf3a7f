package layout

import (
	"slices"

	"lamanbook/internal/geom"
)

// schnyder draws a mesh with a triangular boundary by counting the triangles in the three regions of each vertex
// (W. Schnyder, "Embedding planar graphs on the grid", 1990).
func (m *mesh) schnyder() []geom.Point {
	parent, order := m.wood()
	// In trees 0 and 1 children come before their parents in the order, and in tree 2 after them.
	reversed := slices.Clone(order)
	slices.Reverse(reversed)
	upwards := [3][]int32{order, order, reversed}
	pathSums := func(tree int, weight func(v int32) int) []int {
		sum := make([]int, m.n)
		for _, v := range slices.Backward(upwards[tree]) {
			sum[v] = sum[parent[tree][v]] + weight(v)
		}
		return sum
	}

	regions := make([][3]float64, m.n)
	for i := range 3 {
		subtree := make([]int, m.n)
		for _, v := range upwards[i] {
			subtree[v]++
			subtree[parent[i][v]] += subtree[v]
		}
		// By Euler's formula, a vertex inside a region adds two triangles and one on its boundary adds one.
		weight := func(v int32) int { return 2*subtree[v] - 1 }
		left, right := pathSums((i+1)%3, weight), pathSums((i+2)%3, weight)
		for _, v := range order {
			regions[v][i] = float64(left[v] + right[v] - weight(v))
		}
	}

	at := m.polygon()
	centre(regions, order)
	for _, v := range order {
		for i, corner := range m.boundary {
			at[v] = at[v].Step(at[corner], regions[v][i])
		}
	}
	return at
}

// centre scales the three barycentric coordinates until the vertices' mean is in the middle, and each one's sum is 1.
// Schnyder's drawings lean to one side, and this is a projective map, which keeps them straight and plane.
func centre(coordinates [][3]float64, vertices []int32) {
	mean := [3]float64{1, 1, 1}
	for range 12 {
		var next [3]float64
		for _, v := range vertices {
			c := &coordinates[v]
			sum := c[0]/mean[0] + c[1]/mean[1] + c[2]/mean[2]
			for i := range c {
				c[i] = c[i] / mean[i] / sum
				next[i] += c[i]
			}
		}
		mean = next
	}
}

// wood returns a Schnyder wood, with tree i rooted at boundary[i], and the inner vertices in the order of their removal.
// It peels the mesh from boundary[2] down, always at a vertex of the upper path that has no chord.
func (m *mesh) wood() (parent [3][]int32, order []int32) {
	for i := range parent {
		parent[i] = make([]int32, m.n)
	}
	left, right := parent[0], parent[1] // along the path, and final once a vertex is removed
	first, last, top := m.boundary[0], m.boundary[1], m.boundary[2]
	left[top], right[top] = first, last
	onPath, chords, turn := make([]bool, m.n), make([]int32, m.n), make([]int32, m.n)
	onPath[first], onPath[last], onPath[top] = true, true, true

	for ready := []int32{top}; len(ready) > 0; {
		v := ready[0]
		ready = ready[1:]
		if !onPath[v] || chords[v] > 0 || v == first || v == last {
			continue
		}
		onPath[v] = false
		if v != top {
			order = append(order, v)
		}
		for _, c := range m.around(v) {
			turn[c.from] = c.to
		}
		from, to := left[v], right[v]
		before := from
		if turn[from] == to { // a chord becomes part of the path
			chords[from]--
			chords[to]--
			ready = append(ready, from, to)
		}
		for u := turn[from]; u != to; before, u = u, turn[u] {
			parent[2][u], left[u], right[before] = v, before, u
			for _, c := range m.around(u) {
				if w := c.from; onPath[w] && w != before && w != turn[u] {
					chords[u]++
					chords[w]++
				}
			}
			onPath[u] = true
			ready = append(ready, u)
		}
		right[before], left[to] = to, before
	}
	return parent, order
}
