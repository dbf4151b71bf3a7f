package engine

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/engine/internal/lower"
	"lamanbook/kernel/engine/internal/rt"
)

// Engine runs the cells of one notebook. Its methods are safe for concurrent use, and cells run
// one at a time.
type Engine struct {
	// Stderr, unless nil, gets the engine's notes and what cells write to os.Stderr with print, fmt
	// and Write. Set it before the first cell.
	Stderr io.Writer

	running sync.Mutex // held from a cell's check to its commit

	mu       sync.Mutex // guards the fields below, and is free while a cell executes
	notebook *front.Notebook
	program  *lower.Program // nil until a cell runs
}

// Cell is the text of a cell.
type Cell struct {
	Name   string // as errors show it: "In[3]" or "script.go"
	Source string
	Line   int // the number of the first line; 0 means 1
}

// Result is what a cell gave.
type Result struct {
	// Values are those of the last expression, without the error result of a call, and none for a
	// printing call. An interrupted cell has them too, if that call returned a partial result.
	Values []any
}

// New returns an engine with an empty notebook. It loads nothing until a cell needs it.
func New() *Engine { return &Engine{notebook: front.New()} }

// IsComplete reports whether src could be run as it is, or a console should ask for another line.
func IsComplete(src string) bool { return front.IsComplete(src) }

// Run checks and runs a cell. Cancelling ctx while it runs interrupts it. The cell's own ctx has the
// values of ctx, and is cancelled only if the cell is interrupted or crashes. Any error is an [*Error].
func (e *Engine) Run(ctx context.Context, cell Cell) (Result, error) {
	e.running.Lock()
	defer e.running.Unlock()
	checked, lowered, refused := e.prepare(cell)
	if refused != nil {
		return Result{}, refused
	}

	var result Result
	var returned *Error
	failure := e.newTask(ctx).Run(ctx, func() {
		for _, part := range lowered.Parts {
			rt.Call(part)
		}
		// The error's own Error method may be a cell's code, so it is called here.
		if values := lowered.Values(); checked.Fails && len(values) > 0 && values[len(values)-1] != nil {
			returned = &Error{Kind: KindError, Value: values[len(values)-1], ExitCode: 1}
			returned.Message = fmt.Sprint(returned.Value)
		}
	})
	if result.Values = lowered.Values(); checked.Fails && len(result.Values) > 0 {
		result.Values = result.Values[:len(result.Values)-1]
	}

	e.mu.Lock()
	defer e.mu.Unlock()
	e.note(e.notebook.Commit(checked, lowered.Defined))
	switch {
	case failure != nil:
		return result, failed(e.notebook, failure)
	case returned != nil:
		returned.locate(e.notebook.Locate(checked.Result.Pos()))
		return Result{}, returned
	}
	return result, nil
}

func (e *Engine) prepare(cell Cell) (*front.Cell, *lower.Cell, *Error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	checked := e.notebook.Check(front.Source{Name: cell.Name, Text: cell.Source, Line: cell.Line})
	if len(checked.Errors) > 0 {
		defer checked.Discard()
		return nil, nil, Refusal(checked.Errors)
	}
	if e.program == nil {
		e.program = lower.New(e.notebook)
	}
	lowered, problems := e.program.Lower(checked)
	if len(problems) > 0 {
		refused := Refusal(problems)
		refused.Kind = KindUnsupported
		return nil, nil, refused
	}
	e.note(checked.Notes())
	return checked, lowered, nil
}

// Call runs compiled code as it would a cell, so that an interrupt, a panic or os.Exit in the
// cells' methods that it calls becomes an [*Error]. Use it to format a cell's values.
// After an interrupt f may still be running.
func (e *Engine) Call(ctx context.Context, f func()) error {
	failure := e.newTask(ctx).Run(ctx, f)
	if failure == nil {
		return nil
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	return failed(e.notebook, failure)
}

func (e *Engine) newTask(ctx context.Context) *rt.Task {
	e.mu.Lock()
	notebook := e.notebook
	e.mu.Unlock()
	return rt.NewTask(ctx, e.Stderr, func(failure *rt.Failure) {
		e.mu.Lock()
		defer e.mu.Unlock()
		e.note([]string{"a goroutine of an earlier cell has ended:\n" + strings.Join(failed(notebook, failure).Traceback, "\n")})
	})
}

func (e *Engine) note(notes []string) {
	w := e.Stderr
	if w == nil {
		w = os.Stderr
	}
	for _, note := range notes {
		fmt.Fprintln(w, "note:", note)
	}
}

// WithNotebook calls f with the notebook's declarations. f must not commit to it or keep it.
func (e *Engine) WithNotebook(f func(*front.Notebook)) {
	e.mu.Lock()
	defer e.mu.Unlock()
	f(e.notebook)
}

// Reset forgets all cells. Their goroutines run on.
func (e *Engine) Reset() {
	e.running.Lock()
	defer e.running.Unlock()
	e.mu.Lock()
	defer e.mu.Unlock()
	e.notebook, e.program = front.New(), nil
}
