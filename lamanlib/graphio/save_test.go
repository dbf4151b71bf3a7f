package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

// everyStage returns a value of each kind that can be saved.
func everyStage(g *graph.Graph) []any {
	p := must(must(planar.Embed(g)).Plane())
	c := must(lcontact.Construct(p))
	s := c.Tree().Structure
	weights := make([]float64, g.N())
	for v := range weights {
		weights[v] = 1 + float64(v)/3
	}
	return []any{
		g, p.Embedding, p, must(laman.Henneberg(p)), must(angular.NewGraph(p)), s, c.Tree(), c.Matching(), must(c.Tree().MatchingWithout((p.OuterFace() + 1) % p.NumFaces())),
		s.TwoOrientation(), s.Decomposition(), c.AngleLabeling(), c.EdgeLabeling(), c.Types(), c.Dr(), c.Db(), c, c.Drawing(), must(c.Drawing().Fatten(weights)),
	}
}

func TestEveryStageSavesAndLoads(t *testing.T) {
	graphs := []*graph.Graph{gen.Triangle(), must(must(gen.Random(len(awkwardLabels), 1)).WithLabels(awkwardLabels...)), must(gen.Prism().WithLabels("5", "3", "10", "0", "1", "2"))}
	for seed := range 10 {
		graphs = append(graphs, must(gen.Random(4+3*seed, seed)))
	}
	for _, g := range graphs {
		values := everyStage(g)
		path := filepath.Join(t.TempDir(), "stages.json.gz")
		must(0, Save(path, values...))
		loaded := must(LoadAll(path))
		if len(loaded) != len(values) {
			t.Fatalf("%d values came back of %d", len(loaded), len(values))
		}
		for i, value := range values {
			if reflect.TypeOf(loaded[i]) != reflect.TypeOf(value) || fmt.Sprint(loaded[i]) != fmt.Sprint(value) || !bytes.Equal(must(Marshal(loaded[i])), must(Marshal(value))) {
				t.Errorf("%T came back as %T:\n%v\n%v", value, loaded[i], value, loaded[i])
			}
		}
		for _, read := range must(ReadAll(path)) {
			if !slices.Equal(read.Edges(), g.Edges()) || !slices.Equal(read.Labels(), g.Labels()) {
				t.Errorf("the graph came back as %v", read)
			}
		}
	}
}

func TestUnusualDrawingsSaveAndLoad(t *testing.T) {
	segments := []lcontact.Shape{{X: 0, Y: 0, HX: 2, VY: 0}, {X: 2, Y: -1, HX: 2, VY: 1}}
	for _, d := range []*lcontact.Drawing{
		must(lcontact.CheckDegenerate(segments).Drawing()),
		must(lcontact.Draw(must(graph.New(0, nil)))),
		must(lcontact.Draw(must(graph.New(4, nil)))),
	} {
		path := filepath.Join(t.TempDir(), "drawing.json")
		must(0, Save(path, d))
		if back, err := LoadDrawing(path); err != nil || !slices.Equal(back.Shapes(), d.Shapes()) {
			t.Errorf("got %v, %v; want %v", back, err, d)
		}
	}
}

const version1 = "testdata/version1.jsonl"

// The file was written by the first release. It is never made again, and every later release must open it.
func TestVersion1OpensForEver(t *testing.T) {
	var kinds []string
	var drawing *lcontact.Drawing
	for record, err := range Records(version1) {
		if err != nil {
			t.Fatal(err)
		}
		if got := describe(record.Graph); got != describe(labelledPrism()) {
			t.Errorf("line %d holds the graph %s", record.Line, got)
		}
		kinds = append(kinds, fmt.Sprintf("%T", record.Value))
		if d, ok := record.Value.(*lcontact.Drawing); ok {
			drawing = d
		}
	}
	want := "*graph.Graph *planar.Embedding *planar.Plane *laman.Sequence *angular.Graph *angular.Structure *angular.Tree *angular.Matching *angular.Matching " +
		"*angular.TwoOrientation *angular.Decomposition *angular.AngleLabeling *angular.EdgeLabeling *lcontact.Types *lcontact.Inequalities " +
		"*lcontact.Inequalities *lcontact.Construction *lcontact.Drawing *lcontact.FatDrawing"
	if got := strings.Join(kinds, " "); got != want {
		t.Fatalf("got %s", got)
	}
	if !drawing.Report().Proper() {
		t.Errorf("the drawing is not proper: %v", drawing.Report())
	}
	// While version 1 is also the one that is written, each value must give its own line back.
	for line := range bytes.Lines(must(os.ReadFile(version1))) {
		if again := must(Marshal(must(Unmarshal(line)))); SavedVersion == 1 && !bytes.Equal(again, line) {
			t.Errorf("got  %swant %s", again, line)
		}
	}
}

func fixtureLine(kind string) string {
	for line := range strings.Lines(string(must(os.ReadFile(version1)))) {
		if strings.Contains(line, `"kind":"`+kind+`"`) {
			return line
		}
	}
	panic(kind)
}

func TestLoadingValidates(t *testing.T) {
	for _, c := range []struct{ kind, old, new, cause string }{
		{"graph", `"version":1`, `"version":2,"n":"later"`, "duplicate"},
		{"graph", `"version":1,"kind":"graph","n":6`, `"version":2,"n":"later"`, "version 2 of the format, and this program reads up to version 1"},
		{"graph", `"version":1,`, ``, `no "version"`},
		{"graph", `"version":1`, `"version":"1"`, "no number"},
		{"graph", `"graph"`, `"tensegrity"`, "no such kind"},
		{"graph", `"n":6`, `"n":7`, "n is 7"},
		{"graph", `"n":6`, `"n":"6"`, "member n has the wrong type"},
		{"graph", `"edges":[[`, `"edges":[["b","x"],[`, `"x", which is no vertex`},
		{"graph", `"edges":[[`, `"edges":[["b","b"],[`, "loop"},
		{"graph", `"edges":[[`, `"edges":[["b"],[`, "edges/0"},
		{"embedding", `"rotation":[[`, `"rotation":[["b",`, "rotation at vertex Ä"},
		{"plane", `"special":[`, `"special":["f",`, "v1 and v2"},
		{"henneberg", `"step":"H1"`, `"step":"H2"`, "step"},
		{"henneberg", `"step":"H1"`, `"step":"H3"`, "neither H1 nor H2"},
		{"angular-structure", "true", "false", "rule"},
		{"angular-tree", `"in_t"`, `"other"`, "18"},
		{"matching", "null", "0", "match"},
		{"2-orientation", "true", "false", "2-orientation"},
		{"separating-decomposition", `"red"`, `"blue"`, "rule"},
		{"separating-decomposition", `"red"`, `"green"`, "neither red nor blue"},
		{"angle-labeling", ",3,", ",4,", "rule"},
		{"edge-labeling", "null", `"f"`, "rule"},
		{"types", `"I"`, `"III"`, "type"},
		{"inequalities", `"color":"red"`, `"color":"blue"`, "D_b"},
		{"construction", "true", "false", "rule"},
		{"drawing", `"x":`, `"z":`, "needs x"},
		{"drawing", `"hx":`, `"hx":-`, "not valid"},
		{"fat-drawing", `"weights":[1,`, `"weights":[2,`, "area"},
	} {
		line := fixtureLine(c.kind)
		if _, err := Unmarshal([]byte(strings.Replace(line, c.old, c.new, 1))); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s with %s: got %v, want %q", c.kind, c.new, err, c.cause)
		}
	}
	_, err := Unmarshal([]byte(strings.Replace(fixtureLine("angle-labeling"), ",3,", ",4,", 1)))
	if !errors.As(err, new(*angular.RuleError)) {
		t.Errorf("%v carries no witness", err)
	}
	if _, err := Unmarshal([]byte("Bw")); err == nil || !strings.Contains(err.Error(), "use Read") {
		t.Errorf("got %v for graph6", err)
	}
}

func TestSaveRefusesOtherValues(t *testing.T) {
	for _, value := range []any{nil, (*lcontact.Drawing)(nil), 7, new(lcontact.Drawing), new(planar.Plane), new(angular.Tree)} {
		if _, err := Marshal(value); err == nil {
			t.Errorf("a %T was saved", value)
		}
	}
}
