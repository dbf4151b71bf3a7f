package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"lamanbook/internal/runner"
)

func newExportCommand() *cobra.Command {
	options := runner.Options{Stdout: os.Stdout, Stderr: os.Stderr}
	var dir string
	var force bool
	cmd := &cobra.Command{
		Use:   "export FILE.ipynb|FILE.go -o DIR",
		Short: "Turn a notebook into a Go module that prints the same results",
		Long: `Write a notebook or script as a Go module: main.go, with a function for each
cell and the Markdown as comments, and a copy of the library. It builds with Go
alone. What a Go program cannot do as the notebook did is refused.`,
		Example: `  laman export study.ipynb -o study -p n=12
  cd study && LAMAN_FIGURES=figures go run .`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeNotebooks,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := runner.Export(cmd.Context(), args[0], dir, force, options); err != nil {
				return withRunStatus(err)
			}
			fmt.Fprintf(cmd.ErrOrStderr(), "Wrote the module %s. In that folder, run it with: go run .\n", dir)
			return nil
		},
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "", "write the module to `DIR`")
	cmd.Flags().BoolVar(&force, "force", false, "replace an earlier export in DIR")
	addParameterFlag(cmd, &options.Parameters)
	cobra.CheckErr(errors.Join(cmd.MarkFlagRequired("output"), cmd.MarkFlagDirname("output")))
	return cmd
}
