package laman_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
)

// accepted reports whether err is nil, after making sure that it is otherwise a valid witness about g.
func accepted(t *testing.T, g *graph.Graph, err error) bool {
	t.Helper()
	if dense, ok := errors.AsType[*laman.DenseError](err); ok {
		if dense.Graph != g || dense.Validate() != nil || !slices.IsSorted(dense.Vertices) {
			t.Fatalf("%v: false witness %v: %v", g, dense, dense.Validate())
		}
	} else if short, ok := errors.AsType[*laman.ShortfallError](err); ok {
		if short.Graph != g || short.Validate() != nil {
			t.Fatalf("%v: false witness %v: %v", g, short, short.Validate())
		}
	} else if err != nil {
		t.Fatalf("%v: no witness in %v", g, err)
	}
	return err == nil
}

func wantLaman(t *testing.T, g *graph.Graph, want bool) {
	t.Helper()
	if accepted(t, g, laman.Check(g)) != want || laman.Is(g) != want || accepted(t, g, laman.CheckTight(g, 2, 3)) != want {
		t.Fatalf("%v: want Laman = %v", g, want)
	}
}

func TestCheckFiles(t *testing.T) {
	for pattern, want := range map[string]bool{"*planar-laman-*": true, "planar-not-laman-*": false, "planar-22tight-*": false} {
		for _, g := range testgraphs.Read(t, pattern) {
			wantLaman(t, g, want)
		}
	}
	for _, g := range testgraphs.Read(t, "planar-22tight-*") {
		if !laman.IsTight(g, 2, 2) {
			t.Fatalf("%s is (2,2)-tight", g.Graph6())
		}
	}
}

func TestSparsityAgainstCounting(t *testing.T) {
	for g := range smallGraphs(1500) {
		wantLaman(t, g, g.N() == 1 || g.M() == 2*g.N()-3 && sparseByCount(g, 2, 3))
		for k := 1; k <= 3; k++ {
			for l := range 2*k + 1 {
				sparse := sparseByCount(g, k, l)
				tight := sparse && g.M() == k*g.N()-l
				if g.N() <= 2 {
					tight = l >= k*g.N()-g.M() && g.M() == g.N()-1
				}
				if accepted(t, g, laman.CheckSparse(g, k, l)) != sparse || accepted(t, g, laman.CheckTight(g, k, l)) != tight {
					t.Fatalf("%s: want (%d,%d)-sparse = %v, tight = %v", g.Graph6(), k, l, sparse, tight)
				}
			}
		}
	}
}

func TestCheckAgainstRigidityMatrix(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	families, verdicts := gen.Families(), map[bool]int{}
	for i := range 3000 {
		moved := 1 + rng.IntN(3)
		g := testgraphs.Rewire(rng, gen.Must(gen.Family(families[i%len(families)].Name, 10+rng.IntN(50), i)), moved, moved)
		want := matrixRank(g.N(), g.Edges()) == g.M()
		wantLaman(t, g, want)
		verdicts[want]++
	}
	if min(verdicts[true], verdicts[false]) < 300 {
		t.Errorf("the sample is one-sided: %v", verdicts)
	}
}

// The two algorithms share no code, and here the searches grow long.
func TestCheckAgainstPebbleGame(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, family := range gen.Families() {
		g := gen.Must(gen.Shuffle(gen.Must(gen.Family(family.Name, 3000, 1)), 1))
		wantLaman(t, g, true)
		for moved := 1; moved < 40; moved *= 2 {
			h := testgraphs.Rewire(rng, g, moved, moved)
			wantLaman(t, h, laman.IsSparse(h, 2, 3))
		}
		wantLaman(t, testgraphs.Rewire(rng, g, 0, 1), false)
	}
}

// Random H2 steps that ignore planarity give an expander, on which Check changes its method.
func TestCheckFarFromPlanar(t *testing.T) {
	const n = 20_000
	rng := rand.New(rand.NewPCG(1, 2))
	edges := gen.Triangle().Edges()
	for v := 3; v < n; {
		e, z := rng.IntN(len(edges)), rng.IntN(v)
		if old := edges[e]; z != old.U && z != old.V {
			edges[e].V = v
			edges = append(edges, graph.Edge{U: old.V, V: v}, graph.Edge{U: z, V: v})
			v++
		}
	}
	g := gen.Must(graph.New(n, edges))
	wantLaman(t, g, true)
	// A vertex that hangs by one edge leaves the rest an edge too many.
	wantLaman(t, gen.Must(testgraphs.Rewire(rng, g, 0, 1).WithVertex(0)), false)
}

func TestSmallWitnessIsACircuit(t *testing.T) {
	g := gen.Must(graph.FromPairs([][2]int{{0, 1}, {1, 2}, {0, 2}, {2, 3}, {1, 3}, {3, 4}, {2, 4}, {4, 5}, {3, 5}, {2, 5}}))
	const want = "the graph is not Laman: the 4 vertices 2, 3, 4, 5 span 6 edges, and may span only 5"
	if err := laman.Check(g); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestValidateRejectsFalseWitnesses(t *testing.T) {
	k4, cube := gen.K4(), gen.Cube()
	for name, witness := range map[string]interface {
		error
		Validate() error
	}{
		"no graph":         &laman.DenseError{Vertices: []int{0, 1, 2, 3}, K: 2, L: 3},
		"no counts":        &laman.DenseError{Graph: k4, Vertices: []int{0, 1, 2, 3}},
		"within the limit": &laman.DenseError{Graph: k4, Vertices: []int{0, 1, 2}, K: 2, L: 3},
		"one vertex":       &laman.DenseError{Graph: k4, Vertices: []int{0}, K: 2, L: 3},
		"repeated vertex":  &laman.DenseError{Graph: gen.K5(), Vertices: []int{0, 1, 2, 3, 4, 4}, K: 2, L: 3},
		"no such vertex":   &laman.DenseError{Graph: gen.K5(), Vertices: []int{0, 1, 2, 3, 4, 5}, K: 2, L: 3},
		"wrong shortfall":  &laman.ShortfallError{Graph: cube, Missing: 2, K: 2, L: 3},
		"a surplus":        &laman.ShortfallError{Graph: k4, Missing: -1, K: 2, L: 3},
		"nothing":          &laman.ShortfallError{},
	} {
		if witness.Validate() == nil || witness.Error() == "" {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestCountsAtTheLimit(t *testing.T) {
	if !laman.IsTight(gen.Octahedron(), 3, 6) || !laman.IsTight(gen.Cube(), 2, 4) || !laman.IsSparse(gen.Triangle(), 3, 6) {
		t.Error("triangulations are (3,6)-tight, and quadrangulations (2,4)-tight")
	}
}

func TestNoVerdictOnBadInput(t *testing.T) {
	for i, call := range []func(){
		func() { laman.Is(nil) }, func() { laman.IsRigid(nil) }, func() { laman.DegreesOfFreedom(nil) },
		func() { laman.RedundantEdges(nil) }, func() { laman.NeedsOnlyH1(nil) },
		func() { laman.IsSparse(gen.K4(), 4, 10) }, func() { laman.IsTight(gen.K4(), 0, 0) },
	} {
		func() {
			defer func() {
				if text, _ := recover().(string); !strings.HasPrefix(text, "laman: ") {
					t.Errorf("case %d: no clear panic", i)
				}
			}()
			call()
		}()
	}
}

func TestCheckBadInput(t *testing.T) {
	prism := gen.Prism()
	for i, err := range []error{
		laman.Check(nil), laman.Check(new(graph.Graph)), laman.CheckSparse(nil, 2, 3), laman.CheckTight(new(graph.Graph), 2, 3),
		laman.CheckSparse(prism, 0, 0), laman.CheckSparse(prism, 2, 5), laman.CheckSparse(prism, 2, -1), laman.CheckTight(prism, 1<<30, 0),
	} {
		if err == nil {
			t.Errorf("case %d was accepted", i)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := laman.CompleteContext(ctx, gen.Cube())
	if !errors.Is(laman.CheckContext(ctx, prism), context.Canceled) || !errors.Is(err, context.Canceled) {
		t.Error("a cancelled context went unnoticed")
	}
}
