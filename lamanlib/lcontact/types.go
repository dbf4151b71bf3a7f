package lcontact

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/planar"
)

// Types gives each vertex the type of its L, by the paper's type rule. The special vertices have type I.
type Types struct {
	matching *angular.Matching
	labeling *angular.EdgeLabeling
	types    []Type
}

// NewTypes applies the type rule. The matching and the labeling must come from one angular tree,
// and the matching must leave out the outer face, which must be a triangle.
func NewTypes(m *angular.Matching, l *angular.EdgeLabeling) (*Types, error) {
	t, err := newTypes(m, l)
	if err != nil {
		return nil, err
	}
	right, up := t.signs(l.RedDart), t.signs(l.BlueDart)
	t.types = make([]Type, len(right))
	for v := range t.types {
		t.types[v] = typeOf(right[v] > 0, up[v] > 0)
	}
	return t, nil
}

// TypesFrom is [NewTypes] for types that the user worked out. It checks them against the type rule.
func TypesFrom(m *angular.Matching, l *angular.EdgeLabeling, types []Type) (*Types, error) {
	t, err := newTypes(m, l)
	if err != nil {
		return nil, err
	}
	if n := l.Plane().Graph().N(); len(types) != n {
		return nil, fmt.Errorf("%d types were given for %d vertices", len(types), n)
	}
	t.types = slices.Clone(types)
	if err := t.Validate(); err != nil {
		return nil, err
	}
	return t, nil
}

func newTypes(m *angular.Matching, l *angular.EdgeLabeling) (*Types, error) {
	switch {
	case m == nil || l == nil:
		return nil, errors.New("the matching or the edge labeling is nil")
	case !l.Structure().Equal(m.Tree().Structure):
		return nil, errors.New("the matching and the edge labeling come from different angular structures")
	case m.SkippedFace() != l.Plane().OuterFace():
		return nil, fmt.Errorf("the matching leaves out face %d, not the outer face %d", m.SkippedFace(), l.Plane().OuterFace())
	}
	return &Types{matching: m, labeling: l}, l.Plane().CheckOuterTriangle()
}

// signs carries the sign ⊕ of the special vertices down the tree of one colour.
func (t *Types) signs(outgoing func(v int) int) []int8 {
	p := t.Plane()
	g := p.Graph()
	signs := make([]int8, g.N())
	signs[p.V1()], signs[p.V2()] = +1, +1
	var path []int32
	for v := range signs {
		for u := v; signs[u] == 0; u = g.Head(outgoing(u)) {
			path = append(path, int32(outgoing(u)))
		}
		for _, d := range slices.Backward(path) {
			sign := signs[g.Head(int(d))]
			if t.InMatchedAngle(int(d) / 2) {
				sign = -sign
			}
			signs[g.Tail(int(d))] = sign
		}
		path = path[:0]
	}
	return signs
}

// InMatchedAngle reports whether edge e enters its head within the matched angle:
// the one between the head's two outgoing edges that holds its matched face.
func (t *Types) InMatchedAngle(e int) bool {
	block := t.labeling.Block(e)
	if block == angular.NoBlock {
		return false
	}
	head := t.Plane().Graph().Head(t.labeling.Dart(e))
	return t.matching.IsOdd(head) == (block == angular.R2 || block == angular.B1)
}

// Plane returns the plane graph.
func (t *Types) Plane() *planar.Plane { return t.labeling.Plane() }

// Matching returns the matching that the types come from.
func (t *Types) Matching() *angular.Matching { return t.matching }

// EdgeLabeling returns the edge labeling that the types come from.
func (t *Types) EdgeLabeling() *angular.EdgeLabeling { return t.labeling }

// Type returns the type of v.
func (t *Types) Type(v int) Type { return t.types[v] }

// All returns the type of every vertex, as [TypesFrom] takes them.
func (t *Types) All() []Type { return slices.Clone(t.types) }

// Validate checks the type rule.
func (t *Types) Validate() error {
	const rule = "type rule"
	p := t.Plane()
	g := p.Graph()
	for v, vertexType := range t.types {
		if vertexType < TypeI || vertexType > TypeIV {
			return angular.VertexError(p, rule, v, "its type is none of I to IV")
		}
		if p.IsSpecial(v) && vertexType != TypeI {
			return angular.VertexError(p, rule, v, "a special vertex must have type I")
		}
	}
	for e := range g.M() {
		color, d := t.labeling.Color(e), t.labeling.Dart(e)
		sign := Type.BlueSign
		if color == angular.Red {
			sign = Type.RedSign
		}
		differ := sign(t.types[g.Tail(d)]) != sign(t.types[g.Head(d)])
		switch matched := t.InMatchedAngle(e); {
		case matched && !differ:
			return angular.EdgeError(p, rule, e, fmt.Sprintf("it lies in the matched angle, so the %v signs of its ends must differ", color))
		case !matched && differ:
			return angular.EdgeError(p, rule, e, fmt.Sprintf("it lies in the unmatched angle, so the %v signs of its ends must agree", color))
		}
	}
	return nil
}

// String lists the type of each vertex.
func (t *Types) String() string {
	return "vertex types:" + listVertices(len(t.types), func(v int) string {
		return t.Plane().Graph().Label(v) + ": " + t.types[v].String()
	})
}

// listVertices gives an indented line to each of the first vertices.
func listVertices(n int, line func(v int) string) string {
	const shown = 20
	var text strings.Builder
	for v := range min(n, shown) {
		text.WriteString("\n  " + line(v))
	}
	if n > shown {
		text.WriteString("\n  …")
	}
	return text.String()
}
