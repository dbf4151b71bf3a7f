package session

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"text/tabwriter"

	"lamanbook/display"
	"lamanbook/kernel/engine"
)

type magic struct {
	name  string // as in Piece.Magic
	usage string
	help  string
	run   func(*worker, context.Context, call) (values []any, err error)
}

// call is a piece of a cell, ready to run.
type call struct {
	magic
	args  string
	code  engine.Cell
	place string // of the magic, for errors
}

func allMagics(cellMagics []CellMagic) []magic {
	magics := []magic{
		{"?", "name?", "show a name's signature and documentation", (*worker).describe},
		{"!", "!command", "run a shell command; the cell fails if it does", (*worker).shell},
		{"%help", "%help", "show this page", (*worker).help},
		{"%who", "%who", "list what the notebook has declared", (*worker).who},
		{"%reset", "%reset", "forget all that the notebook has declared", (*worker).reset},
		{"%time", "%time statement", "run a statement once, and say how long it took", (*worker).timeOnce},
		{"%%time", "%%time", "the same for the rest of the cell", (*worker).timeOnce},
		{"%timeit", "%timeit statement", "run a statement many times, and give the time of one", (*worker).timeRepeatedly},
		{"%%timeit", "%%timeit", "the same for the rest of the cell", (*worker).timeRepeatedly},
		{"%cd", "%cd [folder]", "change the working folder, and show it; - goes back", (*worker).cd},
		{"%load", "%load file", "run a Go file as part of the notebook", (*worker).load},
	}
	for _, m := range cellMagics {
		magics = append(magics, magic{m.Name, m.Name, m.Help, func(w *worker, ctx context.Context, c call) ([]any, error) {
			w.children.Lock()
			defer w.children.Unlock()
			result, err := m.Run(ctx, w.engine, c.code, c.args)
			if result == nil {
				return nil, err
			}
			return []any{result}, err
		}})
	}
	return magics
}

func (w *worker) findMagic(name string) (magic, bool) {
	i := slices.IndexFunc(w.magics, func(m magic) bool { return m.name == name })
	if i < 0 {
		return magic{}, false
	}
	return w.magics[i], true
}

func (w *worker) magicNames() []string {
	var names []string
	for _, m := range w.magics {
		if m.name[0] == '%' {
			names = append(names, m.name)
		}
	}
	return names
}

func (w *worker) resolve(cell engine.Cell, piece Piece) (call, error) {
	line := cell.Line + piece.Line - 1
	c := call{args: piece.Args, code: engine.Cell{Name: cell.Name, Line: line, Source: piece.Code}}
	if piece.takesBody() {
		line--
	}
	c.place = fmt.Sprintf("%s:%d", cell.Name, line)
	if piece.Magic == "" {
		c.run = (*worker).runGo
		return c, nil
	}
	var found bool
	if c.magic, found = w.findMagic(piece.Magic); !found {
		return c, c.locate(fmt.Errorf("there is no magic %s; there are %s", piece.Magic, strings.Join(w.magicNames(), ", ")))
	}
	switch c.name {
	case "%help", "%who", "%reset", "%%time", "%%timeit":
		// IPython's %reset needs -f, and fingers remember.
		if hasTokens(c.args) && (c.name != "%reset" || c.args != "-f") {
			return c, c.locate(fmt.Errorf("%s takes no arguments", c.name))
		}
	}
	return c, nil
}

// locate adds the magic's place to an error that has none.
func (c call) locate(err error) error {
	switch err.(type) { //nolint:errorlint // as in asError
	case *Error, *engine.Error:
		return err
	}
	return fmt.Errorf("%s: %w", c.place, err)
}

func (w *worker) runGo(ctx context.Context, c call) ([]any, error) {
	result, err := w.engine.Run(ctx, c.code)
	return result.Values, err
}

func (w *worker) describe(ctx context.Context, c call) ([]any, error) {
	if c.args == "" {
		return w.help(ctx, c)
	}
	text := w.inspect(c.args, len(c.args))
	if text == "" {
		return nil, fmt.Errorf("nothing is known about %s", c.args)
	}
	w.events.show(Page, display.Bundle{"text/plain": text}, "")
	return nil, nil
}

func (w *worker) shell(ctx context.Context, c call) ([]any, error) {
	w.children.Lock()
	defer w.children.Unlock()
	runtime.LockOSThread() // Linux ties the child's life to this thread's
	defer runtime.UnlockOSThread()
	cmd := shellCommand(ctx, c.args)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	err := cmd.Run()
	if ctx.Err() != nil {
		return nil, interrupted()
	}
	if exit := new(exec.ExitError); errors.As(err, &exit) {
		return nil, fmt.Errorf("the shell command %q ended with %w", c.args, err)
	}
	return nil, err
}

func (w *worker) who(context.Context, call) ([]any, error) {
	names := w.engine.Names()
	var text strings.Builder
	if len(names) == 0 {
		text.WriteString("Nothing is declared.\n")
	}
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, n := range names {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", n.Name, n.Kind, n.Type, n.Cell)
	}
	table.Flush()
	w.events.print(Stdout, text.String())
	return nil, nil
}

func (w *worker) reset(context.Context, call) ([]any, error) {
	w.engine.Reset()
	debug.FreeOSMemory()
	return nil, nil
}

func (w *worker) cd(_ context.Context, c call) ([]any, error) {
	before, _ := os.Getwd()
	if c.args != "" {
		target := pathArgument(c.args)
		if c.args == "-" {
			if target = w.previousDir; target == "" {
				return nil, errors.New("%cd has no folder to go back to")
			}
		}
		if err := os.Chdir(target); err != nil {
			return nil, err
		}
		w.previousDir = before
	}
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	w.events.print(Stdout, dir+"\n")
	return nil, nil
}

func (w *worker) load(ctx context.Context, c call) ([]any, error) {
	if c.args == "" {
		return nil, errors.New("%load needs the name of a file")
	}
	path := pathArgument(c.args)
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	if slices.Contains(w.loading, absolute) {
		return nil, fmt.Errorf("%s loads itself", path)
	}
	w.loading = append(w.loading, absolute)
	defer func() { w.loading = w.loading[:len(w.loading)-1] }()
	return w.runPieces(ctx, engine.Cell{Name: path, Line: 1, Source: strings.TrimPrefix(string(source), "\ufeff")})
}

// pathArgument takes the quotes off a path, and expands a leading ~.
func pathArgument(arg string) string {
	if quote := arg[:1]; len(arg) > 1 && strings.Contains("\"'`", quote) && strings.HasSuffix(arg, quote) {
		arg = arg[1 : len(arg)-1]
	}
	if rest, ok := strings.CutPrefix(arg, "~"); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
		if home, err := os.UserHomeDir(); err == nil {
			return home + rest
		}
	}
	return arg
}
