package graphio

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func randomGraph(random *rand.Rand, n int, density float64) *graph.Graph {
	var edges []graph.Edge
	for u := range n {
		for v := range u {
			if random.Float64() < density {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return must(graph.New(n, edges))
}

var awkwardLabels = []string{
	`<b>&"`, "$x_1%", "Ä", "a b", "#1", "a,b;c", "it's", `back\slash`, "graph", "source", "target", "--", "08", "-1",
	"1e5", "日本", "{x}", "tab\there", "&amp;", "%", "//", "u", "v", "7", "sep=;", "```",
}

// roundTrip fails unless the format refuses the graph, or gives it back without a warning.
func roundTrip(t *testing.T, g *graph.Graph, format Format) (written bool) {
	t.Helper()
	text, err := Text(g, format)
	if err != nil {
		return false
	}
	if format.isList() {
		g = g.WithoutLabels()
	}
	got, warnings, err := outcome(Options{}, "input", text)
	if err != nil || got != describe(g) || warnings != "" && !strings.Contains(warnings, "is read as a vertex") {
		t.Errorf("%s: %.200q\n got %.200q, warnings %q, error %v\nwant %.200q", format, text, got, warnings, err, describe(g))
	}
	return true
}

func TestRoundTrips(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	written := map[Format]int{}
	for i := range 400 {
		g := randomGraph(random, i%18, random.Float64())
		if i%2 == 1 {
			labels := slices.Clone(awkwardLabels)
			random.Shuffle(len(labels), func(i, j int) { labels[i], labels[j] = labels[j], labels[i] })
			g = must(g.WithLabels(labels[:g.N()]...))
		}
		for _, format := range Formats() {
			if roundTrip(t, g, format) {
				written[format]++
			}
		}
	}
	for _, format := range Formats() {
		if written[format] < 100 {
			t.Errorf("%s took only %d of the graphs", format, written[format])
		}
	}
}

// Each size at which a format widens its numbers, and those around it.
func TestRoundTripsAtTheWidthsOfNumbers(t *testing.T) {
	for _, n := range []int{33, 62, 63, 64, 65, 255, 256, 257, 1100, 65535, 65536, 258047, 258048} {
		g := must(graph.New(n, []graph.Edge{{U: 0, V: n - 1}, {U: 1, V: n - 2}}))
		for _, format := range []Format{Graph6, Sparse6, PlanarCode, Integer} {
			if n > 2000 && (format == Graph6 || format == Integer) {
				continue
			}
			if back, err := Parse(must(Text(g, format))); err != nil || !back.Equal(g) {
				t.Errorf("%s with %d vertices: got %v, %v", format, n, back, err)
			}
		}
	}
}

func TestAnEdgeThatLooksLikeCountsSurvives(t *testing.T) {
	g := must(graph.FromPairs([][2]int{{3, 4}, {0, 1}, {1, 2}, {2, 0}, {2, 3}}))
	g = must(g.WithLabels("1", "2", "3", "5", "4"))
	if !roundTrip(t, g, EdgeList) {
		t.Error("the graph was refused")
	}
}

func TestWritersRefuseWhatTheyWouldLose(t *testing.T) {
	isolated := must(graph.New(3, []graph.Edge{{U: 1, V: 2}}))
	labelled := func(label string) *graph.Graph { return must(gen.Triangle().WithLabels(label, "b", "c")) }
	for _, c := range []struct {
		g      *graph.Graph
		format Format
		cause  string
	}{
		{isolated, EdgeList, "would lose the vertex"}, {isolated, CSV, "would lose"}, {isolated, Pairs, "would lose"},
		{isolated, Integer, "first vertex"}, {gen.K5(), PlanarCode, "not planar"}, {nil, Graph6, "nil"},
		{must(graph.New(1e6, nil)), Graph6, "use sparse6"}, {labelled(`a\`), DOT, "backslash"},
		{labelled(" a"), CSV, "white space"}, {labelled("\x00"), GraphML, "control"}, {labelled("\xff"), NodeLink, "UTF-8"},
		{labelled("#N/A"), CSV, "spreadsheet"}, {isolated, "xlsx", "unknown graph format"},
	} {
		if _, err := Text(c.g, c.format); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v, want %q", c.format, err, c.cause)
		}
	}
}

func TestWriteGoesByTheExtension(t *testing.T) {
	graphs := []*graph.Graph{gen.Prism(), gen.K4()}
	for extension, format := range formatOfExtension {
		path := filepath.Join(t.TempDir(), "Graphs."+strings.ToUpper(extension)+".gz")
		want := graphs
		if format == EdgeList || format == CSV {
			want = graphs[:1]
		}
		if err := Write(path, want...); err != nil {
			t.Fatal(err)
		}
		if err := Write(path, append(slices.Clone(graphs), nil)...); err == nil {
			t.Errorf("%s: nil was written", path)
		}
		got, err := ReadAll(path)
		if err != nil || !slices.EqualFunc(got, want, (*graph.Graph).Equal) || !bytes.HasPrefix(must(os.ReadFile(path)), []byte(gzipMagic)) {
			t.Errorf("%s: got %v, %v", path, got, err)
		}
	}
	if _, err := Read(filepath.Join(t.TempDir(), "missing")); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v for a missing file", err)
	}
}

func TestEmbeddingsAreKept(t *testing.T) {
	for _, format := range []Format{PlanarCode, Saved} {
		for _, n := range []int{9, 300} {
			want := must(gen.RandomPlane(n, 3)).Mirror()
			var text bytes.Buffer
			w := must(NewWriter(&text, format))
			path := filepath.Join(t.TempDir(), "embedding")
			if err := errors.Join(w.WriteEmbedding(want), w.Close(), os.WriteFile(path, text.Bytes(), 0o600)); err != nil {
				t.Fatal(err)
			}
			if got, err := ReadEmbedding(path); err != nil || !sameRotations(got, want) {
				t.Errorf("%s with %d vertices: got %v, %v", format, n, got, err)
			}
		}
	}
}

func sameRotations(a, b *planar.Embedding) bool {
	return slices.EqualFunc(a.Rotations(), b.Rotations(), slices.Equal)
}

func TestGonum(t *testing.T) {
	g := must(must(gen.Prism().WithVertex()).WithLabels("a", "b c", "Ä", "d", "e", "f", "alone"))
	converted := ToGonum(g)
	if components := topo.ConnectedComponents(converted); len(components) != 2 {
		t.Errorf("gonum finds %d components", len(components))
	}
	if back := must(FromGonum(converted)); !back.Equal(g) || !slices.Equal(back.Labels(), g.Labels()) {
		t.Errorf("got back %v", back)
	}
	if back := must(Parse(string(must(dot.Marshal(converted, "G", "", " "))))); describe(back) != describe(g) {
		t.Errorf("gonum's DOT reads as %v", back)
	}

	directed := simple.NewDirectedGraph()
	for _, e := range [][2]simple.Node{{10, -3}, {-3, 10}, {7, 10}} {
		directed.SetEdge(simple.Edge{F: e[0], T: e[1]})
	}
	if got := must(FromGonum(directed)); describe(got) != "-3-10 10-7" || got.Label(0) != "-3" {
		t.Errorf("got %v", got)
	}
	looped := multi.NewUndirectedGraph()
	looped.SetLine(looped.NewLine(multi.Node(1), multi.Node(1)))
	for _, bad := range []gonum.Graph{looped, nil} {
		if _, err := FromGonum(bad); err == nil {
			t.Errorf("%v was accepted", bad)
		}
	}
}
