package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"lamanbook/lamanlib/graph"
)

// ToGonum returns a copy of g for gonum's algorithms. Vertex v is the node with ID v, and carries
// its label, which gonum's DOT encoder and [FromGonum] use.
func ToGonum(g *graph.Graph) *simple.UndirectedGraph {
	converted := simple.NewUndirectedGraph()
	for v := range g.N() {
		converted.AddNode(gonumNode{int64(v), g.Label(v)})
	}
	for _, e := range g.Edges() {
		converted.SetEdge(simple.Edge{F: converted.Node(int64(e.U)), T: converted.Node(int64(e.V))})
	}
	return converted
}

type gonumNode struct {
	id    int64
	label string
}

func (n gonumNode) ID() int64      { return n.id }
func (n gonumNode) DOTID() string  { return n.label }
func (n gonumNode) String() string { return n.label }

// FromGonum returns a copy of any gonum graph, with the vertices in the order of their IDs. Each is
// labelled by its DOTID method if it has one, and else by its ID. Directions and weights are ignored,
// so two nodes are joined once if any edge runs between them. A loop is an error.
func FromGonum(from gonum.Graph) (*graph.Graph, error) {
	if from == nil {
		return nil, errors.New("the gonum graph is nil")
	}
	nodes := gonum.NodesOf(from.Nodes())
	slices.SortFunc(nodes, func(a, b gonum.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	vertex := make(map[int64]int, len(nodes))
	labels := make([]string, len(nodes))
	for v, node := range nodes {
		vertex[node.ID()], labels[v] = v, strconv.FormatInt(node.ID(), 10)
		if named, ok := node.(interface{ DOTID() string }); ok {
			labels[v] = cmp.Or(named.DOTID(), labels[v])
		}
	}
	var edges []graph.Edge
	for u, node := range nodes {
		for neighbors := from.From(node.ID()); neighbors.Next(); {
			v, ok := vertex[neighbors.Node().ID()]
			if !ok || u == v {
				return nil, fmt.Errorf("the edge from node %d to %d is a loop, or leaves the graph", node.ID(), neighbors.Node().ID())
			}
			edges = append(edges, graph.Edge{U: min(u, v), V: max(u, v)})
		}
	}
	slices.SortFunc(edges, func(a, b graph.Edge) int { return cmp.Or(a.U-b.U, a.V-b.V) })
	g, err := graph.New(len(nodes), slices.Compact(edges))
	if err != nil {
		return nil, err
	}
	return g.WithLabels(labels...)
}
