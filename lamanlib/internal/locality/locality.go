// Package locality numbers the vertices of a graph so that neighbours lie close together in memory.
//
// On a large graph with arbitrary numbers, each step along an edge waits for main memory, and that costs more than
// all the computing. One pass that renumbers the graph spares the later passes this.
package locality

import (
	"slices"

	"lamanbook/lamanlib/graph"
)

// SmallPatch gives an order in which consecutive vertices are few edges apart, as pebbles that must follow it need.
const SmallPatch = 32

// copyPatch is the size of a patch in a [Copy]. Its rim is long enough for the processor to fetch many vertices at once,
// and what a pass needs of it still fits the cache.
const copyPatch = 1 << 10

// Order returns the vertices of g from start on, and the place of each in that order. It takes linear time.
// The order is a series of patches of at most patchSize vertices, each grown breadth first from a vertex that borders
// the latest possible patch.
func Order(g *graph.Graph, start, patchSize int) (order, place []int32) {
	n := g.N()
	order, place = make([]int32, 0, n), slices.Repeat([]int32{-1}, n)
	border := append(make([]int32, 0, min(g.M(), 1<<10)+1), int32(start))
	for unseen := 0; len(order) < n; {
		if len(border) == 0 {
			unseen += slices.Index(place[unseen:], -1)
			border = append(border, int32(unseen))
		}
		seed := border[len(border)-1]
		if border = border[:len(border)-1]; place[seed] >= 0 {
			continue
		}
		first := len(order)
		place[seed], order = int32(first), append(order, seed)
		for i := first; i < len(order); i++ {
			v := int(order[i])
			for j := range g.Degree(v) {
				switch w := int32(g.Neighbor(v, j)); {
				case place[w] >= 0:
				case len(order)-first < patchSize:
					place[w], order = int32(len(order)), append(order, w)
				default:
					border = append(border, w)
				}
			}
		}
	}
	return order, place
}

// Copy is a graph without labels whose vertices and edges are those of another, in the order of [Order].
type Copy struct {
	Graph  *graph.Graph
	Vertex []int32 // by vertex of the copy: the original one
	Place  []int32 // by original vertex: that of the copy
	Dart   []int32 // by edge e of the copy: the original of dart 2e
}

// NewCopy returns the copy of g, which must have a vertex.
func NewCopy(g *graph.Graph) (*Copy, error) {
	c := &Copy{}
	c.Vertex, c.Place = Order(g, 0, copyPatch)
	// An edge belongs to its later end. Sorting the edges so, by counting, waits for memory far less than walking the graph.
	first := make([]int32, g.N()+1)
	ends := make([][2]int32, g.M())
	for e := range ends {
		ends[e] = [2]int32{c.Place[g.Tail(2*e)], c.Place[g.Head(2*e)]}
		first[max(ends[e][0], ends[e][1])+1]++
	}
	for v := range g.N() {
		first[v+1] += first[v]
	}
	edges := make([]graph.Edge, g.M())
	c.Dart = make([]int32, g.M())
	for e, end := range ends {
		free := &first[max(end[0], end[1])]
		edges[*free], c.Dart[*free] = graph.Edge{U: int(end[0]), V: int(end[1])}, int32(2*e)
		*free++
	}
	var err error
	c.Graph, err = graph.New(g.N(), edges)
	return c, err
}

// Original returns the original of vertex v.
func (c *Copy) Original(v int) int { return int(c.Vertex[v]) }

// OriginalDart returns the original of dart d.
func (c *Copy) OriginalDart(d int) int { return int(c.Dart[d/2]) + d%2 }
