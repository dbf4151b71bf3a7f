package gen_test

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

func familySizes() []int {
	sizes := []int{97, 163, 164, 300, 401}
	for n := 1; n <= 76; n++ {
		sizes = append(sizes, n)
	}
	return sizes
}

func TestFamiliesArePlanarLaman(t *testing.T) {
	for _, family := range gen.Families() {
		for _, n := range familySizes() {
			g, err := gen.Family(family.Name, n, n)
			if err != nil || g.N() != n || !isTight(g, 3) || !planar.IsPlanar(g) {
				t.Fatalf("%s at %d: %v, %v", family.Name, n, g, err)
			}
		}
	}
}

func TestNearlyLaman(t *testing.T) {
	for _, family := range gen.Families() {
		for n := 4; n < 60; n++ {
			g, err := gen.NearlyLaman(gen.Must(gen.Family(family.Name, n, n)), n)
			if err != nil || g.N() != n+gen.NearlyLamanGrowth || g.M() != 2*g.N()-3 || isTight(g, 3) || !planar.IsPlanar(g) || !g.IsBiconnected() {
				t.Fatalf("%s at %d: %v, %v", family.Name, n, g, err)
			}
		}
	}
	labelled := gen.Must(gen.NearlyLaman(gen.Must(gen.Diamond().WithLabels("a", "5", "c", "d")), 1))
	if labelled.Label(1) != "5" || labelled.N() != 10 {
		t.Errorf("got %v", labelled)
	}
}

func TestSeedMattersWhereDeclared(t *testing.T) {
	for _, family := range gen.Families() {
		a, b := gen.Must(gen.Family(family.Name, 60, 1)), gen.Must(gen.Family(family.Name, 60, 2))
		if a.Equal(b) == family.Random {
			t.Errorf("%s: Random is %v", family.Name, family.Random)
		}
	}
}

func TestLatticesHaveTheirDegrees(t *testing.T) {
	for _, c := range []struct {
		name          string
		n, degree, of int
	}{
		{"cube", 602, 4, 590}, {"widetube", 400, 4, 390}, {"grid", 400, 4, 280}, {"tube", 400, 4, 392},
		{"kagome", 450, 4, 447}, {"rhombille", 452, 3, 300}, {"nested", 300, 4, 294}, {"sierpinski", 366, 4, 363},
	} {
		g, found := gen.Must(gen.Family(c.name, c.n, 0)), 0
		for v := range g.N() {
			if g.Degree(v) == c.degree {
				found++
			}
		}
		if found < c.of {
			t.Errorf("%s has %d vertices of degree %d, want at least %d", c.name, found, c.degree, c.of)
		}
	}
}

func TestRandomPlaneEmbedsRandom(t *testing.T) {
	for seed := range 200 {
		n := 3 + seed%40
		p, err := gen.RandomPlane(n, seed)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(p.Graph().Edges(), gen.Must(gen.Random(n, seed)).Edges()) || !isTight(p.Graph(), 3) {
			t.Fatalf("seed %d: %v is not the Laman graph of Random", seed, p.Graph())
		}
		if err := p.CheckOuterTriangle(); err != nil {
			t.Fatal(err)
		}
	}
}

func TestRandomReachesEveryGraph(t *testing.T) {
	var lines []string
	for seed := range 10000 {
		lines = append(lines, gen.Must(gen.Random(7, seed)).Graph6())
	}
	if got := len(nauty(t, lines, "shortg")); got != 65 {
		t.Errorf("reached %d of the 65 planar Laman graphs on 7 vertices", got)
	}
}

func TestShuffleMovesLabels(t *testing.T) {
	g := gen.Must(gen.Prism().WithLabels("a", "b", "c", "d", "e", "f"))
	shuffled := gen.Must(gen.Shuffle(g, 1))
	if shuffled.Equal(g) || shuffled.M() != g.M() {
		t.Fatalf("got %v", shuffled)
	}
	for _, e := range g.Edges() {
		u, _ := shuffled.Vertex(g.Label(e.U))
		v, _ := shuffled.Vertex(g.Label(e.V))
		if !shuffled.HasEdge(u, v) {
			t.Errorf("lost the edge %v", e)
		}
	}
	if gen.Must(gen.Shuffle(gen.Prism(), 1)).HasLabels() {
		t.Error("an unlabelled graph gained labels")
	}
}

func TestNamedGraphs(t *testing.T) {
	for _, c := range []struct {
		g    *graph.Graph
		want string // the option of nauty's genspecialg
	}{
		{gen.Triangle(), "-k3"}, {gen.K4(), "-k4"}, {gen.K5(), "-k5"}, {gen.K33(), "-b3,3"},
		{gen.Prism(), "-P3,1"}, {gen.Petersen(), "-P5,2"}, {gen.Cube(), "-Q3"}, {gen.Octahedron(), "-C6,1,2"},
		{gen.Must(gen.Path(7)), "-p7"}, {gen.Must(gen.Cycle(7)), "-c7"}, {gen.Must(gen.Star(7)), "-b1,6"},
		{gen.Must(gen.CompleteBipartite(2, 5)), "-b2,5"}, {gen.Must(gen.Grid(3, 5)), "-G-3,-5"},
	} {
		both := append(nauty(t, nil, "genspecialg", "-g", c.want), c.g.Graph6())
		if len(nauty(t, both, "shortg")) != 1 {
			t.Errorf("%v is not genspecialg %s", c.g, c.want)
		}
	}
}

func TestNamedGraphsAreTight(t *testing.T) {
	for _, g := range []*graph.Graph{gen.Diamond(), gen.MoserSpindle(), gen.K33(), gen.Must(gen.Fan(9))} {
		if !isTight(g, 3) {
			t.Errorf("%v is not Laman", g)
		}
	}
	if wheel := gen.Must(gen.Wheel(9)); !isTight(wheel, 2) || isTight(wheel, 3) || wheel.Degree(0) != 8 {
		t.Errorf("%v is no wheel", wheel)
	}
}

func TestBadArguments(t *testing.T) {
	refused := func(want string) func(any, error) {
		return func(_ any, err error) {
			t.Helper()
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got error %v, want one with %q", err, want)
			}
		}
	}
	for _, n := range []int{-1, math.MinInt, math.MaxInt, graph.MaxVertices + 1} {
		for _, sized := range []func(int) (*graph.Graph, error){gen.Path, gen.Cycle, gen.Star, gen.Fan, gen.Wheel, gen.Complete} {
			refused(fmt.Sprint(n))(sized(n))
		}
		refused(fmt.Sprint(n))(gen.Random(n, 0))
		refused(fmt.Sprint(n))(gen.Grid(n, 2))
		refused(fmt.Sprint(n))(gen.CompleteBipartite(2, n))
	}
	refused("from 3")(gen.RandomPlane(2, 0))
	refused("from 4")(gen.Wheel(3))
	refused("edges")(gen.Complete(100000))
	refused("choose from mixed")(gen.Family("mxied", 5, 0))
	refused("nil")(gen.Shuffle(nil, 0))
	refused("nil")(gen.NearlyLaman(nil, 0))
	refused("2n-3")(gen.NearlyLaman(gen.K4(), 0))
	refused("2n-3")(gen.NearlyLaman(gen.Triangle(), 0))
	refused("planar")(gen.NearlyLaman(gen.K33(), 0))
}

func digest(value any) string { return fmt.Sprintf("%.6x", sha256.Sum256(fmt.Append(nil, value))) }

// Users cite seeds in papers. A change that fails this test needs a new family name, not a new digest.
func TestSeedsKeepTheirGraphs(t *testing.T) {
	got := map[string]string{}
	for _, family := range gen.Families() {
		got[family.Name] = digest(gen.Must(gen.Family(family.Name, 1001, 7)).Edges())
	}
	p, err := gen.RandomPlane(1001, -7)
	if err != nil {
		t.Fatal(err)
	}
	got["RandomPlane"] = digest([]any{p.Rotations(), p.V1(), p.V2()})
	got["Random"] = digest(gen.Must(gen.Random(1001, 7)).Edges())
	got["NearlyLaman"] = digest(gen.Must(gen.NearlyLaman(p.Graph(), 7)).Edges())
	want := map[string]string{
		"NearlyLaman": "a2c29f235691",
		"Random":      "b3adfbc234a0", "RandomPlane": "ec2c18842921", "book": "3dc8fd0535c8", "cube": "5fb489b1b6bb",
		"fan": "31034aff83b0", "grid": "5f805cc76626", "h1": "0de87be72bad", "h2": "3f9785f07ecf",
		"hubs": "0ae599010a9c", "kagome": "44359ada9441", "mixed": "e8149897e4a1", "nested": "e8f2f2d2bd75",
		"prisms": "f3a8b7fdb1d7", "quad": "abc097a07dbb", "rhombille": "c12c6bf10708", "ring": "b7208c098e15",
		"sierpinski": "e98d1edf822e", "strip": "aded27dcdd9d", "tube": "de2537824433", "widetube": "39085fcb2897",
	}
	for name := range got {
		if got[name] != want[name] {
			t.Errorf("%q: %q, want %q", name, got[name], want[name])
		}
	}
}

func BenchmarkFamily(b *testing.B) {
	for _, family := range gen.Families() {
		for _, n := range []int{1e5, 1e6} {
			b.Run(fmt.Sprint(family.Name, "/", n), func(b *testing.B) {
				for b.Loop() {
					gen.Must(gen.Family(family.Name, n, 1))
				}
			})
		}
	}
}
