package translate

import (
	"fmt"
	"strings"
	"testing"

	"lamanbook/kernel/engine/front"
)

// That translations do what their notebooks do is tested by running them, in packages native and runner.

func translateAll(sources ...string) (*Program, error) {
	var cells []Cell
	for i, text := range sources {
		cells = append(cells, Cell{Source: front.Source{Name: fmt.Sprintf("In[%d]", i+1), Text: text}})
	}
	return Notebook("", cells, "testdata")
}

func TestSourceKeepsTheUsersText(t *testing.T) {
	program, err := translateAll(
		"// n is shared.\nn := 6 // vertices\n\nlocal := 1\n\n// double doubles.\nfunc double() int { return 2 * n }\n\n// The end.",
		"double()",
	)
	if err != nil {
		t.Fatal(err)
	}
	source, err := program.Source()
	const want = `package main

import (
	"lamanbook/kernel/compiled"
)

func main() {
	compiled.Run(
		cell1,
		cell2,
	)
}

// double doubles.
func double() int { return 2 * n }

var n int

func cell1() {
	// n is shared.
	n = 6 // vertices

	local := 1
	_ = local

	// The end.
}

func cell2() {
	compiled.Result(double())
}
`
	if string(source) != want {
		t.Errorf("got %v\n%s", err, source)
	}
}

func TestRefusals(t *testing.T) {
	for name, c := range map[string]struct {
		cells []string
		want  string // "" if the cells are fine
	}{
		"type error":              {[]string{"x := 1", "\ny + 1"}, "In[2]:2:1: undefined: y"},
		"late String":             {[]string{"type T int\nfmt.Println(T(1))", `func (T) String() string { return "" }`}, "In[2]:1:10: T.String is added to a type that other cells use"},
		"late String, by a call":  {[]string{"type T int\nfunc f() { fmt.Println([]T{1}) }", "f()", `func (T) String() string { return "" }`}, "T.String is added"},
		"late asserted method":    {[]string{"type T int\n_, ok := any(T(1)).(interface{ M() })", "func (T) M() {}"}, "T.M is added"},
		"late String, type idle":  {[]string{"type T int\nfunc f(T) {}", `func (T) String() string { return "" }`}, ""},
		"late ordinary method":    {[]string{"type T int\nfmt.Println(T(1))", "func (T) M() {}"}, ""},
		"late, hides promoted":    {[]string{"type A int\nfunc (A) M() {}\ntype B struct{ A }\nB{}.M()", "func (B) M() {}"}, "B.M is added"},
		"pointer and function":    {[]string{"var a [2]int\ns := a[:]\nfunc f() int { return a[0] }", "a := [2]int{}"}, "In[2]:1:1: a is defined again while a function uses it and In[1]:2:6 takes its address"},
		"pointer receiver":        {[]string{"var b bytes.Buffer\nwrite := b.Write\nf := func() any { return b }", "var b bytes.Buffer"}, "b is defined again"},
		"pointer, no function":    {[]string{"n := 1\np := &n", "n := 2"}, ""},
		"method changed":          {[]string{"type T int\nfunc (T) M() {}", "func (T) M(int) {}"}, "T.M had another signature in In[1]"},
		"renamed type printed":    {[]string{"type T int", "type T string\nfmt.Printf(`%-4T`, T(``))"}, "must call this type T_2, and In[2]:2:12 could show that"},
		"renamed type embedded":   {[]string{"type T int", "type T string\ntype U struct{ T }"}, "must call this type T_2"},
		"renamed type unseen":     {[]string{"type T int", "type T string\nfmt.Printf(`%+v`, T(``))"}, ""},
		"unexported type shared":  {[]string{"import `encoding/binary`\norder := binary.BigEndian", "order"}, "cannot name the type binary.bigEndian"},
		"unexported type local":   {[]string{"import `encoding/binary`\norder := binary.BigEndian\norder"}, ""},
		"unknown magic":           {[]string{"1\n%odd"}, "In[1]:2:1: %odd cannot be compiled"},
		"missing file":            {[]string{"%load absent.go"}, "absent.go"},
		"load after cd":           {[]string{"%cd ..\n%load a.go"}, "%load after %cd"},
		"native variable":         {[]string{"n := 1", "%%native\n1 + n"}, "In[2]:2:5: n is a notebook variable"},
		"native variable, hidden": {[]string{"n := 1\nfunc f() int { return n }\nfunc g() int { return f() }", "%%native\nn := 2\ng()"}, "In[2]:3:1: the notebook variable n is used by f, which is used by g"},
		"native method":           {[]string{"n := 1\ntype T int\nfunc (T) M() int { return n }", "%%native\nT(1)"}, "the notebook variable n is used by T.M, which is used by T"},
		"native names stay there": {[]string{"%%native\nfunc f() {}", "f()"}, "undefined: f"},
		"native arguments":        {[]string{"%%native -x\n1"}, "In[1]:1:10: %%native takes modules with their versions"},
		"native foreign type":     {[]string{"%%native\nimport `example.org/m`\nv := m.New()\nfunc f() any { return v }"}, "the type of v comes from a third-party package"},
	} {
		program, err := translateAll(c.cells...)
		if err == nil {
			_, err = program.Source()
		}
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}
