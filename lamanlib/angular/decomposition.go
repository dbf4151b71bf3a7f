package angular

import (
	"fmt"

	"lamanbook/lamanlib/planar"
)

// TwoOrientation orients the angular graph so that two edges leave each node but v1 and v2.
type TwoOrientation struct{ s *Structure }

// TwoOrientation returns the orientation in which the angles of T point from vertex to face.
func (s *Structure) TwoOrientation() *TwoOrientation { return &TwoOrientation{s} }

// NewTwoOrientation returns the orientation in which angle d points to its face where toFace[d] is true.
func NewTwoOrientation(p *planar.Plane, toFace []bool) (*TwoOrientation, error) {
	if err := checkPerAngle(p, len(toFace)); err != nil {
		return nil, err
	}
	if err := checkCounts(p, toFace, "a 2-orientation", "outgoing edges", "outgoing edges"); err != nil {
		return nil, err
	}
	return fromAngles(p, toFace).TwoOrientation(), nil
}

// Plane returns the plane graph.
func (o *TwoOrientation) Plane() *planar.Plane { return o.s.p }

// Structure returns the angular structure of the angles that point to their face.
func (o *TwoOrientation) Structure() *Structure { return o.s }

// ToFace reports whether angle d points from its vertex to its face.
func (o *TwoOrientation) ToFace(d int) bool { return o.s.Has(d) }

// Validate checks the number of edges that leave each node.
func (o *TwoOrientation) Validate() error {
	_, err := NewTwoOrientation(o.s.p, o.s.InT())
	return err
}

// String lists the faces that each vertex points to.
func (o *TwoOrientation) String() string {
	return describeVertices(o.s.p, "2-orientation", func(v int) string {
		return fmt.Sprint("→ f", o.s.p.Face(o.s.angleAt(v, 3)), ", → f", o.s.p.Face(o.s.angleAt(v, 4)))
	})
}

// Decomposition is a separating decomposition: a 2-orientation in red and blue in which each node
// has an outgoing red edge, any incoming red ones, an outgoing blue edge and any incoming blue
// ones, clockwise around a vertex and counterclockwise around a face.
type Decomposition struct{ s *Structure }

// Decomposition returns the separating decomposition. By the angle labeling, label 1 is blue and
// points to the vertex, 2 is red and points to the vertex, 3 is red and 4 blue, pointing to the face.
func (s *Structure) Decomposition() *Decomposition { return &Decomposition{s} }

// NewDecomposition returns the separating decomposition with a direction and a colour for each angle.
// Its errors speak of the labels that [Structure.Decomposition] explains.
func NewDecomposition(p *planar.Plane, toFace []bool, colors []Color) (*Decomposition, error) {
	if err := checkPerAngle(p, len(toFace)); err != nil {
		return nil, err
	}
	if err := checkLength(len(colors), len(toFace), "angles"); err != nil {
		return nil, err
	}
	labels := make([]int, len(colors))
	for d, color := range colors {
		switch {
		case color != Red && color != Blue:
			return nil, VertexError(p, "rule of a separating decomposition", p.Graph().Tail(d), fmt.Sprintf("angle %d is neither red nor blue", d))
		case toFace[d]:
			labels[d] = 2 + int(color)
		default:
			labels[d] = 3 - int(color)
		}
	}
	s, err := fromLabels(p, labels, "a separating decomposition")
	if err != nil {
		return nil, err
	}
	return s.Decomposition(), nil
}

// Plane returns the plane graph.
func (c *Decomposition) Plane() *planar.Plane { return c.s.p }

// Structure returns the angular structure of the angles that point to their face.
func (c *Decomposition) Structure() *Structure { return c.s }

// ToFace reports whether angle d points from its vertex to its face.
func (c *Decomposition) ToFace(d int) bool { return c.s.Has(d) }

// Color returns the colour of angle d.
func (c *Decomposition) Color(d int) Color {
	if label := c.s.angles[d]; label == 2 || label == 3 {
		return Red
	}
	return Blue
}

// Colors returns Color for every angle, as [NewDecomposition] takes it.
func (c *Decomposition) Colors() []Color { return tabulate(len(c.s.angles), c.Color) }

// Validate checks the order of the edges around each node.
func (c *Decomposition) Validate() error {
	_, err := NewDecomposition(c.s.p, c.s.InT(), c.Colors())
	return err
}

// String lists the faces that each vertex points to, with the colours.
func (c *Decomposition) String() string {
	return describeVertices(c.s.p, "separating decomposition", func(v int) string {
		return fmt.Sprint("red → f", c.s.p.Face(c.s.angleAt(v, 3)), ", blue → f", c.s.p.Face(c.s.angleAt(v, 4)))
	})
}
