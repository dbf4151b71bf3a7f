package native

import (
	"context"
	"errors"
	"os"
	"strings"

	"lamanbook/display"
	"lamanbook/kernel/engine"
	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/native/translate"
	"lamanbook/kernel/session"
)

// Magic returns %%native, which compiles a cell with the notebook's functions, types and constants, and runs it as a program of its own.
func Magic() session.CellMagic {
	b := new(builder)
	return session.CellMagic{
		Name: translate.NativeMagic,
		Help: "compile the cell with Go, for speed or third-party modules; it sees the notebook's functions and types, but not its variables",
		Run: func(ctx context.Context, e *engine.Engine, body engine.Cell, args string) (display.Bundle, error) {
			result, err := b.runCell(ctx, e, body, args)
			return result, asCellError(err)
		},
	}
}

func (b *builder) runCell(ctx context.Context, e *engine.Engine, body engine.Cell, args string) (result display.Bundle, err error) {
	program := source{with: func(f func()) { e.WithNotebook(func(*front.Notebook) { f() }) }}
	e.WithNotebook(func(notebook *front.Notebook) {
		program.Program, err = translate.Native(notebook, front.Source{Name: body.Name, Text: body.Source, Line: body.Line}, args)
	})
	if err != nil {
		return nil, err
	}
	built, err := b.build(ctx, program)
	if err != nil {
		return nil, err
	}
	process, err := start(built, Options{Args: os.Args, Stdin: session.RealStdin()})
	if err != nil {
		return nil, err
	}
	defer process.Close()
	sink := display.CurrentSink()
	err = process.Execute(ctx, session.Request{}, func(o session.Output) {
		switch o.Kind {
		case session.Stdout:
			os.Stdout.WriteString(o.Text)
		case session.Stderr:
			os.Stderr.WriteString(o.Text)
		case session.Display:
			sink.Display(o.Data, o.ID)
		case session.Update:
			sink.Update(o.Data, o.ID)
		case session.Clear:
			sink.Clear(o.Wait)
		default:
			result = o.Data
		}
	})
	return result, err
}

func asCellError(err error) error {
	var build *BuildError
	switch {
	case errors.Is(err, context.Canceled):
		const message = "interrupted"
		return &engine.Error{Kind: engine.KindInterrupt, Message: message, Traceback: []string{message}, ExitCode: 130}
	case errors.As(err, &build):
		lines := strings.Split(build.Output, "\n")
		return &engine.Error{Kind: "CompileError", Message: lines[0], Traceback: lines, ExitCode: 1}
	}
	if refusal := Refusal(err); refusal != nil {
		return refusal
	}
	return err
}

// Refusal returns an error of package translate as a cell would report it, with its source lines, and nil for any other error.
func Refusal(err error) *engine.Error {
	var cause *translate.Error
	if !errors.As(err, &cause) {
		return nil
	}
	refusal := engine.Refusal(cause.Problems)
	if cause.Unsupported {
		refusal.Kind = engine.KindUnsupported
	}
	return refusal
}
