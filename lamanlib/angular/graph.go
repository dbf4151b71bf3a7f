package angular

import (
	"fmt"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// Graph is the angular graph of a plane graph with n vertices. Its nodes are those vertices and,
// as node n+f, each face f. Its edge d is angle d, from the vertex to the face.
type Graph struct {
	p         *planar.Plane
	embedding *planar.Embedding
}

// NewGraph returns the angular graph of a 2-connected plane graph.
func NewGraph(p *planar.Plane) (*Graph, error) {
	if err := checkBiconnected(p); err != nil {
		return nil, err
	}
	g := p.Graph()
	edges := make([]graph.Edge, 2*g.M())
	next := make([]int32, 2*len(edges))
	for d := range edges {
		edges[d] = graph.Edge{U: g.Tail(d), V: g.N() + p.Face(d)}
		next[2*d], next[2*d+1] = int32(2*p.Next(d)), int32(2*p.FaceNext(d)+1)
	}
	incidences, err := graph.New(g.N()+p.NumFaces(), edges)
	if err != nil {
		return nil, err
	}
	embedding, err := planar.FromNext(incidences, next)
	if err != nil {
		return nil, err
	}
	return &Graph{p, embedding}, nil
}

// Plane returns the plane graph whose angular graph this is.
func (a *Graph) Plane() *planar.Plane { return a.p }

// Embedding returns the angular graph as an embedded graph. Each of its faces is a quadrangle around one edge.
func (a *Graph) Embedding() *planar.Embedding { return a.embedding }

// String gives the sizes.
func (a *Graph) String() string {
	return fmt.Sprintf("angular graph on %d vertices and %d faces, with %d angles", a.p.Graph().N(), a.p.NumFaces(), 2*a.p.Graph().M())
}
