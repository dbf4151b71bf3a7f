package lcontact

import (
	"errors"
	"fmt"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// Drawing is an L-contact representation of a graph that the checker has accepted.
type Drawing struct {
	g            *graph.Graph
	report       *Report
	contactOf    []int32              // by edge: the report's contact
	construction func() *Construction // nil if there is none
}

// NewDrawing returns the drawing of g with shapes[v] for each vertex v, or a [*Fault].
// It is short for Check(shapes).DrawingOf(g).
func NewDrawing(g *graph.Graph, shapes []Shape) (*Drawing, error) { return Check(shapes).DrawingOf(g) }

// Graph returns the graph that is drawn.
func (d *Drawing) Graph() *graph.Graph { return d.g }

// Shape returns the L of vertex v.
func (d *Drawing) Shape(v int) Shape { return d.report.shapes[v] }

// Shapes returns the L of every vertex, in a new slice.
func (d *Drawing) Shapes() []Shape { return d.report.Shapes() }

// Contact returns the contact that represents edge e.
func (d *Drawing) Contact(e int) Contact { return d.report.contact(int(d.contactOf[e])) }

// Report returns the checker's verdict, which says whether the drawing is maximal and proper.
func (d *Drawing) Report() *Report { return d.report }

// Validate runs the checker again.
func (d *Drawing) Validate() error {
	_, err := check(d.report.shapes, true).DrawingOf(d.g)
	return err
}

// Construction returns the stages that led to the drawing, or nil if it did not come from an angular
// tree. For a graph with too few edges, they are those of the Laman graph that it was completed to.
func (d *Drawing) Construction() *Construction {
	if d.construction == nil {
		return nil
	}
	return d.construction()
}

// Bounds returns the smallest rectangle that holds all shapes, or zeros if there are none.
func (d *Drawing) Bounds() (minX, minY, maxX, maxY int) {
	for v, s := range d.report.shapes {
		if v == 0 {
			minX, minY, maxX, maxY = s.X, s.Y, s.X, s.Y
		}
		minX, maxX = min(minX, s.X, s.HX), max(maxX, s.X, s.HX)
		minY, maxY = min(minY, s.Y, s.VY), max(maxY, s.Y, s.VY)
	}
	return minX, minY, maxX, maxY
}

// dart returns the dart that leaves the shape of a half of a contact.
func (d *Drawing) dart(half int) int {
	return d.g.FindDart(d.report.regions().shape(half), d.report.regions().shape(half^1))
}

// Embedding returns the embedding that the drawing shows: the clockwise order of the contacts around each L.
func (d *Drawing) Embedding() (*planar.Embedding, error) {
	next := make([]int32, 2*d.g.M())
	for half, after := range d.report.regions().clockwise() {
		next[d.dart(half)] = int32(d.dart(int(after)))
	}
	return planar.FromNext(d.g, next)
}

// Plane returns the plane graph that a connected drawing shows, with the unbounded face as the outer one.
// Its special edge joins two shapes that hold all free ends between them, if the outer face has such an edge.
func (d *Drawing) Plane() (*planar.Plane, error) {
	if d.g.M() == 0 || !d.g.IsConnected() {
		return nil, errors.New("only a connected drawing with a contact has an outer face with a special edge")
	}
	e, err := d.Embedding()
	if err != nil {
		return nil, err
	}
	outer := e.FaceDarts(e.Face(d.dart(d.report.regions().outerHalf())))
	special := outer[0]
	for _, dart := range outer {
		if d.canBeSpecial(dart) {
			special = dart
			break
		}
	}
	return e.WithSpecialEdge(d.g.Tail(special), d.g.Head(special))
}

// canBeSpecial reports whether the two ends of the dart make no contact but the one between them.
func (d *Drawing) canBeSpecial(dart int) bool {
	for _, v := range []int{d.g.Tail(dart), d.g.Head(dart)} {
		for i := range d.g.Degree(v) {
			if e := d.g.Dart(v, i) / 2; e != dart/2 && d.Contact(e).From == v {
				return false
			}
		}
	}
	return true
}

// EdgeLabeling returns the edge labeling that the drawing shows on its [Drawing.Plane]: each edge points
// to the shape that is touched, and is red if a horizontal leg makes the contact. Where that breaks a rule
// of an edge labeling, as it can even in a proper drawing, the error says which.
func (d *Drawing) EdgeLabeling() (*angular.EdgeLabeling, error) {
	p, err := d.Plane()
	if err != nil {
		return nil, err
	}
	red, blue := make([]int, d.g.N()), make([]int, d.g.N())
	for v := range red {
		red[v], blue[v] = -1, -1
	}
	for e := range d.g.M() {
		c, parent := d.Contact(e), blue
		if c.Horizontal {
			parent = red
		}
		if e == p.SpecialDart()/2 {
			continue
		}
		if parent[c.From] >= 0 {
			return nil, angular.VertexError(p, "vertex rule of an edge labeling", c.From, "it is a segment, with two outgoing edges of one colour")
		}
		parent[c.From] = c.To
	}
	for v := range red {
		if !p.IsSpecial(v) && (red[v] < 0 || blue[v] < 0) {
			return nil, angular.VertexError(p, "vertex rule of an edge labeling", v, "an end of its L makes no contact")
		}
	}
	return angular.NewEdgeLabeling(p, red, blue)
}

// String gives the kind of drawing, and the bend and ends of each L.
func (d *Drawing) String() string {
	kind := "L-contact drawing"
	if d.report.Proper() {
		kind = "proper " + kind
	} else if d.report.Maximal() {
		kind = "maximal " + kind
	}
	return fmt.Sprintf("%s (shapes: %d, contacts: %d)", kind, d.g.N(), d.g.M()) + listVertices(d.g.N(), func(v int) string {
		s := d.Shape(v)
		if s.IsDegenerate() {
			return fmt.Sprintf("%s: segment from (%d, %d) to (%d, %d)", d.g.Label(v), s.X, s.Y, s.HX, s.VY)
		}
		return fmt.Sprintf("%s: type %v, bend (%d, %d), ends (%d, %d) and (%d, %d)", d.g.Label(v), s.Type(), s.X, s.Y, s.HX, s.Y, s.X, s.VY)
	})
}
