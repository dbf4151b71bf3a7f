package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"lamanbook/internal/testenv"
)

// The times mean nothing here. What counts is that the commands still do what the parts expect of them.
func TestCommandsDoWhatIsMeasured(t *testing.T) {
	b := &bench{ctx: t.Context(), laman: testenv.Binary(t), dir: t.TempDir(), drawings: map[graphFile]cost{}}
	for flaw := crossed; flaw >= flawless; flaw-- {
		if c, err := b.draw(graphFile{"cube", 300, flaw}); err != nil || c.seconds <= 0 {
			t.Fatalf("flaw %d: %v, %v", flaw, c, err)
		}
	}
	if _, err := b.drawFile(outcome{status: 1}, filepath.Join(b.dir, "graph.edges")); err == nil {
		t.Error("a drawing passed for a refusal")
	}
	if _, err := b.drawAllInCell(); err != nil {
		t.Error(err)
	}
}

func TestPythonBaselines(t *testing.T) {
	b := &bench{ctx: t.Context(), python: testenv.Python(t), laman: testenv.Binary(t), dir: t.TempDir()}
	for _, library := range []string{"networkx", "pyrigi"} {
		if run, err := b.runPython(library, 100, 10*time.Minute); err != nil || run.version == "" || run.seconds <= 0 {
			t.Errorf("%s: %v, %v", library, run, err)
		}
	}
}

func TestMoveLastEdge(t *testing.T) {
	path, head := filepath.Join(t.TempDir(), "g.edges"), strings.Repeat("10 11\n", 20)
	if err := os.WriteFile(path, []byte(head+"1 2\n345 6789\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := moveLastEdge(path); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(path); string(got) != head+"1 2\n345 2\n" {
		t.Errorf("the file reads %q", got)
	}
}
