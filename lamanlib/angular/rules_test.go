package angular_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// The paper's rules are written here once more, as patterns over the cyclic words that they speak of.

func cyclicMatch(pattern *regexp.Regexp, word string) bool {
	for i := range word {
		if pattern.MatchString(word[i:] + word[:i]) {
			return true
		}
	}
	return false
}

func wordAround(start int, next func(int) int, letter func(d int) string) string {
	word := letter(start)
	for d := next(start); d != start; d = next(d) {
		word += letter(d)
	}
	return word
}

// vertexPatterns are for v1, v2 and any other vertex.
type vertexPatterns [3]*regexp.Regexp

func patterns(v1, v2, other string) (compiled vertexPatterns) {
	for i, text := range []string{v1, v2, other} {
		compiled[i] = regexp.MustCompile("^" + text + "$")
	}
	return compiled
}

func (rule vertexPatterns) holds(p *planar.Plane, letter func(d int) string) bool {
	for v := range p.Graph().N() {
		kind := slices.Index([]int{p.V1(), p.V2(), v}, v)
		if !cyclicMatch(rule[kind], wordAround(p.Graph().Dart(v, 0), p.Next, letter)) {
			return false
		}
	}
	return true
}

var (
	angleVertexRule = patterns("1+", "2+", "32*41*")
	angleFaceRule   = regexp.MustCompile("^13*24*$")
	// Capitals are outgoing edges, and s is the special edge or an edge without a colour.
	edgeVertexRule = patterns("sr*", "sb*", "Rb*r*Br*b*")
	// From the blue sink to the red sink, red edges point forwards and blue ones backwards; then the reverse.
	edgeFaceRule = regexp.MustCompile("^[Rbs]+[rBs]+$")
)

func obeysAngleRules(p *planar.Plane, labels []int) bool {
	letter := func(d int) string { return fmt.Sprint(labels[d]) }
	for f := range p.NumFaces() {
		if !cyclicMatch(angleFaceRule, wordAround(p.FaceDart(f), p.FaceNext, letter)) {
			return false
		}
	}
	return angleVertexRule.holds(p, letter)
}

func obeysEdgeRules(p *planar.Plane, red, blue []int) bool {
	g := p.Graph()
	letter := func(d int) string {
		u, v := g.Tail(d), g.Head(d)
		return []string{"R", "B", "r", "b", "s"}[slices.Index([]bool{red[u] == v, blue[u] == v, red[v] == u, blue[v] == u, true}, true)]
	}
	if !edgeVertexRule.holds(p, letter) {
		return false
	}
	for f := range p.NumFaces() {
		if f != p.OuterFace() && !cyclicMatch(edgeFaceRule, wordAround(p.FaceDart(f), p.FaceNext, letter)) {
			return false
		}
	}
	return true
}

// checkEdgeLabeling asserts the paper's edge rule and its theorem on the two trees.
func checkEdgeLabeling(t *testing.T, l *angular.EdgeLabeling) {
	t.Helper()
	p := l.Plane()
	g := p.Graph()
	if red, blue := l.Parents(); !obeysEdgeRules(p, red, blue) || l.Validate() != nil {
		t.Fatalf("%s: %v breaks a rule", g.Graph6(), l)
	}
	sinks := map[[2]int]bool{}
	successors := make([][]int, g.N()) // in E_r with E_b reversed
	waiting := make([]int, g.N())
	for e := range g.M() {
		if e == p.SpecialDart()/2 {
			continue
		}
		f, from, to, sink, parent := l.AssociatedFace(e), g.Tail(l.Dart(e)), g.Head(l.Dart(e)), l.RedSink, l.RedParent
		if l.Color(e) == angular.Blue {
			sink, parent = l.BlueSink, l.BlueParent
		}
		if parent(from) != to || f == p.OuterFace() || sink(f) != to || f != p.Face(2*e) && f != p.Face(2*e+1) {
			t.Fatalf("%s: edge %d breaks the edge rule at face %d", g.Graph6(), e, f)
		}
		sinks[[2]int{f, int(l.Color(e))}] = true
		if l.Color(e) == angular.Blue {
			from, to = to, from
		}
		successors[from], waiting[to] = append(successors[from], to), waiting[to]+1
	}
	if len(sinks) != 2*(p.NumFaces()-1) {
		t.Fatalf("%s: the edges and the sinks are not in bijection", g.Graph6())
	}
	sorted := []int{p.V2()}
	for i := 0; i < len(sorted); i++ {
		for _, w := range successors[sorted[i]] {
			if waiting[w]--; waiting[w] == 0 {
				sorted = append(sorted, w)
			}
		}
	}
	if len(sorted) != g.N() || sorted[g.N()-1] != p.V1() {
		t.Fatalf("%s: E_r with E_b reversed is not acyclic from v2 to v1", g.Graph6())
	}
}

// randomLamanPlane has a random embedding, outer triangle and special edge.
func randomLamanPlane(r *rand.Rand, n int) *planar.Plane {
	e := ok(gen.RandomPlane(n, r.Int())).Embedding
	if r.IntN(2) == 0 {
		e = ok(planar.Embed(ok(gen.Shuffle(e.Graph(), r.Int()))))
	}
	planes := slices.Collect(e.OuterTriangles())
	return planes[r.IntN(len(planes))]
}

func checkBijections(t *testing.T, s *angular.Structure) {
	t.Helper()
	p, c := s.Plane(), s.Decomposition()
	labels := s.AngleLabeling().Labels()
	if !obeysAngleRules(p, labels) {
		t.Fatalf("%s: the labels %v break a rule", p.Graph().Graph6(), labels)
	}
	for d, label := range labels {
		if s.Has(d) != (label >= 3) || s.TwoOrientation().ToFace(d) != s.Has(d) || (c.Color(d) == angular.Red) != (label == 2 || label == 3) {
			t.Fatalf("%s: the views disagree on angle %d", p.Graph().Graph6(), d)
		}
	}
	for i, back := range []*angular.Structure{
		ok(angular.NewStructure(p, s.InT())),
		ok(angular.FromOrientation(p, s.Forward())),
		ok(angular.NewAngleLabeling(p, labels)).Structure(),
		ok(angular.NewTwoOrientation(p, s.InT())).Structure(),
		ok(angular.NewDecomposition(p, s.InT(), c.Colors())).Structure(),
	} {
		if !back.Equal(s) {
			t.Fatalf("%s: round trip %d changed the structure", p.Graph().Graph6(), i)
		}
	}
}

func TestEvery2ConnectedPlaneGraphHasItsStructures(t *testing.T) {
	planes := smallPlanes(t)
	r := rand.New(rand.NewPCG(2, 2))
	for range 50 {
		planes = append(planes, randomLamanPlane(r, 3+r.IntN(200)))
	}
	for _, p := range append(planes, somePlanes([]*graph.Graph{gen.Must(gen.Grid(4, 5)), gen.Must(gen.Wheel(12))}, 20)...) {
		checkBijections(t, ok(angular.FindStructure(p)))
		a := ok(angular.NewGraph(p)).Embedding()
		if a.NumFaces() != p.Graph().M() || slices.ContainsFunc(a.Faces(), func(f []int) bool { return len(f) != 4 }) {
			t.Fatalf("%s: the angular graph is no quadrangulation", p.Graph().Graph6())
		}
	}
}

func TestRulesHoldOnRandomTrees(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 300 {
		p := randomLamanPlane(r, 3+r.IntN(60))
		tree := ok(angular.FindTree(p))
		checkBijections(t, tree.Structure)
		checkEdgeLabeling(t, tree.EdgeLabeling())
		if all := slices.Collect(tree.EdgeLabelings()); len(all) != 1 || !all[0].Equal(tree.EdgeLabeling()) {
			t.Fatalf("a tree has %d edge labelings", len(all))
		}
		for _, m := range []*angular.Matching{tree.Matching(), ok(tree.MatchingWithout(r.IntN(p.NumFaces())))} {
			faces := []int{m.SkippedFace()}
			for v := range p.Graph().N() {
				if p.IsSpecial(v) {
					continue
				}
				if d := m.MatchedAngle(v); !tree.Has(d) || p.Graph().Tail(d) != v || m.Vertex(p.Face(d)) != v {
					t.Fatalf("vertex %d is not matched within the tree", v)
				}
				faces = append(faces, m.Face(v))
			}
			slices.Sort(faces)
			if len(slices.Compact(faces)) != p.NumFaces() || m.Validate() != nil {
				t.Fatal("the matching is not perfect")
			}
		}
	}
}

// The paper's lemma: a flip of a 4-cycle that meets both the tree and the cycle of a two-part structure gives a tree.
func TestAFlipJoinsATreeAndACycle(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	tested := 0
	for range 100 {
		p := randomLamanPlane(r, 7+r.IntN(4))
		incidences := ok(angular.NewGraph(p)).Embedding().Graph()
		for s := range angular.Structures(p) {
			var notTree *angular.NotTreeError
			if _, err := s.Tree(); !errors.As(err, &notTree) {
				continue
			}
			var edges []graph.Edge
			for d, edge := range incidences.Edges() {
				if s.Has(d) {
					edges = append(edges, edge)
				}
			}
			parts := slices.DeleteFunc(ok(graph.New(incidences.N(), edges)).Components(), func(c []int) bool { return p.IsSpecial(c[0]) })
			for c := range s.AlternatingCycles(4) {
				a, b := c.Angles()[0], c.Angles()[2]
				apart := slices.Contains(parts[0], p.Graph().Tail(a)) != slices.Contains(parts[0], p.Graph().Tail(b))
				if len(parts) == 2 && apart && (slices.Contains(notTree.Cycle, a) || slices.Contains(notTree.Cycle, b)) {
					if tested++; !ok(s.Flip(c)).IsTree() {
						t.Fatalf("%s: flipping %v gives no tree", p.Graph().Graph6(), c)
					}
				}
			}
		}
	}
	if tested < 50 {
		t.Errorf("only %d flips met the lemma's conditions", tested)
	}
}

func TestValidatorsRejectEveryCorruption(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for range 40 {
		p := randomLamanPlane(r, 3+r.IntN(10))
		g, tree := p.Graph(), ok(angular.FindTree(p))
		rejects := func(_ any, err error) {
			t.Helper()
			var broken *angular.RuleError
			if !errors.As(err, &broken) || max(broken.Vertex, broken.Face, broken.Edge) < 0 || !strings.Contains(err.Error(), " at ") {
				t.Fatalf("%s: got %v, want a rule and a place", g.Graph6(), err)
			}
		}
		for d := range 2 * g.M() {
			inT, labels, colors := tree.InT(), tree.AngleLabeling().Labels(), tree.Decomposition().Colors()
			inT[d], labels[d], colors[d] = !inT[d], (labels[d]+1+r.IntN(4))%5, 3-colors[d]
			rejects(angular.NewStructure(p, inT))
			rejects(angular.NewTwoOrientation(p, inT))
			rejects(angular.NewAngleLabeling(p, labels))
			rejects(angular.NewDecomposition(p, tree.InT(), colors))
			if next := p.Next(d); inT[next] == inT[d] { // moving an angle of T keeps the vertex rule
				inT[next] = !inT[next]
				rejects(angular.NewStructure(p, inT))
			}
			v := g.Tail(d)
			if red, blue := tree.EdgeLabeling().Parents(); red[v] != g.Head(d) {
				red[v] = g.Head(d)
				rejects(angular.NewEdgeLabeling(p, red, blue))
			}
			if faces := tree.Matching().Faces(); faces[v] != p.Face(d) && p.Face(d) != p.OuterFace() {
				faces[v] = p.Face(d)
				rejects(angular.NewMatching(tree, faces))
			}
		}
		backwards := tree.Forward()
		for e := range backwards {
			backwards[e] = !backwards[e]
		}
		rejects(angular.FromOrientation(p, backwards))
	}
}

func TestGraphsThatAreNot2Connected(t *testing.T) {
	for want, g := range map[string]*graph.Graph{
		"at vertex 2: it is a cut vertex": ok(graph.FromPairs([][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 2}})),
		"not connected":                   ok(graph.FromPairs([][2]int{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}})),
		"at vertex 3: it has no edge":     ok(gen.Triangle().WithVertex()),
		"fewer than three vertices":       ok(gen.Path(2)),
	} {
		p := ok(ok(planar.Embed(g)).Plane())
		if _, err := angular.FindStructure(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
