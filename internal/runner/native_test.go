package runner

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheCompilerAgreesOnTheNotebooksRules(t *testing.T) {
	path := asNotebook(t, read(t, "testdata/rules.go.txt"))
	execute(t, path, Options{Check: true, Native: true}).want(0, "ok (cells compared: 28, exempt: 3)", "only the kernel can answer %who")

	write(t, path, strings.Replace(read(t, path), `"secondsecond"`, `"secondfirst"`, 1))
	execute(t, path, Options{Check: true, Native: true}).want(1, `now:    "secondsecond"`)
}

func TestACompiledNotebookStopsWhereItsVariablesWouldBeWrong(t *testing.T) {
	path := script(t, "// %% tags=[\"raises-exception\"]\npanic(`early`)\nn := 1\n// %%\nn")
	execute(t, path, Options{Native: true}).want(1, "panic: early", "cannot go on").prints("")
}

func TestExport(t *testing.T) {
	path := script(t, `// %% [markdown]
// # A study
// %% tags=["parameters"]
n := 1
// %%
fmt.Println(n, os.Args[1:])
lcontact.Draw(gen.Prism())`)
	dir := filepath.Join(t.TempDir(), "my module")
	options := Options{Parameters: []string{"n=2"}, Args: []string{"a"}}
	export := func(path string, overwrite bool) outcome {
		return capture(t, "", options, func(options Options) error { return Export(t.Context(), path, dir, overwrite, options) })
	}
	export(script(t, "// %% tags=[\"parameters\"]\nn := absent"), false).want(1, "cannot be compiled", "script.go:2:6: undefined: absent")
	if _, err := os.Stat(dir); err == nil {
		t.Error("a refused export made its folder")
	}
	export(path, false).want(0)
	export(path, false).want(2, "not empty")
	export(path, true).want(0)
	if source := read(t, filepath.Join(dir, "main.go")); !strings.Contains(source, "// # A study\n") {
		t.Errorf("the Markdown is not in\n%s", source)
	}

	figures := t.TempDir()
	run := exec.Command("go", "run", ".", "a")
	run.Dir = dir
	run.Env = append(run.Environ(), "GOPROXY=off", "GOFLAGS=-mod=readonly", "GOWORK=off", "LAMAN_FIGURES="+figures)
	var stderr strings.Builder
	run.Stderr = &stderr
	printed, err := run.Output()
	if err != nil {
		t.Fatalf("go run: %v\n%s", err, &stderr)
	}
	execute(t, path, options).want(0).prints(string(printed))
	if !strings.Contains(read(t, filepath.Join(figures, "figure-1.svg")), "<svg") {
		t.Error("the figure was not saved")
	}

	for _, name := range []string{"main.go", "go.mod", "lamanbook/COPY.txt"} {
		exported := read(t, filepath.Join(dir, name))
		mine := write(t, filepath.Join(dir, name), "mine")
		if export(path, true).want(2, "was not written by laman export"); read(t, mine) != "mine" {
			t.Errorf("the user's %s was replaced", name)
		}
		write(t, mine, exported)
	}
}
