package graphio

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/graph"
)

var (
	assignmentPrefix = signature(`\w+[ \t]*:?=`)
	wrapperPrefix    = signature(`[A-Za-z][\w.]*[(\[]`)
	pyRigiPrefix     = signature(`Graph\.from_vertices_and_edges\(|Graph with vertices \[`)
	pairStart        = signature(`[(\[{]\s*(?:[^\s(\[{<>→↔'",;\]})-]|-\d|"[^"]*"|'[^']*'|[ \t])+,`)
)

// pairsReader reads edges as Python, Sage and Mathematica print them. Each list of pairs is a graph:
// [(0, 1), (1, 2)], {{1, 2}, {2, 3}} or Graph[{1 <-> 2, 2 <-> 3}]. So are all pairs outside any list.
type pairsReader struct {
	in     *input
	edges  collector
	ends   [2][]byte
	warned bool
}

func readPairs(in *input) error {
	r := pairsReader{in: in}
	bare := 0 // the line of the first pair outside a list
	for {
		if err := r.skipSeparators(); err != nil {
			return err
		}
		line := in.line
		if in.peek() == endOfFile {
			if bare == 0 {
				return nil
			}
			return r.edges.emit(in, bare)
		}
		if bare == 0 && in.graphs == 0 && matchesNext(in, pairStart) > 0 {
			bare = line
		}
		var err error
		if bare > 0 {
			err = r.edge()
		} else if err = r.wrappedList(); err == nil {
			err = r.edges.emit(in, line)
		}
		if err != nil {
			return err
		}
	}
}

// matchesNext returns the length of the pattern's match at the next byte.
func matchesNext(in *input, pattern *regexp.Regexp) int {
	const lookAhead = 256
	head, _ := in.r.Peek(lookAhead)
	return len(pattern.Find(head))
}

// acceptPrefix consumes the pattern's match at the next byte, if there is one.
func acceptPrefix(in *input, pattern *regexp.Regexp) bool {
	length := matchesNext(in, pattern)
	for range length {
		in.next()
	}
	return length > 0
}

// closerOf returns the bracket that closes c, or 0.
func closerOf(c int) int {
	switch c {
	case '(':
		return ')'
	case '[':
		return ']'
	case '{':
		return '}'
	}
	return 0
}

func (r *pairsReader) skipSpace() error { return r.in.skipSpace("(*", "*)") }

func (r *pairsReader) skipSeparators() error {
	for {
		if err := r.skipSpace(); err != nil || !r.in.accept(",") && !r.in.accept(";") {
			return err
		}
	}
}

// open consumes an opening bracket and returns the closing one.
func (r *pairsReader) open(what string) (closer int, err error) {
	if err := r.skipSpace(); err != nil {
		return 0, err
	}
	if closerOf(r.in.peek()) == 0 {
		return 0, r.in.unexpected(what)
	}
	return closerOf(r.in.next()), nil
}

func (r *pairsReader) expect(c int, what string) error {
	if err := r.skipSpace(); err != nil {
		return err
	}
	if r.in.peek() != c {
		return r.in.unexpected(what)
	}
	r.in.next()
	return nil
}

// wrappedList reads a list, perhaps after "name =" or within a call such as Graph(…).
func (r *pairsReader) wrappedList() error {
	acceptPrefix(r.in, assignmentPrefix)
	if err := r.skipSpace(); err != nil {
		return err
	}
	if matchesNext(r.in, pyRigiPrefix) > 0 {
		return r.pyRigiGraph()
	}
	if matchesNext(r.in, wrapperPrefix) == 0 {
		return r.list()
	}
	r.in.appendWhile(nil, isAtomByte)
	closer := closerOf(r.in.next())
	if err := r.list(); err != nil {
		return err
	}
	return r.expect(closer, "the end of the call")
}

// pyRigiGraph reads the repr or str of a PyRigi graph, which list the vertices before the edges.
func (r *pairsReader) pyRigiGraph() error {
	isCall := r.in.accept("Graph.from_vertices_and_edges(")
	r.in.accept("Graph with vertices")
	err := r.listOf("a list of vertices", func() error {
		err := r.atom(0)
		r.edges.addVertex(r.ends[0])
		return err
	})
	if err != nil {
		return err
	}
	if !r.in.accept(",") && !r.in.accept(" and edges") {
		return r.in.unexpected("the edges")
	}
	if err := r.list(); err != nil || !isCall {
		return err
	}
	return r.expect(')', "the end of the call")
}

func (r *pairsReader) list() error { return r.listOf("a list of pairs", r.edge) }

func (r *pairsReader) listOf(what string, element func() error) error {
	closer, err := r.open(what)
	for err == nil {
		if err = r.skipSeparators(); err == nil && r.in.peek() == closer {
			r.in.next()
			return nil
		}
		if err == nil {
			err = element()
		}
	}
	return err
}

func (r *pairsReader) edge() error {
	line := r.in.line
	if closerOf(r.in.peek()) == 0 {
		if err := r.atom(0); err != nil {
			return err
		}
		if name := string(r.ends[0]); r.in.peek() != '[' || name != "UndirectedEdge" && name != "DirectedEdge" {
			return r.arrow(line)
		}
	}
	closer := closerOf(r.in.next())
	if err := r.atom(0); err != nil {
		return err
	}
	r.in.accept(",") // NumPy prints none
	if err := r.atom(1); err != nil {
		return err
	}
	if r.in.peek() == ',' {
		if err := r.skipAttributes(closer); err != nil {
			return err
		}
	}
	if err := r.expect(closer, "the end of the pair"); err != nil {
		return err
	}
	return r.edges.addEdge(r.ends[0], r.ends[1], line)
}

// arrow reads the rest of an edge such as 1 <-> 2.
func (r *pairsReader) arrow(line int) error {
	for _, arrow := range []string{"<->", "->", "--", `\[UndirectedEdge]`, `\[DirectedEdge]`} {
		if r.in.accept(arrow) {
			if err := r.atom(1); err != nil {
				return err
			}
			return r.edges.addEdge(r.ends[0], r.ends[1], line)
		}
	}
	return errorAt(line, "found %s where a pair such as (0, 1) should come", quoted(r.ends[0]))
}

func isAtomByte(c int) bool { return isWordByte(c) || c == '.' }

// atom reads a name into r.ends[i], with the space around it.
func (r *pairsReader) atom(i int) (err error) {
	if err := r.skipSpace(); err != nil {
		return err
	}
	name := r.ends[i][:0]
	if c := r.in.peek(); c == '"' || c == '\'' {
		if name, err = r.literal(name); err != nil {
			return err
		}
	} else {
		if r.in.accept("-") {
			name = append(name, '-')
		}
		if !isAtomByte(r.in.peek()) {
			return r.in.unexpected("the name of a vertex")
		}
		name = r.in.appendWord(name, isAtomByte)
	}
	r.ends[i] = name
	return r.skipSpace()
}

// literal reads a string in either kind of quotes, with the escapes of Python or JSON.
func (r *pairsReader) literal(text []byte) ([]byte, error) {
	line, quote := r.in.line, r.in.next()
	for c := r.in.next(); c != quote; c = r.in.next() {
		if c == '\\' {
			text, c = append(text, '\\'), r.in.next()
		}
		if c == endOfFile || c == '\n' {
			return nil, errorAt(line, "the quotes that open here never close")
		}
		text = append(text, byte(c))
	}
	if bytes.IndexByte(text, '\\') < 0 {
		return text, nil
	}
	if plain, err := unquoteJSON(text); err == nil {
		return plain, nil
	}
	var plain []byte
	for rest := string(text); rest != ""; {
		char, _, tail, err := strconv.UnquoteChar(rest, byte(quote))
		if err != nil {
			return nil, errorAt(line, "the name %s holds an unknown escape", quoted(text))
		}
		plain, rest = append(plain, string(char)...), tail
	}
	return plain, nil
}

// skipAttributes consumes what follows the two ends, up to the closing bracket.
func (r *pairsReader) skipAttributes(closer int) error {
	if err := r.skipSeparators(); err != nil {
		return err
	}
	if c := r.in.peek(); c != '{' && c != 'N' && c != closer && !r.warned {
		r.warned = true
		r.in.warn(r.in.line, "an edge has more than two entries: the first two are taken as its ends")
	}
	for depth := 0; ; {
		switch c := r.in.peek(); {
		case c == '"' || c == '\'':
			if _, err := r.literal(nil); err != nil {
				return err
			}
			continue
		case closerOf(c) != 0:
			depth++
		case c == endOfFile:
			return nil
		case strings.ContainsRune(")]}", rune(c)):
			if depth--; depth < 0 {
				return nil
			}
		}
		r.in.next()
	}
}

func appendPairs(text []byte, g *graph.Graph) ([]byte, error) {
	if err := refuseIsolated(g); err != nil {
		return nil, err
	}
	return append(graphjson.AppendList(text, g.M(), graphjson.NewIDs(g).AppendEdge), '\n'), nil
}
