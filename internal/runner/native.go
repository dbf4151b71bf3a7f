package runner

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"lamanbook/internal/ipynb"
	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/native"
	"lamanbook/kernel/native/translate"
)

// Export writes the notebook or script at path as a Go module in dir, which must be new or empty unless overwrite is set.
// Of the options it heeds Parameters, AllowErrors and Stderr. Errors are as those of [Run].
func Export(ctx context.Context, path, dir string, overwrite bool, options Options) error {
	r, err := prepare(path, options)
	if err != nil {
		return err
	}
	program, err := r.translate()
	if err == nil {
		err = native.Export(ctx, program, dir, overwrite)
	}
	return r.reportUncompiled(ctx, err)
}

func (r *run) startNative(ctx context.Context, args []string) (executor, error) {
	program, err := r.translate()
	if err != nil {
		return nil, r.reportUncompiled(ctx, err)
	}
	process, err := native.Start(ctx, program, native.Options{Dir: r.Dir, Args: args, Stdin: r.Stdin})
	if err != nil {
		return nil, r.reportUncompiled(ctx, err)
	}
	return process, nil
}

// translate turns the cells into a program, with the Markdown as its comments, and says what it has to leave out.
func (r *run) translate() (*translate.Program, error) {
	var cells []translate.Cell
	from := 0
	for i, request := range r.requests {
		index := r.cells[i]
		var prose []string
		for _, cell := range r.notebook.Cells[from:index] {
			if cell.Type == ipynb.Markdown {
				prose = append(prose, cell.Source)
			}
		}
		from = index
		cells = append(cells, translate.Cell{
			Source:  front.Source{Name: request.Name, Line: request.Line, Text: request.Source},
			MayFail: r.mayFail(index),
			Comment: strings.Join(prose, "\n\n"),
		})
	}
	header := fmt.Sprintf("This program is %s, as exported by %s.\nRun it with \"go run .\". To save its figures, set LAMAN_FIGURES to a folder.",
		filepath.Base(r.path), currentVersions())
	program, err := translate.Notebook(header, cells, r.Dir)
	if err != nil {
		return nil, err
	}
	r.leftOut = map[int]string{}
	for i, index := range r.cells {
		if reason := program.LeftOut[i]; reason != "" {
			r.leftOut[index] = reason
			fmt.Fprintf(r.Stderr, "%s: its output is left out, since %s\n", r.place(index), reason)
		}
	}
	return program, nil
}

// reportUncompiled makes a failure of cells that cannot be compiled, and returns any other error as it is.
func (r *run) reportUncompiled(ctx context.Context, err error) error {
	var report string
	if refusal := native.Refusal(err); refusal != nil {
		report = strings.Join(refusal.Traceback, "\n")
	} else if errors.As(err, new(*native.BuildError)) {
		report = err.Error()
	} else if err != nil && ctx.Err() != nil {
		return &Failure{statusInterrupted}
	} else {
		return err
	}
	fmt.Fprintf(r.Stderr, "%s cannot be compiled:\n%s\n", r.path, report)
	return &Failure{statusFailed}
}
