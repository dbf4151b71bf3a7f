// Package graphjson appends vertices and edges to JSON text by their labels, without reflection.
package graphjson

import (
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"lamanbook/lamanlib/graph"
)

// IDs writes the labels of a graph: as numbers if all are whole numbers, and else as strings.
type IDs struct {
	g       *graph.Graph
	strings bool
	label   []byte
}

// NewIDs returns the ids of g. They are not safe to share between goroutines.
func NewIDs(g *graph.Graph) *IDs {
	ids := &IDs{g: g}
	for v := 0; g.HasLabels() && v < g.N() && !ids.strings; v++ {
		ids.label = g.AppendLabel(ids.label[:0], v)
		_, isNumber := WholeNumber(ids.label)
		ids.strings = !isNumber
	}
	return ids
}

// AreStrings reports whether some label is no whole number.
func (ids *IDs) AreStrings() bool { return ids.strings }

// Append appends the id of v, or null if v is negative.
func (ids *IDs) Append(text []byte, v int) []byte {
	switch {
	case v < 0:
		return append(text, "null"...)
	case !ids.strings:
		return ids.g.AppendLabel(text, v)
	}
	ids.label = ids.g.AppendLabel(ids.label[:0], v)
	text, _ = jsontext.AppendQuote(text, ids.label) // its only complaint is invalid UTF-8, which it replaces
	return text
}

// AppendVertices appends the list of their ids.
func (ids *IDs) AppendVertices(text []byte, vertices []int) []byte {
	return AppendList(text, len(vertices), func(text []byte, i int) []byte { return ids.Append(text, vertices[i]) })
}

// AppendEdge appends the pair of the ids at the ends of e.
func (ids *IDs) AppendEdge(text []byte, e int) []byte {
	text = ids.Append(append(text, '['), ids.g.Tail(2*e))
	return append(ids.Append(append(text, ','), ids.g.Head(2*e)), ']')
}

// AppendList appends a list, whose elements appendElement writes.
func AppendList(text []byte, length int, appendElement func(text []byte, i int) []byte) []byte {
	text = append(text, '[')
	for i := range length {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendElement(text, i)
	}
	return append(text, ']')
}

// AppendInt appends a number.
func AppendInt(text []byte, number int) []byte { return strconv.AppendInt(text, int64(number), 10) }

// WholeNumber parses a number of up to nine digits that is written as strconv would write it.
func WholeNumber[T string | []byte](name T) (number int32, ok bool) {
	if len(name) == 0 || len(name) > 9 || name[0] == '0' && len(name) > 1 {
		return 0, false
	}
	for i := range len(name) {
		digit := name[i] - '0'
		if digit > 9 {
			return 0, false
		}
		number = 10*number + int32(digit)
	}
	return number, true
}
