package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"lamanbook/display"
	"lamanbook/internal/atomicfile"
	"lamanbook/internal/console"
	"lamanbook/lamanlib/gen"
)

// statusCutShort is what a shell reports for a program that Ctrl-C ends.
const statusCutShort = 130

type genAllOptions struct {
	census          gen.Census
	shard, output   string
	count, progress bool
}

func newGenAllCommand() *cobra.Command {
	var options genAllOptions
	cmd := &cobra.Command{
		Use:   "all N",
		Short: "Write every graph of a class on N vertices, one for each isomorphism class",
		Long: `Write every graph of a class on N vertices as a line of graph6, one for each
isomorphism class. The order is the same on any machine and any number of cores.

An interrupted census says so, prints no count, leaves no file from -o, and
exits with status 130.`,
		Example: `  laman gen all 8 | laman draw --format json
  laman gen all 10 --class laman --count
  seq 0 63 | parallel laman gen all 13 --shard {}/64 --jobs 1 -o part-{}.g6`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New(`gen all takes a number of vertices, as in "laman gen all 8"`)
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, args []string) error { return options.run(cmd, args[0]) },
	}
	classes := []string{string(gen.ClassPlanarLaman), string(gen.ClassLaman), string(gen.ClassPlanar22Tight)}
	flags := cmd.Flags()
	flags.StringVar((*string)(&options.census.Class), "class", classes[0], "the `CLASS`: "+strings.Join(classes, ", "))
	flags.BoolVar(&options.count, "count", false, "print only the number of graphs")
	flags.StringVar(&options.shard, "shard", "0/1", "take only part `I/K` of K disjoint parts of about equal size, 0 <= I < K")
	flags.IntVarP(&options.census.Workers, "jobs", "j", 0, "use `J` cores (default all)")
	flags.StringVarP(&options.output, "output", "o", "", "write to `FILE`, which appears only when it is complete; .gz compresses it")
	flags.BoolVar(&options.progress, "progress", false, "show progress on standard error (default if that is a terminal on which no graphs appear)")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("class", cobra.FixedCompletions(classes, cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

func (o genAllOptions) run(cmd *cobra.Command, order string) (err error) {
	if o.census.N, err = parseOrder(order); err != nil {
		return err
	}
	if o.census.Shard, o.census.Shards, err = parseShard(o.shard); err != nil {
		return err
	}
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(o.output), ".gz"))
	if !o.count && !slices.Contains([]string{"", ".g6", ".graph6", ".txt"}, extension) {
		return fmt.Errorf("gen all writes graph6, so the file's name must end in .g6, not %s", extension)
	}
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends even a write that is blocked

	toFile := o.output != "" && o.output != "-"
	if !cmd.Flags().Changed("progress") {
		o.progress = console.IsTerminal(os.Stderr) && (o.count || toFile || isRegularFile(os.Stdout))
	}
	if o.progress {
		bars := &console.Console{Stdout: io.Discard, Stderr: cmd.ErrOrStderr(), Bars: true}
		defer display.SetSink(display.CurrentSink())
		defer func() { _ = bars.Finish() }() // a bar that cannot be drawn does not spoil the census
		display.SetSink(bars)
		ctx = display.WithProgressBars(ctx)
	}
	if toFile {
		err = atomicfile.Write(o.output, func(w io.Writer) error {
			if !strings.EqualFold(filepath.Ext(o.output), ".gz") {
				return o.write(ctx, w)
			}
			packed := gzip.NewWriter(w)
			return cmp.Or(o.write(ctx, packed), packed.Close())
		})
	} else {
		err = o.write(ctx, cmd.OutOrStdout())
	}
	if err != nil && ctx.Err() != nil {
		return &exitError{status: statusCutShort, cause: err}
	}
	return err
}

func isRegularFile(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

func (o genAllOptions) write(ctx context.Context, w io.Writer) error {
	if !o.count {
		_, err := o.census.WriteGraph6(ctx, w)
		return err
	}
	count, err := o.census.Count(ctx)
	if err == nil {
		_, err = fmt.Fprintln(w, count)
	}
	return err
}

func parseShard(text string) (shard, shards int, err error) {
	before, after, _ := strings.Cut(text, "/")
	shard, shardErr := strconv.Atoi(before)
	shards, shardsErr := strconv.Atoi(after)
	if shardErr != nil || shardsErr != nil || shard < 0 || shard >= shards {
		return 0, 0, fmt.Errorf("--shard needs I/K with 0 <= I < K, such as 0/8, not %q", text)
	}
	return shard, shards, nil
}
