package canon

import "slices"

// thin complements the edges between any two cells that have more than half of the possible ones.
// Given the equitable partition, that loses nothing, and it isolates every vertex that is alone in its cell.
func (r *refiner) thin(g Graph, p *partition) Graph {
	thinned := Graph{make([]int32, g.n()+1), make([]int32, 0, len(g.Heads))}
	for v := range int32(g.n()) {
		r.touched = r.touched[:0]
		for _, w := range g.neighbors(v) {
			if r.hit[p.cell[w]]++; r.hit[p.cell[w]] == 1 {
				r.touched = append(r.touched, p.cell[w])
			}
			r.count[w] = 1
		}
		dense := func(cell int32) bool {
			possible := p.end[cell] - cell
			if cell == p.cell[v] {
				possible--
			}
			return 2*r.hit[cell] > possible
		}
		for _, cell := range r.touched {
			if !dense(cell) {
				continue
			}
			for _, w := range p.members(cell) {
				if r.count[w] == 0 && w != v {
					thinned.Heads = append(thinned.Heads, w)
				}
			}
		}
		for _, w := range g.neighbors(v) {
			if r.count[w] = 0; !dense(p.cell[w]) {
				thinned.Heads = append(thinned.Heads, w)
			}
		}
		for _, cell := range r.touched {
			r.hit[cell] = 0
		}
		thinned.First[v+1] = int32(len(thinned.Heads))
	}
	return thinned
}

// components returns the connected components that have an edge.
func components(g Graph) (parts [][]int32) {
	if len(g.Heads) == 0 {
		return nil
	}
	seen := make([]bool, g.n())
	queue := make([]int32, 0, g.n())
	for root := range int32(g.n()) {
		if seen[root] || len(g.neighbors(root)) == 0 {
			continue
		}
		start := len(queue)
		seen[root], queue = true, append(queue, root)
		for i := start; i < len(queue); i++ {
			for _, w := range g.neighbors(queue[i]) {
				if !seen[w] {
					seen[w], queue = true, append(queue, w)
				}
			}
		}
		parts = append(parts, queue[start:])
	}
	return parts
}

// labelledPart is a component whose vertices have been ordered.
type labelledPart struct {
	vertices    []int32
	certificate []int32 // its size, the cells of its vertices, and its edges
}

// labelParts orders each component by itself, and then the components by their certificates.
func (s *search) labelParts(g piece, p *partition, parts [][]int32, exact bool) labelling {
	result := labelling{order: slices.Clone(p.order)} // right already for isolated vertices, which fill whole cells
	local := make([]int32, g.n())
	labelled := make([]labelledPart, len(parts))
	for i, vertices := range parts {
		part, cells := extract(g, p, vertices, local)
		found := s.label(part, cells, exact)
		result.factors = append(result.factors, found.factors...)
		ordered, header := make([]int32, len(vertices)), append(make([]int32, 0, 1+len(vertices)), int32(len(vertices)))
		for place, v := range found.order {
			ordered[place], header = vertices[v], append(header, p.cell[vertices[v]])
		}
		labelled[i] = labelledPart{ordered, append(header, certificate(part.Graph, found.order)...)}
	}
	slices.SortFunc(labelled, func(a, b labelledPart) int { return slices.Compare(a.certificate, b.certificate) })
	filled := make([]int32, g.n()) // by cell
	for _, part := range labelled {
		for _, v := range part.vertices {
			result.order[p.cell[v]+filled[p.cell[v]]] = v
			filled[p.cell[v]]++
		}
	}
	if exact {
		result.factors = append(result.factors, s.recordSwaps(g, p, labelled)...)
	}
	return result
}

// recordSwaps records the automorphisms that exchange equal components or isolated vertices of one cell.
func (s *search) recordSwaps(g piece, p *partition, sorted []labelledPart) (factors []int32) {
	swap := func(these, those []int32, copies int32) {
		moves := make([]Move, 0, 2*len(these))
		for i := range these {
			u, v := g.names[these[i]], g.names[those[i]]
			moves = append(moves, Move{u, v}, Move{v, u})
		}
		s.generators, factors = append(s.generators, moves), append(factors, copies)
	}
	for place, v := range p.order {
		if before := int32(place) - p.cell[v]; before > 0 && len(g.neighbors(v)) == 0 {
			swap(p.order[place-1:place], p.order[place:place+1], before+1)
		}
	}
	for i, copies := 1, int32(1); i < len(sorted); i++ {
		if !slices.Equal(sorted[i-1].certificate, sorted[i].certificate) {
			copies = 1
			continue
		}
		copies++
		swap(sorted[i-1].vertices, sorted[i].vertices, copies)
	}
	return factors
}

// extract sorts the vertices of a component by place, and returns the piece in which vertices[i] is i.
// Its partition is equitable as it stands. The slice local is scratch.
func extract(g piece, p *partition, vertices, local []int32) (piece, *partition) {
	slices.SortFunc(vertices, func(u, v int32) int { return int(p.place[u] - p.place[v]) })
	part := piece{Graph{First: make([]int32, len(vertices)+1)}, make([]int32, len(vertices))}
	cells, cell := unitPartition(len(vertices)), int32(0)
	for i, v := range vertices {
		local[v], part.names[i] = int32(i), g.names[v]
		part.First[i+1] = part.First[i] + int32(len(g.neighbors(v)))
		if p.cell[v] != p.cell[vertices[cell]] {
			cell = int32(i)
			cells.cells++
		}
		cells.cell[i], cells.end[cell] = cell, int32(i+1)
	}
	part.Heads = make([]int32, 0, part.First[len(vertices)])
	for _, v := range vertices {
		for _, w := range g.neighbors(v) {
			part.Heads = append(part.Heads, local[w])
		}
	}
	return part, cells
}
