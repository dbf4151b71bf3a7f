package main

import (
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"lamanbook/internal/repl"
)

func newREPLCommand() *cobra.Command {
	var options repl.Options
	cmd := &cobra.Command{
		Use:   "repl",
		Short: "Type cells in the terminal",
		Long: `Run Go cells as they are typed, with the notebook's engine and magics.

A cell goes on over several lines while a bracket is open. Tab completes, the
arrow keys and Ctrl-R search the history, Ctrl-C interrupts and Ctrl-D leaves.
Figures are saved as files, and never over one that is there.`,
		Example: `  laman repl
  echo 'lcontact.Draw(gen.Prism())' | laman repl --figures .`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if config, err := os.UserConfigDir(); err == nil && !cmd.Flags().Changed("history") {
				options.History = filepath.Join(config, "laman", "history")
			}
			status, err := repl.Run(options)
			if err == nil && status != 0 {
				return &exitError{status: status}
			}
			return err
		},
	}
	cmd.Flags().StringVar(&options.Figures, "figures", "figures", "save figures in `DIR`; \"\" saves none")
	cmd.Flags().StringVar(&options.History, "history", "", "keep the history in `FILE`; \"\" keeps none (default laman/history among the user's settings)")
	cobra.CheckErr(cmd.MarkFlagDirname("figures"))
	return cmd
}
