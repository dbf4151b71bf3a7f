package picture

import (
	"fmt"
	"strconv"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/layout"
	"lamanbook/lamanlib/planar"
)

// graphDiagram draws a graph that has no embedding of its own.
func (p *painter) graphDiagram(g *graph.Graph) (*diagram, error) {
	return p.laidOut(g, func() (*layout.Layout, error) { return layout.Graph(g) })
}

// laidOut draws a graph at the user's positions, or else where lay puts it.
func (p *painter) laidOut(g *graph.Graph, lay func() (*layout.Layout, error)) (*diagram, error) {
	if err := p.admit(g.N(), g.M()); err != nil {
		return nil, err
	}
	if p.Positions != nil {
		lay = func() (*layout.Layout, error) { return layout.FromPositions(g, p.Positions) }
	}
	l, err := lay()
	if err != nil {
		return nil, err
	}
	d := p.newDiagram(g, l)
	if g.N() == 0 {
		d.title = "The graph with no vertices."
	}
	return d, nil
}

func (p *painter) embeddingDiagram(e *planar.Embedding) (*diagram, error) {
	d, err := p.laidOut(e.Graph(), func() (*layout.Layout, error) { return layout.Embedding(e) })
	if err == nil {
		d.numberFaces(e)
	}
	return d, err
}

// planeDiagram is a diagram of a plane graph in its own embedding.
type planeDiagram struct {
	*diagram
	plane *planar.Plane
	apart bool // the outer face has a node at each of its angles
}

// barePlane draws just the vertices and edges of a plane graph.
func (p *painter) barePlane(plane *planar.Plane) (*planeDiagram, error) {
	if err := p.admit(plane.Graph().N(), plane.Graph().M()); err != nil {
		return nil, err
	}
	l, err := p.planeLayout(plane)
	if err != nil {
		return nil, err
	}
	d := &planeDiagram{diagram: p.newDiagram(plane.Graph(), l), plane: plane}
	d.apart = p.Positions != nil || plane.CheckOuterTriangle() != nil || d.nodes[plane.V3()].shape.core != geom.Rect{}
	return d, nil
}

func (p *painter) planeLayout(plane *planar.Plane) (l *layout.Layout, err error) {
	if p.Positions != nil {
		if l, err = layout.FromPositions(plane.Graph(), p.Positions); err != nil {
			return nil, err
		}
		return l.For(plane)
	}
	if p.layouts[plane] == nil {
		p.layouts[plane], err = layout.Plane(plane)
	}
	return p.layouts[plane], err
}

// newPlane draws a plane graph with its special vertices named.
func (p *painter) newPlane(plane *planar.Plane) (*planeDiagram, error) {
	d, err := p.barePlane(plane)
	if err != nil {
		return nil, err
	}
	d.tags = append(d.tags, textTag(plane.V1(), p.math("$v_1$", 13), p.ink), textTag(plane.V2(), p.math("$v_2$", 13), p.ink))
	return d, nil
}

// faceLabel names a face as the library's texts do.
func faceLabel(f int, size float64) scene.Text { return scene.Math("$f$"+strconv.Itoa(f), size) }

// numberFaces writes the number of each inner face in it.
func (d *diagram) numberFaces(e *planar.Embedding) {
	if d.NoLabels || d.g.N() > maxLabelled {
		return
	}
	for f := range e.NumFaces() {
		if at, ok := d.layout.FacePoint(f); ok {
			label := faceLabel(f, 10)
			d.nodes = append(d.nodes, node{at: onScreen(at), shape: textBlob(label).grow(1), label: label, ink: d.muted})
		}
	}
}

// withFaces is newPlane for figures of the angular graph, which need a point in each inner face.
func (p *painter) withFaces(plane *planar.Plane) (*planeDiagram, error) {
	d, err := p.newPlane(plane)
	if err != nil {
		return nil, err
	}
	for f := range plane.NumFaces() {
		if _, ok := d.layout.FacePoint(f); !ok && f != plane.OuterFace() {
			return nil, fmt.Errorf("at these positions no point of face %d sees all its vertices, so its angles cannot be drawn straight", f)
		}
	}
	d.roomier = 28
	d.keys = append(d.keys, p.boxKey("face", p.faceStyle(), 4.5, 1.5))
	return d, nil
}

// opening returns the direction of the middle of an angle.
func (d *planeDiagram) opening(angle int) geom.Point {
	v := d.g.Tail(angle)
	return bisector(d.toward(v, d.g.Head(angle)), d.toward(v, d.g.Head(d.plane.Next(angle))))
}

// innerFace returns the node of an inner face, adding it if need be.
func (d *planeDiagram) innerFace(f int) int {
	if _, known := d.faces[f]; !known {
		at, _ := d.layout.FacePoint(f)
		d.faces[f] = d.addFace(f, onScreen(at), geom.Point{})
	}
	return d.faces[f]
}

// faceOf returns the node that an angle leads to. An outer triangle has its node on top, from where straight lines
// reach all three corners. No point sees all of another outer face, so that has a node beside each angle.
func (d *planeDiagram) faceOf(angle int) int {
	f := d.plane.Face(angle)
	if f != d.plane.OuterFace() {
		return d.innerFace(f)
	}
	if d.apart {
		v, out := d.nodes[d.g.Tail(angle)], d.opening(angle)
		return d.addFace(f, v.at, out.Scale(v.shape.bounds().Max.X+32))
	}
	if _, known := d.faces[f]; !known {
		d.faces[f] = d.addFace(f, d.nodes[d.plane.V3()].at, geom.Pt(0, -36))
	}
	if d.g.Tail(angle) != d.plane.V3() {
		d.nodes[d.faces[f]].offset.Y = -54
	}
	return d.faces[f]
}

func (d *planeDiagram) addFace(f int, at, offset geom.Point) int {
	n := node{at: at, offset: offset, style: d.faceStyle(), ink: d.ink, shape: rectangle(2, 2).grow(1.5)}
	if !d.NoLabels && d.g.N() <= maxLabelled {
		n.label = faceLabel(f, 8.5)
		n.shape = rectangle(max(geom.Half(n.label.Room()), 4), 3.5).grow(2)
	}
	d.nodes = append(d.nodes, n)
	return len(d.nodes) - 1
}

// spoke adds the edge of the angular graph that is an angle, and returns it for further styling.
func (d *planeDiagram) spoke(angle int, style scene.Style) *link {
	d.links = append(d.links, link{from: d.g.Tail(angle), to: d.faceOf(angle), style: style})
	return &d.links[len(d.links)-1]
}

// direct makes a spoke an arrow.
func (l *link) direct(toFace bool) {
	if l.arrow = true; !toFace {
		l.from, l.to = l.to, l.from
	}
}
