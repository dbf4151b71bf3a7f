package planar

import (
	"sync"

	"lamanbook/lamanlib/graph"
)

// Embed returns a planar embedding of g in linear time, or else a [*NonPlanarError] that holds a Kuratowski subgraph.
// The same graph always gets the same embedding.
func Embed(g *graph.Graph) (*Embedding, error) {
	if g == nil {
		return nil, errNilGraph
	}
	t := newTester(g)
	defer t.release()
	if !t.test(g.N(), t.tails) {
		return nil, findKuratowski(g, &t.leftRight)
	}
	return traceFaces(g, t.rotations()), nil
}

// IsPlanar reports in linear time whether g can be drawn without crossings. It is [Embed] without the proof,
// and panics on a nil graph.
func IsPlanar(g *graph.Graph) bool {
	switch {
	case g == nil:
		panic("planar: the graph is nil")
	case g.M() < 9:
		return true
	case g.M() > 3*g.N()-6:
		return false
	}
	t := newTester(g)
	defer t.release()
	return t.test(g.N(), t.tails)
}

// tester is the memory for testing one graph. Small ones are reused, since a census tests millions.
type tester struct {
	leftRight
	tails []int32
	small bool
}

var testers = sync.Pool{New: func() any { return &tester{small: true} }}

func newTester(g *graph.Graph) *tester {
	var t *tester
	if g.N()+g.M() <= 1<<12 {
		t = testers.Get().(*tester)
	} else {
		t = new(tester)
	}
	t.tails = resized(t.tails, 2*g.M())
	for d := range t.tails {
		t.tails[d] = int32(g.Tail(d))
	}
	return t
}

func (t *tester) release() {
	if t.small {
		testers.Put(t)
	}
}
