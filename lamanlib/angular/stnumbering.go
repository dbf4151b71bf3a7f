package angular

import (
	"slices"

	"lamanbook/lamanlib/planar"
)

// FindStructure returns an angular structure of any 2-connected plane graph, in linear time.
// It need not be a tree, even on a Laman graph: see [FindTree].
func FindStructure(p *planar.Plane) (*Structure, error) {
	if err := checkBiconnected(p); err != nil {
		return nil, err
	}
	g := p.Graph()
	number := stNumbering(p)
	return FromOrientation(p, tabulate(g.M(), func(e int) bool { return number[g.Tail(2*e)] < number[g.Head(2*e)] }))
}

// stNumbering orders the vertices from v1 to v2 so that every other one has a neighbour on both
// sides, by the signed list of Tarjan, "Two streamlined depth-first search algorithms" (1986).
func stNumbering(p *planar.Plane) []int32 {
	n := p.Graph().N()
	preorder, parent, low := searchFromSpecialEdge(p)
	s, t := int32(p.V1()), int32(p.V2())
	after, before := make([]int32, n), make([]int32, n)
	after[s], before[t] = t, s
	plus := make([]bool, n)
	for _, v := range preorder[2:] {
		left := before[parent[v]]
		if plus[low[v]] {
			left = parent[v]
		}
		plus[parent[v]] = !plus[low[v]]
		before[v], after[v] = left, after[left]
		before[after[left]], after[left] = v, v
	}
	number := make([]int32, n)
	for v := s; v != t; v = after[v] {
		number[after[v]] = number[v] + 1
	}
	return number
}

// searchFromSpecialEdge runs a depth-first search that starts v1, v2.
// The low point of a vertex is the earliest vertex that an edge from its subtree reaches.
func searchFromSpecialEdge(p *planar.Plane) (preorder, parent, low []int32) {
	g := p.Graph()
	rank := slices.Repeat([]int32{-1}, g.N())
	parent, low = make([]int32, g.N()), make([]int32, g.N())
	taken := make([]int32, g.N())
	enter := func(v, from int32) {
		rank[v], parent[v], low[v] = int32(len(preorder)), from, v
		preorder = append(preorder, v)
	}
	lower := func(v, to int32) {
		if rank[to] < rank[low[v]] {
			low[v] = to
		}
	}
	s := int32(p.V1())
	enter(s, s)
	enter(int32(p.V2()), s)
	for v := int32(p.V2()); v != s; {
		if int(taken[v]) == g.Degree(int(v)) {
			lower(parent[v], low[v])
			v = parent[v]
			continue
		}
		w := int32(g.Neighbor(int(v), int(taken[v])))
		taken[v]++
		if rank[w] < 0 {
			enter(w, v)
			v = w
		} else {
			lower(v, w)
		}
	}
	return preorder, parent, low
}
