package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// In planar_code a graph is its number of vertices and then, for each vertex, the neighbours in
// clockwise order, counted from 1 and ended by 0. Each leading zero doubles the width of the numbers,
// from one byte to two and, as nauty does it, to four.
const planarCodeHeader = ">>planar_code"

type planarCodeReader struct {
	in     *input
	orders []bool // that may be in use, most likely first; true is big-endian
	ahead  []byte // read from the file and not yet used up, so that another order can be tried
	used   int
}

func readPlanarCode(in *input) error {
	r := planarCodeReader{in: in, orders: []bool{true, false}}
	for len(r.ahead) > 0 || in.peek() != endOfFile {
		// Files that were joined repeat the header. No graph starts so: it would have a double edge.
		switch {
		case r.accept(planarCodeHeader + "<<"):
			r.orders = []bool{true, false}
		case r.accept(planarCodeHeader + " be<<"):
			r.orders = []bool{true}
		case r.accept(planarCodeHeader + " le<<"):
			r.orders = []bool{false}
		default:
			if err := r.emitGraph(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *planarCodeReader) accept(header string) bool {
	r.used = 0
	for i := range len(header) {
		if r.number(1, true) != int64(header[i]) {
			return false
		}
	}
	r.ahead = r.ahead[r.used:]
	return true
}

func (r *planarCodeReader) emitGraph() error {
	var firstErr error
	for i, bigEndian := range r.orders {
		r.used = 0
		rotation, width, err := r.rotation(bigEndian)
		var e *planar.Embedding
		if err == nil {
			e, err = embedRotation(rotation)
		}
		if err == nil {
			if r.ahead = r.ahead[r.used:]; width > 1 {
				r.orders = r.orders[i : i+1]
			}
			return r.in.emit(Record{Graph: e.Graph(), Embedding: e})
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return fmt.Errorf("graph %d of the planar_code: %w", r.in.graphs+1, firstErr)
}

// number returns -1 at the end of the file.
func (r *planarCodeReader) number(width int, bigEndian bool) int64 {
	var number int64
	for i := range width {
		if r.used == len(r.ahead) {
			c := r.in.next()
			if c == endOfFile {
				return -1
			}
			r.ahead = append(r.ahead, byte(c))
		}
		if bigEndian {
			i = width - 1 - i
		}
		number |= int64(r.ahead[r.used]) << (8 * i)
		r.used++
	}
	return number
}

// rotation allocates only for what it has read, whatever number of vertices is declared.
func (r *planarCodeReader) rotation(bigEndian bool) (rotation [][]int, width int, err error) {
	width = 1
	n := r.number(width, bigEndian)
	for n == 0 && width < 4 {
		width *= 2
		n = r.number(width, bigEndian)
	}
	if n <= 0 {
		return nil, 0, errors.New("the number of vertices is missing")
	}
	var neighbors []int
	for start := 0; int64(len(rotation)) < n; {
		switch w, v := r.number(width, bigEndian), int64(len(rotation)+1); {
		case w < 0:
			return nil, 0, fmt.Errorf("the file ends at vertex %d of %d", v, n)
		case w > n:
			return nil, 0, fmt.Errorf("vertex %d has the neighbour %d, but there are only %d vertices", v, w, n)
		case w == v:
			return nil, 0, fmt.Errorf("there is a loop at vertex %d, and graphs must be simple", v)
		case w == 0:
			rotation, start = append(rotation, neighbors[start:]), len(neighbors)
		default:
			neighbors = append(grown(neighbors, 1), int(w-1))
		}
	}
	return rotation, width, nil
}

// embedRotation refuses a double edge, since merging it would leave the embedding open.
func embedRotation(rotation [][]int) (*planar.Embedding, error) {
	var edges []graph.Edge
	for v, neighbors := range rotation {
		for _, w := range neighbors {
			if v < w {
				edges = append(grown(edges, 1), graph.Edge{U: v, V: w})
			}
		}
	}
	g, err := graph.New(len(rotation), edges)
	var e *planar.Embedding
	if err == nil {
		e, err = planar.FromRotation(g, rotation)
	}
	if err != nil {
		return nil, fmt.Errorf("counting vertices from 0, %w", err)
	}
	return e, nil
}

// appendPlanarCode writes big-endian numbers, as nauty does.
func appendPlanarCode(data []byte, e *planar.Embedding) ([]byte, error) {
	n, width := e.Graph().N(), 1
	put := func(number int) {
		for i := width - 1; i >= 0; i-- {
			data = append(data, byte(number>>(8*i)))
		}
	}
	if n == 0 {
		return nil, errors.New("planar_code cannot hold a graph without vertices")
	}
	for _, largest := range []int{math.MaxUint8, math.MaxUint16} {
		if n > largest {
			put(0)
			width *= 2
		}
	}
	put(n)
	for v := range n {
		for _, w := range e.Rotation(v) {
			put(w + 1)
		}
		put(0)
	}
	return data, nil
}
