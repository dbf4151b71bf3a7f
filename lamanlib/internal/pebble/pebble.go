// Package pebble plays the (k,l) pebble game of Lee and Streinu, which decides (k,l)-sparsity for 0 ≤ l < 2k.
//
// Each vertex starts with k pebbles. An edge is accepted when l+1 pebbles can be gathered on its ends; it then takes
// one of them and points away from that end. A pebble moves against a directed path, which turns round.
package pebble

import "slices"

// Game holds a (k,l)-sparse set of edges.
type Game struct {
	k, l  int
	heads []int32 // k places for each vertex, of which the first out[v] hold its edges
	out   []int32
	used  []int32 // by vertex: the edges that it has ever had
	mark  []int
	from  []int32
	stamp int
	queue []int32
}

// New returns the game on n vertices without edges. It needs memory for k·n edges.
func New(n, k, l int) *Game {
	return &Game{
		k: k, l: l, heads: make([]int32, k*n), out: make([]int32, n), used: make([]int32, n),
		mark: make([]int, n), from: make([]int32, n), queue: make([]int32, 0, n),
	}
}

// Heads returns the vertices to which the edges of v point. The slice is the game's own.
func (g *Game) Heads(v int32) []int32 { return g.heads[int(v)*g.k:][:g.out[v]] }

// Pebbles returns the number of pebbles on v.
func (g *Game) Pebbles(v int32) int { return g.k - int(g.out[v]) }

// Add accepts the edge uv if the edges stay sparse. Otherwise [Game.Reached] tells why not.
func (g *Game) Add(u, v int32) bool {
	// A vertex with fewer than k edges lies in no tight set beyond those edges.
	loose := int(g.used[u]) < g.k && !g.holds(u, v) && !g.holds(v, u)
	if !loose && !g.Gather(u, v, g.l+1) {
		return false
	}
	g.place(u, v)
	g.used[u]++
	g.used[v]++
	return true
}

func (g *Game) holds(u, v int32) bool { return slices.Contains(g.Heads(u), v) }

// place directs a new edge away from u if u has a pebble, and else away from v.
func (g *Game) place(u, v int32) {
	if g.Pebbles(u) == 0 {
		u, v = v, u
	}
	g.heads[int(u)*g.k+int(g.out[u])] = v
	g.out[u]++
}

// Remove takes away the accepted edge uv.
func (g *Game) Remove(u, v int32) {
	i := slices.Index(g.Heads(u), v)
	if i < 0 {
		u, i = v, slices.Index(g.Heads(v), u)
	}
	heads := g.Heads(u)
	heads[i] = heads[len(heads)-1]
	g.out[u]--
}

// Gather reports whether it could bring count pebbles to u and v.
func (g *Game) Gather(u, v int32, count int) bool {
	for g.Pebbles(u)+g.Pebbles(v) < count {
		if !g.fetch(u, v) {
			return false
		}
	}
	return true
}

// Reached returns, after Add has refused uv, the smallest tight set that holds u and v. These two come first.
// The slice is the game's own.
func (g *Game) Reached() []int32 { return g.queue }

// Condense replaces the edges within [Game.Reached] by a book of triangles, for (2,3) only. The set stays rigid, so
// the same edges will be accepted as before, but later searches cross it in one step.
func (g *Game) Condense() {
	u, v := g.queue[0], g.queue[1]
	g.out[u], g.out[v] = 0, 0
	g.place(u, v)
	for _, w := range g.queue[2:] {
		g.heads[2*w], g.heads[2*w+1] = u, v
	}
}

// Escapes reports whether w can reach a pebble without entering the set, from which no edge may leave.
// If it cannot, [Game.Reached] holds all that it reaches outside the set.
func (g *Game) Escapes(w int32, set []bool) bool {
	g.queue = append(g.queue[:0], w)
	return g.Pebbles(w) > 0 || g.search(set)
}

func (g *Game) fetch(u, v int32) bool {
	g.queue = append(g.queue[:0], u, v)
	return g.search(nil)
}

// search brings the nearest pebble to one of the vertices in the queue, without entering the set, which may be nil.
func (g *Game) search(set []bool) bool {
	const start = -1
	g.stamp++
	for _, v := range g.queue {
		g.mark[v], g.from[v] = g.stamp, start
	}
	for i := 0; i < len(g.queue); i++ {
		at := g.queue[i]
		for _, w := range g.Heads(at) {
			if g.mark[w] == g.stamp || set != nil && set[w] {
				continue
			}
			g.mark[w], g.from[w] = g.stamp, at
			if g.Pebbles(w) > 0 {
				for ; g.from[w] != start; w = g.from[w] {
					g.Remove(g.from[w], w)
					g.place(w, g.from[w])
				}
				return true
			}
			g.queue = append(g.queue, w)
		}
	}
	return false
}
