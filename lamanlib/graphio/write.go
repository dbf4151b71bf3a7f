package graphio

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"lamanbook/internal/atomicfile"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// Write replaces the file with the graphs, in the format of its extension: .g6, .s6, .pc, .int, .edges,
// .csv, .dot, .graphml, .gml or .json (node-link). A further ".gz" compresses it. After an error the file is as it was.
func Write(path string, graphs ...*graph.Graph) error {
	format, ok := formatOfExtension[extension(path)]
	if !ok {
		return fmt.Errorf("%s: the name shows no graph format: end it in .g6, .s6, .pc, .int, .edges, .csv, .dot, .graphml, .gml or .json, or use WriteAs", path)
	}
	return WriteAs(path, format, graphs...)
}

// WriteAs is [Write] in the given format, whatever the name.
func WriteAs(path string, format Format, graphs ...*graph.Graph) error {
	return replaceFile(path, func(w io.Writer) error { return writeAll(w, format, extension(path) == "tsv", graphs) })
}

// Text returns the graph as a file in the format would hold it.
func Text(g *graph.Graph, format Format) (string, error) {
	var text strings.Builder
	if err := writeAll(&text, format, false, []*graph.Graph{g}); err != nil {
		return "", err
	}
	return text.String(), nil
}

func writeAll(w io.Writer, format Format, tabs bool, graphs []*graph.Graph) error {
	writer, err := NewWriter(w, format)
	if err != nil {
		return err
	}
	if tabs {
		writer.space = '\t'
	}
	for _, g := range graphs {
		if err := writer.Write(g); err != nil {
			return err
		}
	}
	return writer.Close()
}

func replaceFile(path string, fill func(io.Writer) error) error {
	return atomicfile.WritePacked(path, func(w io.Writer) error {
		if err := fill(w); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		return nil
	})
}

// Writer writes graphs one at a time. It refuses a graph that the format cannot hold, such as an
// isolated vertex in an edge list, but drops labels where the format has none.
type Writer struct {
	w      *bufio.Writer
	format Format
	space  byte // between the columns of an edge list
	count  int
	closed bool
	buffer []byte
}

// NewWriter returns a Writer to w. Call [Writer.Close] after the last graph.
func NewWriter(w io.Writer, format Format) (*Writer, error) {
	format, err := ParseFormat(string(format))
	if err != nil {
		return nil, err
	}
	writer := &Writer{w: bufio.NewWriter(w), format: format, space: ' '}
	switch format {
	case PlanarCode:
		_, err = writer.w.WriteString(planarCodeHeader + "<<")
	case GraphML:
		_, err = writer.w.WriteString(graphMLStart)
	}
	return writer, err
}

// Write adds a graph. For planar_code it finds an embedding, so the graph must be planar.
func (w *Writer) Write(g *graph.Graph) error { return w.write(g, nil) }

// WriteEmbedding adds an embedding. Only [PlanarCode] and [Saved] can hold one.
func (w *Writer) WriteEmbedding(e *planar.Embedding) error {
	if e == nil {
		return errors.New("the embedding is nil")
	}
	if w.format != PlanarCode && w.format != Saved {
		return fmt.Errorf("the format %s cannot hold an embedding: use %s, or write its graph", w.format, PlanarCode)
	}
	return w.write(e.Graph(), e)
}

func (w *Writer) write(g *graph.Graph, e *planar.Embedding) error {
	switch {
	case g == nil:
		return errors.New("the graph is nil")
	case w.closed:
		return errors.New("the Writer is closed")
	case w.count > 0 && (w.format == EdgeList || w.format == CSV):
		return fmt.Errorf("the format %s holds only one graph: use graph6 or sparse6 for several", w.format)
	}
	data, err := w.encode(w.buffer[:0], g, e)
	if err != nil {
		return err
	}
	w.buffer = data
	w.count++
	_, err = w.w.Write(data)
	return err
}

func (w *Writer) encode(data []byte, g *graph.Graph, e *planar.Embedding) (_ []byte, err error) {
	if !w.format.isList() {
		if err := checkLabels(g, w.format == NodeLink || w.format == Saved || w.format == Pairs); err != nil {
			return nil, err
		}
	}
	switch w.format {
	case Graph6:
		return appendGraph6(data, g)
	case Sparse6:
		return appendSparse6(data, g), nil
	case PlanarCode:
		if e == nil {
			if e, err = planar.Embed(g); err != nil {
				return nil, err
			}
		}
		return appendPlanarCode(data, e)
	case Integer:
		return appendInteger(data, g)
	case EdgeList:
		return appendTable(data, g, w.space)
	case CSV:
		return appendTable(data, g, ',')
	case Pairs:
		return appendPairs(data, g)
	case DOT:
		return appendDOT(data, g)
	case GraphML:
		return appendGraphML(data, g), nil
	case GML:
		return appendGML(data, g), nil
	case NodeLink:
		return appendNodeLink(data, g), nil
	}
	if e != nil {
		return appendSaved(data, e)
	}
	return appendSaved(data, g)
}

// Close completes the file and flushes it. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.format == GraphML && !w.closed {
		_, _ = w.w.WriteString(graphMLEnd) // Flush repeats the error
	}
	w.closed = true
	return w.w.Flush()
}

// checkLabels refuses what would not be read back as it was. Only JSON can escape every control character.
func checkLabels(g *graph.Graph, isJSON bool) error {
	var label []byte
	for v := 0; g.HasLabels() && v < g.N(); v++ {
		label = g.AppendLabel(label[:0], v)
		if !utf8.Valid(label) {
			return fmt.Errorf("the label %s is not UTF-8", quoted(label))
		}
		if !isJSON && strings.ContainsFunc(string(label), func(r rune) bool { return unicode.IsControl(r) && r != '\t' && r != '\n' }) {
			return fmt.Errorf("the label %s holds a control character: use JSON", quoted(label))
		}
	}
	return nil
}
