package lcontact

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lamanbook/lamanlib/graph"
)

// AreaTolerance is the relative error that the checker allows in the area of a fattened L. Contacts are checked exactly.
const AreaTolerance = 1e-6

// FatFault is the reason why polygons are no proportional side-contact drawing.
type FatFault struct {
	Graph    *graph.Graph
	Shapes   []FatShape // all of them
	Vertices []int      // the one or two shapes at fault
	Cause    string
}

func (f *FatFault) Error() string {
	if len(f.Vertices) == 1 {
		return fmt.Sprintf("shape %s %s", f.Graph.Label(f.Vertices[0]), f.Cause)
	}
	return fmt.Sprintf("shapes %s and %s %s", f.Graph.Label(f.Vertices[0]), f.Graph.Label(f.Vertices[1]), f.Cause)
}

// NewFatDrawing checks, from the rectangles alone, that the shapes are a side-contact drawing of g
// with areas proportional to the weights. If not, it returns a [*FatFault].
// It compares each pair of rectangles that a vertical line can meet together: O(n²) at worst.
func NewFatDrawing(g *graph.Graph, shapes []FatShape, weights []float64) (*FatDrawing, error) {
	if g == nil {
		return nil, errNilGraph
	}
	if len(shapes) != g.N() {
		return nil, fmt.Errorf("%d shapes were given for %d vertices", len(shapes), g.N())
	}
	if err := checkWeights(g, weights); err != nil {
		return nil, err
	}
	f := &FatDrawing{g, slices.Clone(shapes), slices.Clone(weights)}
	for _, check := range []func() *FatFault{f.checkForms, f.checkContacts, f.checkAreas} {
		if fault := check(); fault != nil {
			return nil, fault
		}
	}
	return f, nil
}

func checkWeights(g *graph.Graph, weights []float64) error {
	if len(weights) != g.N() {
		return fmt.Errorf("%d weights were given for %d vertices", len(weights), g.N())
	}
	for v, weight := range weights {
		if !isPositive(weight) {
			return fmt.Errorf("the weight of vertex %s is %g, not a positive number", g.Label(v), weight)
		}
	}
	return nil
}

func isPositive(x float64) bool { return x > 0 && !math.IsInf(x, 1) }

func (f *FatDrawing) fault(cause string, vertices ...int) *FatFault {
	return &FatFault{f.g, f.shapes, vertices, cause}
}

func (f *FatDrawing) checkForms() *FatFault {
	for i, s := range f.shapes {
		h, v := s.Horizontal, s.Vertical
		corner := Rect{v.MinX, h.MinY, v.MaxX, h.MaxY}
		solid := corner.MinX < corner.MaxX && corner.MinY < corner.MaxY && isPositive(s.Area())
		flush := (h.MinX == v.MinX || h.MaxX == v.MaxX) && (h.MinY == v.MinY || h.MaxY == v.MaxY)
		if !solid || !flush || h.intersect(v) != corner {
			return f.fault("is not two rectangles that share the corner of an L", i)
		}
	}
	return nil
}

func (f *FatDrawing) checkContacts() *FatFault {
	type piece struct {
		Rect
		shape int
	}
	var pieces, open []piece
	for v, s := range f.shapes {
		pieces = append(pieces, piece{s.Horizontal, v}, piece{s.Vertical, v})
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.MinX, b.MinX) })
	shareSide := make([]bool, f.g.M())
	for _, a := range pieces {
		open = slices.DeleteFunc(open, func(b piece) bool { return b.MaxX < a.MinX })
		for _, b := range open {
			if a.shape == b.shape || a.MaxY < b.MinY || b.MaxY < a.MinY {
				continue
			}
			common, d := a.intersect(b.Rect), f.g.FindDart(a.shape, b.shape)
			wide, tall := common.MinX < common.MaxX, common.MinY < common.MaxY
			switch {
			case wide && tall:
				return f.fault("overlap", b.shape, a.shape)
			case d < 0:
				return f.fault("touch, but their vertices are not joined", b.shape, a.shape)
			case wide || tall:
				shareSide[d/2] = true
			}
		}
		open = append(open, a)
	}
	if e := slices.Index(shareSide, false); e >= 0 {
		return f.fault("share no piece of a side, but their vertices are joined", f.g.Edge(e).U, f.g.Edge(e).V)
	}
	return nil
}

func (f *FatDrawing) checkAreas() *FatFault {
	for v, s := range f.shapes {
		got, want := s.Area()/f.shapes[0].Area(), f.weights[v]/f.weights[0]
		if !(math.Abs(got/want-1) <= AreaTolerance) { // NaN fails too
			return f.fault(fmt.Sprintf("have areas in the ratio %.8g, but weights in the ratio %.8g", got, want), v, 0)
		}
	}
	return nil
}
