package session

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSplit(t *testing.T) {
	for _, c := range []struct {
		source string
		want   []Piece
	}{
		{"// nothing\n", nil},
		{"%who", []Piece{{Magic: "%who", Line: 1}}},
		{"\ufeff  %cd  a b \r\n", []Piece{{Magic: "%cd", Args: "a b", Line: 1}}},
		{"x := 1\n!echo it's `open\ny := 2", []Piece{{Code: "x := 1\n", Line: 1}, {Magic: "!", Args: "echo it's `open", Line: 2}, {Code: "y := 2", Line: 3}}},
		{"// why\n%%native -race\nf()\n%who", []Piece{{Magic: "%%native", Args: "-race", Code: "f()\n%who", Line: 3}}},
		{"%time f()", []Piece{{Magic: "%time", Args: "f()", Code: "      f()", Line: 1}}},
		{"%time for {\n}\ng()", []Piece{{Magic: "%time", Args: "for {", Code: "      for {\n}\n", Line: 1}, {Code: "g()", Line: 3}}},
		{"%timeit\nf()\ng()", []Piece{{Magic: "%timeit", Code: "f()\ng()", Line: 2}}},
		{"gen.Prism?", []Piece{{Magic: "?", Args: "gen.Prism", Line: 1}}},
		{"f()\n?fmt\nx??", []Piece{{Code: "f()\n", Line: 1}, {Magic: "?", Args: "fmt", Line: 2}, {Magic: "?", Args: "x", Line: 3}}},
		{"%time?", []Piece{{Magic: "?", Args: "%time", Line: 1}}},
		{"!ls -l", []Piece{{Magic: "!", Args: "ls -l", Line: 1}}},
		{"!ls a?", []Piece{{Magic: "!", Args: "ls a?", Line: 1}}},
	} {
		if diff := cmp.Diff(c.want, Split(c.source, nil)); diff != "" {
			t.Errorf("Split(%q):\n%s", c.source, diff)
		}
	}
}

func TestSplitLeavesGoAlone(t *testing.T) {
	for _, source := range []string{
		"s := `\n%who\n!ls\nwhat?\n`",
		"/*\n%who\n*/ x := 1",
		"x := 1 // really?",
		"x := a &&\n!b",
		"f(\n!b,\n)",
		"if x {\n%who\n}",
		"x := a ? b : c",
		"x := 1; !x",
		"!laman.Is(g)",
		"!declared",
		"!declared[3] && true",
		"ok := f()\n!ok",
		"!true",
	} {
		got := Split(source, func(name string) bool { return name == "declared" })
		if diff := cmp.Diff([]Piece{{Code: source, Line: 1}}, got); diff != "" {
			t.Errorf("Split(%q):\n%s", source, diff)
		}
	}
}

func TestIsComplete(t *testing.T) {
	for source, want := range map[string]Completeness{
		"":                                    Complete,
		"x := 1":                              Complete,
		"for i := 0; i < 3; i++ { f() }\ng()": Complete,
		"import \"os\"\nfunc (T) f() {}\nx++": Complete,
		"package main\nfunc main() {}":        Complete,
		"!echo (":                             Complete,
		"%%time\nf()\n":                       Complete,
		"%%time\nf()":                         Incomplete,
		"%time for {":                         Incomplete,
		"func f() {":                          Incomplete,
		"x := 1 +":                            Incomplete,
		"s := `a":                             Incomplete,
		"x := := 1":                           Invalid,
		"f())":                                Invalid,
	} {
		if got, _ := IsComplete(source); got != want {
			t.Errorf("IsComplete(%q) = %d, want %d", source, got, want)
		}
	}
	if _, indent := IsComplete("func f() {\nif x {"); indent != "        " {
		t.Errorf("the indentation two blocks deep is %q", indent)
	}
}

// FuzzSplit checks that whatever is typed can be cut up, and that offsets survive the removal of magics.
func FuzzSplit(f *testing.F) {
	for _, seed := range []string{"%time f(\n)\n!ls\nx?", "%%a", "?", "%", "!", "\ufeff%", "a\n%timeit // c\n", "%time /*\n*/ x", "\x00?"} {
		f.Add(seed)
	}
	w := newWorker(nil, nil)
	f.Fuzz(func(t *testing.T, source string) {
		IsComplete(source)
		magicAt(source, len(source))
		if got := w.onlyGo(source); len(got) != len(source) {
			t.Errorf("%q became %q", source, got)
		}
	})
}
