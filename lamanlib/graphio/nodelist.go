package graphio

import (
	"golang.org/x/text/unicode/norm"

	"lamanbook/lamanlib/graph"
)

// nodeList gathers a graph in a format that declares its nodes, before or after the links that name them.
type nodeList struct {
	ids    graph.Builder
	labels []string // by node: the name to show, or ""
	links  []link
}

type link struct {
	ends [2]string
	line int
}

func (l *nodeList) addNode(id, label string, line int) error {
	if l.ids.AddVertex(norm.NFC.String(id)) < len(l.labels) {
		return errorAt(line, "the node %s is declared twice", quoted(id))
	}
	l.labels = append(l.labels, norm.NFC.String(label))
	return nil
}

func (l *nodeList) addLink(source, target string, line int) {
	l.links = append(grown(l.links, 1), link{[2]string{norm.NFC.String(source), norm.NFC.String(target)}, line})
}

// emit hands the graph, which starts on the line, to the caller.
func (l *nodeList) emit(in *input, line int) error {
	nodes, err := l.ids.Graph()
	if err != nil {
		return err
	}
	names := l.names(in, nodes, line)
	var c collector
	for v := range nodes.N() {
		c.addVertex(names.AppendLabel(nil, v))
	}
	var ends [2][]byte
	for _, link := range l.links {
		for i, id := range link.ends {
			v, ok := nodes.Vertex(id)
			if !ok {
				return errorAt(link.line, "the edge ends at %s, which is not among the nodes", quoted(id))
			}
			ends[i] = names.AppendLabel(ends[i][:0], v)
		}
		if err := c.addEdge(ends[0], ends[1], link.line); err != nil {
			return err
		}
	}
	return c.emit(in, line)
}

// names returns the nodes under their labels if those tell all apart, and else under their ids.
func (l *nodeList) names(in *input, nodes *graph.Graph, line int) *graph.Graph {
	given := 0
	for _, label := range l.labels {
		given += min(len(label), 1)
	}
	if given == 0 {
		return nodes
	}
	labelled, err := nodes.WithLabels(l.labels...)
	if err != nil || given < nodes.N() {
		in.warn(line, "the nodes do not all have labels of their own, so they are named by their ids")
		return nodes
	}
	return labelled
}
