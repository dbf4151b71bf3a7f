package graphio

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
)

func runProgram(t *testing.T, stdin, path string, args ...string) string {
	t.Helper()
	cmd := exec.Command(path, args...)
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, &stderr)
	}
	return string(out)
}

func runNauty(t *testing.T, stdin, name string, args ...string) string {
	t.Helper()
	return runProgram(t, stdin, testenv.Program(t, "nauty-"+name, name), args...)
}

func textOfAll(graphs []*graph.Graph, format Format) string {
	var text strings.Builder
	must(0, writeAll(&text, format, false, graphs))
	return text.String()
}

func TestSparse6IsNautysByteForByte(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var graphs []*graph.Graph
	for i := range 3000 {
		// Padding has special cases at powers of two, when the last vertex is isolated.
		n := []int{1, 2, 3, 4, 5, 8, 9, 16, 17, 32, 62, 63, 64, 130}[i%14]
		graphs = append(graphs, randomGraph(random, n, 3*random.Float64()/float64(n)))
	}
	graph6, sparse6 := textOfAll(graphs, Graph6), textOfAll(graphs, Sparse6)
	if runNauty(t, graph6, "copyg", "-s", "-q") != sparse6 || runNauty(t, sparse6, "copyg", "-g", "-q") != graph6 {
		t.Error("nauty writes other bytes")
	}
	for _, flag := range []string{"-s", "-g"} {
		if got, err := ParseAll(runNauty(t, graph6, "copyg", flag, "-h", "-q")); err != nil || !slices.EqualFunc(got, graphs, (*graph.Graph).Equal) {
			t.Errorf("copyg %s: other graphs were read (%v)", flag, err)
		}
	}
}

func TestPlanarCodeOfNauty(t *testing.T) {
	var graphs []*graph.Graph
	for _, n := range []int{3, 62, 255, 256, 1000, 10, 66000} {
		graphs = append(graphs, must(gen.Random(n, 1)))
	}
	theirs := runNauty(t, textOfAll(graphs, Sparse6), "planarg", "-p", "-q")
	var ours bytes.Buffer
	w := must(NewWriter(&ours, PlanarCode))
	for record, err := range (Options{}).Decode(strings.NewReader(theirs), "planarg") {
		if err != nil || !record.Graph.Equal(graphs[record.Index-1]) {
			t.Fatalf("got %v, %v", record.Graph, err)
		}
		must(0, w.WriteEmbedding(record.Embedding))
	}
	must(0, w.Close())
	if ours.Len() != len(theirs) { // a rotation may start anywhere
		t.Errorf("we write %d bytes, and nauty %d", ours.Len(), len(theirs))
	}
}

// The script reads each file that we wrote, and writes the graph again under the name theirs.EXTENSION.
func TestRoundTripsWithNetworkxAndPyRigi(t *testing.T) {
	python, dir := testenv.Python(t), t.TempDir()
	plain := must(gen.Random(70, 5))
	labelled := must(gen.Prism().WithLabels(`<b>&"`, "$x_1%", "Ä", "a b", "日本", "it's"))
	want := map[string]*graph.Graph{"g6": plain, "s6": plain, "int": plain, "edges": plain, "graphml": labelled, "gml": labelled, "json": labelled}
	for extension, g := range want {
		must(0, Write(filepath.Join(dir, "ours."+extension), g))
	}
	var seen map[string][][2]string
	must(0, json.Unmarshal([]byte(runProgram(t, "", python, filepath.Join("testdata", "rewrite.py"), dir)), &seen))
	for extension, g := range want {
		if got := describe(must(graph.FromLabelPairs(seen[extension]))); got != describe(g) {
			t.Errorf("Python reads our %s as %s", extension, got)
		}
	}
	want["txt"] = labelled
	for extension, g := range want {
		text := must(os.ReadFile(filepath.Join(dir, "theirs."+extension)))
		if got, warnings, err := outcome(Options{}, "input", string(text)); got != describe(g) || warnings != "" || err != nil {
			t.Errorf("we read Python's %s as %s, with %s", extension, got, fmt.Sprint(warnings, err))
		}
	}
}
