package planar

import (
	"iter"
	"slices"

	"lamanbook/lamanlib/graph"
)

// Embeddings yields every planar rotation system of a small graph once. Mirror images count as two,
// and so do embeddings that an automorphism exchanges. A graph that is not planar has none.
//
// It adds one edge at a time in every way that splits a face, which can take exponential time between results.
func Embeddings(g *graph.Graph) iter.Seq[*Embedding] {
	return func(yield func(*Embedding) bool) {
		if !IsPlanar(g) {
			return
		}
		order := connectedOrder(g)
		grown := newPartialEmbedding(g)
		places := make([][][2]int32, len(order)) // by depth: those not yet tried
		for depth, forwards := 0, true; depth >= 0; {
			if depth == len(order) {
				if !yield(traceFaces(g, slices.Clone(grown.next))) {
					return
				}
				depth, forwards = depth-1, false
				continue
			}
			d := order[depth]
			if forwards {
				places[depth] = grown.places(d)
			} else {
				grown.remove(d)
				grown.remove(d ^ 1)
			}
			if forwards = len(places[depth]) > 0; !forwards {
				depth--
				continue
			}
			grown.insert(d, places[depth][0][0])
			grown.insert(d^1, places[depth][0][1])
			places[depth] = places[depth][1:]
			depth++
		}
	}
}

// Planes yields every plane graph of a small graph that has a triangular outer face:
// each of its [Embeddings] with each of its [Embedding.OuterTriangles].
func Planes(g *graph.Graph) iter.Seq[*Plane] {
	return func(yield func(*Plane) bool) {
		for e := range Embeddings(g) {
			for p := range e.OuterTriangles() {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// connectedOrder returns a dart of each edge, so that no edge joins two components of the earlier
// ones, and so that cycles close early. Each dart leaves the later of its ends.
func connectedOrder(g *graph.Graph) []int32 {
	var order []int32
	queued, placed := make([]bool, g.N()), make([]bool, g.N())
	for root := range g.N() {
		if queued[root] {
			continue
		}
		queued[root] = true
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			placed[v] = true
			for i := range g.Degree(v) {
				if w := g.Neighbor(v, i); placed[w] {
					order = append(order, int32(g.Dart(v, i)))
				} else if !queued[w] {
					queued[w], queue = true, append(queue, w)
				}
			}
		}
	}
	return order
}

// partialEmbedding is a rotation system of some of a graph's darts. The others have next -1.
type partialEmbedding struct {
	g          *graph.Graph
	next, prev []int32
}

func newPartialEmbedding(g *graph.Graph) *partialEmbedding {
	return &partialEmbedding{g, slices.Repeat([]int32{-1}, 2*g.M()), make([]int32, 2*g.M())}
}

// angles returns the darts placed at v, or just -1 if there are none.
func (p *partialEmbedding) angles(v int) []int32 {
	var darts []int32
	for i := range p.g.Degree(v) {
		if d := p.g.Dart(v, i); p.next[d] >= 0 {
			darts = append(darts, int32(d))
		}
	}
	if darts == nil {
		return []int32{-1}
	}
	return darts
}

// places returns the pairs of angles, at the tail and the head of d, in which its edge keeps the embedding planar.
func (p *partialEmbedding) places(d int32) (pairs [][2]int32) {
	head := p.g.Head(int(d))
	for _, a := range p.angles(p.g.Tail(int(d))) {
		if a < 0 {
			for _, b := range p.angles(head) {
				pairs = append(pairs, [2]int32{a, b})
			}
			continue
		}
		for b := p.prev[a^1]; b != a; b = p.prev[b^1] {
			if p.g.Tail(int(b)) == head {
				pairs = append(pairs, [2]int32{a, b})
			}
		}
	}
	return pairs
}

func (p *partialEmbedding) insert(d, angle int32) {
	if angle < 0 {
		p.next[d], p.prev[d] = d, d
		return
	}
	after := p.next[angle]
	p.next[angle], p.next[d], p.prev[after], p.prev[d] = d, after, d, angle
}

func (p *partialEmbedding) remove(d int32) {
	p.next[p.prev[d]], p.prev[p.next[d]] = p.next[d], p.prev[d]
	p.next[d] = -1
}
