package henneberg

import "math"

// node is a vertex in the pebble game. Each of its two places holds the head of an outgoing edge, or a pebble.
type node struct {
	to   [2]int32 // None for a pebble
	mark int32
}

func (n *node) pebbles() int { return int(uint32(n.to[0])>>31 + uint32(n.to[1])>>31) }

// replace puts with into a place that holds old, and reports whether there was one.
func (n *node) replace(old, with int32) bool {
	i := 0
	if n.to[1] == old {
		i = 1
	}
	if n.to[i] != old {
		return false
	}
	n.to[i] = with
	return true
}

// claim spends a pebble on an edge to v, if there is one.
func (n *node) claim(v int32) bool { return n.replace(None, v) }

// release takes back the pebble of the edge to v, if there is one.
func (n *node) release(v int32) { n.replace(v, None) }

// visit is an entry in the queue of a search, with the index of the entry that led to it.
type visit struct{ vertex, from int32 }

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

// begin starts a search from the vertices, which it marks and queues.
func (r *reducer) begin(vertices ...int32) {
	if r.stamp == math.MaxInt32 {
		r.forgetMarks()
	}
	r.stamp++
	for i, v := range vertices {
		r.nodes[v].mark, r.queue[i] = r.stamp, visit{v, None}
	}
}

// fetch brings one more pebble to the vertices, by a breadth-first search.
func (r *reducer) fetch(vertices []int32, budget int) outcome {
	r.begin(vertices...)
	queue, nodes, stamp := r.queue, r.nodes, r.stamp
	end := len(vertices)
	for i := 0; i < end; i++ {
		if i == budget {
			r.visits += i
			return undecided
		}
		for _, w := range nodes[queue[i].vertex].to {
			if w == None {
				continue
			}
			n := &nodes[w]
			queue[end] = visit{w, int32(i)}
			if n.to[0]|n.to[1] < 0 && n.mark != stamp {
				r.visits += i + 1
				r.carry(queue[end])
				return found
			}
			// Whether w is new cannot be predicted, and in this form it compiles without a branch.
			fresh := 0
			if n.mark != stamp {
				fresh = 1
			}
			n.mark, end = stamp, end+fresh
		}
	}
	r.visits += end
	return exhausted
}

// carry takes a pebble from the visited vertex to the start of the search, and turns the edges on the way.
func (r *reducer) carry(at visit) {
	ahead := int32(None)
	for at.from != None {
		behind := r.queue[at.from]
		r.nodes[at.vertex].replace(ahead, behind.vertex)
		ahead, at = at.vertex, behind
	}
	r.nodes[at.vertex].release(ahead)
}

// closure returns all that can be reached from the vertices.
func (r *reducer) closure(vertices ...int32) []int32 {
	reached := make([]bool, len(r.nodes))
	set := append([]int32(nil), vertices...)
	for _, v := range set {
		reached[v] = true
	}
	for i := 0; i < len(set); i++ {
		for _, w := range r.nodes[set[i]].to {
			if w != None && !reached[w] {
				reached[w], set = true, append(set, w)
			}
		}
	}
	return set
}

// stir walks at random along the edges, and turns round each cycle that it closes. No pebble moves.
//
// Pebbles turn the edges that they pass. In a lattice, their wanderings soon wind the edges into a whirl, against
// which the next pebble can move only by going all the way round. The cycles of a random walk follow the whirl, so
// turning them unwinds it, for the price of its circumference where a search pays for its area.
func (r *reducer) stir(start int32, steps int) {
	r.begin(start)
	path, nodes, stamp := r.queue[:1], r.nodes, r.stamp
	for ; steps > 0 && len(path) > 0; steps-- {
		last := len(path) - 1
		n := &nodes[path[last].vertex]
		w := n.to[r.coin()]
		if w == None {
			w = max(n.to[0], n.to[1])
		}
		switch {
		case w == None:
			n.mark, path = 0, path[:last]
		case nodes[w].mark != stamp:
			nodes[w].mark, path = stamp, append(path, visit{vertex: w})
		default:
			ahead, i := w, last
			for ; path[i].vertex != w; i-- {
				n := &nodes[path[i].vertex]
				n.replace(ahead, path[i-1].vertex)
				n.mark, ahead = 0, path[i].vertex
			}
			nodes[w].replace(ahead, path[last].vertex)
			path = path[:i+1]
		}
	}
}

// coin returns the next of a fixed series of bits that look random.
func (r *reducer) coin() uint64 {
	r.random = r.random*6364136223846793005 + 1442695040888963407
	return r.random >> 63
}
