package angular_test

import (
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

func ok[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// somePlanes returns a few random embeddings of each 2-connected graph, each with a random special edge.
func somePlanes(graphs []*graph.Graph, each int) (planes []*planar.Plane) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, g := range graphs {
		if !g.IsBiconnected() {
			continue
		}
		embeddings := slices.Collect(planar.Embeddings(g))
		for range each {
			d := r.IntN(2 * g.M())
			planes = append(planes, ok(embeddings[r.IntN(len(embeddings))].WithSpecialEdge(g.Tail(d), g.Head(d))))
		}
	}
	return planes
}

func smallPlanes(t *testing.T) []*planar.Plane {
	graphs := testgraphs.Read(t, "planar-laman-[3-7]", "planar-not-laman-[67]", "planar-22tight-[4-6]")
	return somePlanes(append(graphs, gen.Must(gen.Cycle(5)), gen.Cube(), gen.Octahedron()), 3)
}

// eachPair calls visit with every way to pick an ordered pair of distinct darts at each non-special vertex,
// where allowed says whether a pair fits with the earlier ones.
func eachPair(p *planar.Plane, allowed func(earlier [][2]int, a, b int) bool, visit func(pairs [][2]int)) {
	g := p.Graph()
	var pick func(v int, pairs [][2]int)
	pick = func(v int, pairs [][2]int) {
		switch {
		case v == g.N():
			visit(pairs)
		case p.IsSpecial(v):
			pick(v+1, pairs)
		default:
			for i := range g.Degree(v) {
				for j := range g.Degree(v) {
					if a, b := g.Dart(v, i), g.Dart(v, j); i != j && allowed(pairs, a, b) {
						pick(v+1, append(pairs, [2]int{a, b}))
					}
				}
			}
		}
	}
	pick(0, nil)
}

// bruteStructures applies the definition to every choice of two angles at each vertex.
func bruteStructures(p *planar.Plane) (all, trees []string) {
	eachPair(p, func(_ [][2]int, a, b int) bool { return a < b }, func(pairs [][2]int) {
		inT := make([]bool, 2*p.Graph().M())
		class := make([]int, p.NumFaces())
		for f := range class {
			class[f] = f
		}
		acyclic := true
		for _, pair := range pairs {
			inT[pair[0]], inT[pair[1]] = true, true
			from, to := class[p.Face(pair[0])], class[p.Face(pair[1])]
			acyclic = acyclic && from != to
			for f := range class {
				if class[f] == from {
					class[f] = to
				}
			}
		}
		for f := range class {
			if len(slices.DeleteFunc(p.FaceDarts(f), func(d int) bool { return inT[d] })) != 2 {
				return
			}
		}
		all = append(all, fmt.Sprint(inT))
		if acyclic && slices.Min(class) == slices.Max(class) {
			trees = append(trees, fmt.Sprint(inT))
		}
	})
	return all, trees
}

func sameSet[T any](got iter.Seq[T], key func(T) string, want []string) bool {
	var keys []string
	for value := range got {
		keys = append(keys, key(value))
	}
	slices.Sort(keys)
	slices.Sort(want)
	return slices.Equal(keys, want)
}

func TestStructuresAndTreesEqualBruteForce(t *testing.T) {
	for _, p := range smallPlanes(t) {
		all, trees := bruteStructures(p)
		if len(all) == 0 || !sameSet(angular.Structures(p), func(s *angular.Structure) string { return fmt.Sprint(s.InT()) }, all) {
			t.Fatalf("%s: the structures differ from the %d of brute force", p.Graph().Graph6(), len(all))
		}
		if !sameSet(angular.Trees(p), func(s *angular.Tree) string { return fmt.Sprint(s.InT()) }, trees) {
			t.Fatalf("%s: the trees differ from the %d of brute force", p.Graph().Graph6(), len(trees))
		}
	}
}

func TestEdgeLabelingsEqualBruteForce(t *testing.T) {
	total, offTree := 0, 0
	for _, p := range smallPlanes(t) {
		g := p.Graph()
		unused := func(earlier [][2]int, a, b int) bool {
			return !slices.ContainsFunc(earlier, func(e [2]int) bool { return e[0]^1 == a || e[0]^1 == b || e[1]^1 == a || e[1]^1 == b })
		}
		var want []string
		eachPair(p, unused, func(pairs [][2]int) {
			red, blue := slices.Repeat([]int{-1}, g.N()), slices.Repeat([]int{-1}, g.N())
			for _, pair := range pairs {
				red[g.Tail(pair[0])], blue[g.Tail(pair[1])] = g.Head(pair[0]), g.Head(pair[1])
			}
			valid := obeysEdgeRules(p, red, blue)
			if _, err := angular.NewEdgeLabeling(p, red, blue); (err == nil) != valid {
				t.Fatalf("%s, red %v, blue %v: valid is %t, but got %v", g.Graph6(), red, blue, valid, err)
			}
			if valid {
				want = append(want, fmt.Sprint(red, blue))
			}
		})
		key := func(l *angular.EdgeLabeling) string {
			total++
			if !l.Structure().IsTree() {
				offTree++
			}
			checkEdgeLabeling(t, l)
			return fmt.Sprint(l.Parents())
		}
		if !sameSet(angular.EdgeLabelings(p), key, want) {
			t.Fatalf("%s: the labelings differ from the %d of brute force", g.Graph6(), len(want))
		}
	}
	if offTree == 0 || offTree == total {
		t.Errorf("%d of %d labelings come from no tree; the paper says that some do and some do not", offTree, total)
	}
}

func TestATreeExistsExactlyForLamanGraphs(t *testing.T) {
	for pattern, want := range map[string]bool{"planar-laman-[3-8]": true, "planar-not-laman-[6-8]": false} {
		for _, g := range testgraphs.Read(t, pattern) {
			if !g.IsBiconnected() {
				continue
			}
			e := ok(planar.Embed(g))
			for d := range 2 * g.M() {
				got := false
				for range angular.Trees(ok(e.WithSpecialEdge(g.Tail(d), g.Head(d)))) {
					got = true
					break
				}
				if got != want {
					t.Fatalf("%s with special dart %d: has a tree = %t", g.Graph6(), d, got)
				}
			}
		}
	}
}

func TestFlipsLeadEverywhere(t *testing.T) {
	for _, p := range smallPlanes(t) {
		f := ok(angular.NewFlipGraph(t.Context(), p))
		if !f.Graph().IsConnected() {
			t.Fatalf("%s: the flip graph is not connected", p.Graph().Graph6())
		}
		for e, edge := range f.Graph().Edges() {
			if !ok(f.Structure(edge.U).Flip(f.Cycle(e))).Equal(f.Structure(edge.V)) || !ok(f.Structure(edge.V).Flip(f.Cycle(e))).Equal(f.Structure(edge.U)) {
				t.Fatalf("%s: flip %d does not lead along its edge", p.Graph().Graph6(), e)
			}
		}
		// The alternating cycles of s are the single cycles by which another structure differs from it.
		s := f.Structure(0)
		var want []string
		for i := 1; i < f.Graph().N(); i++ {
			if differByOneCycle(s, f.Structure(i)) {
				want = append(want, fmt.Sprint(f.Structure(i).InT()))
			}
		}
		if !sameSet(s.AlternatingCycles(0), func(c *angular.Cycle) string { return fmt.Sprint(ok(s.Flip(c)).InT()) }, want) {
			t.Fatalf("%s: the alternating cycles differ from the %d expected", p.Graph().Graph6(), len(want))
		}
		for e := range p.Graph().M() {
			forward := s.Forward()
			forward[e] = !forward[e]
			want, wantErr := angular.FromOrientation(p, forward)
			got, err := s.FlipEdge(e)
			if (err == nil) != (wantErr == nil) || err == nil && !got.Equal(want) {
				t.Fatalf("%s: FlipEdge(%d) gave %v, reversing gave %v", p.Graph().Graph6(), e, err, wantErr)
			}
		}
	}
}

func differByOneCycle(s, other *angular.Structure) bool {
	incidences := ok(angular.NewGraph(s.Plane())).Embedding().Graph()
	var edges []graph.Edge
	for d, edge := range incidences.Edges() {
		if s.Has(d) != other.Has(d) {
			edges = append(edges, edge)
		}
	}
	difference := ok(graph.New(incidences.N(), edges))
	parts := slices.DeleteFunc(difference.Components(), func(c []int) bool { return len(c) == 1 })
	return len(parts) == 1 && len(parts[0]) == len(edges)
}

func TestAStructureThatIsNoTreeShowsItsCycle(t *testing.T) {
	cycles := 0
	for _, p := range smallPlanes(t) {
		for s := range angular.Structures(p) {
			var notTree *angular.NotTreeError
			if _, err := s.Tree(); !errors.As(err, &notTree) {
				continue
			}
			c, g := notTree.Cycle, p.Graph()
			if c == nil && g.M() <= 2*g.N()-3 {
				t.Fatalf("%s: no cycle is given, but T has too many edges for a forest", g.Graph6())
			}
			for i := 0; i < len(c); i += 2 {
				a, b, next := c[i], c[i+1], c[(i+2)%len(c)]
				if !s.Has(a) || !s.Has(b) || a == b || b == next || g.Tail(a) != g.Tail(b) || p.Face(b) != p.Face(next) {
					t.Fatalf("%s: %v is no cycle of T", g.Graph6(), c)
				}
				cycles++
			}
		}
	}
	if cycles == 0 {
		t.Error("no structure had a cycle")
	}
}

func ExampleTrees() {
	e, _ := planar.Embed(gen.Prism())
	p, _ := e.Plane()
	fmt.Println(len(slices.Collect(angular.Structures(p))), "structures,", len(slices.Collect(angular.Trees(p))), "trees")
	// Output: 4 structures, 4 trees
}
