package angular

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"lamanbook/lamanlib/internal/henneberg"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

// Trace is the paper's construction of an angular tree along a Henneberg sequence, step by step.
// Its stages are computed as they are asked for.
type Trace struct{ sequence *laman.Sequence }

// Stage is the state of a [Trace] after some steps. Its plane graph is that of [laman.Sequence.At]:
// the vertices are numbered in the order in which they came, and keep their labels.
type Stage struct {
	Index  int        // the number of steps taken; stage 0 is the outer triangle
	Step   laman.Step // the last of them, in the numbering of Plane; the zero value in stage 0
	Plane  *planar.Plane
	Before *Structure // the structure that the step leaves, before any flip
	Flip   *Cycle     // the alternating 4-cycle of Before that makes it a tree, or nil if it is one
	Tree   *Tree
}

// NewTrace returns the trace along a sequence, such as that of [laman.Henneberg].
func NewTrace(s *laman.Sequence) (*Trace, error) {
	if s == nil || s.Plane() == nil {
		return nil, errNilSequence
	}
	return &Trace{s}, nil
}

// Sequence returns the Henneberg sequence.
func (t *Trace) Sequence() *laman.Sequence { return t.sequence }

// Len returns the number of stages, which is one more than that of the steps.
func (t *Trace) Len() int { return t.sequence.Len() + 1 }

// Stage returns stage i, in O(n·i) time.
func (t *Trace) Stage(i int) (*Stage, error) {
	for stage := range t.stagesFrom(i) {
		return stage, nil
	}
	return nil, fmt.Errorf("there is no stage %d: the stages are 0 to %d", i, t.Len()-1)
}

// Stages yields all stages in order, each in linear time.
func (t *Trace) Stages() iter.Seq[*Stage] { return t.stagesFrom(0) }

func (t *Trace) stagesFrom(first int) iter.Seq[*Stage] {
	return func(yield func(*Stage) bool) {
		if first < 0 || first >= t.Len() {
			return
		}
		in, order := newInduction(undoAll(t.sequence)), t.sequence.Order()
		for i := range t.Len() {
			flipped := int32(henneberg.None)
			if i > 0 {
				flipped = in.step()
			}
			if i >= first && !yield(t.stage(in, order[:3+i], flipped)) {
				return
			}
			in.flip(flipped)
		}
	}
}

// stage passes each value through its public constructor. The paper's theorem says that none refuses.
func (t *Trace) stage(in *induction, order []int, flipped int32) *Stage {
	check := func(err error) {
		if err != nil {
			panic(fmt.Sprintf("angular: the paper's induction failed at %d vertices: %v", len(order), err))
		}
	}
	p, darts, err := in.Snapshot(order)
	check(err)
	stage := &Stage{Index: len(order) - 3, Plane: p}
	if stage.Index > 0 {
		step := t.sequence.Step(stage.Index - 1)
		for _, v := range []*int{&step.Vertex, &step.X, &step.Y, &step.Z} {
			*v = slices.Index(order, *v)
		}
		stage.Step = step
	}
	stage.Before, err = NewStructure(p, tabulate(len(darts), func(d int) bool { return in.inT[darts[d]] }))
	check(err)
	after := stage.Before
	if d := slices.Index(darts, flipped); d >= 0 {
		stage.Flip, err = after.Cycle([]int{p.Graph().Tail(d), p.Graph().Head(d)}, []int{p.Face(d), p.Face(d ^ 1)})
		check(err)
		after, err = after.Flip(stage.Flip)
		check(err)
	}
	stage.Tree, err = after.Tree()
	check(err)
	return stage
}

// String describes the step, and the flip if there is one.
func (s *Stage) String() string {
	g := s.Plane.Graph()
	if s.Index == 0 {
		return fmt.Sprintf("the outer triangle %s, %s, %s", g.Label(0), g.Label(1), g.Label(2))
	}
	text := s.Step.Describe(g)
	if s.Flip != nil {
		angles := s.Flip.angles
		text += fmt.Sprintf("; T has a cycle, so flip around %s–%s", g.Label(g.Tail(angles[0])), g.Label(g.Tail(angles[2])))
	}
	return text
}

// String lists the first stages.
func (t *Trace) String() string {
	const shown = 20
	lines := []string{fmt.Sprintf("construction of an angular tree in %d stages", t.Len())}
	for stage := range t.Stages() {
		if stage.Index == shown {
			lines = append(lines, "…")
			break
		}
		lines = append(lines, stage.String())
	}
	return strings.Join(lines, "\n  ")
}
