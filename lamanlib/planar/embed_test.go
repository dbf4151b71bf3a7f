package planar_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// provenPlanar returns Embed's verdict after checking its proof, by Euler's formula or as a Kuratowski subgraph.
func provenPlanar(t *testing.T, g *graph.Graph) bool {
	t.Helper()
	e, err := planar.Embed(g)
	if planar.IsPlanar(g) != (err == nil) {
		t.Fatalf("%v: IsPlanar disagrees with Embed: %v", g, err)
	}
	if err == nil {
		next := make([]int32, 2*g.M())
		for d := range next {
			next[d] = int32(e.Next(d))
		}
		checked, err := planar.FromNext(g, next)
		if err != nil {
			t.Fatalf("%v: %v", g, err)
		}
		for d := range next {
			if e.Prev(d) != checked.Prev(d) || e.Face(d) != checked.Face(d) || e.FaceDart(e.Face(d)) != checked.FaceDart(e.Face(d)) {
				t.Fatalf("%v: dart %d has the wrong face or predecessor", g, d)
			}
		}
		return true
	}
	witness, ok := errors.AsType[*planar.NonPlanarError](err)
	if !ok || witness.Graph != g {
		t.Fatalf("%v: no witness in %v", g, err)
	}
	if err := witness.Validate(); err != nil {
		t.Fatalf("%v: %v", g, err)
	}
	return false
}

func TestEmbedFiles(t *testing.T) {
	for pattern, want := range map[string]bool{"planar-*": true, "nonplanar-*": false} {
		for _, g := range testgraphs.Read(t, pattern) {
			if provenPlanar(t, g) != want {
				t.Fatalf("%s in %s", g.Graph6(), pattern)
			}
		}
	}
}

func TestEmbedCountsLabelledPlanarGraphs(t *testing.T) {
	for n, want := range []int{1, 1, 2, 8, 64, 1023, 32071} { // OEIS A066537
		got := 0
		for g := range testgraphs.AllLabelled(n) {
			if provenPlanar(t, g) {
				got++
			}
		}
		if got != want {
			t.Errorf("%d planar graphs on %d vertices, want %d", got, n, want)
		}
	}
}

func TestEmbedRandomGraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	verdicts := map[bool]int{}
	for range 20000 {
		n := 5 + rng.IntN(40)
		verdicts[provenPlanar(t, testgraphs.Random(rng, n, n/2+rng.IntN(2*n)))]++
	}
	for range 5000 {
		g := gen.Must(gen.Random(5+rng.IntN(150), rng.Int()))
		if !provenPlanar(t, g) {
			t.Fatalf("%s is planar", g.Graph6())
		}
		verdicts[provenPlanar(t, testgraphs.Rewire(rng, g, rng.IntN(g.N()/2), 1+rng.IntN(2)))]++
	}
	if min(verdicts[true], verdicts[false]) < 2000 {
		t.Errorf("the sample is one-sided: %v", verdicts)
	}
}

func TestEmbedLargeGraphs(t *testing.T) {
	const n = 20001
	var band, ladder, book []graph.Edge // the first two are Möbius strips, so each obstruction goes all the way round
	for v := range n {
		band = append(band, graph.Edge{U: v, V: (v + 1) % n}, graph.Edge{U: v, V: (v + 2) % n})
		if v < n-1 {
			ladder = append(ladder, graph.Edge{U: v, V: (v + 1) % (n - 1)})
		}
		if v < n/2 {
			ladder = append(ladder, graph.Edge{U: v, V: v + n/2})
		}
		if v >= 2 {
			book = append(book, graph.Edge{U: 0, V: v}, graph.Edge{U: 1, V: v})
		}
	}
	for i, edges := range [][]graph.Edge{book, band, ladder, band[:2*n-8]} {
		g := testgraphs.Must(graph.New(n, edges))
		for _, g := range []*graph.Graph{g, gen.Must(gen.Shuffle(g, i))} {
			if got := provenPlanar(t, g); got != (i%3 == 0) {
				t.Errorf("graph %d: planar is %v", i, got)
			}
		}
	}
}

func TestValidateRejectsFalseWitnesses(t *testing.T) {
	petersen := testgraphs.Must(graph.FromGraph6("IheA@GUAo"))
	_, err := planar.Embed(petersen)
	good, _ := errors.AsType[*planar.NonPlanarError](err)
	if good.Kind != planar.K33 || !strings.Contains(good.Error(), "subdivision of K3,3 between") {
		t.Fatalf("the Petersen graph gave %v", good)
	}
	for name, corrupt := range map[string]func(*planar.NonPlanarError){
		"no graph":        func(w *planar.NonPlanarError) { w.Graph = nil },
		"other kind":      func(w *planar.NonPlanarError) { w.Kind = planar.K5 },
		"unknown kind":    func(w *planar.NonPlanarError) { w.Kind = "K4" },
		"mixed sides":     func(w *planar.NonPlanarError) { w.Branch[0], w.Branch[3] = w.Branch[3], w.Branch[0] },
		"repeated vertex": func(w *planar.NonPlanarError) { w.Branch[0] = w.Branch[1] },
		"no such vertex":  func(w *planar.NonPlanarError) { w.Branch[0] = 10 },
		"missing edge":    func(w *planar.NonPlanarError) { w.Edges = w.Edges[1:] },
		"repeated edge":   func(w *planar.NonPlanarError) { w.Edges = append(w.Edges, w.Edges[0]) },
		"no such edge":    func(w *planar.NonPlanarError) { w.Edges[0] = 15 },
		"stray cycle": func(w *planar.NonPlanarError) {
			edges := append(petersen.Edges(), graph.Edge{U: 10, V: 11}, graph.Edge{U: 11, V: 12}, graph.Edge{U: 12, V: 10})
			w.Graph, w.Edges = testgraphs.Must(graph.New(13, edges)), append(w.Edges, 15, 16, 17)
		},
	} {
		bad := planar.NonPlanarError{Graph: petersen, Kind: good.Kind, Branch: slices.Clone(good.Branch), Edges: slices.Clone(good.Edges)}
		corrupt(&bad)
		if bad.Validate() == nil || bad.Error() == "" {
			t.Errorf("%s: accepted", name)
		}
	}
}

func BenchmarkIsPlanarTiny(b *testing.B) {
	graphs := testgraphs.Read(b, "planar-laman-9")
	for i := 0; b.Loop(); i++ {
		planar.IsPlanar(graphs[i%len(graphs)])
	}
}
