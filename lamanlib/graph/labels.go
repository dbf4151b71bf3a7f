package graph

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strconv"
)

// labelTable numbers distinct strings. Unlike a map it holds no pointer per label, so a million
// labels cost the garbage collector nothing.
type labelTable struct {
	text  []byte
	ends  []int    // label v is text[ends[v-1]:ends[v]]
	slots []uint64 // open addressing: 32 bits of the hash above v+1, or 0
}

var labelSeed = maphash.MakeSeed()

func (t *labelTable) bytes(v int) []byte {
	if v == 0 {
		return t.text[:t.ends[0]]
	}
	return t.text[t.ends[v-1]:t.ends[v]]
}

// probe returns the slot that holds the label, or the empty one where it belongs.
func (t *labelTable) probe(label string) (slot *uint64, hash uint64) {
	hash = maphash.String(labelSeed, label) >> 32
	for i := hash; ; i++ {
		slot = &t.slots[i&uint64(len(t.slots)-1)]
		if *slot == 0 || *slot>>32 == hash && string(t.bytes(int(uint32(*slot))-1)) == label {
			return slot, hash
		}
	}
}

func (t *labelTable) find(label string) (v int, ok bool) {
	if len(t.slots) == 0 {
		return -1, false
	}
	slot, _ := t.probe(label)
	return int(uint32(*slot)) - 1, *slot != 0
}

// intern returns the number of the label, giving it the next one if it is new.
func (t *labelTable) intern(label string) int {
	if 2*len(t.ends) >= len(t.slots) {
		t.grow()
	}
	slot, hash := t.probe(label)
	if *slot == 0 {
		t.text = append(t.text, label...)
		t.ends = append(t.ends, len(t.text))
		*slot = hash<<32 | uint64(len(t.ends))
	}
	return int(uint32(*slot)) - 1
}

func (t *labelTable) grow() {
	old := t.slots
	t.slots = make([]uint64, max(16, 2*len(old)))
	mask := uint64(len(t.slots) - 1)
	for _, entry := range old {
		if entry == 0 {
			continue
		}
		i := entry >> 32
		for t.slots[i&mask] != 0 {
			i++
		}
		t.slots[i&mask] = entry
	}
}

func (t *labelTable) clone() *labelTable {
	return &labelTable{slices.Clone(t.text), slices.Clone(t.ends), slices.Clone(t.slots)}
}

// HasLabels reports whether the vertices have labels other than their numbers.
func (g *Graph) HasLabels() bool { return g.labels != nil }

// Label returns the user's name for v, or else its number as text.
func (g *Graph) Label(v int) string {
	if g.labels == nil {
		return strconv.Itoa(v)
	}
	return string(g.labels.bytes(v))
}

// AppendLabel appends Label(v) to text, without making a string.
func (g *Graph) AppendLabel(text []byte, v int) []byte {
	if g.labels == nil {
		return strconv.AppendInt(text, int64(v), 10)
	}
	return append(text, g.labels.bytes(v)...)
}

// Labels returns the labels of all vertices, in a new slice.
func (g *Graph) Labels() []string {
	labels := make([]string, g.n)
	for v := range labels {
		labels[v] = g.Label(v)
	}
	return labels
}

// EdgeLabel names edge e by the labels of its ends, as in "a–b".
func (g *Graph) EdgeLabel(e int) string { return g.Label(g.Tail(2*e)) + "–" + g.Label(g.Head(2*e)) }

// Vertex returns the vertex with the label, or -1 and false.
func (g *Graph) Vertex(label string) (v int, ok bool) {
	if g.labels != nil {
		return g.labels.find(label)
	}
	v, err := strconv.Atoi(label)
	if err != nil || !g.HasVertex(v) || strconv.Itoa(v) != label {
		return -1, false
	}
	return v, true
}

// WithLabels returns g with one label for each vertex. The labels must differ.
func (g *Graph) WithLabels(labels ...string) (*Graph, error) {
	if len(labels) != g.n {
		return nil, fmt.Errorf("%s for %s", count(len(labels), "label", "labels"), count(g.n, "vertex", "vertices"))
	}
	table := new(labelTable)
	for v, label := range labels {
		if u := table.intern(label); u != v {
			return nil, fmt.Errorf("vertices %d and %d both have the label %q", u, v, label)
		}
	}
	labelled := *g
	labelled.labels = table.unlessNumbers()
	return &labelled, nil
}

// WithoutLabels returns g with each vertex named by its number.
func (g *Graph) WithoutLabels() *Graph {
	plain := *g
	plain.labels = nil
	return &plain
}

// unlessNumbers returns nil if each label is its vertex's number, and else t.
func (t *labelTable) unlessNumbers() *labelTable {
	var digits [20]byte
	for v := range t.ends {
		if string(t.bytes(v)) != string(strconv.AppendInt(digits[:0], int64(v), 10)) {
			return t
		}
	}
	return nil
}
