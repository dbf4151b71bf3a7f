package batch

import (
	"errors"
	"fmt"
	"slices"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// choosePlane returns the plane graph that --outer or --special asks for. It keeps the input's embedding,
// up to mirroring; where there is none, it finds one that has the triangle as a face.
func (o DrawOptions) choosePlane(it item) (p *planar.Plane, warning string, err error) {
	g, labels := it.Graph, o.Outer
	if len(labels) == 0 {
		labels = o.Special
	}
	corners := make([]int, len(labels))
	for i, label := range labels {
		var ok bool
		if corners[i], ok = g.Vertex(label); !ok {
			return nil, "", misfitError{fmt.Errorf("there is no vertex %q", label)}
		}
	}
	for i, v := range corners {
		if w := corners[(i+1)%len(corners)]; !g.HasEdge(v, w) {
			return nil, "", misfitError{fmt.Errorf("there is no edge %s–%s", g.Label(v), g.Label(w))}
		}
	}
	e := it.Embedding
	if e == nil {
		if e, err = planar.Embed(g); err != nil {
			return nil, "", fmt.Errorf("not drawn: %w", err)
		}
	}
	v1, v2, thirds := corners[0], corners[1], corners[2:]
	if len(thirds) == 0 {
		d := g.FindDart(v1, v2)
		thirds = []int{g.Head(e.FaceNext(d)), g.Head(e.FaceNext(d ^ 1))}
	}
	for _, v3 := range thirds {
		if p, err = e.WithOuterTriangle(v1, v2, v3); err == nil {
			if it.Embedding != nil && p.Embedding != e {
				warning = "the embedding is mirrored, so that v1, v2 and v3 run counterclockwise"
			}
			return p, warning, nil
		}
	}
	if len(corners) == 2 {
		thirds = slices.DeleteFunc(g.Neighbors(v1), func(w int) bool { return !g.HasEdge(v2, w) })
		err = fmt.Errorf("the edge %s–%s lies on no triangular face", labels[0], labels[1])
	}
	for i := 0; it.Embedding == nil && i < len(thirds); i++ {
		p, faceErr := withFace(g, [3]int{v1, v2, thirds[i]})
		if faceErr == nil {
			return p, "", nil
		}
		if len(corners) == 3 {
			err = faceErr
		}
	}
	return nil, "", misfitError{err}
}

// withFace embeds g with a triangle of it as the outer face. It embeds the graph that has a star in place
// of the triangle, and then draws the triangle's edges along the star, with nothing between them.
func withFace(g *graph.Graph, corners [3]int) (*planar.Plane, error) {
	center := g.N()
	edges := slices.DeleteFunc(g.Edges(), func(e graph.Edge) bool {
		return slices.Contains(corners[:], e.U) && slices.Contains(corners[:], e.V)
	})
	for _, v := range corners {
		edges = append(edges, graph.Edge{U: v, V: center})
	}
	starred, err := graph.New(center+1, edges)
	if err != nil {
		return nil, err
	}
	e, err := planar.Embed(starred)
	if errors.As(err, new(*planar.NonPlanarError)) {
		err = fmt.Errorf("the triangle %s, %s, %s is a face of no embedding", g.Label(corners[0]), g.Label(corners[1]), g.Label(corners[2]))
	}
	if err != nil {
		return nil, err
	}
	rotation := e.Rotations()
	around := rotation[center]
	for i, v := range around {
		at := slices.Index(rotation[v], center)
		rotation[v] = slices.Replace(rotation[v], at, at+1, around[(i+1)%3], around[(i+2)%3])
	}
	if e, err = planar.FromRotation(g, rotation[:center]); err != nil {
		return nil, err
	}
	return e.WithOuterTriangle(corners[0], corners[1], corners[2])
}
