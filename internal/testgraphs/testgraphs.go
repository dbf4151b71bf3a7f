// Package testgraphs reads the lists in testdata/graphs, which nauty made: one graph per isomorphism class.
package testgraphs

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/lamanlib/graph"
)

// Read returns the graphs of the files that match the patterns, such as "planar-laman-[3-7]".
// A pattern that matches nothing fails the test.
func Read(t testing.TB, patterns ...string) []*graph.Graph {
	t.Helper()
	var graphs []*graph.Graph
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(testenv.Root(t), "testdata", "graphs", pattern+".g6"))
		if err != nil || len(paths) == 0 {
			t.Fatalf("no graph file matches %q (%v)", pattern, err)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for _, line := range strings.Fields(string(text)) {
				g, err := graph.FromGraph6(line)
				if err != nil {
					t.Fatalf("%s: %v", path, err)
				}
				graphs = append(graphs, g)
			}
		}
	}
	return graphs
}
