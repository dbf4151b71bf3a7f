package henneberg

// arc is an edge that waits for a direction.
type arc struct{ u, v int32 }

const unreachable = 1 << 30

// orient directs the present edges so that at most two leave each vertex. If that is impossible,
// it returns a set of k vertices with more than 2k edges.
//
// It is the push-relabel method. An edge goes to the end that seems nearer to a pebble, and if need be evicts
// an edge there, which goes on to its own other end. A node's mark is a lower bound on that distance.
func (r *reducer) orient() (dense []int32) {
	r.nodes = make([]node, len(r.vertices))
	for v := range r.nodes {
		r.nodes[v].to = [2]int32{None, None}
	}
	// Chance gives the first directions, since any rule would make the edges of a lattice flow one way.
	var waiting []arc
	for v, at := range r.vertices {
		for d, left := at.dart, at.degree; left > 0; d, left = r.Darts[d].Next, left-1 {
			if a := (arc{int32(v), r.Darts[d].Head}); a.v < a.u {
				if r.coin() == 0 {
					a = arc{a.v, a.u}
				}
				if !r.nodes[a.u].claim(a.v) {
					waiting = append(waiting, a)
				}
			}
		}
	}
	for budget := 3 * len(waiting); r.ctx.Err() == nil; budget = 2 * r.Size() {
		for budget > 0 && len(waiting) > 0 {
			budget -= len(waiting)
			still := waiting[:0]
			for _, a := range waiting {
				if evicted, ok := r.push(a); ok {
					still = append(still, evicted)
				}
			}
			waiting = still
		}
		if len(waiting) == 0 {
			break
		}
		r.measureDistances()
		for _, a := range waiting {
			if min(r.nodes[a.u].mark, r.nodes[a.v].mark) == unreachable {
				return r.closure(a.u, a.v)
			}
		}
	}
	r.forgetMarks()
	return nil
}

// push places an edge, and returns the one that it evicts, if any.
func (r *reducer) push(a arc) (evicted arc, ok bool) {
	if r.nodes[a.v].mark < r.nodes[a.u].mark {
		a = arc{a.v, a.u}
	}
	n := &r.nodes[a.u]
	if n.claim(a.v) {
		return arc{}, false
	}
	i := 0
	if r.nodes[n.to[1]].mark < r.nodes[n.to[0]].mark {
		i = 1
	}
	evicted, n.to[i] = arc{n.to[i], a.u}, a.v
	n.mark = min(unreachable, 1+min(r.nodes[n.to[0]].mark, r.nodes[n.to[1]].mark))
	return evicted, true
}

// measureDistances marks each vertex with the length of its shortest directed path to a pebble.
func (r *reducer) measureDistances() {
	queue := r.queue[:0]
	for v := range r.nodes {
		n := &r.nodes[v]
		n.mark = unreachable
		if r.vertices[v].degree != None && n.pebbles() > 0 {
			n.mark, queue = 0, append(queue, visit{vertex: int32(v)})
		}
	}
	for i := 0; i < len(queue); i++ {
		v := queue[i].vertex
		distance := r.nodes[v].mark + 1
		for d, left := r.vertices[v].dart, r.vertices[v].degree; left > 0; d, left = r.Darts[d].Next, left-1 {
			w := r.Darts[d].Head
			if u := &r.nodes[w]; u.mark == unreachable && (u.to[0] == v || u.to[1] == v) {
				u.mark, queue = distance, append(queue, visit{vertex: w})
			}
		}
	}
}
