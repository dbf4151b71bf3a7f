package experiment_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"go.uber.org/goleak"

	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
	"lamanbook/lamanlib/progress"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// numbered yields graphs without edges, so that a test can tell the place of each by its N.
func numbered(count int) iter.Seq[*graph.Graph] {
	return func(yield func(*graph.Graph) bool) {
		for n := 0; n != count && yield(gen.Must(graph.New(n, nil))); n++ {
		}
	}
}

const endless = -1

func indices(examples []experiment.Example) (places []int) {
	for _, example := range examples {
		places = append(places, example.Index)
	}
	return places
}

// dawdle makes early graphs finish late, on the clock of synctest.
func dawdle(g *graph.Graph) { time.Sleep(time.Duration(10-g.N()%10) * time.Second) }

func alwaysPasses(*graph.Graph) (bool, error) { return true, nil }

func TestRunOverCensus(t *testing.T) {
	var want []string
	for g := range gen.Laman(t.Context(), 8) {
		if !planar.IsPlanar(g) && len(want) < 12 {
			want = append(want, g.Graph6())
		}
	}
	r, err := experiment.Run(t.Context(), gen.Laman(t.Context(), 8), experiment.Predicate(planar.IsPlanar))
	if err != nil || r.Summary() != "608 graphs (509 passed, 99 failed)" || r.Holds() || r.Partial {
		t.Fatalf("got %v, %v", r, err)
	}
	if !slices.EqualFunc(r.Counterexamples(), want, func(g *graph.Graph, text string) bool { return g.Graph6() == text }) {
		t.Errorf("the counterexamples are %v, want %v", r.Counterexamples(), want)
	}
	if r, err := experiment.Run(t.Context(), gen.PlanarLaman(t.Context(), 8), experiment.Predicate(planar.IsPlanar)); err != nil || !r.Holds() {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestUndecidedCountsNeitherWay(t *testing.T) {
	r, err := experiment.Run(t.Context(), numbered(10), func(g *graph.Graph) (bool, error) {
		if g.N() < 4 {
			return g.N()%2 == 0, context.DeadlineExceeded
		}
		return true, nil
	}, experiment.StopAfter(1))
	if err != nil || r.Holds() || r.Summary() != "10 graphs (6 passed, 0 failed, 4 undecided)" || !errors.Is(r.Undecided.Examples[3].Err, context.DeadlineExceeded) {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestTallyIgnoresTiming(t *testing.T) {
	for _, workers := range []int{1, 3, 50} {
		synctest.Test(t, func(t *testing.T) {
			r, err := experiment.Classify(t.Context(), numbered(120), func(g *graph.Graph) (string, error) {
				dawdle(g)
				return fmt.Sprint("rest ", g.N()%3*5), nil
			}, experiment.Workers(workers), experiment.Keep(3))
			if err != nil || r.String() != "120 graphs (rest 0: 40, rest 5: 40, rest 10: 40)" || !slices.Equal(indices(r.Categories[1].Examples), []int{1, 4, 7}) {
				t.Errorf("%d workers: %+v, %v", workers, *r, err)
			}
		})
	}
}

func TestStopAfterIgnoresTiming(t *testing.T) {
	for _, workers := range []int{1, 3, 50} {
		synctest.Test(t, func(t *testing.T) {
			r, err := experiment.Run(t.Context(), numbered(endless), func(g *graph.Graph) (bool, error) {
				dawdle(g)
				return g.N()%4 != 1, nil
			}, experiment.Workers(workers), experiment.StopAfter(2))
			if err != nil || r.Summary() != "PARTIAL, stopped after 6 graphs (4 passed, 2 failed)" {
				t.Errorf("%d workers: %v, %v", workers, r, err)
			}
		})
	}
}

func TestCrashIsReportedWithItsGraph(t *testing.T) {
	for want, crash := range map[string]func(){
		"panicked on the graph D??: boom": func() { panic("boom") },
		"ended its goroutine":             runtime.Goexit,
		"nil pointer":                     func() { (*graph.Graph)(nil).N() },
	} {
		for _, workers := range []int{1, 2, 50} {
			synctest.Test(t, func(t *testing.T) {
				r, err := experiment.Run(t.Context(), numbered(endless), func(g *graph.Graph) (bool, error) {
					if dawdle(g); g.N() >= 5 {
						crash()
					}
					return true, nil
				}, experiment.Workers(workers))
				panicked, ok := errors.AsType[*experiment.PanicError](err)
				if !ok || panicked.Graph.N() != 5 || !strings.Contains(err.Error(), want) || r.Graphs != 5 || !r.Partial || r.Holds() {
					t.Errorf("%d workers: %v, %v", workers, r, err)
				}
			})
		}
	}
}

func TestInterruptKeepsWhatIsKnown(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		stuck := make(chan struct{})
		defer close(stuck)
		r, err := experiment.Run(ctx, numbered(20), func(g *graph.Graph) (bool, error) {
			switch g.N() {
			case 2:
				<-stuck
			case 3:
				<-ctx.Done()
				return false, nil // what a stopped interpreter may return
			}
			return g.N() != 9, nil
		}, experiment.Workers(3))
		stopped, ok := errors.AsType[*experiment.StoppedError](err)
		if !ok || stopped.Result != r || !errors.Is(err, context.DeadlineExceeded) {
			t.Fatalf("got %v", err)
		}
		if r.Summary() != "PARTIAL, stopped after 18 graphs (17 passed, 1 failed)" || r.Counterexamples()[0].N() != 9 {
			t.Errorf("got %v", r)
		}
	})
}

func TestShortIteratorNeverPassesForComplete(t *testing.T) {
	for want, end := range map[string]func(yield func(*graph.Graph) bool, cancel func()){
		"unexpected EOF":      func(func(*graph.Graph) bool, func()) { panic(io.ErrUnexpectedEOF) },
		"panicked: boom":      func(func(*graph.Graph) bool, func()) { panic("boom") },
		"ended its goroutine": func(func(*graph.Graph) bool, func()) { runtime.Goexit() },
		"graph 1 is nil":      func(yield func(*graph.Graph) bool, _ func()) { yield(nil) },
		"canceled":            func(_ func(*graph.Graph) bool, cancel func()) { cancel() },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		r, err := experiment.Run(ctx, func(yield func(*graph.Graph) bool) {
			yield(gen.Prism())
			end(yield, cancel)
		}, alwaysPasses)
		if err == nil || !strings.Contains(err.Error(), want) || !r.Partial || r.Holds() || want != "canceled" && r.Graphs != 1 {
			t.Errorf("got %v, %v; want %q", r, err, want)
		}
		cancel()
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	r, err := experiment.Run(t.Context(), gen.PlanarLaman(cancelled, 8), alwaysPasses)
	if _, ok := errors.AsType[*gen.IncompleteError](err); !ok || r.Holds() {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestSlowGraphHoldsBackTheIteratorButNotTheWorkers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g, first := gen.Must(gen.Path(1000)), gen.Prism()
		var tested atomic.Int64
		_, err := experiment.Run(t.Context(), func(yield func(*graph.Graph) bool) {
			for ok := yield(first); ok; ok = yield(g) {
			}
		}, func(h *graph.Graph) (bool, error) {
			if tested.Add(1); h != first {
				return true, nil
			}
			time.Sleep(time.Hour)
			if n := tested.Load(); n < 100 || n > 1000 {
				t.Errorf("%d graphs were tested during the first", n)
			}
			return false, nil
		}, experiment.Workers(2), experiment.StopAfter(1))
		if err != nil {
			t.Error(err)
		}
	})
}

func TestProgressEndsAtTheCount(t *testing.T) {
	var ends []int
	ctx := progress.With(t.Context(), func(string) progress.Func {
		return func(done, _ int, finished bool) {
			if finished {
				ends = append(ends, done)
			}
		}
	})
	if _, err := experiment.Run(ctx, numbered(77), alwaysPasses); err != nil || !slices.Equal(ends, []int{77}) {
		t.Errorf("got %v, %v", ends, err)
	}
}

func TestNoGraphs(t *testing.T) {
	if r, err := experiment.Run(t.Context(), numbered(0), alwaysPasses); err != nil || r.String() != "0 graphs (0 passed, 0 failed)" {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestBadArguments(t *testing.T) {
	for _, option := range []experiment.Option{experiment.Keep(-1), experiment.Workers(0), experiment.StopAfter(0)} {
		if _, err := experiment.Run(t.Context(), numbered(1), alwaysPasses, experiment.Option{}, option); err == nil {
			t.Error("a bad option was accepted")
		}
	}
	if _, err := experiment.Run(t.Context(), nil, alwaysPasses); err == nil {
		t.Error("a nil iterator was accepted")
	}
	if _, err := experiment.Run(t.Context(), numbered(1), experiment.Predicate(nil)); err == nil {
		t.Error("a nil test was accepted")
	}
}

func BenchmarkRun(b *testing.B) {
	for b.Loop() {
		if _, err := experiment.Run(b.Context(), gen.PlanarLaman(b.Context(), 10), alwaysPasses); err != nil {
			b.Fatal(err)
		}
	}
}
