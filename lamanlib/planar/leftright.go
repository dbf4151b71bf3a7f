package planar

// leftRight is the left-right planarity test of de Fraysseix and Rosenstiehl, in the form that Brandes gave it.
// It allows parallel edges, and keeps its memory from run to run.
//
// The first search numbers the vertices in preorder, which serves as their height, and stores the edges of each
// subtree together. The later passes therefore read memory almost in order, whatever the input's numbering.
type leftRight struct {
	first []int32   // by input vertex: its arcs
	arcs  []halfArc // by position
	order []int32   // by input vertex: its number, or none

	nodes []treeNode // by number
	edges []treeEdge // oriented away from the root if in the tree, else towards it
	roots []int32

	path    []searchFrame
	pending []treeEdge // the outgoing edges of the vertices on the path
	spare   []treeEdge
	pairs   []conflictPair
	frames  []testFrame
	ref     []int32 // by edge: the edge that its side is relative to
	left    []bool  // by edge

	links   []int32
	anchors []anchor // by number
	walk    []walkFrame
}

const none = -1

type halfArc struct{ head, dart int32 }

// treeNode holds the outgoing edges of a vertex, edges[begin:end], from the outermost to the innermost.
type treeNode struct{ begin, end int32 }

type treeEdge struct {
	head    int32 // a number
	nesting int32 // twice the low point, plus one if the edge also returns to a second vertex
	dart    int32 // of the input
}

func (e treeEdge) low() int32 { return e.nesting >> 1 }

type searchFrame struct {
	number, arc, end int32
	entry            int32 // the dart that led here
	low, low2        int32
	pending          int32
}

// interval is a run of return edges on one side, linked by ref from high to low.
type interval struct{ low, high int32 }

func (i interval) empty() bool { return i.high == none }

type conflictPair struct{ left, right interval }

type testFrame struct {
	number  int32
	edge    int32 // the outgoing edge in hand
	bottom  int32 // the height of pairs before that edge
	lowEdge int32 // a return edge that reaches the low point of the edge that led here
}

// resized returns a slice of length n with any content, in the memory of s if that suffices.
func resized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

func fill(s []int32, value int32) {
	for i := range s {
		s[i] = value
	}
}

// test reports whether the graph on n vertices whose dart d leaves tails[d] is planar. It must have no loops.
// After a no, frames holds the path from the root to the vertex where the test failed.
func (t *leftRight) test(n int, tails []int32) bool {
	t.index(n, tails)
	t.orient(n)
	t.ref = resized(t.ref, len(t.edges))
	fill(t.ref, none)
	t.left = resized(t.left, len(t.edges))
	clear(t.left)
	for _, root := range t.roots {
		if !t.assignSides(root) {
			return false
		}
	}
	return true
}

func (t *leftRight) index(n int, tails []int32) {
	first := resized(t.first, n+2)
	clear(first)
	for _, v := range tails {
		first[v+2]++
	}
	for v := 2; v < len(first); v++ {
		first[v] += first[v-1]
	}
	arcs := resized(t.arcs, len(tails))
	for d, v := range tails {
		arcs[first[v+1]] = halfArc{tails[d^1], int32(d)}
		first[v+1]++
	}
	t.first, t.arcs = first, arcs
}

// orient searches depth first, and fills nodes and edges.
func (t *leftRight) orient(n int) {
	t.order = resized(t.order, n)
	fill(t.order, none)
	t.nodes = resized(t.nodes, n)
	t.edges = resized(t.edges, len(t.arcs)/2)[:0]
	t.roots = t.roots[:0]
	path, pending := resized(t.path, n)[:0], resized(t.pending, len(t.arcs)/2)[:0]
	order, count := t.order, int32(0)
	for root := range order {
		if order[root] != none {
			continue
		}
		t.roots = append(t.roots, count)
		order[root] = count
		path = append(path, searchFrame{count, t.first[root], t.first[root+1], none, count, count, 0})
		count++
		for len(path) > 0 {
			f := &path[len(path)-1]
			if f.arc < f.end {
				a := t.arcs[f.arc]
				f.arc++
				if w := order[a.head]; w == none {
					order[a.head] = count
					path = append(path, searchFrame{count, t.first[a.head], t.first[a.head+1], a.dart, f.number, f.number, int32(len(pending))})
					count++
				} else if w < f.number && a.dart != f.entry^1 {
					pending = append(pending, treeEdge{w, 2 * w, a.dart})
					f.returnsTo(w, f.number)
				}
				continue
			}
			begin := int32(len(t.edges))
			t.sortByNesting(pending[f.pending:])
			t.edges = append(t.edges, pending[f.pending:]...)
			pending = pending[:f.pending]
			t.nodes[f.number] = treeNode{begin, int32(len(t.edges))}
			if path = path[:len(path)-1]; len(path) > 0 {
				parent := &path[len(path)-1]
				nesting := 2 * f.low
				if f.low2 < parent.number {
					nesting++
				}
				pending = append(pending, treeEdge{f.number, nesting, f.entry})
				parent.returnsTo(f.low, f.low2)
			}
		}
	}
	t.path, t.pending = path, pending
}

// returnsTo merges the two lowest return points of an outgoing edge.
func (f *searchFrame) returnsTo(low, low2 int32) {
	switch {
	case low < f.low:
		f.low, f.low2 = low, min(f.low, low2)
	case low > f.low:
		f.low2 = min(f.low2, low)
	default:
		f.low2 = min(f.low2, low2)
	}
}

// sortByNesting is stable and takes linear time: by insertion for few edges, else by radix.
func (t *leftRight) sortByNesting(edges []treeEdge) {
	if len(edges) <= 48 {
		for i := 1; i < len(edges); i++ {
			for j := i; j > 0 && edges[j].nesting < edges[j-1].nesting; j-- {
				edges[j], edges[j-1] = edges[j-1], edges[j]
			}
		}
		return
	}
	t.spare = resized(t.spare, len(edges))
	from, to := edges, t.spare
	for shift := 0; shift < 32; shift += 8 {
		var start [257]int32
		for _, e := range from {
			start[e.nesting>>shift&255+1]++
		}
		for i := range 256 {
			start[i+1] += start[i]
		}
		for _, e := range from {
			digit := e.nesting >> shift & 255
			to[start[digit]] = e
			start[digit]++
		}
		from, to = to, from
	}
}

// assignSides puts each return edge of one component on the left or the right, or reports that it cannot be done.
func (t *leftRight) assignSides(root int32) bool {
	t.pairs = resized(t.pairs, len(t.edges))[:0]
	t.frames = append(resized(t.frames, len(t.nodes))[:0], testFrame{number: root, edge: t.nodes[root].begin})
	for {
		f := &t.frames[len(t.frames)-1]
		var lowEdge int32
		if f.edge < t.nodes[f.number].end {
			f.bottom = int32(len(t.pairs))
			if w := t.edges[f.edge].head; w > f.number {
				t.frames = append(t.frames, testFrame{number: w, edge: t.nodes[w].begin})
				continue
			}
			lowEdge = f.edge
			t.pairs = append(t.pairs, conflictPair{interval{none, none}, interval{f.edge, f.edge}})
		} else {
			if len(t.frames) == 1 {
				return true
			}
			lowEdge = f.lowEdge
			t.frames = t.frames[:len(t.frames)-1]
			f = &t.frames[len(t.frames)-1]
			t.trim(f)
		}
		if t.edges[f.edge].low() < f.number {
			if f.edge == t.nodes[f.number].begin {
				f.lowEdge = lowEdge
			} else if !t.addConstraints(f) {
				return false
			}
		}
		f.edge++
	}
}

func (t *leftRight) pop() conflictPair {
	p := t.pairs[len(t.pairs)-1]
	t.pairs = t.pairs[:len(t.pairs)-1]
	return p
}

// returnsAbove reports whether an edge of the interval returns above the height.
func (t *leftRight) returnsAbove(i interval, height int32) bool {
	return !i.empty() && t.edges[i.high].head > height
}

// extend puts lower at the low end of i.
func (t *leftRight) extend(i *interval, lower interval) {
	switch {
	case lower.empty():
	case i.empty():
		*i = lower
	default:
		t.ref[i.low], i.low = lower.high, lower.low
	}
}

// addConstraints puts the return edges of f.edge on one side, and those of earlier edges that cross them on the other.
func (t *leftRight) addConstraints(f *testFrame) bool {
	merged := conflictPair{interval{none, none}, interval{none, none}}
	for lowest := t.edges[f.lowEdge].head; len(t.pairs) > int(f.bottom); {
		q := t.pop()
		if !q.left.empty() {
			q.left, q.right = q.right, q.left
		}
		if !q.left.empty() {
			return false
		}
		if t.edges[q.right.low].head > lowest {
			t.extend(&merged.right, q.right)
		} else {
			t.ref[q.right.low] = f.lowEdge
		}
	}
	for low := t.edges[f.edge].low(); ; {
		q := t.pairs[len(t.pairs)-1] // the pair of lowEdge conflicts with nothing, so the stack never runs out
		if t.returnsAbove(q.right, low) {
			q.left, q.right = q.right, q.left
		}
		if !t.returnsAbove(q.left, low) {
			break
		}
		if t.returnsAbove(q.right, low) {
			return false
		}
		t.pop()
		t.extend(&merged.right, q.right)
		t.extend(&merged.left, q.left)
	}
	if !merged.left.empty() || !merged.right.empty() {
		t.pairs = append(t.pairs, merged)
	}
	return true
}

// trim drops the return edges that end at f's vertex once the tree edge f.edge is done, and ties that edge's side
// to its highest return edge.
func (t *leftRight) trim(f *testFrame) {
	for len(t.pairs) > int(f.bottom) {
		p := &t.pairs[len(t.pairs)-1]
		if t.lowest(p) < f.number {
			t.trimInterval(&p.left, p.right.low, f.number)
			t.trimInterval(&p.right, p.left.low, f.number)
			t.ref[f.edge] = p.right.high
			if p.right.empty() || t.returnsAbove(p.left, t.edges[p.right.high].head) {
				t.ref[f.edge] = p.left.high
			}
			return
		}
		if !p.left.empty() {
			t.left[p.left.low] = true
		}
		t.pop()
	}
}

func (t *leftRight) lowest(p *conflictPair) int32 {
	switch {
	case p.left.empty():
		return t.edges[p.right.low].head
	case p.right.empty():
		return t.edges[p.left.low].head
	}
	return min(t.edges[p.left.low].head, t.edges[p.right.low].head)
}

func (t *leftRight) trimInterval(i *interval, opposite, v int32) {
	for i.high != none && t.edges[i.high].head == v {
		i.high = t.ref[i.high]
	}
	if i.high == none && i.low != none {
		t.ref[i.low], t.left[i.low] = opposite, true
		i.low = none
	}
}
