package angular

import (
	"fmt"

	"lamanbook/lamanlib/planar"
)

// NewEdgeLabeling returns the labeling in which the red edge out of v leads to red[v],
// and the blue one to blue[v]. Both are -1 for v1 and v2.
func NewEdgeLabeling(p *planar.Plane, red, blue []int) (*EdgeLabeling, error) {
	if err := checkBiconnected(p); err != nil {
		return nil, err
	}
	out, colors, err := colorDarts(p, red, blue)
	if err != nil {
		return nil, err
	}
	for v := range p.Graph().N() {
		if cause := checkVertexColors(p, v, out, colors); cause != "" {
			return nil, VertexError(p, edgeVertexRule, v, cause)
		}
	}
	// Reversing the red edges makes each face's red sink a source, so the face rule is that of a bipolar orientation.
	forward := tabulate(p.Graph().M(), func(e int) bool { return colors[2*e] == Blue || colors[2*e+1] == Red })
	forward[p.SpecialDart()/2] = p.SpecialDart()%2 == 0
	s := fromForward(p, forward)
	if err := checkCounts(p, s.InT(), "an edge labeling", "changes between the blocks", "red and blue sinks"); err != nil {
		return nil, err
	}
	return newEdgeLabeling(s, out), nil
}

const edgeVertexRule = "vertex rule of an edge labeling"

// colorDarts turns the neighbours into darts, and checks that each non-special edge gets one direction and colour.
func colorDarts(p *planar.Plane, red, blue []int) (out []int32, colors []Color, err error) {
	g := p.Graph()
	for _, list := range [][]int{red, blue} {
		if err := checkLength(len(list), g.N(), "vertices"); err != nil {
			return nil, nil, err
		}
	}
	out, colors = make([]int32, 2*g.N()), make([]Color, 2*g.M())
	for node := range out {
		v, color, head := node/2, Blue, blue[node/2]
		if node%2 == 1 {
			color, head = Red, red[v]
		}
		d := g.FindDart(v, head)
		switch {
		case p.IsSpecial(v) && head == -1:
			continue
		case p.IsSpecial(v):
			return nil, nil, VertexError(p, edgeVertexRule, v, "it is special, so no edge may leave it")
		case d < 0:
			return nil, nil, VertexError(p, edgeVertexRule, v, fmt.Sprintf("its %v edge must lead to a neighbour, not to %d", color, head))
		case colors[d] != NoColor || colors[d^1] != NoColor:
			return nil, nil, EdgeError(p, "rule of an edge labeling", d/2, "it is labelled twice")
		}
		out[node], colors[d] = int32(d), color
	}
	for e := range g.M() {
		if colors[2*e] == NoColor && colors[2*e+1] == NoColor && e != p.SpecialDart()/2 {
			return nil, nil, EdgeError(p, "rule of an edge labeling", e, "it has no colour")
		}
	}
	return out, colors, nil
}

func checkVertexColors(p *planar.Plane, v int, out []int32, colors []Color) (cause string) {
	// skip passes the incoming edges of one colour after d, clockwise, and returns the last dart before another kind.
	skip := func(d int, incoming Color) int {
		for colors[p.Next(d)^1] == incoming {
			d = p.Next(d)
		}
		return d
	}
	special, red, blue := p.SpecialDart(), int(out[2*v+1]), int(out[2*v])
	switch {
	case v == p.V1() && p.Next(skip(special, Red)) != special:
		return "it is v1, so all edges into it must be red"
	case v == p.V2() && p.Next(skip(special^1, Blue)) != special^1:
		return "it is v2, so all edges into it must be blue"
	case p.IsSpecial(v):
		return ""
	case p.Next(skip(skip(red, Blue), Red)) != blue:
		return "clockwise from its outgoing red edge, an incoming red edge comes before an incoming blue one"
	case p.Next(skip(skip(blue, Red), Blue)) != red:
		return "clockwise from its outgoing blue edge, an incoming blue edge comes before an incoming red one"
	}
	return ""
}
