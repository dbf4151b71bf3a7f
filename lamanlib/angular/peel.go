package angular

// peeler roots a sparse graph by removing leaves. It needs no adjacency lists: the exclusive or
// of a node's half-edges is, at a leaf, its one half-edge. Half-edges 2i and 2i+1 make edge i.
type peeler []peelNode

type peelNode struct{ degree, halves int32 }

// attach puts a half-edge at a node.
func (p peeler) attach(node, half int) {
	p[node].degree++
	p[node].halves ^= int32(half)
}

// pin keeps a node from ever counting as a leaf.
func (p peeler) pin(node int) { p[node].degree += 2 }

// peel removes leaves until none is left, and returns how many it removed. The node of a half-edge
// is at(half). Afterwards a removed node has degree -1, and halves is its half of the edge to its parent.
func (p peeler) peel(at func(half int) int) (removed int) {
	for start := range p {
		for node := start; p[node].degree == 1; removed++ {
			p[node].degree = -1
			other := p[node].halves ^ 1
			node = at(int(other))
			p[node].degree--
			p[node].halves ^= other
		}
	}
	return removed
}

func (p peeler) removed(node int) bool { return p[node].degree < 0 }
