package gen

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"lamanbook/lamanlib/graph"
)

// FamilyInfo describes a family of planar Laman graphs that [Family] makes.
type FamilyInfo struct {
	Name    string
	Summary string
	Random  bool // the seed matters
	Lattice bool // a periodic pattern, in which rigidity is decided far away
}

// builder returns a planar Laman graph on at most n vertices, and as close to n as the family allows.
type builder func(n int, random *rand.Rand) *sketch

type family struct {
	FamilyInfo
	least int // the fewest vertices that build accepts
	build builder
}

func families() []family {
	seeded := func(name, summary string, least int, build builder) family {
		return family{FamilyInfo{Name: name, Summary: summary, Random: true}, least, build}
	}
	fixed := func(name, summary string, least int, build func(int) *sketch) family {
		return family{FamilyInfo{Name: name, Summary: summary}, least, func(n int, _ *rand.Rand) *sketch { return build(n) }}
	}
	lattice := func(name, summary string, least int, build func(int) *sketch) family {
		f := fixed(name, summary, least, build)
		f.Lattice = true
		return f
	}
	return []family{
		seeded("mixed", "random H1 and H2 steps, half each", 3, henneberg(1)),
		seeded("h1", "random H1 steps", 3, henneberg(0)),
		seeded("h2", "random H2 steps", 3, henneberg(2)),
		seeded("quad", "a random quadrangulation, plus one diagonal", 4, quadrangulation),
		seeded("prisms", "recent edges replaced by prisms: deeply nested 2-cuts", 2, nestedPrisms),
		fixed("tube", "C4 × path, plus one diagonal", 4, func(n int) *sketch { return cappedTube(4, n/4) }),
		fixed("nested", "C3 × path: every run of triangles is rigid", 3, func(n int) *sketch { return tube(3, n/3) }),
		fixed("sierpinski", "the Sierpiński gasket: rigid parts and faces of all sizes", 3, sierpinski),
		fixed("strip", "a strip of triangles: one huge face", 2, func(int) *sketch { return singleEdge() }),
		fixed("ring", "an antiprism less three edges: two huge faces", 6, ring),
		fixed("fan", "a hub joined to a path: a huge degree and a huge face", 2, fan),
		fixed("book", "triangles on one edge: two huge degrees", 2, book),
		fixed("hubs", "two hubs joined in turn to a cycle, plus one diagonal", 6, hubs),
		lattice("cube", "a cube's surface cut into squares, plus one diagonal", 8, cubeLattice),
		lattice("widetube", "a square grid rolled up and capped, plus one diagonal", 16, wideTube),
		lattice("grid", "a square grid, braced along two sides", 4, bracedGrid),
		lattice("rhombille", "the rhombille tiling on a cube's surface, plus one diagonal", 20, rhombille),
		lattice("kagome", "the kagome lattice on a cube's surface, less one triangle", 18, kagome),
	}
}

// Families lists what [Family] can make.
func Families() []FamilyInfo {
	var infos []FamilyInfo
	for _, f := range families() {
		infos = append(infos, f.FamilyInfo)
	}
	return infos
}

// Family returns the planar Laman graph on exactly n ≥ 1 vertices from a family such as "mixed", "h2",
// "tube", "quad" or "cube", in linear time. [Families] lists them all.
//
// Where a pattern does not come in size n, the vertices left over form a strip of triangles on one of its edges.
// Vertices are numbered as they were built, which flatters an algorithm's use of the cache: [Shuffle] before timing.
func Family(name string, n, seed int) (*graph.Graph, error) {
	var names []string
	for _, f := range families() {
		if f.Name == name {
			return f.graph(n, seed)
		}
		names = append(names, f.Name)
	}
	return nil, fmt.Errorf("there is no family %q: choose from %s", name, strings.Join(names, ", "))
}

func (f family) graph(n, seed int) (*graph.Graph, error) {
	if err := checkOrder("a graph of the family "+f.Name, n, 1); err != nil {
		return nil, err
	}
	if n == 1 {
		return graph.New(1, nil)
	}
	s := singleEdge()
	if n >= f.least {
		s = f.build(n, newRandom(seed, streamGrow))
	}
	s.padTo(n)
	return s.graph()
}

func fan(n int) *sketch {
	s := star(n)
	s.path(1, n)
	return s
}

func book(n int) *sketch {
	s := singleEdge()
	for s.n < n {
		s.vertex(0, 1)
	}
	return s
}

// hubs is a quadrangulation with a diagonal.
func hubs(n int) *sketch {
	s := &sketch{n: n &^ 1}
	for v := 2; v < s.n; v++ {
		s.join(v%2, v)
	}
	s.cycle(2, s.n)
	s.join(0, 3)
	return s
}

// ring is Laman because an antiprism is 4-regular, and only a single vertex can be cut off by fewer than 6 edges.
func ring(n int) *sketch {
	s := &sketch{n: n &^ 1}
	for v := range s.n {
		if v != 0 && v != s.n/3 && v != 2*s.n/3 {
			s.join(v, (v+1)%s.n)
		}
		s.join(v, (v+2)%s.n)
	}
	return s
}

// sierpinski replaces triangles by three smaller ones, the largest first.
func sierpinski(n int) *sketch {
	s := &sketch{n: 3}
	triangles := [][3]int{{0, 1, 2}}
	for s.n+3 <= n {
		t, ab, bc, ca := triangles[0], s.vertex(), s.vertex(), s.vertex()
		triangles = append(triangles[1:], [3]int{t[0], ab, ca}, [3]int{t[1], bc, ab}, [3]int{t[2], ca, bc})
	}
	for _, t := range triangles {
		s.walk(t[0], t[1], t[2], t[0])
	}
	return s
}

// nestedPrisms replaces an edge by a prism in which its ends are opposite corners of a quadrangle.
// Choosing among the newest edges makes the depth of nesting linear.
func nestedPrisms(n int, random *rand.Rand) *sketch {
	const newest = 16
	s := singleEdge()
	for s.n+4 <= n {
		last := len(s.edges) - 1
		e := last - random.IntN(min(newest, len(s.edges)))
		u, v := s.edges[e].U, s.edges[e].V
		s.edges[e] = s.edges[last]
		s.edges = s.edges[:last]
		a := s.vertex(u, v)
		b := s.vertex(u, a)
		s.vertex(s.vertex(u, v), b, v)
	}
	return s
}
