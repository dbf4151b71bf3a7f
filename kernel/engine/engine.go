package engine

import (
	"context"
	"sync"

	"lamanbook/kernel/engine/front"
)

// Engine runs the cells of one notebook. Calls of Run must not overlap; the other methods may be
// called at any time.
type Engine struct {
	mu       sync.Mutex // guards the fields below, and is free while a cell executes
	notebook *front.Notebook
	history  []Cell
}

// Cell is the text of a cell.
type Cell struct {
	Name   string // as errors show it: "In[3]" or "script.go"
	Source string
	Line   int // the number of the first line; 0 means 1
}

// Result is what a cell gave.
type Result struct {
	Values []any // of the last expression, without a nil error; none for a printing call
}

// New returns an engine with an empty notebook. It loads nothing until a cell needs it.
func New() *Engine { return &Engine{notebook: front.New()} }

// IsComplete reports whether src could be run as it is, or a console should ask for another line.
func IsComplete(src string) bool { return front.IsComplete(src) }

// Run checks and runs a cell. Cancelling ctx interrupts it. Any error is an [*Error].
func (e *Engine) Run(ctx context.Context, cell Cell) (Result, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	checked := e.notebook.Check(front.Source{Name: cell.Name, Text: cell.Source, Line: cell.Line})
	if len(checked.Errors) > 0 {
		return Result{}, refusal(checked.Errors)
	}
	e.notebook.Commit(checked, nil)
	e.history = append(e.history, cell)
	return Result{}, nil
}

// History returns the cells that have passed the check since the last Reset, in order.
func (e *Engine) History() []Cell {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.history[:len(e.history):len(e.history)]
}

// Reset forgets all cells.
func (e *Engine) Reset() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.notebook, e.history = front.New(), nil
}
