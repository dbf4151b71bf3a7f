package experiment

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/progress"
)

// Shrunk is a counterexample, reduced.
type Shrunk struct {
	Graph    *graph.Graph // it fails the test, and its vertices have the labels that they had in Original
	Original *graph.Graph
	Among    Among

	// Minimal says that every graph one step smaller was tested, and passed. A smaller counterexample
	// may still exist, further away. It is false if the search was stopped, or one of those graphs was undecided.
	Minimal bool
}

// Summary gives the sizes before and after, and says whether the graph is known to be minimal.
func (s *Shrunk) Summary() string {
	size := func(g *graph.Graph) string {
		return count(g.N(), "vertex", "vertices") + " and " + count(g.M(), "edge", "edges")
	}
	verdict := "every step further passes the test"
	if !s.Minimal {
		verdict = "NOT known to be minimal"
	}
	return fmt.Sprintf("shrunk among %s from %s to %s; %s", s.Among, size(s.Original), size(s.Graph), verdict)
}

// String gives the Summary and the graph.
func (s *Shrunk) String() string { return s.Summary() + "\n" + s.Graph.String() }

// Shrink takes a graph that fails the test, and makes it smaller step by step for as long as it still fails.
// The steps depend on among, and each gives a minor, so a planar graph stays planar. The test is called on one
// graph at a time, and a graph for which it returns an error is never taken for a counterexample.
//
// If ctx is cancelled or the test panics, Shrink returns the smallest counterexample so far, if it has one, with the error.
func Shrink(ctx context.Context, g *graph.Graph, test func(*graph.Graph) (bool, error), among Among) (*Shrunk, error) {
	rules, err := among.rules()
	switch {
	case err != nil:
		return nil, err
	case g == nil:
		return nil, errors.New("the graph is nil")
	case test == nil:
		return nil, errNilFunction
	case !rules.admits(g):
		return nil, fmt.Errorf("the graph cannot shrink among %s, since it is not one of them", among)
	}
	s := shrinker{Shrunk{Graph: g, Original: g, Among: among}, rules, passOrFail(test), progress.Start(ctx, "smaller graphs tried"), 0}
	defer func() { s.report(s.tried, 0, true) }()
	switch first, err := s.try(ctx, g); {
	case err != nil:
		return nil, err
	case first.Err != nil:
		return nil, fmt.Errorf("the graph is not known to be a counterexample: %w", first.Err)
	case first.category == Passed:
		return nil, errors.New("the graph passes the test, so it is no counterexample")
	}
	for {
		before := s.Graph
		decided, err := s.sweep(ctx)
		if err != nil {
			return &s.Shrunk, fmt.Errorf("%w; %s", err, s.Summary())
		}
		if s.Graph == before {
			s.Minimal = decided
			return &s.Shrunk, nil
		}
	}
}

type shrinker struct {
	Shrunk
	rules
	classify classifier
	report   progress.Func
	tried    int
}

// sweep tries every step, and goes on from the same place after one that works. It reports whether all were decided.
func (s *shrinker) sweep(ctx context.Context) (decided bool, err error) {
	decided = true
	for _, step := range s.steps {
		for place := 0; place < step.places(s.Graph); place++ {
			if ctx.Err() != nil {
				return false, context.Cause(ctx)
			}
			smaller, err := step.take(s.Graph, place)
			if err != nil {
				return false, err
			}
			if smaller == nil || !s.admits(smaller) {
				continue
			}
			s.tried++
			s.report(s.tried, 0, false)
			switch answer, err := s.try(ctx, smaller); {
			case err != nil:
				return false, err
			case answer.Err != nil:
				decided = false
			case answer.category == Failed:
				s.Graph = smaller
				place--
			}
		}
	}
	return decided, nil
}

// try calls the test on a goroutine of its own, which it may end or never leave.
func (s *shrinker) try(ctx context.Context, g *graph.Graph) (*trial, error) {
	t, finished := &trial{Example: Example{Graph: g}}, make(chan *trial, 1)
	var goroutine sync.WaitGroup
	goroutine.Go(func() { t.perform(ctx, s.classify, finished) })
	await(ctx, &goroutine)
	switch {
	case len(finished) == 0:
		return nil, context.Cause(ctx)
	case t.crash != nil:
		return nil, t.crash
	}
	return t, nil
}
