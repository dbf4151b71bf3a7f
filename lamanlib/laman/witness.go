package laman

import (
	"errors"
	"fmt"
	"strings"

	"lamanbook/lamanlib/graph"
)

// DenseError proves that a graph is not (K,L)-sparse, by a set of n ≥ 2 vertices (3 if L = 2K) that span more than K·n-L edges.
// For the Laman property, K is 2 and L is 3.
type DenseError struct {
	Graph    *graph.Graph
	Vertices []int // ascending
	K, L     int
}

// Edges returns the edges that the vertices span, as ascending indices into Graph.
func (e *DenseError) Edges() []int {
	if e.Graph == nil {
		return nil
	}
	inside := make([]bool, e.Graph.N())
	for _, v := range e.Vertices {
		if e.Graph.HasVertex(v) {
			inside[v] = true
		}
	}
	var edges []int
	for edge := range e.Graph.M() {
		if inside[e.Graph.Tail(2*edge)] && inside[e.Graph.Head(2*edge)] {
			edges = append(edges, edge)
		}
	}
	return edges
}

// Limit returns the most edges that the vertices may span.
func (e *DenseError) Limit() int { return e.K*len(e.Vertices) - e.L }

// Error gives the counts and the first vertices.
func (e *DenseError) Error() string {
	const shown = 12
	var labels []string
	for _, v := range e.Vertices[:min(shown, len(e.Vertices))] {
		if e.Graph != nil && e.Graph.HasVertex(v) {
			labels = append(labels, e.Graph.Label(v))
		}
	}
	if len(e.Vertices) > shown {
		labels = append(labels, "…")
	}
	return fmt.Sprintf("the graph is not %s: the %d vertices %s span %d edges, and may span only %d",
		className(e.K, e.L, "sparse"), len(e.Vertices), strings.Join(labels, ", "), len(e.Edges()), e.Limit())
}

// Validate counts the edges again, and returns nil if there are too many.
func (e *DenseError) Validate() error {
	if e == nil {
		return errNilWitness
	}
	if err := checkCounts(e.Graph, e.K, e.L); err != nil {
		return err
	}
	if err := e.Graph.CheckVertices(e.Vertices...); err != nil {
		return err
	}
	if least := 2 + e.L/(2*e.K); len(e.Vertices) < least {
		return fmt.Errorf("the count applies only to sets of %d or more vertices", least)
	}
	seen := make([]bool, e.Graph.N())
	for _, v := range e.Vertices {
		if seen[v] {
			return fmt.Errorf("vertex %s is named twice", e.Graph.Label(v))
		}
		seen[v] = true
	}
	if edges := len(e.Edges()); edges <= e.Limit() {
		return fmt.Errorf("the %d vertices span %d edges, and may span %d", len(e.Vertices), edges, e.Limit())
	}
	return nil
}

// ShortfallError says that a graph on n vertices has Missing edges fewer than the K·n-L of a (K,L)-tight graph.
// For the Laman property, K is 2 and L is 3.
type ShortfallError struct {
	Graph   *graph.Graph
	Missing int
	K, L    int
}

// Error gives the counts.
func (e *ShortfallError) Error() string {
	text := "the graph is not " + className(e.K, e.L, "tight")
	if e.Graph == nil {
		return text
	}
	return fmt.Sprintf("%s: it has %d of the %d edges that it needs", text, e.Graph.M(), e.Graph.M()+e.Missing)
}

// Validate counts the edges again, and returns nil if just that many are missing.
func (e *ShortfallError) Validate() error {
	if e == nil {
		return errNilWitness
	}
	if err := checkCounts(e.Graph, e.K, e.L); err != nil {
		return err
	}
	if missing := shortfall(e.Graph, e.K, e.L); missing <= 0 || missing != e.Missing {
		return fmt.Errorf("the number of missing edges is %d, and the witness says %d", max(0, missing), e.Missing)
	}
	return nil
}

// shortfall is negative for a surplus. A graph too small for the count needs at least all its pairs joined.
func shortfall(g *graph.Graph, k, l int) int {
	want := k*g.N() - l
	if g.N() <= 2 {
		want = max(want, g.N()-1)
	}
	return want - g.M()
}

func className(k, l int, property string) string {
	if k == 2 && l == 3 {
		return "Laman"
	}
	return fmt.Sprintf("(%d,%d)-%s", k, l, property)
}

var (
	errNilGraph   = errors.New("the graph is nil")
	errNilWitness = errors.New("the witness is nil")
	errEmpty      = errors.New("the graph has no vertices")
)

// require serves the functions that have no error to return, where any answer would pass for a verdict.
func require(g *graph.Graph, k, l int) {
	if err := checkCounts(g, k, l); err != nil {
		panic("laman: " + err.Error())
	}
}

// maxK keeps the pebbles of a graph in memory.
const maxK = 64

func checkCounts(g *graph.Graph, k, l int) error {
	if g == nil {
		return errNilGraph
	}
	if k < 1 || k > maxK || l < 0 || l > 2*k {
		return fmt.Errorf("(k,l)-sparsity needs 1 ≤ k ≤ %d and 0 ≤ l ≤ 2k, not (%d,%d)", maxK, k, l)
	}
	return nil
}
