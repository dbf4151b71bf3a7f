package experiment_test

import (
	"context"
	"errors"
	"io"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

func alwaysFails(*graph.Graph) (bool, error) { return false, nil }

func TestShrinkFindsWagnerMinors(t *testing.T) {
	for _, g := range append(testgraphs.Read(t, "nonplanar-laman-[67]"), gen.Petersen(), gen.Must(gen.Complete(9))) {
		s, err := experiment.Shrink(t.Context(), g, experiment.Predicate(planar.IsPlanar), experiment.AmongMinors)
		if err != nil || !s.Minimal || !s.Graph.IsIsomorphic(gen.K33()) && !s.Graph.IsIsomorphic(gen.K5()) {
			t.Errorf("%s: %v, %v", g.Graph6(), s, err)
		}
	}
}

func TestShrinkFindsSubgraphByItsLabels(t *testing.T) {
	g := gen.Must(gen.Random(2000, 1))
	hasNoDegree9 := func(h *graph.Graph) bool {
		for v := range h.N() {
			if h.Degree(v) >= 9 {
				return false
			}
		}
		return true
	}
	s, err := experiment.Shrink(t.Context(), g, experiment.Predicate(hasNoDegree9), experiment.AmongSubgraphs)
	if err != nil || !s.Minimal || !s.Graph.IsIsomorphic(gen.Must(gen.Star(10))) {
		t.Fatalf("got %v, %v", s, err)
	}
	for _, e := range s.Graph.Edges() {
		u, _ := strconv.Atoi(s.Graph.Label(e.U))
		v, _ := strconv.Atoi(s.Graph.Label(e.V))
		if !g.HasEdge(u, v) {
			t.Errorf("%d–%d is no edge of the original", u, v)
		}
	}
}

// Whatever the graph, some step applies, and none leaves the class.
func TestStepsReduceEveryTightGraph(t *testing.T) {
	for among, c := range map[experiment.Among]struct {
		files string
		l     int
	}{experiment.AmongLaman: {"planar-laman-[3-8]", 3}, experiment.Among22Tight: {"planar-22tight-[4-8]", 2}} {
		for _, g := range testgraphs.Read(t, c.files) {
			s, err := experiment.Shrink(t.Context(), g, func(h *graph.Graph) (bool, error) {
				if h.M() != max(0, 2*h.N()-c.l) || !planar.IsPlanar(h) {
					t.Errorf("%s led to %s", g.Graph6(), h.Graph6())
				}
				return false, nil
			}, among)
			if err != nil || s.Graph.N() != 1 {
				t.Fatalf("%s: %v, %v", g.Graph6(), s, err)
			}
		}
	}
}

func TestShrinkStaysLaman(t *testing.T) {
	g := gen.K33()
	for v := 6; v < 30; v++ {
		g = gen.Must(g.WithVertex(v-1, v-4))
	}
	s, err := experiment.Shrink(t.Context(), gen.Must(gen.Shuffle(g, 1)), func(h *graph.Graph) (bool, error) {
		if !laman.Is(h) {
			t.Errorf("%s is not Laman", h.Graph6())
		}
		return planar.IsPlanar(h), nil
	}, experiment.AmongLaman)
	if err != nil || !s.Minimal || planar.IsPlanar(s.Graph) || s.Graph.N() > 9 {
		t.Fatalf("got %v, %v", s, err)
	}
	// No Henneberg step leads to the result from a smaller counterexample.
	for parent := range gen.Laman(t.Context(), s.Graph.N()-1) {
		for x := range parent.N() {
			for y := range x {
				children := []*graph.Graph{gen.Must(laman.H1(parent, x, y))}
				for z := range parent.N() {
					if child, err := laman.H2(parent, x, y, z); err == nil {
						children = append(children, child)
					}
				}
				if !planar.IsPlanar(parent) && slices.ContainsFunc(children, s.Graph.IsIsomorphic) {
					t.Fatalf("%v could shrink to %v", s.Graph, parent)
				}
			}
		}
	}
}

func TestShrinkThatCannotFinishSaysSo(t *testing.T) {
	for want, below5 := range map[string]func(cancel func()) error{
		"":                    func(func()) error { return io.EOF },
		"panicked":            func(func()) error { panic("boom") },
		"ended its goroutine": func(func()) error { runtime.Goexit(); return nil },
		"canceled":            func(cancel func()) error { cancel(); return nil },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		s, err := experiment.Shrink(ctx, gen.Must(gen.Fan(9)), func(g *graph.Graph) (bool, error) {
			if g.N() < 5 {
				return false, below5(cancel)
			}
			return false, nil
		}, experiment.AmongLaman)
		if s.Minimal || s.Graph.N() != 5 || !strings.Contains(s.String(), "NOT known") || (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, %v; want %q", s, err, want)
		}
		cancel()
	}
}

func TestShrinkRefuses(t *testing.T) {
	undecided := func(*graph.Graph) (bool, error) { return false, errors.New("no time") }
	for want, c := range map[string]struct {
		g     *graph.Graph
		test  func(*graph.Graph) (bool, error)
		among experiment.Among
	}{
		"passes":        {gen.Prism(), alwaysPasses, experiment.AmongLaman},
		"no time":       {gen.Prism(), undecided, experiment.AmongLaman},
		"not one of":    {gen.K4(), alwaysFails, experiment.AmongLaman},
		"(2,2)":         {gen.Prism(), alwaysFails, experiment.Among22Tight},
		"choose":        {gen.Prism(), alwaysFails, ""},
		"graph is nil":  {nil, alwaysFails, experiment.AmongMinors},
		"graphs is nil": {gen.Prism(), nil, experiment.AmongMinors},
	} {
		if s, err := experiment.Shrink(t.Context(), c.g, c.test, c.among); s != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, %v; want %q", s, err, want)
		}
	}
}
