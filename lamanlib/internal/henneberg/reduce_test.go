package henneberg_test

import (
	"math/rand/v2"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/henneberg"
	"lamanbook/lamanlib/internal/pebble"
	"lamanbook/lamanlib/laman"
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

// lopsidedCube is the cube's lattice, less one edge in forty at random, and braced again from one side on.
func lopsidedCube(n int) *graph.Graph {
	cube := gen.Must(gen.Family("cube", n, 1))
	thinned := testgraphs.Rewire(rand.New(rand.NewPCG(1, 2)), cube, n/20, 0)
	game, edges := pebble.New(n, 2, 3), thinned.Edges()
	for _, e := range edges {
		game.Add(int32(e.U), int32(e.V))
	}
	for _, face := range testgraphs.Must(planar.Embed(cube)).Faces() {
		if len(edges) == 2*n-3 {
			break
		}
		if game.Add(int32(face[0]), int32(face[2])) {
			edges = append(edges, graph.Edge{U: face[0], V: face[2]})
		} else {
			game.Condense()
		}
	}
	return gen.Must(laman.Complete(gen.Must(graph.New(n, edges))))
}

// The visits are logged and not bounded: docs/performance.md quotes them.
func TestReduceAgainstAForcedFlow(t *testing.T) {
	sizes := []int{5000}
	if testenv.Long() {
		sizes = []int{10_000, 100_000}
	}
	for _, n := range sizes {
		m := henneberg.FromPlane(testgraphs.Must(testgraphs.Must(planar.Embed(gen.Must(gen.Shuffle(lopsidedCube(n), 1)))).Plane()))
		t.Logf("lopsided cube %7d vertices: %3d visits each", n, m.Visits()/n)
		if m.Size() != 3 {
			t.Errorf("%d of %d vertices are left", m.Size(), n)
		}
	}
}
