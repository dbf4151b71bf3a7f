package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

type graphRun struct {
	stdout, stderr string
	status         int
}

func runOnGraphs(stdin string, args ...string) graphRun {
	var stdout, stderr bytes.Buffer
	root := newRootCommand()
	root.SetArgs(args)
	root.SetIn(strings.NewReader(stdin))
	root.SetOut(&stdout)
	root.SetErr(&stderr)
	status := execute(root)
	return graphRun{stdout.String(), stderr.String(), status}
}

func graph6Lines(graphs []*graph.Graph) string {
	var text strings.Builder
	for _, g := range graphs {
		text.WriteString(g.Graph6() + "\n")
	}
	return text.String()
}

func decodeLines[T any](t *testing.T, text string) []T {
	t.Helper()
	var values []T
	for line := range strings.Lines(text) {
		var value T
		if err := json.Unmarshal([]byte(line), &value); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		values = append(values, value)
	}
	return values
}

type checkVerdict struct {
	N, M          int
	Planar, Laman bool
	Kuratowski    *struct {
		Kind   string
		Branch []int
		Edges  [][2]int
	}
	Dense *struct {
		Vertices     []int
		Edges, Limit int
	}
	Missing  int
	Rotation [][]int
}

// smoothed returns the graph whose subdivision the edges are, as sorted pairs, or nil if they are not all g's.
func smoothed(g *graph.Graph, edges [][2]int) (pairs [][2]int) {
	around := map[int][]int{}
	for _, e := range edges {
		if !g.HasEdge(e[0], e[1]) || slices.Contains(around[e[0]], e[1]) {
			return nil
		}
		around[e[0]], around[e[1]] = append(around[e[0]], e[1]), append(around[e[1]], e[0])
	}
	for _, start := range slices.Sorted(maps.Keys(around)) {
		for _, at := range around[start] {
			for from := start; len(around[start]) != 2 && len(around[at]) == 2; {
				from, at = at, around[at][0]+around[at][1]-from
			}
			if len(around[start]) != 2 && start <= at {
				pairs = append(pairs, [2]int{start, at})
			}
		}
	}
	slices.SortFunc(pairs, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return pairs
}

// witnessFault checks a verdict's witnesses from the printed numbers alone.
func witnessFault(g *graph.Graph, v checkVerdict) error {
	if v.N != g.N() || v.M != g.M() || v.Planar != (v.Kuratowski == nil) || v.Laman != (v.Dense == nil && v.Missing == 0) {
		return fmt.Errorf("the verdict %+v lacks a witness, or has a needless one", v)
	}
	if k := v.Kuratowski; k != nil {
		var want [][2]int
		for i, a := range k.Branch {
			for j, b := range k.Branch {
				if a < b && (k.Kind == "K5" || i/3 != j/3) {
					want = append(want, [2]int{a, b})
				}
			}
		}
		slices.SortFunc(want, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
		if size := map[string][2]int{"K5": {5, 10}, "K3,3": {6, 9}}[k.Kind]; size != [2]int{len(k.Branch), len(want)} || len(want) == 0 || !slices.Equal(smoothed(g, k.Edges), want) {
			return fmt.Errorf("%+v is no such subdivision", *k)
		}
	}
	if d := v.Dense; d != nil {
		spanned := len(slices.DeleteFunc(g.Edges(), func(e graph.Edge) bool { return !slices.Contains(d.Vertices, e.U) || !slices.Contains(d.Vertices, e.V) }))
		if len(d.Vertices) < 2 || spanned != d.Edges || d.Limit != 2*len(d.Vertices)-3 || spanned <= d.Limit {
			return fmt.Errorf("%+v spans %d edges", *d, spanned)
		}
	}
	if v.Missing != 0 && v.Missing != 2*g.N()-3-g.M() {
		return fmt.Errorf("%d edges are not what is missing", v.Missing)
	}
	if v.Planar {
		_, err := planar.FromRotation(g, v.Rotation)
		return err
	}
	return nil
}

func TestCheckGivesWitnessesThatHold(t *testing.T) {
	parse := func(lines ...string) (graphs []*graph.Graph) {
		for _, line := range lines {
			g, _ := graph.FromGraph6(line)
			graphs = append(graphs, g)
		}
		return graphs
	}
	for _, c := range []struct {
		graphs        []*graph.Graph
		planar, laman bool
	}{
		{append(testgraphs.Read(t, "planar-laman-*"), parse("@", "A_")...), true, true},
		{testgraphs.Read(t, "nonplanar-laman-*"), false, true},
		{append(testgraphs.Read(t, "planar-not-laman-*", "planar-22tight-[4-8]"), parse("A?", "Cr")...), true, false},
		{parse("D~{", "IheA@GUAo"), false, false},
	} {
		run := runOnGraphs(graph6Lines(c.graphs), "check", "--json", "--embedding")
		verdicts := decodeLines[checkVerdict](t, run.stdout)
		if run.status != 0 || run.stderr != "" || len(verdicts) != len(c.graphs) {
			t.Fatalf("status %d, %d verdicts for %d graphs, messages %q", run.status, len(verdicts), len(c.graphs), run.stderr)
		}
		for i, v := range verdicts {
			if err := witnessFault(c.graphs[i], v); err != nil || v.Planar != c.planar || v.Laman != c.laman {
				t.Errorf("%s: planar %t, Laman %t, %v", c.graphs[i].Graph6(), v.Planar, v.Laman, err)
			}
		}
	}
}

func TestCheckReadsTheSampleFiles(t *testing.T) {
	type totals struct {
		Graphs, Vertices, Edges, Planar, Laman int
		Error                                  bool
	}
	dir := filepath.Join(testenv.Root(t), "testdata", "files")
	text, err := os.ReadFile(filepath.Join(dir, "expected.json"))
	var expected map[string]totals
	if err != nil || json.Unmarshal(text, &expected) != nil || len(expected) == 0 {
		t.Fatal("expected.json cannot be read: ", err)
	}
	one := map[bool]int{true: 1}
	for name, want := range expected {
		run := runOnGraphs("", "check", "--json", filepath.Join(dir, name))
		got := totals{Error: run.status == statusUsage && strings.Contains(run.stderr, name)}
		for _, v := range decodeLines[struct {
			N, M          int
			Planar, Laman bool
		}](t, run.stdout) {
			got = totals{got.Graphs + 1, got.Vertices + v.N, got.Edges + v.M, got.Planar + one[v.Planar], got.Laman + one[v.Laman], got.Error}
		}
		if got != want {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

func TestCheckOutput(t *testing.T) {
	const k4 = "a b\na c\na d\nb c\nb d\nc d\n"
	for _, c := range []struct {
		stdin, args, stdout, stderr string
		status                      int
	}{
		{stdin: "ELv_", args: "--json", stdout: `{"n":6,"m":9,"planar":true,"laman":true}` + "\n"},
		{stdin: k4, args: "--json -", stdout: `{"n":4,"m":6,"planar":true,"laman":false,"dense":{"vertices":["a","b","c","d"],"edges":6,"limit":5}}` + "\n"},
		{stdin: "?", args: "--json", stdout: `{"n":0,"m":0,"planar":true,"laman":false}` + "\n"},
		{stdin: "a b\nb a", args: "--embedding", stdout: "graph 1: n=2, m=1, planar, Laman\n  around a: b\n  around b: a\n", stderr: "warning: standard input: the edge"},
		{stdin: "Bw\nC~\nEFz_\n", args: "--count", stdout: "graphs: 3, planar: 2, Laman: 2, planar Laman: 1\n"},
		{stdin: "x|y|z\n1|a|b\n", args: "--columns y,z --separator | --input-format csv", stdout: "graph 1: n=2, m=1, planar, Laman\n"},
		{stdin: "Bw\nELv\nBw\n", stdout: "graph 1: n=3, m=3, planar, Laman\n", stderr: "standard input, line 2: graph6", status: 2},
		{stdin: "Bw\nELv\n", args: "--count", stderr: "line 2", status: 2},
		{stdin: "a b\nb b", stderr: "line 2: the edge is a loop", status: 2},
		{stdin: "", stderr: "no graph", status: 2},
		{stdin: "", args: "--input-format graph6", stderr: "warning"},
		{args: "missing.g6", stderr: "missing.g6", status: 2},
		{args: ".", stderr: "laman: .: ", status: 2},
		{stdin: k4, args: "--input-format xlsx", stderr: "the formats are graph6", status: 2},
		{stdin: k4, args: "--header maybe", stderr: "yes or no", status: 2},
		{stdin: k4, args: "--encoding klingon", stderr: "unknown encoding", status: 2},
		{stdin: k4, args: "--columns 1", stderr: "two columns", status: 2},
		{stdin: k4, args: "--columns 0,1", stderr: "count from 1", status: 2},
	} {
		run := runOnGraphs(c.stdin, strings.Fields("check "+c.args)...)
		if run.stdout != c.stdout || run.status != c.status || !strings.Contains(run.stderr, c.stderr) || c.stderr == "" && run.stderr != "" {
			t.Errorf("check %s on %q: got %+v", c.args, c.stdin, run)
		}
	}
}
