package native

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/native/translate"
	"lamanbook/kernel/session"
)

func TestMain(m *testing.M) {
	if session.IsWorker() {
		fmt.Fprintln(os.Stderr, session.Serve(Magic()))
		os.Exit(1)
	}
	os.Exit(m.Run())
}

type notebook struct {
	testing.TB
	*session.Session
	count int
}

func open(t testing.TB) *notebook {
	s, err := session.Start(session.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return &notebook{TB: t, Session: s}
}

// run returns the cell's outputs as text, with a mark for each that is no standard output.
func (n *notebook) run(ctx context.Context, source string, onOutput func()) (string, *session.Error) {
	n.Helper()
	n.count++
	var text strings.Builder
	err := n.Execute(ctx, session.Request{Name: fmt.Sprintf("In[%d]", n.count), Source: source}, func(o session.Output) {
		switch {
		case o.Data["image/svg+xml"] != nil:
			text.WriteString("<figure>")
		case o.Kind == session.Result:
			fmt.Fprintf(&text, "=> %s", o.Data["text/plain"])
		case o.Kind == session.Stdout:
			text.WriteString(o.Text)
		}
		onOutput()
	})
	var failure *session.Error
	if err != nil && !errors.As(err, &failure) {
		n.Fatal(err)
	}
	return text.String(), failure
}

func (n *notebook) expect(source, want string) {
	n.Helper()
	if got, failure := n.run(n.Context(), source, func() {}); got != want || failure != nil {
		n.Errorf("%s\ngave %q, %v; want %q", source, got, failure, want)
	}
}

func (n *notebook) refuse(source string, wants ...string) {
	n.Helper()
	_, failure := n.run(n.Context(), source, func() {})
	for _, want := range wants {
		if failure == nil || !strings.Contains(failure.Name+": "+strings.Join(failure.Traceback, "\n"), want) {
			n.Errorf("%s\ngave the error %#v, want %q", source, failure, want)
		}
	}
}

func TestNativeCells(t *testing.T) {
	n := open(t)
	n.expect(`
import r "math/rand"
const ( a = iota + 1; b )
type Shape struct{ Sides int }
func (s Shape) String() string { return "old" }
func one() int { return 0 }
func sum() int { return one() + b + r.Intn(1) }
func largest[T cmp.Ordered](xs ...T) T { return slices.Max(xs) }
secret := 5
func tell() int { return secret }`, "")
	n.expect("func one() int { return 1 }\nfunc (s Shape) String() string { return fmt.Sprint(s.Sides, `-gon`) }", "")
	n.expect(`%%native
unused := 0
fmt.Printf("%v %[1]T\n", Shape{sum()})
display.Show(gen.Prism())
fmt.Print("after ")
largest(1.5, 2.5)`, "3-gon main.Shape\n<figure>after => 2.5")

	n.refuse("%%native\ntell()", "Unsupported: In[4]:2:1: the notebook variable secret is used by tell")
	n.refuse("%%native\n\nvar x int = `a`", "TypeError: In[5]:3:13")
	n.refuse("%%native\nfunc one() int {\n panic(`mine`) }\nsum()", "Panic: panic: mine", "In[6]:3 in one", "In[1]:7 in sum")

	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	if _, failure := n.run(ctx, "%%native\nfmt.Println()\nfor {}", interrupt); failure == nil || failure.Name != "Interrupted" {
		t.Errorf("an interrupted loop gave %v", failure)
	}
	n.expect("sum() + secret", "=> 8")
}

func TestWithoutGo(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	open(t).refuse("%%native\n1", "no go command on PATH")
}

// serveModule offers two versions of a module in a folder, and returns its path. Go may fetch from nowhere else.
func serveModule(t *testing.T) string {
	const module = "example.org/lamantest/graph"
	proxy := t.TempDir()
	offered := files{module + "/@v/list": []byte("v1.0.0\nv1.1.0\n")}
	for _, version := range []string{"v1.0.0", "v1.1.0"} {
		var archive bytes.Buffer
		w := zip.NewWriter(&archive)
		file, err := w.Create(module + "@" + version + "/graph.go")
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(file, "package graph\nimport \"fmt\"\nfunc New() string { return %q }\nfunc Greet(s string) { fmt.Print(s) }\n", version)
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		base := module + "/@v/" + version
		offered[base+".zip"], offered[base+".mod"] = archive.Bytes(), []byte("module "+module+"\n")
		offered[base+".info"] = fmt.Appendf(nil, `{"Version":%q}`, version)
	}
	if err := offered.writeTo(proxy); err != nil {
		t.Fatal(err)
	}
	cache, err := exec.Command("go", "env", "GOMODCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	asURL := func(dir string) string { return "file:///" + strings.TrimPrefix(filepath.ToSlash(dir), "/") }
	t.Setenv("GOPROXY", asURL(proxy)+","+asURL(filepath.Join(strings.TrimSpace(string(cache)), "cache", "download")))
	t.Setenv("GOSUMDB", "off")
	return module
}

func TestThirdPartyModules(t *testing.T) {
	module := serveModule(t)
	// Both its name and its function New are also the library's.
	imported := fmt.Sprintf("\nimport %q\n", module)
	n := open(t)
	n.expect("func vertices() int { var g *graph.Graph = gen.Prism(); return g.N() }", "")
	n.expect("%%native"+imported+"fmt.Print(vertices())\ngraph.New()", "6=> v1.1.0")
	pinned := "%%native " + module + "@v1.0.0" + imported + "graph.Greet(graph.New())"
	n.expect(pinned, "v1.0.0")
	n.refuse("%%native"+imported+"x := 1\ngraph.Greet(x)", "CompileError: In[4]:4:13: cannot use x")

	program, err := translate.Notebook("", []translate.Cell{{Source: front.Source{Name: "In[1]", Text: pinned}}}, "")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := Export(t.Context(), program, dir, false); err != nil {
		t.Fatal(err)
	}
	mod, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
	source, _ := os.ReadFile(filepath.Join(dir, "main.go"))
	if !strings.Contains(string(mod), module+" v1.0.0") || !strings.Contains(string(source), "\tgraph.Greet(graph.New())\n") {
		t.Errorf("the export is\n%s\n%s", mod, source)
	}
}
