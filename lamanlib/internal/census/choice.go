package census

import "lamanbook/lamanlib/internal/canon"

// The vertex to delete is chosen among those of least degree in three rounds: by the degrees of its neighbours,
// by its colour after some refinement, and by its place in the canonical order. The last vertex has to win, up to symmetry.
// Colours are hashes: a collision leaves a tie for the next round, and cannot change what is listed.

// tiedByDegrees returns the rivals that the last vertex has not beaten, or false if one beats it. Its twins drop out too.
func (g *small) tiedByDegrees(rivals set) (tied set, stillIn bool) {
	if rivals == 0 {
		return 0, true
	}
	last := g.neighbors[g.n-1]
	own := g.weight(last)
	for s := rivals; s != 0; s = s.rest() {
		neighbors := g.neighbors[s.first()]
		switch weight := g.weight(neighbors); {
		case weight > own:
			return 0, false
		case weight == own && neighbors != last:
			tied |= single(s.first())
		}
	}
	return tied, true
}

// weight encodes the degrees of up to three vertices.
func (g *small) weight(vertices set) (weight uint64) {
	for s := vertices; s != 0; s = s.rest() {
		weight += 1 << (2 * g.degree[s.first()] & 63)
	}
	return weight
}

// colours gives each vertex a number that automorphisms keep.
type colours [MaxOrder]uint32

const colourRounds = 3

func scramble(x uint32) uint32 {
	x *= 0x9e3779b1
	return (x ^ x>>15) * 0x85ebca6b >> 3
}

func (g *small) colourByDegree(c *colours) {
	for v, degree := range g.degree[:g.n] {
		c[v] = scramble(uint32(degree) + 1)
	}
}

func (g *small) refine(c *colours) {
	old := *c
	for v, neighbors := range g.neighbors[:g.n] {
		sum := 37 * old[v]
		for s := neighbors; s != 0; s = s.rest() {
			sum += old[s.first()]
		}
		c[v] = scramble(sum)
	}
}

// tiedByColours is like tiedByDegrees.
func (g *small) tiedByColours(rivals set) (tied set, stillIn bool) {
	if rivals == 0 {
		return 0, true
	}
	var c colours
	g.colourByDegree(&c)
	g.refine(&c) // tells the rivals no more apart than the degrees did
	for round := 1; round < colourRounds && rivals != 0; round++ {
		g.refine(&c)
		for s := rivals; s != 0; s = s.rest() {
			switch colour := c[s.first()]; {
			case colour > c[g.n-1]:
				return 0, false
			case colour < c[g.n-1]:
				rivals &^= single(s.first())
			}
		}
	}
	return rivals, true
}

// winsTie reports whether the last vertex is in the orbit of the first, in canonical order, of itself, its twins and the rivals.
func (g *small) winsTie(rivals set) bool {
	if rivals == 0 {
		return true
	}
	last, found := g.n-1, g.canon()
	orbits := found.Orbits()
	for _, v := range found.Order {
		if rivals.has(int(v)) || g.neighbors[v] == g.neighbors[last] {
			return orbits[v] == orbits[last]
		}
	}
	panic("census: the last vertex is missing from the canonical order")
}

// automorphisms returns generators of the group. Mostly only twins share a colour, and swapping them is all there is.
func (g *small) automorphisms() (generators [][]canon.Move) {
	var c colours
	g.colourByDegree(&c)
	for range colourRounds {
		g.refine(&c)
	}
	for v := range int32(g.n) {
		u := v - 1
		for u >= 0 && c[u] != c[v] {
			u--
		}
		if u < 0 {
			continue
		}
		if g.neighbors[u]&^single(int(v)) != g.neighbors[v]&^single(int(u)) {
			return g.canon().Generators
		}
		generators = append(generators, []canon.Move{{From: u, To: v}, {From: v, To: u}})
	}
	return generators
}
