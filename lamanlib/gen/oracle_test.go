package gen_test

import (
	"bytes"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/lamanlib/graph"
)

// isTight plays the (2,l) pebble game of Lee and Streinu in its plainest form.
func isTight(g *graph.Graph, l int) bool {
	out := make([][]int, g.N())
	var fetch func(v int, seen []bool) bool
	fetch = func(v int, seen []bool) bool {
		for i, w := range out[v] {
			if seen[w] {
				continue
			}
			seen[w] = true
			if len(out[w]) < 2 || fetch(w, seen) {
				out[v], out[w] = slices.Delete(out[v], i, i+1), append(out[w], v)
				return true
			}
		}
		return false
	}
	for _, e := range g.Edges() {
		for 4-len(out[e.U])-len(out[e.V]) <= l {
			seen := make([]bool, g.N())
			seen[e.U], seen[e.V] = true, true
			if !fetch(e.U, seen) && !fetch(e.V, seen) {
				return false
			}
		}
		if len(out[e.U]) == 2 {
			e.U, e.V = e.V, e.U
		}
		out[e.U] = append(out[e.U], e.V)
	}
	return g.N() == 1 || g.M() == 2*g.N()-l
}

// nauty pipes graph6 lines through one of nauty's programs.
func nauty(t testing.TB, lines []string, program string, args ...string) []string {
	t.Helper()
	command := exec.Command(testenv.Program(t, "nauty-"+program, program), append([]string{"-q"}, args...)...)
	command.Stdin = strings.NewReader(strings.Join(lines, "\n") + "\n")
	var messages bytes.Buffer
	command.Stderr = &messages
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &messages)
	}
	return strings.Fields(string(out))
}
