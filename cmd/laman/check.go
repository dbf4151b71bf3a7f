package main

import (
	"github.com/spf13/cobra"

	"lamanbook/internal/batch"
)

func newCheckCommand() *cobra.Command {
	var options batch.CheckOptions
	var input inputFlags
	cmd := &cobra.Command{
		Use:   "check [FILE|-]...",
		Short: "Say whether each graph is planar and Laman, with a witness if not",
		Long: `Say whether each graph is planar, and whether it is a Laman graph.

A "no" comes with its witness: a subdivision of K5 or K3,3, a set of vertices
that spans too many edges, or the number of edges that are missing. The text
shortens a large witness; --json gives all of it.

` + inputHelp + `

The exit status is 0 whatever the verdicts are, and 2 for unreadable input.`,
		Example: `  laman check truss.csv
  echo '[(0,1), (1,2), (2,0)]' | laman check --json
  nauty-geng -c 8 13:13 | laman check --count
  laman check bars.csv --columns 'start joint,end joint'`,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if options.Input, err = input.resolve(cmd, args); err != nil {
				return err
			}
			options.Progress = showsProgress(cmd, options.Count)
			return batch.Check(cmd.Context(), options, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&options.JSON, "json", false, "print a line of JSON for each graph")
	flags.BoolVar(&options.Embedding, "embedding", false, "add the clockwise neighbours of each vertex, as the proof of planarity")
	flags.BoolVar(&options.Count, "count", false, "print only the totals")
	cmd.MarkFlagsMutuallyExclusive("embedding", "count")
	input.add(cmd)
	return cmd
}
