package angular

import (
	"fmt"

	"lamanbook/lamanlib/planar"
)

// AngleLabeling labels each angle 1, 2, 3 or 4. Clockwise, a vertex has one 3, any 2s, one 4 and
// any 1s; v1 has only 1s and v2 only 2s. A face has one 1, any 3s, one 2 and any 4s.
type AngleLabeling struct{ s *Structure }

// AngleLabeling returns the labeling whose 3s and 4s are the angles of T.
func (s *Structure) AngleLabeling() *AngleLabeling { return &AngleLabeling{s} }

// The labels of each rule, in their cyclic order: one, any number, one, any number.
var (
	aroundVertex = [4]int{3, 2, 4, 1}
	aroundFace   = [4]int{1, 3, 2, 4}
)

// NewAngleLabeling returns the labeling that gives angle d the label labels[d].
func NewAngleLabeling(p *planar.Plane, labels []int) (*AngleLabeling, error) {
	if err := checkPerAngle(p, len(labels)); err != nil {
		return nil, err
	}
	s, err := fromLabels(p, labels, "an angle labeling")
	if err != nil {
		return nil, err
	}
	return s.AngleLabeling(), nil
}

func fromLabels(p *planar.Plane, labels []int, structure string) (*Structure, error) {
	g := p.Graph()
	for v := range g.N() {
		if cause := checkVertexLabels(p, v, labels); cause != "" {
			return nil, VertexError(p, "vertex rule of "+structure, v, cause)
		}
	}
	for f := range p.NumFaces() {
		if cause := checkCycle(cyclicLabels(labels, p.FaceDart(f), p.FaceNext), aroundFace); cause != "" {
			return nil, FaceError(p, "face rule of "+structure, f, cause)
		}
	}
	return &Structure{p, tabulate(len(labels), func(d int) uint8 { return uint8(labels[d]) })}, nil
}

func checkVertexLabels(p *planar.Plane, v int, labels []int) (cause string) {
	around := cyclicLabels(labels, p.Graph().Dart(v, 0), p.Next)
	if !p.IsSpecial(v) {
		return checkCycle(around, aroundVertex)
	}
	want := 1
	if v == p.V2() {
		want = 2
	}
	for _, label := range around {
		if label != want {
			return fmt.Sprintf("it is v%d, so all its angles must have the label %d, and one has %d", want, want, label)
		}
	}
	return ""
}

func cyclicLabels(labels []int, start int, next func(int) int) []int {
	around := []int{labels[start]}
	for d := next(start); d != start; d = next(d) {
		around = append(around, labels[d])
	}
	return around
}

// checkCycle says why the cyclic sequence is not one pattern[0], any pattern[1], one pattern[2] and any pattern[3].
func checkCycle(around []int, pattern [4]int) (cause string) {
	start := 0
	for start < len(around) && around[start] != pattern[0] {
		start++
	}
	read := 0
	next := func() int { return around[(start+read)%len(around)] }
	complete := true
	for i := 0; i < 4; i += 2 {
		complete = complete && read < len(around) && next() == pattern[i]
		read++
		for read < len(around) && next() == pattern[i+1] {
			read++
		}
	}
	if complete && read == len(around) {
		return ""
	}
	const shown = 16
	found := fmt.Sprint(around[:min(shown, len(around))])
	if len(around) > shown {
		found += "…"
	}
	return fmt.Sprintf("its labels are %s, not one %d, any %ds, one %d and any %ds", found, pattern[0], pattern[1], pattern[2], pattern[3])
}

// Plane returns the plane graph.
func (a *AngleLabeling) Plane() *planar.Plane { return a.s.p }

// Structure returns the angular structure of the angles labelled 3 and 4.
func (a *AngleLabeling) Structure() *Structure { return a.s }

// Label returns the label of angle d.
func (a *AngleLabeling) Label(d int) int { return int(a.s.angles[d]) }

// Labels returns Label for every angle, as [NewAngleLabeling] takes it.
func (a *AngleLabeling) Labels() []int { return tabulate(len(a.s.angles), a.Label) }

// Validate checks the vertex rule and the face rule.
func (a *AngleLabeling) Validate() error {
	_, err := NewAngleLabeling(a.s.p, a.Labels())
	return err
}

// String lists the labels clockwise around each vertex, from its 3 on.
func (a *AngleLabeling) String() string {
	const shown = 20
	return describeVertices(a.s.p, "angle labeling, clockwise around each vertex", func(v int) string {
		text, start := "3", a.s.angleAt(v, 3)
		for d := a.s.p.Next(start); d != start; d = a.s.p.Next(d) {
			if len(text) > 2*shown {
				return text + " …"
			}
			text += fmt.Sprint(" ", a.Label(d))
		}
		return text
	})
}
