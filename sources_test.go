package lamanbook

import (
	"io/fs"
	"os/exec"
	"strings"
	"testing"
)

func TestSourcesHoldAllThatANotebookCanImport(t *testing.T) {
	const format = `{{if and .Module .Module.Main}}{{$dir := .ImportPath}}
		{{range .GoFiles}} {{$dir}}/{{.}}{{end}}{{range .IgnoredGoFiles}} {{$dir}}/{{.}}{{end}}{{range .EmbedFiles}} {{$dir}}/{{.}}{{end}}{{end}}`
	out, err := exec.Command("go", "list", "-deps", "-f", format, "./lamanlib/...", "./display", "./kernel/compiled").Output()
	needed := strings.Fields(string(out))
	if err != nil || len(needed) == 0 {
		t.Fatalf("go list found %d files: %v", len(needed), err)
	}
	for _, path := range needed {
		if _, err := fs.Stat(Sources(), strings.TrimPrefix(path, "lamanbook/")); err != nil {
			t.Errorf("%v; add it to the patterns in sources.go", err)
		}
	}
}
