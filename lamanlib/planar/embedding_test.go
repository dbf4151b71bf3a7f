package planar_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// The path 1-0-2 closed by vertex 3 and by the edge 1-2: a diamond with two inner triangles.
func diamondEmbedding(t *testing.T) *planar.Embedding {
	g := gen.Must(graph.FromPairs([][2]int{{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}}))
	e, err := planar.FromRotation(g, [][]int{{1, 2}, {0, 3, 2}, {0, 1, 3}, {1, 2}})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestFacesLieOnTheRight(t *testing.T) {
	// With 0 in the west, 1 in the north, 2 in the south and 3 in the east, 0 → 1 → 2 is clockwise.
	if got := fmt.Sprint(diamondEmbedding(t).Faces()); got != "[[0 1 2] [1 0 2 3] [2 1 3]]" {
		t.Errorf("faces %s", got)
	}
}

func TestOuterTriangleInEitherDirection(t *testing.T) {
	for _, want := range [][3]int{{0, 1, 2}, {1, 0, 2}, {3, 2, 1}} {
		p, err := diamondEmbedding(t).WithOuterTriangle(want[0], want[1], want[2])
		if err != nil || [3]int{p.V1(), p.V2(), p.V3()} != want || p.CheckOuterTriangle() != nil {
			t.Errorf("%v: got %v, %v", want, p, err)
		}
	}
}

func TestBrokenEmbeddingsNameTheirCause(t *testing.T) {
	e, k4 := diamondEmbedding(t), gen.K4()
	rotate := func(first ...int) error {
		_, err := planar.FromRotation(k4, [][]int{first, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}})
		return err
	}
	if err := rotate(1, 2, 3); err != nil {
		t.Fatal(err)
	}
	cause := func(_ any, err error) error { return err }
	quadrangle, _ := e.WithSpecialEdge(1, 0)
	stacked, _ := planar.Embed(gen.Must(k4.WithVertex(0, 1, 2)))
	for want, err := range map[string]error{
		"not planar: it has 2 faces":            rotate(1, 3, 2),
		"vertex 0 names 2 twice":                rotate(1, 2, 2),
		"vertex 0 leaves out the neighbour 3":   rotate(1, 2),
		"names 0, which is not a neighbour":     rotate(1, 0, 3),
		"names 9, which is no vertex":           rotate(1, 9, 3),
		"1 lists for 4 vertices":                cause(planar.FromRotation(k4, [][]int{{}})),
		"does not go once through its darts":    cause(planar.FromNext(k4, make([]int32, 12))),
		"special edge 0–3 is no edge":           cause(e.WithSpecialEdge(0, 3)),
		"0, 1, 3 are no triangle":               cause(e.WithOuterTriangle(0, 1, 3)),
		"0, 1, 2 bound no face":                 cause(stacked.WithOuterTriangle(0, 1, 2)),
		"1→0, has 4 sides and is no triangle":   quadrangle.CheckOuterTriangle(),
		"there is no vertex 4: the vertices ar": cause(e.WithOuterTriangle(0, 1, 4)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// planarRotations tries every rotation system of g.
func planarRotations(g *graph.Graph) (found []string) {
	rotation := make([][]int, g.N())
	var choose func(v, fixed int)
	choose = func(v, fixed int) {
		switch {
		case v == g.N():
			if _, err := planar.FromRotation(g, rotation); err == nil {
				found = append(found, fmt.Sprint(rotation))
			}
		case fixed >= len(rotation[v]):
			choose(v+1, 1)
		default:
			for i, list := fixed, rotation[v]; i < len(list); i++ {
				list[fixed], list[i] = list[i], list[fixed]
				choose(v, fixed+1)
				list[fixed], list[i] = list[i], list[fixed]
			}
		}
	}
	for v := range rotation {
		rotation[v] = g.Neighbors(v)
	}
	choose(0, 1)
	return found
}

func TestEmbeddingsEqualBruteForce(t *testing.T) {
	graphs := testgraphs.Read(t, "planar-laman-[3-7]", "planar-not-laman-[67]", "nonplanar-laman-6")
	for _, code := range []string{"?", "@", "A?", "A_", "Ds_", "FwCGg", "EwCW", "D{c"} { // forests, cut vertices, components
		graphs = append(graphs, gen.Must(graph.FromGraph6(code)))
	}
	for _, g := range graphs {
		var got []string
		for e := range planar.Embeddings(g) {
			got = append(got, fmt.Sprint(e.Rotations()))
		}
		want := planarRotations(g)
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Fatalf("%s: %d embeddings, want %d", g.Graph6(), len(got), len(want))
		}
	}
	if got := len(slices.Collect(planar.Planes(gen.Prism()))); got != 2*2*3 {
		t.Errorf("the prism has %d plane graphs, want 2 mirror images × 2 triangles × 3 special edges", got)
	}
}
