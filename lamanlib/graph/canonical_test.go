package graph_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
)

func byRule(n int, joined func(u, v int) bool) *graph.Graph {
	var edges []graph.Edge
	for v := range n {
		for u := range v {
			if joined(u, v) {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return gen.Must(graph.New(n, edges))
}

func complementOf(g *graph.Graph) *graph.Graph {
	return byRule(g.N(), func(u, v int) bool { return !g.HasEdge(u, v) })
}

func unionOf(parts ...*graph.Graph) *graph.Graph {
	var edges []graph.Edge
	n := 0
	for _, part := range parts {
		for _, e := range part.Edges() {
			edges = append(edges, graph.Edge{U: n + e.U, V: n + e.V})
		}
		n += part.N()
	}
	return gen.Must(graph.New(n, edges))
}

func coneOver(g *graph.Graph) *graph.Graph {
	return byRule(g.N()+1, func(u, v int) bool { return v == g.N() || g.HasEdge(u, v) })
}

func rookGraph(k int) *graph.Graph {
	return byRule(k*k, func(u, v int) bool { return u/k == v/k || u%k == v%k })
}

// shrikhandeGraph has the parameters of rookGraph(4), so refinement cannot tell them apart.
func shrikhandeGraph() *graph.Graph {
	return byRule(16, func(u, v int) bool {
		x, y := (v/4-u/4+4)%4, (v%4-u%4+4)%4
		return x%2+y%2 > 0 && (x == 0 || y == 0 || x == y)
	})
}

// furerGraph is the construction of Cai, Fürer and Immerman over a cubic graph, with one edge twisted or none.
func furerGraph(base *graph.Graph, twisted bool) *graph.Graph {
	var edges []graph.Edge
	for v := range base.N() {
		for inner, even := range []int{0b000, 0b011, 0b101, 0b110} {
			for i := range 3 {
				d, bit := base.Dart(v, i), even>>i&1
				if twisted && d == 0 {
					bit ^= 1
				}
				edges = append(edges, graph.Edge{U: 2*base.M() + 4*v + inner, V: d/2*2 + bit})
			}
		}
	}
	return gen.Must(graph.New(2*base.M()+4*base.N(), edges))
}

func mapsOnto(g, h *graph.Graph, image []int) bool {
	moved, err := g.Permute(image)
	return err == nil && moved.Equal(h)
}

// checkInvariance checks what must hold for any graph, whatever its group.
func checkInvariance(t *testing.T, g *graph.Graph, seed int) {
	t.Helper()
	h, form := gen.Must(gen.Shuffle(g, seed)), g.Canonical()
	if !slices.Equal(form.Edges(), h.Canonical().Edges()) || !mapsOnto(g, form, g.CanonicalPermutation()) {
		t.Fatalf("the canonical form of %v is wrong", g)
	}
	if image, ok := g.Isomorphism(h); !ok || !mapsOnto(g, h, image) {
		t.Fatalf("no isomorphism from %v to its shuffled copy", g)
	}
}

func eachPermutation(image []int, fixed int, visit func([]int)) {
	if fixed == len(image) {
		visit(image)
	}
	for i := fixed; i < len(image); i++ {
		image[fixed], image[i] = image[i], image[fixed]
		eachPermutation(image, fixed+1, visit)
		image[fixed], image[i] = image[i], image[fixed]
	}
}

// generatedSize lists the group that the generators give.
func generatedSize(n int, generators [][]int) int {
	members := [][]int{[]int{0, 1, 2, 3, 4, 5}[:n]}
	seen := map[string]bool{fmt.Sprint(members[0]): true}
	for i := 0; i < len(members); i++ {
		for _, generator := range generators {
			product := make([]int, n)
			for v := range product {
				product[v] = generator[members[i][v]]
			}
			if key := fmt.Sprint(product); !seen[key] {
				seen[key], members = true, append(members, product)
			}
		}
	}
	return len(members)
}

func TestCanonicalAgainstBruteForce(t *testing.T) {
	for n, classes := range []int{1, 1, 2, 4, 11, 34, 156} { // OEIS A000088
		forms := map[string]bool{}
		for code := range 1 << (n * (n - 1) / 2) {
			g := byRule(n, func(u, v int) bool { return code>>(v*(v-1)/2+u)&1 == 1 })
			key := g.Canonical().Graph6()
			if forms[key] {
				continue
			}
			forms[key] = true
			checkInvariance(t, g, code)
			checkGroupByBruteForce(t, g)
		}
		if len(forms) != classes {
			t.Errorf("%d forms on %d vertices, want %d", len(forms), n, classes)
		}
	}
}

func checkGroupByBruteForce(t *testing.T, g *graph.Graph) {
	t.Helper()
	size, reaches := 0, make([][]int, g.N())
	eachPermutation([]int{0, 1, 2, 3, 4, 5}[:g.N()], 0, func(image []int) {
		if mapsOnto(g, g, image) {
			size++
			for v := range reaches {
				reaches[v] = append(reaches[v], image[v])
			}
		}
	})
	var orbits [][]int
	for v := range reaches {
		if slices.Sort(reaches[v]); reaches[v][0] == v {
			orbits = append(orbits, slices.Compact(reaches[v]))
		}
	}
	generators := slices.Collect(g.AutomorphismGenerators())
	if g.AutomorphismCount().Int64() != int64(size) || generatedSize(g.N(), generators) != size || !slices.EqualFunc(g.Orbits(), orbits, slices.Equal) {
		t.Fatalf("%v: %v automorphisms from %v with orbits %v, want %d and %v", g, g.AutomorphismCount(), generators, g.Orbits(), size, orbits)
	}
}

func runNauty(t *testing.T, input, command string) []string {
	t.Helper()
	args := strings.Fields(command)
	program := exec.Command(testenv.Program(t, "nauty-"+args[0], args[0]), append([]string{"-q"}, args[1:]...)...)
	program.Stdin = strings.NewReader(input)
	out, err := program.Output()
	if err != nil {
		t.Fatalf("%s: %v", command, err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

// Regular graphs are those on which refinement does nothing and the search everything.
func TestCanonicalAgainstNauty(t *testing.T) {
	for _, command := range []string{"geng 8", "geng -d3 -D3 14", "geng -d4 -D4 11", "geng -b -d2 -D3 13", "geng -d2 -D2 18"} {
		lines, forms := runNauty(t, "", command), map[string]bool{}
		tally := map[string]int{} // by group size and number of orbits
		for seed, line := range lines {
			g := gen.Must(graph.FromGraph6(line))
			checkInvariance(t, g, seed)
			forms[g.Canonical().Graph6()] = true
			tally[fmt.Sprint(g.AutomorphismCount(), len(g.Orbits()))]++
			for image := range g.AutomorphismGenerators() {
				if !mapsOnto(g, g, image) {
					t.Fatalf("%v is no automorphism of %s", image, line)
				}
			}
		}
		if len(forms) != len(lines) {
			t.Errorf("%s: %d forms for %d graphs", command, len(forms), len(lines))
		}
		for _, row := range runNauty(t, strings.Join(lines, "\n")+"\n", "countg -1 --ao") {
			var size, orbits, graphs int
			if _, err := fmt.Sscan(row, &size, &orbits, &graphs); err != nil || tally[fmt.Sprint(size, orbits)] != graphs {
				t.Errorf("%s: nauty counts %q, and we %d (%v)", command, row, tally[fmt.Sprint(size, orbits)], err)
			}
		}
	}
}

func TestCanonicalOnSymmetricGraphs(t *testing.T) {
	factorial := func(n int64) *big.Int { return new(big.Int).MulRange(1, n) }
	times := func(factors ...*big.Int) *big.Int {
		product := big.NewInt(1)
		for _, factor := range factors {
			product.Mul(product, factor)
		}
		return product
	}
	power := func(base, exponent int64) *big.Int {
		return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
	}
	copies := func(k int, parts ...*graph.Graph) *graph.Graph { return unionOf(slices.Repeat(parts, k)...) }
	cycles := copies(20, gen.Triangle(), gen.Must(gen.Cycle(4)), gen.Must(gen.Cycle(5)))
	ofCycles := times(power(6*8*10, 20), factorial(20), factorial(20), factorial(20))
	for name, c := range map[string]struct {
		g    *graph.Graph
		want *big.Int
	}{
		"empty":       {gen.Must(graph.New(3000, nil)), factorial(3000)},
		"complete":    {gen.Must(gen.Complete(200)), factorial(200)},
		"bipartite":   {gen.Must(gen.CompleteBipartite(90, 90)), times(big.NewInt(2), factorial(90), factorial(90))},
		"book":        {gen.Must(gen.Family("book", 20002, 0)), times(big.NewInt(2), factorial(20000))},
		"cycle":       {gen.Must(gen.Cycle(20000)), big.NewInt(40000)},
		"nested":      {gen.Must(gen.Family("nested", 9000, 0)), big.NewInt(12)},
		"grid":        {gen.Must(gen.Grid(100, 100)), big.NewInt(8)},
		"binary tree": {byRule(2047, func(u, v int) bool { return u == (v-1)/2 }), power(2, 1023)},
		"hypercube":   {byRule(1024, func(u, v int) bool { return bits.OnesCount(uint(u^v)) == 1 }), times(power(2, 10), factorial(10))},
		"rook":        {rookGraph(14), times(big.NewInt(2), factorial(14), factorial(14))},
		"paley":       {byRule(101, func(u, v int) bool { return big.Jacobi(big.NewInt(int64(v-u)), big.NewInt(101)) == 1 }), big.NewInt(101 * 50)},
		"cycles":      {coneOver(cycles), ofCycles},
		"co-cycles":   {complementOf(cycles), ofCycles},
		"doubled":     {byRule(400, func(u, v int) bool { return v/2-u/2 == 1 || v/2-u/2 == 199 }), times(power(2, 200), big.NewInt(400))},
		"lookalikes":  {coneOver(copies(10, rookGraph(4), shrikhandeGraph())), times(power(1152*192, 10), factorial(10), factorial(10))},
		"furer":       {furerGraph(gen.Petersen(), true), times(power(2, 6), big.NewInt(120))},
	} {
		t.Run(name, func(t *testing.T) {
			checkInvariance(t, c.g, 1)
			if got := gen.Must(gen.Shuffle(c.g, 2)).AutomorphismCount(); got.Cmp(c.want) != 0 {
				t.Errorf("%.60s automorphisms, want %.60s", got.String(), c.want.String())
			}
		})
	}
}

// Lifts have many automorphisms, and many vertices that only look alike.
func TestCanonicalOnRandomLifts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var lines []string
	forms := map[string]bool{}
	for seed := range 1500 {
		base := []*graph.Graph{gen.K4(), gen.Prism(), gen.K33(), gen.Cube(), gen.Octahedron()}[seed%5]
		sheets := 2 + random.IntN(3)
		var edges []graph.Edge
		for _, e := range base.Edges() {
			shift := random.IntN(sheets)
			for i := range sheets {
				edges = append(edges, graph.Edge{U: e.U*sheets + i, V: e.V*sheets + (i+shift)%sheets})
			}
		}
		g := gen.Must(graph.New(base.N()*sheets, edges))
		checkInvariance(t, g, seed)
		lines, forms[g.Canonical().Graph6()] = append(lines, g.Graph6()), true
	}
	want := slices.Compact(slices.Sorted(slices.Values(runNauty(t, strings.Join(lines, "\n")+"\n", "labelg"))))
	if len(forms) != len(want) {
		t.Errorf("%d classes, and nauty finds %d", len(forms), len(want))
	}
}

func TestLookalikesAreNotIsomorphic(t *testing.T) {
	for _, pair := range [][2]*graph.Graph{
		{rookGraph(4), shrikhandeGraph()},
		{gen.Prism(), gen.K33()},
		{furerGraph(gen.Petersen(), false), furerGraph(gen.Petersen(), true)},
		{gen.Triangle(), gen.K4()},
		{gen.Triangle(), nil},
	} {
		if image, ok := pair[0].Isomorphism(pair[1]); ok || image != nil || pair[0].IsIsomorphic(pair[1]) {
			t.Errorf("%v is taken for %v", pair[0], pair[1])
		}
	}
}

func TestCanonicalDropsLabelsAndSortsEdges(t *testing.T) {
	form := gen.Must(gen.Diamond().WithLabels("a", "b", "c", "d")).Canonical()
	if form.HasLabels() || !slices.Equal(form.Edges(), gen.Must(graph.FromGraph6(form.Graph6())).Edges()) {
		t.Errorf("got %v", form)
	}
	if zero := new(graph.Graph); zero.Canonical().N() != 0 || !zero.IsIsomorphic(zero) {
		t.Error("the zero value has no canonical form")
	}
}

func ExampleGraph_Isomorphism() {
	g, h := gen.Prism(), gen.Must(graph.FromGraph6("ELv_"))
	image, ok := g.Isomorphism(h)
	fmt.Println(ok, gen.Must(g.Permute(image)).Equal(h))
	fmt.Println(g.AutomorphismCount(), gen.MoserSpindle().Orbits())
	// Output:
	// true true
	// 12 [[0] [1 2 4 5] [3 6]]
}

func BenchmarkCanonical(b *testing.B) {
	for _, family := range gen.Families() {
		b.Run(family.Name, func(b *testing.B) {
			g := gen.Must(gen.Shuffle(gen.Must(gen.Family(family.Name, 100_000, 1)), 1))
			for b.Loop() {
				g.Canonical()
			}
		})
	}
}
