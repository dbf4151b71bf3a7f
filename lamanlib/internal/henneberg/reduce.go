package henneberg

import (
	"context"
	"math"
)

var Knob [8]int

// Reduce removes vertices until three are left, which proves that the graph is Laman. It must have n ≥ 3 vertices and
// 2n-3 edges. If it is not Laman, Reduce returns k ≥ 4 of its vertices that span more than 2k-3 edges.
//
// A vertex of degree 2 can always go. One of degree 3 can go if two of its neighbours can be joined, which is when four
// pebbles can be gathered on them. No set with too many edges then holds both, so a set that is found later has all
// its edges in the graph itself.
func (m *Mesh) Reduce(ctx context.Context) (dense []int, err error) {
	r := reducer{Mesh: m, ctx: ctx, random: 1}
	set := r.run()
	if err := ctx.Err(); err != nil {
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
	oriented   bool
	queue      []int32
	stamp      int32
	random     uint64
}

// coin is a fixed sequence of bits with no pattern that a lattice could share.
func (r *reducer) coin() bool { return r.draw(2) == 0 }

func (r *reducer) draw(n int) int {
	r.random = r.random*6364136223846793005 + 1442695040888963407
	return int(r.random >> 32 * uint64(n) >> 32)
}

func (r *reducer) run() (dense []int32) {
	n := len(r.nodes)
	space := make([]int32, 3*n)
	r.low, r.three, r.queue = space[:0:n], space[n:n:2*n], space[2*n:2*n]
	for v := int32(n - 1); v >= 0; v-- {
		r.offer(v)
	}
	for r.Size() > 3 && dense == nil {
		if r.Size()%pollInterval == 0 && r.ctx.Err() != nil {
			return nil
		}
		switch {
		case len(r.low) > 0:
			dense = r.removeLow(pop(&r.low))
		case len(r.three) == 0: // by the sum of the degrees, the outer triangle is cut off from the rest
			return r.presentExcept(r.IsOuter)
		case !r.oriented:
			if dense, r.oriented = r.orient(), true; r.ctx.Err() != nil {
				return nil
			}
		default:
			if v := pop(&r.three); r.nodes[v].degree == 3 {
				dense = r.removeThree(v)
			}
		}
	}
	return dense
}

func pop(stack *[]int32) int32 {
	s := *stack
	*stack = s[:len(s)-1]
	return s[len(s)-1]
}

// offer notes that v may have become removable.
func (r *reducer) offer(v int32) {
	switch degree := r.nodes[v].degree; {
	case degree > 3 || r.IsOuter(v):
	case degree == 3:
		r.three = append(r.three, v)
	default:
		r.low = append(r.low, v)
	}
}

func (r *reducer) presentExcept(skip func(int32) bool) (set []int32) {
	for v := range int32(len(r.nodes)) {
		if r.nodes[v].degree != None && !skip(v) {
			set = append(set, v)
		}
	}
	return set
}

func (r *reducer) removeLow(v int32) (dense []int32) {
	if r.nodes[v].degree < 2 {
		return r.presentExcept(func(u int32) bool { return u == v })
	}
	d := r.Darts[r.nodes[v].dart]
	r.RemoveH1(v)
	for _, u := range [2]int32{d.Head, r.Darts[d.Next].Head} {
		if r.oriented {
			r.nodes[u].release(v)
		}
		r.offer(u)
	}
	return nil
}

func (r *reducer) removeThree(v int32) (dense []int32) {
	var darts, around [3]int32
	d := r.nodes[v].dart
	for range r.draw(3) * Knob[0] {
		d = r.Darts[d].Next
	}
	for i := range 3 {
		darts[i], around[i], d = d, r.Darts[d].Head, r.Darts[d].Next
		r.nodes[around[i]].release(v)
	}
	r.nodes[v].to = [2]int32{None, None}
	w := r.Work[3]
	if r.gather(around[:], math.MaxInt) != found {
		return append(r.closure(around[:]...), v)
	}
	r.Work[1] += r.Work[3] - w
	w = r.Work[3]
	var rigid [3]bool
	for budget := 8; rigid != [3]bool{true, true, true}; budget *= 2 {
		for i := range 3 {
			if rigid[i] {
				continue
			}
			pair := [2]int32{around[(i+1)%3], around[(i+2)%3]}
			if r.nodes[around[i]].pebbles() == 2 && r.nodes[pair[0]].pebbles()*r.nodes[pair[1]].pebbles() == 0 && Knob[1] == 1 {
				continue
			}
			switch r.gather(pair[:], budget) {
			case found:
				r.RemoveH2(v, darts[i])
				r.claim(r.Darts[darts[(i+1)%3]].Twin)
				r.offer(around[i])
				r.Work[2] += r.Work[3] - w
				return nil
			case exhausted:
				rigid[i] = true
			}
		}
	}
	return r.denseAmong(around)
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
