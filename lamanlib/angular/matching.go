package angular

import (
	"errors"
	"fmt"
	"slices"
)

// Matching is the perfect matching, within an angular tree, of the non-special vertices with all faces but one.
type Matching struct {
	t       *Tree
	skipped int
	angles  []int32 // by vertex, or -1
	byFace  []int32 // the same angles by face, or -1
}

// Matching returns the matching that leaves out the outer face. It puts the right angle of each L in a face.
func (t *Tree) Matching() *Matching { return newMatching(t, t.p.OuterFace(), t.matched) }

// MatchingWithout returns the matching that leaves out face f. There is exactly one.
func (t *Tree) MatchingWithout(f int) (*Matching, error) {
	if f < 0 || f >= t.p.NumFaces() {
		return nil, fmt.Errorf("there is no face %d: the faces are 0 to %d", f, t.p.NumFaces()-1)
	}
	matched, _ := t.rootAt(f)
	return newMatching(t, f, matched), nil
}

// NewMatching returns the matching of each vertex v with face faces[v]; v1 and v2 have -1.
func NewMatching(t *Tree, faces []int) (*Matching, error) {
	if t == nil {
		return nil, errors.New("the angular tree is nil")
	}
	const rule = "rule of a matching"
	if err := checkLength(len(faces), t.p.Graph().N(), "vertices"); err != nil {
		return nil, err
	}
	angles := make([]int32, len(faces))
	taken := make([]bool, t.p.NumFaces())
	for v, f := range faces {
		d := t.p.Angle(v, f)
		switch {
		case t.p.IsSpecial(v) && f == -1:
		case d < 0 || !t.Has(d):
			return nil, VertexError(t.p, rule, v, fmt.Sprintf("the tree does not join it to face %d", f))
		case taken[f]:
			return nil, FaceError(t.p, rule, f, "it is matched twice")
		default:
			taken[f] = true
		}
		angles[v] = int32(d)
	}
	return newMatching(t, slices.Index(taken, false), angles), nil
}

func newMatching(t *Tree, skipped int, angles []int32) *Matching {
	m := &Matching{t, skipped, angles, make([]int32, t.p.NumFaces())}
	m.byFace[skipped] = -1
	for _, d := range angles {
		if d >= 0 {
			m.byFace[t.p.Face(int(d))] = d
		}
	}
	return m
}

// Tree returns the angular tree that holds the matching.
func (m *Matching) Tree() *Tree { return m.t }

// SkippedFace returns the face that is not matched.
func (m *Matching) SkippedFace() int { return m.skipped }

// MatchedAngle returns the angle that matches v to its face, or -1 for v1 and v2.
func (m *Matching) MatchedAngle(v int) int { return int(m.angles[v]) }

// FaceAngle returns the angle that matches face f to its vertex, or -1 for the skipped face.
func (m *Matching) FaceAngle(f int) int { return int(m.byFace[f]) }

// Face returns the face that v is matched to, or -1 for v1 and v2.
func (m *Matching) Face(v int) int {
	if m.angles[v] < 0 {
		return -1
	}
	return m.t.p.Face(m.MatchedAngle(v))
}

// Faces returns Face for every vertex, as [NewMatching] takes it.
func (m *Matching) Faces() []int { return tabulate(len(m.angles), m.Face) }

// Vertex returns the vertex that face f is matched to, or -1 for the skipped face.
func (m *Matching) Vertex(f int) int {
	if f == m.skipped {
		return -1
	}
	return m.t.p.Graph().Tail(m.FaceAngle(f))
}

// IsOdd reports whether v's outgoing blue edge, its matched angle and its outgoing red edge
// follow each other clockwise. The special vertices count as odd.
func (m *Matching) IsOdd(v int) bool { return m.angles[v] < 0 || m.t.angles[m.angles[v]] == 3 }

// Validate checks that the matching is perfect and lies in the tree.
func (m *Matching) Validate() error {
	_, err := NewMatching(m.t, m.Faces())
	return err
}

// String lists the face of each vertex.
func (m *Matching) String() string {
	return describeVertices(m.t.p, "matching", func(v int) string { return faceName(m.t.p, m.Face(v)) })
}
