package henneberg

// orient directs the present edges so that at most two leave each vertex. If that is impossible,
// it returns a set of k vertices with more than 2k edges.
//
// It is the push-relabel method. An edge goes to the end that seems nearer to a free place, and if need be evicts
// an edge there, which goes on to its own other end. A node's mark is a lower bound on that distance.
func (r *reducer) orient() (dense []int32) {
	var waiting []int32 // darts
	for v := range r.nodes {
		r.nodes[v].to = [2]int32{None, None}
	}
	for v := range int32(len(r.nodes)) {
		d := r.nodes[v].dart
		for range r.nodes[v].degree {
			if r.Darts[d].Head < v {
				e := d
				if r.coin() {
					e = r.Darts[d].Twin
				}
				if !r.claim(e) && !r.claim(r.Darts[e].Twin) {
					waiting = append(waiting, d)
				}
			}
			d = r.Darts[d].Next
		}
	}
	for len(waiting) > 0 && r.ctx.Err() == nil {
		r.measureDistances()
		for _, d := range waiting {
			if u, v := r.Tail(d), r.Darts[d].Head; min(r.nodes[u].mark, r.nodes[v].mark) == unreachable {
				return r.closure(u, v)
			}
		}
		for pushes := 2 * r.Size(); pushes > 0 && len(waiting) > 0; {
			pushes -= len(waiting)
			r.Work[0] += len(waiting)
			still := waiting[:0]
			for _, d := range waiting {
				if d = r.push(d); d != None {
					still = append(still, d)
				}
			}
			waiting = still
		}
	}
	r.forgetMarks()
	return nil
}

const unreachable = 1 << 30

// claim directs the edge of d along d, if its tail has a pebble.
func (r *reducer) claim(d int32) bool {
	n := &r.nodes[r.Tail(d)]
	for i := range 2 {
		if n.to[i] == None {
			n.to[i], n.via[i] = r.Darts[d].Head, d
			return true
		}
	}
	return false
}

// push places the edge of d, and returns the edge that it evicts, or None.
func (r *reducer) push(d int32) int32 {
	if r.nodes[r.Darts[d].Head].mark < r.nodes[r.Tail(d)].mark {
		d = r.Darts[d].Twin
	}
	if r.claim(d) {
		return None
	}
	n := &r.nodes[r.Tail(d)]
	i := 0
	if r.nodes[n.to[1]].mark < r.nodes[n.to[0]].mark {
		i = 1
	}
	evicted := r.Darts[n.via[i]].Twin
	n.to[i], n.via[i] = r.Darts[d].Head, d
	n.mark = min(unreachable, 1+min(r.nodes[n.to[0]].mark, r.nodes[n.to[1]].mark))
	return evicted
}

// measureDistances marks each vertex with the length of its shortest directed path to a pebble.
func (r *reducer) measureDistances() {
	queue := r.queue[:0]
	for v := range r.nodes {
		n := &r.nodes[v]
		n.mark = unreachable
		if n.degree != None && n.pebbles() > 0 {
			n.mark, queue = 0, append(queue, int32(v))
		}
	}
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		n := &r.nodes[v]
		for d, left := n.dart, n.degree; left > 0; d, left = r.Darts[d].Next, left-1 {
			w := r.Darts[d].Head
			if u := &r.nodes[w]; u.mark == unreachable && (u.to[0] == v || u.to[1] == v) {
				u.mark, queue = n.mark+1, append(queue, w)
			}
		}
	}
	r.Work[0] += len(queue)
}
