package runner

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"lamanbook/internal/ipynb"
	"lamanbook/internal/testenv"
	"lamanbook/notebooks"
)

// forEachExample runs a subtest on a copy of each shipped notebook.
func forEachExample(t *testing.T, test func(t *testing.T, path string)) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, notebooks.Files()); err != nil {
		t.Fatal(err)
	}
	paths, err := filepath.Glob(filepath.Join(dir, "*.ipynb"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("found %d notebooks: %v", len(paths), err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			test(t, path)
		})
	}
}

func TestExamplesHold(t *testing.T) {
	forEachExample(t, func(t *testing.T, path string) { execute(t, path, Options{Check: true}).want(0, ": ok") })
}

func TestExamplesHoldWhenCompiled(t *testing.T) {
	forEachExample(t, func(t *testing.T, path string) { execute(t, path, Options{Check: true, Native: true}).want(0, ": ok") })
}

// The validator repairs some faults, such as missing ids, with only a warning; here a warning is an error.
const validate = `
import json, sys, warnings, nbformat
warnings.simplefilter("error")
for path in sys.argv[1:]:
    nbformat.validate(json.load(open(path, encoding="utf-8")))
`

func TestJupytersTools(t *testing.T) {
	python, laman, prefix := testenv.Python(t), testenv.Binary(t), t.TempDir()
	command := func(t *testing.T, dir, name string, args ...string) {
		t.Helper()
		cmd := exec.Command(name, args...)
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), "JUPYTER_PATH="+filepath.Join(prefix, "share", "jupyter"), "JUPYTER_DATA_DIR="+prefix, "JUPYTER_CONFIG_DIR="+prefix)
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", cmd, err, out)
		}
	}
	papermill := func(t *testing.T, path string, args ...string) *ipynb.Notebook {
		t.Helper()
		output := filepath.Join(t.TempDir(), "out.ipynb")
		command(t, filepath.Dir(path), python, append([]string{"-m", "papermill", "--no-progress-bar", "--no-request-save-on-cell-execute", path, output}, args...)...)
		notebook, err := ipynb.ReadFile(output)
		if err != nil {
			t.Fatal(err)
		}
		return notebook
	}
	command(t, prefix, laman, "install", "--prefix", prefix)

	t.Run("every kind of output is valid", func(t *testing.T) {
		command(t, prefix, python, "-c", validate, asNotebook(t, read(t, "testdata/rules.go.txt")))
	})
	// Papermill has no translator for Go, but what it writes for C# is Go too.
	t.Run("parameters", func(t *testing.T) {
		path := asNotebook(t, "// %% tags=[\"parameters\"]\nn, r, s, b := 1, 0.5, ``, false\n// %%\nfmt.Println(n, r, s, b)")
		notebook := papermill(t, path, "-l", ".net-csharp", "-p", "n", "7", "-p", "r", "2.0", "-p", "s", `a"b`, "-p", "b", "True")
		if got := notebook.Cells[2].Outputs; len(got) != 1 || got[0].Text != "7 2 a\"b true\n" {
			t.Errorf("got %+v", got)
		}
	})
	forEachExample(t, func(t *testing.T, path string) {
		command(t, prefix, python, "-c", validate, path)
		stored, err := ipynb.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		executed := papermill(t, path)
		if len(executed.Cells) != len(stored.Cells) {
			t.Fatalf("papermill gave %d cells for %d", len(executed.Cells), len(stored.Cells))
		}
		for i, cell := range stored.Cells {
			if difference := ipynb.Difference(cell.Outputs, withoutBars(executed.Cells[i].Outputs)); difference != "" && !cell.HasTag(ipynb.TagNoCheck) {
				t.Errorf("cell %d: %s", i+1, difference)
			}
		}
	})
}
