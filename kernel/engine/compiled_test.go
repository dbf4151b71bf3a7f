package engine

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestLikeCompiled runs the programs in testdata as cells and with the compiler.
func TestLikeCompiled(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join("testdata", "*.go"))
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			compiled, err := exec.Command("go", "run", path).CombinedOutput()
			if err != nil {
				t.Fatalf("%v\n%s", err, compiled)
			}
			nb := newTestNotebook(t)
			nb.run(string(source))
			got, want := strings.Split(nb.printed(), "\n"), strings.Split(string(compiled), "\n")
			if len(got) != len(want) {
				t.Errorf("got %d lines, want %d", len(got), len(want))
			}
			for i := range min(len(got), len(want)) {
				if got[i] != want[i] {
					t.Errorf("line %d\n got: %s\nwant: %s", i+1, got[i], want[i])
				}
			}
		})
	}
}
