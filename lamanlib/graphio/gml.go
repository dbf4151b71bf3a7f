package graphio

import (
	"fmt"
	"html"
	"strings"

	"lamanbook/lamanlib/graph"
)

// readGML reads Himsolt's Graph Modelling Language: keys with values, which may be lists of such in brackets.
func readGML(in *input) error {
	return gmlList(in, 0, func(entry gmlEntry) (bool, error) {
		if entry.key != "graph" || !entry.isList {
			return false, nil
		}
		return true, gmlGraph(in, entry.line)
	})
}

type gmlEntry struct {
	key, value string
	isList     bool
	line       int
}

func gmlGraph(in *input, line int) error {
	var nodes nodeList
	err := gmlList(in, 1, func(entry gmlEntry) (bool, error) {
		switch entry.key {
		case "node":
			values, err := gmlValues(in, entry, 1, [2]string{"id", "label"})
			if err != nil {
				return true, err
			}
			return true, nodes.addNode(values[0], values[1], entry.line)
		case "edge":
			values, err := gmlValues(in, entry, 2, [2]string{"source", "target"})
			nodes.addLink(values[0], values[1], entry.line)
			return true, err
		}
		return false, nil
	})
	if err != nil {
		return err
	}
	return nodes.emit(in, line)
}

// gmlValues reads a node or an edge, and returns the values of two keys. The first few are required.
func gmlValues(in *input, parent gmlEntry, required int, keys [2]string) (values [2]string, err error) {
	if !parent.isList {
		return values, errorAt(parent.line, `%q must be followed by "["`, parent.key)
	}
	var found [2]bool
	err = gmlList(in, 2, func(entry gmlEntry) (bool, error) {
		for i, key := range keys {
			if entry.key != key || entry.isList {
				continue
			}
			if found[i] && i < required {
				return false, errorAt(entry.line, "the %s has a second %s", parent.key, key)
			}
			values[i], found[i] = entry.value, true
		}
		return skipGMLEntry(entry)
	})
	for i := 0; err == nil && i < required; i++ {
		if !found[i] {
			err = errorAt(parent.line, "the %s has no %s", parent.key, keys[i])
		}
	}
	return values, err
}

// gmlList calls visit for each entry up to the closing bracket or, at depth 0, the end of the file.
// If the entry is a list, visit says whether it has read it; otherwise it is skipped.
func gmlList(in *input, depth int, visit func(gmlEntry) (bool, error)) error {
	if depth > maxNesting {
		return errorAt(in.line, "lists are nested deeper than the limit of %d", maxNesting)
	}
	for {
		if err := in.skipSpace("", ""); err != nil {
			return err
		}
		if depth == 0 && in.peek() == endOfFile || depth > 0 && in.accept("]") {
			return nil
		}
		entry, err := readGMLEntry(in)
		if err != nil {
			return err
		}
		read, err := visit(entry)
		if err == nil && entry.isList && !read {
			err = gmlList(in, depth+1, skipGMLEntry)
		}
		if err != nil {
			return err
		}
	}
}

func skipGMLEntry(entry gmlEntry) (bool, error) {
	// A bracket that was not closed would otherwise hide the nodes and edges after it.
	if entry.isList && (entry.key == "node" || entry.key == "edge") {
		return false, errorAt(entry.line, "the %s lies within another list than the graph's", entry.key)
	}
	return false, nil
}

func readGMLEntry(in *input) (gmlEntry, error) {
	var buffer [32]byte
	entry := gmlEntry{line: in.line}
	if c := in.peek(); !isWordByte(c) || isDigit(c) {
		return entry, in.unexpected(`a key or "]"`)
	}
	entry.key = strings.ToLower(string(in.appendWord(buffer[:0], isWordByte)))
	if err := in.skipSpace("", ""); err != nil {
		return entry, err
	}
	switch {
	case in.accept("["):
		entry.isList = true
	case in.accept(`"`):
		entry.value = html.UnescapeString(string(in.appendWhile(buffer[:0], func(c int) bool { return c != '"' })))
		if !in.accept(`"`) {
			return entry, errorAt(entry.line, "the quotes that open here never close")
		}
	default:
		entry.value = string(in.appendWord(buffer[:0], func(c int) bool { return isAtomByte(c) || c == '-' || c == '+' }))
		if entry.value == "" {
			return entry, in.unexpected("the value of " + quoted(entry.key))
		}
	}
	return entry, nil
}

func appendGML(text []byte, g *graph.Graph) []byte {
	text = append(text, "graph [\n"...)
	for v := range g.N() {
		text = fmt.Appendf(text, `  node [ id %d label "`, v)
		for _, r := range g.Label(v) {
			if r < ' ' || r > '~' || r == '"' || r == '&' {
				text = fmt.Appendf(text, "&#%d;", r)
			} else {
				text = append(text, byte(r))
			}
		}
		text = append(text, "\" ]\n"...)
	}
	for _, e := range g.Edges() {
		text = fmt.Appendf(text, "  edge [ source %d target %d ]\n", e.U, e.V)
	}
	return append(text, "]\n"...)
}
