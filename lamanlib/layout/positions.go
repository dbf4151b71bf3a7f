package layout

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"lamanbook/internal/geom"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// FromPositions returns the layout with vertex v at positions[v]. The positions must differ; edges may cross.
func FromPositions(g *graph.Graph, positions []Point) (*Layout, error) {
	if g == nil {
		return nil, errNil
	}
	if len(positions) != g.N() {
		return nil, fmt.Errorf("there are %d positions for %d vertices", len(positions), g.N())
	}
	at := make([]geom.Point, g.N())
	taken := make(map[Point]int, g.N())
	for v, p := range positions {
		if !(math.Abs(p.X) <= 1e100 && math.Abs(p.Y) <= 1e100) {
			return nil, fmt.Errorf("the position (%g, %g) of vertex %s is out of range", p.X, p.Y, g.Label(v))
		}
		if u, ok := taken[p]; ok {
			return nil, fmt.Errorf("the vertices %s and %s are both at (%g, %g)", g.Label(u), g.Label(v), p.X, p.Y)
		}
		at[v], taken[p] = geom.Point(p), v
	}
	return &Layout{g: g, at: at}, nil
}

// Plane returns the plane graph that the layout of a connected graph shows, with v1 the leftmost vertex
// (the lowest, if several are). It is an error if two edges cross or an edge runs through a vertex.
func (l *Layout) Plane() (*planar.Plane, error) {
	if l.g.M() == 0 || !l.g.IsConnected() {
		return nil, errors.New("only a connected graph with an edge has an outer face to read off its layout")
	}
	if err := l.checkNoCrossing(); err != nil {
		return nil, err
	}
	rotation := make([][]int, l.g.N())
	v1 := 0
	for v, p := range l.at {
		rotation[v] = l.g.Neighbors(v)
		slices.SortFunc(rotation[v], func(a, b int) int { return clockwise(p, l.at[a], l.at[b]) })
		if leftToRight(p, l.at[v1]) < 0 {
			v1 = v
		}
	}
	e, err := planar.FromRotation(l.g, rotation)
	if err != nil {
		return nil, err
	}
	return e.WithSpecialEdge(v1, rotation[v1][len(rotation[v1])-1])
}

func leftToRight(p, q geom.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) }

// clockwise orders a and b around p, starting straight up.
func clockwise(p, a, b geom.Point) int {
	return cmp.Or(cmp.Compare(leftToRight(p, a), leftToRight(p, b)), geom.Side(p, a, b))
}

// checkNoCrossing compares the edges whose ranges of x overlap.
func (l *Layout) checkNoCrossing() error {
	g, at := l.g, l.at
	darts := make([]int, g.M())
	for e := range darts {
		darts[e] = 2 * e
		if leftToRight(at[g.Tail(2*e)], at[g.Head(2*e)]) > 0 {
			darts[e]++
		}
	}
	slices.SortStableFunc(darts, func(c, d int) int { return leftToRight(at[g.Tail(c)], at[g.Tail(d)]) })
	for i, c := range darts {
		for _, d := range darts[i+1:] {
			if at[g.Tail(d)].X > at[g.Head(c)].X {
				break
			}
			if geom.Crosses(at[g.Tail(c)], at[g.Head(c)], at[g.Tail(d)], at[g.Head(d)]) {
				return fmt.Errorf("the edges %s and %s cross", g.EdgeLabel(c/2), g.EdgeLabel(d/2))
			}
			for _, pair := range [...][2]int{{c, g.Tail(d)}, {c, g.Head(d)}, {d, g.Tail(c)}, {d, g.Head(c)}} {
				from, to, p := at[g.Tail(pair[0])], at[g.Head(pair[0])], at[pair[1]]
				if leftToRight(from, p) < 0 && leftToRight(p, to) < 0 && geom.Side(from, to, p) == 0 {
					return fmt.Errorf("the edge %s runs through vertex %s", g.EdgeLabel(pair[0]/2), g.Label(pair[1]))
				}
			}
		}
	}
	return nil
}

// For returns the layout with a [Layout.FacePoint] in each star-shaped face of p.
// It is an error unless the layout draws p: without crossings, with its clockwise orders and its outer face.
func (l *Layout) For(p *planar.Plane) (*Layout, error) {
	if p == nil {
		return nil, errNil
	}
	g := p.Graph()
	if !g.Equal(l.g) {
		return nil, errors.New("the positions are those of another graph")
	}
	shown, err := l.Plane()
	if err != nil {
		return nil, err
	}
	const advice = "; layout.FromPositions and its Plane method give the plane graph that they show"
	for v := range g.N() {
		if !slices.Equal(shown.Rotation(v), p.Rotation(v)) {
			return nil, fmt.Errorf("the positions give vertex %s another clockwise order than the embedding%s", g.Label(v), advice)
		}
	}
	if p.Face(g.FindDart(shown.V1(), shown.V2())) != p.OuterFace() {
		return nil, errors.New("the positions have another outer face than the plane graph" + advice)
	}
	fitted := &Layout{g: g, at: l.at, faces: make([]geom.Point, p.NumFaces()), outer: p.OuterFace()}
	for f, vertices := range p.Faces() {
		polygon := make([]geom.Point, len(vertices))
		for i, v := range vertices {
			polygon[i] = l.at[v]
		}
		fitted.faces[f] = kernelPoint(polygon)
	}
	return fitted, nil
}

// kernelPoint returns the mean of the corners of the part of a clockwise polygon that sees all of it, or NaN if there is none.
func kernelPoint(polygon []geom.Point) geom.Point {
	kernel := geom.Bounds(polygon...).Corners()
	for i, a := range polygon {
		along := polygon[(i+1)%len(polygon)].Sub(a)
		var kept []geom.Point
		for j, p := range kernel {
			q := kernel[(j+1)%len(kernel)]
			here, there := along.Cross(p.Sub(a)), along.Cross(q.Sub(a))
			if here <= 0 {
				kept = append(kept, p)
			}
			if here < 0 && there > 0 || here > 0 && there < 0 {
				kept = append(kept, p.Toward(q, here/(here-there)))
			}
		}
		kernel = kept
	}
	var mean geom.Point
	for _, p := range kernel {
		mean = mean.Step(p, 1/float64(len(kernel)))
	}
	for i, a := range polygon {
		if len(kernel) == 0 || geom.Side(a, polygon[(i+1)%len(polygon)], mean) >= 0 {
			return geom.Pt(math.NaN(), math.NaN())
		}
	}
	return mean
}
