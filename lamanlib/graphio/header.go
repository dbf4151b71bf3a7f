package graphio

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A header may come after this many rows of titles.
const maxTitleRows = 20

const (
	headerHint  = "say which with --header or Options.Header (yes or no)"
	skipHint    = "--header yes or Options.Header skips it"
	columnsHint = "--columns or Options.Columns names the two columns"
)

// columnNames are the usual headings for the two ends of an edge, as foldHeading leaves them.
// Those of one or two letters could as well be vertices.
var columnNames = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"},
	{"source", "destination"}, {"source", "dest"}, {"origin", "destination"}, {"start", "end"}, {"tail", "head"},
	{"parent", "child"}, {"first", "second"}, {"von", "nach"}, {"quelle", "ziel"},
	{"1", "2"}, {"a", "b"}, {"u", "v"}, {"i", "j"}, {"x", "y"}, {"v1", "v2"}, {"n1", "n2"},
}

// foldHeading reduces "Source_Node ID" to "source". It reports whether it removed a word such as "node".
func foldHeading(heading string) (folded string, hadNoun bool) {
	folded = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
	length := len(folded)
	for _, noun := range []string{"node", "vertex", "joint", "endpoint", "point", "id", "name"} {
		folded = strings.Replace(folded, noun, "", 1)
	}
	return folded, len(folded) < length
}

// likelihood says how much a row looks like a header.
type likelihood int

const (
	unlikely likelihood = iota
	possible            // u and v, which are as good names for vertices
	likely              // node1 and node2
	certain             // source and target, unless the graph has such a vertex
)

// knownColumns finds a pair of the usual headings.
func knownColumns(cells [][]byte) ([2]int, likelihood) {
	folded := make([]string, len(cells))
	nouns := make([]bool, len(cells))
	for i, cell := range cells {
		if !isDigits(string(cell)) {
			folded[i], nouns[i] = foldHeading(string(cell))
		}
	}
	for _, names := range columnNames {
		u, v := slices.Index(folded, names[0]), slices.Index(folded, names[1])
		switch {
		case u < 0 || v < 0:
		case len(names[0]) > 2:
			return [2]int{u, v}, certain
		case nouns[u] && nouns[v]:
			return [2]int{u, v}, likely
		default:
			return [2]int{u, v}, possible
		}
	}
	return [2]int{0, 1}, unlikely
}

// namesColumns reports whether a comment is a header for the first two columns, such as "# source target".
func namesColumns(comment string) bool {
	columns, header := knownColumns(bytes.FieldsFunc([]byte(comment), func(r rune) bool { return strings.ContainsRune(" \t,;|", r) }))
	return header >= likely && columns == [2]int{0, 1}
}

// layout is what the first rows of a table show.
type layout struct {
	columns [2]int
	named   bool  // a header or an option has chosen the columns
	skipped []row // titles and the header
	guessed bool  // the skipped rows could be edges, were their names to come again
	open    bool  // the first row is read as an edge, but the whole table must bear that out
}

func findLayout(in *input, rows []row, headed bool) (layout, error) {
	o := in.options
	if o.Columns != [2]string{} {
		if l, chosen, err := layoutByOption(o, rows); chosen || err != nil {
			return l, err
		}
	}
	l := layout{columns: [2]int{0, 1}, named: headed}
	if o.Header == HeaderYes || o.Header == "" && !headed {
		columns, count, err := findKnownHeader(rows, o.Header == HeaderYes)
		if err != nil {
			return l, err
		}
		l = layout{columns: columns, named: count > 0, skipped: rows[:count], guessed: o.Header == ""}
	}
	if o.Columns != [2]string{} {
		l.columns, l.named = numberedColumns(o.Columns), true
	}
	if len(l.skipped) > 0 || o.Header == HeaderNo || headed && o.Header == "" {
		return l, nil
	}
	return l.withUnknownHeader(in, rows)
}

// findKnownHeader looks for the usual headings, and returns how many rows there are up to and including them.
func findKnownHeader(rows []row, promised bool) (columns [2]int, count int, err error) {
	for i, r := range rows[:min(len(rows), maxTitleRows+1)] {
		if isNumberedEdge(rows[i:i+1], [2]int{0, 1}) {
			break
		}
		columns, header := knownColumns(r.cells)
		if header == possible && (promised || i+1 < len(rows) && isNumberedEdge(rows[i+1:], columns)) {
			header = likely
		}
		switch {
		case header < likely:
		case i == 0 && promised, standsApart(rows, i+1, columns):
			return columns, i + 1, nil
		case header == certain && standsApart(rows, i, columns):
			return columns, 0, errorAt(r.line, "%s could be a header or an edge, since the graph has such a vertex: %s", r.quoted(), headerHint)
		}
	}
	return [2]int{0, 1}, 0, nil
}

// withUnknownHeader skips what stands above the edges of a table that has none of the usual headings.
func (l layout) withUnknownHeader(in *input, rows []row) (layout, error) {
	skip := 0
	for skip < min(len(rows)-1, maxTitleRows) && len(rows[skip].cells) == 1 {
		skip++
	}
	if len(rows[skip].cells) == 1 {
		skip = 0 // no title, but a table with one column
	}
	if in.options.Header == HeaderYes {
		if skip == 0 || !isNumberedEdge(rows[skip:skip+1], l.columns) && len(rows[0].cells[0]) > 0 && !isDigits(string(rows[0].cells[0])) {
			skip++
		}
	} else {
		text := skip
		for text < min(len(rows), maxTitleRows) && !isNumber(rows[text].cell(l.columns[0])) && !isNumber(rows[text].cell(l.columns[1])) {
			text++
		}
		if text < len(rows) && isNumberedEdge(rows[text:], l.columns) && standsApart(rows, text, l.columns) {
			skip = text
		} else {
			l.open = true
		}
		l.open, l.guessed = l.open || skip == 0, true
		for _, r := range rows[:skip] {
			in.warn(r.line, "%s is taken as a title or header, not as part of the graph", r.quoted())
		}
	}
	l.skipped = rows[:skip]
	if skip > 0 && !l.named && len(rows[skip-1].cells) > 2 {
		if first, _ := foldHeading(string(rows[skip-1].cells[0])); slices.Contains([]string{"", "edge", "index", "no", "nr", "row", "bar"}, first) {
			return l, errorAt(rows[skip-1].line, "the header %s does not show which columns hold the ends: %s", rows[skip-1].quoted(), columnsHint)
		}
	}
	return l, nil
}

func numberedColumns(names [2]string) (columns [2]int) {
	for i, name := range names {
		number, _ := strconv.Atoi(strings.TrimSpace(name))
		columns[i] = number - 1
	}
	return columns
}

// layoutByOption finds the header that has the columns which the user named, unless those are numbers.
func layoutByOption(o Options, rows []row) (l layout, chosen bool, err error) {
	if strings.EqualFold(o.Columns[0], o.Columns[1]) || o.Columns[0] == "" || o.Columns[1] == "" {
		return l, false, fmt.Errorf("the columns %q and %q must be two different ones", o.Columns[0], o.Columns[1])
	}
	if columns := numberedColumns(o.Columns); min(columns[0], columns[1]) >= 0 {
		return l, false, nil
	}
	for i, r := range rows[:min(len(rows), maxTitleRows+1)] {
		for end, name := range o.Columns {
			l.columns[end] = slices.IndexFunc(r.cells, func(cell []byte) bool { return strings.EqualFold(string(cell), strings.TrimSpace(name)) })
		}
		if min(l.columns[0], l.columns[1]) >= 0 && o.Header != HeaderNo {
			l.named, l.skipped = true, rows[:i+1]
			return l, true, nil
		}
	}
	return l, false, errorAt(rows[0].line, "no header has the columns %q and %q (numbers count from 1): the first row is %s", o.Columns[0], o.Columns[1], rows[0].quoted())
}

func (r row) quoted() string { return quoted(bytes.Join(r.cells, []byte(" "))) }

func isNumber(cell []byte) bool {
	_, err := strconv.ParseFloat(string(cell), 64)
	return err == nil && isDigit(int(cell[len(cell)-1]))
}

// isNumberedEdge reports whether each of the rows joins two numbers.
func isNumberedEdge(rows []row, columns [2]int) bool {
	return !slices.ContainsFunc(rows, func(r row) bool { return !isNumber(r.cell(columns[0])) || !isNumber(r.cell(columns[1])) })
}

// standsApart reports whether no name in the first few rows is an end in any other row, as it would be in most graphs.
// A row that repeats the header, as joined files do, does not count.
func standsApart(rows []row, few int, columns [2]int) bool {
	for i, title := range rows[:few] {
		for _, other := range rows[i+1:] {
			if other.line > rows[few-1].line && slices.EqualFunc(other.cells, rows[few-1].cells, bytes.Equal) {
				continue
			}
			for _, a := range columns {
				for _, b := range columns {
					if name := title.cell(a); len(title.cells) > 1 && len(name) > 0 && isKin(name, other.cell(b)) && !isNumber(name) {
						return false
					}
				}
			}
		}
	}
	return true
}

// isKin reports whether two names are the same, or differ only in the number at their end, as node1 and node7 do.
func isKin(a, b []byte) bool {
	const digits = "0123456789"
	stem := bytes.TrimRight(a, digits)
	return bytes.Equal(a, b) || len(stem) < len(a) && len(stem) < len(b) && bytes.Equal(stem, bytes.TrimRight(b, digits))
}

// family is what the names of one scheme share: "v" for v1 and v12, nothing for numbers, and "a" for any single letter.
func family(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	switch r, size := utf8.DecodeRuneInString(stem); {
	case stem != name:
		return stem + "0"
	case size == len(stem) && unicode.IsLetter(r):
		return "a"
	}
	return name
}
