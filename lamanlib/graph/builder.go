package graph

import "fmt"

// Builder collects a graph by the labels of its vertices, which are numbered as they first appear.
// The zero value is ready to use.
type Builder struct {
	labels  labelTable
	tails   []int32
	repeats int
}

// FromLabelPairs returns the graph whose edges are the pairs of labels. Repeated edges are merged.
func FromLabelPairs(pairs [][2]string) (*Graph, error) {
	var b Builder
	for i, pair := range pairs {
		if err := b.AddEdge(pair[0], pair[1]); err != nil {
			return nil, fmt.Errorf("pair %d: %w", i, err)
		}
	}
	return b.Graph()
}

// AddVertex returns the number of the vertex with the label, adding it if it is new.
func (b *Builder) AddVertex(label string) int { return b.labels.intern(label) }

// AddEdge joins two vertices, adding those that are new. A loop is an error, and adds nothing.
func (b *Builder) AddEdge(u, v string) error {
	if u == v {
		return fmt.Errorf("a loop at vertex %s", u)
	}
	b.tails = append(b.tails, int32(b.AddVertex(u)), int32(b.AddVertex(v)))
	return nil
}

// N returns the number of vertices so far.
func (b *Builder) N() int { return len(b.labels.ends) }

// Graph returns the graph so far. Of edges that join the same two vertices it keeps the first.
func (b *Builder) Graph() (*Graph, error) {
	if err := checkSize(b.N(), len(b.tails)/2); err != nil {
		return nil, err
	}
	g := &Graph{n: b.N(), tails: b.tails[:len(b.tails):len(b.tails)]}
	if b.labels.unlessNumbers() != nil {
		g.labels = b.labels.clone()
	}
	repeats := g.indexArcs()
	b.repeats = len(repeats)
	if len(repeats) == 0 {
		return g, nil
	}
	g.tails = make([]int32, 0, len(b.tails)-2*len(repeats))
	for e := range len(b.tails) / 2 {
		if len(repeats) > 0 && repeats[0] == e {
			repeats = repeats[1:]
			continue
		}
		g.tails = append(g.tails, b.tails[2*e], b.tails[2*e+1])
	}
	g.indexArcs()
	return g, nil
}

// Merged returns how many repeated edges the last call of Graph left out.
func (b *Builder) Merged() int { return b.repeats }
