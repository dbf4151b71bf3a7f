// Package graph holds simple undirected graphs with users' labels.
//
// A [Graph] is immutable and safe to share between goroutines. Its vertices are 0 to N-1 and its
// edges 0 to M-1. Edge e has two darts, one for each direction: 2e runs from U to V, and 2e+1 back.
// So the edge of dart d is d/2, and its twin is d^1.
//
// Make a graph with [New], [FromPairs], [FromLabelPairs], [FromGraph6] or a [Builder], and derive
// others with methods such as [Graph.WithEdge] and [Graph.Induced].
//
// Functions that build a value return an error for bad input. Accessors such as [Graph.Degree]
// behave like slice indexing: they panic on a number out of range.
package graph
