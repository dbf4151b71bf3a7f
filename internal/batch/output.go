package batch

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"lamanbook/internal/atomicfile"
)

var formatOfExtension = map[string]string{
	".svg": "svg", ".pdf": "pdf", ".png": "png", ".tikz": "tikz", ".tex": "tikz",
	".json": formatJSON, ".jsonl": formatJSON, ".cnf": formatDIMACS, ".dimacs": formatDIMACS,
}

// output takes the result for each graph in turn, by the graph's number. The data is nil if it has none.
type output interface {
	put(index int, data []byte) error
}

var (
	numberPattern = regexp.MustCompile(`%(?:0\d)?d`)
	errNoResult   = errors.New("there is nothing to write")
)

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || path != "" && os.IsPathSeparator(path[len(path)-1])
}

// splitExtension looks past a final ".gz".
func splitExtension(path string) (stem, extension string) {
	if atomicfile.IsPacked(path) {
		path = strings.TrimSuffix(path, filepath.Ext(path))
	}
	extension = filepath.Ext(path)
	return strings.TrimSuffix(path, extension), strings.ToLower(extension)
}

func writeFile(path string, data []byte) error {
	return atomicfile.WritePacked(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// withOutput calls run with the output that the options ask for, and completes it if run succeeds.
func (o DrawOptions) withOutput(c *console, run func(output) error) error {
	folder, name := filepath.Split(o.Output)
	switch {
	case o.Output == "":
		return run(&stream{w: c.out, console: c, format: o.Format})
	case isFolder(o.Output):
		if err := os.MkdirAll(o.Output, 0o777); err != nil {
			return err
		}
		extension := "." + strings.Replace(o.Format, formatDIMACS, "cnf", 1)
		return runNumbered(c, run, func(index int) string { return filepath.Join(o.Output, strconv.Itoa(index)+extension) })
	case numberPattern.MatchString(name):
		return runNumbered(c, run, func(index int) string {
			return folder + numberPattern.ReplaceAllStringFunc(name, func(verb string) string { return fmt.Sprintf(verb, index) })
		})
	}
	if err := o.refuseToReplaceInput(); err != nil {
		return err
	}
	if o.Format == formatJSON {
		err := atomicfile.WritePacked(o.Output, func(w io.Writer) error {
			lines := &stream{w: w, format: o.Format}
			if err := run(lines); err != nil || lines.written > 0 || !lines.skipped {
				return err
			}
			return errNoResult
		})
		if errors.Is(err, errNoResult) {
			return nil
		}
		return err
	}
	stem, _ := splitExtension(o.Output)
	nameOf := func(index int) string { return fmt.Sprintf("%s-%d%s", stem, index, o.Output[len(stem):]) }
	files := &oneOrNumbered{path: o.Output, numbered: numbered{name: nameOf, console: c}}
	if err := run(files); err != nil {
		return err
	}
	if files.warnOfLeftovers(); files.first == nil {
		return nil
	}
	return writeFile(o.Output, files.first)
}

func (o DrawOptions) refuseToReplaceInput() error {
	target, err := os.Stat(o.Output)
	for i := 0; err == nil && target.Mode().IsRegular() && i < len(o.Paths); i++ {
		if source, err := os.Stat(o.Paths[i]); err == nil && os.SameFile(source, target) {
			return fmt.Errorf("%s is the input, and would be lost: name another file with -o", o.Output)
		}
	}
	return nil
}

// stream puts the results one after another.
type stream struct {
	w io.Writer
	*console
	format  string
	written int
	skipped bool
}

func (s *stream) put(_ int, data []byte) error {
	if data == nil {
		s.skipped = true
		return nil
	}
	if s.written++; s.written == 2 {
		switch s.format {
		case formatJSON, "tikz":
		case "svg":
			s.say("warning: several SVG documents follow each other; -o gives each a file of its own")
		default:
			return fmt.Errorf("there are several graphs, and %s holds only one: -o gives each a file of its own", s.format)
		}
	}
	_, err := s.w.Write(data)
	return err
}

// numbered gives each result a file of its own. It deletes none, but warns of those that could pass for results.
type numbered struct {
	*console
	name func(index int) string
	last int
}

func runNumbered(c *console, run func(output) error, name func(index int) string) error {
	files := &numbered{console: c, name: name}
	if err := run(files); err != nil {
		return err
	}
	files.warnOfLeftovers()
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (f *numbered) put(index int, data []byte) error {
	if f.last = index; data != nil {
		return writeFile(f.name(index), data)
	}
	if exists(f.name(index)) {
		f.say("warning: %s is left from before, and does not show graph %d", f.name(index), index)
	}
	return nil
}

func (f *numbered) warnOfLeftovers() {
	if next := f.name(f.last + 1); f.last > 0 && exists(next) {
		f.say("warning: %s and any files after it are left from before", next)
	}
}

// oneOrNumbered holds back the first result until it is known whether the input has a second graph.
// If so, a path such as fig.svg stands for fig-1.svg, fig-2.svg and so on.
type oneOrNumbered struct {
	numbered
	path  string
	first []byte
}

func (f *oneOrNumbered) put(index int, data []byte) error {
	if index == 1 {
		f.first = data
		return nil
	}
	if index == 2 {
		if info, err := os.Stat(f.path); err == nil && !info.Mode().IsRegular() {
			return fmt.Errorf("there are several graphs, and %s cannot be numbered: name a file or a folder with -o", f.path)
		}
		f.say("there are several graphs, so the files are numbered: %s, %s, …", f.name(1), f.name(2))
		if err := f.numbered.put(1, f.first); err != nil {
			return err
		}
		f.first = nil
	}
	return f.numbered.put(index, data)
}
