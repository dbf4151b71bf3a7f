// Package linkcut holds a tree whose edges can be exchanged in O(log n) amortized time, after Sleator and Tarjan.
package linkcut

// Forest is a set of unrooted trees on the nodes 1 to len-1. Node 0 stands for none.
// In a new slice every node is alone.
type Forest []Node

// Node is a place in the splay tree of a path. At the top of that tree, parent leads to the path above.
type Node struct {
	child    [2]int32
	parent   int32
	reversed bool // the children are yet to be swapped, here and below
}

// Link hangs the node top from parent, which is in another tree.
// Either top is alone, or the last Cut left it at the top of its tree.
func (f Forest) Link(top, parent int32) { f[top].parent = parent }

// Cut removes the edge between u and v, and reports whether w, a node of their tree, is on the side of v.
// It leaves u and v at the tops of their trees.
func (f Forest) Cut(u, v, w int32) bool {
	f.expose(u)
	f[u].reversed = !f[u].reversed
	f.expose(w)
	f.splay(v)
	if f[v].parent != 0 { // v starts a path of its own, which hangs from u
		f[v].parent = 0
		f.splay(u)
		return false
	}
	f[v].child[0], f[u].parent = 0, 0
	return true
}

// expose makes one splay tree of the path from the root to x, with x at its top.
func (f Forest) expose(x int32) {
	for at, below := x, int32(0); at != 0; at, below = f[at].parent, at {
		f.splay(at)
		f[at].child[1] = below
	}
	f.splay(x)
}

func (f Forest) settle(x int32) {
	if n := &f[x]; n.reversed {
		n.child[0], n.child[1], n.reversed = n.child[1], n.child[0], false
		left, right := &f[n.child[0]], &f[n.child[1]]
		left.reversed = !left.reversed
		right.reversed = !right.reversed
	}
}

func (f Forest) holds(parent, x int32) bool {
	return f[parent].child[0] == x || f[parent].child[1] == x
}

// splay settles only the nodes that it rotates: a reversal pending further up applies to the result just as well.
func (f Forest) splay(x int32) {
	for p := f[x].parent; f.holds(p, x); p = f[x].parent {
		g := f[p].parent
		double := f.holds(g, p)
		if double {
			f.settle(g)
		}
		f.settle(p)
		f.settle(x)
		if double {
			if (f[g].child[0] == p) == (f[p].child[0] == x) {
				f.rotate(p)
			} else {
				f.rotate(x)
			}
		}
		f.rotate(x)
	}
	f.settle(x)
}

func (f Forest) rotate(x int32) {
	n := &f[x]
	p := n.parent
	up := &f[p]
	side := 0
	if up.child[1] == x {
		side = 1
	}
	if top := &f[up.parent]; top.child[0] == p {
		top.child[0] = x
	} else if top.child[1] == p {
		top.child[1] = x
	}
	inner := n.child[1-side]
	up.child[side], f[inner].parent = inner, p
	n.child[1-side], n.parent, up.parent = p, up.parent, x
}
