package compiled

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"lamanbook/display"
	"lamanbook/kernel/internal/relay"
)

// The names of failures, which are the kernel's.
const (
	namePanic = "Panic"
	nameError = "Error"
	nameMagic = "MagicError"
)

// front is where outputs go. It is set before the program's own variables are initialised.
var front = newFront()

// running is the state of the cell that runs now.
var running struct {
	values   []any
	err      error // that the last expression returned
	mayFail  bool
	cleanups []func()
}

// Run runs the cells in order, and ends the program with status 1 at the first that fails.
func Run(cells ...func()) {
	for _, cell := range cells {
		running.values, running.err, running.mayFail, running.cleanups = nil, nil, false, nil
		failure := runCell(cell)
		for _, cleanup := range running.cleanups {
			cleanup()
		}
		if err := front.end(failure); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		if failure != nil && !running.mayFail {
			os.Exit(1)
		}
	}
}

// stop is the panic by which a step ends its cell. It is never raised within the user's code, which could recover it.
type stop struct {
	name  string
	cause error
}

func runCell(cell func()) (failure *relay.Failure) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			showWitness(r.cause)
			message, _, _ := strings.Cut(r.cause.Error(), "\n")
			failure = &relay.Failure{Name: r.name, Message: message, Traceback: strings.Split(r.cause.Error(), "\n")}
		default:
			if err, ok := r.(error); ok {
				showWitness(err)
			}
			lines := strings.Split(fmt.Sprint("panic: ", r), "\n")
			failure = &relay.Failure{Name: namePanic, Message: lines[0], Traceback: append(lines, userFrames()...)}
		}
	}()
	Step(cell)
	showResult(running.values)
	return nil
}

// userFrames lists the innermost calls of the notebook's own code during a panic.
func userFrames() (lines []string) {
	const mostFrames = 10
	callers := make([]uintptr, 200)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for more := true; more && len(lines) < mostFrames; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if name, ok := strings.CutPrefix(frame.Function, "main."); ok && name != "main" {
			lines = append(lines, fmt.Sprintf("    %s:%d in %s", filepath.Base(frame.File), frame.Line, name))
		}
	}
	return lines
}

// Step runs one piece of a cell. The cell's result is that of its last piece.
func Step(piece func()) {
	running.values = nil
	piece()
	if err := running.err; err != nil {
		panic(stop{nameError, err})
	}
}

// Result takes the values of a cell's last expression, to be shown when the cell ends.
func Result(values ...any) { running.values = values }

// ResultOrError is [Result] for a call that may fail: a last value that is an error fails the cell, and one that is nil is left out.
func ResultOrError(values ...any) {
	switch last := values[len(values)-1].(type) {
	case nil:
		values = values[:len(values)-1]
	case error:
		running.err = last
	}
	Result(values...)
}

// MayFail lets the program go on to the next cell if this one fails from here on.
func MayFail() { running.mayFail = true }

// Note prints what the kernel would say of a stale declaration.
func Note(text string) { fmt.Fprintln(os.Stderr, "note:", text) }

// Context returns the cells' ctx.
func Context() context.Context { return display.WithProgressBars(context.Background()) }

// Zero sets a variable to its zero value, as declaring it again does in a notebook.
func Zero[T any](variable *T) {
	var zero T
	*variable = zero
}

// Restore gives a variable back its present value when the cell ends.
func Restore[T any](variable *T) {
	saved := *variable
	running.cleanups = append(running.cleanups, func() { *variable = saved })
}

func isRich(b display.Bundle) bool { return len(b) > 1 }

func showWitness(err error) {
	if b := display.Render(err); isRich(b) {
		display.CurrentSink().Display(b, "")
	}
}

// showResult shows values as the kernel does: on one line if all are plain text, and otherwise one by one.
func showResult(values []any) {
	var bundles []display.Bundle
	var texts []string
	for _, value := range values {
		b := display.Render(value)
		bundles, texts = append(bundles, b), append(texts, b.Text())
	}
	if len(bundles) > 1 && !slices.ContainsFunc(bundles, isRich) {
		bundles = []display.Bundle{{"text/plain": strings.Join(texts, ", ")}}
	}
	for i, b := range bundles {
		if i < len(bundles)-1 {
			display.CurrentSink().Display(b, "")
		} else {
			front.result(b)
		}
	}
}
