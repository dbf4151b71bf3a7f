package planar

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lamanbook/lamanlib/graph"
)

// Kind names one of Kuratowski's two graphs.
type Kind string

// A graph is planar unless it contains a subdivision of one of these.
const (
	K5  Kind = "K5"
	K33 Kind = "K3,3"
)

// NonPlanarError proves that a graph is not planar, by a subdivision of K5 or K3,3 in it.
type NonPlanarError struct {
	Graph *graph.Graph
	Kind  Kind
	// Branch holds the vertices of the K5, or one side of the K3,3 and then the other.
	Branch []int
	// Edges holds the edges of the subdivision, as ascending indices into Graph.
	Edges []int
}

// Error names the kind and the branch vertices.
func (e *NonPlanarError) Error() string {
	if e.Graph == nil || len(e.Branch) < 5 || e.Graph.CheckVertices(e.Branch...) != nil {
		return "the graph is not planar"
	}
	names := make([]string, len(e.Branch))
	for i, v := range e.Branch {
		names[i] = e.Graph.Label(v)
	}
	where := "on " + strings.Join(names, ", ")
	if e.Kind == K33 {
		where = "between " + strings.Join(names[:3], ", ") + " and " + strings.Join(names[3:], ", ")
	}
	if len(e.Edges) > e.pathCount() {
		return fmt.Sprintf("the graph is not planar: %d of its edges form a subdivision of %s %s", len(e.Edges), e.Kind, where)
	}
	return fmt.Sprintf("the graph is not planar: it contains %s %s", e.Kind, where)
}

func (e *NonPlanarError) pathCount() int {
	if e.Kind == K5 {
		return 10
	}
	return 9
}

// Validate returns nil if Edges form a subdivision of Kind in Graph with these branch vertices.
// It shares nothing with the planarity test.
func (e *NonPlanarError) Validate() error {
	_, err := e.Paths()
	return err
}

// Paths returns the vertices along each of the ten or nine paths between branch vertices,
// or the error of [NonPlanarError.Validate].
func (e *NonPlanarError) Paths() ([][]int, error) {
	sub, err := e.subgraph()
	if err != nil {
		return nil, err
	}
	var paths [][]int
	var joined [6][6]bool
	length := 0
	for i, v := range e.Branch {
		for k := range sub.Degree(v) {
			path := followPath(sub, v, sub.Neighbor(v, k))
			j := slices.Index(e.Branch, path[len(path)-1])
			if i == j || joined[i][j] || e.Kind == K33 && i/3 == j/3 {
				return nil, fmt.Errorf("%s has no place for the path from %s through %s to %s",
					e.Kind, e.Graph.Label(v), e.Graph.Label(path[1]), e.Graph.Label(e.Branch[j]))
			}
			joined[i][j] = true
			if i < j {
				paths = append(paths, path)
				length += len(path) - 1
			}
		}
	}
	if length != len(e.Edges) {
		return nil, fmt.Errorf("%d of the edges lie on no path between branch vertices", len(e.Edges)-length)
	}
	return paths, nil
}

// followPath goes from u to v and on, until it meets a vertex whose degree is not 2.
func followPath(g *graph.Graph, u, v int) []int {
	path := []int{u, v}
	for g.Degree(v) == 2 {
		u, v = v, g.Neighbor(v, 0)+g.Neighbor(v, 1)-u
		path = append(path, v)
	}
	return path
}

// subgraph returns Graph with only the witness's edges, having checked all degrees.
func (e *NonPlanarError) subgraph() (*graph.Graph, error) {
	if e == nil || e.Graph == nil {
		return nil, errors.New("the witness has no graph")
	}
	g, branches, degree := e.Graph, 6, 3
	if e.Kind == K5 {
		branches, degree = 5, 4
	} else if e.Kind != K33 {
		return nil, fmt.Errorf("the kind %q is neither %s nor %s", e.Kind, K5, K33)
	}
	if err := g.CheckVertices(e.Branch...); err != nil {
		return nil, err
	}
	if len(e.Branch) != branches || len(slices.Compact(slices.Sorted(slices.Values(e.Branch)))) != branches {
		return nil, fmt.Errorf("%s needs %d different branch vertices, not %v", e.Kind, branches, e.Branch)
	}
	edges := make([]graph.Edge, len(e.Edges))
	for i, edge := range e.Edges {
		if edge < 0 || edge >= g.M() {
			return nil, fmt.Errorf("the graph has no edge %d", edge)
		}
		edges[i] = g.Edge(edge)
	}
	sub, err := graph.New(g.N(), edges)
	if err != nil {
		return nil, fmt.Errorf("in the witness, %w", err)
	}
	for v := range g.N() {
		if d := sub.Degree(v); slices.Contains(e.Branch, v) {
			if d != degree {
				return nil, fmt.Errorf("the branch vertex %s has %d edges of the witness, not %d", g.Label(v), d, degree)
			}
		} else if d != 0 && d != 2 {
			return nil, fmt.Errorf("vertex %s has %d edges of the witness, but is no branch vertex", g.Label(v), d)
		}
	}
	return sub, nil
}
