package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"

	"lamanbook/lamanlib/graph"
)

// graph6 and sparse6 follow formats.txt of McKay's nauty. Each byte holds six bits, plus this offset.
const sixOffset = 63

var nautyHeader = signature(`(?i)>>(?:graph|sparse)6<<`)

// readNauty reads lines of graph6 and sparse6, which may be mixed.
func readNauty(in *input) error {
	for {
		text, line := in.readLine()
		if line == 0 {
			return nil
		}
		text = bytes.TrimSpace(text)
		if len(text) > 0 && text[0] == '>' {
			text = text[len(nautyHeader.Find(text)):]
		}
		if len(text) == 0 || text[0] == '#' {
			continue
		}
		var g *graph.Graph
		var err error
		switch text[0] {
		case ':':
			g, err = fromSparse6(in, text, line)
		case ';':
			err = errors.New("incremental sparse6 cannot be read: convert it with nauty's copyg -s")
		case '&':
			err = errors.New("digraph6 cannot be read: convert it with nauty's underlyingg")
		default:
			g, err = graph.FromGraph6(string(text))
		}
		if err != nil {
			return &Error{Line: line, Cause: err}
		}
		if err := in.emit(Record{Graph: g, Line: line}); err != nil {
			return err
		}
	}
}

func fromSparse6(in *input, text []byte, line int) (*graph.Graph, error) {
	if i := bytes.IndexFunc(text[1:], func(r rune) bool { return r < sixOffset || r > '~' }); i >= 0 {
		return nil, fmt.Errorf("sparse6 cannot hold the character %q, found at column %d", bytes.Runes(text[i+1 : min(i+5, len(text))])[0], i+2)
	}
	n, data, err := sparse6Order(text[1:])
	if err != nil {
		return nil, err
	}
	width := sparse6Width(n)
	edges := make([]graph.Edge, 0, min(6*len(data)/(width+1), 4*n))
	var pending uint64 // its low bits, as many as have says, are yet to be used
	have, v := 0, 0
	for i, b := range data {
		pending, have = pending<<6|uint64(b-sixOffset), have+6
		for have > width {
			have -= width + 1
			v += int(pending >> (have + width) & 1)
			switch x := int(pending >> have & (1<<width - 1)); {
			case max(x, v) >= n:
				// Only padding may run past the last vertex, and it lies within the last byte.
				if i < len(data)-1 || have+width+1 > 6 {
					return nil, fmt.Errorf("sparse6 names vertex %d at column %d, but declares only %d vertices", max(x, v), len(text)-len(data)+i+1, n)
				}
				have = 0
			case x > v:
				v = x
			case x == v:
				return nil, fmt.Errorf("there is a loop at vertex %d, and graphs must be simple", v)
			default:
				edges = append(grown(edges, 1), graph.Edge{U: x, V: v})
			}
		}
	}
	// Padding is ones, perhaps after one zero. Anything else is the start of an edge that was cut off.
	if ones := uint64(1)<<max(have-1, 0) - 1; have >= 6 || pending&ones != ones {
		return nil, errors.New("the sparse6 line ends within an edge, so it was cut short")
	}
	vertices, err := graph.New(n, nil)
	if err != nil {
		return nil, err
	}
	return withMergedEdges(in, line, vertices, edges)
}

func sparse6Order(text []byte) (n int, rest []byte, err error) {
	digits := 1
	switch {
	case bytes.HasPrefix(text, []byte("~~")):
		text, digits = text[2:], 6
	case bytes.HasPrefix(text, []byte("~")):
		text, digits = text[1:], 3
	}
	if len(text) < digits {
		return 0, nil, errors.New("sparse6 ends within the number of vertices")
	}
	var order int64
	for _, b := range text[:digits] {
		order = order<<6 | int64(b-sixOffset)
	}
	if limit := min(max(freeVertices, 8*int64(len(text))), graph.MaxVertices); order > limit {
		return 0, nil, fmt.Errorf("sparse6 declares %d vertices, and the limit for a line of this length is %d", order, limit)
	}
	return int(order), text[digits:], nil
}

// sparse6Width returns the number of bits for a vertex.
func sparse6Width(n int) int { return bits.Len(uint(max(n, 1) - 1)) }

func appendGraph6(text []byte, g *graph.Graph) ([]byte, error) {
	if g.N() > maxGraph6Order {
		return nil, fmt.Errorf("graph6 for %d vertices would take %d MB: use sparse6", g.N(), int64(g.N())*int64(g.N())/12e6)
	}
	return append(append(text, g.Graph6()...), '\n'), nil
}

// appendSparse6 gives the same bytes as nauty.
func appendSparse6(text []byte, g *graph.Graph) []byte {
	n, width := g.N(), sparse6Width(g.N())
	var pending uint64
	have := 0
	put := func(value, count int) {
		pending, have = pending<<count|uint64(value), have+count
		for ; have >= 6; have -= 6 {
			text = append(text, byte(pending>>(have-6)&63)+sixOffset)
		}
	}
	text = append(grown(text, 10+(g.M()+min(n, g.M()))*(width+1)/6), ':')
	switch {
	case n > 258047:
		put(1<<12-1, 12)
		put(n, 36)
	case n > 62:
		put(1<<6-1, 6)
		put(n, 18)
	default:
		put(n, 6)
	}
	current := 0
	for v := range n {
		for i := 0; i < g.Degree(v) && g.Neighbor(v, i) < v; i++ {
			step := 0
			if v == current+1 {
				step = 1
			} else if v > current {
				put(1<<width|v, width+1)
			}
			put(step<<width|g.Neighbor(v, i), width+1)
			current = v
		}
	}
	if padding := (6 - have) % 6; padding > width && n == 1<<width && current == n-2 {
		put(1<<(padding-1)-1, padding) // all ones would read as a loop at the last vertex
	} else {
		put(1<<padding-1, padding)
	}
	return append(text, '\n')
}
