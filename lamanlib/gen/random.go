package gen

import (
	"errors"
	"math/rand/v2"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// Each use of a seed draws from a stream of its own, so that one seed can serve several calls.
const (
	streamGrow = iota + 1
	streamShuffle
	streamOuterFace
	streamPerturb
)

func newRandom(seed int, stream uint64) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(seed), stream*0x9e3779b97f4a7c15))
}

// Random returns a random planar Laman graph on n ≥ 1 vertices: the family "mixed", shuffled.
// Every planar Laman graph can occur, but not all equally often.
func Random(n, seed int) (*graph.Graph, error) {
	g, err := Family("mixed", n, seed)
	if err != nil {
		return nil, err
	}
	return Shuffle(g, seed)
}

// RandomPlane returns the graph of [Random] for n ≥ 3, in the random embedding in which it grew,
// with a random outer triangle and special edge.
func RandomPlane(n, seed int) (*planar.Plane, error) {
	if err := checkOrder("a plane Laman graph with an outer triangle", n, 3); err != nil {
		return nil, err
	}
	m := growHenneberg(n, 1, newRandom(seed, streamGrow))
	moved := newShuffling(n, len(m.tail)/2, seed)
	g, err := graph.New(n, moved.edges(m.sketch().edges))
	if err != nil {
		return nil, err
	}
	next := make([]int32, len(m.next))
	var triangles []int32
	for d, after := range m.next {
		next[moved.dart(d)] = int32(moved.dart(int(after)))
		if m.faceNext(m.faceNext(m.faceNext(int32(d)))) == int32(d) {
			triangles = append(triangles, int32(d))
		}
	}
	embedding, err := planar.FromNext(g, next)
	if err != nil {
		return nil, err
	}
	special := moved.dart(int(triangles[newRandom(seed, streamOuterFace).IntN(len(triangles))]))
	return embedding.WithSpecialEdge(g.Tail(special), g.Head(special))
}

// growHenneberg applies random planar Henneberg steps to a triangle. Of two steps, h2Share are H2 on average.
// A face is split at a rate that grows with its length, so faces stay short and a step takes constant expected time.
func growHenneberg(n, h2Share int, random *rand.Rand) *mesh {
	m := newCycleMesh(3, n)
	for m.n < n {
		face := m.orbit(m.randomDart(random), m.faceNext)
		if random.IntN(2) < h2Share {
			m.h2(face[0], face[2+random.IntN(len(face)-2)])
		} else {
			m.h1(face[0], face[1+random.IntN(len(face)-1)])
		}
	}
	return m
}

func henneberg(h2Share int) builder {
	return func(n int, random *rand.Rand) *sketch { return growHenneberg(n, h2Share, random).sketch() }
}

// quadrangulation is Laman with its diagonal, since k ≥ 3 vertices of a bipartite planar graph span at most 2k-4 edges.
func quadrangulation(n int, random *rand.Rand) *sketch {
	m := newCycleMesh(4, n)
	clockwise := func(d int32) int32 { return m.next[d] }
	for m.n < n {
		darts := m.orbit(m.randomDart(random), clockwise)
		m.openQuadrangle(darts[:2+random.IntN(len(darts)-1)])
	}
	d := m.randomDart(random)
	m.chord(d, m.faceNext(m.faceNext(d)))
	return m.sketch()
}

var errNilGraph = errors.New("the graph is nil")

// Shuffle returns g with its vertices renumbered, its edges reordered and their ends swapped, all at random.
// Labels move with their vertices; a graph that has none stays without.
func Shuffle(g *graph.Graph, seed int) (*graph.Graph, error) {
	if g == nil {
		return nil, errNilGraph
	}
	moved := newShuffling(g.N(), g.M(), seed)
	shuffled, err := graph.New(g.N(), moved.edges(g.Edges()))
	if err != nil || !g.HasLabels() {
		return shuffled, err
	}
	labels := make([]string, g.N())
	for v, image := range moved.vertexImage {
		labels[image] = g.Label(v)
	}
	return shuffled.WithLabels(labels...)
}

// shuffling is a random renumbering of vertices and darts.
type shuffling struct {
	vertexImage []int
	dartImage   []int // by edge e: the image of dart 2e
}

func newShuffling(n, m, seed int) shuffling {
	random := newRandom(seed, streamShuffle)
	s := shuffling{random.Perm(n), random.Perm(m)}
	for e, image := range s.dartImage {
		s.dartImage[e] = 2*image + random.IntN(2)
	}
	return s
}

func (s shuffling) dart(d int) int { return s.dartImage[d/2] ^ d&1 }

func (s shuffling) edges(edges []graph.Edge) []graph.Edge {
	moved := make([]graph.Edge, len(edges))
	for e, edge := range edges {
		u, v := s.vertexImage[edge.U], s.vertexImage[edge.V]
		if s.dartImage[e]&1 == 1 {
			u, v = v, u
		}
		moved[s.dartImage[e]/2] = graph.Edge{U: u, V: v}
	}
	return moved
}
