package henneberg_test

import (
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/internal/henneberg"
	"lamanbook/lamanlib/planar"
)

// The work is counted and not timed, so the test gives the same result on any machine.
// Without stirring, the lattices need over 500 visits a vertex at the first size.
func TestSearchesStayLocal(t *testing.T) {
	sizes := []int{20_000}
	if testenv.Long() {
		sizes = []int{10_000, 100_000, 1_000_000}
	}
	for _, family := range gen.Families() {
		for _, n := range sizes {
			g := gen.Must(gen.Shuffle(gen.Must(gen.Family(family.Name, n, 1)), 1))
			m := henneberg.FromPlane(testgraphs.Must(testgraphs.Must(planar.Embed(g)).Plane()))
			visits := m.Visits() / n
			t.Logf("%-10s %7d vertices: %3d visits each", family.Name, n, visits)
			if m.Size() != 3 || visits > 300 {
				t.Errorf("%s: %d of %d vertices are left, after %d visits each", family.Name, m.Size(), n, visits)
			}
		}
	}
}
