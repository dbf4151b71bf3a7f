// Counterexamples prints, in canonical graph6, the planar (2,2)-tight graphs on N vertices that are
// not L-contact graphs. The list that ships with the notebooks is remade, in about six CPU-minutes, by
//
//	go run ./notebooks/counterexamples 10 > notebooks/counterexamples-10.g6
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"slices"
	"strconv"

	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/lcontact"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: counterexamples N")
	}
	n, err := strconv.Atoi(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	result, err := experiment.Run(ctx, gen.Planar22Tight(ctx, n), func(g *graph.Graph) (bool, error) {
		return lcontact.HasDrawing(ctx, g, lcontact.SearchOptions{})
	}, experiment.Keep(math.MaxInt))
	if err != nil {
		log.Fatal(err)
	}
	if result.Undecided.Count > 0 {
		log.Fatal(result)
	}
	var codes []string
	for _, g := range result.Counterexamples() {
		codes = append(codes, g.Canonical().Graph6())
	}
	slices.Sort(codes)
	for _, code := range codes {
		fmt.Println(code)
	}
	log.Print(result.Summary())
}
