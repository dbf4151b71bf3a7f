package canon

import "slices"

// leaf is the labelling that results when one vertex is individualised.
type leaf struct {
	labelling
	vertex      int32
	certificate []int32
}

// branching chooses a vertex from one cell of a piece that cannot be cut.
type branching struct {
	*search
	g        piece
	p, child *partition
	orbits   orbits // under the automorphisms found here
}

// branch finds the choice with the least trace and, among those, the least certificate.
func (s *search) branch(g piece, p *partition) labelling {
	b := branching{s, g, p, newPartition(g.n()), identity(g.n())}
	cell := slices.Sorted(slices.Values(p.largestCell()))
	var best leaf
	for _, v := range b.shortlist(cell) {
		if b.orbits.root(v) != v {
			continue
		}
		found := b.descend(v, true)
		switch comparison := slices.Compare(found.certificate, best.certificate); {
		case best.order == nil || comparison < 0:
			best = found
		case comparison == 0:
			b.record(best, found)
		}
	}
	orbitSize := int32(0)
	for _, v := range cell {
		if b.orbits.root(v) == b.orbits.root(best.vertex) {
			orbitSize++
		}
	}
	best.factors = append(best.factors, orbitSize)
	return best.labelling
}

// shortlist returns the vertices of the least trace, without those that a cheap descent proves equivalent
// to an earlier one. Mostly one is left, so the exact search below does not fan out.
// The cell ascends: a vertex that is not the root of its orbit is equivalent to one that came before.
func (b *branching) shortlist(cell []int32) (list []int32) {
	var least []int32
	var probes []leaf
	for _, v := range cell {
		if b.orbits.root(v) != v {
			continue
		}
		switch b.individualize(b.g.Graph, b.p, b.child, v, least) {
		case -1:
			least, list, probes = append([]int32{}, b.trace...), []int32{v}, nil
		case 0:
			if probes == nil {
				probes = []leaf{b.descend(list[0], false)}
			}
			probe := b.descend(v, false)
			same := func(other leaf) bool { return slices.Equal(other.certificate, probe.certificate) }
			if i := slices.IndexFunc(probes, same); i >= 0 {
				b.record(probes[i], probe)
			} else {
				list, probes = append(list, v), append(probes, probe)
			}
		}
	}
	return list
}

func (b *branching) descend(v int32, exact bool) leaf {
	b.individualize(b.g.Graph, b.p, b.child, v, nil)
	found := b.label(b.g, b.child, exact)
	return leaf{found, v, certificate(b.g.Graph, found.order)}
}

// record notes the automorphism between two leaves with equal certificates.
func (b *branching) record(from, to leaf) {
	var moves []Move
	for place, u := range from.order {
		if v := to.order[place]; u != v {
			b.orbits.unite(u, v)
			moves = append(moves, Move{b.g.names[u], b.g.names[v]})
		}
	}
	b.generators = append(b.generators, moves)
}
