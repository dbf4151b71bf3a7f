// Package layout places the vertices of a graph for a drawing with straight edges.
//
// [Plane] and [Embedding] draw without crossings in the given embedding, and [Graph] takes any graph.
// [FromPositions] takes the user's own points, and [Layout.Plane] reads the embedding off them.
// Package display calls these by itself; use them to get at the coordinates.
//
// A plane layout starts from Tutte's or Schnyder's drawing of the graph with a vertex added in each face.
// It then spreads the vertices while every triangle keeps its orientation, and checks that again at the end.
//
// The y axis points up. The same input gives the same bits on every machine.
package layout
