package laman_test

import (
	"iter"
	"math/bits"
	"math/rand/v2"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/graph"
)

// smallGraphs yields every labelled graph on up to 5 vertices, and random ones on up to 10 with about 2n edges.
func smallGraphs(random int) iter.Seq[*graph.Graph] {
	return func(yield func(*graph.Graph) bool) {
		for n := 1; n <= 5; n++ {
			for g := range testgraphs.AllLabelled(n) {
				if !yield(g) {
					return
				}
			}
		}
		rng := rand.New(rand.NewPCG(5, 6))
		for i := range random {
			n := 6 + i%5
			if !yield(testgraphs.Random(rng, n, []int{2*n - 3, 2*n - 4, 2*n - 2, rng.IntN(3 * n)}[i%4])) {
				return
			}
		}
	}
}

// sparseByCount tries every set of vertices.
func sparseByCount(g *graph.Graph, k, l int) bool {
	for set := uint(0); set < 1<<g.N(); set++ {
		edges := 0
		for e := range g.M() {
			edges += int(set >> g.Tail(2*e) & (set >> g.Head(2*e)) & 1)
		}
		if size := bits.OnesCount(set); (size > 2 || size == 2 && l < 2*k) && edges > k*size-l {
			return false
		}
	}
	return true
}

// matrixRank returns the rank of the rigidity matrix at random points modulo a prime. It knows nothing of counts.
func matrixRank(n int, edges []graph.Edge) int {
	const prime = 1<<31 - 1
	rng := rand.New(rand.NewPCG(7, 8))
	points := make([]int64, 2*n)
	for i := range points {
		points[i] = rng.Int64N(prime)
	}
	pivots, rank := make([][]int64, 2*n), 0
	for _, e := range edges {
		row := make([]int64, 2*n)
		for axis := range 2 {
			delta := points[2*e.U+axis] - points[2*e.V+axis]
			row[2*e.U+axis], row[2*e.V+axis] = delta, -delta
		}
		for column := range row {
			factor, pivot := row[column], pivots[column]
			if factor == 0 {
				continue
			}
			if pivot == nil {
				pivots[column], rank = row, rank+1
				break
			}
			for i := column; i < len(row); i++ {
				row[i] = (row[i]*pivot[column] - pivot[i]*factor) % prime
			}
		}
	}
	return rank
}

// hasEliminationOrder reports whether the vertices can be removed so that each has at most two neighbours left,
// trying every order. With fill, a vertex's neighbours are joined as it goes, which tests treewidth.
func hasEliminationOrder(g *graph.Graph, fill bool) bool {
	removable := make([]bool, 1<<g.N())
	removable[0] = true
	for gone := range removable {
		for v := 0; v < g.N() && removable[gone]; v++ {
			seen, left := 1<<v, 0
			for stack := []int{v}; len(stack) > 0; stack = stack[1:] {
				for _, w := range g.Neighbors(stack[0]) {
					if seen>>w&1 == 0 && gone>>w&1 == 0 {
						left++
					} else if seen>>w&1 == 0 && fill {
						stack = append(stack, w)
					}
					seen |= 1 << w
				}
			}
			removable[gone|1<<v] = removable[gone|1<<v] || left <= 2
		}
	}
	return removable[len(removable)-1]
}
