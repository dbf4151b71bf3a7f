package gen_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/progress"
)

func allClasses() []gen.Class {
	return []gen.Class{gen.ClassPlanarLaman, gen.ClassLaman, gen.ClassPlanar22Tight}
}

func linesOf(t *testing.T, c gen.Census) []string {
	t.Helper()
	var out strings.Builder
	count, err := c.WriteGraph6(t.Context(), &out)
	lines := strings.Fields(out.String())
	if err != nil || count != len(lines) {
		t.Fatalf("%v: wrote %d lines, and returned %d, %v", c, len(lines), count, err)
	}
	return lines
}

func TestCensusCounts(t *testing.T) {
	for class, counts := range map[gen.Class][]int{ // from n = 1
		gen.ClassLaman:         {1, 1, 1, 1, 3, 13, 70, 608, 7222, 110132, 2039273}, // OEIS A227117
		gen.ClassPlanarLaman:   {1, 1, 1, 1, 3, 12, 65, 509, 5163, 61077, 801079},
		gen.ClassPlanar22Tight: {1, 0, 0, 1, 2, 11, 74, 699, 8102, 107868},
	} {
		for i, want := range counts {
			if got, err := (gen.Census{Class: class, N: i + 1}).Count(t.Context()); got != want || err != nil {
				t.Errorf("%s, n = %d: %d, %v; want %d", class, i+1, got, err, want)
			}
		}
	}
}

func TestCensusEqualsReferenceLists(t *testing.T) {
	same := func(got []*graph.Graph, patterns ...string) {
		forms := func(graphs []*graph.Graph) (keys []string) {
			for _, g := range graphs {
				keys = append(keys, g.Canonical().Graph6())
			}
			return slices.Sorted(slices.Values(keys))
		}
		if !slices.Equal(forms(got), forms(testgraphs.Read(t, patterns...))) {
			t.Errorf("the census differs from %v", patterns)
		}
	}
	for n := 3; n <= 9; n++ {
		same(slices.Collect(gen.PlanarLaman(t.Context(), n)), fmt.Sprint("planar-laman-", n))
		if n >= 4 {
			same(slices.Collect(gen.Planar22Tight(t.Context(), n)), fmt.Sprint("planar-22tight-", n))
		}
		if 6 <= n && n <= 8 {
			same(slices.Collect(gen.Laman(t.Context(), n)), fmt.Sprint("planar-laman-", n), fmt.Sprint("nonplanar-laman-", n))
		}
	}
}

// Users cite places in a census, and merge shards made on different days.
func TestCensusKeepsItsOrder(t *testing.T) {
	for c, want := range map[gen.Census]string{
		{Class: gen.ClassPlanarLaman, N: 10}:                      "d497f85c9075",
		{Class: gen.ClassLaman, N: 9}:                             "270d0923f258",
		{Class: gen.ClassPlanar22Tight, N: 9}:                     "c58bddcbf612",
		{Class: gen.ClassPlanarLaman, N: 11, Shard: 3, Shards: 7}: "005638974f43",
	} {
		for _, c.Workers = range []int{1, 2, 13} {
			if got := digest(linesOf(t, c)); got != want {
				t.Errorf("%v with %d workers: %s, want %s", c, c.Workers, got, want)
			}
		}
	}
}

func TestShardsAreDisjointAndBalanced(t *testing.T) {
	for _, c := range []gen.Census{{N: 4, Shards: 3}, {N: 8, Shards: 7}, {N: 10, Shards: 2}, {N: 10, Shards: 9}, {Class: gen.ClassPlanar22Tight, N: 10, Shards: 3}} {
		whole := linesOf(t, gen.Census{Class: c.Class, N: c.N})
		var union []string
		for c.Shard = range c.Shards {
			part, mean := linesOf(t, c), len(whole)/c.Shards
			if excess := len(part) - mean; max(excess, -excess) > 1+mean/10 {
				t.Errorf("%v has %d graphs, and the mean is %d", c, len(part), mean)
			}
			union = append(union, part...)
		}
		if slices.Sort(union); !slices.Equal(union, slices.Sorted(slices.Values(whole))) {
			t.Errorf("the %d shards at n = %d do not add up to the census", c.Shards, c.N)
		}
	}
}

func TestLargeCensusStartsAtOnceAndStops(t *testing.T) {
	defer goleak.VerifyNone(t)
	for _, class := range allClasses() {
		for _, n := range []int{16, gen.MaxCensusOrder} {
			seen := map[string]bool{}
			for g := range (gen.Census{Class: class, N: n}).Graphs(t.Context()) {
				key := g.Canonical().Graph6()
				if seen[key] || g.N() != n || !isTight(g, map[bool]int{true: 2, false: 3}[class == gen.ClassPlanar22Tight]) {
					t.Fatalf("%s: %s is repeated or not tight", class, g.Graph6())
				}
				if seen[key] = true; len(seen) == 1000 {
					break
				}
			}
			if len(seen) != 1000 {
				t.Errorf("%s at %d ended after %d graphs", class, n, len(seen))
			}
		}
	}
}

func panicOf(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}

func TestCutShortCensusSaysSo(t *testing.T) {
	defer goleak.VerifyNone(t)
	for _, n := range []int{7, 10, 14} {
		for _, after := range []int{0, 1, 64} {
			ctx, cancel := context.WithCancel(t.Context())
			if after == 0 {
				cancel()
			}
			seen := 0
			err := panicOf(func() {
				for range gen.PlanarLaman(ctx, n) {
					if seen++; seen == after {
						cancel()
					}
				}
			})
			incomplete, ok := errors.AsType[*gen.IncompleteError](err)
			if !ok || !errors.Is(err, context.Canceled) || incomplete.Graphs != after || seen != after {
				t.Errorf("n = %d, cancelled after %d: saw %d, and %v", n, after, seen, err)
			}
			if count, err := (gen.Census{N: n}).Count(ctx); count != 0 || !errors.Is(err, context.Canceled) {
				t.Errorf("a cancelled Count gave %d, %v", count, err)
			}
			cancel()
		}
	}
}

func TestPanicInLoopLeavesNoGoroutine(t *testing.T) {
	defer goleak.VerifyNone(t)
	err := panicOf(func() {
		for range gen.Laman(t.Context(), 13) {
			panic(io.EOF)
		}
	})
	if !errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
}

func TestCensusReportsWriteError(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	if count, err := (gen.Census{N: 12}).WriteGraph6(t.Context(), writer); count != 0 || !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %d, %v", count, err)
	}
}

func TestCensusProgress(t *testing.T) {
	for _, c := range []gen.Census{{N: 8}, {N: 10}, {N: 10, Shard: 2, Shards: 3}} {
		var dones []int
		total, ends := 0, 0
		ctx := progress.With(t.Context(), func(string) progress.Func {
			return func(done, of int, finished bool) {
				if dones, total = append(dones, done), of; finished {
					ends++
				}
			}
		})
		count, err := c.WriteGraph6(ctx, new(bytes.Buffer))
		// Each branch is reported once, and then the end.
		if err != nil || ends != 1 || len(dones) != total+1 || !slices.IsSorted(dones) || dones[total] != total || c.N == 8 && total != count {
			t.Errorf("%v: %d reports and %d ends for a total of %d, %v", c, len(dones), ends, total, err)
		}
	}
}

func TestBadCensus(t *testing.T) {
	for want, c := range map[string]gen.Census{
		"not 0":        {},
		"not 33":       {N: 33},
		"no class":     {N: 5, Class: "planar"},
		"no shard 3/3": {N: 5, Shard: 3, Shards: 3},
		"no shard 1/1": {N: 5, Shard: 1},
		"no shard -1":  {N: 5, Shard: -1, Shards: 2},
		"shards, not":  {N: 5, Shards: -2},
		"workers":      {N: 5, Workers: -1},
	} {
		_, err := c.Count(t.Context())
		looped := panicOf(func() { _ = slices.Collect(c.Graphs(t.Context())) })
		if err == nil || !strings.Contains(err.Error(), want) || fmt.Sprint(looped) != err.Error() {
			t.Errorf("%#v: %v and %v, want %q", c, err, looped, want)
		}
	}
}

func TestSamples(t *testing.T) {
	got := slices.Collect(gen.Samples(t.Context(), "mixed", 12, 3, 40))
	if len(got) != 3 || !got[2].Equal(gen.Must(gen.Random(12, 42))) {
		t.Errorf("got %v", got)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := panicOf(func() { _ = slices.Collect(gen.Samples(ctx, "h2", 12, 3, 0)) }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkCensus(b *testing.B) {
	for _, class := range allClasses() {
		b.Run(fmt.Sprint(class, "/11"), func(b *testing.B) {
			for b.Loop() {
				if _, err := (gen.Census{Class: class, N: 11}).Count(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
