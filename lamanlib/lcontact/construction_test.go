package lcontact_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

// randomConstruction has a random graph, labelling, embedding, outer triangle, special edge and tree.
func randomConstruction(r *rand.Rand, n int) *lcontact.Construction {
	e := ok(gen.RandomPlane(n, r.Int())).Embedding
	if r.IntN(2) == 0 {
		e = ok(planar.Embed(ok(gen.Shuffle(e.Graph(), r.Int()))))
	}
	planes := slices.Collect(e.OuterTriangles())
	tree := ok(angular.FindTree(planes[r.IntN(len(planes))]))
	for range n {
		if s, err := tree.FlipEdge(r.IntN(e.Graph().M())); err == nil && s.IsTree() {
			tree = ok(s.Tree())
		}
	}
	return ok(lcontact.ConstructFromTree(tree))
}

func TestLemmasOnRandomGraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 400 {
		checkLemmas(t, randomConstruction(r, 3+r.IntN(60)))
	}
}

func TestLemmasOnEveryTreeOfEverySmallPlaneGraph(t *testing.T) {
	for _, g := range testgraphs.Read(t, "planar-laman-[3-6]") {
		for p := range planar.Planes(g) {
			for tree := range angular.Trees(p) {
				checkLemmas(t, ok(lcontact.ConstructFromTree(tree)))
			}
		}
	}
}

func checkLemmas(t *testing.T, c *lcontact.Construction) {
	t.Helper()
	assert := func(holds bool, claim string) {
		if !holds {
			t.Helper()
			t.Fatalf("%s, %v: it is false that %s", c.Graph().Graph6(), c.Plane(), claim)
		}
	}
	assert(errors.Join(c.Tree().Validate(), c.Types().Validate(), c.Dr().Validate(), c.Db().Validate(), c.Drawing().Validate()) == nil, "all stages validate")
	checkVertexLemmas(c, assert)
	for _, q := range []*lcontact.Inequalities{c.Dr(), c.Db()} {
		checkInequalityLemmas(c, q, assert)
	}
	shown, p := ok(c.Drawing().EdgeLabeling()), c.Plane()
	assert(shown.Equal(c.EdgeLabeling()), "the drawing shows the embedding, outer face, special edge and edge labeling")
	assert(c.Drawing().Report().Proper(), "the drawing is proper")
	n := c.Graph().N()
	assert(c.Drawing().Shape(p.V1()) == l(n, 1, n+1, n) && c.Drawing().Shape(p.V2()) == l(1, n, n+1, n+1), "v1 and v2 bend in the corners")
}

func checkVertexLemmas(c *lcontact.Construction, assert func(bool, string)) {
	p, g, labeling, m, types := c.Plane(), c.Graph(), c.EdgeLabeling(), c.Matching(), c.Types()
	for v := range g.N() {
		s := c.Drawing().Shape(v)
		assert(s.Type() == types.Type(v), "each L has its vertex's type")
		assert(min(s.X, s.Y) >= 1 && max(s.X, s.Y) <= g.N(), "the bends lie on the n × n grid")
		if p.IsSpecial(v) {
			continue
		}
		// Clockwise from the blue edge to the red one lie the matched angle and its edges exactly if v is odd.
		odd := false
		for d := labeling.BlueDart(v); d != labeling.RedDart(v); d = p.Next(d) {
			odd = odd || d == m.MatchedAngle(v)
		}
		assert(odd == m.IsOdd(v), "IsOdd follows the definition")
		assert(odd == (types.Type(v).RedSign() == types.Type(v).BlueSign()), "a vertex is odd exactly if its signs agree")
		for d := p.Next(labeling.BlueDart(v)); d != labeling.RedDart(v); d = p.Next(d) {
			assert(types.InMatchedAngle(d/2) == odd, "InMatchedAngle follows the definition")
		}
		// Clockwise from v, the types around its face are t+1, then t, then t-1, with a sink between the runs.
		f, run := m.Face(v), 1
		for d := p.FaceNext(m.MatchedAngle(v)); d != m.MatchedAngle(v); d = p.FaceNext(d) {
			u := g.Tail(d)
			if u == labeling.RedSink(f) || u == labeling.BlueSink(f) {
				assert((u == labeling.BlueSink(f)) == (odd == (run == 1)), "w is the blue sink exactly if v is odd")
				run--
				continue
			}
			assert((int(types.Type(u))-int(types.Type(v))-run)%4 == 0, "the types around a face follow the lemma")
		}
	}
}

func checkInequalityLemmas(c *lcontact.Construction, q *lcontact.Inequalities, assert func(bool, string)) {
	p, g, labeling := c.Plane(), c.Graph(), c.EdgeLabeling()
	sign, otherSink, source, sink := lcontact.Type.RedSign, labeling.BlueSink, p.V2(), p.V1()
	if q.Color() == angular.Blue {
		sign, otherSink, source, sink = lcontact.Type.BlueSign, labeling.RedSink, p.V1(), p.V2()
	}
	has, entered, left := map[[2]int]bool{}, map[int]bool{}, map[int]bool{}
	for _, arc := range q.Arcs() {
		has[[2]int{arc.From, arc.To}], left[arc.From], entered[arc.To] = true, true, true
	}
	directed := func(from, to int, forwards bool) bool {
		return forwards && has[[2]int{from, to}] || !forwards && has[[2]int{to, from}]
	}
	for v := range g.N() {
		assert(entered[v] == (v != source) && left[v] == (v != sink), "the special vertices are the only source and sink")
	}
	for f := range p.NumFaces() {
		if f == p.OuterFace() {
			continue
		}
		s := otherSink(f)
		d, plus := p.Angle(s, f), sign(c.Types().Type(s)) > 0
		assert(directed(s, g.Head(d), plus) && directed(s, g.Head(p.Next(d)), plus), "both edges at a sink point the same way, by its sign")
		checkFaceTable(c, q, f, directed, assert)
	}
	// The paper's statement is the one that holds, not the last line of its proof.
	for e := range g.M() {
		if d := labeling.Dart(e); labeling.Color(e) != angular.NoColor && labeling.Color(e) != q.Color() {
			assert(directed(g.Tail(d), g.N()+labeling.AssociatedFace(e), sign(c.Types().Type(g.Head(d))) > 0), "u points to the face exactly if v has the sign ⊕")
		}
	}
}

// checkFaceTable compares the edges of a face with the paper's table. For the paths through the u's, v's and w's,
// > is clockwise and < counterclockwise; [ leaves out the first edge and ] the last.
func checkFaceTable(c *lcontact.Construction, q *lcontact.Inequalities, f int, directed func(from, to int, forwards bool) bool, assert func(bool, string)) {
	table := map[angular.Color][4][3]string{
		angular.Red:  {{"<", "[>", ">]"}, {"[>", ">]", "<"}, {">", "[<", "<]"}, {"[<", "<]", ">"}},
		angular.Blue: {{"[<", "<]", ">"}, {"<", "[>", ">]"}, {"[>", ">]", "<"}, {">", "[<", "<]"}},
	}
	p, g := c.Plane(), c.Graph()
	column := table[q.Color()][c.Types().Type(c.Matching().Vertex(f))-lcontact.TypeI]
	start := c.Matching().FaceAngle(f)
	d := start
	for _, rule := range []string{column[2], column[1], column[0]} {
		for first, last := true, false; !last; first, d = false, p.FaceNext(d) {
			last = p.FaceNext(d) == start || !c.Tree().Has(p.FaceNext(d))
			skipped := first && strings.Contains(rule, "[") || last && strings.Contains(rule, "]")
			assert(skipped || directed(g.Tail(d), g.Head(d), strings.Contains(rule, ">")), "the edges of a face follow the table")
		}
	}
}

func TestStagesCanBeReplacedByHand(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 40 {
		c := randomConstruction(r, 3+r.IntN(12))
		m, labeling, g := c.Matching(), c.EdgeLabeling(), c.Graph()
		rejects := func(_ any, err error) {
			t.Helper()
			var broken *angular.RuleError
			if !errors.As(err, &broken) {
				t.Fatalf("%s: got %v, want a broken rule", g.Graph6(), err)
			}
		}
		types := ok(lcontact.TypesFrom(m, labeling, c.Types().All()))
		x, y := ok(lcontact.InequalitiesFrom(types, angular.Red, c.Dr().Arcs())).Coordinates(), c.Db().Coordinates()
		for v := range g.N() {
			wrong := types.All()
			wrong[v] = (wrong[v] + 1 + lcontact.Type(r.IntN(5))) % 6
			rejects(lcontact.TypesFrom(m, labeling, wrong))
			x[v] = 10*x[v]*x[v] - 50
		}
		if !ok(types.Drawing(x, y)).Report().Proper() {
			t.Fatal("stretching the coordinates spoilt the drawing")
		}
		for i, arc := range c.Db().Arcs() {
			arcs := c.Db().Arcs()
			arcs[i] = lcontact.Arc{From: arc.To, To: arc.From}
			rejects(lcontact.InequalitiesFrom(types, angular.Blue, arcs))
			rejects(lcontact.InequalitiesFrom(types, angular.Blue, slices.Delete(arcs, i, i+1)))
		}
		// Any coordinates that the inequalities accept must draw.
		for range 50 {
			moved := slices.Clone(y)
			for v := range moved {
				moved[v] *= 2
			}
			moved[r.IntN(len(y))] = r.IntN(2*len(y) + 2)
			if c.Db().CheckCoordinates(moved) == nil {
				ok(types.Drawing(x, moved))
			} else {
				rejects(types.Drawing(x, moved))
			}
		}
	}
}

func TestStagesMustBelongTogether(t *testing.T) {
	p := ok(ok(planar.Embed(gen.Prism())).Plane())
	trees := slices.Collect(angular.Trees(p))
	inner := (p.OuterFace() + 1) % p.NumFaces()
	cause := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"different angular structures": cause(lcontact.NewTypes(trees[0].Matching(), trees[1].EdgeLabeling())),
		"not the outer face":           cause(lcontact.NewTypes(ok(trees[0].MatchingWithout(inner)), trees[0].EdgeLabeling())),
		"4 sides and is no triangle":   cause(lcontact.Construct(ok(p.WithSpecialEdge(p.V2(), p.V1())))),
		"is nil":                       cause(lcontact.Construct(nil)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleConstruct() {
	e, _ := planar.Embed(gen.Triangle())
	p, _ := e.WithOuterTriangle(0, 1, 2)
	c, _ := lcontact.Construct(p)
	fmt.Println(c.EdgeLabeling())
	fmt.Println(c.Drawing())
	// Output:
	// edge labeling (3 vertices; v1 = 0, v2 = 1)
	//   2: red → 0, blue → 1
	// proper L-contact drawing (shapes: 3, contacts: 3)
	//   0: type I, bend (3, 1), ends (4, 1) and (3, 3)
	//   1: type I, bend (1, 3), ends (4, 3) and (1, 4)
	//   2: type I, bend (2, 2), ends (3, 2) and (2, 3)
}
