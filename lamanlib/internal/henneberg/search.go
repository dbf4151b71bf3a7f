package henneberg

import (
	"math"
	"slices"
)

func (n *node) pebbles() int { return int(uint32(n.to[0])>>31 + uint32(n.to[1])>>31) }

// release takes back the pebble of the edge to v, if the node has one there.
func (n *node) release(v int32) {
	if n.to[0] == v {
		n.to[0] = None
	} else if n.to[1] == v {
		n.to[1] = None
	}
}

type outcome int

const (
	found     outcome = iota
	exhausted         // all that can be reached was searched
	undecided         // the budget ran out
)

// gather brings four pebbles to the vertices, with searches of at most budget steps. It keeps what it got.
func (r *reducer) gather(vertices []int32, budget int) outcome {
	have := 0
	for _, v := range vertices {
		have += r.nodes[v].pebbles()
	}
	for ; have < 4; have++ {
		if result := r.fetch(vertices, budget); result != found {
			return result
		}
	}
	return found
}

func (r *reducer) forgetMarks() {
	for v := range r.nodes {
		r.nodes[v].mark = 0
	}
	r.stamp = 0
}

// begin starts a search from the vertices.
func (r *reducer) begin(vertices []int32) []int32 {
	if r.stamp == math.MaxInt32 {
		r.forgetMarks()
	}
	r.stamp++
	for _, v := range vertices {
		r.nodes[v].mark, r.nodes[v].from = r.stamp, None
	}
	return append(r.queue[:0], vertices...)
}

// fetch brings one more pebble to the vertices, by a breadth-first search.
func (r *reducer) fetch(vertices []int32, budget int) outcome {
	queue, nodes := r.begin(vertices), r.nodes
	for i := 0; i < len(queue); i++ {
		if i == budget {
			return undecided
		}
		r.Work[3]++
		v := queue[i]
		for _, w := range nodes[v].to {
			if w == None || nodes[w].mark == r.stamp {
				continue
			}
			n := &nodes[w]
			n.mark, n.from = r.stamp, v
			if n.to[0]|n.to[1] < 0 {
				r.carry(w)
				return found
			}
			queue = append(queue, w)
		}
	}
	return exhausted
}

// carry takes a pebble from w to the start of the search, and turns the edges on the way.
func (r *reducer) carry(w int32) {
	n := &r.nodes[w]
	slot := uint32(n.to[1]) >> 31
	for n.from != None {
		v := n.from
		previous := &r.nodes[v]
		i := uint32(0)
		if previous.to[1] == w {
			i = 1
		}
		n.to[slot], n.via[slot] = v, r.Darts[previous.via[i]].Twin
		w, n, slot = v, previous, i
	}
	n.to[slot] = None
}

// closure returns all that can be reached from the vertices.
func (r *reducer) closure(vertices ...int32) []int32 {
	r.forgetMarks()
	queue := r.begin(vertices)
	for i := 0; i < len(queue); i++ {
		for _, w := range r.nodes[queue[i]].to {
			if w != None && r.nodes[w].mark != r.stamp {
				r.nodes[w].mark, queue = r.stamp, append(queue, w)
			}
		}
	}
	return slices.Clone(queue)
}
