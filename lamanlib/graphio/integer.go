package graphio

import (
	"errors"
	"fmt"
	"math/big"

	"lamanbook/lamanlib/graph"
)

// readIntegers reads numbers, one on each line or in lists such as {7, 31}. The bits of each are the
// upper triangle of an adjacency matrix, row by row, with the pair (0, 1) in the top bit.
func readIntegers(in *input) error {
	var digits []byte
	closer, opened := 0, 0
	for {
		if err := in.skipSpace("(*", "*)"); err != nil {
			return err
		}
		switch c, line := in.peek(), in.line; {
		case c == endOfFile && closer == 0:
			return nil
		case c == endOfFile:
			return errorAt(opened, "the list that starts here never ends")
		case closer == 0 && (c == '{' || c == '['):
			closer, opened = closerOf(in.next()), line
		case c == closer:
			closer = 0
			in.next()
		case c == ',', c == ';':
			in.next()
		case isDigit(c):
			digits = in.appendWhile(digits[:0], isDigit)
			for in.accept("\\\n") { // Mathematica breaks long numbers so
				digits = in.appendWhile(digits, isDigit)
			}
			g, err := fromInteger(digits)
			if err != nil {
				return &Error{Line: line, Cause: err}
			}
			if err := endOfInteger(in, closer != 0); err != nil {
				return err
			}
			if err := in.emit(Record{Graph: g, Line: line}); err != nil {
				return err
			}
		case closer != 0 || !acceptPrefix(in, assignmentPrefix):
			return in.unexpected("an integer")
		}
	}
}

// endOfInteger keeps "1.5", and an edge such as "1 2", from passing for two graphs.
func endOfInteger(in *input, inList bool) error {
	in.appendWhile(nil, func(c int) bool { return c == ' ' || c == '\t' })
	switch c := in.peek(); {
	case c == '\n', c == '#', c == '(', inList && (c == ',' || c == '}' || c == ']'):
		return nil
	case inList:
		return in.unexpected("a comma or the end of the list")
	case c == endOfFile, c == ',' && in.options.Format != "":
		return nil
	}
	return in.unexpected("the end of the line, in a list of integers,")
}

func fromInteger(digits []byte) (*graph.Graph, error) {
	if len(digits) > maxIntegerDigits {
		return nil, fmt.Errorf("the integer has more than the limit of %d digits", maxIntegerDigits)
	}
	number, _ := new(big.Int).SetString(string(digits), 10)
	if number.Sign() == 0 {
		return nil, errors.New("the integer 0 stands for no graph")
	}
	n := 2
	for n*(n-1)/2 < number.BitLen() {
		n++
	}
	var edges []graph.Edge
	for u := range n {
		for v := u + 1; v < n; v++ {
			if number.Bit(integerBit(n, u, v)) == 1 {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return graph.New(n, edges)
}

// integerBit returns the bit for the pair u < v: the number of pairs that come after it.
func integerBit(n, u, v int) int { return (n-u-1)*(n-u-2)/2 + n - 1 - v }

func appendInteger(text []byte, g *graph.Graph) ([]byte, error) {
	const maxBits = maxIntegerDigits * 332 / 100
	if g.N() == 0 || g.Degree(0) == 0 {
		return nil, errors.New("an integer cannot hold a graph whose first vertex has no edge")
	}
	if int64(g.N())*int64(g.N()-1)/2 > maxBits {
		return nil, fmt.Errorf("the integer for %d vertices would pass the limit of %d digits: use sparse6", g.N(), maxIntegerDigits)
	}
	number := new(big.Int)
	for _, e := range g.Edges() {
		number.SetBit(number, integerBit(g.N(), min(e.U, e.V), max(e.U, e.V)), 1)
	}
	return append(number.Append(text, 10), '\n'), nil
}
