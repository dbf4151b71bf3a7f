package difftest

import (
	"bytes"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"lamanbook/internal/testenv"
)

// tooSlow takes minutes to interpret. It counts as failing.
const tooSlow = "divmod.go"

// isPlain reports whether a package is an ordinary library, rather than a way to look into the
// implementation or to run the toolchain.
func isPlain(path string) bool {
	root, _, _ := strings.Cut(path, "/")
	return !slices.Contains([]string{"runtime", "unsafe", "syscall", "C", "internal"}, root) && path != "os/exec"
}

// distributionTests returns the files directly in dir, dir/ken and dir/typeparam whose first line is
// "// run", that build on this platform, and that import only plain packages.
func distributionTests(t *testing.T, dir string) (names []string) {
	for _, folder := range []string{".", "ken", "typeparam"} {
		paths, _ := filepath.Glob(filepath.Join(dir, folder, "*.go"))
	files:
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if builds, _ := build.Default.MatchFile(filepath.Split(path)); !builds || !bytes.HasPrefix(text, []byte("// run\n")) {
				continue
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, text, parser.ImportsOnly)
			if err != nil {
				t.Fatal(err)
			}
			for _, spec := range file.Imports {
				if !isPlain(strings.Trim(spec.Path.Value, "\"`")) {
					continue files
				}
			}
			names = append(names, filepath.ToSlash(filepath.Join(folder, filepath.Base(path))))
		}
	}
	return names
}

// TestGoDistribution wants each test to succeed with the output in its .out file, as Go's own runner does.
// One that does not must be refused before it runs, or be listed in the docs.
func TestGoDistribution(t *testing.T) {
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.Join(strings.TrimSpace(string(goroot)), "test")
	names := distributionTests(t, dir)
	if len(names) == 0 {
		testenv.Missing(t, "the test folder of the Go distribution")
	}
	docs, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "conformance.md"))
	if err != nil {
		t.Fatal(err)
	}
	var ran, passed, refused atomic.Int64
	t.Cleanup(func() {
		t.Logf("%d of %d pass; %d are refused", passed.Load(), ran.Load(), refused.Load())
		if int(ran.Load()) == len(names) && 10*passed.Load() < 9*ran.Load() {
			t.Error("fewer than 90% pass")
		}
	})
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, err := os.ReadFile(filepath.Join(dir, name))
			if err != nil {
				t.Fatal(err)
			}
			output, _ := os.ReadFile(filepath.Join(dir, strings.TrimSuffix(name, ".go")+".out"))
			got := outcome{"not run: it takes too long", 1}
			if name != tooSlow {
				got = interpret(t, string(source))
			}
			d, listed := difference(got, outcome{output: string(output)}), bytes.Contains(docs, []byte("`"+name+"`"))
			switch ran.Add(1); {
			case d == "":
				if passed.Add(1); listed {
					t.Error("it passes, but the docs list it as failing")
				}
			case got.status == refusedStatus:
				refused.Add(1)
				t.Log(got.output)
			case !listed:
				t.Error(d)
			}
		})
	}
}
