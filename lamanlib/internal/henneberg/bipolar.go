package henneberg

import (
	"context"

	"lamanbook/lamanlib/internal/linkcut"
)

// Bipolar restores every vertex of a mesh that is reduced to its outer triangle, in O(n log n) time. It returns the
// bipolar orientation of an angular tree: whether each edge of the graph points from U to V.
//
// This is the paper's induction, told in terms of the orientation. The structure is a tree just when the split
// graph is, which joins the exit of each edge's tail to the entrance of its head. So one question to a link-cut tree
// decides whether an H2 step needs its flip.
func (m *Mesh) Bipolar(ctx context.Context) ([]bool, error) {
	b := orienter{Mesh: m, out: make([]bool, len(m.Darts)), split: make(linkcut.Forest, 2*len(m.vertices)+1)}
	v1, v2, v3 := m.Darts[m.outer[2]].Head, m.Darts[m.outer[0]].Head, m.Darts[m.outer[1]].Head
	b.direct(m.outer[0], true)
	b.direct(m.outer[1], false)
	b.direct(m.outer[2], false)
	b.split.Link(entrance(v2), exit(v1))
	b.split.Link(entrance(v3), exit(v1))
	b.split.Link(exit(v3), entrance(v2))
	for len(m.Removed) > 0 {
		if len(m.Removed)%pollInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if r := m.Removed[len(m.Removed)-1]; r.Z == None {
			b.addH1(r)
		} else {
			b.addH2(r)
		}
	}
	forward := make([]bool, len(m.Darts)/2)
	for d, origin := range m.Origin {
		if b.out[d] {
			forward[origin/2] = origin%2 == 0
		}
	}
	return forward, nil
}

// pollInterval is the number of cheap steps between two looks at the context.
const pollInterval = 1 << 12

type orienter struct {
	*Mesh
	out   []bool // by dart
	split linkcut.Forest
}

func exit(v int32) int32     { return 2*v + 1 }
func entrance(v int32) int32 { return 2*v + 2 }

func (b *orienter) direct(d int32, out bool) { b.out[d], b.out[b.Darts[d].Twin] = out, !out }

// place is where a vertex lies on a face, whose boundary is two directed paths from its source to its sink.
type place struct {
	vertex      int32
	right, left bool  // whether an edge leaves it with the face on its right, and on its left
	onward      int32 // such an edge
}

func (p place) isSource() bool { return p.right && p.left }
func (p place) isSink() bool   { return !p.right && !p.left }

// target returns the place at which the dart d of a removed vertex will end.
func (b *orienter) target(d int32) place {
	gap := b.Darts[b.Darts[d].Twin]
	p := place{b.Darts[d].Head, b.out[gap.Prev], b.out[gap.Next], gap.Next}
	if p.right {
		p.onward = gap.Prev
	}
	return p
}

// mayPrecede reports whether a path from p to q across their face closes no directed cycle.
// On one side of the face it walks from both at once, which costs no more than the smaller of the two new faces.
func (b *orienter) mayPrecede(p, q place) bool {
	switch {
	case p.isSource() || q.isSink():
		return true
	case q.isSource() || p.isSink():
		return false
	case p.right != q.right:
		return true
	}
	for d, e := b.Darts[p.onward], b.Darts[q.onward]; ; {
		if d.Head == q.vertex || e.Head == p.vertex {
			return d.Head == q.vertex
		}
		afterD, afterE := b.Darts[d.Twin].Next, b.Darts[e.Twin].Next
		if p.right {
			afterD, afterE = b.Darts[d.Twin].Prev, b.Darts[e.Twin].Prev
		}
		if !b.out[afterD] || !b.out[afterE] {
			return b.out[afterD]
		}
		d, e = b.Darts[afterD], b.Darts[afterE]
	}
}

func (b *orienter) addH1(r Removal) {
	if !b.mayPrecede(b.target(r.X), b.target(r.Y)) {
		r.X, r.Y = r.Y, r.X
	}
	v := b.Added(b.Restore())
	b.direct(r.X, false)
	b.direct(r.Y, true)
	b.split.Link(entrance(v), exit(b.Darts[r.X].Head))
	b.split.Link(exit(v), entrance(b.Darts[r.Y].Head))
}

func (b *orienter) addH2(r Removal) {
	right := b.out[b.Darts[r.X].Twin]
	if !right {
		r.X, r.Y = r.Y, r.X
	}
	x, y, z := b.Darts[r.X].Head, b.Darts[r.Y].Head, b.target(r.Z) // the old edge is x→y
	across := z.right == !right && z.left == right
	before := b.mayPrecede(z, place{x, right, !right, b.Darts[r.X].Twin})
	v := b.Added(b.Restore())
	toX, toY, toZ := false, true, !before
	switch {
	case !before && b.split.Cut(entrance(y), exit(x), entrance(z.vertex)):
		b.hang(entrance(y), exit(v), entrance(z.vertex))
		b.split.Link(entrance(v), exit(x))
	case !before: // flip the edge to y
		toY = false
		b.hang(exit(x), entrance(v), exit(y))
		b.split.Link(exit(v), entrance(z.vertex))
	case b.split.Cut(exit(x), entrance(y), exit(z.vertex)):
		b.hang(exit(x), entrance(v), exit(z.vertex))
		b.split.Link(exit(v), entrance(y))
	case across: // flip the edge to z
		toZ = true
		b.hang(entrance(y), exit(v), entrance(z.vertex))
		b.split.Link(entrance(v), exit(x))
	default: // flip the edge to x
		toX = true
		b.hang(entrance(y), exit(v), entrance(x))
		b.split.Link(entrance(v), exit(z.vertex))
	}
	b.direct(r.X, toX)
	b.direct(r.Y, toY)
	b.direct(r.Z, toZ)
}

// hang joins the two halves of the split graph again, by a path through the new node middle.
func (b *orienter) hang(top, middle, parent int32) {
	b.split.Link(top, middle)
	b.split.Link(middle, parent)
}
