package graphio

import (
	"fmt"
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/graph"
)

// collector gathers one graph by the names of its vertices. As long as those are whole numbers,
// it keeps just the numbers and looks nothing up.
type collector struct {
	ends  []int32        // in pairs; a vertex on its own is paired with itself
	names *graph.Builder // nil while the ends are the names themselves
}

func (c *collector) addVertex(name []byte) { c.add(name, name) }

func (c *collector) addEdge(u, v []byte, line int) error {
	if a, b := c.add(u, v); a == b {
		return errorAt(line, "the edge is a loop at vertex %s, and graphs must be simple", quoted(u))
	}
	return nil
}

func (c *collector) add(u, v []byte) (a, b int32) {
	a, isNumber := graphjson.WholeNumber(u)
	b, bothNumbers := graphjson.WholeNumber(v)
	if c.names == nil && (!isNumber || !bothNumbers) {
		c.names = new(graph.Builder)
		for i, number := range c.ends {
			c.ends[i] = int32(c.names.AddVertex(strconv.Itoa(int(number))))
		}
	}
	if c.names != nil {
		// macOS stores an accent apart from its letter, and that makes no other name.
		a, b = int32(c.names.AddVertex(string(norm.NFC.Bytes(u)))), int32(c.names.AddVertex(string(norm.NFC.Bytes(v))))
	}
	c.ends = append(grown(c.ends, 2), a, b)
	return a, b
}

// graph uses up the collector. The line is for the warning about repeated edges.
func (c *collector) graph(in *input, line int) (*graph.Graph, error) {
	vertices, err := c.vertices()
	if err != nil {
		return nil, err
	}
	edges := make([]graph.Edge, 0, len(c.ends)/2)
	for i := 0; i < len(c.ends); i += 2 {
		if u, v := c.ends[i], c.ends[i+1]; u != v {
			edges = append(edges, graph.Edge{U: int(u), V: int(v)})
		}
	}
	*c = collector{}
	return withMergedEdges(in, line, vertices, edges)
}

// emit hands the collected graph, which starts on the line, to the caller.
func (c *collector) emit(in *input, line int) error {
	g, err := c.graph(in, line)
	if err != nil {
		return err
	}
	return in.emit(Record{Graph: g, Line: line})
}

// vertices returns the graph without its edges, and turns the ends into its vertices.
func (c *collector) vertices() (*graph.Graph, error) {
	if c.names != nil {
		return c.names.Graph()
	}
	numbers := rank(c.ends)
	if n := len(numbers); n == 0 || int(numbers[n-1]) == n-1 {
		return graph.New(n, nil)
	}
	var names graph.Builder
	var digits []byte
	for _, number := range numbers {
		digits = strconv.AppendInt(digits[:0], int64(number), 10)
		names.AddVertex(string(digits))
	}
	return names.Graph()
}

// rank replaces each number by its place among the distinct ones, and returns those in ascending order.
func rank(numbers []int32) (distinct []int32) {
	if len(numbers) == 0 {
		return nil
	}
	largest := int(slices.Max(numbers))
	if largest > 4*len(numbers) {
		distinct = slices.Clone(numbers)
		slices.Sort(distinct)
		distinct = slices.Compact(distinct)
		for i, number := range numbers {
			place, _ := slices.BinarySearch(distinct, number)
			numbers[i] = int32(place)
		}
		return distinct
	}
	place := make([]int32, largest+1)
	for _, number := range numbers {
		place[number] = 1
	}
	distinct = make([]int32, 0, min(len(place), len(numbers)))
	for number, used := range place {
		if used != 0 {
			place[number] = int32(len(distinct))
			distinct = append(distinct, int32(number))
		}
	}
	if len(distinct) < len(place) {
		for i, number := range numbers {
			numbers[i] = place[number]
		}
	}
	return distinct
}

// withMergedEdges adds the edges, which are no loops, to a graph that has none. Repeats bring a warning.
func withMergedEdges(in *input, line int, vertices *graph.Graph, edges []graph.Edge) (*graph.Graph, error) {
	build := func(edges []graph.Edge) (*graph.Graph, error) {
		if vertices.HasLabels() {
			return vertices.WithEdges(edges...)
		}
		return graph.New(vertices.N(), edges)
	}
	if g, err := build(edges); err == nil {
		return g, nil
	}
	seen := make(map[[2]int32]struct{})
	var first graph.Edge
	kept := edges[:0]
	for i, e := range edges {
		key := [2]int32{int32(min(e.U, e.V)), int32(max(e.U, e.V))}
		if _, repeated := seen[key]; !repeated {
			seen[key] = struct{}{}
			kept = append(kept, e)
		} else if i == len(kept) {
			first = e
		}
	}
	g, err := build(kept)
	if err != nil {
		return nil, &Error{Line: line, Cause: err}
	}
	edge := fmt.Sprintf("the edge between %s and %s", quoted(g.Label(first.U)), quoted(g.Label(first.V)))
	if others := len(edges) - len(kept) - 1; others > 0 {
		edge += fmt.Sprintf(" (and %d more)", others)
	}
	in.warn(line, "%s is repeated or reversed, and counts once", edge)
	return g, nil
}
