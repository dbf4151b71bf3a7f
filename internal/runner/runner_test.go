package runner

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"lamanbook/internal/ipynb"
	"lamanbook/kernel/native"
	"lamanbook/kernel/session"
)

func TestMain(m *testing.M) {
	if session.IsWorker() {
		fmt.Fprintln(os.Stderr, session.Serve(native.Magic()))
		os.Exit(1)
	}
	os.Exit(m.Run())
}

func write(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func script(t *testing.T, source string) string {
	return write(t, filepath.Join(t.TempDir(), "script.go"), source)
}

// outcome is what a user sees of a run. An error of usage is status 2.
type outcome struct {
	*testing.T
	stdout, stderr string
	status         int
}

func capture(t *testing.T, stdin string, options Options, command func(Options) error) outcome {
	t.Helper()
	dir := t.TempDir()
	for name, file := range map[string]**os.File{"in": &options.Stdin, "out": &options.Stdout, "err": &options.Stderr} {
		content := map[string]string{"in": stdin}[name]
		var err error
		if *file, err = os.OpenFile(write(t, filepath.Join(dir, name), content), os.O_RDWR, 0); err != nil {
			t.Fatal(err)
		}
		defer (*file).Close()
	}
	o := outcome{T: t}
	if err, failure := command(options), new(Failure); errors.As(err, &failure) {
		o.status = failure.Status
	} else if err != nil {
		o.status, o.stderr = 2, err.Error()
	}
	o.stdout, o.stderr = read(t, options.Stdout.Name()), read(t, options.Stderr.Name())+o.stderr
	return o
}

func execute(t *testing.T, path string, options Options) outcome {
	t.Helper()
	return capture(t, "", options, func(options Options) error { return Run(t.Context(), path, options) })
}

// want checks the status, and that standard error has each of the texts.
func (o outcome) want(status int, texts ...string) outcome {
	o.Helper()
	if o.status != status {
		o.Fatalf("the status is %d, want %d\n%s", o.status, status, o.stderr)
	}
	for _, text := range texts {
		if !strings.Contains(o.stderr, text) {
			o.Errorf("standard error lacks %q:\n%s", text, o.stderr)
		}
	}
	return o
}

func (o outcome) prints(want string) {
	o.Helper()
	if o.stdout != want {
		o.Errorf("printed %.300q, want %.300q\n%s", o.stdout, want, o.stderr)
	}
}

// asNotebook runs a script into a notebook beside it.
func asNotebook(t *testing.T, source string) string {
	t.Helper()
	path := script(t, source)
	notebook := filepath.Join(filepath.Dir(path), "notebook.ipynb")
	execute(t, path, Options{Output: notebook}).want(0).prints("")
	return notebook
}

func TestAScriptIsAFilter(t *testing.T) {
	path := script(t, `#!/usr/bin/env -S laman run
import "flag"
status := flag.Int("status", 0, "")
flag.Parse()
// %%
io.Copy(os.Stdout, os.Stdin)
fmt.Fprint(os.Stderr, flag.Args())
os.Exit(*status)
// %%
fmt.Print("never")`)
	input := strings.Repeat("\x00\xff\r\né", 2<<20) // not text, and more than a notebook's cell may print
	for _, options := range []Options{{}, {Native: true}} {
		options.Args = []string{"-status", "7", "a b"}
		o := capture(t, input, options, func(options Options) error { return Run(t.Context(), path, options) }).want(7)
		if o.prints(input); o.stderr != "[a b]" {
			t.Errorf("standard error is %q", o.stderr)
		}
	}
	execute(t, path, Options{}).want(0).prints("")
}

func TestAGoProgramRuns(t *testing.T) {
	execute(t, script(t, "package main\n\nimport \"fmt\"\n\nfunc main() { fmt.Println(1) }\n"), Options{}).want(0).prints("1\n")
}

func TestErrorsNameTheScriptsLine(t *testing.T) {
	path := script(t, "// %%\n6 * 7\n\n// %% [markdown]\n// text\n\n// %%\nvar m map[int]int\nm[0] = 1\n// %%\n1")
	execute(t, path, Options{}).want(1, "assignment to entry in nil map", "script.go:9").prints("42\n")
	execute(t, path, Options{Native: true}).want(1, "assignment to entry in nil map", "script.go:9").prints("42\n")
	execute(t, path, Options{AllowErrors: true}).want(0, "nil map").prints("42\n1\n")
}

func TestFiguresAreSavedBesideThoseThere(t *testing.T) {
	dir := t.TempDir()
	mine := write(t, filepath.Join(dir, "figure-1.svg"), "mine")
	execute(t, script(t, "gen.Prism()"), Options{Figures: dir}).want(0, "saved "+filepath.Join(dir, "figure-2.svg"))
	if read(t, mine) != "mine" || !strings.Contains(read(t, filepath.Join(dir, "figure-2.svg")), "<svg") {
		t.Error("the figure is not in a new file")
	}
}

func TestAFailedRunLeavesTheFileAlone(t *testing.T) {
	output := write(t, filepath.Join(t.TempDir(), "out.ipynb"), "precious")
	execute(t, script(t, "1\n// %%\nlog.Fatal(`why`)"), Options{Output: output}).want(1, "script.go:3", "why", "was not written")

	started := filepath.Join(t.TempDir(), "started")
	endless := script(t, fmt.Sprintf("os.WriteFile(%q, nil, 0o644)\nfor {}", started))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	go func() {
		for _, err := os.Stat(started); err != nil && ctx.Err() == nil; _, err = os.Stat(started) {
			time.Sleep(5 * time.Millisecond)
		}
		interrupt()
	}()
	capture(t, "", Options{Output: output}, func(options Options) error { return Run(ctx, endless, options) }).want(130, "interrupted")
	if read(t, output) != "precious" {
		t.Error("the file was changed")
	}
}

func TestBadUsageIsRefusedBeforeAnythingRuns(t *testing.T) {
	dir := t.TempDir()
	path := script(t, "fmt.Print(`ran`)")
	python := write(t, filepath.Join(dir, "python.ipynb"), `{"nbformat":4,"cells":[],"metadata":{"kernelspec":{"language":"Python"}}}`)
	execute(t, python, Options{}).want(2, "a notebook in python")
	execute(t, filepath.Join(dir, "absent.go"), Options{}).want(2, "absent.go")
	for want, options := range map[string]Options{
		"stores no outputs":           {Check: true},
		"must end in .ipynb or .html": {Output: path},
		"there is no folder":          {Output: filepath.Join(dir, "absent", "a.html")},
		"does not go with -o":         {Output: filepath.Join(dir, "a.html"), Figures: dir},
		`no cell is tagged`:           {Parameters: []string{"n=1"}},
	} {
		execute(t, path, options).want(2, want).prints("")
	}
	t.Setenv("PATH", dir)
	execute(t, path, Options{Native: true}).want(2, "no go command on PATH")
}

func TestRunningChangesOnlyResults(t *testing.T) {
	dir := t.TempDir()
	path := write(t, filepath.Join(dir, "kept.ipynb"), read(t, "../ipynb/testdata/kept.ipynb"))
	execute(t, path, Options{Output: path}).want(0)
	first := read(t, path)
	for _, kept := range []string{`"id": "code"`, `"a.png"`, `"source_hidden": true`, "12345678901234567890123", `"future": [`, `"future": {`, `"display_name": "Go"`, `"laman": {`} {
		if !strings.Contains(first, kept) {
			t.Errorf("the notebook lacks %s", kept)
		}
	}
	if strings.Contains(first, `"ename"`) || !strings.Contains(first, `"execution_count": 1`) {
		t.Errorf("the old results are still there:\n%s", first)
	}
	execute(t, path, Options{Output: path}).want(0)
	if read(t, path) != first {
		t.Error("a second run gave other bytes")
	}
}

func TestOutputsAreStoredAsAClientWouldShowThem(t *testing.T) {
	notebook, err := ipynb.ReadFile(asNotebook(t, `
live := display.ShowLive("old")
bar := display.NewProgress("work", 3)
for i := range 2 { fmt.Fprint(os.Stderr, i); bar.Add(1); fmt.Print(i) }
// %%
// %% tags=["skip-execution"]
panic(1)
// %%
fmt.Print("gone")
display.Clear(false)
live.Update("new")
fmt.Print("stays")
display.Clear(true)`))
	if err != nil {
		t.Fatal(err)
	}
	var got bytes.Buffer
	for _, cell := range notebook.Cells {
		fmt.Fprintf(&got, "[%d]", cell.Count)
		for _, o := range cell.Outputs {
			fmt.Fprintf(&got, " %s:%s", o.Name, o.Text+o.Content("text/plain"))
		}
	}
	if want := "[1] :new stdout:01 stderr:01[0][0][2] stdout:stays"; got.String() != want {
		t.Errorf("got %q, want %q", got.String(), want)
	}
}

func TestCheck(t *testing.T) {
	data := write(t, filepath.Join(t.TempDir(), "data"), "one\ntwo")
	path := asNotebook(t, fmt.Sprintf(`// %%%% tags=["no-check"]
time.Now().UnixNano()
// %%%%
text, err := os.ReadFile(%q)
if err != nil { panic(err) }
fmt.Print(string(text))
// %%%% tags=["raises-exception"]
panic(fmt.Sprint(len(text)))`, data))
	stored := read(t, path)
	execute(t, path, Options{Check: true}).want(0, "ok (cells compared: 2, exempt: 1)").prints("")

	write(t, data, "one\nthree")
	write(t, path, strings.Replace(stored, `"version": "0.`, `"version": "0.0.`, 1))
	stored = read(t, path)
	execute(t, path, Options{Check: true, Output: path}).want(1, "cell 2 (text, err :=", "stdout differs at line 2", `stored: "two"`, `now:    "three"`, "2 of 2 cells", "from laman 0.0.")
	if err := os.Remove(data); err != nil {
		t.Fatal(err)
	}
	execute(t, path, Options{Check: true}).want(1, "cell 2", "failed", "panic: open")
	if read(t, path) != stored {
		t.Error("a check that failed changed the notebook")
	}
}

func TestANotebookRunsInItsFolder(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "beside"), "found")
	path := write(t, filepath.Join(dir, "a.ipynb"), `{"nbformat":4,"cells":[{"cell_type":"code","source":"b, _ := os.ReadFile(\"beside\")\nfmt.Print(string(b))"}]}`)
	execute(t, path, Options{}).want(0).prints("found")
	execute(t, path, Options{Dir: t.TempDir()}).want(0).prints("")
}

func TestPage(t *testing.T) {
	page := filepath.Join(t.TempDir(), "page.HTML")
	execute(t, script(t, "// %% [markdown]\n// # Title $n^2$ $\\odd$\n// %%\ngen.Prism()"), Options{Output: page}).want(0, `cell 1: the formula $\odd$`)
	for _, want := range []string{"<h1", "<msup>", "data:image/svg+xml", "run by laman"} {
		if !strings.Contains(read(t, page), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestParameters(t *testing.T) {
	path := asNotebook(t, `// %% tags=["parameters"]
n, name := 1, "a"
var ratio float64 = 1
var sizes = []int{1}
const half, most = 0.5, 3
// %%
fmt.Printf("%v %q %v %v %v", n, name, ratio/2, sizes, half/2)`)
	set := func(parameters ...string) outcome { return execute(t, path, Options{Parameters: parameters}) }
	set("n=1<<3", `name=x="y"`, "ratio=3", "sizes=[]int{2, 3}", "half=1").want(0).prints(`8 "x=\"y\"" 1.5 [2 3] 0.5`)
	set("n=-010", "ratio=1.0/2", "sizes=[]int{0, 8/2}").want(0).prints(`-10 "a" 0.25 [0 4] 0.25`)
	set("ratio=1/2").want(2, "which Go rounds")
	set("sizes=[]int{010}").want(2, "octal")
	set("m=1").want(2, "the parameters are: half, most, n, name, ratio, sizes")
	set("n").want(2, "NAME=VALUE")
	set("n=1", "n=2").want(2, "twice")
	set("n=1; os.Exit(0)").want(2, "not a Go expression")
	set("n=0.5").want(1, "cannot use 0.5")

	execute(t, path, Options{Parameters: []string{"n=5", "name=b"}, Output: path}).want(0)
	execute(t, path, Options{Check: true}).want(0)
	set("n=6").want(0).prints(`6 "a" 0.5 [1] 0.25`)
}
