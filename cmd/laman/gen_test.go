package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/graphio"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

func runGen(t *testing.T, args ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, messages strings.Builder
	root := newRootCommand()
	root.SetArgs(append([]string{"gen"}, args...))
	root.SetOut(&out)
	root.SetErr(&messages)
	status = execute(root)
	return out.String(), messages.String(), status
}

func generated(t *testing.T, line string) []*graph.Graph {
	t.Helper()
	stdout, stderr, status := runGen(t, strings.Fields(line)...)
	graphs, err := graphio.ParseAll(stdout)
	if status != 0 || stderr != "" || err != nil {
		t.Fatalf("gen %s: status %d, %q, %v", line, status, stderr, err)
	}
	return graphs
}

func TestGenWritesTheGraphsOfTheLibrary(t *testing.T) {
	for line, want := range map[string][]*graph.Graph{
		"K33":                               {gen.K33()},
		"wheel 7":                           {gen.Must(gen.Wheel(7))},
		"quad 50":                           {gen.Must(gen.Family("quad", 50, 1))},
		"h2 2000 --seed -3":                 {gen.Must(gen.Family("h2", 2000, -3))},
		"h2 010 --seed 010":                 {gen.Must(gen.Family("h2", 10, 10))},
		"cube 30 --format sparse6":          {gen.Must(gen.Family("cube", 30, 0))},
		"mixed 9 --shuffle --samples 3":     slices.Collect(gen.Samples(t.Context(), "mixed", 9, 3, 1)),
		"all 7":                             slices.Collect(gen.PlanarLaman(t.Context(), 7)),
		"all 7 --class planar-22tight -j 3": slices.Collect(gen.Planar22Tight(t.Context(), 7)),
	} {
		if got := generated(t, line); !slices.EqualFunc(got, want, (*graph.Graph).Equal) {
			t.Errorf("gen %s: got %v", line, got)
		}
	}
	if g := generated(t, "tube 40 --format edges")[0]; !g.IsIsomorphic(gen.Must(gen.Family("tube", 40, 0))) {
		t.Errorf("the edge list gave %v", g)
	}
	if g := generated(t, "cube 500 --nearly-laman --shuffle")[0]; g.N() != 500 || g.M() != 997 || laman.Is(g) || !planar.IsPlanar(g) {
		t.Errorf("%v is not nearly Laman", g)
	}
}

func TestGenText(t *testing.T) {
	for line, want := range map[string]string{
		"all 9 --count":               "5163\n",
		"all 8 --class laman --count": "608\n",
		"all 8 --shard 1/2 --count":   "254\n",
		"all 1":                       "@\n",
		"triangle --format edges":     "0 1\n1 2\n2 0\n",
	} {
		if stdout, stderr, status := runGen(t, strings.Fields(line)...); stdout != want || stderr != "" || status != 0 {
			t.Errorf("gen %s: %q, %q, status %d", line, stdout, stderr, status)
		}
	}
	if stdout, _, _ := runGen(t, "strip", "1001"); stdout[0] != ':' {
		t.Error("a large graph is not in sparse6")
	}
	if stdout, stderr, _ := runGen(t, "all", "8", "--count", "--progress"); stdout != "509\n" || !strings.Contains(stderr, "planar-laman graphs on 8 vertices") {
		t.Errorf("with progress: %q, %q", stdout, stderr)
	}
}

func TestGenAllToFile(t *testing.T) {
	for _, name := range []string{"all.g6", "all.g6.gz"} {
		path := filepath.Join(t.TempDir(), name)
		stdout, _, status := runGen(t, "all", "8", "-o", path)
		if graphs, err := graphio.ReadAll(path); stdout != "" || status != 0 || len(graphs) != 509 {
			t.Errorf("%s: status %d, %d graphs, %v", name, status, len(graphs), err)
		}
	}
}

func TestGenBadUsage(t *testing.T) {
	for line, want := range map[string]string{
		"":                                   "takes a family",
		"mxied 5":                            "choose from all, mixed",
		"mixed":                              "needs a number",
		"prism 6":                            "takes no number",
		"mixed 1e3":                          `not "1e3"`,
		"mixed 0":                            "not 0",
		"mixed 999999999999":                 fmt.Sprint(graph.MaxVertices),
		"mixed 5 --format png":               "png",
		"mixed 5 --samples 0":                "--samples",
		"mixed 5 --samples 2 --format edges": "only one graph",
		"mixed 9 --nearly-laman":             "at least 10",
		"wheel 20 --nearly-laman":            "not wheel",
		"all":                                "takes a number",
		"all 40":                             "not 40",
		"all 5 --class planar":               "choose from planar-laman",
		"all 5 --shard 2/2":                  "0 <= I < K",
		"all 5 --shard 0/0":                  "0 <= I < K",
		"all 5 --shard 1":                    "0 <= I < K",
		"all 5 -o all.DOT.gz":                "writes graph6",
		"all 5 --jobs -1":                    "not -1",
	} {
		if stdout, stderr, status := runGen(t, strings.Fields(line)...); stdout != "" || status != statusUsage || !strings.Contains(stderr, want) {
			t.Errorf("gen %s: %q, %q, status %d; want %q", line, stdout, stderr, status, want)
		}
	}
}
