package laman

import (
	"slices"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/internal/locality"
	"lamanbook/lamanlib/internal/pebble"
)

// playAll offers every edge of g to the (2,3) game. It calls refused, unless that is nil, before the game forgets why.
func playAll(g *graph.Graph, refused func(*pebble.Game)) (game *pebble.Game, accepted []int32) {
	game = pebble.New(g.N(), 2, 3)
	darts := growthOrder(g, 2)
	accepted = darts[:0]
	for _, d := range darts {
		if game.Add(ends(g, d)) {
			accepted = append(accepted, d)
			continue
		}
		if refused != nil {
			refused(game)
		}
		game.Condense()
	}
	return game, accepted
}

// IndependentEdges returns a largest (2,3)-sparse set of edges, as ascending indices.
// Their number is the rank of g in the rigidity matroid of the plane.
func IndependentEdges(g *graph.Graph) []int {
	require(g, 2, 3)
	_, darts := playAll(g, nil)
	for i := range darts {
		darts[i] /= 2
	}
	return ascending(darts)
}

// DegreesOfFreedom returns the number of independent ways in which a generic framework of g flexes in the plane,
// not counting the three rigid motions. That is the fewest edges that make it rigid.
func DegreesOfFreedom(g *graph.Graph) int {
	require(g, 2, 3)
	if g.N() < 2 {
		return 0
	}
	_, darts := playAll(g, nil)
	return 2*g.N() - 3 - len(darts)
}

// IsRigid reports whether g is generically rigid in the plane: some of its edges form a Laman graph on all vertices.
func IsRigid(g *graph.Graph) bool { return DegreesOfFreedom(g) == 0 && g.N() > 0 }

// RedundantEdges returns the edges of which any one can be removed without adding a degree of freedom,
// as ascending indices. They are the edges that lie in a circuit, and a (2,3)-sparse graph has none.
func RedundantEdges(g *graph.Graph) []int {
	require(g, 2, 3)
	redundant := make([]bool, g.M())
	mark := func(u, v int32) {
		// An edge that Condense made up has both ends in a redundant part, so an edge of g between them is redundant too.
		if d := g.FindDart(int(u), int(v)); d >= 0 {
			redundant[d/2] = true
		}
	}
	playAll(g, func(game *pebble.Game) {
		circuit := game.Reached()
		mark(circuit[0], circuit[1])
		for _, u := range circuit {
			for _, v := range game.Heads(u) {
				mark(u, v)
			}
		}
	})
	var edges []int
	for e, is := range redundant {
		if is {
			edges = append(edges, e)
		}
	}
	return edges
}

// RigidComponents returns the vertices of each maximal rigid subgraph, in ascending order, and the components in
// lexicographic order. Every edge lies in just one, which may be that edge alone; so does every isolated vertex.
// Two components share at most one vertex.
func RigidComponents(g *graph.Graph) [][]int {
	require(g, 2, 3)
	game, darts := playAll(g, nil)
	if len(darts) > 0 { // three pebbles must visit every component, so each should lie near the last
		_, place := locality.Order(g, 0, locality.SmallPatch)
		slices.SortStableFunc(darts, func(a, b int32) int { return int(place[g.Tail(int(a))] - place[g.Tail(int(b))]) })
	}
	var components [][]int
	done, inside := make([]bool, g.M()), make([]bool, g.N())
	for _, d := range darts {
		if done[d/2] {
			continue
		}
		component := growComponent(g, game, d, inside)
		for _, v := range component[1:] {
			for i := range g.Degree(int(v)) {
				if inside[g.Neighbor(int(v), i)] {
					done[g.Dart(int(v), i)/2] = true
				}
			}
		}
		for _, v := range component {
			inside[v] = false
		}
		components = append(components, ascending(component))
	}
	for v := range g.N() {
		if g.Degree(v) == 0 {
			components = append(components, []int{v})
		}
	}
	slices.SortFunc(components, slices.Compare)
	return components
}

// growComponent marks and returns the rigid component of the edge of d, with a vertex of the highest degree first.
// A component stays connected without any one vertex, so that one's neighbours need no look.
func growComponent(g *graph.Graph, game *pebble.Game, d int32, inside []bool) []int32 {
	u, v := ends(g, d)
	game.Gather(u, v, 3)
	component := []int32{u, v}
	inside[u], inside[v] = true, true
	for i := 1; i < len(component); i++ {
		if g.Degree(int(component[i])) > g.Degree(int(component[0])) {
			component[0], component[i] = component[i], component[0]
		}
		for j := range g.Degree(int(component[i])) {
			w := int32(g.Neighbor(int(component[i]), j))
			if !inside[w] && !game.Escapes(w, inside) {
				for _, x := range game.Reached() {
					inside[x], component = true, append(component, x)
				}
			}
		}
	}
	return component
}
