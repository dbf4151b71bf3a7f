package runner

import (
	"maps"
	"slices"
	"sync"

	"lamanbook/display"
	"lamanbook/internal/console"
	"lamanbook/internal/ipynb"
	"lamanbook/kernel/session"
)

// Print returns a handler that shows outputs on a console.
func Print(c *console.Console) session.Handler {
	return func(o session.Output) {
		switch o.Kind {
		case session.Stdout:
			c.Stream(ipynb.Stdout, o.Text)
		case session.Stderr:
			c.Stream(ipynb.Stderr, o.Text)
		case session.Display, session.Update, session.Result, session.Page:
			c.Display(o.Data, o.ID)
		case session.Clear:
		}
	}
}

// recorder stores outputs in their cells, as a Jupyter client would.
type recorder struct {
	bars display.Sink

	mu           sync.Mutex
	cells        []*ipynb.Cell
	live         map[string][]map[string]any // the data of the outputs that have an id
	clearPending bool
}

// begin returns the handler for the cell that runs next.
func (r *recorder) begin(cell *ipynb.Cell) session.Handler {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.cells, r.clearPending = append(r.cells, cell), false
	return func(o session.Output) {
		switch {
		case isBar(o.Data):
			r.bars.Display(o.Data, o.ID)
		case o.Kind == session.Stdout:
			r.add(cell, ipynb.Output{Type: ipynb.Stream, Name: ipynb.Stdout, Text: o.Text}, "")
		case o.Kind == session.Stderr:
			r.add(cell, ipynb.Output{Type: ipynb.Stream, Name: ipynb.Stderr, Text: o.Text}, "")
		case o.Kind == session.Display:
			r.add(cell, ipynb.Output{Type: ipynb.Display, Data: o.Data}, o.ID)
		case o.Kind == session.Result:
			r.add(cell, ipynb.Output{Type: ipynb.Result, Data: o.Data}, "")
		case o.Kind == session.Update:
			r.update(o.ID, o.Data)
		case o.Kind == session.Clear:
			r.clear(cell, o.Wait)
		}
	}
}

// isBar reports whether the data is a progress bar, whose state depends on timing and is neither stored nor compared.
func isBar(data map[string]any) bool { return data[display.ProgressMIME] != nil }

func withoutBars(outputs []ipynb.Output) []ipynb.Output {
	return slices.DeleteFunc(slices.Clone(outputs), func(o ipynb.Output) bool { return isBar(o.Data) })
}

func (r *recorder) add(cell *ipynb.Cell, output ipynb.Output, id string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.clearPending {
		cell.Outputs, r.clearPending = nil, false
	}
	cell.Outputs = append(cell.Outputs, output)
	if id != "" && output.Data != nil {
		if r.live == nil {
			r.live = map[string][]map[string]any{}
		}
		r.live[id] = append(r.live[id], output.Data)
	}
}

func (r *recorder) update(id string, data map[string]any) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, shown := range r.live[id] {
		clear(shown)
		maps.Copy(shown, data)
	}
}

func (r *recorder) clear(cell *ipynb.Cell, wait bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.clearPending = wait; !wait {
		cell.Outputs = nil
	}
}

// finish puts the outputs in the form that does not depend on timing.
func (r *recorder) finish() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, cell := range r.cells {
		cell.Outputs = ipynb.Coalesce(cell.Outputs)
	}
}
