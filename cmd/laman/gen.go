package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/graphio"
)

// largestDefaultGraph6 is where graph6, which grows with n², gives way to sparse6.
const largestDefaultGraph6 = 1000

type genOptions struct {
	seed, samples        int
	shuffle, nearlyLaman bool
	format               string
}

func newGenCommand() *cobra.Command {
	var options genOptions
	cmd := &cobra.Command{
		Use:   "gen FAMILY N",
		Short: "Write a graph of a family, or every graph of a size",
		Long:  genHelp(),
		Example: `  laman gen prism | laman draw -o prism.svg
  laman gen mixed 100000 --seed 7 --shuffle > big.s6
  laman gen h2 20 --samples 1000 | laman check
  laman gen all 10 --count`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) < 1 || len(args) > 2 {
				return errors.New(`gen takes a family and a number of vertices, as in "laman gen mixed 20"; "laman gen --help" lists the families`)
			}
			return nil
		},
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			return genNames(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			build, err := options.builder(args)
			if err != nil {
				return err
			}
			return options.write(cmd.OutOrStdout(), build)
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&options.seed, "seed", 1, "the same seed gives the same graph, in every release")
	flags.IntVar(&options.samples, "samples", 1, "write `K` graphs, with the seeds from --seed on")
	flags.BoolVar(&options.shuffle, "shuffle", false, "renumber the vertices and reorder the edges at random")
	flags.BoolVar(&options.nearlyLaman, "nearly-laman", false, "perturb the graph: still planar with N vertices and 2N-3 edges, but not Laman")
	flags.StringVar(&options.format, "format", "", fmt.Sprintf("graph6, sparse6, edges or another `FORMAT` (default graph6, and sparse6 above %d vertices)", largestDefaultGraph6))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions([]string{"graph6", "sparse6", "edges"}, cobra.ShellCompDirectiveNoFileComp)))
	cmd.AddCommand(newGenAllCommand())
	return cmd
}

func sizedGraphs() map[string]func(int) (*graph.Graph, error) {
	return map[string]func(int) (*graph.Graph, error){
		"complete": gen.Complete, "cycle": gen.Cycle, "path": gen.Path, "star": gen.Star, "wheel": gen.Wheel,
	}
}

func namedGraphs() map[string]func() *graph.Graph {
	return map[string]func() *graph.Graph{
		"triangle": gen.Triangle, "diamond": gen.Diamond, "prism": gen.Prism, "moser-spindle": gen.MoserSpindle,
		"k4": gen.K4, "k5": gen.K5, "k33": gen.K33, "octahedron": gen.Octahedron, "petersen": gen.Petersen,
	}
}

func genNames() (names []string) {
	for _, family := range gen.Families() {
		names = append(names, family.Name)
	}
	return slices.Concat(names, slices.Sorted(maps.Keys(sizedGraphs())), slices.Sorted(maps.Keys(namedGraphs())))
}

func genHelp() string {
	var text strings.Builder
	text.WriteString("Write a planar Laman graph on exactly N vertices, from one of these families:\n\n")
	for _, family := range gen.Families() {
		fmt.Fprintf(&text, "  %-11s %s\n", family.Name, family.Summary)
	}
	fmt.Fprintf(&text, "\nOther graphs on N vertices: %s.\nWithout N: %s.\n\n",
		strings.Join(slices.Sorted(maps.Keys(sizedGraphs())), ", "), strings.Join(slices.Sorted(maps.Keys(namedGraphs())), ", "))
	text.WriteString(`"laman gen all N" writes every graph of a class.`)
	return text.String()
}

func parseOrder(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("the number of vertices must be a whole number, not %q", text)
	}
	return n, nil
}

// builder returns the function that makes the graph which the arguments name, for a seed.
func (o genOptions) builder(args []string) (func(seed int) (*graph.Graph, error), error) {
	name := strings.ToLower(args[0])
	named, sized := namedGraphs()[name], sizedGraphs()[name]
	switch {
	case !slices.Contains(genNames(), name):
		return nil, fmt.Errorf("there is no family %q: choose from all, %s", args[0], strings.Join(genNames(), ", "))
	case named != nil && len(args) > 1:
		return nil, fmt.Errorf("%s is one graph, and takes no number of vertices", name)
	case named == nil && len(args) == 1:
		return nil, fmt.Errorf(`%s needs a number of vertices, as in "laman gen %[1]s 20"`, name)
	case o.nearlyLaman && (named != nil || sized != nil):
		return nil, fmt.Errorf("--nearly-laman needs a family of planar Laman graphs, not %s", name)
	case named != nil:
		return func(int) (*graph.Graph, error) { return named(), nil }, nil
	}
	n, err := parseOrder(args[1])
	switch least := 4 + gen.NearlyLamanGrowth; {
	case err != nil:
		return nil, err
	case sized != nil:
		return func(int) (*graph.Graph, error) { return sized(n) }, nil
	case !o.nearlyLaman:
		return func(seed int) (*graph.Graph, error) { return gen.Family(name, n, seed) }, nil
	case n < least:
		return nil, fmt.Errorf("--nearly-laman needs at least %d vertices, not %d", least, n)
	}
	return func(seed int) (*graph.Graph, error) {
		g, err := gen.Family(name, n-gen.NearlyLamanGrowth, seed)
		if err != nil {
			return nil, err
		}
		return gen.NearlyLaman(g, seed)
	}, nil
}

func (o genOptions) write(out io.Writer, build func(seed int) (*graph.Graph, error)) error {
	if o.samples < 1 {
		return fmt.Errorf("--samples must be at least 1, not %d", o.samples)
	}
	if _, err := graphio.ParseFormat(cmp.Or(o.format, string(graphio.Graph6))); err != nil {
		return err
	}
	var writer *graphio.Writer
	for i := range o.samples {
		g, err := build(o.seed + i)
		if err == nil && o.shuffle {
			g, err = gen.Shuffle(g, o.seed+i)
		}
		if err == nil && writer == nil {
			writer, err = graphio.NewWriter(out, o.formatFor(g))
		}
		if err == nil {
			err = writer.Write(g)
		}
		if err != nil {
			return err
		}
	}
	return writer.Close()
}

func (o genOptions) formatFor(g *graph.Graph) graphio.Format {
	switch {
	case o.format != "":
		return graphio.Format(o.format)
	case g.N() > largestDefaultGraph6:
		return graphio.Sparse6
	}
	return graphio.Graph6
}
