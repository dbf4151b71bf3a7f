package engine

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/kernel/engine/front"
)

// A step is a cell with what it gives: its values, or after "!" a part of its error report.
type step struct{ cell, want string }

func (nb *testNotebook) steps(steps ...step) {
	nb.t.Helper()
	for _, s := range steps {
		want, fails := strings.CutPrefix(s.want, "!")
		if !fails {
			nb.expect(s.cell, want)
		} else if _, err := nb.try(context.Background(), s.cell); err == nil {
			nb.t.Errorf("%s\nshould fail with %q", s.cell, want)
		} else if report := strings.Join(err.Traceback, "\n"); !strings.Contains(report, want) {
			nb.t.Errorf("%s\nfailed with\n%s\nwant\n%s", s.cell, report, want)
		}
	}
}

func runStories(t *testing.T, stories map[string][]step) {
	for name, steps := range stories {
		t.Run(name, func(t *testing.T) { newTestNotebook(t).steps(steps...) })
	}
}

func TestShapes(t *testing.T) {
	runStories(t, map[string][]step{
		"last expression": {
			{"1 << 3", "8"}, {"7 / 2.0", "3.5"}, {"'a'", "97"}, {"k := 2; 1 << k", "4"}, {"k == 2", "true"},
			{`len("abc")`, "3"}, {"float64(k)", "2"}, {"min(k, 1)", "1"}, {"(k)", "2"}, {"append([]int{}, k)", "[2]"},
			{`strconv.Atoi("12")`, "12"}, {`strconv.Atoi("x")`, `!parsing "x": invalid syntax`},
			{`strings.Cut("a-b", "-")`, "a b true"}, {`fmt.Sprint(1)`, "1"}, {`fmt.Println()`, ""}, {"copy([]int{1}, []int{2})", ""},
			{`err := errors.New("kept"); err`, "kept"}, {"func() error { return nil }()", ""},
			{"c := make(chan int, 1); c <- 4; <-c", "4"}, {"if k > 0 { return }\nk", ""},
			{"k\nk", "!k (variable of type int) is not used"}, {"int", "!not an expression"}, {"nil", "!untyped nil"},
			{"", ""}, {"// nothing", ""}, {";", ""}, {"\uFEFFk", "2"}, {"k\r\n", "2"},
		},
		"functions see the cell's variables": {
			{"func twice() int { return 2 * n }\nn := 4\ntwice()", "8"},
			{"var a = b + 1\nvar b = f()\nfunc f() int { return 2 }\na", "3"},
			{"var n = n * 10\nn", "40"},
			{"var x float64\nx, y := 1, 2\nx / 2", "0.5"},
			{"fmt.Sprint(late)\nlate := 1", "!undefined: late"},
			{"f := 1\nfunc f() {}", "!f redeclared in this cell"},
			{"p, q := 1, 2", ""}, {"var p, q = q, p\np - q", "1"},
			{"for i := 0; ; i++ { if ; i == 3 { break } }\nfor ;; { break }", ""},
			{"n++\nvar z [2]int\nz[0]++\nz", "[1 0]"}, {"n++\nvar z [2]int\nz", "[0 0]"},
		},
		"main and init": {
			{"count := 0", ""}, {"func main() { count++ }", ""}, {"count", "1"},
			{"func main() { count += 10 }\nmain()", ""}, {"count", "11"},
			{"func init() { count *= 2 }\nfunc init() { count++ }", ""}, {"count", "23"},
		},
		"imports": {
			{"gen.Prism().M()", "9"}, {"graph := gen.Prism()\ngraph.N()", "6"}, {"graph.M()", "9"},
			{"import \"lamanbook/lamanlib/graph\"\ngraph.Edge{U: 1, V: 2}.V", "2"},
			{"import \"math/rand\"\nrand.New(rand.NewSource(1)).Intn(100)", "81"}, {"rand.Intn(1)", "0"},
			{"import . \"math\"\nimport str \"strings\"", ""}, {`str.Repeat("a", int(Sqrt(4)))`, "aa"},
			{"list := list.New()\nlist.PushBack(1)\nlist.Len()", "1"}, {"list := list.New()\nlist.Len()", "0"},
			{"func front(l *list.List) any { return l.Front() }", ""}, {"list.Len()", "0"},
			{"import \"container/ring\"\nring := ring.New(2)\nfunc size() int { return 0 }", ""}, {"func size() int { return ring.Len() }", ""},
			{"import \"container/ring\"\nring := ring.New(3)\nsize()", "3"}, {"ring := ring.New(4)\nsize()", "4"},
			{"hex.EncodeToString(nil)", `!add import "encoding/hex"`}, {`import "json"`, `!did you mean "encoding/json"?`},
			{"ctx.Err() == nil", "true"}, {"ctx := 5\nctx", "5"},
		},
	})
}

func TestRedefinition(t *testing.T) {
	runStories(t, map[string][]step{
		"a type that is run again keeps its values": {
			{"const n = 2\ntype E struct{ v [n]int }\nfunc (e E) Sum() int { return e.v[0] }", ""},
			{"e := E{[n]int{1, 2}}", ""},
			{"const n = 2\ntype E struct{ v [n]int }\nfunc (e E) Sum() int { return e.v[0] + e.v[1] }", ""},
			{"var other E = e\nother.Sum()", "3"},
			{"const n = 3\ntype E struct{ v [n]int }\nfunc (e E) Sum() int { return len(e.v) }", ""},
			{"E{}.Sum() + 10*e.Sum()", "33"},
			{"var other E = e", "!e uses an earlier definition of E: run In[2] again"},
		},
		"a method that is left out is gone": {
			{"type C int\nfunc (C) String() string { return \"c\" }\nfmt.Sprint(C(1))", "c"},
			{"type C int\nfmt.Sprint(C(1))", "1"},
		},
		"a late method reaches old values and code": {
			{"type P struct{ x int }\np := P{1}\nboxed := []any{p}\nset := map[any]bool{p: true}\nfunc show() string { return fmt.Sprint(P{2}) }", ""},
			{"hidden := func() func() any { v := any(p); return func() any { return v } }()\nshow()", "{2}"},
			{"func (p P) String() string { return fmt.Sprint(\"P\", p.x) }", ""},
			{"fmt.Sprint(p, boxed, show(), set[p], boxed[0] == p, hidden().(P))", "P1 [P1]P2true true P1"},
			{"func (p P) String() string { return \"new\" }", ""}, {"fmt.Sprint(boxed)", "[new]"},
			{"func (p P) String(int) {}\noops", "!undefined: oops"}, {"p.String()", "new"},
			{"func (p P) Extra() {}\noops", "!undefined: oops"}, {"p.Extra()", "!p.Extra undefined"},
			{"func (p *P) String(n int) int { return n }\np.String(4)", "4"}, {"fmt.Sprint(p)", "{1}"},
			{"func (p P) x() {}", "!field and method with the same name x"},
			{"type Q = P\nfunc (q Q) Y() int { return q.x }\np.Y()", "1"},
		},
		"earlier functions follow constants and generic functions": {
			{"const N = 5", ""}, {"const M = 2 * N\nfunc f() int { return M }", ""}, {"g := func() int { return f() }", ""},
			{"const N = 6", ""}, {"g()", "12"},
			{"func pick[T any](a, b T) T { return a }", ""}, {"func outer[T any](a, b T) T { return pick(a, b) }\nfunc h() int { return outer(1, 2) }", ""},
			{"func pick[T any](a, b T) T { return b }", ""}, {"h()", "2"},
			{`const N = "text"`, ""}, {"f()", "12"},
		},
		"a late method hides a promoted one": {
			{"type In struct{}\nfunc (In) N() int { return 1 }\ntype Out struct{ In }\ntype Top struct{ *Out }", ""},
			{"func direct() int { return Top{&Out{}}.N() }\nfunc generic[T interface{ N() int }](x T) int { return x.N() }", ""},
			{"direct() + generic(&Out{})", "2"},
			{"func (Out) N() int { return 10 }", ""}, {"direct() + generic(&Out{})", "20"},
			{"func (*Out) N() int { return 100 }", ""}, {"direct() + generic(&Out{})", "200"},
		},
		"generic types": {
			{"type S[T any] struct{ v []T }\nfunc (s *S[T]) Add(x T) { s.v = append(s.v, x) }", ""},
			{"s := S[int]{nil}\ns.Add(1)", ""},
			{"type S[T any] struct{ v []T }\nfunc (s *S[T]) Add(x T) { s.v = append(s.v, x) }", ""},
			{"var again S[int] = s\nagain", "{[1]}"},
			{"func (s *S[T]) Len() int { return len(s.v) }", "!same cell as the type"},
		},
		"a redefined variable is a new one, which earlier code sees": {
			{"type R struct{ n int }\nvar kept []*R\nvar counts []*int", ""},
			{"r, n := R{1}, 1\nkept, counts = append(kept, &r), append(counts, &n)\nfunc sum() (s int) { for range 2 { s += n + r.n }; return }\nsum()", "4"},
			{"r, n := R{r.n + 1}, n + 2\nkept, counts = append(kept, &r), append(counts, &n)\nsum()", "10"},
			{"var r R\nvar n = 4\nsum()", "8"},
			{"fmt.Sprint(*kept[0], *kept[1], *counts[0], *counts[1])", "{1} {2} 1 3"},
			{"a := [2]int{}", ""}, {"a := [3]int{}\nconst size = len(a)", "!move it to a later cell"},
		},
		"a function value follows its function": {
			{"func f() int { return 1 }\ng := f", ""}, {"func f() int { return 2 }", ""}, {"g()", "2"},
			{"func f() string { return \"s\" }", ""}, {"g()", "2"},
		},
		"a panic leaves later variables as they were": {
			{"a, b := 1, 2", ""}, {"a := \"new\"\npanic(0)\nb := \"new\"\nc := 1", "!panic: 0"}, {"fmt.Sprint(a, b)", "new2"}, {"c", "!undefined: c"},
			{"var b = func() int { panic(1) }()", "!panic: 1"}, {"b", "2"},
		},
		"a refused cell changes nothing": {
			{"func f() int { return 1 }\nv := 1", ""},
			{"func f() int { return 2 }\nv := 2\nruntime.Caller(0)", "!runtime.Caller would describe the interpreter"},
			{"f() + v", "2"},
		},
	})
}

func TestStaleNotes(t *testing.T) {
	nb := newTestNotebook(t)
	nb.steps(step{"n := 1", ""}, step{"func get() int { return n }", ""}, step{"n := 2", ""})
	if got := nb.stderr.String(); got != "" {
		t.Errorf("a variable of the same type gave the note %q", got)
	}
	nb.steps(step{`n := "two"`, ""}, step{"get()", "2"}, step{"func get() string { return n }", ""}, step{"get()", "two"})
	want := "note: n was redefined. Until their cells run again, these keep the old n: get (In[2])\n" +
		"note: get is stale: it uses an earlier definition of n. Run In[2] again.\n"
	if got := nb.stderr.String(); got != want {
		t.Errorf("got notes\n%swant\n%s", got, want)
	}
}

func TestNotes(t *testing.T) {
	const run = "_, _ = experiment.Run(ctx, gen.PlanarLaman(ctx, 3), "
	const counting = "func(*graph.Graph) (bool, error) { seen++; return true, nil }"
	for _, c := range []struct {
		cells []string
		want  string
	}{
		{[]string{"func G[T any]() int { return 1 }\ngi, n := G[int], 0", "func G[T any]() int { return 2 }"}, "keep the old G: gi"},
		{[]string{"func G[T any]() int { return 1 }\nn := G[int]()", "func G[T any]() int { return 2 }"}, ""},
		{[]string{"const a = 1\nconst b = a + 1\nvar row [b]int", "const a = 5"}, "keep the old b: row"},
		{[]string{"type T struct{A int; B int}\nv := T{}", "type T struct {\n\tA int // first\n\tB int\n}"}, ""},
		{[]string{"type T struct{ A, B int }\nv := T{}", "type T struct{ B, A int }"}, "keep the old T: v"},
		{[]string{"seen := 0\n" + run + counting + ")"}, "In[1]:2:8: the function runs on all cores at once and assigns to seen"},
		{[]string{"seen := 0\ntest := " + counting, run + "test, experiment.Keep(1))"}, "assigns to seen"},
		{[]string{"m := map[int]int{}\nfunc f(*graph.Graph) bool { m[0] = 1; return true }\n" + run + "experiment.Predicate(f))"}, "assigns to m"},
		{[]string{"seen := 0\n" + run + counting + ", experiment.Workers(1))"}, ""},
		{[]string{run + "func(*graph.Graph) (ok bool, _ error) { own := 0; own++; ok = true; return })"}, ""},
		{[]string{"laman.Check(gen.K4())\n_ = 0"}, "In[1]:1:1: the error of Check is dropped"},
		{[]string{"_ = laman.Check(gen.K4())\nlaman.Check(gen.Prism())"}, ""},
	} {
		t.Run("", func(t *testing.T) {
			nb := newTestNotebook(t)
			for _, cell := range c.cells {
				nb.steps(step{cell, ""})
			}
			if got := nb.stderr.String(); !strings.Contains(got, c.want) || c.want == "" && got != "" {
				t.Errorf("%q gave the notes %q, want %q", c.cells, got, c.want)
			}
		})
	}
}

func TestUnreachedVariableIsStale(t *testing.T) {
	nb := newTestNotebook(t)
	nb.steps(step{"func get() int { return n }\npanic(0)\nn := 1", "!panic"}, step{"n := 2\nget()", "0"})
	if got := nb.stderr.String(); !strings.Contains(got, "get is stale") {
		t.Errorf("got the notes %q", got)
	}
}

func TestErrorReports(t *testing.T) {
	runStories(t, map[string][]step{
		"undefined": {
			{"degrees := []int{1}", ""},
			{"for range 2 {\n\tfmt.Println(\"é\", degres)\n}", "!In[2]:2:19: undefined: degres; did you mean degrees?\n    fmt.Println(\"é\", degres)\n                     ^"},
			{"fmt.Prnitln()", "!did you mean Println?"}, {"gen.Prism().Degre(0)", "!did you mean Degree?"},
			{"func f(count int) int { return cuont }", "!did you mean count?"},
		},
		"endless instantiation": {
			{"unused := 1\nfunc f[T any](x T) { f([]T{x}) }\nf(1)", "!instantiation cycle"},
		},
		"syntax": {
			{"x := 1\ny := (2 +", "!In[1]:2:10: syntax error: unexpected end of the cell"},
			{"x := 1 }\nfunc f() {", "!In[2]:1:8: syntax error: unexpected }"},
			{"func f( {}", "!In[3]:1:9: syntax error"}, {"func f()", "!missing function body"}, {"x := \"open", "!string literal not terminated"},
		},
		"panic": {
			{"type G struct{ adj []int }\nfunc (g *G) at(i int) int {\n\treturn g.adj[i]\n}", ""},
			{"g := &G{[]int{1}}\nsort.Slice([]int{1, 2}, func(i, j int) bool { return g.at(5) > 0 })", `!panic: runtime error: index out of range [5] with length 1
In[1]:3:14 in G.at
    return g.adj[i]
                ^
In[2]:2:58 in a func literal
    sort.Slice([]int{1, 2}, func(i, j int) bool { return g.at(5) > 0 })
                                                             ^
In[2]:2:11
`},
			{"defer func() { panic(\"second\") }()\npanic(\"first\")", "!panic: first\n\tpanic: second"},
			{"func down(n int) { if n == 0 { panic(\"deep\") }; down(n - 1) }\ndown(1000)", "!more calls"},
		},
	})
}

func TestErrorFields(t *testing.T) {
	nb := newTestNotebook(t)
	for cell, want := range map[string]Error{
		"(":                         {Kind: KindSyntax, ExitCode: 1},
		"oops":                      {Kind: KindType, ExitCode: 1},
		"runtime.Caller(0)":         {Kind: KindUnsupported, ExitCode: 1},
		"panic(7)":                  {Kind: KindPanic, ExitCode: 2, Value: 7},
		"os.Exit(0)":                {Kind: KindExit},
		"fmt.Sscan(\"\", new(int))": {Kind: KindError, ExitCode: 1, Value: io.EOF},
	} {
		if _, err := nb.try(t.Context(), cell); err == nil || err.Kind != want.Kind || err.ExitCode != want.ExitCode || err.Value != want.Value {
			t.Errorf("%s gave %#v, want %#v", cell, err, want)
		}
	}
	_, err := nb.Run(t.Context(), Cell{Name: "script.go", Source: "\n\npanic(io.EOF)", Line: 40})
	var failure *Error
	if !errors.Is(err, io.EOF) || !errors.As(err, &failure) || failure.Traceback[1] != "script.go:42:6" {
		t.Errorf("got %#v", err)
	}
}

func TestNamesAndReset(t *testing.T) {
	nb := newTestNotebook(t)
	nb.run("type V int\nconst k = 2\nfunc f(V) {}\ng := gen.Prism()")
	want := []Name{{"V", "type", "int", "In[1]"}, {"f", "func", "func(V)", "In[1]"}, {"g", "var", "*graph.Graph", "In[1]"}, {"k", "const", "untyped int", "In[1]"}}
	if got := nb.Names(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	nb.Reset()
	nb.steps(step{"g", "!undefined: g"}, step{"type V string\nV(\"a\")", "a"})
}

func TestIsComplete(t *testing.T) {
	for source, want := range map[string]bool{
		"": true, "x := 1": true, "x := 1 // (": true, "f(\"(\")": true, "x := 1 }": true, "s := \"open": true,
		"for {": false, "x := 1 +": false, "f(1,\n2": false, "s := `a\n": false, "/* a": false, "g.": false,
	} {
		if IsComplete(source) != want {
			t.Errorf("IsComplete(%q) = %v", source, !want)
		}
	}
}

func TestDocsListTheImplicitImports(t *testing.T) {
	docs, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "cells.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range front.ImplicitImports() {
		if !strings.HasPrefix(path, "lamanbook/") && !strings.Contains(string(docs), "`"+path+"`") {
			t.Errorf("%s is missing", path)
		}
	}
}
