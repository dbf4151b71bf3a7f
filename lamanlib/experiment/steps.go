package experiment

import (
	"fmt"
	"math/bits"
	"slices"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
)

// Among names the graphs among which [Shrink] stays, and so its steps.
type Among string

const (
	// AmongSubgraphs deletes vertices and edges. A sparse graph stays sparse.
	AmongSubgraphs Among = "subgraphs"
	// AmongMinors also contracts edges.
	AmongMinors Among = "minors"
	// AmongLaman undoes Henneberg steps and contracts edges, wherever the result is Laman.
	AmongLaman Among = "Laman graphs"
	// Among22Tight does the same for (2,2)-tight graphs, and also contracts a K4 to a vertex.
	Among22Tight Among = "(2,2)-tight graphs"
)

type rules struct {
	steps  []step
	admits func(*graph.Graph) bool
}

// step is a way to make a graph smaller. At a place where it does not apply, take returns nil.
type step struct {
	places func(g *graph.Graph) int
	take   func(g *graph.Graph, place int) (*graph.Graph, error)
}

func (a Among) rules() (rules, error) {
	vertices, edges := (*graph.Graph).N, (*graph.Graph).M
	deletions := []step{{func(g *graph.Graph) int { return g.N() / 4 }, deleteRun}, {vertices, (*graph.Graph).WithoutVertex}, {edges, deleteEdge}}
	reductions := []step{{vertices, undoH1}, {func(g *graph.Graph) int { return 3 * g.N() }, undoH2}, {edges, contractEdge}}
	hasVertices := func(g *graph.Graph) bool { return g.N() > 0 }
	switch a {
	case AmongSubgraphs:
		return rules{deletions, hasVertices}, nil
	case AmongMinors:
		return rules{append(deletions, step{edges, contractEdge}), hasVertices}, nil
	case AmongLaman:
		return rules{reductions, laman.Is}, nil
	case Among22Tight:
		return rules{append(reductions, step{edges, contractK4}), is22Tight}, nil
	}
	return rules{}, fmt.Errorf("cannot shrink among %q: choose AmongSubgraphs, AmongMinors, AmongLaman or Among22Tight", string(a))
}

func is22Tight(g *graph.Graph) bool { return laman.IsTight(g, 2, 2) }

// deleteRun deletes a half of the vertices, then a quarter, and so on, which makes short work of a large graph.
func deleteRun(g *graph.Graph, place int) (*graph.Graph, error) {
	runs := 1 << (bits.Len(uint(place+2)) - 1)
	return keepVertices(g, func(v int) bool { return int64(v)*int64(runs)/int64(g.N()) != int64(place+2-runs) })
}

func keepVertices(g *graph.Graph, keep func(v int) bool) (*graph.Graph, error) {
	var kept []int
	for v := range g.N() {
		if keep(v) {
			kept = append(kept, v)
		}
	}
	return g.Induced(kept)
}

func deleteEdge(g *graph.Graph, e int) (*graph.Graph, error) {
	return g.WithoutEdge(g.Edge(e).U, g.Edge(e).V)
}

func undoH1(g *graph.Graph, v int) (*graph.Graph, error) {
	if g.Degree(v) != 2 {
		return nil, nil
	}
	return g.WithoutVertex(v)
}

func undoH2(g *graph.Graph, place int) (*graph.Graph, error) {
	v := place / 3
	if g.Degree(v) != 3 {
		return nil, nil
	}
	x, y := g.Neighbor(v, place%3), g.Neighbor(v, (place+1)%3)
	if g.HasEdge(x, y) {
		return nil, nil
	}
	joined, err := g.WithEdge(x, y)
	if err != nil {
		return nil, err
	}
	return joined.WithoutVertex(v)
}

func contractEdge(g *graph.Graph, e int) (*graph.Graph, error) {
	u, v := g.Edge(e).U, g.Edge(e).V
	return contract(g, min(u, v), max(u, v))
}

// contractK4 needs to find only one, since no edge of a (2,2)-sparse graph lies in two.
func contractK4(g *graph.Graph, e int) (*graph.Graph, error) {
	u, v := g.Edge(e).U, g.Edge(e).V
	common := slices.DeleteFunc(g.Neighbors(u), func(w int) bool { return !g.HasEdge(v, w) })
	for i, x := range common {
		for _, y := range common[:i] {
			if g.HasEdge(x, y) {
				return contract(g, u, v, x, y)
			}
		}
	}
	return nil, nil
}

// contract merges the others into the survivor.
func contract(g *graph.Graph, survivor int, others ...int) (*graph.Graph, error) {
	var inherited []graph.Edge
	for _, v := range others {
		for _, w := range g.Neighbors(v) {
			if e := (graph.Edge{U: survivor, V: w}); w != survivor && !g.HasEdge(survivor, w) && !slices.Contains(inherited, e) {
				inherited = append(inherited, e)
			}
		}
	}
	joined, err := g.WithEdges(inherited...)
	if err != nil {
		return nil, err
	}
	return keepVertices(joined, func(v int) bool { return !slices.Contains(others, v) })
}
