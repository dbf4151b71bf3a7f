package graphio

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/graph"
)

// appendTable writes a header for CSV, and else a comment that serves as one if the first edge could be taken for it.
func appendTable(text []byte, g *graph.Graph, separator byte) ([]byte, error) {
	if err := refuseIsolated(g); err != nil {
		return nil, err
	}
	if g.M() == 0 {
		return nil, errors.New("a table cannot hold a graph without edges")
	}
	label := g.AppendLabel
	hasText := graphjson.NewIDs(g).AreStrings()
	if hasText {
		cells, err := labelsAsCells(g)
		if err != nil {
			return nil, err
		}
		label = func(text []byte, v int) []byte { return append(text, cells[v]...) }
	}
	if separator == ',' {
		text = append(text, csvHeader(g)...)
	} else if hasText || startsWithIsolatedEdge(g) || isCountLine(g, g.M()) {
		text = append(text, "# source target\n"...)
	}
	for e := range g.M() {
		text = append(label(grown(text, 32), g.Tail(2*e)), separator)
		text = append(label(text, g.Head(2*e)), '\n')
	}
	return text, nil
}

// csvHeader avoids the names of vertices, since the row could then be an edge.
func csvHeader(g *graph.Graph) string {
	for suffix := ""; ; suffix += "_" {
		_, hasSource := g.Vertex("source" + suffix)
		_, hasTarget := g.Vertex("target" + suffix)
		if !hasSource && !hasTarget {
			return "source" + suffix + ",target" + suffix + "\n"
		}
	}
}

func labelsAsCells(g *graph.Graph) ([]string, error) {
	if asWholeNumbers(g) != nil {
		return nil, errors.New("a table would turn labels such as 1.0 into 1: use GraphML or JSON")
	}
	cells := g.Labels()
	for v, cell := range cells {
		switch {
		case cell == "" || cell != strings.TrimSpace(cell) || strings.Contains(cell, "\n"):
			return nil, fmt.Errorf("a table cannot hold the label %s, because of its white space: use GraphML or JSON", quoted(cell))
		case cell[0] == '#' && spreadsheetError.MatchString(cell):
			return nil, fmt.Errorf("in a table the label %s would be a spreadsheet's error: use GraphML or JSON", quoted(cell))
		case strings.ContainsFunc(cell, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.' }):
			cells[v] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
	}
	return cells, nil
}

func refuseIsolated(g *graph.Graph) error {
	for v := range g.N() {
		if g.Degree(v) == 0 {
			return fmt.Errorf("a list of edges would lose the vertex %s, which has none: use another format", quoted(g.Label(v)))
		}
	}
	return nil
}
