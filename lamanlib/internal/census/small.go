package census

import (
	"math/bits"

	"lamanbook/lamanlib/internal/canon"
)

// MaxOrder is the most vertices that a set can hold.
const MaxOrder = 32

// set holds vertex v as bit v.
type set uint32

func single(v int) set       { return 1 << (v & (MaxOrder - 1)) }
func below(n int) set        { return set(uint64(1)<<n - 1) }
func (s set) first() int     { return bits.TrailingZeros32(uint32(s)) & (MaxOrder - 1) }
func (s set) rest() set      { return s & (s - 1) }
func (s set) size() int      { return bits.OnesCount32(uint32(s)) }
func (s set) has(v int) bool { return s&single(v) != 0 }

// rows holds a set for each vertex, mostly its neighbours.
type rows [MaxOrder]set

// small is a graph that grows and shrinks at its last vertex.
type small struct {
	n, m      int
	neighbors rows
	degree    [MaxOrder]uint8
}

func (g *small) push(neighbors set) {
	v := g.n
	g.neighbors[v], g.degree[v] = neighbors, uint8(neighbors.size())
	g.n, g.m = v+1, g.m+int(g.degree[v])
	for s := neighbors; s != 0; s = s.rest() {
		g.neighbors[s.first()] |= single(v)
		g.degree[s.first()]++
	}
}

func (g *small) pop() {
	v := g.n - 1
	g.n, g.m = v, g.m-int(g.degree[v])
	for s := g.neighbors[v]; s != 0; s = s.rest() {
		g.neighbors[s.first()] &^= single(v)
		g.degree[s.first()]--
	}
}

// appendGraph6 appends g as a line of graph6.
func (g *small) appendGraph6(text []byte) []byte {
	const offset = 63
	text = append(text, byte(offset+g.n))
	pending, count := uint64(0), 0
	for v := 1; v < g.n; v++ {
		pending = pending<<v | uint64(bits.Reverse32(uint32(g.neighbors[v]))>>(MaxOrder-v))
		for count += v; count >= 6; count -= 6 {
			text = append(text, offset+byte(pending>>(count-6)&63))
		}
	}
	if count > 0 {
		text = append(text, offset+byte(pending<<(6-count)&63))
	}
	return append(text, '\n')
}

func (g *small) canon() canon.Result {
	lists := canon.Graph{First: make([]int32, g.n+1), Heads: make([]int32, 0, 2*g.m)}
	for v := range g.n {
		for s := g.neighbors[v]; s != 0; s = s.rest() {
			lists.Heads = append(lists.Heads, int32(s.first()))
		}
		lists.First[v+1] = int32(len(lists.Heads))
	}
	return canon.Label(lists)
}

// lastKeepsSparse reports whether g is (2,l)-sparse, given that it is without its last vertex, which has degree 3.
// That holds unless a tight set has all three neighbours, so that at most l pebbles can be gathered on them.
func (g *small) lastKeepsSparse(l int) bool {
	var out rows
	for v := range g.n - 1 {
		for s := g.neighbors[v] & below(v); s != 0; s = s.rest() {
			if out[v].size() == 2 {
				seen := single(v)
				out.fetchPebble(v, &seen)
			}
			out[v] |= single(s.first())
		}
	}
	ends, pebbles := g.neighbors[g.n-1], 0
	for s := ends; s != 0; s = s.rest() {
		for seen := ends; out[s.first()] != 0 && out.fetchPebble(s.first(), &seen); {
			seen = ends
		}
		pebbles += 2 - out[s.first()].size()
	}
	return pebbles > l
}

// fetchPebble reverses a directed path from v to a vertex with fewer than two outgoing edges.
func (out *rows) fetchPebble(v int, seen *set) bool {
	for out[v]&^*seen != 0 {
		w := (out[v] &^ *seen).first()
		*seen |= single(w)
		if out[w].size() < 2 || out.fetchPebble(w, seen) {
			out[v] &^= single(w)
			out[w] |= single(v)
			return true
		}
	}
	return false
}
