package graphio

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/graph"
)

// reviewLabels looks for the marks that typing and spreadsheets leave on the names in a table.
func reviewLabels(in *input, g *graph.Graph) (*graph.Graph, error) {
	if numbers := asWholeNumbers(g); numbers != nil {
		var c collector
		for _, e := range g.Edges() {
			if err := c.addEdge([]byte(numbers[e.U]), []byte(numbers[e.V]), 0); err != nil {
				return nil, err
			}
		}
		renamed, err := c.graph(in, 0)
		if err == nil && renamed.N() < g.N() {
			in.warn(0, "a number is written in several ways, such as 1 and 1.0, which are taken as one vertex")
		}
		return renamed, err
	}
	var folded graph.Builder
	var firstWith []int32 // by folded name
	var strangers []int   // vertices that are no numbers
	for v := range g.N() {
		label := g.Label(v)
		if i := folded.AddVertex(foldLabel(label)); i == len(firstWith) {
			firstWith = append(firstWith, int32(v))
		} else {
			in.warn(0, "%s and %s look alike, but are read as two vertices", quoted(g.Label(int(firstWith[i]))), quoted(label))
		}
		if !isDigits(strings.TrimPrefix(label, "-")) {
			strangers = append(strangers, v)
		}
	}
	if len(strangers) > 0 && len(strangers) <= max(1, g.N()/100) && g.N() > 2 {
		in.warn(0, "%s is read as a vertex, though the others are numbers", quoted(g.Label(strangers[0])))
	}
	return g, nil
}

var (
	floatNotation = regexp.MustCompile(`^\d+(?:\.0+|(?:\.\d+)?[eE]\+\d+)$`)
	thousands     = regexp.MustCompile(`^\d{1,3}\.000$`)
)

// asWholeNumbers returns the labels as plain digits if all are whole numbers, some written as pandas or NumPy
// write them: 12.0 or 1.2e+01. Otherwise it returns nil, as it does for 1.000, which may be a thousand.
func asWholeNumbers(g *graph.Graph) []string {
	var numbers []string
	changed := false
	for v := range g.N() {
		label := g.Label(v)
		if _, ok := graphjson.WholeNumber(label); !ok {
			value, err := strconv.ParseFloat(label, 64)
			if err != nil || value != math.Trunc(value) || value >= 1e9 || !floatNotation.MatchString(label) || thousands.MatchString(label) {
				return nil
			}
			label, changed = strconv.Itoa(int(value)), true
		}
		numbers = append(numbers, label)
	}
	if !changed {
		return nil
	}
	return numbers
}

// foldLabel removes the differences that a slip of the hand makes. Mathematicians tell a from A, and a1 from A1.
func foldLabel(label string) string {
	label = strings.TrimSuffix(norm.NFKC.String(label), ".")
	if isDigits(label) {
		return strings.TrimLeft(label, "0")
	}
	if utf8.RuneCountInString(strings.TrimRight(label, "0123456789_'")) <= 1 {
		return label
	}
	return strings.Join(strings.Fields(strings.ToLower(label)), " ")
}
