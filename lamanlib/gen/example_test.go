package gen_test

import (
	"context"
	"fmt"

	"lamanbook/lamanlib/gen"
)

func ExampleMust() {
	fmt.Println(gen.Must(gen.Fan(4)))
	_, err := gen.Wheel(3)
	fmt.Println(err)
	// Output:
	// graph with 4 vertices and 5 edges: 0–1 0–2 0–3 1–2 2–3
	// a wheel has from 4 to 134217728 vertices, not 3
}

func ExampleFamily() {
	g, err := gen.Family("cube", 1000, 0)
	fmt.Println(g.N(), g.M(), err)
	// Output: 1000 1997 <nil>
}

func ExamplePlanarLaman() {
	for g := range gen.PlanarLaman(context.Background(), 5) {
		fmt.Println(g.Graph6(), g.AutomorphismCount())
	}
	// Output:
	// D}o 12
	// D}g 2
	// D}K 4
}

func ExampleCensus_Count() {
	fmt.Println(gen.Census{Class: gen.ClassLaman, N: 9}.Count(context.Background()))
	// Output: 7222 <nil>
}
