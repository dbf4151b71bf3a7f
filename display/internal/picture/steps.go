package picture

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"lamanbook/display/internal/scene"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

// Steps stands for the construction of a value's angular tree along a Henneberg sequence.
type Steps struct{ Of any }

// maxInlineSteps is the number of steps that a notebook shows.
const maxInlineSteps = 47

// Frame is one picture of several, with a short name for its button.
type Frame struct {
	*scene.Scene
	Name string
}

// Frames returns a finished picture for each step of a value that has steps, or for each part of a Group.
// The note says what was left out.
func Frames(spec Spec, medium Medium) (frames []Frame, note string, err error) {
	p, err := newPainter(spec, medium)
	if err != nil {
		return nil, "", err
	}
	var panels []*panel
	if g, ok := spec.Value.(Group); ok {
		panels, note, err = p.parts(g)
	} else {
		panels, note, err = p.steps(spec.Value)
	}
	for i, frame := range panels {
		finished := p.finish(frame, "")
		finished.Title = scene.Spell(strings.ReplaceAll(frame.caption, "\n", " "), "svg")
		frames = append(frames, Frame{finished, cmp.Or(frame.name, strconv.Itoa(i))})
	}
	return frames, note, err
}

// HasSteps reports whether a value is shown one step at a time.
func HasSteps(value any) bool {
	switch value.(type) {
	case Steps, *laman.Sequence, *angular.Trace:
		return !IsNil(value)
	}
	return false
}

// allSteps sets the steps in a grid.
func (p *painter) allSteps(value any) (*panel, error) {
	panels, note, err := p.steps(value)
	if err != nil {
		return nil, err
	}
	return p.arrange(panels, p.Columns).noting(note), nil
}

// steps draws a Henneberg sequence, or a trace with its trees. Each step has its own layout inside the same triangle,
// since an edge that is split later has no straight place in the last one.
func (p *painter) steps(value any) (panels []*panel, note string, err error) {
	if steps, ok := value.(Steps); ok {
		if value, err = traceOf(steps.Of); err != nil {
			return nil, "", err
		}
	}
	trace, withTrees := value.(*angular.Trace)
	sequence, _ := value.(*laman.Sequence)
	if withTrees {
		sequence = trace.Sequence()
	}
	last := sequence.Len()
	if p.Inline && last > maxInlineSteps {
		last, note = maxInlineSteps, fmt.Sprintf("The first %d steps of %d. %s draws them all.", maxInlineSteps, last, SaveAdvice)
	}
	step := &painter{Spec: Spec{NoLabels: p.NoLabels}, page: p.page, identity: sequence.Order()}
	var diagrams []*diagram
	var names []string
	for i := range last + 1 {
		var frames []*diagram
		if withTrees {
			frames, err = step.traceStep(trace, i)
		} else {
			frames, err = step.sequenceStep(sequence, i)
		}
		if err != nil {
			return nil, "", err
		}
		diagrams = append(diagrams, frames...)
		names = append(names, []string{strconv.Itoa(i), "flip"}[:len(frames)]...)
	}
	panels = paint(diagrams...)
	for i, name := range names {
		panels[i].name = name
	}
	return panels, note, nil
}

func traceOf(value any) (any, error) {
	switch v := value.(type) {
	case *angular.Trace:
		if v != nil {
			return v, nil
		}
	case *laman.Sequence:
		return angular.NewTrace(v)
	case *planar.Plane:
		sequence, err := laman.Henneberg(v)
		if err != nil {
			return nil, err
		}
		return angular.NewTrace(sequence)
	}
	c, err := construction(value)
	if err != nil {
		return nil, err
	}
	return traceOf(c.Plane())
}

func (p *painter) sequenceStep(s *laman.Sequence, i int) ([]*diagram, error) {
	plane, err := s.At(i)
	if err != nil {
		return nil, err
	}
	d, err := p.newPlane(plane)
	if err != nil {
		return nil, err
	}
	d.title = "The outer triangle."
	if i > 0 {
		d.title = fmt.Sprintf("Step %d. %s.", i, s.Describe(i-1))
		d.markNewest(stroke(p.alert, 2.6))
	}
	return []*diagram{d.diagram}, nil
}

func (p *painter) traceStep(t *angular.Trace, i int) ([]*diagram, error) {
	stage, err := t.Stage(i)
	if err != nil {
		return nil, err
	}
	return p.stage(stage)
}

// stage draws the tree after a step and, if that took a flip, the structure before it too.
func (p *painter) stage(s *angular.Stage) ([]*diagram, error) {
	var flip []int
	if s.Flip != nil {
		flip = s.Flip.Angles()
	}
	after, err := p.markedStructure(s.Tree.Structure, flip, "alternating cycle")
	if err != nil {
		return nil, err
	}
	after.title = "The outer triangle."
	if s.Index == 0 {
		return []*diagram{after}, nil
	}
	after.title = fmt.Sprintf("Step %d. %s.", s.Index, s.Step.Describe(s.Plane.Graph()))
	after.markNewest(stroke(p.alert, 1.8))
	if s.Flip == nil {
		return []*diagram{after}, nil
	}
	before, err := p.markedStructure(s.Before, flip, "alternating cycle")
	if err != nil {
		return nil, err
	}
	before.markNewest(stroke(p.alert, 1.8))
	before.title, after.title = after.title+"\nT is no tree.", fmt.Sprintf("Step %d, after the flip.\nT is a tree again.", s.Index)
	return []*diagram{before, after}, nil
}

// markNewest picks out the last vertex and its edges.
func (d *diagram) markNewest(style scene.Style) {
	v := d.g.N() - 1
	d.nodes[v].style.Width = 2.4
	for i := range d.g.Degree(v) {
		d.links[d.g.Dart(v, i)/2].style = style
	}
	d.keys = append(d.keys, d.lineKey("new edge", style))
}
