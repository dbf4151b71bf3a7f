package angular

import "slices"

// Tree is an angular tree: an angular structure that connects all faces and non-special vertices without a cycle.
type Tree struct {
	*Structure
	matched []int32 // by vertex: its angle that leads away from the outer face in T, or -1
}

// Tree returns the structure as an angular tree, or a [*NotTreeError].
func (s *Structure) Tree() (*Tree, error) {
	matched, rest := s.rootAt(s.p.OuterFace())
	if matched == nil {
		return nil, &NotTreeError{Structure: s, Cycle: s.cycleIn(rest)}
	}
	return &Tree{s, matched}, nil
}

// IsTree reports whether the structure is an angular tree.
func (s *Structure) IsTree() bool {
	matched, _ := s.rootAt(s.p.OuterFace())
	return matched != nil
}

// Validate checks the rules of an angular structure, and that it is a tree.
func (t *Tree) Validate() error {
	if err := t.Structure.Validate(); err != nil {
		return err
	}
	_, err := t.Tree()
	return err
}

// rootAt returns, for each vertex, the angle to its child when T hangs from the face root.
// If T is no tree it returns nil, and what is left of T when all leaves are gone.
//
// A vertex has just two angles in T, so it serves as an edge between two faces: half-edge 2v
// is its angle labelled 3, and 2v+1 the one labelled 4.
func (s *Structure) rootAt(root int) (matched []int32, rest peeler) {
	g := s.p.Graph()
	faces := make(peeler, s.p.NumFaces())
	angles := make([]int32, 2*g.N())
	for d, label := range s.angles {
		if label >= 3 {
			half := 2*g.Tail(d) + int(label-3)
			angles[half] = int32(d)
			faces.attach(s.p.Face(d), half)
		}
	}
	faceOf := func(half int) int { return s.p.Face(int(angles[half])) }
	faces.pin(root)
	if faces.peel(faceOf) != len(faces)-1 {
		faces[root].degree -= 2
		faces.peel(faceOf)
		return nil, faces
	}
	matched = slices.Repeat([]int32{-1}, g.N())
	for f, face := range faces {
		if f != root {
			matched[face.halves/2] = angles[face.halves]
		}
	}
	return matched, nil
}

// cycleIn walks the faces that peeling left until it meets one again. It returns nil if they have no edges.
func (s *Structure) cycleIn(rest peeler) []int {
	start := slices.IndexFunc(rest, func(f peelNode) bool { return f.degree >= 2 })
	if start < 0 {
		return nil
	}
	opposite := func(d int) int { return s.angleAt(s.p.Graph().Tail(d), 7-s.angles[d]) }
	var walk []int
	position := map[int]int{}
	for f, entry := start, s.p.FaceDart(start); ; {
		if i, ok := position[f]; ok {
			return walk[i:]
		}
		position[f] = len(walk)
		exit := s.p.FaceNext(entry)
		for !s.Has(exit) || rest.removed(s.p.Face(opposite(exit))) {
			exit = s.p.FaceNext(exit)
		}
		entry = opposite(exit)
		walk, f = append(walk, exit, entry), s.p.Face(entry)
	}
}
