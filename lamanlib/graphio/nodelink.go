package graphio

import (
	"cmp"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/graph"
)

// nodeLinkReader reads the JSON of networkx and D3. Links name their ends by id or, in older files, by position.
type nodeLinkReader struct {
	nodeList
	names      []string // by node: its id, or else its label
	withID     int      // nodes
	stringIDs  int      // nodes whose id is no JSON number
	stringEnds bool     // some link has an end that is no JSON number
}

func emitNodeLink(in *input, nodes, links *jsonText, line int) error {
	var r nodeLinkReader
	for _, list := range []*jsonText{nodes, links} {
		if list != nil && list.value.Kind() != '[' {
			return errorAt(list.line, "the nodes and the links must be lists, but here is %s", quoted([]byte(list.value)))
		}
	}
	if err := links.each(r.link); err != nil {
		return err
	}
	if nodes == nil {
		var c collector
		for _, link := range r.links {
			if err := c.addEdge([]byte(link.ends[0]), []byte(link.ends[1]), link.line); err != nil {
				return err
			}
		}
		return c.emit(in, line)
	}
	var lines []int
	if err := nodes.each(func(_ string, node jsonText) error {
		lines = append(lines, node.line)
		return r.node(node)
	}); err != nil {
		return err
	}
	byPosition, err := r.linksByPosition(in, links.line)
	for v := 0; err == nil && v < len(r.names); v++ {
		if byPosition {
			err = r.addNode(strconv.Itoa(v), r.names[v], lines[v])
		} else {
			err = r.addNode(r.names[v], "", lines[v])
		}
	}
	if err != nil {
		return err
	}
	return r.emit(in, line)
}

func (r *nodeLinkReader) node(node jsonText) error {
	id, label := &node, (*jsonText)(nil)
	if node.value.Kind() == '{' {
		m := node.members("id", "name", "label")
		id, label = m[0], cmp.Or(m[1], m[2])
	}
	name := ""
	if id != nil {
		var err error
		if name, err = id.name(); err != nil {
			return err
		}
		if r.withID++; id.value.Kind() != '0' {
			r.stringIDs++
		}
	} else if label != nil {
		name, _ = label.name() // a label is optional, so one that is no name is none
	}
	if r.names = append(r.names, norm.NFC.String(name)); r.withID != 0 && r.withID != len(r.names) {
		return errorAt(node.line, `some nodes have an "id" and some have none`)
	}
	return nil
}

func (r *nodeLinkReader) link(_ string, link jsonText) error {
	var ends []*jsonText
	if link.value.Kind() == '[' {
		_ = link.each(func(_ string, end jsonText) error { // the text is well formed
			if len(ends) < 2 || end.value.Kind() != '{' { // attributes may follow
				ends = append(ends, &end)
			}
			return nil
		})
	} else {
		m := link.members("source", "target", "from", "to")
		ends = []*jsonText{cmp.Or(m[0], m[2]), cmp.Or(m[1], m[3])}
	}
	if len(ends) != 2 || ends[0] == nil || ends[1] == nil {
		return errorAt(link.line, `the link %s is neither a pair nor has a "source" and a "target"`, quoted([]byte(link.value)))
	}
	var names [2]string
	for i, end := range ends {
		var err error
		if names[i], err = end.name(); err != nil {
			return err
		}
		r.stringEnds = r.stringEnds || end.value.Kind() != '0'
	}
	r.addLink(names[0], names[1], link.line)
	return nil
}

// linksByPosition reports whether the ends of the links are positions in the list of nodes.
func (r *nodeLinkReader) linksByPosition(in *input, line int) (bool, error) {
	if r.withID == 0 || r.stringEnds || r.stringIDs < r.withID {
		return r.withID == 0 && !r.stringEnds, nil
	}
	// The ids are strings and the ends numbers: either networkx 1 wrote positions, or "1" and 1 are the same id.
	position := make(map[string]int, len(r.names))
	for v, name := range r.names {
		position[name] = v
	}
	asIDs, asPositions, same := true, true, true
	for _, link := range r.links {
		for _, end := range link.ends {
			v, isID := position[end]
			number, isNumber := graphjson.WholeNumber(end)
			asIDs, asPositions, same = asIDs && isID, asPositions && isNumber && int(number) < len(r.names), same && v == int(number)
		}
	}
	switch {
	case asIDs && asPositions && !same:
		return false, errorAt(line, "the ids are strings but the links hold numbers, which could be ids or positions: write both alike")
	case asIDs || !asPositions:
		return false, nil
	}
	in.warn(line, "the links hold numbers that are no ids, so they are taken as positions in the list of nodes, from 0")
	return true, nil
}

// appendNodeLink uses the key "edges", as current networkx does.
func appendNodeLink(text []byte, g *graph.Graph) []byte {
	ids := graphjson.NewIDs(g)
	text = append(text, `{"directed":false,"multigraph":false,"graph":{},"nodes":`...)
	text = graphjson.AppendList(text, g.N(), func(text []byte, v int) []byte {
		return append(ids.Append(append(text, `{"id":`...), v), '}')
	})
	text = graphjson.AppendList(append(text, `,"edges":`...), g.M(), func(text []byte, e int) []byte {
		text = ids.Append(append(text, `{"source":`...), g.Tail(2*e))
		return append(ids.Append(append(text, `,"target":`...), g.Head(2*e)), '}')
	})
	return append(text, "}\n"...)
}
