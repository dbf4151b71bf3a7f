package lcontact_test

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"lamanbook/internal/testenv"
	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

type options = lcontact.SearchOptions

var typeI = []lcontact.Type{lcontact.TypeI}

const counterexample = "I~gGWKFOO"

func exists(t *testing.T, g *graph.Graph, o options) bool {
	t.Helper()
	result, err := lcontact.Search(t.Context(), g, o)
	if err != nil || result.Verdict == lcontact.Undecided || (result.Drawing != nil) != (result.Verdict == lcontact.Exists) {
		t.Fatalf("%s: %v, %v", g.Graph6(), result, err)
	}
	return result.Verdict == lcontact.Exists
}

func planeKey(p *planar.Plane) string { return fmt.Sprint(p.Rotations(), p.FaceDart(p.OuterFace())) }

// labelingKey names the contacts of a plane graph, but for the special edge's.
func labelingKey(p *planar.Plane, contact func(e int) (from int, horizontal bool)) string {
	key := planeKey(p)
	for e := range p.Graph().M() {
		if e != p.SpecialDart()/2 {
			key += fmt.Sprint(e) + fmt.Sprint(contact(e))
		}
	}
	return key
}

// compareWithBruteForce asks for every embedding, outer face and edge labeling of g.
func compareWithBruteForce(t *testing.T, g *graph.Graph, types string, degenerate bool, tally map[bool]int) {
	base := options{Types: ok(lcontact.ParseTypes(types)), Degenerate: degenerate}
	drawn := map[string]bool{}
	for d := range allDrawings(g, base.Types, degenerate) {
		p := ok(d.Plane())
		drawn[""], drawn[fmt.Sprint(p.Rotations())], drawn[planeKey(p)] = true, true, true
		for _, dart := range p.FaceDarts(p.OuterFace()) {
			special := ok(p.WithSpecialEdge(g.Tail(dart), g.Head(dart)))
			drawn[labelingKey(special, func(e int) (int, bool) { return d.Contact(e).From, d.Contact(e).Horizontal })] = true
		}
	}
	compare := func(key string, restrict func(*options)) {
		o := base
		restrict(&o)
		if tally[drawn[key]]++; exists(t, g, o) != drawn[key] {
			t.Fatalf("%s, types %s, degenerate %t, %s: brute force says %t", g.Graph6(), types, degenerate, key, drawn[key])
		}
	}
	compare("", func(*options) {})
	for e := range planar.Embeddings(g) {
		compare(fmt.Sprint(e.Rotations()), func(o *options) { o.Embedding = e })
		for f := range e.NumFaces() {
			p := ok(e.WithSpecialEdge(g.Tail(e.FaceDart(f)), g.Head(e.FaceDart(f))))
			compare(planeKey(p), func(o *options) { o.Plane = p })
			for labeling := range angular.EdgeLabelings(p) {
				key := labelingKey(p, func(e int) (int, bool) { return g.Tail(labeling.Dart(e)), labeling.Color(e) == angular.Red })
				compare(key, func(o *options) { o.EdgeLabeling = labeling })
			}
		}
	}
}

func TestSearchEqualsBruteForce(t *testing.T) {
	tally := map[bool]int{}
	paw := ok(graph.FromPairs([][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}}))
	for _, g := range []*graph.Graph{gen.Triangle(), gen.Diamond(), gen.K4()} {
		for _, types := range []string{"I", "II", "I,II", "II,III", "I,III", "I,II,IV", "I,II,III,IV"} {
			compareWithBruteForce(t, g, types, false, tally)
		}
		compareWithBruteForce(t, g, "I", true, tally)
	}
	for _, g := range append(testgraphs.Read(t, "planar-laman-5", "planar-22tight-5"), paw) {
		compareWithBruteForce(t, g, "I", false, tally)
	}
	if testenv.Long() {
		compareWithBruteForce(t, gen.Prism(), "I", false, tally)
		for _, g := range testgraphs.Read(t, "planar-laman-5", "planar-22tight-5") {
			compareWithBruteForce(t, g, "I", true, tally)
		}
	}
	if min(tally[true], tally[false]) < 100 {
		t.Errorf("the questions are lopsided: %v", tally)
	}
}

func TestTypeICounts(t *testing.T) {
	for n, want := range map[int]int{3: 1, 4: 1, 5: 3, 6: 11, 7: 55, 8: 393} {
		got := 0
		for _, g := range testgraphs.Read(t, fmt.Sprint("planar-laman-", n)) {
			if exists(t, g, options{Types: typeI}) {
				got++
			}
		}
		if got != want {
			t.Errorf("n = %d: %d graphs have a type-I drawing, want %d", n, got, want)
		}
	}
}

func TestSmallTightGraphsHaveDrawingsThatPaintingAccepts(t *testing.T) {
	pattern := "planar-22tight-[4-7]"
	if testenv.Long() {
		pattern = "planar-22tight-[4-9]"
	}
	for _, g := range testgraphs.Read(t, pattern, "planar-laman-[3-7]") {
		d := ok(lcontact.Search(t.Context(), g, options{})).Drawing
		if d == nil {
			t.Fatalf("%s has no drawing", g.Graph6())
		}
		compareWithRaster(t, d.Shapes(), d.Report())
		if d.Report().Proper() && g.M() != 2*g.N()-3 { // the paper's lemma on proper drawings
			t.Fatalf("%s is no Laman graph, but has a proper drawing", g.Graph6())
		}
	}
}

func TestNoneExistsComesWithItsGrounds(t *testing.T) {
	for code, want := range map[string]string{counterexample: "unsatisfiable", gen.K33().Graph6(): "planar", gen.Octahedron().Graph6(): "span"} {
		result := ok(lcontact.Search(t.Context(), ok(graph.FromGraph6(code)), options{}))
		if result.Verdict != lcontact.NoneExists || !strings.Contains(result.String(), want) || (result.Obstacle == nil) != (code == counterexample) {
			t.Errorf("%s: %v", code, result)
		}
	}
}

func TestGraphsWithoutContacts(t *testing.T) {
	for n := range 4 {
		if !exists(t, ok(graph.New(n, nil)), options{Types: typeI}) {
			t.Errorf("%d isolated vertices have no drawing", n)
		}
	}
}

func TestRunningOutOfTimeIsNoVerdict(t *testing.T) {
	g := ok(graph.FromGraph6(counterexample))
	result := ok(lcontact.Search(t.Context(), g, options{TimeLimit: time.Nanosecond}))
	if result.Verdict != lcontact.Undecided || !strings.HasPrefix(result.String(), "undecided") {
		t.Errorf("got %v", result)
	}
	if _, err := lcontact.HasDrawing(t.Context(), g, options{TimeLimit: time.Nanosecond}); err == nil {
		t.Error("HasDrawing answered without a verdict")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result, err := lcontact.Search(ctx, g, options{TimeLimit: time.Hour}); result != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("after an interrupt: %v, %v", result, err)
	}
}

func TestCaDiCaLAgrees(t *testing.T) {
	cadical := testenv.Program(t, "cadical")
	for _, g := range testgraphs.Read(t, "planar-laman-6", "planar-22tight-6") {
		for _, degenerate := range []bool{false, true} {
			o := options{Types: typeI, Degenerate: degenerate}
			want := exists(t, g, o)
			if o.Solver = "cadical"; exists(t, g, o) != want {
				t.Errorf("%s: the solvers disagree", g.Graph6())
			}
		}
	}
	var formula strings.Builder
	if err := lcontact.WriteDIMACS(&formula, ok(graph.FromGraph6(counterexample)), options{}); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(cadical, "-q", "--strict")
	cmd.Stdin = strings.NewReader(formula.String())
	if out, _ := cmd.CombinedOutput(); !strings.Contains(string(out), "s UNSATISFIABLE") {
		t.Errorf("CaDiCaL on the exported formula: %s", out)
	}
}

func TestBadSearchesAreRefused(t *testing.T) {
	p := ok(ok(planar.Embed(gen.Prism())).Plane())
	search := func(g *graph.Graph, o options) error {
		_, err := lcontact.Search(t.Context(), g, o)
		return err
	}
	t.Setenv("PATH", t.TempDir())
	for want, err := range map[string]error{
		"at most 48 vertices, and the graph has 1000": search(ok(gen.Random(1000, 1)), options{}),
		"another graph":         search(gen.K4(), options{Plane: p}),
		"only one of":           search(p.Graph(), options{Plane: p, Embedding: p.Embedding}),
		"not all among":         search(gen.K4(), options{Types: []lcontact.Type{7}}),
		"kissat is not on PATH": search(gen.K4(), options{Solver: "kissat"}),
		`no solver "rm"`:        search(gen.K4(), options{Solver: "rm"}),
		"the graph is nil":      search(nil, options{}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// BenchmarkSearch9 reports the median time for a planar (2,2)-tight graph on nine vertices.
func BenchmarkSearch9(b *testing.B) {
	graphs := testgraphs.Read(b, "planar-22tight-9")
	var times []time.Duration
	for i := 0; b.Loop(); i++ {
		start := time.Now()
		ok(lcontact.Search(b.Context(), graphs[i*997%len(graphs)], options{}))
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
}

func ExampleSearch() {
	result, _ := lcontact.Search(context.Background(), gen.K4(), lcontact.SearchOptions{})
	fmt.Println(result.Verdict, result.Drawing.Report().Proper())
	// Output: exists false
}
