// Package runner runs notebooks and scripts from end to end, with no Jupyter: it is `laman run`.
package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"lamanbook/internal/console"
	"lamanbook/internal/ipynb"
	"lamanbook/kernel/session"
)

// Options say how to run a file, and what to do with its results.
type Options struct {
	Args        []string // the cells' os.Args[1:]
	Parameters  []string // each NAME=VALUE
	Dir         string   // the working directory; by default a notebook's own folder, and for a script the current one
	Output      string   // an .ipynb or .html file to write, in place of printing
	Figures     string   // a folder in which to save figures while printing
	Check       bool     // compare with the stored outputs, in place of printing
	Native      bool     // compile the cells with Go
	AllowErrors bool     // go on after a cell that fails

	Stdin, Stdout, Stderr *os.File
}

// Failure is a run that did not succeed, and has said why on standard error.
type Failure struct {
	Status int // for the process to exit with
}

// Error gives the status.
func (f *Failure) Error() string { return fmt.Sprint("exit status ", f.Status) }

const (
	statusFailed      = 1
	statusInterrupted = 130 // as shells report SIGINT

	// interruptGrace is how long an interrupted cell has to run its deferred calls.
	interruptGrace = time.Second
)

// executor runs a notebook's cells in order: in a session, or in a compiled program.
type executor interface {
	Execute(ctx context.Context, req session.Request, handler session.Handler) error
	io.Closer
}

type run struct {
	Options
	path     string
	stored   *ipynb.Notebook // as it was read
	notebook *ipynb.Notebook // as it is being run
	console  *console.Console
	recorder *recorder // nil while printing
	requests []session.Request
	cells    []int          // the index in the notebook of each request
	leftOut  map[int]string // by index, why a compiled cell's output cannot be had
}

// Run runs the notebook or script at path. Any error but a [*Failure] means bad usage or unreadable input.
func Run(ctx context.Context, path string, options Options) error {
	r, err := prepare(path, options)
	if err != nil {
		return err
	}
	cells, err := r.start(ctx)
	if err != nil {
		return err
	}
	defer cells.Close()
	defer context.AfterFunc(ctx, func() {
		time.Sleep(interruptGrace)
		cells.Close()
	})()

	ran, failure := r.executeAll(ctx, cells)
	cells.Close() // so that no goroutine adds output from here on
	if err := r.console.Finish(); err != nil {
		return err
	}
	if ctx.Err() != nil {
		fmt.Fprintln(r.Stderr, "laman: interrupted")
		return &Failure{statusInterrupted}
	}
	if r.recorder != nil {
		r.recorder.finish()
	}
	// A difference in an earlier cell is likely to be why a later one failed.
	if r.Check && !r.compare(ran, failure == nil) && failure == nil {
		return &Failure{statusFailed}
	}
	if failure != nil {
		return r.report(ran, failure)
	}
	return r.write()
}

// load reads a notebook or script for running, with the parameters put in.
func load(path string, parameters []string) (*ipynb.Notebook, error) {
	notebook, err := ipynb.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if language := notebook.Language(); language != "" && language != "go" {
		return nil, fmt.Errorf("%s is a notebook in %s, and laman runs Go", path, language)
	}
	if err := injectParameters(notebook, parameters); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return notebook, nil
}

func prepare(path string, options Options) (*run, error) {
	stored, err := load(path, options.Parameters)
	if err != nil {
		return nil, err
	}
	r := &run{Options: options, path: path, stored: stored, notebook: stored.Clone()}
	if err := r.validate(); err != nil {
		return nil, err
	}
	if !stored.IsScript() {
		r.Dir = cmp.Or(r.Dir, filepath.Dir(path))
	}
	r.console = &console.Console{Stdout: r.Stdout, Stderr: r.Stderr, Bars: console.IsTerminal(r.Stderr), Figures: r.Figures}
	if r.Check || r.Output != "" {
		r.recorder = &recorder{bars: r.console}
	}
	for i, cell := range r.notebook.Cells {
		cell.Outputs, cell.Count = nil, 0
		if cell.Runs() {
			r.cells = append(r.cells, i)
			r.requests = append(r.requests, r.request(cell, len(r.cells)))
		}
	}
	return r, nil
}

// request names a script's cells by file and line, unless their errors may be stored: those must read as they would in Jupyter.
func (r *run) request(cell *ipynb.Cell, count int) session.Request {
	if cell.Line > 0 && r.recorder == nil {
		return session.Request{Name: filepath.Base(r.path), Line: cell.Line, Source: cell.Source}
	}
	return session.Request{Name: fmt.Sprintf("In[%d]", count), Source: cell.Source}
}

// validate refuses at once what would otherwise fail after a long run.
func (r *run) validate() error {
	switch {
	case r.Check && r.stored.IsScript():
		return fmt.Errorf("%s is a script, which stores no outputs to check; make a notebook of it with -o NAME.ipynb", r.path)
	case r.Figures != "" && (r.Check || r.Output != ""):
		return errors.New("--figures is for runs that print their results, and does not go with -o or --check")
	}
	if r.Dir != "" {
		if err := wantFolder(r.Dir); err != nil {
			return err
		}
	}
	if r.Output == "" {
		return nil
	}
	if formatOf(r.Output) == "" {
		return fmt.Errorf("cannot tell what to write to %s: the name must end in .ipynb or .html", r.Output)
	}
	return wantFolder(filepath.Dir(r.Output))
}

func wantFolder(path string) error {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return fmt.Errorf("there is no folder %s", path)
	}
	return nil
}

func (r *run) start(ctx context.Context) (executor, error) {
	args := append([]string{r.path}, r.Args...)
	if r.Native {
		return r.startNative(ctx, args)
	}
	options := session.Options{Dir: r.Dir, Args: args, Stdin: r.Stdin}
	if r.recorder == nil {
		options.OutputLimit = session.Unlimited
	}
	return session.Start(options)
}

// mayFail reports whether the run goes on after an error in the cell. Under --check, a stored error is an output like any other.
func (r *run) mayFail(index int) bool {
	cell := r.stored.Cells[index]
	return r.AllowErrors || cell.HasTag(ipynb.TagRaises) ||
		r.Check && slices.ContainsFunc(cell.Outputs, func(o ipynb.Output) bool { return o.Type == ipynb.Error })
}

// executeAll returns how many cells ran to their end, and the error that stopped the next.
func (r *run) executeAll(ctx context.Context, cells executor) (ran int, err error) {
	for i, request := range r.requests {
		cell := r.notebook.Cells[r.cells[i]]
		cell.Count = i + 1
		handler := Print(r.console)
		if r.recorder != nil {
			handler = r.recorder.begin(cell)
		}
		err := cells.Execute(ctx, request, handler)
		var failure *session.Error
		switch {
		case err == nil:
		case ctx.Err() != nil || !errors.As(err, &failure):
			return i, err
		case r.mayFail(r.cells[i]):
			r.keepError(cell, failure)
		case failure.Exited && failure.ExitCode == 0:
			return i + 1, nil
		default:
			return i, err
		}
	}
	return len(r.requests), nil
}

func (r *run) keepError(cell *ipynb.Cell, failure *session.Error) {
	if r.recorder != nil {
		r.recorder.add(cell, ipynb.Output{Type: ipynb.Error, Name: failure.Name, Text: failure.Message, Traceback: failure.Traceback}, "")
	} else {
		r.console.Report(failure.Traceback)
	}
}

// report says why the run stopped at the cell of the given request.
func (r *run) report(request int, err error) error {
	var failure *session.Error
	if !errors.As(err, &failure) {
		fmt.Fprintln(r.Stderr, "laman:", err)
		return &Failure{statusFailed}
	}
	index := r.cells[request]
	if r.recorder != nil {
		fmt.Fprintf(r.Stderr, "%s: this cell, %s, failed:\n", r.place(index), r.requests[request].Name)
		for _, output := range r.notebook.Cells[index].Outputs {
			if output.Name == ipynb.Stderr {
				r.console.Stream(output.Name, output.Text)
			}
		}
	}
	if r.recorder != nil || !failure.Exited {
		r.console.Report(failure.Traceback)
	}
	if r.Output != "" {
		fmt.Fprintf(r.Stderr, "%s was not written; --allow-errors writes it with the error in it\n", r.Output)
	}
	if failure.Exited {
		return &Failure{failure.ExitCode}
	}
	return &Failure{statusFailed}
}

// place names a cell for a message.
func (r *run) place(index int) string {
	cell := r.notebook.Cells[index]
	if cell.Line > 0 {
		return fmt.Sprintf("%s:%d", r.path, cell.Line)
	}
	first, _, _ := strings.Cut(strings.TrimSpace(cell.Source), "\n")
	return fmt.Sprintf("%s: cell %d (%.50s)", r.path, index+1, first)
}
