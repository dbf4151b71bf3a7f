package lcontact_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

func TestEverySmallPlanarLamanGraphIsDrawn(t *testing.T) {
	for _, g := range testgraphs.Read(t, "planar-laman-*") {
		d, err := lcontact.Draw(g)
		if err != nil || !d.Report().Proper() {
			t.Fatalf("%s: %v", g.Graph6(), err)
		}
		if g.N() <= 8 {
			compareWithRaster(t, d.Shapes(), d.Report())
		}
	}
}

func TestOtherGraphsAreRefusedWithAWitness(t *testing.T) {
	for _, g := range testgraphs.Read(t, "nonplanar-laman-*", "planar-not-laman-*", "planar-22tight-[4-7]") {
		for _, g := range []*graph.Graph{g, ok(g.WithVertex())} { // the second has too few edges as well
			_, err := lcontact.Draw(g)
			var crossing *planar.NonPlanarError
			var dense *laman.DenseError
			switch {
			case errors.As(err, &crossing):
				err = crossing.Validate()
			case errors.As(err, &dense):
				err = dense.Validate()
			default:
				t.Fatalf("%s: got %v", g.Graph6(), err)
			}
			if err != nil {
				t.Fatalf("%s: %v", g.Graph6(), err)
			}
		}
	}
}

func randomSparse(r *rand.Rand, n int) *graph.Graph {
	keep := r.Float64()
	edges := slices.DeleteFunc(ok(gen.Random(max(n, 3), r.Int())).Edges(), func(e graph.Edge) bool {
		return max(e.U, e.V) >= n || r.Float64() > keep
	})
	return ok(graph.New(n, edges))
}

func TestSparseGraphsAreDrawn(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		g := randomSparse(r, r.IntN(20))
		d, err := lcontact.Draw(g)
		if err != nil || d.Graph() != g {
			t.Fatalf("%s: %v", g.Graph6(), err)
		}
		if contacts, valid := paint(d.Shapes()).contacts(d.Shapes()); !valid || len(contacts) != g.M() {
			t.Fatalf("%s: painting finds the contacts %v", g.Graph6(), contacts)
		}
	}
}

func TestDrawGivesUpWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := lcontact.DrawContext(ctx, ok(gen.Random(20_000, 1))); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func shoelace(outline []lcontact.Point) (area float64) {
	for i, p := range outline {
		q := outline[(i+1)%len(outline)]
		area += (p.X - outline[0].X) * (q.Y - p.Y)
	}
	return area
}

func TestFattenedAreasFollowTheWeights(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	var drawings []*lcontact.Drawing
	for seed := range 100 {
		drawings = append(drawings, ok(lcontact.Draw(ok(gen.Random(3+seed, seed)))), ok(lcontact.Draw(randomSparse(r, seed%30))))
	}
	for _, g := range testgraphs.Read(t, "planar-22tight-[4-6]") {
		if d := ok(lcontact.Search(t.Context(), g, options{Types: typeI, Degenerate: true})).Drawing; d != nil {
			drawings = append(drawings, d)
		}
	}
	for _, d := range drawings {
		weights := make([]float64, d.Graph().N())
		for v := range weights {
			weights[v] = math.Pow(1000, r.Float64())
		}
		fat := ok(d.Fatten(weights))
		for v, s := range fat.Shapes() {
			if ratio := shoelace(s.Outline()) / weights[v] / (fat.Shape(0).Area() / weights[0]); math.Abs(ratio-1) > 1e-6 {
				t.Fatalf("%s: the outline of %d has %g times the area it should", d.Graph().Graph6(), v, ratio)
			}
		}
	}
}

func TestFatCheckerNamesTheFault(t *testing.T) {
	weights := []float64{1, 2, 3}
	d := ok(lcontact.NewDrawing(gen.Triangle(), shapes{l(3, 1, 4, 3), l(1, 3, 4, 4), l(2, 2, 3, 3)}))
	fat := ok(d.Fatten(weights))
	changed := func(change func(s *lcontact.FatShape)) error {
		all := fat.Shapes()
		change(&all[2])
		_, err := lcontact.NewFatDrawing(d.Graph(), all, weights)
		return err
	}
	cause := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"overlap":                  changed(func(s *lcontact.FatShape) { s.Horizontal.MaxX += 0.01 }),
		"share no piece of a side": changed(func(s *lcontact.FatShape) { s.Vertical.MaxY -= 0.01 }),
		"is not two rectangles":    changed(func(s *lcontact.FatShape) { s.Horizontal.MinX -= 0.01 }),
		"shape 2 is not":           changed(func(s *lcontact.FatShape) { s.Vertical.MaxY = math.NaN() }),
		"areas in the ratio":       changed(func(s *lcontact.FatShape) { s.Vertical.MaxX -= 0.01 }),
		"are not joined":           cause(lcontact.NewFatDrawing(ok(gen.Path(3)), fat.Shapes(), weights)),
		"vertex 1 is 0, not a pos": cause(d.Fatten([]float64{1, 0, 1})),
		"2 weights were given":     cause(d.Fatten(weights[:2])),
		"float64 is too coarse":    cause(d.Fatten([]float64{1, 1e-30, 1})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func BenchmarkDraw10000(b *testing.B) {
	g := gen.Must(gen.Shuffle(gen.Must(gen.Random(10_000, 1)), 1))
	for b.Loop() {
		ok(lcontact.Draw(g))
	}
}

func ExampleDraw() {
	d, _ := lcontact.Draw(gen.Prism())
	fmt.Println(d.Report())
	// Output: valid, maximal and proper, with 9 contacts
}
