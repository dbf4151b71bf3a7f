package layout

import (
	"slices"

	"lamanbook/internal/geom"
)

// symmetry is a turn or a mirroring of the boundary polygon that takes the mesh to itself.
type symmetry struct {
	image  []int32
	mirror bool
}

// symmetries returns all but the identity.
func (m *mesh) symmetries() (found []symmetry) {
	third := make(map[corner]int32, len(m.corners)) // the vertex on the left of each edge
	for v := range int32(m.n) {
		for _, c := range m.around(v) {
			third[c] = v
		}
	}
	for i, v := range m.boundary {
		next := m.boundary[(i+1)%len(m.boundary)]
		if image := m.extend(third, v, next, false); image != nil && i > 0 {
			found = append(found, symmetry{image, false})
		}
		if image := m.extend(third, next, v, true); image != nil {
			found = append(found, symmetry{image, true})
		}
	}
	return found
}

// extend returns the automorphism that takes the first two boundary vertices to a and b, or nil if there is none.
// One triangle's image decides those of its neighbours.
func (m *mesh) extend(third map[corner]int32, a, b int32, mirror bool) []int32 {
	image := slices.Repeat([]int32{-1}, m.n)
	start := corner{m.boundary[0], m.boundary[1]}
	image[start.from], image[start.to] = a, b
	seen := map[corner]bool{start: true}
	for queue := []corner{start}; len(queue) > 0; queue = queue[1:] {
		edge := queue[0]
		moved := corner{image[edge.from], image[edge.to]}
		if mirror {
			moved = corner{moved.to, moved.from}
		}
		v, inside := third[edge]
		w, stillInside := third[moved]
		if inside != stillInside || inside && image[v] >= 0 && image[v] != w {
			return nil
		}
		if !inside {
			continue
		}
		image[v] = w
		for _, across := range [...]corner{{v, edge.to}, {edge.from, v}, {edge.to, edge.from}} {
			if !seen[across] {
				seen[across], queue = true, append(queue, across)
			}
		}
	}
	return image
}

// symmetrize moves each inner vertex to the mean of its images, turned back. The polygon's corners lie on the unit circle.
func (m *mesh) symmetrize(inner []int32, symmetries []symmetry) {
	conjugate := func(p geom.Point) geom.Point { return geom.Pt(p.X, -p.Y) }
	before, first := slices.Clone(m.at), m.boundary[0]
	for _, v := range inner {
		sum := before[v]
		for _, s := range symmetries {
			relative := before[s.image[v]].Turn(conjugate(before[s.image[first]]))
			if s.mirror {
				relative = conjugate(relative)
			}
			sum = sum.Add(relative.Turn(before[first]))
		}
		m.at[v] = sum.Scale(1 / float64(len(symmetries)+1))
	}
}
