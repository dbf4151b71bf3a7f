package angular

import (
	"fmt"
	"slices"

	"lamanbook/lamanlib/planar"
)

// Structure is an angular structure: a set T of angles that holds two at each vertex, none at
// v1 and v2, and all but two of each face.
//
// It is stored as the equivalent bipolar orientation from v1 to v2, in which T is the set of
// angles between an incoming and an outgoing edge.
type Structure struct {
	p      *planar.Plane
	angles []uint8 // by angle: its label
}

// NewStructure returns the angular structure that holds angle d where inT[d] is true.
func NewStructure(p *planar.Plane, inT []bool) (*Structure, error) {
	if err := checkPerAngle(p, len(inT)); err != nil {
		return nil, err
	}
	if err := checkCounts(p, inT, "an angular structure", "angles in T", "angles outside T"); err != nil {
		return nil, err
	}
	return fromAngles(p, inT), nil
}

// FromOrientation returns the angular structure of a bipolar orientation: an acyclic one whose only
// source is v1 and whose only sink is v2. Edge e points from U to V where forward[e] is true.
func FromOrientation(p *planar.Plane, forward []bool) (*Structure, error) {
	if err := checkBiconnected(p); err != nil {
		return nil, err
	}
	if err := checkLength(len(forward), p.Graph().M(), "edges"); err != nil {
		return nil, err
	}
	s := fromForward(p, forward)
	if !s.Outgoing(p.SpecialDart()) {
		return nil, EdgeError(p, "rule of a bipolar orientation", p.SpecialDart()/2, "the special edge must point from v1 to v2")
	}
	if err := checkCounts(p, s.InT(), "a bipolar orientation", "changes between incoming and outgoing edges", "sources and sinks"); err != nil {
		return nil, err
	}
	return s, nil
}

// checkCounts checks the vertex rule and the face rule, in the words of the caller's structure.
func checkCounts(p *planar.Plane, inT []bool, structure, atVertex, atFace string) error {
	g := p.Graph()
	inside, outside := make([]int32, g.N()), make([]int32, p.NumFaces())
	for d, in := range inT {
		if in {
			inside[g.Tail(d)]++
		} else {
			outside[p.Face(d)]++
		}
	}
	for v, got := range inside {
		want := int32(2)
		if p.IsSpecial(v) {
			want = 0
		}
		if got != want {
			return VertexError(p, "vertex rule of "+structure, v, fmt.Sprintf("the number of %s is %d, not %d", atVertex, got, want))
		}
	}
	for f, got := range outside {
		if got != 2 {
			return FaceError(p, "face rule of "+structure, f, fmt.Sprintf("the number of %s is %d, not 2", atFace, got))
		}
	}
	return nil
}

// fromAngles orients the edges outwards from the special one: crossing an angle of T swaps in and out.
// The two rules make every closed walk cross an even number of them, so no edge gets two directions.
func fromAngles(p *planar.Plane, inT []bool) *Structure {
	g := p.Graph()
	forward, reached := make([]bool, g.M()), make([]bool, g.N())
	forward[p.SpecialDart()/2] = p.SpecialDart()%2 == 0
	reached[p.V1()] = true
	queue := append(make([]int32, 0, g.N()), int32(p.SpecialDart()))
	for i := 0; i < len(queue); i++ {
		d := int(queue[i])
		outgoing := forward[d/2] == (d%2 == 0)
		for range g.Degree(g.Tail(d)) {
			forward[d/2] = outgoing == (d%2 == 0)
			if w := g.Head(d); !reached[w] {
				reached[w] = true
				queue = append(queue, int32(d^1))
			}
			outgoing, d = outgoing != inT[d], p.Next(d)
		}
	}
	return fromForward(p, forward)
}

func fromForward(p *planar.Plane, forward []bool) *Structure {
	s := &Structure{p, make([]uint8, 2*len(forward))}
	outgoing := func(d int) bool { return forward[d/2] == (d%2 == 0) }
	for d := range s.angles {
		switch from, to := outgoing(d), outgoing(p.Next(d)); {
		case from && to:
			s.angles[d] = 1
		case !from && !to:
			s.angles[d] = 2
		case from:
			s.angles[d] = 3
		default:
			s.angles[d] = 4
		}
	}
	return s
}

// Plane returns the plane graph.
func (s *Structure) Plane() *planar.Plane { return s.p }

// Has reports whether angle d is in T.
func (s *Structure) Has(d int) bool { return s.angles[d] >= 3 }

// InT returns Has for every angle, as [NewStructure] takes it.
func (s *Structure) InT() []bool { return tabulate(len(s.angles), s.Has) }

// Outgoing reports whether the bipolar orientation directs the edge of dart d as d does.
func (s *Structure) Outgoing(d int) bool { return s.angles[d]%2 == 1 }

// Forward returns the bipolar orientation, as [FromOrientation] takes it.
func (s *Structure) Forward() []bool {
	return tabulate(len(s.angles)/2, func(e int) bool { return s.Outgoing(2 * e) })
}

// Equal reports whether two structures of one plane graph hold the same angles.
func (s *Structure) Equal(other *Structure) bool {
	return SamePlane(s.p, other.p) && slices.Equal(s.angles, other.angles)
}

// SamePlane reports whether p and q have the same darts, rotations and special edge,
// so that a structure of one is a structure of the other.
func SamePlane(p, q *planar.Plane) bool {
	if p.SpecialDart() != q.SpecialDart() || p.Graph().M() != q.Graph().M() {
		return false
	}
	if p.Embedding == q.Embedding {
		return true
	}
	for d := range 2 * p.Graph().M() {
		if p.Next(d) != q.Next(d) || p.Graph().Tail(d) != q.Graph().Tail(d) {
			return false
		}
	}
	return true
}

// Validate checks the vertex rule and the face rule.
func (s *Structure) Validate() error {
	_, err := NewStructure(s.p, s.InT())
	return err
}

// String says whether the structure is a tree, and lists for each vertex the faces that T joins it to.
func (s *Structure) String() string {
	kind := "angular structure (no tree)"
	if s.IsTree() {
		kind = "angular tree"
	}
	return describeVertices(s.p, kind+", the faces of each vertex", func(v int) string {
		return fmt.Sprint("f", s.p.Face(s.angleAt(v, 3)), " f", s.p.Face(s.angleAt(v, 4)))
	})
}

// angleAt returns the angle with the label 3 or 4 at the non-special vertex v.
func (s *Structure) angleAt(v int, label uint8) int {
	d := s.p.Graph().Dart(v, 0)
	for s.angles[d] != label {
		d = s.p.Next(d)
	}
	return d
}

// describeVertices gives a title, and a line for each of the first non-special vertices.
func describeVertices(p *planar.Plane, title string, describe func(v int) string) string {
	const shown = 20
	g := p.Graph()
	text := fmt.Sprintf("%s (%d vertices; v1 = %s, v2 = %s)", title, g.N(), g.Label(p.V1()), g.Label(p.V2()))
	for v := range min(shown, g.N()) {
		if !p.IsSpecial(v) {
			text += "\n  " + g.Label(v) + ": " + describe(v)
		}
	}
	if g.N() > shown {
		text += "\n  …"
	}
	return text
}
