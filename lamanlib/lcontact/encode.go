package lcontact

import (
	"slices"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/sat"
)

// encoding states as a formula that a graph has an L-contact drawing.
//
// Each vertex has a centre, from which two of four possible legs leave: one along each axis for an L,
// and two along one axis for a segment. Moving a leg sideways by a little keeps all contacts, so the
// centres may be taken to differ in x and in y. A drawing is then fixed by their two orders, the
// legs, and for each leg the other centres' lines that it passes or ends on. That takes O(n³) clauses.
type encoding struct {
	sat.Formula
	g    *graph.Graph
	axes [2]axisVars
}

const (
	horizontal = iota
	vertical
)

// axisVars are the variables for one axis, indexed by u and then v. A vertex's line is the one across the axis through its centre.
type axisVars struct {
	forwards, backwards []sat.Lit   // u has a leg towards larger, or smaller, coordinates
	less                [][]sat.Lit // u's centre has a smaller coordinate than v's
	passes              [][]sat.Lit // a leg of u along the axis goes beyond v's line
	touches             [][]sat.Lit // a leg of u along the axis ends on a leg of v; 0 unless they are joined
}

func encode(g *graph.Graph, options SearchOptions) *encoding {
	c := &encoding{g: g}
	for axis := range c.axes {
		c.axes[axis] = c.newAxis()
	}
	for axis := range c.axes {
		c.orderCentres(&c.axes[axis])
		c.extendLegs(&c.axes[axis], &c.axes[1-axis])
	}
	for v := range g.N() {
		c.chooseLegs(v, options)
	}
	for _, e := range g.Edges() {
		h, v := c.axes[horizontal].touches, c.axes[vertical].touches
		ways := []sat.Lit{h[e.U][e.V], h[e.V][e.U], v[e.U][e.V], v[e.V][e.U]}
		c.Add(ways...)
		c.AtMostOne(ways...)
	}
	if l := options.EdgeLabeling; l != nil {
		c.fixLabeling(l)
	}
	if embedding, plane := options.fixed(); embedding != nil {
		c.fixEmbedding(embedding, plane)
	} else {
		c.breakSymmetry(options)
	}
	return c
}

func (c *encoding) newAxis() axisVars {
	n := c.g.N()
	table := func() [][]sat.Lit { return slices.Collect(slices.Chunk(make([]sat.Lit, n*n), max(n, 1))) }
	a := axisVars{less: table(), passes: table(), touches: table()}
	for u := range n {
		a.forwards, a.backwards = append(a.forwards, c.NewVar()), append(a.backwards, c.NewVar())
		for v := range n {
			if u < v {
				a.less[u][v] = c.NewVar()
				a.less[v][u] = -a.less[u][v]
			}
			if u != v {
				a.passes[u][v] = c.NewVar()
			}
			if c.g.HasEdge(u, v) {
				a.touches[u][v] = c.NewVar()
			}
		}
	}
	return a
}

func (c *encoding) orderCentres(a *axisVars) {
	for u := range c.g.N() {
		for v := range u {
			for w := range v {
				c.Add(a.less[u][v], a.less[v][w], a.less[w][u])
				c.Add(a.less[v][u], a.less[w][v], a.less[u][w])
			}
		}
	}
}

func (c *encoding) extendLegs(a, across *axisVars) {
	for u := range c.g.N() {
		for v := range c.g.N() {
			if u == v {
				continue
			}
			c.reach(a, a.passes[u][v], u, v)
			if u < v { // no crossing; the call for the other axis forbids the one with u and v swapped
				c.Add(-a.passes[u][v], -across.passes[v][u])
			}
			if touch := a.touches[u][v]; touch != 0 {
				c.reach(a, touch, u, v)
				c.Add(-touch, -a.passes[u][v])
				c.Add(-touch, across.passes[v][u])
			}
		}
	}
}

// reach demands that, under the condition, u has a leg towards v's line, which passes all lines on the way.
func (c *encoding) reach(a *axisVars, condition sat.Lit, u, v int) {
	c.Add(-condition, a.less[v][u], a.forwards[u])
	c.Add(-condition, a.less[u][v], a.backwards[u])
	for w := range c.g.N() {
		if w != u && w != v {
			c.Add(-condition, a.less[w][u], a.less[v][w], a.passes[u][w])
			c.Add(-condition, a.less[u][w], a.less[w][v], a.passes[u][w])
		}
	}
}

func (c *encoding) chooseLegs(v int, options SearchOptions) {
	h, w := &c.axes[horizontal], &c.axes[vertical]
	legs := []sat.Lit{h.forwards[v], w.forwards[v], h.backwards[v], w.backwards[v]} // type t has legs t-1 and t
	for i := range legs {
		first, second, third := legs[i], legs[(i+1)%4], legs[(i+2)%4]
		c.Add(first, second, third)
		c.Add(-first, -second, -third)
		if !options.allows(TypeI + Type(i)) {
			c.Add(-first, -second)
		}
		if !options.Degenerate && i < 2 {
			c.Add(-first, -third)
		}
	}
}

func (c *encoding) fixLabeling(l *angular.EdgeLabeling) {
	for v := range c.g.N() {
		if !l.Plane().IsSpecial(v) {
			c.Add(c.axes[horizontal].touches[v][l.RedParent(v)])
			c.Add(c.axes[vertical].touches[v][l.BlueParent(v)])
		}
	}
}

// breakSymmetry keeps one of the mirror images of each drawing, for the mirrors that keep the allowed types.
func (c *encoding) breakSymmetry(options SearchOptions) {
	if c.g.M() == 0 {
		return
	}
	same := func(a, b Type) bool { return options.allows(a) == options.allows(b) }
	h, w, e := &c.axes[horizontal], &c.axes[vertical], c.g.Edge(0)
	if same(TypeI, TypeII) && same(TypeIII, TypeIV) {
		c.Add(h.less[e.U][e.V])
	}
	if same(TypeI, TypeIV) && same(TypeII, TypeIII) {
		c.Add(w.less[e.U][e.V])
	}
	// Swapping the axes changes the colour of each contact. If it is allowed with one mirror above, so is the other.
	if same(TypeII, TypeIV) {
		c.Add(h.touches[e.U][e.V], h.touches[e.V][e.U])
	}
}

// decode reads the shapes off a model, on as small a grid as keeps their order.
func (c *encoding) decode(model sat.Model) []Shape {
	xs, ys := c.axes[horizontal].spans(model), c.axes[vertical].spans(model)
	shapes := make([]Shape, c.g.N())
	for v := range shapes {
		shapes[v] = Shape{X: xs[v][0], HX: xs[v][1], Y: ys[v][0], VY: ys[v][1]}
	}
	return shapes
}

// spans returns, for each vertex, the coordinates of its bend and its end on this axis.
func (a *axisVars) spans(model sat.Model) [][2]int {
	const spacing = 3 // room for a free end on each side of a line
	line := make([]int, len(a.less))
	for u := range line {
		for v := range u {
			if model.Holds(a.less[u][v]) {
				line[v] += spacing
			} else {
				line[u] += spacing
			}
		}
	}
	spans := make([][2]int, len(line))
	var used []int
	for u := range line {
		low, high := line[u]-1, line[u]+1
		for v := range line {
			if u != v && model.Holds(a.passes[u][v]) {
				low, high = min(low, line[v]-1), max(high, line[v]+1)
			} else if touch := a.touches[u][v]; touch != 0 && model.Holds(touch) {
				low, high = min(low, line[v]), max(high, line[v])
			}
		}
		switch forwards, backwards := model.Holds(a.forwards[u]), model.Holds(a.backwards[u]); {
		case forwards && backwards:
			spans[u] = [2]int{low, high}
		case forwards:
			spans[u] = [2]int{line[u], high}
		case backwards:
			spans[u] = [2]int{line[u], low}
		default:
			spans[u] = [2]int{line[u], line[u]}
		}
		used = append(used, spans[u][:]...)
	}
	slices.Sort(used)
	used = slices.Compact(used)
	for u, span := range spans {
		spans[u] = [2]int{1 + slices.Index(used, span[0]), 1 + slices.Index(used, span[1])}
	}
	return spans
}
