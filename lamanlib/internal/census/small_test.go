package census

import (
	"math/rand/v2"
	"testing"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

func randomSmall(random *rand.Rand, n, m int) *small {
	var back rows
	for range m {
		if u, v := random.IntN(n), random.IntN(n); u != v {
			back[max(u, v)] |= single(min(u, v))
		}
	}
	g := new(small)
	for _, neighbors := range back[:n] {
		g.push(neighbors)
	}
	return g
}

func TestPlanarityAgreesWithLeftRight(t *testing.T) {
	random, planars := rand.New(rand.NewPCG(1, 2)), 0
	const trials = 30000
	for range trials {
		n := 1 + random.IntN(MaxOrder)
		g := randomSmall(random, n, n+random.IntN(20))
		line := string(g.appendGraph6(nil))
		decoded, err := graph.FromGraph6(line)
		if err != nil || decoded.M() != g.m {
			t.Fatalf("%q: %v, %v", line, decoded, err)
		}
		want := planar.IsPlanar(decoded)
		if g.isPlanar() != want || g.neighbors.embeds(below(n)) != want {
			t.Fatalf("%q: planar is %v", line, want)
		}
		if want {
			planars++
		}
	}
	if planars < trials/10 || planars > trials*9/10 {
		t.Errorf("%d of %d graphs were planar: one answer is hardly tested", planars, trials)
	}
}
