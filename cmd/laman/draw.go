package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"lamanbook/display"
	"lamanbook/internal/batch"
	"lamanbook/lamanlib/lcontact"
)

// statusUndecided keeps a script from taking a search that gave up for a proof.
const statusUndecided = 3

func newDrawCommand() *cobra.Command {
	var options batch.DrawOptions
	var input inputFlags
	var types string
	cmd := &cobra.Command{
		Use:   "draw [FILE|-]",
		Short: "Draw each graph as touching L-shapes, or show a stage of the construction",
		Long: `Draw each graph as touching L-shapes, or show a stage of the construction.

Every planar Laman graph, and every subgraph of one, is drawn by the paper's
method. With --exact, a SAT solver decides for any small graph: the answer is a
drawing, "none exists" or "undecided". Each drawing is checked from its
coordinates. A graph without one gets a message, and the rest go on.

` + inputHelp + `
An embedding, angular tree or drawing in the input is kept.

JSON has a line for each drawing, whose "index" is the graph's position in the
input; with --verdicts the other graphs get a line too. In the other formats,
several graphs go to several files: -o fig.svg gives fig-1.svg, fig-2.svg, and
so on. The path may also be a folder, or hold a pattern such as %03d.

The exit status is 0 if all graphs are drawn, 1 if one has no drawing, 2 for bad
usage or unreadable input, and 3 if exact search left one undecided.`,
		Example: `  echo 'ELv_' | laman draw -o prism.svg
  laman draw truss.csv --figure pipeline --outer a,b,c -o stages.pdf
  laman gen all 7 | laman draw --format json > drawings.jsonl
  laman gen all 6 | laman draw --format tikz -o figures/
  echo 'C~' | laman draw --exact -o k4.svg
  laman gen all 7 | laman draw --exact --types I --time-limit 10s -o type1.json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if options.Input, err = input.resolve(cmd, args); err != nil {
				return err
			}
			if cmd.Flags().Changed("types") {
				if options.Search.Types, err = lcontact.ParseTypes(types); err != nil {
					return err
				}
			}
			options.Exact = options.Exact || slices.ContainsFunc([]string{"types", "degenerate", "time-limit", "solver"}, cmd.Flags().Changed)
			options.Terminal = isTerminal(cmd.OutOrStdout())
			options.Progress = showsProgress(cmd, options.Output != "" && options.Output != "-")
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			context.AfterFunc(ctx, stop) // a second signal ends the program at once
			return drawStatus(batch.Draw(ctx, options, cmd.OutOrStdout(), cmd.ErrOrStderr()))
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&options.Output, "output", "o", "", "write to `PATH` instead of standard output")
	flags.StringVar(&options.Format, "format", "", "`FORMAT`: "+strings.Join(batch.DrawFormats(), ", ")+" (default: by the name after -o, or svg)")
	flags.StringVar(&options.Figure, "figure", "lcontact", "`NAME`: "+strings.Join(display.FigureNames(), ", "))
	flags.BoolVar(&options.Verdicts, "verdicts", false, "in JSON, give each graph without a drawing a line that says why")
	flags.StringVar(&options.Theme, "theme", string(display.Light), "colours: `light|dark`")
	flags.StringSliceVar(&options.Outer, "outer", nil, "the outer triangle `V1,V2,V3`, by labels; V1–V2 is the special edge")
	flags.StringSliceVar(&options.Special, "special", nil, "the special edge `V1,V2`; a triangle on it becomes the outer face")
	flags.BoolVar(&options.Exact, "exact", false, "decide by SAT; the next four flags and --format dimacs imply it")
	flags.StringVar(&types, "types", "", "allow only these `TYPES` of L, such as I or I,III")
	flags.BoolVar(&options.Search.Degenerate, "degenerate", false, "allow horizontal and vertical segments too")
	flags.DurationVar(&options.Search.TimeLimit, "time-limit", 0, "leave a graph undecided after this `TIME`, such as 30s (default: none)")
	flags.StringVar(&options.Search.Solver, "solver", "builtin", "`NAME`: builtin, or cadical or kissat from PATH")
	input.add(cmd)
	completeWith(cmd, "format", batch.DrawFormats()...)
	completeWith(cmd, "figure", display.FigureNames()...)
	completeWith(cmd, "theme", batch.Themes()...)
	completeWith(cmd, "types", "I", "II", "III", "IV")
	completeWith(cmd, "solver", "builtin", "cadical", "kissat")
	return cmd
}

func drawStatus(tally batch.Tally, err error) error {
	switch {
	case errors.Is(err, context.Canceled):
		return &exitError{status: statusCutShort, cause: errors.New("interrupted")}
	case err != nil:
		return err
	case tally.Misfits > 0:
		return &exitError{status: statusUsage}
	case tally.Undecided > 0:
		return &exitError{status: statusUndecided}
	case tally.NoDrawing > 0:
		return &exitError{status: statusFailed}
	}
	return nil
}
