package planar

import "slices"

// anchor holds the darts of a vertex after which the return edges of its current subtree land.
type anchor struct{ left, right int32 }

// walkFrame is a vertex whose rotation is being listed, from the dart start to the dart last so far.
type walkFrame struct{ number, step, start, last int32 }

// resolveSides makes every side absolute.
func (t *leftRight) resolveSides() {
	chain := t.links[:0]
	for e := range t.ref {
		for at := int32(e); t.ref[at] != none; at = t.ref[at] {
			chain = append(chain, at)
		}
		for _, at := range slices.Backward(chain) {
			t.left[at] = t.left[at] != t.left[t.ref[at]]
			t.ref[at] = none
		}
		chain = chain[:0]
	}
	t.links = chain
}

// rotations returns, after a successful test, the dart that follows each dart of the input around its tail.
func (t *leftRight) rotations() []int32 {
	t.resolveSides()
	// Here edge e has the darts 2e and 2e+1. Each vertex's list starts at the dart to its parent, a root's at a spare one.
	spare := int32(2 * len(t.edges))
	t.links = resized(t.links, int(spare)+1)
	links := t.links
	insertAfter := func(at, d int32) { links[d], links[at] = links[at], d }
	// Going clockwise, the left edges come from the innermost to the outermost, then the right ones the other way round.
	t.walk = resized(t.walk, len(t.nodes))
	path := t.walk[:0]
	t.anchors = resized(t.anchors, len(t.nodes))
	anchors := t.anchors
	for _, root := range t.roots {
		links[spare] = none
		path = append(path, walkFrame{root, 0, spare, spare})
		for len(path) > 0 {
			f := &path[len(path)-1]
			for links[f.last] != none {
				f.last = links[f.last]
			}
			node := t.nodes[f.number]
			size := node.end - node.begin
			if f.step == 2*size {
				links[f.last] = f.start
				if f.start == spare {
					links[f.last] = links[spare]
				}
				path = path[:len(path)-1]
				continue
			}
			onLeft, e := f.step < size, node.begin+f.step-size
			if onLeft {
				e = node.end - 1 - f.step
			}
			f.step++
			if t.left[e] != onLeft {
				continue
			}
			insertAfter(f.last, 2*e)
			switch w := t.edges[e].head; {
			case w > f.number:
				anchors[f.number] = anchor{f.last, 2 * e}
				links[2*e+1] = none
				path = append(path, walkFrame{w, 0, 2*e + 1, 2*e + 1})
			case onLeft:
				insertAfter(anchors[w].left, 2*e+1)
			default:
				insertAfter(anchors[w].right, 2*e+1)
			}
		}
	}
	next := make([]int32, spare)
	for d, after := range links[:spare] {
		next[t.edges[d>>1].dart^int32(d&1)] = t.edges[after>>1].dart ^ after&1
	}
	return next
}
