package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"lamanbook/install"
	"lamanbook/notebooks"
)

func newExamplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "examples DIR",
		Short: "Write the example notebooks to a folder",
		Long:  "Write the example notebooks and their data to a folder, and list the new files.\nA file that is there already is never touched.",
		Example: `  laman examples notebooks
  laman run notebooks/01-tour.ipynb -o tour.html`,
		Args: cobra.ExactArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			written, kept, err := install.CopyExamples(args[0], notebooks.Files())
			for _, name := range written {
				fmt.Fprintln(cmd.OutOrStdout(), filepath.Join(args[0], name))
			}
			for _, name := range kept {
				fmt.Fprintf(cmd.ErrOrStderr(), "%s differs from the example, and was kept\n", filepath.Join(args[0], name))
			}
			return err
		},
	}
}
