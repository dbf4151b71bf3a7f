package laman_test

import (
	"fmt"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
)

func ExampleCheck() {
	fmt.Println(laman.Check(gen.Prism()))
	fmt.Println(laman.Check(gen.K4()))
	fmt.Println(laman.Check(gen.Cube()))
	// Output:
	// <nil>
	// the graph is not Laman: the 4 vertices 0, 1, 2, 3 span 6 edges, and may span only 5
	// the graph is not Laman: it has 12 of the 13 edges that it needs
}

// The prism needs an H2 step.
func ExampleSequence() {
	s, _ := laman.Start().H1(0, 1)
	s, _ = s.H1(3, 2)
	s, _ = s.H2(1, 3, 4)
	fmt.Println(s)
	fmt.Println(laman.NeedsOnlyH1(s.Graph()))
	// Output:
	// Henneberg sequence for 6 vertices, from the triangle 0, 1, 2
	//   H1: 3 joins 0 and 1
	//   H1: 4 joins 3 and 2
	//   H2: 5 splits 1–3 and joins 4
	// false
}

// A K4 and a triangle that share a vertex turn about it.
func ExampleRigidComponents() {
	g, _ := gen.K4().WithVertex(3)
	g, _ = g.WithVertex(3, 4)
	fmt.Println(laman.RigidComponents(g), laman.DegreesOfFreedom(g), laman.RedundantEdges(g))
	// Output: [[0 1 2 3] [3 4 5]] 1 [0 1 2 3 4 5]
}

func ExampleComplete() {
	g, _ := graph.New(5, []graph.Edge{{U: 0, V: 1}, {U: 2, V: 3}})
	completed, _ := laman.Complete(g)
	fmt.Println(completed.Edges()[:2], completed.M(), laman.Is(completed))
	// Output: [{0 1} {2 3}] 7 true
}
