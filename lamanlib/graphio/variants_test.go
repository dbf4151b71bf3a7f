package graphio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(io.WriteString(w, text))
	must(0, w.Close())
	return packed.String()
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string { return must(e.NewEncoder().String(text)) }
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

// waysToSave are what editors, spreadsheets and shells do to any text.
var waysToSave = map[string]func(string) string{
	"as it is":              strings.Clone,
	"byte-order mark":       encoded(unicode.UTF8BOM),
	"UTF-16":                encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16, big-endian":    encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-16 without a mark": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"UTF-32":                encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"Windows-1252":          encoded(charmap.Windows1252),
	"CRLF":                  replacing("\n", "\r\n"),
	"CR":                    replacing("\n", "\r"),
	"blank lines":           replacing("\n", "\n\n \t\n"),
	"spaces at line ends":   replacing("\n", "  \n"),
	"no last line end":      strings.TrimSpace,
	"blank lines first":     func(text string) string { return "\n\n" + text },
	"Markdown fence":        func(text string) string { return "```text\n" + text + "```\n" },
	"gzip":                  gzipped,
	"gzip of UTF-16": func(text string) string {
		return gzipped(encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))(text))
	},
	"gzip in two members":    func(text string) string { return gzipped(text[:2]) + gzipped(text[2:]) },
	"accents as macOS does":  norm.NFD.String,
	"keywords in other case": replacing("<graph ", "<Graph ", "</graph>", "</Graph>", "graph ", "GRAPH ", "source", "Source", "target", "TARGET", "<node ", "<Node ", `"nodes"`, `"Nodes"`),
}

func labelledPrism() *graph.Graph {
	return must(gen.Prism().WithLabels("Ä", "b", "c d", "é", "e", "f"))
}

func TestEveryWayToSaveReadsTheSame(t *testing.T) {
	for _, format := range Formats() {
		for way, change := range waysToSave {
			g := labelledPrism()
			if format == PlanarCode && !strings.HasPrefix(way, "gzip in") || format == Saved && strings.HasPrefix(way, "accents") {
				continue // one is no text, and the other keeps labels exactly
			}
			text := change(must(Text(g, format)))
			if format.isList() {
				g = g.WithoutLabels()
			}
			got, warnings, err := outcome(Options{}, "input", text)
			if got != describe(g) || err != nil || warnings != "" && way != "Windows-1252" {
				t.Errorf("%s, %s: got %q, warnings %q, error %v", format, way, got, warnings, err)
			}
			// A pipe may deliver the same bytes in any pieces.
			for record, err := range (Options{Warn: func(string) {}}).Decode(iotest.OneByteReader(strings.NewReader(text)), "input") {
				if err != nil || describe(record.Graph) != describe(g) {
					t.Errorf("%s, %s, byte by byte: got %v, %v", format, way, record.Graph, err)
				}
			}
		}
	}
}

// A table or a list of numbers has no end mark, so only the reader's error can tell that it was cut.
func TestAFailedReadNeverGivesPartOfAGraph(t *testing.T) {
	failure := errors.New("the disk failed")
	g := labelledPrism()
	for _, format := range Formats() {
		text := must(Text(g, format))
		for cut := range len(text) {
			var last error
			r := io.MultiReader(strings.NewReader(text[:cut]), iotest.ErrReader(failure))
			for record, err := range (Options{Warn: func(string) {}}).Decode(r, "input") {
				if last = err; err == nil && record.Graph.M() != g.M() {
					t.Errorf("%s cut at %d: got %v", format, cut, record.Graph)
				}
			}
			if last == nil {
				t.Errorf("%s cut at %d: no error", format, cut)
			}
		}
	}
}

func TestCutFilesAreRefused(t *testing.T) {
	for _, format := range []Format{Graph6, PlanarCode, Pairs, DOT, GraphML, GML, NodeLink, Saved} {
		text := strings.TrimSpace(must(Text(labelledPrism(), format)))
		for cut := range len(text) {
			if g, err := (Options{Format: format, Warn: func(string) {}}).Parse(text[:cut]); err == nil {
				t.Errorf("%s cut at %d of %d reads as %v", format, cut, len(text), g)
			}
		}
	}
	packed := gzipped(must(Text(labelledPrism(), CSV)))
	for cut := range len(packed) {
		if g, err := (Options{Warn: func(string) {}}).Parse(packed[:cut]); err == nil {
			t.Errorf("gzip cut at %d reads as %v", cut, g)
		}
	}
}
