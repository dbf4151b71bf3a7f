package lcontact_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

// large is above the size from which Draw works on a renumbered copy.
const large = 9000

func TestLargeDrawingAgreesWithItsStages(t *testing.T) {
	for _, family := range gen.Families() {
		g := gen.Must(gen.Shuffle(gen.Must(gen.Family(family.Name, large, 1)), 1))
		d := testgraphs.Must(lcontact.Draw(g))
		again := testgraphs.Must(lcontact.NewDrawing(g, d.Shapes()))
		if d.Graph() != g || !d.Report().Proper() || !again.Report().Proper() || !slices.Equal(d.Report().Contacts(), again.Report().Contacts()) {
			t.Fatalf("%s: the report is not the checker's", family.Name)
		}
		c := d.Construction()
		if c != d.Construction() || c.Drawing() != d || c.Graph() != g || !angular.SamePlane(c.Plane(), testgraphs.Must(d.Plane())) {
			t.Fatalf("%s: the construction is of another plane graph", family.Name)
		}
		x, y := make([]int, large), make([]int, large)
		for v, s := range d.Shapes() {
			x[v], y[v] = s.X, s.Y
		}
		if rebuilt := testgraphs.Must(c.Types().Drawing(x, y)); !slices.Equal(rebuilt.Shapes(), d.Shapes()) {
			t.Fatalf("%s: the stages lead to another drawing", family.Name)
		}
		for e := range g.M() {
			if d.Contact(e) != again.Contact(e) {
				t.Fatalf("%s: edge %d has the wrong contact", family.Name, e)
			}
		}
	}
}

func TestLargeWitnessesAreAboutTheGivenGraph(t *testing.T) {
	g := gen.Must(gen.Shuffle(gen.Must(gen.Family("cube", large, 1)), 1))
	nearly := gen.Must(gen.NearlyLaman(g, 1))
	_, err := lcontact.Draw(nearly)
	if w, ok := errors.AsType[*laman.DenseError](err); !ok || w.Graph != nearly || w.Validate() != nil || !slices.IsSorted(w.Vertices) {
		t.Errorf("nearly Laman: %v", err)
	}
	crossed := testgraphs.Rewire(rand.New(rand.NewPCG(1, 2)), g, 1, 1)
	_, err = lcontact.Draw(crossed)
	if w, ok := errors.AsType[*planar.NonPlanarError](err); !ok || w.Graph != crossed || w.Validate() != nil || !slices.IsSorted(w.Edges) {
		t.Errorf("not planar: %v", err)
	}
}

func benchmarkDraw(b *testing.B, graphs ...*graph.Graph) {
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if _, err := lcontact.Draw(graphs[i%len(graphs)]); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkDrawTiny(b *testing.B) {
	benchmarkDraw(b, testgraphs.Read(b, "planar-laman-9")...)
}
