package display_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"lamanbook/display"
	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/layout"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

var update = flag.Bool("update", false, "rewrite the golden pictures")

func must[T any](value T, err error) T { return testgraphs.Must(value, err) }

func failure[T any](_ T, err error) error {
	if err == nil {
		panic("expected an error")
	}
	return err
}

func planeOf(g *graph.Graph) *planar.Plane { return must(must(planar.Embed(g)).Plane()) }

// construct uses the first angular tree with the most types, so that a faster FindTree changes few golden pictures.
func construct(p *planar.Plane) (best *lcontact.Construction) {
	most := 0
	for tree := range angular.Trees(p) {
		c := must(lcontact.ConstructFromTree(tree))
		if types := len(slices.Compact(slices.Sorted(slices.Values(c.Types().All())))); types > most {
			best, most = c, types
		}
	}
	return best
}

// awkwardLabels would be markup, or missing, if a writer were careless.
var awkwardLabels = []string{`<b>&"`, `$x_1%`, "Ä", `\{~^}#`, "α--β", "中"}

// samples returns a value for every kind of picture.
var samples = sync.OnceValue(func() map[string]any {
	ctx := context.Background()
	g := must(gen.Family("h2", 9, 1))
	plane := planeOf(g)
	c := construct(plane)
	prism := construct(planeOf(gen.Prism())).Drawing()
	flips := must(angular.NewFlipGraph(ctx, planeOf(must(gen.Family("h2", 8, 1)))))
	var loose *angular.Structure
	for i := range flips.Graph().N() {
		if !flips.IsTree(i) {
			loose = flips.Structure(i)
		}
	}
	var trace *angular.Trace
	var flipped *angular.Stage
	for seed := 0; flipped == nil; seed++ {
		trace = must(angular.NewTrace(must(laman.Henneberg(planeOf(must(gen.Family("h2", 7, seed)))))))
		for stage := range trace.Stages() {
			if stage.Flip != nil {
				flipped = stage
			}
		}
	}
	cube := planeOf(gen.Cube())
	bowTie := must(graph.FromPairs([][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 2}, {4, 5}}))
	hinged := must(graph.FromPairs([][2]int{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}, {3, 4}, {4, 5}, {5, 3}, {5, 6}, {6, 7}, {7, 5}, {7, 8}, {8, 0}}))
	square := []layout.Point{{X: 0, Y: 0}, {X: 6, Y: 0}, {X: 6, Y: 4}, {X: 0, Y: 4}, {X: 2, Y: 2}, {X: 4, Y: 2}}
	own := must(layout.FromPositions(must(graph.FromPairs([][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {3, 4}, {4, 5}, {5, 1}, {5, 2}})), square))
	wrongTypes := c.AngleLabeling().Labels()
	wrongTypes[4] = wrongTypes[4]%4 + 1
	fat := must(prism.Fatten([]float64{1, 2, 3, 4, 5, 6}))
	sizes := []int{100, 300, 1000, 3000, 10000}

	return map[string]any{
		"graph":           g,
		"graph-nonplanar": display.Row(gen.K33(), gen.K5(), gen.Petersen()),
		"graph-other":     []*graph.Graph{must(gen.Wheel(7)), must(gen.Grid(3, 4)), gen.Cube(), gen.Octahedron(), bowTie, must(gen.Star(6))},
		"graph-pieces":    must(graph.New(9, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}, {U: 3, V: 4}, {U: 5, V: 6}, {U: 6, V: 7}})),
		"graph-large":     must(gen.Family("quad", 401, 1)),
		"labels":          display.Row(must(gen.Prism().WithLabels(awkwardLabels...)), must(lcontact.Draw(must(gen.Prism().WithLabels(awkwardLabels...))))).WithTitle(`50% of <i> & $y$`),
		"layout":          own,
		"positions":       display.NewFigure(must(angular.FindStructure(must(own.Plane())))).WithPositions(square),
		"highlight":       display.Row(gen.Prism(), prism).WithHighlight(2).WithHighlightedEdges(0).WithoutLabels().WithoutLegend(),
		"embedding":       display.Row(cube.Embedding, must(planar.Embed(bowTie))),
		"plane":           plane,
		"angular-graph":   must(angular.NewGraph(plane)),
		"structure":       must(angular.FindStructure(cube)),
		"tree":            c.Tree(),
		"matching":        must(c.Tree().MatchingWithout(3)),
		"cycle":           slices.Collect(c.Tree().AlternatingCycles(0))[0],
		"two-orientation": c.Tree().TwoOrientation(),
		"decomposition":   c.Tree().Decomposition(),
		"angles":          c.AngleLabeling(),
		"edges":           c.EdgeLabeling(),
		"flip-graph":      flips,
		"types":           c.Types(),
		"dr":              c.Dr(),
		"db":              c.Db(),
		"lcontact":        c.Drawing(),
		"lcontact-sparse": must(lcontact.Draw(bowTie)),
		"lcontact-large":  must(lcontact.Draw(must(gen.Random(160, 1)))),
		"pipeline":        c,
		"pipeline-dark":   display.Pipeline(prism).WithTheme(display.Dark),
		"sequence":        trace.Sequence(),
		"trace":           trace,
		"stage":           flipped,
		"fat":             fat,
		"degenerate":      lcontact.CheckDegenerate([]lcontact.Shape{{X: 1, Y: 1, HX: 5, VY: 5}, {X: 3, Y: 1, HX: 3, VY: 4}, {X: 1, Y: 3, HX: 3, VY: 3}}),
		"shapes":          []lcontact.Shape{{X: -100, Y: 0, HX: 500, VY: 1000}, {X: 200, Y: 300, HX: -100, VY: 100}},
		"search":          must(lcontact.Search(ctx, gen.K4(), lcontact.SearchOptions{})),
		"search-none":     must(lcontact.Search(ctx, gen.K4(), lcontact.SearchOptions{Types: []lcontact.Type{lcontact.TypeI}})),
		"rigid":           display.RigidComponents(hinged),
		"experiment":      must(experiment.Run(ctx, gen.PlanarLaman(ctx, 7), experiment.Predicate(laman.NeedsOnlyH1))),
		"shrunk":          must(experiment.Shrink(ctx, gen.Petersen(), experiment.Predicate(planar.IsPlanar), experiment.AmongSubgraphs)),

		"error-nonplanar": fmt.Errorf("graph 3: %w", failure(planar.Embed(gen.Petersen()))),
		"error-dense":     laman.CheckSparse(hinged, 2, 3),
		"error-shortfall": laman.Check(bowTie),
		"error-rule":      failure(angular.NewAngleLabeling(plane, wrongTypes)),
		"error-face":      angular.FaceError(plane, "face rule", 3, "it has three sinks"),
		"error-not-tree":  failure(loose.Tree()),
		"error-crossing":  failure(lcontact.Check([]lcontact.Shape{{X: 1, Y: 2, HX: 4, VY: 4}, {X: 3, Y: 1, HX: 5, VY: 3}}).Drawing()),
		"error-fat":       failure(lcontact.NewFatDrawing(gen.Prism(), fat.Shapes(), []float64{1, 2, 3, 4, 5, 9})),
		"error-panic":     errors.Join(errors.New("stopped"), &experiment.PanicError{Graph: gen.Diamond(), Value: "oops"}),

		"plot-line": display.LinePlot(
			display.Series{Name: "trees", X: []int{3, 4, 5, 6, 7}, Y: []float64{1, 1.5, 3.2, 4, 9.5}},
			display.Series{Name: "structures", X: []int{3, 4, 5, 6, 7}, Y: []int{1, 2, 4, 7, 13}}).WithAxes("vertices", "mean count"),
		"plot-scatter": display.ScatterPlot(display.Series{X: []float64{-0.3, 0.1, 0.25}, Y: []float64{1e7, 4e7, 2.5e7}}),
		"plot-bar": display.BarPlot(
			display.Series{Name: "Laman", X: []int{5, 6, 7, 8}, Y: []int{3, 13, 70, 608}},
			display.Series{Name: "planar Laman", Y: []int{3, 12, 65, 509}}).WithAxes("vertices", "graphs").WithTitle("A census"),
		"plot-loglog": display.LogLogPlot(
			display.Series{Name: "quadratic", X: sizes, Y: []float64{1.1e-4, 8e-4, 1e-2, 0.1, 0.9}},
			display.Series{Name: "linear", X: sizes, Y: []time.Duration{90e3, 310e3, 1e6, 3.3e6, 12e6}}).WithAxes("n", "seconds"),
	}
})

func written(t *testing.T, v any, format string) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := display.NewFigure(v).Write(&file, format); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func compareGolden(t *testing.T, path string, got []byte) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, got, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(got, bytes.ReplaceAll(want, []byte("\r\n"), []byte("\n"))) {
		t.Errorf("%s has changed; run go test ./display -run Golden -update, and look at it", path)
	}
}

func TestGoldenPictures(t *testing.T) {
	for name, v := range samples() {
		t.Run(name, func(t *testing.T) { compareGolden(t, "testdata/"+name+".svg", written(t, v, "svg")) })
	}
}

func TestGoldenImagesOfTheDocs(t *testing.T) {
	g := must(must(graph.FromGraph6("G}GWXc")).WithLabels("s", "t", "p", "q", "a", "b", "c", "d"))
	c := construct(must(must(planar.Embed(g)).WithOuterTriangle(4, 5, 6)))
	s := samples()
	for name, v := range map[string]any{
		"pipeline":  c,
		"labelings": display.Row(c.AngleLabeling(), c.Tree().Decomposition(), s["fat"]),
		"witnesses": display.Row(failure(planar.Embed(gen.Petersen())), s["error-dense"], s["error-crossing"]),
		"plots":     display.Row(s["plot-bar"].(*display.Figure).WithTitle(""), s["plot-loglog"]),
	} {
		compareGolden(t, "../docs/images/"+name+".svg", written(t, v, "svg"))
	}
}
