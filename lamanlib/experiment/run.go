package experiment

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/progress"
)

const (
	// backlog bounds the vertices and edges of the graphs that wait for an earlier one's answer.
	backlog = 1 << 20
	// patience is how long a cancelled run waits for calls under way, before it leaves them behind.
	patience = 100 * time.Millisecond
)

var errNilFunction = errors.New("the function to call on the graphs is nil")

// Run calls test on every graph, on all cores, and counts those that pass, fail, or are undecided because
// test returns an error. The result keeps the first counterexamples.
//
// If ctx is cancelled, or test or the iterator panics, Run returns the partial result, and a [*StoppedError] that holds it too.
// After a panic, that is the graphs before the one at fault. After a cancellation, it is all whose answer came in time.
func Run(ctx context.Context, graphs iter.Seq[*graph.Graph], test func(*graph.Graph) (bool, error), options ...Option) (*Result, error) {
	return start(ctx, graphs, passOrFail(test), options, Passed, Failed)
}

// Classify is [Run] for a function that names a category for each graph.
func Classify(ctx context.Context, graphs iter.Seq[*graph.Graph], category func(*graph.Graph) (string, error), options ...Option) (*Result, error) {
	return start(ctx, graphs, category, options)
}

// Predicate turns a function that always knows the answer, such as planar.IsPlanar, into a test.
func Predicate(holds func(*graph.Graph) bool) func(*graph.Graph) (bool, error) {
	if holds == nil {
		return nil
	}
	return func(g *graph.Graph) (bool, error) { return holds(g), nil }
}

type classifier = func(*graph.Graph) (string, error)

func passOrFail(test func(*graph.Graph) (bool, error)) classifier {
	if test == nil {
		return nil
	}
	return func(g *graph.Graph) (string, error) {
		passed, err := test(g)
		if passed {
			return Passed, err
		}
		return Failed, err
	}
}

// trial is one call of the user's function.
type trial struct {
	Example
	category string
	crash    *PanicError
}

// perform sends the trial to finished however the call ends, unless ctx is done by then:
// an interrupted function may return anything. It does not return after runtime.Goexit.
func (t *trial) perform(ctx context.Context, classify classifier, finished chan<- *trial) {
	returned := false
	defer func() {
		if !returned {
			t.crash = &PanicError{t.Graph, recover(), string(debug.Stack())}
		}
		if ctx.Err() == nil {
			send(ctx, finished, t)
		}
	}()
	t.category, t.Err = classify(t.Graph)
	returned = true
}

func send(ctx context.Context, to chan<- *trial, t *trial) bool {
	select {
	case to <- t:
		return true
	case <-ctx.Done():
		return false
	}
}

// runner connects a goroutine for the iterator, the workers, and the caller, who counts.
type runner struct {
	settings
	room           *semaphore.Weighted
	toDo, finished chan *trial
	fed            chan feeding
}

// feeding is how the iterator ended.
type feeding struct {
	graphs int
	err    error
}

func start(ctx context.Context, graphs iter.Seq[*graph.Graph], classify classifier, options []Option, categories ...string) (*Result, error) {
	s, err := settle(options)
	switch {
	case err != nil:
		return nil, err
	case graphs == nil:
		return nil, errors.New("the iterator of graphs is nil")
	case classify == nil:
		return nil, errNilFunction
	}
	counted := &tally{keep: s.keep, index: map[string]int{}}
	for _, name := range categories {
		counted.category(name)
	}
	report := progress.Start(ctx, "graphs tested")
	defer func() { report(counted.Graphs, 0, true) }()

	const queued = 256
	r := runner{s, semaphore.NewWeighted(backlog), make(chan *trial, queued), make(chan *trial, queued), make(chan feeding, 1)}
	running, stop := context.WithCancel(ctx)
	var goroutines sync.WaitGroup
	defer await(ctx, &goroutines)
	defer stop()
	goroutines.Go(func() { r.feed(running, graphs) })
	for range s.workers {
		goroutines.Go(func() { r.work(running, classify) })
	}
	complete, cause := r.collect(ctx, counted, report)
	result := counted.result(!complete)
	if cause != nil {
		return result, &StoppedError{result, cause}
	}
	return result, nil
}

// await waits for the goroutines, but only briefly once ctx is done.
func await(ctx context.Context, goroutines *sync.WaitGroup) {
	ended := make(chan struct{})
	go func() {
		goroutines.Wait()
		close(ended)
	}()
	select {
	case <-ended:
	case <-ctx.Done():
		select {
		case <-ended:
		case <-time.After(patience):
		}
	}
}

// weight is a graph's share of the backlog. However large the graphs are, each worker can have two.
func (r *runner) weight(g *graph.Graph) int64 {
	return int64(min(1+g.N()+g.M(), backlog/(2*r.workers)))
}

func (r *runner) feed(ctx context.Context, graphs iter.Seq[*graph.Graph]) {
	end := feeding{err: errors.New("the iterator ended its goroutine")}
	defer func() {
		switch value := recover().(type) {
		case nil:
		case error:
			end.err = value
		default:
			end.err = fmt.Errorf("the iterator panicked: %v", value)
		}
		close(r.toDo)
		r.fed <- end
	}()
	for g := range graphs {
		if g == nil {
			end.err = fmt.Errorf("graph %d is nil", end.graphs)
			return
		}
		if r.room.Acquire(ctx, r.weight(g)) != nil || !send(ctx, r.toDo, &trial{Example: Example{Index: end.graphs, Graph: g}}) {
			break
		}
		end.graphs++
	}
	end.err = context.Cause(ctx) // an iterator may have ended quietly because of it
}

// work needs no successor after a Goexit: the run ends at that trial, and all earlier ones have been taken.
func (r *runner) work(ctx context.Context, classify classifier) {
	for {
		select {
		case t, open := <-r.toDo:
			if !open || ctx.Err() != nil {
				return
			}
			if t.perform(ctx, classify, r.finished); t.crash != nil {
				return
			}
		case <-ctx.Done():
			return
		}
	}
}

// collect counts the trials in their order, so that where a run stops does not depend on timing.
func (r *runner) collect(ctx context.Context, counted *tally, report progress.Func) (complete bool, cause error) {
	early := map[int]*trial{}
	end := feeding{graphs: -1}
	for counted.Graphs != end.graphs {
		select {
		case end = <-r.fed:
		case t := <-r.finished:
			early[t.Index] = t
			report(counted.Graphs+len(early), 0, false)
		case <-ctx.Done():
			return false, r.salvage(ctx, counted, early)
		}
		for t := early[counted.Graphs]; t != nil; t = early[counted.Graphs] {
			if t.crash != nil {
				return false, t.crash
			}
			delete(early, t.Index)
			r.room.Release(r.weight(t.Graph))
			counted.add(t)
			if t.Err == nil && t.category == Failed && counted.category(Failed).Count == r.stopAfter {
				return false, nil
			}
		}
	}
	return end.err == nil, end.err
}

// salvage counts the answers that came before an interrupt, though an earlier graph is still without one.
func (r *runner) salvage(ctx context.Context, counted *tally, early map[int]*trial) (cause error) {
	for range len(r.finished) {
		t := <-r.finished
		early[t.Index] = t
	}
	cause = context.Cause(ctx)
	crashed := false
	for _, index := range slices.Sorted(maps.Keys(early)) {
		switch t := early[index]; {
		case t.crash == nil:
			counted.add(t)
		case !crashed:
			cause, crashed = fmt.Errorf("%w, and %w", cause, t.crash), true
		}
	}
	return cause
}
