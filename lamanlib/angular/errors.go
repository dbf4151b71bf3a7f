package angular

import (
	"errors"
	"fmt"
	"strings"

	"lamanbook/lamanlib/planar"
)

// RuleError says which rule of the paper is broken, and where.
type RuleError struct {
	Plane  *planar.Plane
	Rule   string // such as "face rule of an angle labeling"
	Vertex int    // the place; each is -1 where it does not apply
	Face   int
	Edge   int
	Cause  string
}

// VertexError returns the error for a rule that is broken at vertex v.
func VertexError(p *planar.Plane, rule string, v int, cause string) *RuleError {
	return &RuleError{Plane: p, Rule: rule, Vertex: v, Face: -1, Edge: -1, Cause: cause}
}

// FaceError returns the error for a rule that is broken at face f.
func FaceError(p *planar.Plane, rule string, f int, cause string) *RuleError {
	return &RuleError{Plane: p, Rule: rule, Vertex: -1, Face: f, Edge: -1, Cause: cause}
}

// EdgeError returns the error for a rule that is broken at edge e.
func EdgeError(p *planar.Plane, rule string, e int, cause string) *RuleError {
	return &RuleError{Plane: p, Rule: rule, Vertex: -1, Face: -1, Edge: e, Cause: cause}
}

func (e *RuleError) Error() string {
	var place string
	switch {
	case e.Vertex >= 0:
		place = " at vertex " + e.Plane.Graph().Label(e.Vertex)
	case e.Edge >= 0:
		place = " at edge " + e.Plane.Graph().EdgeLabel(e.Edge)
	case e.Face >= 0:
		place = " at " + faceName(e.Plane, e.Face)
	}
	return fmt.Sprintf("the %s is broken%s: %s", e.Rule, place, e.Cause)
}

// NotTreeError says that an angular structure is no tree.
type NotTreeError struct {
	Structure *Structure
	Cycle     []int // the angles along a cycle of T; nil if T is a forest of several trees
}

func (e *NotTreeError) Error() string {
	if e.Cycle == nil {
		return "the angular structure is no tree: it has no cycle, but is not connected"
	}
	var vertices []int
	for i := 0; i < len(e.Cycle); i += 2 {
		vertices = append(vertices, e.Structure.p.Graph().Tail(e.Cycle[i]))
	}
	return "the angular structure is no tree: it has a cycle through the vertices " + vertexList(e.Structure.p, vertices)
}

func faceName(p *planar.Plane, f int) string {
	return fmt.Sprintf("face %d (%s)", f, vertexList(p, p.FaceVertices(f)))
}

func vertexList(p *planar.Plane, vertices []int) string {
	const shown = 10
	var labels []string
	for _, v := range vertices[:min(shown, len(vertices))] {
		labels = append(labels, p.Graph().Label(v))
	}
	if len(vertices) > shown {
		labels = append(labels, "…")
	}
	return strings.Join(labels, ", ")
}

// checkBiconnected uses that a plane graph is 2-connected when it is connected and no face meets a vertex twice.
func checkBiconnected(p *planar.Plane) error {
	if p == nil || p.Embedding == nil {
		return errors.New("the plane graph is nil")
	}
	const rule = "requirement of a 2-connected graph"
	g := p.Graph()
	if g.N() < 3 {
		return VertexError(p, rule, -1, "the graph has fewer than three vertices")
	}
	lastVertex := make([]int32, p.NumFaces())
	for v := range g.N() {
		if g.Degree(v) == 0 {
			return VertexError(p, rule, v, "it has no edge")
		}
		for i := range g.Degree(v) {
			f := p.Face(g.Dart(v, i))
			if int(lastVertex[f]) == v+1 {
				return VertexError(p, rule, v, "it is a cut vertex")
			}
			lastVertex[f] = int32(v + 1)
		}
	}
	if g.N()-g.M()+p.NumFaces() != 2 {
		return VertexError(p, rule, -1, "the graph is not connected")
	}
	return nil
}

// checkPerAngle checks p, and that a slice of the given length has an entry for each of its angles.
func checkPerAngle(p *planar.Plane, length int) error {
	if err := checkBiconnected(p); err != nil {
		return err
	}
	return checkLength(length, 2*p.Graph().M(), "angles")
}

func checkLength(got, want int, things string) error {
	if got != want {
		return fmt.Errorf("%d entries were given for %d %s", got, want, things)
	}
	return nil
}

// tabulate returns value(0) to value(n-1).
func tabulate[T any](n int, value func(int) T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = value(i)
	}
	return values
}
