package angular

import (
	"errors"
	"fmt"
	"iter"
	"slices"
)

// Cycle is an alternating cycle of an angular structure: a cycle of the angular graph whose
// angles are in turn inside and outside T. It is a directed cycle of the 2-orientation.
type Cycle struct {
	s      *Structure
	angles []int
}

// Cycle returns the alternating cycle v0, f0, v1, f1, … through the vertices and faces, in either direction.
func (s *Structure) Cycle(vertices, faces []int) (*Cycle, error) {
	const rule = "rule of an alternating cycle"
	if len(vertices) != len(faces) || len(faces) < 2 {
		return nil, fmt.Errorf("a cycle needs as many vertices as faces, and at least two; got %d and %d", len(vertices), len(faces))
	}
	if err := s.p.Graph().CheckVertices(vertices...); err != nil {
		return nil, err
	}
	var angles []int
	seenVertex, seenFace := map[int]bool{}, map[int]bool{}
	for i, f := range faces {
		for _, v := range []int{vertices[i], vertices[(i+1)%len(vertices)]} {
			d := s.p.Angle(v, f)
			if d < 0 {
				return nil, VertexError(s.p, rule, v, fmt.Sprintf("it is not on face %d", f))
			}
			if len(angles) > 0 && s.Has(d) == s.Has(angles[len(angles)-1]) {
				return nil, VertexError(s.p, rule, v, fmt.Sprintf("its angle in face %d and the angle before are both inside or both outside T", f))
			}
			angles = append(angles, d)
		}
		if seenVertex[vertices[i]] {
			return nil, VertexError(s.p, rule, vertices[i], "the cycle passes it twice")
		}
		if seenFace[f] {
			return nil, FaceError(s.p, rule, f, "the cycle passes it twice")
		}
		seenVertex[vertices[i]], seenFace[f] = true, true
	}
	if !s.Has(angles[0]) {
		slices.Reverse(angles)
	}
	return &Cycle{s, angles}, nil
}

// Structure returns the structure in which the cycle alternates.
func (c *Cycle) Structure() *Structure { return c.s }

// Angles returns the angles along the cycle. The first is in T, and leads from a vertex to a face.
func (c *Cycle) Angles() []int { return slices.Clone(c.angles) }

// Len returns the number of angles.
func (c *Cycle) Len() int { return len(c.angles) }

// String lists the vertices and faces along the cycle.
func (c *Cycle) String() string {
	const shown = 20
	text := fmt.Sprintf("alternating %d-cycle:", len(c.angles))
	for i := 0; i < min(len(c.angles), shown); i += 2 {
		text += fmt.Sprintf(" %s f%d", c.s.p.Graph().Label(c.s.p.Graph().Tail(c.angles[i])), c.s.p.Face(c.angles[i]))
	}
	if len(c.angles) > shown {
		text += " …"
	}
	return text
}

// Flip returns the structure in which the angles of the cycle have swapped between inside and outside T.
// A cycle that came from another structure of the plane graph will do, if it alternates in this one.
func (s *Structure) Flip(c *Cycle) (*Structure, error) {
	if c == nil || !SamePlane(s.p, c.s.p) {
		return nil, errors.New("the cycle is not one of this plane graph")
	}
	for i, d := range c.angles[1:] {
		if s.Has(d) == s.Has(c.angles[i]) {
			return nil, VertexError(s.p, "rule of a flip", s.p.Graph().Tail(d), "the cycle does not alternate in this structure")
		}
	}
	return s.flip(c.angles), nil
}

func (s *Structure) flip(angles []int) *Structure {
	inT := s.InT()
	for _, d := range angles {
		inT[d] = !inT[d]
	}
	return fromAngles(s.p, inT)
}

// FlipEdge flips the 4-cycle around edge e, which reverses just that edge in the bipolar orientation.
func (s *Structure) FlipEdge(e int) (*Structure, error) {
	g := s.p.Graph()
	if e < 0 || e >= g.M() {
		return nil, fmt.Errorf("there is no edge %d: the edges are 0 to %d", e, g.M()-1)
	}
	c, err := s.Cycle([]int{g.Tail(2 * e), g.Head(2 * e)}, []int{s.p.Face(2 * e), s.p.Face(2*e + 1)})
	if err != nil {
		return nil, EdgeError(s.p, "rule of a flip", e, "the 4-cycle around it does not alternate")
	}
	return s.flip(c.angles), nil
}

// AlternatingCycles yields each alternating cycle of at most maxLength angles, or all of them if
// maxLength is 0. Their number can grow exponentially; those of length 4 take linear time.
func (s *Structure) AlternatingCycles(maxLength int) iter.Seq[*Cycle] {
	return func(yield func(*Cycle) bool) {
		o := newOrienter(s)
		onPath := make([]bool, len(o.exits))
		var path, tried []int // tried counts the exits taken from each node of the path
		for start := range s.p.Graph().N() {
			// The cycles whose smallest node is start.
			for node, exit := start, 0; exit < 2 || len(path) > 0; {
				if exit == 2 {
					onPath[node] = false
					last := len(path) - 1
					node, exit = o.across(path[last], node), tried[last]
					path, tried = path[:last], tried[:last]
					continue
				}
				d := o.exits[node][exit]
				exit++
				if d < 0 {
					continue
				}
				switch next := o.across(d, node); {
				case next == start:
					if !yield(&Cycle{s, append(slices.Clone(path), d)}) {
						return
					}
				case next > start && !onPath[next] && (maxLength == 0 || len(path)+1 < maxLength):
					path, tried = append(path, d), append(tried, exit)
					node, exit, onPath[next] = next, 0, true
				}
			}
		}
	}
}
