package angular

import (
	"fmt"
	"slices"

	"lamanbook/lamanlib/planar"
)

// Color is the colour of an edge, numbered as in the paper.
type Color uint8

// A red edge is made by the horizontal leg of an L, and a blue one by the vertical leg.
const (
	NoColor Color = iota // of the special edge
	Red
	Blue
)

func (c Color) String() string {
	switch c {
	case NoColor:
		return "none"
	case Red:
		return "red"
	case Blue:
		return "blue"
	}
	return fmt.Sprintf("Color(%d)", uint8(c))
}

// Block says where an edge enters its head. Clockwise around a vertex come B1, the outgoing
// red edge, B2, R1, the outgoing blue edge, and R2. The edges into v1 are R1, and those into v2 are B2.
type Block uint8

// The blocks of incoming red and blue edges.
const (
	NoBlock Block = iota // of the special edge
	R1
	R2
	B1
	B2
)

func (b Block) String() string {
	if b > B2 {
		return fmt.Sprintf("Block(%d)", uint8(b))
	}
	return [...]string{"none", "R1", "R2", "B1", "B2"}[b]
}

// EdgeLabeling directs and colours the non-special edges, so that each non-special vertex has one
// outgoing red and one outgoing blue edge, under the paper's vertex rule and face rule.
// The red edges form a tree towards v1, and the blue ones a tree towards v2.
type EdgeLabeling struct {
	s      *Structure
	out    []int32 // the blue dart out of v at 2v and the red one at 2v+1, as the split graph numbers its nodes
	blocks []Block // by edge
}

// splitNode returns the node of the split graph H that dart d leaves: 2v for the paper's v¹,
// which has the edges that the bipolar orientation leads out of v, and 2v+1 for v².
func (s *Structure) splitNode(d int) int {
	if s.Outgoing(d) {
		return 2 * s.p.Graph().Tail(d)
	}
	return 2*s.p.Graph().Tail(d) + 1
}

// peelSplitGraph removes the leaves of H, keeping the ends of the special edge.
func (s *Structure) peelSplitGraph() peeler {
	nodes := make(peeler, 2*s.p.Graph().N())
	for d := range s.angles {
		nodes.attach(s.splitNode(d), d)
	}
	nodes.pin(2 * s.p.V1())
	nodes.pin(2*s.p.V2() + 1)
	nodes.peel(s.splitNode)
	return nodes
}

// EdgeLabeling returns the tree's edge labeling, which directs the split graph H towards the special edge.
func (t *Tree) EdgeLabeling() *EdgeLabeling {
	nodes := t.peelSplitGraph()
	return newEdgeLabeling(t.Structure, tabulate(len(nodes), func(node int) int32 { return nodes[node].halves }))
}

// newEdgeLabeling takes over out, and ignores its entries for v1 and v2.
func newEdgeLabeling(s *Structure, out []int32) *EdgeLabeling {
	p, g := s.p, s.p.Graph()
	l := &EdgeLabeling{s, out, make([]Block, g.M())}
	fill := func(from int, block Block, step func(int) int) {
		for d := step(from); d != from && s.Outgoing(d) == s.Outgoing(from); d = step(d) {
			l.blocks[d/2] = block
		}
	}
	for v := range g.N() {
		if p.IsSpecial(v) {
			out[2*v], out[2*v+1] = -1, -1
			continue
		}
		fill(l.RedDart(v), B1, p.Prev)
		fill(l.RedDart(v), B2, p.Next)
		fill(l.BlueDart(v), R1, p.Prev)
		fill(l.BlueDart(v), R2, p.Next)
	}
	fill(p.SpecialDart(), R1, p.Prev)
	fill(p.SpecialDart()^1, B2, p.Next)
	return l
}

// Plane returns the plane graph.
func (l *EdgeLabeling) Plane() *planar.Plane { return l.s.p }

// Structure returns the angular structure of the angles that are no sinks of their face.
// The labeling comes from an angular tree exactly when this is one.
func (l *EdgeLabeling) Structure() *Structure { return l.s }

// RedDart returns the outgoing red edge of v as a dart, or -1 for v1 and v2.
func (l *EdgeLabeling) RedDart(v int) int { return int(l.out[2*v+1]) }

// BlueDart returns the outgoing blue edge of v as a dart, or -1 for v1 and v2.
func (l *EdgeLabeling) BlueDart(v int) int { return int(l.out[2*v]) }

// RedParent returns the vertex that v's red edge leads to, or -1 for v1 and v2.
func (l *EdgeLabeling) RedParent(v int) int { return l.head(l.RedDart(v)) }

// BlueParent returns the vertex that v's blue edge leads to, or -1 for v1 and v2.
func (l *EdgeLabeling) BlueParent(v int) int { return l.head(l.BlueDart(v)) }

func (l *EdgeLabeling) head(d int) int {
	if d < 0 {
		return -1
	}
	return l.s.p.Graph().Head(d)
}

// Parents returns RedParent and BlueParent for every vertex, as [NewEdgeLabeling] takes them.
func (l *EdgeLabeling) Parents() (red, blue []int) {
	return tabulate(len(l.out)/2, l.RedParent), tabulate(len(l.out)/2, l.BlueParent)
}

// Color returns the colour of edge e.
func (l *EdgeLabeling) Color(e int) Color {
	return [...]Color{NoBlock: NoColor, R1: Red, R2: Red, B1: Blue, B2: Blue}[l.blocks[e]]
}

// Dart returns the dart of edge e that has the labeling's direction. The special edge gives the dart from v1 to v2.
func (l *EdgeLabeling) Dart(e int) int {
	if l.s.Outgoing(2*e) != (l.Color(e) == Red) {
		return 2 * e
	}
	return 2*e + 1
}

// Block returns the block in which edge e enters its head.
func (l *EdgeLabeling) Block(e int) Block { return l.blocks[e] }

// RedSink returns the vertex of face f that its red edges point towards, where the angle has the label 1.
func (l *EdgeLabeling) RedSink(f int) int { return l.sink(f, 1) }

// BlueSink returns the vertex of face f that its blue edges point towards, where the angle has the label 2.
func (l *EdgeLabeling) BlueSink(f int) int { return l.sink(f, 2) }

func (l *EdgeLabeling) sink(f int, label uint8) int {
	d := l.s.p.FaceDart(f)
	for l.s.angles[d] != label {
		d = l.s.p.FaceNext(d)
	}
	return l.s.p.Graph().Tail(d)
}

// AssociatedFace returns the inner face that the edge rule gives edge e: its head is that face's
// sink of e's colour. The special edge has -1.
func (l *EdgeLabeling) AssociatedFace(e int) int {
	switch l.blocks[e] {
	case R1, B1:
		return l.s.p.Face(l.Dart(e) ^ 1)
	case R2, B2:
		return l.s.p.Face(l.Dart(e))
	}
	return -1
}

// Equal reports whether two labelings of one plane graph give each edge the same direction and colour.
func (l *EdgeLabeling) Equal(other *EdgeLabeling) bool {
	return SamePlane(l.s.p, other.s.p) && slices.Equal(l.out, other.out)
}

// Validate checks the vertex rule and the face rule.
func (l *EdgeLabeling) Validate() error {
	red, blue := l.Parents()
	_, err := NewEdgeLabeling(l.s.p, red, blue)
	return err
}

// String lists the two outgoing edges of each vertex.
func (l *EdgeLabeling) String() string {
	g := l.s.p.Graph()
	return describeVertices(l.s.p, "edge labeling", func(v int) string {
		return "red → " + g.Label(l.RedParent(v)) + ", blue → " + g.Label(l.BlueParent(v))
	})
}
