package experiment_test

import (
	"context"
	"fmt"

	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// Is every Laman graph planar?
func ExampleRun() {
	ctx := context.Background()
	result, err := experiment.Run(ctx, gen.Laman(ctx, 6), experiment.Predicate(planar.IsPlanar))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(result.Summary())
	fmt.Println(result.Counterexamples()[0].IsIsomorphic(gen.K33()))
	// Output:
	// 13 graphs (12 passed, 1 failed)
	// true
}

func ExampleClassify() {
	ctx := context.Background()
	fmt.Println(experiment.Classify(ctx, gen.PlanarLaman(ctx, 6), func(g *graph.Graph) (string, error) {
		return fmt.Sprint("group of ", g.AutomorphismCount()), nil
	}))
	// Output:
	// 12 graphs (group of 1: 1, group of 2: 6, group of 4: 1, group of 6: 1, group of 8: 1, group of 12: 1, group of 48: 1) <nil>
}

func ExampleShrink() {
	shrunk, err := experiment.Shrink(context.Background(), gen.Petersen(), experiment.Predicate(planar.IsPlanar), experiment.AmongMinors)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(shrunk.Summary())
	// Output: shrunk among minors from 10 vertices and 15 edges to 6 vertices and 9 edges; every step further passes the test
}
