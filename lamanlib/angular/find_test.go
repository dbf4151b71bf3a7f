package angular_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

type treeFinder func(*planar.Plane) (*angular.Tree, error)

func treeFinders() map[string]treeFinder {
	return map[string]treeFinder{
		"FindTree":  angular.FindTree,
		"PaperTree": func(p *planar.Plane) (*angular.Tree, error) { return angular.PaperTree(context.Background(), p) },
		"TreeFromSequence": func(p *planar.Plane) (*angular.Tree, error) {
			s, err := laman.Henneberg(p)
			if err != nil {
				return nil, err
			}
			return angular.TreeFromSequence(s)
		},
	}
}

func mustFindTree(t *testing.T, find treeFinder, p *planar.Plane) {
	t.Helper()
	tree, err := find(p)
	if err == nil {
		err = tree.Validate()
	}
	if err != nil {
		t.Fatalf("%v, %v: %v", p.Graph(), p, err)
	}
	if tree.Plane() != p {
		t.Fatalf("%v: the tree is of another plane graph", p)
	}
}

func anyPlane(g *graph.Graph) *planar.Plane {
	return testgraphs.Must(testgraphs.Must(planar.Embed(g)).Plane())
}

func TestFindTreeOnEverySmallGraph(t *testing.T) {
	for name, find := range treeFinders() {
		t.Run(name, func(t *testing.T) {
			for _, g := range testgraphs.Read(t, "planar-laman-*") {
				for p := range testgraphs.Must(planar.Embed(g)).OuterTriangles() {
					mustFindTree(t, find, p)
				}
			}
		})
	}
}

func TestFindTreeOnRandomPlanesAndFamilies(t *testing.T) {
	for name, find := range treeFinders() {
		t.Run(name, func(t *testing.T) {
			for seed := range 300 {
				mustFindTree(t, find, testgraphs.Must(gen.RandomPlane(3+seed, seed)))
			}
			for _, family := range gen.Families() {
				for _, n := range []int{30, 200, 1000} {
					mustFindTree(t, find, anyPlane(gen.Must(gen.Shuffle(gen.Must(gen.Family(family.Name, n, n)), n))))
				}
			}
		})
	}
}

func TestFindTreeRefusesWithWitness(t *testing.T) {
	graphs := testgraphs.Read(t, "planar-not-laman-*")
	graphs = append(graphs, gen.K4(), gen.Cube())
	rng := rand.New(rand.NewPCG(1, 1))
	for seed := 0; len(graphs) < 4000; seed++ {
		if g := testgraphs.Rewire(rng, gen.Must(gen.Random(8+seed%20, seed)), 1, 1); planar.IsPlanar(g) && !laman.Is(g) {
			graphs = append(graphs, g)
		}
	}
	for name, find := range treeFinders() {
		for _, g := range graphs {
			planes := []*planar.Plane{anyPlane(g)}
			for p := range planes[0].OuterTriangles() {
				planes = append(planes, p)
			}
			for _, p := range planes {
				_, err := find(p)
				var witness interface{ Validate() error }
				if !errors.As(err, &witness) || witness.Validate() != nil {
					t.Fatalf("%s on %s: %v", name, g.Graph6(), err)
				}
			}
		}
	}
}

func TestFindTreeBadInput(t *testing.T) {
	prism := anyPlane(gen.Prism())
	quadrangle := testgraphs.Must(prism.WithSpecialEdge(0, 3))
	for name, find := range treeFinders() {
		for _, p := range []*planar.Plane{nil, {}, quadrangle, anyPlane(gen.Must(gen.Path(2)))} {
			if _, err := find(p); err == nil {
				t.Errorf("%s accepted %v", name, p)
			}
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := angular.FindTreeContext(ctx, prism); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gave %v", err)
	}
	if _, err := angular.PaperTree(ctx, prism); !errors.Is(err, context.Canceled) {
		t.Errorf("the paper's method, cancelled, gave %v", err)
	}
}

func TestTraceFollowsThePaper(t *testing.T) {
	flips := 0
	for seed := range 150 {
		sequence := testgraphs.Must(laman.Henneberg(testgraphs.Must(gen.RandomPlane(3+seed%40, seed))))
		trace := testgraphs.Must(angular.NewTrace(sequence))
		count := 0
		for stage := range trace.Stages() {
			g, step := stage.Plane.Graph(), stage.Step
			if stage.Index != count || !angular.SamePlane(stage.Plane, testgraphs.Must(sequence.At(count))) {
				t.Fatalf("seed %d: stage %d has the wrong plane graph", seed, count)
			}
			if count > 0 && (step.Vertex != g.N()-1 || !g.HasEdge(step.Vertex, step.X) || !g.HasEdge(step.Vertex, step.Y) ||
				!strings.HasPrefix(stage.String(), sequence.Describe(count-1))) {
				t.Fatalf("seed %d: stage %d has the wrong step: %v", seed, count, stage)
			}
			after := stage.Before
			if stage.Flip != nil {
				flips++
				if after = testgraphs.Must(after.Flip(stage.Flip)); !step.H2 || stage.Flip.Len() != 4 || stage.Before.IsTree() {
					t.Fatalf("seed %d: stage %d has a flip that the paper does not make", seed, count)
				}
			}
			if stage.Tree.Validate() != nil || !after.Equal(stage.Tree.Structure) || !testgraphs.Must(trace.Stage(count)).Tree.Equal(after) {
				t.Fatalf("seed %d: stage %d has the wrong tree", seed, count)
			}
			count++
		}
		if _, err := trace.Stage(count); count != trace.Len() || err == nil {
			t.Fatalf("seed %d: %d stages of %d", seed, count, trace.Len())
		}
	}
	if flips == 0 {
		t.Error("no step needed a flip")
	}
}
