package laman_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

func checkRigidity(t *testing.T, g *graph.Graph) {
	t.Helper()
	n, edges := g.N(), g.Edges()
	rank := matrixRank(n, edges)
	if want := max(0, 2*n-3-rank); laman.DegreesOfFreedom(g) != want || laman.IsRigid(g) != (want == 0) {
		t.Fatalf("%s has %d degrees of freedom", g.Graph6(), want)
	}
	var basis []graph.Edge
	for _, e := range laman.IndependentEdges(g) {
		basis = append(basis, edges[e])
	}
	if len(basis) != rank || matrixRank(n, basis) != rank {
		t.Fatalf("%s: %v is no basis", g.Graph6(), basis)
	}
	var redundant []int
	var components [][]int
	implied := func(u, v int) bool { return u == v || matrixRank(n, append(basis, graph.Edge{U: u, V: v})) == rank }
	for e, edge := range edges {
		if matrixRank(n, slices.Delete(g.Edges(), e, e+1)) == rank {
			redundant = append(redundant, e)
		}
		if slices.ContainsFunc(components, func(c []int) bool { return slices.Contains(c, edge.U) && slices.Contains(c, edge.V) }) {
			continue
		}
		var component []int
		for w := range n {
			if implied(w, edge.U) && implied(w, edge.V) {
				component = append(component, w)
			}
		}
		components = append(components, component)
	}
	for v := range n {
		if g.Degree(v) == 0 {
			components = append(components, []int{v})
		}
	}
	slices.SortFunc(components, slices.Compare)
	if got := laman.RedundantEdges(g); !slices.Equal(got, redundant) {
		t.Fatalf("%s: redundant edges %v, want %v", g.Graph6(), got, redundant)
	}
	if got := laman.RigidComponents(g); !slices.EqualFunc(got, components, slices.Equal) {
		t.Fatalf("%s: components %v, want %v", g.Graph6(), got, components)
	}
}

func TestRigidityAgainstMatrix(t *testing.T) {
	for g := range smallGraphs(1000) {
		checkRigidity(t, g)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for seed := range 150 {
		checkRigidity(t, testgraphs.Rewire(rng, gen.Must(gen.Random(12+seed%14, seed)), rng.IntN(8), rng.IntN(8)))
	}
}

func TestClassesAgainstAllOrders(t *testing.T) {
	graphs := slices.AppendSeq(testgraphs.Read(t, "*planar-laman-[3-8]"), smallGraphs(1000))
	for _, g := range graphs {
		if want := laman.Is(g) && hasEliminationOrder(g, false); laman.NeedsOnlyH1(g) != want {
			t.Fatalf("%s: want H1 only = %v", g.Graph6(), want)
		}
		if want := hasEliminationOrder(g, true); laman.HasTreewidthAtMost2(g) != want {
			t.Fatalf("%s: want treewidth ≤ 2 = %v", g.Graph6(), want)
		}
	}
}

func checkCompletion(t *testing.T, g *graph.Graph) {
	t.Helper()
	h, err := laman.Complete(g)
	if err != nil {
		t.Fatalf("%v: %v", g, err)
	}
	if h.N() != g.N() || !laman.Is(h) || !planar.IsPlanar(h) || !slices.Equal(h.Edges()[:g.M()], g.Edges()) || !slices.Equal(h.Labels(), g.Labels()) {
		t.Fatalf("%v was completed to %v", g, h)
	}
}

func TestComplete(t *testing.T) {
	for g := range smallGraphs(3000) {
		_, err := laman.Complete(g)
		if witness, ok := errors.AsType[*planar.NonPlanarError](err); ok && witness.Graph == g && witness.Validate() == nil {
			continue
		}
		if accepted(t, g, err) {
			checkCompletion(t, g)
		}
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for _, family := range gen.Families() {
		for _, n := range []int{12, 20, 40, 100, 2000} {
			g := gen.Must(gen.Family(family.Name, n, n))
			for removed := 1; removed < 4*n; removed *= 2 {
				checkCompletion(t, testgraphs.Rewire(rng, g, removed, 0))
			}
		}
	}
	checkCompletion(t, gen.Must(graph.FromLabelPairs([][2]string{{"a", "b"}, {"c", "d"}})))
	if _, err := laman.Complete(nil); err == nil {
		t.Error("nil was completed")
	}
}
