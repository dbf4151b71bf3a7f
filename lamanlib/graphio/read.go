package graphio

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"strings"

	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// Options settle what a file leaves open. The zero value tells everything from the file,
// and is what the package's functions use.
//
//	g, err := graphio.Options{Columns: [2]string{"bar start", "bar end"}}.Read("truss.csv")
type Options struct {
	Format   Format
	Encoding string // such as "windows-1251" or "shift_jis"; a byte-order mark overrules it

	// For edge lists and CSV.
	Header    Header
	Columns   [2]string // that hold the ends of an edge: names from the header, or numbers from 1
	Separator rune      // between columns; a space stands for any white space

	// Warn receives each warning, which names file and line. If it is nil, they go to standard error.
	Warn func(message string)
}

// Header says whether a table starts with a row that is no edge. If it is empty, the table must show it.
type Header string

// The two answers.
const (
	HeaderYes Header = "yes"
	HeaderNo  Header = "no"
)

// Record is one graph of a file, with all that the file says about it.
type Record struct {
	Graph     *graph.Graph
	Embedding *planar.Embedding // nil unless the file gives one
	Plane     *planar.Plane     // nil unless the file also gives the outer face
	Value     any               // what [Save] was given, if it wrote the file
	Index     int               // counts the graphs of the file from 1
	Line      int               // where the graph starts; 0 in a binary file
}

// Error is a fault in a file.
type Error struct {
	File  string
	Line  int // from 1; 0 if no single line is at fault
	Cause error
}

func (e *Error) Error() string { return place(e.File, e.Line) + ": " + e.Cause.Error() }

// Unwrap returns the cause, which may carry a witness.
func (e *Error) Unwrap() error { return e.Cause }

func place(file string, line int) string {
	if line == 0 {
		return file
	}
	return fmt.Sprintf("%s, line %d", file, line)
}

func errorAt(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Errorf(format, args...)}
}

// atLine gives the error a line, unless it has one.
func atLine(line int, err error) error {
	if errors.As(err, new(*Error)) {
		return err
	}
	return &Error{Line: line, Cause: err}
}

// pastedText stands for the file's name in messages about text.
const pastedText = "text"

// Read returns the graph in a file of any [Format]. It is an error if there are several: see [Graphs].
func Read(path string) (*graph.Graph, error) { return Options{}.Read(path) }

// Parse is [Read] for text, such as "ELv_", "[(0,1), (1,2), (2,0)]" or rows from a spreadsheet.
func Parse(text string) (*graph.Graph, error) { return Options{}.Parse(text) }

// ReadAll returns all graphs in a file.
func ReadAll(path string) ([]*graph.Graph, error) { return Options{}.ReadAll(path) }

// ParseAll is [ReadAll] for text.
func ParseAll(text string) ([]*graph.Graph, error) { return Options{}.ParseAll(text) }

// Graphs yields the graphs of a file one at a time, so the file may be of any length. An error comes last.
//
//	for g, err := range graphio.Graphs("all.g6") { … }
func Graphs(path string) iter.Seq2[*graph.Graph, error] { return Options{}.Graphs(path) }

// Records is [Graphs] with each graph's position and, where the file gives one, its embedding.
func Records(path string) iter.Seq2[Record, error] { return Options{}.Records(path) }

// ReadEmbedding returns the one embedding in a file of planar_code, or in one that [Save] wrote.
func ReadEmbedding(path string) (*planar.Embedding, error) {
	record, err := only(Records(path), path, "Records")
	if err == nil && record.Embedding == nil {
		err = &Error{File: path, Cause: errors.New("the file gives no embedding: Read its graph, and use planar.Embed")}
	}
	return record.Embedding, err
}

// Read is the function [Read] under the options.
func (o Options) Read(path string) (*graph.Graph, error) {
	record, err := only(o.Records(path), path, "ReadAll or Graphs")
	return record.Graph, err
}

// Parse is the function [Parse] under the options.
func (o Options) Parse(text string) (*graph.Graph, error) {
	record, err := only(o.Decode(strings.NewReader(text), pastedText), pastedText, "ParseAll")
	return record.Graph, err
}

// ReadAll is the function [ReadAll] under the options.
func (o Options) ReadAll(path string) ([]*graph.Graph, error) { return allGraphs(o.Records(path)) }

// ParseAll is the function [ParseAll] under the options.
func (o Options) ParseAll(text string) ([]*graph.Graph, error) {
	return allGraphs(o.Decode(strings.NewReader(text), pastedText))
}

// Graphs is the function [Graphs] under the options.
func (o Options) Graphs(path string) iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		for record, err := range o.Records(path) {
			if !yield(record.Graph, err) {
				return
			}
		}
	}
}

// Records is the function [Records] under the options.
func (o Options) Records(path string) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		file, err := os.Open(path)
		if err != nil {
			yield(Record{}, err)
			return
		}
		defer file.Close()
		o.Decode(file, path)(yield)
	}
}

// Decode yields the graphs that r holds, as they arrive. An error, which is an [*Error], comes last.
// The name appears in messages, and its extension helps to tell the format.
func (o Options) Decode(r io.Reader, name string) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		in := &input{options: o, name: name, line: 1, yield: yield}
		err := in.decode(r)
		if errors.Is(err, errStopped) {
			return
		}
		if in.readErr != nil {
			err = in.readErr // the parser has only seen the text end early
		}
		if err != nil {
			fault := &Error{Cause: err}
			errors.As(err, &fault)
			fault.File = name
			yield(Record{}, fault)
		}
	}
}

func only(records iter.Seq2[Record, error], name, instead string) (Record, error) {
	var first Record
	for record, err := range records {
		if err != nil {
			return Record{}, err
		}
		if record.Index > 1 {
			return Record{}, &Error{name, record.Line, fmt.Errorf("there is more than one graph: use %s", instead)}
		}
		first = record
	}
	if first.Graph == nil {
		return Record{}, &Error{File: name, Cause: errNoGraph}
	}
	return first, nil
}

func allGraphs(records iter.Seq2[Record, error]) ([]*graph.Graph, error) {
	var graphs []*graph.Graph
	for record, err := range records {
		if err != nil {
			return nil, err
		}
		graphs = append(graphs, record.Graph)
	}
	return graphs, nil
}
