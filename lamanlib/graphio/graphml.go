package graphio

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"lamanbook/lamanlib/graph"
)

// graphMLReader goes by local names, so any namespace or none will do. A graph within a node is
// part of the graph around it.
type graphMLReader struct {
	in      *input
	depth   int
	skipped int // the depth of the element being passed over, or 0
	top     int // the depth of the outermost open graph, or 0
	line    int // where that starts
	nodes   nodeList
}

func readGraphML(in *input) error {
	decoder := xml.NewDecoder(in)
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is UTF-8 by now
	r := graphMLReader{in: in}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if syntax := new(xml.SyntaxError); errors.As(err, &syntax) {
			return errorAt(syntax.Line, "the XML is malformed: %s", syntax.Msg)
		} else if err != nil {
			return &Error{Line: line, Cause: err}
		}
		switch element := token.(type) {
		case xml.StartElement:
			err = r.start(element, line)
		case xml.EndElement:
			err = r.end()
		}
		if err != nil {
			return err
		}
	}
}

func (r *graphMLReader) start(element xml.StartElement, line int) error {
	name := strings.ToLower(element.Name.Local)
	switch r.depth++; {
	case r.depth > maxNesting:
		return errorAt(line, "elements are nested deeper than the limit of %d", maxNesting)
	case r.skipped > 0:
	case r.depth == 1 && name != "graphml" && name != "graph":
		return errorAt(line, "the XML is %s, not GraphML", quoted(element.Name.Local))
	case name == "graph":
		if r.top == 0 {
			r.top, r.line, r.nodes = r.depth, line, nodeList{}
		}
	case name == "hyperedge", name == "locator":
		return errorAt(line, "a %s cannot be read", name)
	case r.top == 0 && (name == "node" || name == "edge"):
		return errorAt(line, "the %s lies outside any graph", name)
	case name == "node":
		id, err := attribute(element, "id", line)
		if err != nil {
			return err
		}
		return r.nodes.addNode(id, "", line)
	case name == "edge":
		source, err := attribute(element, "source", line)
		if err != nil {
			return err
		}
		target, err := attribute(element, "target", line)
		r.nodes.addLink(source, target, line)
		return err
	case name == "data", name == "key", name == "desc":
		r.skipped = r.depth
	}
	return nil
}

func (r *graphMLReader) end() error {
	closed := r.depth
	r.depth--
	switch closed {
	case r.skipped:
		r.skipped = 0
	case r.top:
		r.top = 0
		return r.nodes.emit(r.in, r.line)
	}
	return nil
}

func attribute(element xml.StartElement, name string, line int) (string, error) {
	for _, a := range element.Attr {
		if strings.EqualFold(a.Name.Local, name) && (a.Name.Space == "" || a.Name.Space == element.Name.Space) {
			return a.Value, nil
		}
	}
	return "", errorAt(line, "the %s has no %s", element.Name.Local, name)
}

const (
	graphMLStart = xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n"
	graphMLEnd   = "</graphml>\n"
)

func appendGraphML(text []byte, g *graph.Graph) []byte {
	ids := g.Labels()
	text = append(text, "  <graph edgedefault=\"undirected\">\n"...)
	for v, label := range ids {
		var escaped bytes.Buffer
		_ = xml.EscapeText(&escaped, []byte(label)) // a Buffer takes everything
		ids[v] = escaped.String()
		text = fmt.Appendf(text, "    <node id=\"%s\"/>\n", ids[v])
	}
	for _, e := range g.Edges() {
		text = fmt.Appendf(text, "    <edge source=\"%s\" target=\"%s\"/>\n", ids[e.U], ids[e.V])
	}
	return append(text, "  </graph>\n"...)
}
