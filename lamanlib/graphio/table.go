package graphio

import (
	"bytes"
	"slices"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/graph"
)

// tableReader reads edge lists and CSV, which differ only in their separator.
type tableReader struct {
	in *input
	layout
	edges  collector
	first  row // the first that is read as an edge
	count  int // of such rows
	warned bool
}

func readTable(in *input) error {
	rows, err := newRowReader(in)
	if err != nil {
		return err
	}
	var sample []row
	for len(rows.waiting) > 0 {
		r, err := rows.next()
		if err != nil {
			return err
		}
		if r.line > 0 {
			cells := make([][]byte, len(r.cells))
			for i, cell := range r.cells {
				cells[i] = bytes.Clone(cell)
			}
			sample = append(sample, withoutArrow(row{cells, r.line}))
		}
	}
	if len(sample) == 0 {
		return nil
	}
	t := tableReader{in: in}
	if t.layout, err = findLayout(in, sample, rows.headed); err != nil {
		return err
	}
	if sample = sample[len(t.skipped):]; len(sample) == 0 {
		return errorAt(t.skipped[len(t.skipped)-1].line, "no edges follow the header")
	}
	if t.first = sample[0]; !t.named && isAdjacencyList(sample) {
		return errorAt(t.first.line, "this looks like a list of neighbours or of faces, not of edges: if the further columns are attributes, %s, as 1,2", columnsHint)
	}
	if cells := t.first.cells; !t.named && len(sample) == 1 && len(cells) > 2 && !isArrow(cells[2]) && (len(cells) > 3 || !isNumber(cells[2])) {
		return errorAt(t.first.line, "%s is all there is, but a line must hold just one edge; if the rest are attributes, %s, as 1,2", t.first.quoted(), columnsHint)
	}
	for _, r := range sample {
		if err := t.add(r); err != nil {
			return err
		}
	}
	for {
		r, err := rows.next()
		if err == nil && r.line > 0 {
			err = t.add(withoutArrow(r))
		}
		if err != nil {
			return err
		}
		if r.line == 0 {
			return t.finish()
		}
	}
}

func isArrow(cell []byte) bool {
	switch string(cell) {
	case "-", "--", "->", "<->", "-->", "–", "—", "→", "↔":
		return true
	}
	return false
}

// withoutArrow turns "a -- b" into "a b".
func withoutArrow(r row) row {
	if len(r.cells) > 2 && isArrow(r.cells[1]) {
		r.cells = slices.Delete(r.cells, 1, 2)
	}
	return r
}

// isAdjacencyList reports whether each row starts with another vertex and goes on with its neighbours.
func isAdjacencyList(rows []row) bool {
	starts, seconds := map[string]bool{}, map[string]bool{}
	for _, r := range rows {
		if starts[string(r.cells[0])] {
			return false
		}
		starts[string(r.cells[0])], seconds[string(r.cell(1))] = true, true
	}
	further, vertices := 0, 0
	for _, r := range rows {
		for _, cell := range r.cells[min(2, len(r.cells)):] {
			if bytes.Equal(cell, r.cells[0]) || bytes.Equal(cell, r.cells[1]) {
				return false
			}
			if further++; starts[string(cell)] || seconds[string(cell)] {
				vertices++
			}
		}
	}
	return further > 0 && 3*vertices > 2*further
}

func (t *tableReader) add(r row) error {
	if n := len(t.skipped); n > 0 && t.named && slices.EqualFunc(r.cells, t.skipped[n-1].cells, bytes.Equal) {
		t.in.warn(r.line, "the header comes again, and the edges after it join the same graph")
		return nil
	}
	u, v := r.cell(t.columns[0]), r.cell(t.columns[1])
	switch {
	case len(u) == 0 || len(v) == 0:
		hint := ""
		if len(r.cells) > 2 && !t.named {
			hint = ": if others hold them, " + columnsHint
		} else if len(r.cells) == 1 && t.count == 0 && !t.named && isDigits(string(r.cells[0])) {
			hint = ": if each number is a graph, the format is integer (--input-format or Options.Format)"
		}
		return errorAt(r.line, "%s is no edge, which needs a vertex in column %d and one in column %d%s", r.quoted(), t.columns[0]+1, t.columns[1]+1, hint)
	case u[0] == '#' && spreadsheetError.Match(u), v[0] == '#' && spreadsheetError.Match(v):
		return errorAt(r.line, "%s holds a spreadsheet's error in place of a vertex", r.quoted())
	case len(r.cells) > 3 && isArrow(r.cells[2]) && !t.named:
		return errorAt(r.line, "%s is a chain: write one edge on each line, or use DOT", r.quoted())
	case len(r.cells) > 2 && !t.named && !t.warned:
		t.warned = true
		t.in.warn(r.line, "%s and %s are taken as the ends of the edge, and further columns are ignored (%s)", quoted(u), quoted(v), columnsHint)
	}
	t.count++
	return t.edges.addEdge(u, v, r.line)
}

func (t *tableReader) finish() error {
	if t.in.readErr != nil || t.count == 0 {
		return t.in.readErr
	}
	hasText := t.edges.names != nil
	g, err := t.edges.graph(t.in, 0)
	if err == nil && hasText {
		g, err = reviewLabels(t.in, g)
	}
	if err == nil {
		err = t.confirmLayout(g)
	}
	if err != nil {
		return err
	}
	return t.in.emit(Record{Graph: g, Line: t.first.line})
}

// confirmLayout checks, against the whole graph, what was concluded from the first rows.
func (t *tableReader) confirmLayout(g *graph.Graph) error {
	for _, r := range t.skipped {
		if count, ok := graphjson.WholeNumber(r.cells[0]); ok && t.guessed && len(r.cells) == 1 && int(count) != g.N() && int(count) != t.count {
			return errorAt(r.line, "%s is no edge, and not the number of vertices or edges either: if it is a header, %s", r.quoted(), skipHint)
		}
		for _, column := range t.columns {
			name := r.cell(column)
			if _, isVertex := g.Vertex(string(name)); t.guessed && isVertex && !isNumber(name) {
				return errorAt(r.line, "%s could be a header or part of the graph, which has a vertex %s: %s", r.quoted(), quoted(name), headerHint)
			}
		}
	}
	if !t.open || g.M() == 1 {
		return nil
	}
	first := g.Edge(0)
	a, b := g.Label(first.U), g.Label(first.V)
	if isCountLine(g, t.count) {
		return errorAt(t.first.line, "%s could be a header with the numbers of vertices and edges, or an edge: %s", t.first.quoted(), headerHint)
	}
	// A name that comes only here, and is unlike all others, may be a word of a header or title.
	odd := [2]bool{g.Degree(first.U) == 1, g.Degree(first.V) == 1}
	othersAreNumbers := true
	for v := 0; v < g.N() && (odd[0] || odd[1]); v++ {
		if v != first.U && v != first.V {
			other := family(g.Label(v))
			odd = [2]bool{odd[0] && family(a) != other, odd[1] && family(b) != other}
			othersAreNumbers = othersAreNumbers && other == "0"
		}
	}
	_, header := knownColumns(t.first.cells)
	isolated := startsWithIsolatedEdge(g)
	if isolated && (odd[0] || odd[1] || header == possible && a != "a" && family(a) == "a") || odd[0] && othersAreNumbers && len(a) > 2 {
		return errorAt(t.first.line, "%s could be a header or an edge: %s", t.first.quoted(), headerHint)
	}
	if isolated {
		t.in.warn(t.first.line, "%s is read as an edge, but touches no other: if it is a header, %s", t.first.quoted(), skipHint)
	}
	return nil
}

func startsWithIsolatedEdge(g *graph.Graph) bool {
	return g.M() > 1 && g.Degree(g.Tail(0)) == 1 && g.Degree(g.Head(0)) == 1
}

// isCountLine reports whether the first of the rows fits the rest as "vertices edges" would.
func isCountLine(g *graph.Graph, rows int) bool {
	first := g.Edge(0)
	n, isNumber := graphjson.WholeNumber(g.Label(first.U))
	m, bothNumbers := graphjson.WholeNumber(g.Label(first.V))
	if !isNumber || !bothNumbers || int(m) != rows-1 {
		return false
	}
	others := 0
	for v := range g.N() {
		if g.Degree(v) > 1 || v != first.U && v != first.V {
			if number, ok := graphjson.WholeNumber(g.Label(v)); ok && number > n {
				return false
			}
			others++
		}
	}
	return others <= int(n)
}
