package layout_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/layout"
	"lamanbook/lamanlib/planar"
)

func must[T any](value T, err error) T { return testgraphs.Must(value, err) }

func planeOf(g *graph.Graph) *planar.Plane { return must(must(planar.Embed(g)).Plane()) }

// side is the sign of the turn a, b, c, in rational numbers where floats leave any doubt.
func side(a, b, c layout.Point) int {
	if det := (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X); math.Abs(det) > 1e-9 {
		return int(math.Copysign(1, det))
	}
	diff := func(x, y float64) *big.Rat {
		return new(big.Rat).Sub(new(big.Rat).SetFloat64(x), new(big.Rat).SetFloat64(y))
	}
	left, right := diff(b.X, a.X), diff(b.Y, a.Y)
	return left.Mul(left, diff(c.Y, a.Y)).Cmp(right.Mul(right, diff(c.X, a.X)))
}

// crossing compares all pairs of edges that share no vertex.
func crossing(g *graph.Graph, at []layout.Point) error {
	edges := g.Edges()
	for i, e := range edges {
		for _, f := range edges[:i] {
			a, b, c, d := at[e.U], at[e.V], at[f.U], at[f.V]
			if e.U == f.U || e.U == f.V || e.V == f.U || e.V == f.V ||
				max(a.X, b.X) < min(c.X, d.X) || max(c.X, d.X) < min(a.X, b.X) || max(a.Y, b.Y) < min(c.Y, d.Y) || max(c.Y, d.Y) < min(a.Y, b.Y) {
				continue
			}
			if side(a, b, c)*side(a, b, d) <= 0 && side(c, d, a)*side(c, d, b) <= 0 {
				return fmt.Errorf("the edges %v and %v meet", e, f)
			}
		}
	}
	return nil
}

// checkEmbedding compares the order of the directions around each vertex with the rotation system.
func checkEmbedding(t *testing.T, e *planar.Embedding, at []layout.Point) {
	t.Helper()
	for v, p := range at {
		rotation, wraps := e.Rotation(v), 0
		angle := func(i int) float64 {
			q := at[rotation[i%len(rotation)]]
			return math.Atan2(q.Y-p.Y, q.X-p.X)
		}
		for i := range rotation {
			if angle(i+1) >= angle(i) {
				wraps++
			}
		}
		if wraps != min(len(rotation), 1) {
			t.Fatalf("%v: the edges at %d are not in clockwise order", e.Graph(), v)
		}
	}
	if err := crossing(e.Graph(), at); err != nil {
		t.Fatalf("%v: %v", e.Graph(), err)
	}
}

// checkPlane also asks that each face point see its face, and that all this survive moving each vertex by the slack.
func checkPlane(t *testing.T, p *planar.Plane) {
	t.Helper()
	l := must(layout.Plane(p))
	at := l.Positions()
	for f, vertices := range p.Faces() {
		centre, ok := l.FacePoint(f)
		if ok != (f != p.OuterFace()) {
			t.Fatalf("%v: face %d has a point: %v", p, f, ok)
		}
		for i, v := range vertices {
			if ok && side(at[v], at[vertices[(i+1)%len(vertices)]], centre) >= 0 {
				t.Fatalf("%v: the point of face %d does not see vertex %d", p, f, v)
			}
		}
	}
	checkEmbedding(t, p.Embedding, at)
	if l.Slack() <= 0 {
		t.Fatalf("%v: no slack", p)
	}
	for v := range at {
		dx, dy := math.Sincos(float64(v * v))
		at[v] = layout.Point{X: at[v].X + dx*l.Slack(), Y: at[v].Y + dy*l.Slack()}
	}
	checkEmbedding(t, p.Embedding, at)
}

func TestEveryOuterFaceOfSmallGraphs(t *testing.T) {
	for _, g := range testgraphs.Read(t, "planar-laman-[3-7]", "planar-22tight-[4-6]") {
		e := must(planar.Embed(g))
		for f := range e.NumFaces() {
			if !g.IsBiconnected() {
				continue
			}
			p := must(e.WithSpecialEdge(g.Tail(e.FaceDart(f)), g.Head(e.FaceDart(f))))
			checkPlane(t, p)
			if _, err := must(layout.Plane(p)).For(p); err != nil {
				t.Fatalf("%v: %v", p, err)
			}
		}
	}
}

func TestLargeGraphsStayPlane(t *testing.T) {
	n := 600
	if testenv.Long() {
		n = 10_000
	}
	for _, family := range gen.Families() {
		checkPlane(t, planeOf(must(gen.Family(family.Name, n, 1))))
	}
	checkPlane(t, planeOf(must(gen.Random(10_000, 1))))
}

// Tutte's drawing of a long tube with a square outside is beyond floats.
func TestDeepNestingInsideASquare(t *testing.T) {
	for _, rings := range []int{10, 25, 40, 300} {
		var pairs [][2]int
		for v := range 4 * rings {
			pairs = append(pairs, [2]int{v, v/4*4 + (v+1)%4})
			if v >= 4 {
				pairs = append(pairs, [2]int{v - 4, v})
			}
		}
		e := must(planar.Embed(must(graph.FromPairs(pairs))))
		checkPlane(t, must(e.WithSpecialEdge(0, 1)))
		checkPlane(t, must(e.WithSpecialEdge(1, 0)))
	}
}

func TestGraphsWithCutVerticesAndSeveralPieces(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range 120 {
		n := 3 + random.IntN(25)
		if seed%30 == 0 {
			n = 500
		}
		edges := must(gen.Random(n, seed)).Edges()
		g := must(graph.New(n, slices.DeleteFunc(edges, func(graph.Edge) bool { return random.IntN(10) < seed%8 })))
		e := must(planar.Embed(g))
		checkEmbedding(t, e, must(layout.Embedding(e)).Positions())
		at := must(layout.Graph(g)).Positions()
		if err := crossing(g, at); err != nil {
			t.Fatalf("%v: %v", g, err)
		}
		if _, err := layout.FromPositions(g, at); err != nil {
			t.Fatalf("%v: %v", g, err)
		}
	}
}

func TestTinyAndNonPlanarGraphs(t *testing.T) {
	for _, g := range []*graph.Graph{{}, must(graph.New(1, nil)), must(graph.New(2, nil)), must(gen.Path(2)), gen.K5(), must(gen.CompleteBipartite(3, 200))} {
		if _, err := layout.FromPositions(g, must(layout.Graph(g)).Positions()); err != nil {
			t.Errorf("%v: %v", g, err)
		}
	}
}

func TestALamanGraphIsLaidOutAsItsPlaneGraph(t *testing.T) {
	g := must(gen.Random(12, 1))
	p := planeOf(g)
	l := must(layout.Plane(p))
	if !slices.Equal(must(layout.Graph(g)).Positions(), l.Positions()) {
		t.Error("the layouts differ")
	}
	if a, b, c := l.Position(p.V1()), l.Position(p.V2()), l.Position(p.V3()); a.Y != b.Y || a.X >= b.X || c.Y <= a.Y {
		t.Errorf("v1, v2, v3 are at %v, %v, %v", a, b, c)
	}
}

func TestThePrismIsSymmetric(t *testing.T) {
	at := must(layout.Graph(gen.Prism())).Positions()
	for _, p := range at {
		if !slices.ContainsFunc(at, func(q layout.Point) bool { return math.Hypot(p.X+q.X, p.Y-q.Y) < 1e-9 }) {
			t.Errorf("%v has no mirror image in %v", p, at)
		}
	}
}

func TestBadPositionsAreNamed(t *testing.T) {
	square := must(gen.Cycle(4))
	points := func(xy ...float64) (all []layout.Point) {
		for pair := range slices.Chunk(xy, 2) {
			all = append(all, layout.Point{X: pair[0], Y: pair[1]})
		}
		return all
	}
	counterclockwise := must(must(layout.FromPositions(square, points(0, 0, 1, 0, 1, 1, 0, 1))).Plane())
	for want, positions := range map[string][]layout.Point{
		"3 positions for 4":     points(0, 0, 1, 0, 1, 1),
		"both at (1, 0)":        points(0, 0, 1, 0, 1, 0, 0, 1),
		"out of range":          points(0, 0, 1, 0, 1, math.NaN(), 0, 1),
		"cross":                 points(0, 0, 1, 1, 1, 0, 0, 1),
		"runs through vertex 2": points(0, 0, 2, 0, 1, 0, 0, 1),
		"another outer face":    points(0, 0, 0, 1, 1, 1, 1, 0),
	} {
		l, err := layout.FromPositions(square, positions)
		if err == nil {
			_, err = l.For(counterclockwise)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	p := planeOf(gen.Prism())
	if _, err := must(layout.Plane(must(p.Mirror().Plane()))).For(p); err == nil || !strings.Contains(err.Error(), "another clockwise order") {
		t.Errorf("a mirror image gave %v", err)
	}
}

func BenchmarkPlane10000(b *testing.B) {
	for _, family := range []string{"mixed", "tube", "cube"} {
		p := planeOf(must(gen.Family(family, 10_000, 1)))
		b.Run(family, func(b *testing.B) {
			for b.Loop() {
				must(layout.Plane(p))
			}
		})
	}
}

func ExampleLayout_Plane() {
	// A square with a diagonal, as the user would draw it.
	g, _ := graph.FromPairs([][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}})
	l, _ := layout.FromPositions(g, []layout.Point{{X: 0, Y: 0}, {X: 1, Y: 0}, {X: 1, Y: 1}, {X: 0, Y: 1}})
	p, _ := l.Plane()
	fmt.Println(p.Rotation(0), p.V1(), p.V2(), len(p.FaceVertices(p.OuterFace())))
	// Output: [1 3 2] 0 1 4
}
