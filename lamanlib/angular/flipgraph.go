package angular

import (
	"context"
	"fmt"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// MaxFlipGraph is the largest number of structures that [NewFlipGraph] holds. [Structures] has no limit.
const MaxFlipGraph = 200_000

// FlipGraph has a vertex for each angular structure of a plane graph, and an edge for each flip
// of an alternating 4-cycle. It is connected.
type FlipGraph struct {
	g          *graph.Graph
	structures []*Structure
	cycles     []*Cycle // by edge
	trees      []bool
}

// NewFlipGraph returns the flip graph of a 2-connected plane graph. Its vertices come in the order of [Structures].
func NewFlipGraph(ctx context.Context, p *planar.Plane) (*FlipGraph, error) {
	if err := checkBiconnected(p); err != nil {
		return nil, err
	}
	const maxBytes = 1 << 28
	limit := min(MaxFlipGraph, maxBytes/(2*p.Graph().M()))
	f := new(FlipGraph)
	index := map[string]int{}
	for s := range Structures(p) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(f.structures) == limit {
			return nil, fmt.Errorf("the plane graph has more than %d angular structures, the limit for its flip graph", limit)
		}
		index[string(s.angles)] = len(f.structures)
		f.structures, f.trees = append(f.structures, s), append(f.trees, s.IsTree())
	}
	var edges []graph.Edge
	for i, s := range f.structures {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for c := range s.AlternatingCycles(4) {
			if j := index[string(s.flip(c.angles).angles)]; i < j {
				edges, f.cycles = append(edges, graph.Edge{U: i, V: j}), append(f.cycles, c)
			}
		}
	}
	var err error
	if f.g, err = graph.New(len(f.structures), edges); err != nil {
		return nil, err
	}
	return f, nil
}

// Graph returns the flip graph as a graph.
func (f *FlipGraph) Graph() *graph.Graph { return f.g }

// Structure returns the structure at vertex i.
func (f *FlipGraph) Structure(i int) *Structure { return f.structures[i] }

// IsTree reports whether the structure at vertex i is an angular tree.
func (f *FlipGraph) IsTree(i int) bool { return f.trees[i] }

// Trees returns the vertices whose structures are angular trees.
func (f *FlipGraph) Trees() []int {
	var trees []int
	for i, isTree := range f.trees {
		if isTree {
			trees = append(trees, i)
		}
	}
	return trees
}

// Cycle returns the 4-cycle whose flip leads along edge e, from U to V.
func (f *FlipGraph) Cycle(e int) *Cycle { return f.cycles[e] }

// String gives the numbers of structures, trees and flips.
func (f *FlipGraph) String() string {
	return fmt.Sprintf("flip graph: %d angular structures, %d of them trees, and %d flips", f.g.N(), len(f.Trees()), f.g.M())
}
