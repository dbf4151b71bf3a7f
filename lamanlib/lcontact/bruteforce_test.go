package lcontact_test

import (
	"iter"
	"slices"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/lcontact"
)

// bruteForce lists the drawings of a tiny graph without SAT. It tries each choice of two legs for
// each vertex, of a leg for each edge, and of the two orders of the centres, and asks the checker.
type bruteForce struct {
	g       *graph.Graph
	choices [][2]heading
	legs    [][2]heading
	target  [][2]int // what each leg ends on, or -1
	orders  [][]int
	yield   func(*lcontact.Drawing) bool
}

type heading struct{ axis, sign int }

func allDrawings(g *graph.Graph, types []lcontact.Type, degenerate bool) iter.Seq[*lcontact.Drawing] {
	return func(yield func(*lcontact.Drawing) bool) {
		b := &bruteForce{g: g, target: slices.Repeat([][2]int{{-1, -1}}, g.N()), orders: [][]int{nil}, yield: yield}
		for _, t := range types {
			b.choices = append(b.choices, [2]heading{{0, t.RedSign()}, {1, t.BlueSign()}})
		}
		if degenerate {
			b.choices = append(b.choices, [2]heading{{0, -1}, {0, 1}}, [2]heading{{1, -1}, {1, 1}})
		}
		for v := range g.N() {
			var longer [][]int
			for _, order := range b.orders {
				for i := range v + 1 {
					longer = append(longer, slices.Insert(slices.Clone(order), i, 3*v+1))
				}
			}
			b.orders = longer
		}
		b.chooseLegs()
	}
}

func (b *bruteForce) chooseLegs() bool {
	if len(b.legs) == b.g.N() {
		return b.chooseContacts(0)
	}
	for _, choice := range b.choices {
		b.legs = append(b.legs, choice)
		if !b.chooseLegs() {
			return false
		}
		b.legs = b.legs[:len(b.legs)-1]
	}
	return true
}

func (b *bruteForce) chooseContacts(dart int) bool {
	if dart == 2*b.g.M() {
		return b.chooseOrders()
	}
	for _, d := range []int{dart, dart + 1} {
		for leg := range 2 {
			if target := &b.target[b.g.Tail(d)][leg]; *target < 0 {
				*target = b.g.Head(d)
				if !b.chooseContacts(dart + 2) {
					return false
				}
				*target = -1
			}
		}
	}
	return true
}

func (b *bruteForce) chooseOrders() bool {
	xs := b.spans(0)
	if len(xs) == 0 {
		return true
	}
	for _, y := range b.spans(1) {
		for _, x := range xs {
			all := make(shapes, b.g.N())
			for v := range all {
				all[v] = l(x[v][0], y[v][0], x[v][1], y[v][1])
			}
			if report := lcontact.CheckDegenerate(all); report.Valid() {
				if d, err := report.DrawingOf(b.g); err == nil && !b.yield(d) {
					return false
				}
			}
		}
	}
	return true
}

// spans returns bend and end of each shape on one axis, for each order in which the legs point at their targets.
// A free leg is as short as the contacts on it allow.
func (b *bruteForce) spans(axis int) (all [][][2]int) {
nextOrder:
	for _, at := range b.orders {
		for v, legs := range b.legs {
			for i, leg := range legs {
				if w := b.target[v][i]; leg.axis == axis && w >= 0 && (at[w]-at[v])*leg.sign < 0 {
					continue nextOrder
				}
			}
		}
		spans := make([][2]int, len(at))
		for v, legs := range b.legs {
			ends := []int{at[v], at[v]}
			var touching []int
			for u := range at {
				if i := slices.Index(b.target[u][:], v); i >= 0 && b.legs[u][i].axis != axis {
					touching = append(touching, at[u])
				}
			}
			for i, leg := range legs {
				if leg.axis != axis {
					continue
				}
				end := at[v] + leg.sign
				for _, point := range touching {
					end = leg.sign * max(leg.sign*end, leg.sign*point+1)
				}
				if w := b.target[v][i]; w >= 0 {
					end = at[w]
				}
				ends = append(ends[1:], end)
			}
			if slices.ContainsFunc(touching, func(p int) bool { return p <= slices.Min(ends) || p >= slices.Max(ends) }) {
				continue nextOrder
			}
			spans[v] = [2]int(ends)
		}
		all = append(all, spans)
	}
	return all
}
