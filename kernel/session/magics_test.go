package session

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestWhoAndReset(t *testing.T) {
	n := start(t, Options{})
	n.expect("count := 3\nfunc f(int) {}\n%who", Stdout, "count  var   int        cell\nf      func  func(int)  cell\n")
	n.expect("%reset\n%who", Stdout, "Nothing is declared.\n")
	n.refuse("count", "undefined")
}

func TestAMisspeltMagicStopsTheWholeCell(t *testing.T) {
	n := start(t, Options{})
	n.refuse("x := 1\n%tmie x++", "cell:2", "no magic %tmie", "%time")
	n.refuse("x := 1\n%reset x", "takes no arguments")
	n.refuse("x", "undefined")
}

func TestErrorsKeepTheirPlaceAmongMagics(t *testing.T) {
	n := start(t, Options{})
	n.refuse("%who\n\n_ = absent", "cell:3:5")
	n.refuse("%who\n%time _ = absent", "cell:2:11")
	n.expect("\n%%echo a b\nbody", Result, "a b|3|body")
}

func TestTime(t *testing.T) {
	n := start(t, Options{})
	out := n.run("%time x := 6\n%time x * 7")
	if out.text(Result) != "42" || strings.Count(out.text(Stdout), "Wall time: ") != 2 {
		t.Errorf("got %+v", out.outputs)
	}
	report := n.run("calls := 0\n%timeit calls++; time.Sleep(20 * time.Millisecond)").text(Stdout)
	match := regexp.MustCompile(`^([\d.]+) (ms|s) per loop \(median of (\d+) runs? of (\d+) loops?`).FindStringSubmatch(report)
	if match == nil {
		t.Fatalf("the report is %q", report)
	}
	n.expect("calls >= "+match[3]+"*"+match[4], Result, "true")
	if each, _ := strconv.ParseFloat(match[1], 64); match[2] == "ms" && each < 10 {
		t.Errorf("a sleep of 20 ms was measured as %q", report)
	}
	n.run(`%timeit len(fmt.Sprint(x))`)
	n.refuse("%timeit absent()", "undefined: absent")
	n.refuse("%timeit", "needs a statement")
}

func TestFormatSeconds(t *testing.T) {
	for seconds, want := range map[float64]string{0: "0 ns", 1.234e-7: "123 ns", 9.996e-4: "1 ms", 12.34: "12.3 s", 4000: "1h6m40s"} {
		if got := formatSeconds(seconds); got != want {
			t.Errorf("%g is %q, want %q", seconds, got, want)
		}
	}
}

func TestCdAndLoad(t *testing.T) {
	dir, _ := filepath.EvalSymlinks(t.TempDir())
	inner := filepath.Join(dir, "my code")
	if err := os.Mkdir(inner, 0o755); err != nil {
		t.Fatal(err)
	}
	writeFile(t, filepath.Join(inner, "lib.go"), "\ufeffpackage main\n\nimport \"strings\"\n\nfunc shout(s string) string { return strings.ToUpper(s) }\n")
	writeFile(t, filepath.Join(inner, "bad.go"), "\nvar x int = `a`\n")
	writeFile(t, filepath.Join(inner, "loop.go"), "%load ./loop.go")
	n := start(t, Options{Dir: dir})
	if c, _ := n.Complete(t.Context(), "%load my code/li", 16); len(c.Matches) != 1 || c.Matches[0].Text != "lib.go" || c.Start != 14 {
		t.Errorf("the path is completed as %+v", c)
	}
	n.expect(`%cd "my code"`, Stdout, inner+"\n")
	n.expect("%load lib.go\nfmt.Print(shout(`a`))", Stdout, "A")
	n.refuse("%load bad.go", "bad.go:2:13")
	n.refuse("%load loop.go", "loads itself")
	n.refuse("%load absent.go", "absent.go")
	n.refuse("%cd absent", "absent")
	n.expect("%cd -", Stdout, dir+"\n")
}

func TestShell(t *testing.T) {
	n := start(t, Options{})
	if got := n.run("fmt.Println(1)\n!echo 2\nfmt.Println(3)").text(Stdout); !slices.Equal(strings.Fields(got), []string{"1", "2", "3"}) {
		t.Errorf("got %q", got)
	}
	n.refuse("!exit 3", "exit status 3")
	n.run("echo := true")
	n.expect("!echo", Result, "false")
}

func TestDocumentation(t *testing.T) {
	n := start(t, Options{})
	for source, want := range map[string]string{"strings.Cut?": "func", "?gen.Prism": "Prism()", "%cd?": "working folder"} {
		if got := n.run(source).text(Page); !strings.Contains(got, want) {
			t.Errorf("%s shows %q", source, got)
		}
	}
	n.refuse("absent?", "nothing is known about absent")
	for source, want := range map[string]string{"%ti": "%timeit", "!ls -l\n%time gen.Pri": "Prism", "%%ec": "%%echo"} {
		c, err := n.Complete(t.Context(), source, len(source))
		if err != nil || !slices.ContainsFunc(c.Matches, func(m Match) bool { return m.Text == want }) {
			t.Errorf("%q is completed as %+v, %v", source, c, err)
		}
	}
}

func TestHelpNamesOnlyWhatExists(t *testing.T) {
	n := start(t, Options{})
	help := n.run("%help").text(Display)
	names := regexp.MustCompile(`\b[a-z]+\.[A-Z]\w*`).FindAllString(help, -1)
	if len(names) < 30 || !strings.Contains(help, "%%echo") {
		t.Fatalf("the help is too short:\n%s", help)
	}
	for _, name := range names {
		if text, err := n.Inspect(t.Context(), name, len(name)); err != nil || !strings.Contains(text, name[strings.Index(name, ".")+1:]) {
			t.Errorf("%%help names %s, of which Inspect says %q, %v", name, text, err)
		}
	}
}
