package graph

import (
	"errors"
	"fmt"
	"strings"
)

// Each byte of graph6 holds six bits, plus this offset.
const graph6Offset = 63

// FromGraph6 decodes one graph in McKay's graph6 format. A ">>graph6<<" header and
// white space around the text are allowed. Package graphio reads files and other formats.
func FromGraph6(text string) (*Graph, error) {
	text = strings.TrimPrefix(strings.TrimSpace(text), ">>graph6<<")
	for i, r := range text {
		if r < graph6Offset || r > graph6Offset+63 {
			return nil, fmt.Errorf("graph6 cannot hold the character %q, found at column %d", r, i+1)
		}
	}
	n, bits, err := graph6Order(text)
	if err != nil {
		return nil, err
	}
	if err := checkSize(n, 0); err != nil {
		return nil, err
	}
	if want := (n*(n-1)/2 + 5) / 6; len(bits) != want {
		return nil, fmt.Errorf("graph6 for %s needs %s after the size, but has %d",
			count(n, "vertex", "vertices"), count(want, "character", "characters"), len(bits))
	}
	g := &Graph{n: n, tails: make([]int32, 0, 4*n)}
	u, v := 0, 1
	for i := range len(bits) {
		for bit := byte(32); bit > 0; bit >>= 1 {
			if (bits[i]-graph6Offset)&bit != 0 {
				if v >= n {
					return nil, errors.New("graph6 ends with padding bits that are not zero")
				}
				g.tails = append(g.tails, int32(u), int32(v))
			}
			if u++; u == v {
				u, v = 0, v+1
			}
		}
	}
	if err := checkSize(n, g.M()); err != nil {
		return nil, err
	}
	g.indexArcs()
	return g, nil
}

// graph6Order splits off the number of vertices.
func graph6Order(text string) (n int, rest string, err error) {
	digits := 1
	switch {
	case text == "":
		return 0, "", errors.New("the graph6 text is empty")
	case strings.HasPrefix(text, "~~"):
		text, digits = text[2:], 6
	case text[0] == '~':
		text, digits = text[1:], 3
	}
	if len(text) < digits {
		return 0, "", errors.New("graph6 ends within the number of vertices")
	}
	for i := range digits {
		n = n<<6 | int(text[i]-graph6Offset)
	}
	return n, text[digits:], nil
}

// Graph6 encodes g in graph6, without labels. That takes N²/12 bytes: use sparse6 for large graphs.
func (g *Graph) Graph6() string {
	prefix, digits := "", 1
	switch {
	case g.n > 258047:
		prefix, digits = "~~", 6
	case g.n > 62:
		prefix, digits = "~", 3
	}
	text := make([]byte, digits+(g.n*(g.n-1)/2+5)/6)
	for i := range digits {
		text[i] = byte(g.n >> (6 * (digits - 1 - i)) & 63)
	}
	for e := range g.M() {
		u, v := min(g.Tail(2*e), g.Head(2*e)), max(g.Tail(2*e), g.Head(2*e))
		bit := v*(v-1)/2 + u
		text[digits+bit/6] |= 32 >> (bit % 6)
	}
	for i := range text {
		text[i] += graph6Offset
	}
	return prefix + string(text)
}
