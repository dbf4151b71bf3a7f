package graph

import "slices"

// Components returns the vertices of each connected component in ascending order,
// and the components by their smallest vertex.
func (g *Graph) Components() [][]int {
	var components [][]int
	seen := make([]bool, g.n)
	queue := make([]int, 0, g.n)
	for root := range g.n {
		if seen[root] {
			continue
		}
		start := len(queue)
		seen[root] = true
		queue = append(queue, root)
		for i := start; i < len(queue); i++ {
			for _, a := range g.arcsAt(queue[i]) {
				if w := a.head(); !seen[w] {
					seen[w] = true
					queue = append(queue, w)
				}
			}
		}
		component := slices.Clip(queue[start:])
		slices.Sort(component)
		components = append(components, component)
	}
	return components
}

// IsConnected reports whether g has exactly one component.
func (g *Graph) IsConnected() bool { return len(g.Components()) == 1 }

// CutVertices returns, in ascending order, the vertices whose removal leaves more components.
// It uses the low points of Hopcroft and Tarjan.
func (g *Graph) CutVertices() []int {
	number := make([]int32, g.n) // in order of discovery, from 1
	low := make([]int32, g.n)
	taken := make([]int32, g.n) // arcs already followed
	splits := make([]int32, g.n)
	var path []int
	var visited int32
	enter := func(v int) {
		visited++
		number[v], low[v] = visited, visited
		path = append(path, v)
	}
	for root := range g.n {
		if number[root] != 0 {
			continue
		}
		splits[root] = -1 // a root always splits off its first child, which cuts nothing
		for enter(root); len(path) > 0; {
			v := path[len(path)-1]
			if int(taken[v]) < g.Degree(v) {
				w := g.Neighbor(v, int(taken[v]))
				taken[v]++
				if number[w] == 0 {
					enter(w)
				}
				low[v] = min(low[v], number[w])
				continue
			}
			if path = path[:len(path)-1]; len(path) > 0 {
				parent := path[len(path)-1]
				low[parent] = min(low[parent], low[v])
				if low[v] >= number[parent] {
					splits[parent]++
				}
			}
		}
	}
	var cuts []int
	for v, s := range splits {
		if s > 0 {
			cuts = append(cuts, v)
		}
	}
	return cuts
}

// IsBiconnected reports whether g is 2-connected: connected, with at least three vertices and no cut vertex.
func (g *Graph) IsBiconnected() bool {
	return g.n >= 3 && g.IsConnected() && len(g.CutVertices()) == 0
}
