package lcontact

import (
	"lamanbook/lamanlib/internal/sat"
	"lamanbook/lamanlib/planar"
)

// fixEmbedding demands the clockwise orders of the embedding and, unless plane is nil, its outer face.
//
// Read from north-west of a centre, the contacts around a shape have a linear order. It agrees with the
// rotation exactly when at most one neighbour is followed, in the rotation, by one that comes earlier.
// That descent is the angle that holds the north-west, which at the leftmost centre is in the outer face.
func (c *encoding) fixEmbedding(e *planar.Embedding, plane *planar.Plane) {
	g := e.Graph()
	for v := range g.N() {
		if g.Degree(v) < 2 && plane == nil {
			continue
		}
		slots := map[int][]sat.Lit{}
		for _, a := range g.Neighbors(v) {
			slots[a] = c.slotVars(v, a)
		}
		var descents []sat.Lit
		for i := range g.Degree(v) {
			d := g.Dart(v, i)
			a, b := g.Head(d), g.Head(e.Next(d))
			descent := c.descentVar(a, b, slots[a], slots[b])
			descents = append(descents, descent)
			if plane != nil && e.Face(d) != plane.OuterFace() {
				c.Add(append(c.someoneLeftOf(v), -descent)...)
			}
		}
		c.AtMostOne(descents...)
	}
}

func (c *encoding) someoneLeftOf(v int) []sat.Lit {
	var clause []sat.Lit
	for u, less := range c.axes[horizontal].less {
		if u != v {
			clause = append(clause, less[v])
		}
	}
	return clause
}

// slotVars returns twelve variables, of which the one holds that is the slot of a's contact around v.
func (c *encoding) slotVars(v, a int) []sat.Lit {
	x, y := &c.axes[horizontal], &c.axes[vertical]
	right, above := x.less[v][a], y.less[v][a]
	slots := make([]sat.Lit, 0, 12)
	// For each heading: a is ahead, a is on the outward side, v's leg ends on a, a's leg ends on v's.
	for _, heading := range [4][4]sat.Lit{
		{above, -right, y.touches[v][a], x.touches[a][v]},
		{right, above, x.touches[v][a], y.touches[a][v]},
		{-above, right, y.touches[v][a], x.touches[a][v]},
		{-right, -above, x.touches[v][a], y.touches[a][v]},
	} {
		ahead, onOutwardSide, touching, touched := heading[0], heading[1], heading[2], heading[3]
		out, atTip, in := c.NewVar(), c.NewVar(), c.NewVar()
		c.Add(-ahead, -touched, -onOutwardSide, out)
		c.Add(-ahead, -touching, atTip)
		c.Add(-ahead, -touched, onOutwardSide, in)
		slots = append(slots, out, atTip, in)
	}
	c.AtMostOne(slots...)
	return slots
}

// descentVar returns a variable that holds if b's contact does not come after a's.
func (c *encoding) descentVar(a, b int, slotsA, slotsB []sat.Lit) sat.Lit {
	descent := c.NewVar()
	if a == b {
		c.Add(descent)
		return descent
	}
	for i, slotA := range slotsA {
		for _, slotB := range slotsB[:i] {
			c.Add(-slotA, -slotB, descent)
		}
		along := &c.axes[horizontal]
		if heading := i - i%3; heading == north || heading == south {
			along = &c.axes[vertical]
		}
		inOrder := along.less[a][b]
		if walkedBackwards(i) {
			inOrder = -inOrder
		}
		c.Add(-slotA, -slotsB[i], inOrder, descent)
	}
	return descent
}
