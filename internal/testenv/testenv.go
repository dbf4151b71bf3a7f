// Package testenv gives tests what lies outside Go: system programs, Python clients and the built binary.
//
// Whatever is missing skips the test, or fails it when LAMAN_TEST_STRICT is set, as it is in CI.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Missing skips the test for want of something, or fails it under LAMAN_TEST_STRICT.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("LAMAN_TEST_STRICT") != "" {
		t.Fatalf("%s is missing, and LAMAN_TEST_STRICT forbids skipping", what)
	}
	t.Skipf("skipped: %s is missing", what)
}

// Program returns the path of the first of the names that is on PATH.
func Program(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, strings.Join(names, " or "))
	return ""
}

// Python returns the interpreter that holds the pinned clients, which test.sh names in LAMAN_TEST_PYTHON.
func Python(t testing.TB) string {
	t.Helper()
	python := os.Getenv("LAMAN_TEST_PYTHON")
	if python == "" {
		Missing(t, "the Python environment that ./test.sh sets up")
	}
	return python
}

// Long reports whether LAMAN_TEST_LONG asks for the runs that take minutes.
func Long() bool { return os.Getenv("LAMAN_TEST_LONG") != "" }

// Root returns the top folder of the module.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("no go.mod above the working directory")
		}
		dir = filepath.Dir(dir)
	}
}

// Binary returns the laman program: the one in LAMAN_TEST_BINARY, or else a fresh build.
// A build takes seconds, so call it once and share the result among subtests.
func Binary(t testing.TB) string {
	t.Helper()
	if path := os.Getenv("LAMAN_TEST_BINARY"); path != "" {
		return path
	}
	path := filepath.Join(t.TempDir(), "laman")
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	build := exec.Command("go", "build", "-o", path, "./cmd/laman")
	build.Dir = Root(t)
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	return path
}
