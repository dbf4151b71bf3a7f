package main

import (
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"lamanbook/internal/runner"
)

func newRunCommand() *cobra.Command {
	options := runner.Options{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	cmd := &cobra.Command{
		Use:   "run FILE.ipynb|FILE.go [-- ARGUMENT...]",
		Short: "Run a notebook or a Go script, with no Jupyter",
		Long: `Run a notebook, or a Go script in which "// %%" lines may mark cells.

The results are printed, or with -o written as an executed notebook or as one
HTML page. A run that fails writes nothing. The cells get the arguments in
os.Args and read standard input; os.Exit sets the exit status, and a cell that
fails or an output that differs makes it 1.

Cell tags: "parameters" marks the cell whose names -p sets, "no-check" exempts a
cell from --check, "raises-exception" lets it fail, "skip-execution" skips it.`,
		Example: `  laman run count.go -p n=9                   print a script's results
  laman run filter.go -- -v < graphs.g6       give it arguments and input
  laman run study.go -o study.ipynb           make a notebook of a script
  laman run study.ipynb -o study.html         one page, figures included
  laman run study.ipynb --check               do the stored outputs still hold?
  laman run study.ipynb --check --native      does the Go compiler agree?`,
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeNotebooks,
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			options.Args = args[1:]
			return withRunStatus(runner.Run(ctx, args[0], options))
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&options.Output, "output", "o", "", "write the results to `FILE`.ipynb or FILE.html; it may be the notebook itself")
	flags.BoolVar(&options.Check, "check", false, "compare the results with the outputs stored in the notebook")
	flags.BoolVar(&options.Native, "native", false, "compile the cells with the Go toolchain")
	flags.BoolVar(&options.AllowErrors, "allow-errors", false, "go on after a cell fails, and keep its error as output")
	flags.StringVar(&options.Figures, "figures", "", "while printing, save figures in `DIR`")
	flags.StringVar(&options.Dir, "cwd", "", "run in `DIR` (default: a notebook's own folder; for a script, the current one)")
	addParameterFlag(cmd, &options.Parameters)
	cobra.CheckErr(errors.Join(cmd.MarkFlagFilename("output", "ipynb", "html"), cmd.MarkFlagDirname("figures"), cmd.MarkFlagDirname("cwd")))
	return cmd
}

func addParameterFlag(cmd *cobra.Command, parameters *[]string) {
	cmd.Flags().StringArrayVarP(parameters, "parameter", "p", nil, "set a parameter, as `NAME=VALUE`; may be repeated")
}

func completeNotebooks(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	return []string{"ipynb", "go"}, cobra.ShellCompDirectiveFilterFileExt
}

// withRunStatus turns a failure that the runner has reported into its exit status.
func withRunStatus(err error) error {
	if failure := new(runner.Failure); errors.As(err, &failure) {
		return &exitError{status: failure.Status}
	}
	return err
}
