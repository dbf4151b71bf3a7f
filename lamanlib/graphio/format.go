package graphio

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Format names a file format. The empty Format asks that it be told from the file.
type Format string

// The formats, each of which can be read and written. The first four hold no labels.
const (
	Graph6     Format = "graph6"      // McKay's, a graph on each line
	Sparse6    Format = "sparse6"     // McKay's, for large sparse graphs
	PlanarCode Format = "planar_code" // plantri's binary form, with embeddings
	Integer    Format = "integer"     // the adjacency matrix as one number, as in PyRigi
	EdgeList   Format = "edges"       // an edge on each line
	CSV        Format = "csv"         // an edge on each row of a spreadsheet
	Pairs      Format = "pairs"       // [(0, 1), …] or {{1, 2}, …}, as programs print them
	DOT        Format = "dot"         // of Graphviz
	GraphML    Format = "graphml"
	GML        Format = "gml"
	NodeLink   Format = "node-link" // the JSON of networkx and D3
	Saved      Format = "saved"     // the JSON of [Save]
)

// Formats returns all formats.
func Formats() []Format {
	return []Format{Graph6, Sparse6, PlanarCode, Integer, EdgeList, CSV, Pairs, DOT, GraphML, GML, NodeLink, Saved}
}

var formatOfExtension = map[string]Format{
	"g6": Graph6, "graph6": Graph6, "s6": Sparse6, "sparse6": Sparse6,
	"pc": PlanarCode, "plc": PlanarCode, "planar_code": PlanarCode, "int": Integer,
	"edges": EdgeList, "edgelist": EdgeList, "el": EdgeList, "txt": EdgeList, "tsv": EdgeList, "csv": CSV,
	"dot": DOT, "gv": DOT, "graphml": GraphML, "xml": GraphML, "gml": GML, "json": NodeLink, "jsonl": NodeLink,
}

// ParseFormat returns the format with the name or the usual extension, in any letter case.
func ParseFormat(name string) (Format, error) {
	if format := Format(strings.ToLower(name)); slices.Contains(Formats(), format) {
		return format, nil
	}
	if format, ok := formatOfExtension[strings.ToLower(name)]; ok {
		return format, nil
	}
	return "", fmt.Errorf("unknown graph format %q: the formats are %s", name, formatNames())
}

func formatNames() string {
	var names []string
	for _, format := range Formats() {
		names = append(names, string(format))
	}
	return strings.Join(names, ", ")
}

// extension returns the end of a file's name in small letters, without the dot and before any ".gz".
func extension(path string) string {
	return strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")), ".")
}

// isList reports whether a file in the format is a plain sequence of graphs, which may be empty.
func (f Format) isList() bool {
	return f == Graph6 || f == Sparse6 || f == PlanarCode || f == Integer
}
