package install

import (
	"encoding/json"
	"errors"
	"image/png"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return string(data)
}

func registeredProgram(t *testing.T, dir string) string {
	t.Helper()
	var spec struct{ Argv []string }
	check(t, json.Unmarshal([]byte(readFile(t, filepath.Join(dir, "kernel.json"))), &spec))
	return spec.Argv[0]
}

func TestATemporaryProgramIsCopiedAndALastingOneIsNot(t *testing.T) {
	root, data := t.TempDir(), t.TempDir()
	temp := filepath.Join(root, "temp")
	check(t, os.Mkdir(temp, 0o755))
	t.Setenv("TMPDIR", temp)
	t.Setenv("TMP", temp)
	register := func(path string) (program, dir string) {
		program = filepath.Join(root, filepath.FromSlash(path))
		check(t, os.MkdirAll(filepath.Dir(program), 0o755))
		check(t, os.WriteFile(program, []byte(path), 0o755))
		dir, err := Register(data, program)
		check(t, err)
		return program, dir
	}
	for _, path := range []string{"temp/laman", "work/go-build123/b001/exe/laman", "cache/ab/" + strings.Repeat("ab", 32) + "-d/laman"} {
		program, dir := register(path)
		check(t, os.Remove(program))
		if got := readFile(t, registeredProgram(t, dir)); got != path {
			t.Errorf("after registering %s the kernel is %s", path, got)
		}
		_, err := Register(data, registeredProgram(t, dir)) // the copy registers itself
		check(t, err)
		readFile(t, registeredProgram(t, dir))
	}
	program, dir := register("bin/laman")
	if entries, _ := os.ReadDir(dir); registeredProgram(t, dir) != program || len(entries) != 4 {
		t.Errorf("the kernel is %s, in a folder with %v", registeredProgram(t, dir), entries)
	}
	logo, err := png.DecodeConfig(strings.NewReader(readFile(t, filepath.Join(dir, "logo-64x64.png"))))
	if err != nil || logo.Width != 64 {
		t.Errorf("the logo is %+v, %v", logo, err)
	}

	_, err = Unregister(data)
	check(t, err)
	readFile(t, program)
	if _, err := Unregister(data); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a second Unregister gave %v", err)
	}
}

func TestCopyExamplesNeverOverwrites(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "folder")
	examples := fstest.MapFS{"a.ipynb": {Data: []byte("a"), Mode: 0o444}, "b.ipynb": {Data: []byte("b")}, "data/c.g6": {Data: []byte("c")}}
	_, _, err := CopyExamples(dir, examples)
	check(t, err)
	check(t, os.WriteFile(filepath.Join(dir, "a.ipynb"), []byte("edited"), 0))
	check(t, os.Remove(filepath.Join(dir, "data", "c.g6")))
	written, kept, err := CopyExamples(dir, examples)
	check(t, err)
	if got := readFile(t, filepath.Join(dir, "a.ipynb")); got != "edited" || !slices.Equal(written, []string{"data/c.g6"}) || !slices.Equal(kept, []string{"a.ipynb"}) {
		t.Errorf("the edited file holds %q; written %v, kept %v", got, written, kept)
	}
}

func TestWithoutPythonTheErrorSaysWhatToInstall(t *testing.T) {
	for _, variable := range []string{"PATH", "HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	if _, err := JupyterLab(t.Context(), io.Discard); err == nil || !strings.Contains(err.Error(), "Python 3.11") {
		t.Errorf("got %v", err)
	}
}
