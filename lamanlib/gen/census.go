package gen

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"runtime"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/census"
	"lamanbook/lamanlib/progress"
)

// Class is a kind of graph of which a [Census] can be taken.
type Class string

// The classes, under their names on the command line.
const (
	ClassPlanarLaman   Class = "planar-laman"
	ClassLaman         Class = "laman"
	ClassPlanar22Tight Class = "planar-22tight" // 2n-2 edges, and at most 2k-2 among any k vertices
)

// MaxCensusOrder is the largest N of a [Census]. Patience runs out long before: each vertex takes about 15 times as long.
const MaxCensusOrder = census.MaxOrder

// Census stands for all graphs of a class on N vertices, one for each isomorphism class.
//
// Its methods work on all cores in bounded memory, and report progress through their context.
// The graphs, their numbering and their order depend only on Class and N. They are not in canonical form.
type Census struct {
	Class Class // ClassPlanarLaman if empty
	N     int

	// With Shards > 0, the census is split into that many disjoint parts of about equal size,
	// and only the part numbered Shard, from 0, is taken.
	Shard, Shards int

	Workers int // goroutines; one for each core if 0
}

// IncompleteError says that a census was cut short.
type IncompleteError struct {
	Census Census
	Graphs int   // how many had been delivered
	Cause  error // from the context or the writer
}

func (e *IncompleteError) Error() string {
	return fmt.Sprintf("the census of %v is incomplete, cut short after %d graphs: %v", e.Census, e.Graphs, e.Cause)
}

// Unwrap returns the Cause.
func (e *IncompleteError) Unwrap() error { return e.Cause }

// PlanarLaman yields every planar Laman graph on n vertices, one for each isomorphism class.
// If ctx is cancelled or n is out of range, the loop is aborted as [Census.Graphs] describes.
func PlanarLaman(ctx context.Context, n int) iter.Seq[*graph.Graph] {
	return Census{Class: ClassPlanarLaman, N: n}.Graphs(ctx)
}

// Laman yields every Laman graph on n vertices, planar or not, one for each isomorphism class.
// If ctx is cancelled or n is out of range, the loop is aborted as [Census.Graphs] describes.
func Laman(ctx context.Context, n int) iter.Seq[*graph.Graph] {
	return Census{Class: ClassLaman, N: n}.Graphs(ctx)
}

// Planar22Tight yields every planar (2,2)-tight graph on n vertices, one for each isomorphism class.
// If ctx is cancelled or n is out of range, the loop is aborted as [Census.Graphs] describes.
func Planar22Tight(ctx context.Context, n int) iter.Seq[*graph.Graph] {
	return Census{Class: ClassPlanar22Tight, N: n}.Graphs(ctx)
}

// Graphs is [Census.Each] as an iterator. A loop over it that comes to its end has seen every graph:
// where Each returns an error, the iterator panics with that error, as [Must] does.
// A cell shows the error, and package experiment returns it. A program that cancels ctx should call Each.
func (c Census) Graphs(ctx context.Context) iter.Seq[*graph.Graph] {
	return func(yield func(*graph.Graph) bool) {
		if err := c.Each(ctx, yield); err != nil {
			panic(err)
		}
	}
}

// Each calls visit for one graph after the other, until it returns false.
// If ctx is cancelled first, the error is an [*IncompleteError].
func (c Census) Each(ctx context.Context, visit func(*graph.Graph) bool) error {
	if visit == nil {
		return fmt.Errorf("the function to call for the census of %v is nil", c)
	}
	_, err := c.run(ctx, func(batch census.Batch) (delivered int, err error) {
		for line := range bytes.Lines(batch.Lines) {
			g, err := graph.FromGraph6(string(line))
			if err = cmp.Or(err, context.Cause(ctx)); err != nil {
				return delivered, err
			}
			if delivered++; !visit(g) {
				return delivered, errEnough
			}
		}
		return delivered, nil
	})
	return err
}

// Count returns the number of graphs. If ctx is cancelled first, it returns 0 and an [*IncompleteError].
func (c Census) Count(ctx context.Context) (int, error) {
	return c.run(ctx, func(batch census.Batch) (int, error) { return batch.Graphs, nil })
}

// WriteGraph6 writes a line of graph6 for each graph, and returns their number. Each write holds whole lines.
// If ctx is cancelled first or w fails, it returns 0 and an [*IncompleteError].
func (c Census) WriteGraph6(ctx context.Context, w io.Writer) (int, error) {
	if w == nil {
		return 0, fmt.Errorf("the writer for the census of %v is nil", c)
	}
	return c.run(ctx, func(batch census.Batch) (int, error) {
		if batch.Graphs == 0 {
			return 0, nil
		}
		written, err := w.Write(batch.Lines)
		return written / (len(batch.Lines) / batch.Graphs), err
	})
}

// String names the class, the order and the shard.
func (c Census) String() string {
	text := fmt.Sprintf("%s graphs on %d vertices", cmp.Or(c.Class, ClassPlanarLaman), c.N)
	if c.Shards > 1 {
		text += fmt.Sprintf(" (shard %d/%d)", c.Shard, c.Shards)
	}
	return text
}

// errEnough says that the caller has asked to stop.
var errEnough = errors.New("enough graphs")

func (c Census) run(ctx context.Context, deliver func(census.Batch) (graphs int, err error)) (int, error) {
	job, err := c.job()
	if err != nil {
		return 0, err
	}
	title := c.String()
	if !job.BranchesAreGraphs() { // kept short, since rate and time left must fit on a terminal's line
		title = fmt.Sprintf("%s %d, branches", cmp.Or(c.Class, ClassPlanarLaman), c.N)
	}
	report := progress.Start(ctx, title)
	graphs, done, branches := 0, 0, 0
	defer func() { report(done, branches, true) }()
	complete := job.Run(ctx, func(batch census.Batch) bool {
		if batch.Done != done || branches == 0 {
			done, branches = batch.Done, batch.Branches
			report(done, branches, false)
		}
		var delivered int
		delivered, err = deliver(batch)
		graphs += delivered
		return err == nil
	})
	switch {
	case complete:
		done = branches
	case !errors.Is(err, errEnough):
		return 0, &IncompleteError{c, graphs, cmp.Or(err, context.Cause(ctx))}
	}
	return graphs, nil
}

func (c Census) job() (census.Job, error) {
	const maxWorkers, maxShards = 4096, 1_000_000
	job := census.Job{Shard: c.Shard, Shards: cmp.Or(c.Shards, 1), Workers: cmp.Or(c.Workers, runtime.GOMAXPROCS(0))}
	switch c.Class {
	case ClassPlanarLaman, "":
		job.Spec = census.Spec{N: c.N, L: 3, Planar: true}
	case ClassLaman:
		job.Spec = census.Spec{N: c.N, L: 3}
	case ClassPlanar22Tight:
		job.Spec = census.Spec{N: c.N, L: 2, Planar: true}
	default:
		return job, fmt.Errorf("there is no class %q: choose from %s, %s, %s", c.Class, ClassPlanarLaman, ClassLaman, ClassPlanar22Tight)
	}
	switch {
	case c.N < 1 || c.N > MaxCensusOrder:
		return job, fmt.Errorf("a census is of graphs with 1 to %d vertices, not %d", MaxCensusOrder, c.N)
	case job.Shards < 1 || job.Shards > maxShards:
		return job, fmt.Errorf("a census has from 1 to %d shards, not %d", maxShards, c.Shards)
	case c.Shard < 0 || c.Shard >= job.Shards:
		return job, fmt.Errorf("there is no shard %d/%d: they are numbered from 0 to %d", c.Shard, job.Shards, job.Shards-1)
	case c.Workers < 0 || c.Workers > maxWorkers:
		return job, fmt.Errorf("a census takes from 1 to %d workers, or 0 for one on each core, not %d", maxWorkers, c.Workers)
	}
	return job, nil
}
