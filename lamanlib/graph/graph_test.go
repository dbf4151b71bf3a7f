package graph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lamanbook/lamanlib/graph"
)

func must(g *graph.Graph, err error) *graph.Graph {
	if err != nil {
		panic(err)
	}
	return g
}

func sampleGraph(r *rand.Rand, n int, density float64) (*graph.Graph, map[[2]int]bool) {
	joined := map[[2]int]bool{}
	var edges []graph.Edge
	for _, u := range r.Perm(n) {
		for _, v := range r.Perm(n) {
			if u != v && !joined[[2]int{u, v}] && r.Float64() < density {
				joined[[2]int{u, v}], joined[[2]int{v, u}] = true, true
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return must(graph.New(n, edges)), joined
}

func TestAccessorsAgreeWithAMatrix(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for n := range 70 {
		g, joined := sampleGraph(r, n, 0.1)
		for u := range n {
			var want []int
			for v := range n {
				d := g.FindDart(u, v)
				if (d >= 0) != joined[[2]int{u, v}] || d >= 0 && (g.Tail(d) != u || g.Head(d) != v) {
					t.Fatalf("FindDart(%d, %d) = %d in %v", u, v, d, g)
				}
				if d >= 0 {
					want = append(want, v)
				}
			}
			if !slices.Equal(g.Neighbors(u), want) {
				t.Fatalf("Neighbors(%d) = %v, want %v", u, g.Neighbors(u), want)
			}
		}
		if back := must(graph.FromGraph6(g.Graph6())); !back.Equal(g) {
			t.Fatalf("graph6 turned %v into %v", g, back)
		}
	}
}

func TestGraph6OfTheFormatsOwnExample(t *testing.T) {
	g := must(graph.FromPairs([][2]int{{0, 2}, {0, 4}, {1, 3}, {3, 4}}))
	if g.Graph6() != "DQc" || !must(graph.FromGraph6(">>graph6<<DQc\r\n")).Equal(g) {
		t.Errorf("got %s, want DQc", g.Graph6())
	}
	if got := must(graph.New(63, nil)).Graph6()[:4]; got != "~??~" {
		t.Errorf("63 vertices are written as %s", got)
	}
}

func TestCutVerticesAgreeWithDeletion(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		g, _ := sampleGraph(r, 1+r.IntN(10), 0.15)
		var want []int
		for v := range g.N() {
			if len(must(g.WithoutVertex(v)).Components()) > len(g.Components()) {
				want = append(want, v)
			}
		}
		if !slices.Equal(g.CutVertices(), want) {
			t.Fatalf("%v: cut vertices %v, want %v", g, g.CutVertices(), want)
		}
	}
}

func TestLabelsFollowTheirVertices(t *testing.T) {
	g := must(graph.FromLabelPairs([][2]string{{"Ä", "3"}, {"3", ""}, {"3", "Ä"}}))
	for want, got := range map[string]*graph.Graph{
		`["Ä" "3" ""] [{0 1} {1 2}]`:           g,
		`["3" "" "Ä"] [{2 0} {0 1}]`:           must(g.Permute([]int{2, 0, 1})),
		`["3" ""] [{0 1}]`:                     must(g.WithoutVertex(0)),
		`["Ä" "3" "" "4"] [{0 1} {1 2} {0 3}]`: must(g.WithVertex(0)),
		`["Ä" "3" ""] [{1 2}]`:                 must(g.WithoutEdge(1, 0)),
		`["2" "1"] [{1 0}]`:                    must(g.WithoutLabels().Induced([]int{2, 1})),
	} {
		if text := fmt.Sprintf("%q %v", got.Labels(), got.Edges()); text != want {
			t.Errorf("got %s, want %s", text, want)
		}
		for v, label := range got.Labels() {
			if found, ok := got.Vertex(label); !ok || found != v {
				t.Errorf("%s: Vertex(%q) = %d", want, label, found)
			}
		}
	}
	if v, ok := g.WithoutLabels().Vertex("01"); ok {
		t.Errorf(`"01" was taken for vertex %d`, v)
	}
}

func TestBuilderLeavesEarlierGraphsAlone(t *testing.T) {
	var b graph.Builder
	var graphs []*graph.Graph
	for i := range 200 {
		if err := b.AddEdge(fmt.Sprint("v", i), fmt.Sprint("v", i+1)); err != nil {
			t.Fatal(err)
		}
		graphs = append(graphs, must(b.Graph()))
	}
	for i, g := range graphs {
		_, later := g.Vertex(fmt.Sprint("v", i+2))
		if g.M() != i+1 || g.Label(i+1) != fmt.Sprint("v", i+1) || later {
			t.Fatalf("graph %d became %v", i, g)
		}
	}
}

func TestBadInputNamesItsCause(t *testing.T) {
	path := must(graph.FromPairs([][2]int{{0, 1}, {1, 2}}))
	cause := func(_ *graph.Graph, err error) error { return err }
	for want, err := range map[string]error{
		"edge 1 is a loop at vertex 2":     cause(graph.FromPairs([][2]int{{0, 1}, {2, 2}})),
		"edge 1 repeats the edge 1–0":      cause(graph.FromPairs([][2]int{{0, 1}, {1, 0}})),
		"the vertices are 0 to 1":          cause(graph.New(2, []graph.Edge{{U: 0, V: 2}})),
		"no pair names vertex 0":           cause(graph.FromPairs([][2]int{{1, 2}, {2, 3}})),
		"cannot have -1 vertices":          cause(graph.New(-1, nil)),
		"pair 0: a loop at vertex a":       cause(graph.FromLabelPairs([][2]string{{"a", "a"}})),
		`both have the label "a"`:          cause(path.WithLabels("a", "b", "a")),
		"there is no edge 0–2":             cause(path.WithoutEdge(0, 2)),
		"there is no vertex 7":             cause(path.WithVertex(7)),
		"takes both 0 and 1 to 2":          cause(path.Permute([]int{2, 2, 0})),
		"vertex 1 is named twice":          cause(path.Induced([]int{1, 1})),
		"needs 3 characters":               cause(graph.FromGraph6("ELv")),
		"found at column 2":                cause(graph.FromGraph6("B w")),
		"padding bits":                     cause(graph.FromGraph6("B~")),
		"more than the limit":              cause(graph.FromGraph6("~~~~~~~~")),
		"ends within the number of vertic": cause(graph.FromGraph6("~?")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func ExampleFromLabelPairs() {
	g, err := graph.FromLabelPairs([][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}})
	fmt.Println(g, err)
	// Output: graph with 3 vertices and 3 edges: a–b b–c c–a <nil>
}
