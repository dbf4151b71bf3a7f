package angular

import (
	"iter"
	"slices"

	"lamanbook/lamanlib/planar"
)

// Structures yields every angular structure of p once, with a delay of O(m²) and in bounded memory.
// A graph that is not 2-connected has none.
func Structures(p *planar.Plane) iter.Seq[*Structure] {
	return func(yield func(*Structure) bool) {
		_ = p.Graph() // a nil plane graph is a fault of the caller, not a graph without structures
		first, err := FindStructure(p)
		if err != nil {
			return
		}
		// The angles count like an odometer. Two 2-orientations that agree before angle d differ
		// in d exactly when a directed cycle runs through d and later angles only.
		o := newOrienter(first)
		turned := make([]bool, len(o.inT))
		for yield(fromAngles(p, o.inT)) {
			d := len(turned) - 1
			for ; d >= 0 && (turned[d] || !o.reverseCycleFrom(d)); d-- {
				turned[d] = false
			}
			if d < 0 {
				return
			}
			turned[d] = true
		}
	}
}

// Trees yields every angular tree of p once. There is one exactly when the graph is a Laman graph on three or more vertices.
func Trees(p *planar.Plane) iter.Seq[*Tree] {
	return func(yield func(*Tree) bool) {
		for s := range Structures(p) {
			if matched, _ := s.rootAt(p.OuterFace()); matched != nil && !yield(&Tree{s, matched}) {
				return
			}
		}
	}
}

// EdgeLabelings yields every edge labeling of p once, whether it comes from an angular tree or not.
func EdgeLabelings(p *planar.Plane) iter.Seq[*EdgeLabeling] {
	return func(yield func(*EdgeLabeling) bool) {
		for s := range Structures(p) {
			for l := range s.EdgeLabelings() {
				if !yield(l) {
					return
				}
			}
		}
	}
}

// EdgeLabelings yields the edge labelings whose Structure is s: one for a tree, and else none or a power of two.
//
// Such a labeling gives each node of the split graph H one outgoing edge, apart from the special
// edge's ends. So their component must be a tree, and each other one must have exactly one cycle,
// which can be directed either way.
func (s *Structure) EdgeLabelings() iter.Seq[*EdgeLabeling] {
	return func(yield func(*EdgeLabeling) bool) {
		nodes := s.peelSplitGraph()
		for node, rest := range nodes {
			want := int32(2)
			if s.p.IsSpecial(node / 2) {
				want = 3 // the pin and the special edge
			}
			unused := node == 2*s.p.V1()+1 || node == 2*s.p.V2()
			if !unused && !nodes.removed(node) && rest.degree != want {
				return
			}
		}
		out := tabulate(len(nodes), func(node int) int32 { return nodes[node].halves })
		// direct points a cycle along dart d. At each node, the other dart of the cycle is halves without the one known.
		directed := make([]bool, len(nodes))
		direct := func(start int) {
			for d := start; ; {
				out[s.splitNode(d)], directed[s.splitNode(d)] = int32(d), true
				if d = int(nodes[s.splitNode(d^1)].halves) ^ d ^ 1; d == start {
					return
				}
			}
		}
		var cycles []int // a dart along each
		for d := range s.angles {
			from, to := s.splitNode(d), s.splitNode(d^1)
			if !nodes.removed(from) && !nodes.removed(to) && !directed[from] && d/2 != s.p.SpecialDart()/2 {
				cycles = append(cycles, d)
				direct(d)
			}
		}
		reversed := make([]bool, len(cycles))
		for yield(newEdgeLabeling(s, slices.Clone(out))) {
			i := slices.Index(reversed, false)
			if i < 0 {
				return
			}
			clear(reversed[:i])
			reversed[i] = true
			cycles[i] ^= 1 // one cycle turns at each step, as in a Gray code
			direct(cycles[i])
		}
	}
}

// orienter is a 2-orientation that can change. Its nodes are those of the angular graph.
type orienter struct {
	p     *planar.Plane
	inT   []bool
	exits [][2]int // by node: the angles that leave it, or -1
}

func newOrienter(s *Structure) *orienter {
	o := &orienter{s.p, s.InT(), slices.Repeat([][2]int{{-1, -1}}, s.p.Graph().N()+s.p.NumFaces())}
	for d := range o.inT {
		exits := &o.exits[o.source(d)]
		exits[slices.Index(exits[:], -1)] = d
	}
	return o
}

func (o *orienter) source(d int) int {
	if o.inT[d] {
		return o.p.Graph().Tail(d)
	}
	return o.p.Graph().N() + o.p.Face(d)
}

// across returns the other end of angle d.
func (o *orienter) across(d, node int) int {
	return o.p.Graph().Tail(d) + o.p.Graph().N() + o.p.Face(d) - node
}

// reverseCycleFrom reverses a directed cycle through angle first and later angles, if there is one.
func (o *orienter) reverseCycleFrom(first int) bool {
	goal := o.source(first)
	start := o.across(first, goal)
	entry := slices.Repeat([]int{-1}, len(o.exits))
	entry[start] = first
	for queue := []int{start}; len(queue) > 0 && entry[goal] < 0; queue = queue[1:] {
		for _, d := range o.exits[queue[0]] {
			if d > first {
				if next := o.across(d, queue[0]); entry[next] < 0 {
					entry[next] = d
					queue = append(queue, next)
				}
			}
		}
	}
	if entry[goal] < 0 {
		return false
	}
	for node, exit := goal, first; ; {
		d := entry[node]
		o.exits[node][slices.Index(o.exits[node][:], exit)] = d
		o.inT[d] = !o.inT[d]
		if d == first {
			return true
		}
		node, exit = o.across(d, node), d
	}
}
