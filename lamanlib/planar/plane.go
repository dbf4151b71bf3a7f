package planar

import (
	"errors"
	"fmt"
	"iter"
)

// Plane is a plane graph: an embedding with an outer face, and on it the special edge (v1, v2).
// The vertices v1, v2, v3 follow each other counterclockwise around the outer face.
type Plane struct {
	*Embedding
	special int
}

// WithSpecialEdge returns the plane graph whose outer face is on the right of the edge from v1 to v2.
func (e *Embedding) WithSpecialEdge(v1, v2 int) (*Plane, error) {
	if err := e.g.CheckVertices(v1, v2); err != nil {
		return nil, err
	}
	d := e.g.FindDart(v1, v2)
	if d < 0 {
		return nil, fmt.Errorf("the special edge %s–%s is no edge of the graph", e.g.Label(v1), e.g.Label(v2))
	}
	return &Plane{e, d}, nil
}

// WithOuterTriangle returns the plane graph with the outer face v1, v2, v3 and the special edge (v1, v2).
// The three must bound a face. If they run the wrong way round it, the embedding is mirrored.
func (e *Embedding) WithOuterTriangle(v1, v2, v3 int) (*Plane, error) {
	p, err := e.WithSpecialEdge(v1, v2)
	if err == nil {
		err = e.g.CheckVertices(v3)
	}
	if err != nil {
		return nil, err
	}
	bounds := func(d int) bool { return e.isTriangle(d) && e.g.Head(e.FaceNext(d)) == v3 }
	switch {
	case bounds(p.special):
		return p, nil
	case bounds(p.special ^ 1):
		return &Plane{e.Mirror(), p.special}, nil
	}
	cause := "bound no face of this embedding"
	if !e.g.HasEdge(v2, v3) || !e.g.HasEdge(v3, v1) {
		cause = "are no triangle of the graph"
	}
	return nil, fmt.Errorf("the vertices %s, %s, %s %s", e.g.Label(v1), e.g.Label(v2), e.g.Label(v3), cause)
}

// Plane returns a plane graph with this embedding. Its outer face is the first triangular face,
// which every Laman graph from three vertices on has, or else face 0.
func (e *Embedding) Plane() (*Plane, error) {
	if e.NumFaces() == 0 {
		return nil, errors.New("a graph without edges has no special edge")
	}
	for _, d := range e.faceDart {
		if e.isTriangle(int(d)) {
			return &Plane{e, int(d)}, nil
		}
	}
	return &Plane{e, e.FaceDart(0)}, nil
}

// OuterTriangles yields a plane graph for each choice of a triangular outer face and a special edge on it.
func (e *Embedding) OuterTriangles() iter.Seq[*Plane] {
	return func(yield func(*Plane) bool) {
		for d := range e.next {
			if e.isTriangle(d) && !yield(&Plane{e, d}) {
				return
			}
		}
	}
}

func (e *Embedding) isTriangle(d int) bool { return e.FaceNext(e.FaceNext(d)) == e.FacePrev(d) }

// SpecialDart returns the dart from v1 to v2. The special edge is SpecialDart()/2.
func (p *Plane) SpecialDart() int { return p.special }

// V1 returns the first special vertex.
func (p *Plane) V1() int { return p.g.Tail(p.special) }

// V2 returns the second special vertex.
func (p *Plane) V2() int { return p.g.Head(p.special) }

// V3 returns the vertex after v2 on the outer face.
func (p *Plane) V3() int { return p.g.Head(p.FaceNext(p.special)) }

// IsSpecial reports whether v is v1 or v2.
func (p *Plane) IsSpecial(v int) bool { return v == p.V1() || v == p.V2() }

// OuterFace returns the outer face.
func (p *Plane) OuterFace() int { return p.Face(p.special) }

// CheckOuterTriangle returns an error unless the outer face is a triangle, as the paper's construction needs.
func (p *Plane) CheckOuterTriangle() error {
	if p.isTriangle(p.special) {
		return nil
	}
	return fmt.Errorf("the outer face, on the right of %s→%s, has %d sides and is no triangle",
		p.g.Label(p.V1()), p.g.Label(p.V2()), len(p.FaceDarts(p.OuterFace())))
}

// String gives the sizes and the special edge.
func (p *Plane) String() string {
	return fmt.Sprintf("plane graph with %d vertices, %d edges and %d faces; v1 = %s, v2 = %s",
		p.g.N(), p.g.M(), p.NumFaces(), p.g.Label(p.V1()), p.g.Label(p.V2()))
}
