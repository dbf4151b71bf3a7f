package linkcut

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCutAgainstFlooding(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int32{2, 3, 8, 40} {
		forest := make(Forest, n+1)
		var edges [][2]int32
		for v := int32(2); v <= n; v++ {
			forest.Link(v, v-1)
			edges = append(edges, [2]int32{v, v - 1})
		}
		for range 3000 {
			i, flip := rng.IntN(len(edges)), rng.IntN(2)
			u, v, w := edges[i][flip], edges[i][1-flip], 1+rng.Int32N(n)
			edges = slices.Delete(edges, i, i+1)
			side := []int32{v}
			for k := 0; k < len(side); k++ {
				for _, e := range edges {
					if j := slices.Index(e[:], side[k]); j >= 0 && !slices.Contains(side, e[1-j]) {
						side = append(side, e[1-j])
					}
				}
			}
			withV := forest.Cut(u, v, w)
			if withV != slices.Contains(side, w) {
				t.Fatalf("cutting %d–%d from %v: got %v for %d", u, v, edges, withV, w)
			}
			if withV {
				v = u
			}
			forest.Link(v, w)
			edges = append(edges, [2]int32{v, w})
		}
	}
}
