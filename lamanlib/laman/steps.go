package laman

import (
	"errors"
	"fmt"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// H1 returns g with a new vertex, number N, joined to x and y. The result is Laman just when g is, but need not be planar.
func H1(g *graph.Graph, x, y int) (*graph.Graph, error) {
	if err := checkNeighbors(g, x, y); err != nil {
		return nil, err
	}
	return g.WithVertex(x, y)
}

// H2 returns g with the edge x–y replaced by a new vertex, number N, that is joined to x, y and z.
// The result is Laman if g is, but need not be planar.
func H2(g *graph.Graph, x, y, z int) (*graph.Graph, error) {
	if err := checkNeighbors(g, x, y, z); err != nil {
		return nil, err
	}
	g, err := g.WithoutEdge(x, y)
	if err != nil {
		return nil, err
	}
	return g.WithVertex(x, y, z)
}

// AnyFace lets [EmbeddedH1] and [EmbeddedH2] take the first face that fits.
const AnyFace = -1

// EmbeddedH1 is [H1] with the new vertex inside a face of e that holds x and y. The rest of the embedding stays.
func EmbeddedH1(e *planar.Embedding, face, x, y int) (*planar.Embedding, error) {
	if err := checkFace(e, face, x, y); err != nil {
		return nil, err
	}
	g := e.Graph()
	for i := range g.Degree(x) {
		d := g.Dart(x, i)
		if face != AnyFace && face != e.Face(d) {
			continue
		}
		if angle := e.Angle(y, e.Face(d)); angle >= 0 {
			b := builderOf(e)
			b.addH1(int32(g.N()), int32(d), int32(angle))
			return b.embedding(g)
		}
	}
	return nil, fmt.Errorf("%s both %s and %s", lacks(face), g.Label(x), g.Label(y))
}

// EmbeddedH2 is [H2] with the edge to z inside a face of e that holds z and the edge x–y. The rest of the embedding stays.
func EmbeddedH2(e *planar.Embedding, face, x, y, z int) (*planar.Embedding, error) {
	if err := checkFace(e, face, x, y, z); err != nil {
		return nil, err
	}
	g := e.Graph()
	edge := g.FindDart(x, y)
	if edge < 0 {
		return nil, fmt.Errorf("there is no edge %s–%s", g.Label(x), g.Label(y))
	}
	for _, d := range []int{edge, edge ^ 1} {
		if angle := e.Angle(z, e.Face(d)); angle >= 0 && (face == AnyFace || face == e.Face(d)) {
			b := builderOf(e)
			b.addH2(int32(g.N()), int32(d), int32(angle))
			return b.embedding(g)
		}
	}
	return nil, fmt.Errorf("%s both the edge %s–%s and %s", lacks(face), g.Label(x), g.Label(y), g.Label(z))
}

func lacks(face int) string {
	if face == AnyFace {
		return "no face holds"
	}
	return fmt.Sprintf("face %d does not hold", face)
}

func checkFace(e *planar.Embedding, face int, neighbors ...int) error {
	if e == nil {
		return errors.New("the embedding is nil")
	}
	if face < AnyFace || face >= e.NumFaces() {
		return fmt.Errorf("there is no face %d: the embedding has %d", face, e.NumFaces())
	}
	return checkNeighbors(e.Graph(), neighbors...)
}

func checkNeighbors(g *graph.Graph, neighbors ...int) error {
	if g == nil {
		return errNilGraph
	}
	for i, v := range neighbors {
		if v == neighbors[(i+1)%len(neighbors)] {
			return errSameVertex
		}
	}
	return g.CheckVertices(neighbors...)
}
