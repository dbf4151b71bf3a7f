package henneberg

import "context"

// Visits reduces the mesh, and returns how many vertices its searches visited.
func (m *Mesh) Visits() int {
	r := reducer{Mesh: m, ctx: context.Background(), next: None}
	r.run()
	return r.visits
}
