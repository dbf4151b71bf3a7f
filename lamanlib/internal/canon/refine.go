package canon

import (
	"cmp"
	"slices"
)

// partition is an ordered partition of the vertices. A cell is a run of places, and is named by its first.
type partition struct {
	order []int32 // by place: the vertex
	place []int32 // by vertex
	cell  []int32 // by vertex
	end   []int32 // by cell: the place after it
	cells int
}

func newPartition(n int) *partition {
	all := make([]int32, 4*n)
	return &partition{order: all[:n], place: all[n : 2*n], cell: all[2*n : 3*n], end: all[3*n:]}
}

func unitPartition(n int) *partition {
	p := newPartition(n)
	for v := range int32(n) {
		p.order[v], p.place[v] = v, v
	}
	if n > 0 {
		p.end[0], p.cells = int32(n), 1
	}
	return p
}

func (p *partition) members(cell int32) []int32 { return p.order[cell:p.end[cell]] }

func (p *partition) largestCell() (largest []int32) {
	for cell := int32(0); int(cell) < len(p.order); cell = p.end[cell] {
		if len(p.members(cell)) > len(largest) {
			largest = p.members(cell)
		}
	}
	return largest
}

func (p *partition) moveTo(v, place int32) {
	other := p.order[place]
	p.order[p.place[v]], p.place[other] = other, p.place[v]
	p.order[place], p.place[v] = v, place
}

// refiner holds the scratch space for refinement. Between calls, count, hit and queued are all zero.
type refiner struct {
	count    []int32 // by vertex: its neighbours in the splitter
	hit      []int32 // by cell: its vertices with a count, which gather at its end
	queued   []bool  // by cell
	queue    []int32
	touched  []int32 // the cells that are hit
	splitter []int32
	trace    []int32 // the course of the last refinement, which does not depend on the numbering
}

func newRefiner(n int) *refiner {
	all := make([]int32, 12*n)
	return &refiner{
		count: all[:n], hit: all[n : 2*n], queued: make([]bool, n), touched: all[2*n : 2*n : 3*n],
		splitter: all[3*n : 3*n : 4*n], queue: all[4*n : 4*n : 6*n], trace: all[6*n : 6*n],
	}
}

// individualize makes child the refinement of p in which v has a cell of its own. The bound is that of refine.
func (r *refiner) individualize(g Graph, p, child *partition, v int32, bound []int32) (comparison int) {
	copy(child.order, p.order)
	copy(child.place, p.place)
	copy(child.cell, p.cell)
	copy(child.end, p.end)
	last := p.end[p.cell[v]] - 1
	child.moveTo(v, last)
	child.end[p.cell[v]], child.cell[v], child.end[last], child.cells = last, last, last+1, p.cells+1
	return r.refine(g, child, last, bound)
}

// refine splits cells, starting with the neighbours of one cell, until the partition is equitable: all vertices
// of a cell have equally many neighbours in each cell. It compares its trace with the bound, unless that is nil,
// and gives up as soon as the trace is greater.
func (r *refiner) refine(g Graph, p *partition, first int32, bound []int32) (comparison int) {
	r.queue, r.trace = append(r.queue[:0], first), r.trace[:0]
	if bound == nil {
		comparison = -1
	}
	for i := 0; i < len(r.queue); i++ {
		r.queued[r.queue[i]] = false
		if comparison > 0 || p.cells == g.n() {
			continue
		}
		compared := len(r.trace)
		r.countNeighbors(g, p, r.queue[i])
		for _, cell := range r.touched {
			r.split(p, cell)
		}
		if comparison == 0 {
			comparison = slices.Compare(r.trace[compared:], bound[compared:min(len(bound), len(r.trace))])
		}
	}
	return cmp.Or(comparison, cmp.Compare(len(r.trace), len(bound)))
}

func (r *refiner) countNeighbors(g Graph, p *partition, splitter int32) {
	r.splitter, r.touched = append(r.splitter[:0], p.members(splitter)...), r.touched[:0]
	for _, v := range r.splitter {
		for _, w := range g.neighbors(v) {
			if r.count[w]++; r.count[w] > 1 {
				continue
			}
			cell := p.cell[w]
			if r.hit[cell]++; r.hit[cell] == 1 {
				r.touched = append(r.touched, cell)
			}
			p.moveTo(w, p.end[cell]-r.hit[cell])
		}
	}
	slices.Sort(r.touched)
}

// split cuts a cell by count, in time that depends only on the vertices that were hit.
func (r *refiner) split(p *partition, cell int32) {
	end := p.end[cell]
	start := end - r.hit[cell]
	r.hit[cell] = 0
	if end-start > 1 {
		slices.SortFunc(p.order[start:end], func(u, v int32) int { return int(r.count[u] - r.count[v]) })
	}
	current, count := cell, int32(0)
	for place := start; place < end; place++ {
		v := p.order[place]
		if r.count[v] != count {
			count = r.count[v]
			r.trace = append(r.trace, place, count)
			if place > cell {
				p.end[current], p.end[place], current = place, end, place
				p.cells++
			}
		}
		p.place[v], p.cell[v], r.count[v] = place, current, 0
	}
	// Hopcroft's rule: counts into the largest fragment follow from the others, unless the cell is still waiting.
	spared := cell
	for fragment := cell; fragment < end && !r.queued[cell]; fragment = p.end[fragment] {
		if len(p.members(fragment)) > len(p.members(spared)) {
			spared = fragment
		}
	}
	for fragment := cell; fragment < end; fragment = p.end[fragment] {
		if fragment != spared {
			r.queued[fragment] = true
			r.queue = append(r.queue, fragment)
		}
	}
}
