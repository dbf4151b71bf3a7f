package laman

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/henneberg"
	"lamanbook/lamanlib/planar"
)

// Step is a planar Henneberg step, which puts the new Vertex into an inner face.
//
// An H1 step joins it to X and Y. Z is the neighbour of X that names the face: the one on the right of X→Z.
// An H2 step removes the edge X–Y and joins it to X, Y and Z. The face is on the right of X→Y.
//
// [NewSequence] is more lenient. For H1 it takes Z = -1 to mean any inner face that holds X and Y,
// and for H2 it swaps X and Y if Z is only on the left.
type Step struct {
	H2      bool
	Vertex  int
	X, Y, Z int
}

// String describes the step by the numbers of its vertices.
func (s Step) String() string { return s.describe(func(v int) string { return fmt.Sprint(v) }) }

// Describe is String with the labels that the vertices have in g.
func (s Step) Describe(g *graph.Graph) string { return s.describe(g.Label) }

func (s Step) describe(name func(int) string) string {
	if s.H2 {
		return fmt.Sprintf("H2: %s splits %s–%s and joins %s", name(s.Vertex), name(s.X), name(s.Y), name(s.Z))
	}
	return fmt.Sprintf("H1: %s joins %s and %s", name(s.Vertex), name(s.X), name(s.Y))
}

// Sequence is a planar Henneberg construction: the steps that build a plane Laman graph inside its outer triangle.
// It is immutable.
type Sequence struct {
	p     *planar.Plane
	steps []Step
}

var errNilPlane = errors.New("the plane graph is nil")

// Henneberg returns a sequence that builds p, whose outer face must be a triangle.
// If p is not Laman, the error is a [*DenseError] or a [*ShortfallError].
func Henneberg(p *planar.Plane) (*Sequence, error) { return HennebergContext(context.Background(), p) }

// HennebergContext is [Henneberg] that gives up with the context's error.
func HennebergContext(ctx context.Context, p *planar.Plane) (*Sequence, error) {
	if p == nil || p.Embedding == nil {
		return nil, errNilPlane
	}
	g := p.Graph()
	if err := checkEdgeCount(g); err != nil {
		return nil, err
	}
	if err := p.CheckOuterTriangle(); err != nil {
		if notLaman := CheckContext(ctx, g); notLaman != nil {
			return nil, notLaman
		}
		return nil, err
	}
	m := henneberg.FromPlane(p)
	if err := reduce(ctx, g, m); err != nil {
		return nil, err
	}
	s := &Sequence{p, make([]Step, 0, len(m.Removed))}
	head := func(d int32) int { return int(m.Vertex[m.Darts[d].Head]) }
	for len(m.Removed) > 0 {
		r := m.Restore()
		step := Step{H2: r.Z != henneberg.None, Vertex: int(m.Vertex[m.Added(r)]), X: head(r.X), Y: head(r.Y)}
		if step.H2 {
			step.Z = head(r.Z)
		} else {
			step.Z = head(m.Darts[m.Darts[r.X].Twin].Prev)
		}
		s.steps = append(s.steps, step)
	}
	return s, nil
}

// NewSequence returns the sequence that starts from the outer triangle v1, v2, v3 and takes the steps.
// Together they must bring in each of the vertices 0 to n-1 once.
func NewSequence(v1, v2, v3 int, steps ...Step) (*Sequence, error) {
	n := 3 + len(steps)
	b, err := newBuilder(n, v1, v2, v3)
	if err != nil {
		return nil, err
	}
	s := &Sequence{steps: make([]Step, len(steps))}
	for i, step := range steps {
		if s.steps[i], err = b.take(step); err != nil {
			return nil, fmt.Errorf("step %d (%v): %w", i, step, err)
		}
	}
	e, err := b.embedding(nil)
	if err != nil {
		return nil, err
	}
	if s.p, err = e.WithSpecialEdge(v1, v2); err != nil {
		return nil, err
	}
	return s, nil
}

// SequenceOf returns the steps as a sequence for p, which keeps its labels and edge numbers.
// It is an error unless they build just that plane graph from its outer triangle.
func SequenceOf(p *planar.Plane, steps ...Step) (*Sequence, error) {
	if p == nil || p.Embedding == nil {
		return nil, errNilPlane
	}
	built, err := NewSequence(p.V1(), p.V2(), p.V3(), steps...)
	if err != nil {
		return nil, err
	}
	if !built.Graph().Equal(p.Graph()) {
		return nil, errors.New("the steps build another graph")
	}
	for v := range p.Graph().N() {
		if !slices.Equal(built.p.Rotation(v), p.Rotation(v)) {
			return nil, fmt.Errorf("the steps build another rotation at vertex %s", p.Graph().Label(v))
		}
	}
	return &Sequence{p, built.steps}, nil
}

// Start returns the sequence without steps, on the outer triangle 0, 1, 2.
func Start() *Sequence {
	s, _ := NewSequence(0, 1, 2)
	return s
}

// H1 returns the sequence with one more step: a new vertex, joined to x and y in an inner face that holds both.
// To choose among several such faces, use [Sequence.Then].
func (s *Sequence) H1(x, y int) (*Sequence, error) {
	return s.Then(Step{Vertex: s.Len() + 3, X: x, Y: y, Z: -1})
}

// H2 returns the sequence with one more step: a new vertex that splits the inner edge x–y and is joined to z.
// If z lies on both faces of the edge, the one on the right of x→y is split.
func (s *Sequence) H2(x, y, z int) (*Sequence, error) {
	return s.Then(Step{H2: true, Vertex: s.Len() + 3, X: x, Y: y, Z: z})
}

// Then returns the sequence with more steps. The old vertices keep their labels.
func (s *Sequence) Then(steps ...Step) (*Sequence, error) {
	longer, err := NewSequence(s.p.V1(), s.p.V2(), s.p.V3(), slices.Concat(s.steps, steps)...)
	if err != nil || !s.Graph().HasLabels() {
		return longer, err
	}
	g, err := withLabelsOf(longer.Graph(), s.Graph())
	if err != nil {
		return nil, err
	}
	e, err := planar.FromRotation(g, longer.p.Rotations())
	if err != nil {
		return nil, err
	}
	longer.p, err = e.WithSpecialEdge(s.p.V1(), s.p.V2())
	return longer, err
}

// Len returns the number of steps, which is n-3.
func (s *Sequence) Len() int { return len(s.steps) }

// Step returns step i, for 0 ≤ i < Len. It leads from At(i) to At(i+1), and numbers vertices as Graph does.
func (s *Sequence) Step(i int) Step { return s.steps[i] }

// Steps returns all steps, in a new slice.
func (s *Sequence) Steps() []Step { return slices.Clone(s.steps) }

// Describe returns step i in words, with the graph's labels.
func (s *Sequence) Describe(i int) string { return s.steps[i].Describe(s.Graph()) }

// Order returns the vertices as they come: v1, v2, v3, and then one for each step.
func (s *Sequence) Order() []int {
	order := append(make([]int, 0, 3+s.Len()), s.p.V1(), s.p.V2(), s.p.V3())
	for _, step := range s.steps {
		order = append(order, step.Vertex)
	}
	return order
}

// Plane returns the plane graph that the sequence builds.
func (s *Sequence) Plane() *planar.Plane { return s.p }

// Graph returns the graph that the sequence builds.
func (s *Sequence) Graph() *graph.Graph { return s.p.Graph() }

// At returns the plane graph after the first count steps, in linear time. Its vertex j is vertex Order()[j] of the
// finished graph, and has that vertex's label.
func (s *Sequence) At(count int) (*planar.Plane, error) {
	if count < 0 || count > s.Len() {
		return nil, fmt.Errorf("the sequence has %d steps, so it cannot stop after %d", s.Len(), count)
	}
	m := henneberg.FromPlane(s.p)
	for _, step := range slices.Backward(s.steps[count:]) {
		m.Undo(step.H2, step.Vertex, step.Z)
	}
	p, _, err := m.Snapshot(s.Order()[:3+count])
	return p, err
}

// Validate takes the steps from the triangle on, and returns nil if they are legal and end in the plane graph.
func (s *Sequence) Validate() error {
	if s == nil || s.p == nil {
		return errors.New("the sequence is nil")
	}
	_, err := SequenceOf(s.p, s.steps...)
	return err
}

// String lists the first steps.
func (s *Sequence) String() string {
	const shown = 20
	g := s.Graph()
	var text strings.Builder
	fmt.Fprintf(&text, "Henneberg sequence for %d vertices, from the triangle %s, %s, %s", g.N(), g.Label(s.p.V1()), g.Label(s.p.V2()), g.Label(s.p.V3()))
	for i := range min(shown, s.Len()) {
		text.WriteString("\n  " + s.Describe(i))
	}
	if s.Len() > shown {
		text.WriteString("\n  …")
	}
	return text.String()
}
