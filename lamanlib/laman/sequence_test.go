package laman_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

func sameEmbedding(a, b *planar.Embedding) bool {
	return slices.EqualFunc(a.Rotations(), b.Rotations(), slices.Equal)
}

// checkReplay takes each step by hand, on the graph and on the embedding, and compares with At.
func checkReplay(t *testing.T, s *laman.Sequence) {
	t.Helper()
	order := s.Order()
	before := testgraphs.Must(s.At(0))
	for i, step := range s.Steps() {
		x, y, z := slices.Index(order, step.X), slices.Index(order, step.Y), slices.Index(order, step.Z)
		g, after := before.Graph(), testgraphs.Must(s.At(i+1))
		var e *planar.Embedding
		if step.H2 {
			e = testgraphs.Must(laman.EmbeddedH2(before.Embedding, before.Face(g.FindDart(x, y)), x, y, z))
			g = gen.Must(laman.H2(g, x, y, z))
		} else {
			e = testgraphs.Must(laman.EmbeddedH1(before.Embedding, before.Face(g.FindDart(x, z)), x, y))
			g = gen.Must(laman.H1(g, x, y))
		}
		if !g.Equal(after.Graph()) || !sameEmbedding(e, after.Embedding) || after.Graph().Label(i+3) != s.Graph().Label(step.Vertex) {
			t.Fatalf("%v: step %d does not lead to the next graph", s, i)
		}
		if after.V1() != 0 || after.V2() != 1 || after.V3() != 2 || after.CheckOuterTriangle() != nil {
			t.Fatalf("%v: step %d loses the outer triangle", s, i)
		}
		before = after
	}
}

func TestHennebergBuildsThePlaneGraph(t *testing.T) {
	var planes []*planar.Plane
	for _, g := range testgraphs.Read(t, "planar-laman-[3-8]") {
		planes = slices.AppendSeq(planes, testgraphs.Must(planar.Embed(g)).OuterTriangles())
	}
	for seed := range 100 {
		planes = append(planes, testgraphs.Must(gen.RandomPlane(3+seed, seed)))
	}
	for _, p := range planes {
		s := testgraphs.Must(laman.Henneberg(p))
		if err := s.Validate(); err != nil || s.Plane() != p || s.Len() != p.Graph().N()-3 {
			t.Fatalf("%v: %v", s, err)
		}
		checkReplay(t, s)
	}
	for _, family := range gen.Families() {
		p := testgraphs.Must(testgraphs.Must(planar.Embed(gen.Must(gen.Family(family.Name, 2000, 1)))).Plane())
		if err := testgraphs.Must(laman.Henneberg(p)).Validate(); err != nil {
			t.Errorf("%s: %v", family.Name, err)
		}
	}
}

// A step by hand must be accepted just when an inner face holds what it names.
func TestSequenceByHand(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		s := laman.Start()
		for s.Len() < 12 {
			p, n := s.Plane(), s.Len()+3
			x, y, z := rng.IntN(n), rng.IntN(n), rng.IntN(n)
			longer, err := s.H1(x, y)
			legal := false
			for f := range p.NumFaces() {
				legal = legal || x != y && f != p.OuterFace() && p.Angle(x, f) >= 0 && p.Angle(y, f) >= 0
			}
			if rng.IntN(8) > 0 {
				longer, err = s.H2(x, y, z)
				d := p.Graph().FindDart(x, y)
				legal = d >= 0 && max(x, y) > 2 && z != x && z != y && max(p.Angle(z, p.Face(d)), p.Angle(z, p.Face(d^1))) >= 0
			}
			if legal != (err == nil) {
				t.Fatalf("%v\nwith %d, %d, %d: legal is %v, but got %v", s, x, y, z, legal, err)
			}
			if legal {
				s = longer
			}
		}
		if err := s.Validate(); err != nil || !laman.Is(s.Graph()) {
			t.Fatalf("%v: %v", s, err)
		}
		checkReplay(t, s)
	}
}

func TestStepsKeepLabels(t *testing.T) {
	e := testgraphs.Must(planar.Embed(gen.Must(gen.Triangle().WithLabels("a", "3", "c"))))
	s := testgraphs.Must(testgraphs.Must(laman.Henneberg(testgraphs.Must(e.Plane()))).H1(0, 1))
	for _, g := range []*graph.Graph{s.Graph(), testgraphs.Must(laman.EmbeddedH2(e, laman.AnyFace, 0, 1, 2)).Graph()} {
		if got := g.Labels(); !slices.Equal(got, []string{"a", "3", "c", "4"}) {
			t.Errorf("labels %q", got)
		}
	}
}

func second[T any](_ T, err error) error { return err }

func TestIllegalSteps(t *testing.T) {
	prism, start := gen.Prism(), laman.Start()
	e := testgraphs.Must(planar.Embed(prism))
	diamond := testgraphs.Must(start.H1(0, 1))
	book := testgraphs.Must(diamond.Then(laman.Step{Vertex: 4, X: 0, Y: 1, Z: 3}))
	octahedron := testgraphs.Must(planar.Embed(gen.Octahedron()))
	for want, err := range map[string]error{
		"three different vertices": second(laman.NewSequence(0, 1, 1)),
		"not there yet":            second(laman.NewSequence(0, 1, 2, laman.Step{Vertex: 2, X: 0, Y: 1, Z: -1})),
		"no vertex 4 yet":          second(start.Then(laman.Step{Vertex: 3, X: 4, Y: 1, Z: -1}, laman.Step{Vertex: 4, X: 0, Y: 1, Z: -1})),
		"is no inner face":         second(start.Then(laman.Step{Vertex: 3, X: 0, Y: 2, Z: 1})),
		"to name a face":           second(start.Then(laman.Step{Vertex: 3, X: 0, Y: 2})),
		"outer triangle, which":    second(start.H2(0, 1, 2)),
		"cannot stop after 1":      second(start.At(1)),
		"neighbours that differ":   second(laman.H2(prism, 0, 1, 0)),
		"no edge 0–4":              second(laman.H2(prism, 0, 4, 1)),
		"no vertex 6":              second(laman.H1(prism, 0, 6)),
		"graph is nil":             second(laman.H1(nil, 0, 1)),
		"no face 5":                second(laman.EmbeddedH1(e, 5, 0, 1)),
		"no face holds both 0":     second(laman.EmbeddedH1(octahedron, laman.AnyFace, 0, 3)),
		"both the edge 0–1 and 5":  second(laman.EmbeddedH2(e, laman.AnyFace, 0, 1, 5)),
		"is no triangle":           second(laman.Henneberg(testgraphs.Must(e.WithSpecialEdge(0, 3)))),
		"build another graph":      second(laman.SequenceOf(diamond.Plane(), laman.Step{Vertex: 3, X: 1, Y: 2, Z: -1})),
		"another rotation":         second(laman.SequenceOf(book.Plane(), diamond.Step(0), laman.Step{Vertex: 4, X: 0, Y: 1, Z: 2})),
		"plane graph is nil":       second(laman.Henneberg(nil)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
