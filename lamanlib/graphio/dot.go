package graphio

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/graph"
)

// dotReader follows the grammar at graphviz.org/doc/info/lang.html. It stands in for gonum's parser,
// whose tree has no positions by which to name the line of a loop, and no bound on nesting.
type dotReader struct {
	in *input

	kind int // of the current token: a punctuation character, endOfFile or one of the constants
	text []byte
	line int

	edges     collector
	mentions  []string            // of nodes, in the statement being read and the subgraphs around it
	subgraphs map[string][]string // the nodes of those that have a name
	products  int                 // work that the braces have stood for
}

const (
	dotWord = -2 - iota // may be a keyword
	dotString
	dotEdgeOp
)

func readDOT(in *input) error {
	r := &dotReader{in: in}
	if err := r.advance(); err != nil {
		return err
	}
	for r.kind != endOfFile {
		line := r.line
		r.subgraphs = map[string][]string{}
		if err := r.graph(); err != nil {
			return err
		}
		if err := r.edges.emit(in, line); err != nil {
			return err
		}
		if err := r.advance(); err != nil {
			return err
		}
		if _, err := r.accept(';'); err != nil {
			return err
		}
	}
	return nil
}

func (r *dotReader) isID() bool { return r.kind == dotWord || r.kind == dotString }

func (r *dotReader) isKeyword(words ...string) bool {
	return r.kind == dotWord && slices.ContainsFunc(words, func(word string) bool { return bytes.EqualFold(r.text, []byte(word)) })
}

func (r *dotReader) unexpected(want string) error {
	if r.kind == endOfFile {
		return errorAt(r.line, "the text ends where %s should come", want)
	}
	return errorAt(r.line, "found %s where %s should come", quoted(r.text), want)
}

// accept passes over the token if it is of the kind.
func (r *dotReader) accept(kind int) (bool, error) {
	if r.kind != kind {
		return false, nil
	}
	return true, r.advance()
}

func (r *dotReader) id(what string) (string, error) {
	if !r.isID() {
		return "", r.unexpected(what)
	}
	text := string(r.text)
	return text, r.advance()
}

// graph stops at the closing brace, so that a fault after it does not hold the graph back.
func (r *dotReader) graph() error {
	if r.isKeyword("strict") {
		if err := r.advance(); err != nil {
			return err
		}
	}
	if !r.isKeyword("graph", "digraph") {
		return r.unexpected(`"graph" or "digraph"`)
	}
	if _, err := r.heading(); err != nil {
		return err
	}
	return r.body(0)
}

// heading passes over a keyword and returns the name after it, if any.
func (r *dotReader) heading() (string, error) {
	if err := r.advance(); err != nil || !r.isID() {
		return "", err
	}
	return r.id("a name")
}

func (r *dotReader) body(depth int) error {
	if r.kind != '{' {
		return r.unexpected(`"{"`)
	}
	if depth > maxNesting {
		return errorAt(r.line, "subgraphs are nested deeper than the limit of %d", maxNesting)
	}
	err := r.advance()
	for err == nil && r.kind != '}' {
		if r.kind == ';' {
			err = r.advance()
		} else if err = r.statement(depth); depth == 0 {
			r.mentions = r.mentions[:0]
		}
	}
	return err
}

func (r *dotReader) statement(depth int) error {
	if r.isKeyword("graph", "node", "edge") {
		if err := r.advance(); err != nil {
			return err
		}
		if r.kind != '[' {
			return r.unexpected(`"["`)
		}
		return r.skipAttributes()
	}
	tails, err := r.operand(depth)
	if err == nil && r.kind == '=' {
		return r.skipValue()
	}
	for err == nil && r.kind == dotEdgeOp {
		line := r.line
		var heads []string
		if err = r.advance(); err == nil {
			heads, err = r.operand(depth)
		}
		if err == nil && r.kind == '=' {
			err = r.unexpected("the end of the edge")
		}
		if err == nil {
			err = r.join(tails, heads, line)
		}
		tails = heads
	}
	if err != nil {
		return err
	}
	return r.skipAttributes()
}

// operand reads a subgraph or a list of nodes, and returns the nodes. A name before "=" is none.
func (r *dotReader) operand(depth int) ([]string, error) {
	start := len(r.mentions)
	if r.kind == '{' || r.isKeyword("subgraph") {
		err := r.subgraph(depth)
		return r.mentions[start:], err
	}
	for more := true; more; {
		if r.isKeyword("graph", "digraph", "node", "edge", "strict", "subgraph") {
			return nil, r.unexpected("a node (a keyword needs quotes to be one)")
		}
		name, err := r.id(`a node or "}"`)
		if err != nil {
			return nil, err
		}
		if r.kind == '=' {
			return nil, nil
		}
		for r.kind == ':' { // a port
			if err := r.skipValue(); err != nil {
				return nil, err
			}
		}
		r.edges.addVertex([]byte(name))
		r.mentions = append(r.mentions, name)
		if more, err = r.accept(','); err != nil {
			return nil, err
		}
	}
	return r.mentions[start:], nil
}

func (r *dotReader) skipValue() error {
	if err := r.advance(); err != nil {
		return err
	}
	_, err := r.id("a value")
	return err
}

func (r *dotReader) subgraph(depth int) (err error) {
	start, line, name := len(r.mentions), r.line, ""
	if r.kind != '{' {
		if name, err = r.heading(); err != nil {
			return err
		}
	}
	// A name that comes again continues the same subgraph.
	r.mentions = append(r.mentions, r.subgraphs[name]...)
	if err := r.spend(int64(len(r.subgraphs[name])), line); err != nil {
		return err
	}
	if err := r.body(depth + 1); err != nil {
		return err
	}
	if name != "" {
		r.subgraphs[name] = distinct(r.mentions[start:])
	}
	return r.advance()
}

// distinct returns the names without repeats, in their order.
func distinct(names []string) []string {
	if len(names) == 1 {
		return []string{names[0]}
	}
	seen := make(map[string]bool)
	var kept []string
	for _, name := range names {
		if !seen[name] {
			seen[name] = true
			kept = append(kept, name)
		}
	}
	return kept
}

func (r *dotReader) spend(work int64, line int) error {
	limit := freeProductEdges + r.in.offset
	if work > int64(limit-r.products) {
		return errorAt(line, "the braces stand for more than %d edges, the limit for a file of this size", limit)
	}
	r.products += int(work)
	return nil
}

func (r *dotReader) join(tails, heads []string, line int) error {
	tails, heads = distinct(tails), distinct(heads)
	if err := r.spend(int64(len(tails))*int64(len(heads)), line); err != nil {
		return err
	}
	for _, u := range tails {
		for _, v := range heads {
			if err := r.edges.addEdge([]byte(u), []byte(v), line); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *dotReader) skipAttributes() error {
	for r.kind == '[' {
		for r.kind != ']' {
			if err := r.advance(); err != nil {
				return err
			}
			if !r.isID() && !slices.Contains([]int{'=', ',', ';', ']'}, r.kind) {
				return r.unexpected(`an attribute or "]"`)
			}
		}
		if err := r.advance(); err != nil {
			return err
		}
	}
	return nil
}

func (r *dotReader) skipSpace() error {
	for {
		if err := r.in.skipSpace("/*", "*/"); err != nil || !r.in.accept("//") {
			return err
		}
		r.in.skipPast("\n")
	}
}

// advance reads the next token.
func (r *dotReader) advance() error {
	if err := r.skipSpace(); err != nil {
		return err
	}
	in := r.in
	r.line, r.text = in.line, r.text[:0]
	switch c := in.peek(); {
	case c == endOfFile:
		r.kind = endOfFile
	case in.accept("--"), in.accept("->"):
		r.kind, r.text = dotEdgeOp, append(r.text, "--"...)
	case c == '"':
		return r.quotedString()
	case c == '<':
		return r.htmlString()
	case c == '-' || c == '.' || isDigit(c):
		r.kind = dotWord
		r.text = in.appendWord(append(r.text, byte(in.next())), isAtomByte)
		// Graphviz splits 1a into two names, with a warning.
		if digits := strings.TrimPrefix(string(r.text), "-"); !isDigits(strings.Replace(digits, ".", "", 1)) {
			return errorAt(r.line, "%s is neither a number nor a name: put it in quotes", quoted(r.text))
		}
	case isWordByte(c):
		r.kind, r.text = dotWord, in.appendWord(r.text, isWordByte)
		if bytes.ContainsAny(r.text, "–—“”") {
			return errorAt(r.line, "%s holds a typographic dash or quote: type plain ones, or put the name in quotes", quoted(r.text))
		}
		if in.peek() == '.' { // Graphviz would split a.1 into two names
			return in.unexpected("the end of a name without quotes")
		}
	default:
		r.kind, r.text = in.next(), append(r.text, byte(c))
	}
	return nil
}

// quotedString reads "…", or several joined by "+". Only a quote and a line end can be escaped.
func (r *dotReader) quotedString() error {
	r.kind = dotString
	for in := r.in; ; {
		if !in.accept(`"`) {
			return in.unexpected("a string in quotes")
		}
		for !in.accept(`"`) {
			switch {
			case in.peek() == endOfFile:
				return errorAt(r.line, "the quotes that open here never close")
			case in.accept(`\"`):
				r.text = append(r.text, '"')
			case in.accept(`\\`):
				r.text = append(r.text, `\\`...)
			case !in.accept("\\\n"):
				r.text = append(r.text, byte(in.next()))
			}
		}
		if err := r.skipSpace(); err != nil || !in.accept("+") {
			return err
		}
		if err := r.skipSpace(); err != nil {
			return err
		}
	}
}

func (r *dotReader) htmlString() error {
	r.kind = dotString
	r.in.next()
	for depth := 1; ; {
		c := r.in.next()
		switch c {
		case endOfFile:
			return errorAt(r.line, `the "<" that opens here never closes`)
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return nil
			}
		}
		r.text = append(r.text, byte(c))
	}
}

func appendDOT(text []byte, g *graph.Graph) ([]byte, error) {
	names := g.Labels()
	text = append(text, "graph {\n"...)
	for v, label := range names {
		if _, ok := graphjson.WholeNumber(label); !ok {
			if rest := strings.ReplaceAll(label, `\\`, "") + `"`; strings.Contains(rest, `\"`) || strings.Contains(rest, "\\\n") {
				return nil, fmt.Errorf("DOT cannot hold the label %s, because of its backslash", quoted(label))
			}
			names[v] = `"` + strings.ReplaceAll(label, `"`, `\"`) + `"`
		}
		text = fmt.Appendf(text, "  %s;\n", names[v])
	}
	for _, e := range g.Edges() {
		text = fmt.Appendf(text, "  %s -- %s;\n", names[e.U], names[e.V])
	}
	return append(text, "}\n"...), nil
}
