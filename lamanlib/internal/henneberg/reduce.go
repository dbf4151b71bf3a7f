package henneberg

import (
	"cmp"
	"context"
	"errors"
	"math"
)

// ErrTangled says that the searches do not stay local, as in graphs that are far from planar.
var ErrTangled = errors.New("the graph has too few short cycles to be reduced quickly")

// Reduce removes vertices until three are left, which proves that the graph is Laman. It must have n ≥ 3 vertices and
// 2n-3 edges. If it is not Laman, Reduce returns k ≥ 4 of its vertices that span more than 2k-3 edges.
//
// A vertex of degree 2 can always go. One of degree 3 can go if two of its neighbours can be joined, which is when four
// pebbles can be gathered on them. No set with too many edges then holds both, so a set that is found later has all
// its edges in the graph itself.
//
// A mesh without an embedding may instead get [ErrTangled].
func (m *Mesh) Reduce(ctx context.Context) (dense []int, err error) {
	r := reducer{Mesh: m, ctx: ctx, next: None}
	set, err := r.run()
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	for _, v := range set {
		dense = append(dense, int(m.Vertex[v]))
	}
	return dense, nil
}

type reducer struct {
	*Mesh
	ctx        context.Context
	low, three []int32 // stacks of the vertices that have had degree 2 or less, and degree 3

	nodes  []node // nil until the first vertex of degree 3 needs them
	queue  []visit
	stamp  int32 // the mark of the current search
	random uint64

	visits int   // of all searches
	next   int32 // the vertex that lost an edge in the last H2 step
	strain int   // the visits that have called for stirring since it was last done
}

func (r *reducer) run() (dense []int32, err error) {
	polled := 0
	n := len(r.vertices)
	space := make([]int32, 2*n)
	r.low, r.three = space[:0:n], space[n:n]
	for v := int32(n - 1); v >= 0; v-- {
		r.offer(v)
	}
	for r.Size() > 3 && dense == nil {
		if work := len(r.Removed) + r.visits; work > polled+pollInterval {
			if polled = work; r.ctx.Err() != nil {
				return nil, r.ctx.Err()
			}
			if r.outer[0] == None && r.visits > tangledVisits*len(r.Removed)+20*n {
				return nil, ErrTangled
			}
		}
		switch {
		case len(r.low) > 0:
			dense = r.removeLow(pop(&r.low))
		case len(r.three) == 0: // by the sum of the degrees, the outer triangle is cut off from the rest
			return r.presentExcept(r.IsOuter), nil
		case r.nodes == nil:
			r.queue = make([]visit, n+1)
			if dense = r.orient(); r.ctx.Err() != nil {
				return nil, r.ctx.Err()
			}
		default:
			if v := pop(&r.three); r.vertices[v].degree == 3 {
				dense = r.removeThree(v)
			}
		}
	}
	return dense, nil
}

func pop(stack *[]int32) int32 {
	s := *stack
	*stack = s[:len(s)-1]
	return s[len(s)-1]
}

// offer notes that v may have become removable.
func (r *reducer) offer(v int32) {
	switch degree := r.vertices[v].degree; {
	case degree > 3 || r.IsOuter(v):
	case degree == 3:
		r.three = append(r.three, v)
	default:
		r.low = append(r.low, v)
	}
}

func (r *reducer) presentExcept(skip func(int32) bool) (set []int32) {
	for v := range int32(len(r.vertices)) {
		if r.vertices[v].degree != None && !skip(v) {
			set = append(set, v)
		}
	}
	return set
}

func (r *reducer) removeLow(v int32) (dense []int32) {
	if r.vertices[v].degree < 2 {
		return r.presentExcept(func(u int32) bool { return u == v })
	}
	d := r.Darts[r.vertices[v].dart]
	r.RemoveH1(v)
	for _, u := range [2]int32{d.Head, r.Darts[d.Next].Head} {
		if r.nodes != nil {
			r.nodes[u].release(v)
		}
		r.offer(u)
	}
	return nil
}

// These were tuned on the families of package gen. They affect only the time, and which sequence is found.
const (
	firstBudget   = 512  // the visits that a pair may take before the next pair gets its turn
	usualVisits   = 100  // what it costs to move the pebbles to a neighbour when nothing is amiss
	tangledVisits = 400  // more than any planar family needs for each vertex
	leastStir     = 1000 // a shorter walk would seldom close a cycle round a whirl
)

func (r *reducer) removeThree(v int32) (dense []int32) {
	var darts, around [3]int32
	for i, d := 0, r.vertices[v].dart; i < 3; i, d = i+1, r.Darts[d].Next {
		darts[i], around[i] = d, r.Darts[d].Head
		r.nodes[around[i]].release(v)
	}
	before := r.visits
	if r.gather(around[:], math.MaxInt) != found {
		return append(r.closure(around[:]...), v)
	}
	if v == r.next {
		r.strain += max(0, r.visits-before-usualVisits)
	}
	z := r.chooseZ(around)
	if z == None {
		return r.denseAmong(around)
	}
	r.RemoveH2(v, darts[z])
	r.nodes[around[(z+1)%3]].claim(around[(z+2)%3])
	r.next = around[z]
	r.offer(r.next)
	if r.strain > leastStir {
		r.stir(r.next, 2*r.strain)
		r.strain = 0
	}
	return nil
}

// chooseZ returns the index of a neighbour such that the other two hold four pebbles, or None if there is none.
//
// A pair that cannot be joined may take long to say so, so the pairs take turns under a growing budget. The first turn
// goes to a neighbour that can be removed next, as the pebbles are then near, and else to one that has few to give up.
func (r *reducer) chooseZ(around [3]int32) int {
	var ranks [3]int // with the index in the last two bits
	for i, u := range around {
		ranks[i] = r.nodes[u].pebbles()<<3 | int(r.coin())<<2 | i
		if r.vertices[u].degree > 4 {
			ranks[i] |= 1 << 5
		}
	}
	least, most := min(ranks[0], ranks[1], ranks[2])&3, max(ranks[0], ranks[1], ranks[2])&3
	var rigid [3]bool
	for budget := firstBudget; rigid != [3]bool{true, true, true}; budget *= 2 {
		for _, z := range [3]int{least, 3 - least - most, most} {
			if rigid[z] {
				continue
			}
			result := r.gather([]int32{around[(z+1)%3], around[(z+2)%3]}, budget)
			if result == found {
				return z
			}
			rigid[z] = result == exhausted
		}
	}
	return None
}

// denseAmong returns a set with too many edges, given that the three vertices can hold four pebbles but no two of them can.
// Each pair then lies in a set of k vertices with at least 2k-3 edges. Unless one of those sets or their intersections
// had more, so would their union, which could not hold four pebbles.
func (r *reducer) denseAmong(around [3]int32) []int32 {
	member := make([]uint8, len(r.nodes))
	for i := range 3 {
		pair := []int32{around[(i+1)%3], around[(i+2)%3]}
		r.gather(pair, math.MaxInt)
		for _, v := range r.closure(pair...) {
			member[v] |= 1 << i
		}
	}
	for sets := uint8(1); sets < 8; sets++ {
		set := r.presentExcept(func(v int32) bool { return member[v]&sets != sets })
		edges := 0
		for _, v := range set {
			for _, w := range r.nodes[v].to {
				if w != None && member[w]&sets == sets {
					edges++
				}
			}
		}
		if len(set) > 1 && edges > 2*len(set)-3 {
			return set
		}
	}
	panic("henneberg: three rigid pairs without a dense set")
}
