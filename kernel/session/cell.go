package session

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lamanbook/display"
	"lamanbook/kernel/engine"
)

// execute runs a cell and shows its result or its error's witness.
func (w *worker) execute(ctx context.Context, cell engine.Cell) *Error {
	values, err := w.runPieces(ctx, cell)
	if err != nil {
		w.showPartial(ctx, values)
		w.showWitness(ctx, err)
		return asError(err)
	}
	bundles, err := w.render(ctx, values)
	if err != nil {
		return asError(err)
	}
	for i, bundle := range bundles {
		if i < len(bundles)-1 {
			w.events.show(Display, bundle, "")
		} else {
			w.events.show(Result, bundle, "")
		}
	}
	return nil
}

func (w *worker) evaluate(ctx context.Context, cell engine.Cell) ([]byte, *Error) {
	result, err := w.engine.Run(ctx, cell)
	if err != nil {
		return nil, asError(err)
	}
	bundles, err := w.render(ctx, result.Values)
	if err != nil {
		return nil, asError(err)
	}
	if len(bundles) == 0 {
		return encodeData(nil), nil
	}
	return encodeData(bundles[0]), nil
}

// runPieces runs the Go and the magics of a cell in turn, and returns the values of the last piece.
func (w *worker) runPieces(ctx context.Context, cell engine.Cell) (values []any, err error) {
	pieces := Split(cell.Source, w.declares)
	if !slices.ContainsFunc(pieces, func(p Piece) bool { return p.Magic != "" }) {
		result, err := w.engine.Run(ctx, cell)
		return result.Values, err
	}
	calls := make([]call, len(pieces))
	for i, piece := range pieces { // a misspelt magic stops the cell before any of it runs
		if calls[i], err = w.resolve(cell, piece); err != nil {
			return nil, err
		}
	}
	for _, c := range calls {
		if ctx.Err() != nil {
			return nil, interrupted()
		}
		if values, err = c.run(w, ctx, c); err != nil {
			return values, c.locate(err)
		}
	}
	return values, nil
}

func (w *worker) declares(name string) bool {
	return slices.ContainsFunc(w.engine.Names(), func(n engine.Name) bool { return n.Name == name })
}

// render gives a bundle for each value, or one for all if they are all plain text.
func (w *worker) render(ctx context.Context, values []any) ([]display.Bundle, error) {
	if len(values) == 0 {
		return nil, nil
	}
	var bundles []display.Bundle
	if err := w.engine.Call(ctx, func() { // a String or SVG method is the user's code
		for _, value := range values {
			bundles = append(bundles, display.Render(value))
		}
	}); err != nil {
		return nil, err
	}
	if len(bundles) == 1 || slices.ContainsFunc(bundles, isRich) {
		return bundles, nil
	}
	texts := make([]string, len(bundles))
	for i, bundle := range bundles {
		texts[i] = bundle.Text()
	}
	return []display.Bundle{{"text/plain": strings.Join(texts, ", ")}}, nil
}

func isRich(b display.Bundle) bool { return len(b) > 1 }

// showPartial shows what a library call had found when it was interrupted.
func (w *worker) showPartial(ctx context.Context, values []any) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience/2)
	defer cancel()
	bundles, _ := w.render(ctx, values)
	for _, bundle := range bundles {
		w.events.show(Display, bundle, "")
	}
}

func (w *worker) showWitness(ctx context.Context, err error) {
	var failure *engine.Error
	if !errors.As(err, &failure) || ctx.Err() != nil {
		return
	}
	if cause, ok := failure.Value.(error); ok {
		if bundles, _ := w.render(ctx, []any{cause}); len(bundles) == 1 && isRich(bundles[0]) {
			w.events.show(Display, bundles[0], "")
		}
	}
}

func interrupted() *Error {
	e := newError(nameInterrupted, "the cell was interrupted")
	e.ExitCode = statusInterrupted
	return e
}

func asError(err error) *Error {
	switch err := err.(type) { //nolint:errorlint // a wrapped error has text of its own, which must not be lost
	case *Error:
		return err
	case *engine.Error:
		e := &Error{Name: err.Kind, Message: err.Message, Traceback: err.Traceback, Exited: err.Kind == engine.KindExit, ExitCode: err.ExitCode}
		if len(e.Traceback) == 0 {
			e.Traceback = []string{e.Error()}
		}
		return e
	}
	return &Error{Name: nameMagic, Message: firstLine(err.Error()), Traceback: strings.Split(fmt.Sprint(err), "\n"), ExitCode: 1}
}
