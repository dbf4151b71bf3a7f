package runner

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"lamanbook/install"
	"lamanbook/internal/atomicfile"
	"lamanbook/internal/ipynb"
	"lamanbook/internal/version"
	"lamanbook/internal/webpage"
	"lamanbook/kernel"
)

// versionsKey is the entry of a notebook's metadata that says what ran it.
const versionsKey = "laman"

type versions struct {
	Go    string `json:"go"`
	Laman string `json:"version"`
}

func (v versions) String() string { return fmt.Sprintf("laman %s with Go %s", v.Laman, v.Go) }

func currentVersions() versions { return versions{Go: version.Go(), Laman: version.Number} }

// compare reports the first difference among the cells that ran, and returns whether there is none.
// After a complete run it compares the others too, since outputs stored there were not reproduced.
func (r *run) compare(ran int, complete bool) bool {
	cells := r.cells
	if !complete {
		cells = cells[:ran]
	}
	var agree, exempt, differ int
	for _, i := range cells {
		stored := r.stored.Cells[i]
		if stored.HasTag(ipynb.TagNoCheck) || r.leftOut[i] != "" {
			exempt++
			continue
		}
		difference := ipynb.Difference(withoutBars(stored.Outputs), r.notebook.Cells[i].Outputs)
		if difference == "" {
			agree++
		} else if differ++; differ == 1 {
			fmt.Fprintf(r.Stderr, "%s: %s\n", r.place(i), difference)
		}
	}
	if differ == 0 {
		if complete {
			fmt.Fprintf(r.Stderr, "%s: ok (cells compared: %d, exempt: %d)\n", r.path, agree, exempt)
		}
		return true
	}
	fmt.Fprintf(r.Stderr, "%s: outputs differ in %d of %d cells; tag a cell %q if its output is meant to vary\n", r.path, differ, differ+agree, ipynb.TagNoCheck)
	var then versions
	if r.stored.Metadata.Get(versionsKey, &then) == nil && then.Laman != "" && then != currentVersions() {
		fmt.Fprintf(r.Stderr, "The stored outputs are from %s; this is %s.\n", then, currentVersions())
	}
	return false
}

const (
	formatNotebook = "ipynb"
	formatPage     = "html"
)

// formatOf tells what to write by a file's name, or returns "".
func formatOf(path string) string {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".ipynb":
		return formatNotebook
	case ".html", ".htm":
		return formatPage
	}
	return ""
}

func (r *run) write() error {
	if r.Output == "" {
		return nil
	}
	for i := range r.leftOut {
		r.notebook.Cells[i].Outputs = r.stored.Cells[i].Outputs
	}
	if formatOf(r.Output) == formatPage {
		return atomicfile.WriteFile(r.Output, webpage.Render(r.notebook, webpage.Options{
			Title:  filepath.Base(r.path),
			Footer: fmt.Sprintf("%s, run by %s", filepath.Base(r.path), currentVersions()),
			Files:  os.DirFS(filepath.Dir(r.path)),
			Warn:   func(warning string) { fmt.Fprintf(r.Stderr, "%s: %s\n", r.path, warning) },
		}))
	}
	metadata := r.notebook.Metadata
	if metadata["kernelspec"] == nil {
		metadata.Set("kernelspec", map[string]string{"name": install.KernelName, "display_name": install.DisplayName, "language": "go"})
	}
	metadata.Set("language_info", kernel.LanguageInfo())
	metadata.Set(versionsKey, currentVersions())
	data, err := r.notebook.Marshal()
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(r.Output, data)
}
