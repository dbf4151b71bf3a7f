package planar

import (
	"slices"
	"sort"

	"lamanbook/lamanlib/graph"
)

// findKuratowski turns a failed test of g into a Kuratowski subgraph, in O(m log n) time.
//
// The test failed at the end of a tree path, below which each subtree is planar together with the path. So the
// graph turns planar at some point as the path is contracted from the root, and a binary search finds the edge xy
// that does it. As in Thomassen's proof of Kuratowski's theorem, the obstruction then lies on the boundary of the
// face that x and y leave behind. A tree and at most seven more edges hold it, and what is spare among those is
// found by trial.
func findKuratowski(g *graph.Graph, t *leftRight) *NonPlanarError {
	m := failedMinor(t)
	y := 1 + sort.Search(m.levels-2, func(i int) bool { return t.test(m.n, m.contracted(int32(i+1))) })
	if !t.test(m.n, m.contracted(int32(y))) {
		panic("planar: contracting the failed path left a graph that is not planar")
	}
	edges := m.pathEdges
	for _, e := range m.obstruction(t.rotations(), int32(y)) {
		edges = append(edges, m.origin[e])
	}
	return minimize(g, t, edges)
}

// minor is the part of a graph on which the test failed. Its first vertices, the levels, are those of the tree path
// that have edges off the path. The path's edges come first among its edges.
type minor struct {
	n, levels int
	tails     []int32
	origin    []int // by edge: the graph's edge, except on the path
	pathEdges []int // of the graph

	scratch []int32 // the tails of the last contraction
	kept    []int32 // by its edge: the minor's edge
}

func failedMinor(t *leftRight) *minor {
	last := t.frames[len(t.frames)-1]
	m := new(minor)
	image := slices.Repeat([]int32{none}, len(t.nodes))
	var tails []int32
	var origin []int
	below := []int32{last.number}
	for i := 0; i < len(below); i++ {
		v, node := below[i], t.nodes[below[i]]
		if i == 0 {
			node.end = last.edge + 1
		}
		for _, e := range t.edges[node.begin:node.end] {
			tails, origin = append(tails, v, e.head), append(origin, int(e.dart/2))
			image[v], image[e.head] = 0, 0
			if e.head > v {
				below = append(below, e.head)
			}
		}
	}
	for v := range image { // ancestors have the smaller numbers
		if image[v] != none {
			image[v] = int32(m.n)
			m.n++
		}
	}
	m.levels = int(image[last.number]) + 1
	for _, f := range t.frames[:len(t.frames)-1] {
		m.pathEdges = append(m.pathEdges, int(t.edges[f.edge].dart/2))
	}
	for level := range int32(m.levels - 1) {
		m.tails, m.origin = append(m.tails, level, level+1), append(m.origin, none)
	}
	for _, v := range tails {
		m.tails = append(m.tails, image[v])
	}
	m.origin = append(m.origin, origin...)
	return m
}

// contracted returns the tails of the minor with the levels up to y merged into y.
func (m *minor) contracted(y int32) []int32 {
	m.scratch, m.kept = m.scratch[:0], m.kept[:0]
	for e := range len(m.tails) / 2 {
		if u, v := max(m.tails[2*e], y), max(m.tails[2*e+1], y); u != v {
			m.scratch, m.kept = append(m.scratch, u, v), append(m.kept, int32(e))
		}
	}
	return m.scratch
}

// obstruction returns edges of the minor that are not planar together with the path, and have few cycles.
// The last contraction was up to y, and next embeds it.
func (m *minor) obstruction(next []int32, y int32) []int32 {
	b := boundary{tails: m.scratch, next: next, position: slices.Repeat([]int32{none}, m.n), seen: make([]bool, len(next))}
	b.hub = y
	b.color = func(d int32) int {
		if m.tails[2*m.kept[d/2]+(d^1)&1] == y {
			return 1
		}
		return 0
	}
	for d := range int32(len(next)) {
		if b.tails[d^1] != y || b.seen[d] {
			continue
		}
		var edges []int32
		for _, dart := range b.search(d) {
			if e := m.kept[dart/2]; m.origin[e] != none {
				edges = append(edges, e)
			}
		}
		if edges != nil {
			return edges
		}
	}
	panic("planar: the boundary of the contracted edge holds no obstruction")
}

// minimize returns a Kuratowski subgraph within edges, which are not planar and have few independent cycles.
func minimize(g *graph.Graph, t *leftRight, edges []int) *NonPlanarError {
	slices.Sort(edges)
	chains := splitIntoChains(g, slices.Compact(edges))
	var ends []int
	for _, c := range chains {
		ends = append(ends, c.from, c.to)
	}
	slices.Sort(ends)
	ends = slices.Compact(ends)
	var tails []int32
	for i := len(chains) - 1; i >= 0; i-- {
		tails = tails[:0]
		for j, c := range chains {
			if j != i && c.from != c.to {
				tails = append(tails, int32(slices.Index(ends, c.from)), int32(slices.Index(ends, c.to)))
			}
		}
		if !t.test(len(ends), tails) {
			chains = slices.Delete(chains, i, i+1)
		}
	}
	witness := &NonPlanarError{Graph: g, Kind: K5}
	for _, c := range chains {
		witness.Edges = append(witness.Edges, c.edges...)
	}
	slices.Sort(witness.Edges)
	chains = splitIntoChains(g, witness.Edges)
	var first, second []int // the smallest branch vertex starts the first chain, and its neighbours are the second side
	for _, c := range chains {
		if c.from == chains[0].from {
			second = append(second, c.to)
		}
		first = append(first, c.from, c.to)
	}
	if len(chains) == 10 {
		second = nil
	} else {
		witness.Kind = K33
	}
	first = slices.DeleteFunc(first, func(v int) bool { return slices.Contains(second, v) })
	slices.Sort(first)
	slices.Sort(second)
	witness.Branch = append(slices.Compact(first), second...)
	return witness
}

// chain is a path whose inner vertices have degree 2.
type chain struct {
	from, to int
	edges    []int
}

// splitIntoChains prunes the trees that hang off a set of edges, and cuts the rest at the vertices of degree 3 or more.
// The chains are ordered by their first vertex, which is their smaller end.
func splitIntoChains(g *graph.Graph, edges []int) []chain {
	degree := make([]int32, g.N())
	darts := make([]int32, g.N()) // the exclusive or of a vertex's darts: with one known, it gives the other
	present := make([]bool, g.M())
	toggle := func(e int, change int32) {
		present[e] = change > 0
		for d := 2 * e; d < 2*e+2; d++ {
			degree[g.Tail(d)] += change
			darts[g.Tail(d)] ^= int32(d)
		}
	}
	for _, e := range edges {
		toggle(e, 1)
	}
	for leaf := range degree {
		for v := leaf; degree[v] == 1; {
			d := int(darts[v])
			toggle(d/2, -1)
			v = g.Head(d)
		}
	}
	var chains []chain
	for v := range degree {
		for i := 0; degree[v] > 2 && i < g.Degree(v); i++ {
			d := g.Dart(v, i)
			if !present[d/2] {
				continue
			}
			c := chain{from: v}
			for ; ; d = int(darts[c.to]) ^ d ^ 1 {
				c.to, c.edges, present[d/2] = g.Head(d), append(c.edges, d/2), false
				if degree[c.to] != 2 {
					break
				}
			}
			chains = append(chains, c)
		}
	}
	return chains
}
