package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	"lamanbook/internal/geom"
	"lamanbook/lamanlib/graph"
)

// maxPolished is the largest graph in which all distances count, and vertices are moved off edges.
const maxPolished = 120

// spring asks for two vertices to lie at their distance in the graph.
type spring struct {
	u, v   int32
	length float64
}

// byDistance lays out a connected graph so that distances in the plane are close to those in the graph,
// with edges of about length 1. It descends on one spring at a time (Zheng, Pawar and Goodman,
// "Graph drawing by stochastic gradient descent", 2019), and of several tries keeps the clearest.
func byDistance(g *graph.Graph) []geom.Point {
	springs := springsOf(g)
	random := rand.New(rand.NewPCG(1, 1))
	if g.N() > maxPolished {
		return level(g, settle(g.N(), springs, 20, random))
	}
	var best []geom.Point
	least := math.Inf(1)
	for range min(max(400/(g.N()+g.M()), 1), 12) {
		at := settle(g.N(), springs, 60, random)
		balance(springs, at)
		cost := polish(g, springs, at) + geom.Mul(0.05, float64(crossings(g, at)))
		if best == nil || cost < least {
			best, least = at, cost
		}
	}
	return level(g, best)
}

// springsOf returns springs along the edges, and from some pivots to all other vertices. In a small graph
// every vertex is a pivot; in a large one, each pivot is as far as possible from those before.
func springsOf(g *graph.Graph) []spring {
	var springs []spring
	for _, e := range g.Edges() {
		springs = append(springs, spring{int32(e.U), int32(e.V), 1})
	}
	nearest := slices.Repeat([]int{g.N()}, g.N())
	for range min(g.N(), max(300_000/g.N(), 4)) {
		pivot := slices.Index(nearest, slices.Max(nearest))
		for v, d := range distances(g, pivot) {
			if d > 1 && nearest[v] > 0 {
				springs = append(springs, spring{int32(pivot), int32(v), float64(d)})
			}
			nearest[v] = min(nearest[v], d)
		}
	}
	return springs
}

func distances(g *graph.Graph, from int) []int {
	distance := slices.Repeat([]int{-1}, g.N())
	distance[from] = 0
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for i := range g.Degree(v) {
			if w := g.Neighbor(v, i); distance[w] < 0 {
				distance[w] = distance[v] + 1
				queue = append(queue, w)
			}
		}
	}
	return distance
}

func settle(n int, springs []spring, rounds int, random *rand.Rand) []geom.Point {
	at := make([]geom.Point, n)
	for v := range at {
		at[v] = geom.Pt(float64(random.Uint64()>>40), float64(random.Uint64()>>40)).Scale(1e-7)
	}
	longest := 1.0
	for _, s := range springs {
		longest = max(longest, s.length)
	}
	rate := geom.Mul(longest, longest)
	cooling := geom.Exp10(geom.Log10(0.05/rate) / float64(rounds-1))
	for range rounds {
		random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
		for _, s := range springs {
			apart := at[s.v].Sub(at[s.u])
			share := geom.Half(min(rate/geom.Mul(s.length, s.length), 1))
			move := apart.Step(apart.Unit(), -s.length).Scale(share)
			at[s.u], at[s.v] = at[s.u].Add(move), at[s.v].Sub(move)
		}
		rate = geom.Mul(rate, cooling)
	}
	return at
}

// balance takes the last jitter out of a layout, by moving each vertex to the weighted mean of where its springs want it.
func balance(springs []spring, at []geom.Point) {
	for range min(1_000_000/len(springs), 500) {
		wanted, weights := make([]geom.Point, len(at)), make([]float64, len(at))
		for _, s := range springs {
			apart, weight := at[s.v].Sub(at[s.u]), 1/geom.Mul(s.length, s.length)
			excess := apart.Step(apart.Unit(), -s.length).Scale(weight)
			wanted[s.u], weights[s.u] = wanted[s.u].Add(excess), weights[s.u]+weight
			wanted[s.v], weights[s.v] = wanted[s.v].Sub(excess), weights[s.v]+weight
		}
		for v := range at {
			at[v] = at[v].Step(wanted[v], 0.9/weights[v])
		}
	}
}

// polish moves the vertices by ever smaller steps, against the springs and a penalty on a vertex
// that is close to an edge. It returns the cost that remains.
func polish(g *graph.Graph, springs []spring, at []geom.Point) (total float64) {
	edges := g.Edges()
	springsAt := make([][]spring, g.N())
	for _, s := range springs {
		springsAt[s.u], springsAt[s.v] = append(springsAt[s.u], s), append(springsAt[s.v], s)
	}
	cost := func(v int) (sum float64) {
		for _, s := range springsAt[v] {
			strain := at[s.u].Dist(at[s.v])/s.length - 1
			sum += geom.Mul(strain, strain)
		}
		for _, e := range edges {
			if e.U != v && e.V != v {
				sum += closeness(at[v], at[e.U], at[e.V])
				continue
			}
			for w, p := range at {
				if w != e.U && w != e.V {
					sum += closeness(p, at[e.U], at[e.V])
				}
			}
		}
		return sum
	}
	const budget = 20_000_000 // pairs of a vertex and an edge
	compass := [...]geom.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}
	rounds := min(max(budget/(15*g.N()*g.M()), 1), 80)
	step, cooling := 0.2, geom.Exp10(-2/float64(rounds))
	for range rounds {
		total = 0
		for v := range at {
			least := cost(v)
			for _, direction := range compass {
				before := at[v]
				at[v] = before.Step(direction, step)
				if c := cost(v); c < least {
					least = c
				} else {
					at[v] = before
				}
			}
			total += least
		}
		step = geom.Mul(step, cooling)
	}
	return geom.Half(total)
}

// closeness is the penalty on a vertex at p for the edge ab. It grows without bound as they meet.
func closeness(p, a, b geom.Point) float64 {
	const room = 0.3
	if p.X < min(a.X, b.X)-room || p.X > max(a.X, b.X)+room || p.Y < min(a.Y, b.Y)-room || p.Y > max(a.Y, b.Y)+room {
		return 0
	}
	excess := max(room/(p.DistToSegment(a, b)+1e-9)-1, 0)
	return geom.Mul(0.05, geom.Mul(excess, excess))
}

// level turns a layout so that an edge is horizontal, choosing the one that makes it lowest.
func level(g *graph.Graph, at []geom.Point) []geom.Point {
	best, least := at, math.Inf(1)
	for e := range min(g.M(), 100) {
		along := at[g.Head(2*e)].Sub(at[g.Tail(2*e)]).Unit()
		turned := make([]geom.Point, len(at))
		for v, p := range at {
			turned[v] = p.Turn(geom.Pt(along.X, -along.Y))
		}
		if height := geom.Bounds(turned...).Size().Y; height < least {
			best, least = turned, height
		}
	}
	return best
}

func crossings(g *graph.Graph, at []geom.Point) (count int) {
	edges := g.Edges()
	for i, e := range edges {
		for _, f := range edges[:i] {
			if geom.Crosses(at[e.U], at[e.V], at[f.U], at[f.V]) {
				count++
			}
		}
	}
	return count
}

// clearance returns the least distance from a vertex to an edge that does not end at it.
func clearance(g *graph.Graph, at []geom.Point) float64 {
	least := math.Inf(1)
	for _, e := range g.Edges() {
		for v, p := range at {
			if v != e.U && v != e.V {
				least = min(least, p.DistToSegment(at[e.U], at[e.V]))
			}
		}
	}
	return least
}
