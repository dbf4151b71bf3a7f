package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"lamanbook/internal/batch"
	"lamanbook/internal/console"
	"lamanbook/lamanlib/graphio"
)

const inputHelp = `The input may hold many graphs, as graph6, sparse6, planar_code, PyRigi's
integers, an edge list, CSV, a list of pairs, DOT, GraphML, GML or JSON, plain or
in gzip. The format is told from the content. The default is standard input.`

// inputFlags are the flags of the commands that read graphs.
type inputFlags struct {
	format, encoding, header, separator string
	columns                             []string
	jobs                                int
}

func (f *inputFlags) add(cmd *cobra.Command) {
	var formats []string
	for _, format := range graphio.Formats() {
		formats = append(formats, string(format))
	}
	flags := cmd.Flags()
	flags.StringVar(&f.format, "input-format", "", "read the input as `FORMAT`: "+strings.Join(formats, ", "))
	flags.StringVar(&f.encoding, "encoding", "", "`NAME` of the input's encoding, such as windows-1251, if it is not Unicode")
	flags.StringVar(&f.header, "header", "", "whether a table starts with a header: `yes|no`")
	flags.StringSliceVar(&f.columns, "columns", nil, "the columns `A,B` of a table that hold the ends, by name or from 1")
	flags.StringVar(&f.separator, "separator", "", "the `CHARACTER` between a table's columns, or tab or space")
	flags.IntVarP(&f.jobs, "jobs", "j", 0, "work on `N` graphs at once (default: one on each core)")
	completeWith(cmd, "input-format", formats...)
	completeWith(cmd, "header", string(graphio.HeaderYes), string(graphio.HeaderNo))
}

func completeWith(cmd *cobra.Command, flag string, choices ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

func (f *inputFlags) resolve(cmd *cobra.Command, paths []string) (batch.Input, error) {
	in := batch.Input{Paths: paths, Stdin: cmd.InOrStdin(), Jobs: f.jobs}
	in.Options = graphio.Options{Format: graphio.Format(f.format), Encoding: f.encoding, Header: graphio.Header(strings.ToLower(f.header))}
	switch {
	case f.jobs < 0:
		return in, errors.New("--jobs cannot be negative")
	case len(f.columns) != 0 && len(f.columns) != 2:
		return in, errors.New("--columns takes two columns, as in --columns 2,3")
	case f.separator == "tab", f.separator == `\t`:
		in.Options.Separator = '\t'
	case f.separator == "space":
		in.Options.Separator = ' '
	case utf8.RuneCountInString(f.separator) > 1:
		return in, errors.New("--separator takes one character, or tab or space")
	case f.separator != "":
		in.Options.Separator, _ = utf8.DecodeRuneInString(f.separator)
	}
	copy(in.Options.Columns[:], f.columns)
	if len(paths) == 0 {
		in.Paths = []string{"-"}
		if isTerminal(in.Stdin) {
			fmt.Fprintln(cmd.ErrOrStderr(), "laman: no file is named: type or paste graphs, and end with Ctrl-D (Ctrl-Z on Windows)")
		}
	}
	return in, nil
}

// showsProgress reports whether standard error is a terminal on which no results can appear meanwhile.
func showsProgress(cmd *cobra.Command, silent bool) bool {
	return isTerminal(cmd.ErrOrStderr()) && (silent || isRegularFile(os.Stdout))
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && console.IsTerminal(file)
}
