package gen

import (
	"context"
	"fmt"
	"iter"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/progress"
)

// Samples yields count graphs of a [Family] on n vertices, each shuffled, with the seeds from firstSeed on.
// So sample i of "mixed" is Random(n, firstSeed+i).
//
// A loop over it that comes to its end has seen them all: on a bad argument, or if ctx is cancelled,
// the iterator panics with the error, as [Must] does. A cell shows the error, and package experiment returns it.
func Samples(ctx context.Context, family string, n, count, firstSeed int) iter.Seq[*graph.Graph] {
	return func(yield func(*graph.Graph) bool) {
		if count < 0 {
			panic(fmt.Errorf("there cannot be %d samples", count))
		}
		report, done := progress.Start(ctx, fmt.Sprintf("samples of the family %s on %d vertices", family, n)), 0
		defer func() { report(done, count, true) }()
		for done < count {
			if ctx.Err() != nil {
				panic(fmt.Errorf("the samples were cut short after %d of %d: %w", done, count, context.Cause(ctx)))
			}
			report(done, count, false)
			g := Must(Shuffle(Must(Family(family, n, firstSeed+done)), firstSeed+done))
			if done++; !yield(g) {
				return
			}
		}
	}
}

// MustAll is [Must] for an iterator, such as graphio.Graphs: it yields the graphs, and panics at the first error.
// That lets package experiment, which returns the error, run over a file of any length.
func MustAll(graphs iter.Seq2[*graph.Graph, error]) iter.Seq[*graph.Graph] {
	return func(yield func(*graph.Graph) bool) {
		for g, err := range graphs {
			if !yield(Must(g, err)) {
				return
			}
		}
	}
}
