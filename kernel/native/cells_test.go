package native

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/native/translate"
)

// Each notebook of cells.json is translated into a package of one program, since linking is what takes the time.
func TestTranslatedNotebooksPrintWhatIsExpected(t *testing.T) {
	data, err := os.ReadFile(filepath.Join(testenv.Root(t), "testdata", "cells.json"))
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Name, Stdout string
		Cells        []string
		Errors       []int // the indices of the cells that fail
	}
	if err := json.Unmarshal(data, &cases); err != nil {
		t.Fatal(err)
	}
	packages, want := files{}, map[string]string{}
	var imports, entries string
	for _, c := range cases {
		var cells []translate.Cell
		for i, text := range c.Cells {
			cells = append(cells, translate.Cell{Source: front.Source{Name: fmt.Sprintf("In[%d]", i+1), Text: text}, MayFail: slices.Contains(c.Errors, i)})
		}
		program, err := translate.Notebook("", cells, "")
		var text []byte
		if err == nil {
			text, err = program.Source()
		}
		if err != nil {
			t.Errorf("%s: %v", c.Name, err)
			continue
		}
		// A result is no standard output in a notebook.
		source := regexp.MustCompile(`compiled\.Result(OrError)?\(`).ReplaceAllString(string(text), "func(...any) {}(")
		source = strings.NewReplacer("package main", "package "+c.Name, "\nfunc main()", "\nfunc Main()").Replace(source)
		packages[c.Name+"/main.go"], want[c.Name] = []byte(source), c.Stdout
		imports += fmt.Sprintf("import %q\n", "notebook/"+c.Name)
		entries += fmt.Sprintf("%q: %[1]s.Main,\n", c.Name)
	}

	library, err := cachedLibrary()
	if err != nil {
		t.Fatal(err)
	}
	b := new(builder)
	if b.requirements, err = libraryRequirements(); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := packages.writeTo(dir); err != nil {
		t.Fatal(err)
	}
	built := &executable{dir, filepath.Join(dir, "all.exe")}
	driver := "package main\nimport \"os\"\n" + imports + "func main() { map[string]func(){\n" + entries + "}[os.Args[1]]() }"
	if err := b.compile(t.Context(), built, []byte(driver), library, nil); err != nil {
		t.Fatal(err)
	}
	for name, stdout := range want {
		out, err := exec.Command(built.path, name).Output()
		if got := strings.ReplaceAll(string(out), name+".", "main."); err != nil || got != stdout {
			t.Errorf("%s printed %q (%v), want %q\n%s", name, got, err, stdout, packages[name+"/main.go"])
		}
	}
}
