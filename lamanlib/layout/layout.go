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

// Point is a position in the plane.
type Point struct{ X, Y float64 }

// Layout gives each vertex of a graph a position. It is immutable.
type Layout struct {
	g     *graph.Graph
	at    []geom.Point
	faces []geom.Point // by face of the plane graph; nil if there are none
	outer int
	slack float64
}

var errNil = errors.New("the graph is nil")

// Graph lays out any graph. A planar one has no crossings. One with 2n−3 edges, as a Laman graph has,
// gets the embedding and outer triangle that package lcontact chooses, so that all its figures agree.
// A non-planar one gets distances close to those in the graph.
func Graph(g *graph.Graph) (*Layout, error) {
	if g == nil {
		return nil, errNil
	}
	if g.IsConnected() {
		return connectedGraph(g)
	}
	return byComponent(g, func(part *graph.Graph, _ []int) (*Layout, error) { return connectedGraph(part) })
}

func connectedGraph(g *graph.Graph) (*Layout, error) {
	e, err := planar.Embed(g)
	if err != nil {
		return &Layout{g: g, at: byDistance(g)}, nil
	}
	if g.N() >= 3 && g.M() == 2*g.N()-3 {
		p, err := e.Plane()
		if err != nil {
			return nil, err
		}
		return Plane(p)
	}
	// Trees, cycles and grids look most natural by their distances.
	if g.N() >= 3 && g.N() <= maxPolished {
		if at := byDistance(g); crossings(g, at) == 0 && clearance(g, at) > 0.3 {
			return &Layout{g: g, at: at}, nil
		}
	}
	return Embedding(e)
}

// Embedding lays out an embedded graph without crossings and with its clockwise orders.
// The outer face is the one that [planar.Embedding.Plane] chooses if there are 2n−3 edges, and else a longest one.
func Embedding(e *planar.Embedding) (*Layout, error) {
	if e == nil {
		return nil, errNil
	}
	if g := e.Graph(); g.N() >= 3 && g.M() == 2*g.N()-3 {
		p, err := e.Plane()
		if err != nil {
			return nil, err
		}
		return Plane(p)
	}
	return embedded(e, -1)
}

// Plane lays out a plane graph without crossings, with its clockwise orders and its outer face.
// If that face is a triangle, v1 is at the bottom left, v2 at the bottom right and v3 on top.
// It returns an error rather than a drawing that rounding has spoilt.
func Plane(p *planar.Plane) (*Layout, error) {
	if p == nil {
		return nil, errNil
	}
	return embedded(p.Embedding, p.SpecialDart())
}

// embedded draws e with the outer face on the right of a dart, or with a longest face outside if that is -1.
func embedded(e *planar.Embedding, outer int) (*Layout, error) {
	g := e.Graph()
	if !g.IsConnected() {
		return byComponent(g, func(part *graph.Graph, vertices []int) (*Layout, error) {
			return embeddedPart(e, outer, part, vertices)
		})
	}
	if g.N() <= 2 {
		return &Layout{g: g, at: []geom.Point{{}, {X: 1}}[:g.N()]}, nil
	}
	if outer < 0 {
		outer = longestFace(e)
	}
	m := triangulate(e, outer)
	if err := m.draw(); err != nil {
		return nil, err
	}
	l := &Layout{g: g, at: m.at[:g.N():g.N()], outer: e.Face(outer), slack: m.slack}
	if m.starShaped {
		l.faces = make([]geom.Point, e.NumFaces())
		for f, centre := range m.centre {
			if f != l.outer {
				l.faces[f] = m.at[centre]
			}
		}
	}
	return l, nil
}

// embeddedPart draws one component of e, in which vertex i is vertices[i].
func embeddedPart(e *planar.Embedding, outer int, part *graph.Graph, vertices []int) (*Layout, error) {
	rotation := make([][]int, len(vertices))
	for i, v := range vertices {
		rotation[i] = e.Rotation(v)
		for j, w := range rotation[i] {
			rotation[i][j], _ = slices.BinarySearch(vertices, w)
		}
	}
	partEmbedding, err := planar.FromRotation(part, rotation)
	if err != nil {
		return nil, err
	}
	if outer >= 0 {
		if tail, here := slices.BinarySearch(vertices, e.Graph().Tail(outer)); here {
			head, _ := slices.BinarySearch(vertices, e.Graph().Head(outer))
			return embedded(partEmbedding, part.FindDart(tail, head))
		}
	}
	return embedded(partEmbedding, -1)
}

func longestFace(e *planar.Embedding) (dart int) {
	length := make([]int, e.NumFaces())
	for d := range 2 * e.Graph().M() {
		length[e.Face(d)]++
	}
	return e.FaceDart(slices.Index(length, slices.Max(length)))
}

// byComponent draws each component by itself, and sets them in rows, the largest first.
func byComponent(g *graph.Graph, draw func(part *graph.Graph, vertices []int) (*Layout, error)) (*Layout, error) {
	const gap = 0.8
	components := g.Components()
	slices.SortStableFunc(components, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	at := make([]geom.Point, g.N())
	index := make([]int, g.N())
	width := geom.Mul(2, math.Sqrt(float64(g.N())))
	var corner geom.Point
	rowHeight, slack := 0.0, 0.0
	for _, vertices := range components {
		part, err := component(g, vertices, index)
		if err != nil {
			return nil, err
		}
		l, err := draw(part, vertices)
		if err != nil {
			return nil, err
		}
		box := geom.Bounds(l.at...)
		scale := math.Sqrt(float64(len(vertices)-1)) / max(box.Extent(), 1e-9)
		size := box.Size().Scale(scale)
		if corner.X > 0 && corner.X+size.X > width {
			corner, rowHeight = geom.Pt(0, corner.Y-rowHeight-gap), 0
		}
		for i, v := range vertices {
			at[v] = corner.Step(l.at[i].Sub(geom.Pt(box.Min.X, box.Max.Y)), scale)
		}
		corner.X, rowHeight = corner.X+size.X+gap, max(rowHeight, size.Y)
		if own := geom.Mul(l.slack, scale); own > 0 && (slack == 0 || own < slack) {
			slack = own
		}
	}
	return &Layout{g: g, at: at, slack: slack}, nil
}

// component is g.Induced in time proportional to the component. It uses index as scratch space.
func component(g *graph.Graph, vertices, index []int) (*graph.Graph, error) {
	var edges []graph.Edge
	for i, v := range vertices {
		index[v] = i
		for k := 0; k < g.Degree(v) && g.Neighbor(v, k) < v; k++ {
			edges = append(edges, graph.Edge{U: index[g.Neighbor(v, k)], V: i})
		}
	}
	return graph.New(len(vertices), edges)
}

// Graph returns the graph that is laid out.
func (l *Layout) Graph() *graph.Graph { return l.g }

// Position returns the position of vertex v.
func (l *Layout) Position(v int) Point { return Point(l.at[v]) }

// Positions returns the position of every vertex, in a new slice.
func (l *Layout) Positions() []Point {
	points := make([]Point, len(l.at))
	for v, p := range l.at {
		points[v] = Point(p)
	}
	return points
}

// FacePoint returns a point inside face f that sees all of the face's vertices. The inner faces of
// a 2-connected graph have one in a layout from [Plane], and where they are star-shaped in one from [Layout.For].
func (l *Layout) FacePoint(f int) (p Point, ok bool) {
	if f < 0 || f >= len(l.faces) || f == l.outer || !l.faces[f].IsFinite() {
		return Point{}, false
	}
	return Point(l.faces[f]), true
}

// Slack returns a distance by which each vertex may move, as in rounding, without edges coming to cross.
// It speaks of the components that were drawn in an embedding, and is 0 if there are none.
func (l *Layout) Slack() float64 { return l.slack }

// String gives the size of the graph.
func (l *Layout) String() string {
	return fmt.Sprintf("layout of a graph with %d vertices and %d edges", l.g.N(), l.g.M())
}
