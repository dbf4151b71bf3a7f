package henneberg

import "context"

// Visits reduces the mesh, and returns how many vertices its searches visited.
func (m *Mesh) Visits() int {
	r := reducer{Mesh: m, ctx: context.Background(), next: None}
	_, _ = r.run() // only a context or a mesh without an embedding gives an error
	return r.visits
}
