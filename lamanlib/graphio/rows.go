package graphio

import (
	"bytes"
	"regexp"
	"unicode/utf8"

	"lamanbook/internal/graphjson"
)

// A table's layout is worked out from this many lines at its start.
const sampleLines = 1000

// row is a line of a table that holds something.
type row struct {
	cells [][]byte // trimmed, and without empty ones at the end
	line  int
}

func (r row) cell(i int) []byte {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return nil
}

type rawLine struct {
	text   []byte
	number int
}

// rowReader splits lines into cells. Unlike encoding/csv it knows runs of white space and comments
// at the end of a line, and makes no strings.
type rowReader struct {
	in        *input
	waiting   []rawLine // read for the sample, and not yet split
	separator []byte    // nil for white space
	headed    bool      // a comment before the first row has named the columns
	cells     [][]byte
	unquoted  []byte
	warned    bool
}

var separatorLine = regexp.MustCompile(`^(?i)"?sep=(.)"?\s*$`)

func newRowReader(in *input) (*rowReader, error) {
	r := &rowReader{in: in}
	separator := in.options.Separator
	var sample []string
	for len(sample) < sampleLines {
		text, number := in.readLine()
		if number == 0 {
			break
		}
		if m := separatorLine.FindSubmatch(text); m != nil && len(sample) == 0 {
			if separator == 0 {
				separator, _ = utf8.DecodeRune(m[1])
			}
		} else if trimmed := bytes.TrimSpace(text); r.isCommentLine(trimmed, number) {
			r.headed = r.headed || len(sample) == 0 && namesColumns(string(trimmed[1:]))
		} else if len(trimmed) > 0 || len(sample) > 0 {
			r.waiting = append(r.waiting, rawLine{bytes.Clone(text), number})
			sample = append(sample, string(trimmed))
		}
	}
	if separator == 0 {
		if separator = guessSeparator(sample); separator == 0 {
			return nil, errorAt(r.waiting[0].number, "either commas or semicolons could separate the columns: say which with --separator or Options.Separator")
		}
	}
	if separator != ' ' {
		r.separator = utf8.AppendRune(nil, separator)
	}
	return r, nil
}

// isCommentLine leaves out a spreadsheet's errors, which stand where a vertex was.
func (r *rowReader) isCommentLine(text []byte, line int) bool {
	if len(text) > 1 && text[0] == '#' && hashedEdge.Match(text) {
		r.warnOfHash(text, line)
	}
	return len(text) > 0 && (text[0] == '#' && !spreadsheetError.Match(text) && !numberedHeader.Match(text) ||
		text[0] == '%' && (len(text) == 1 || !isWordByte(int(text[1]))) || bytes.HasPrefix(text, []byte("//")))
}

var (
	spreadsheetError = regexp.MustCompile(`^#(?:N/A|NV|[A-Z/0]+[!?])(?:[\s,;]|$)`)
	hashedEdge       = regexp.MustCompile(`^#\w+[\s,;]+#\w`)
	numberedHeader   = regexp.MustCompile(`^#[,;]\s*\pL`) // the column of row numbers is called "#"

)

func (r *rowReader) readLine() ([]byte, int) {
	if len(r.waiting) == 0 {
		return r.in.readLine()
	}
	line := r.waiting[0]
	r.waiting = r.waiting[1:]
	return line.text, line.number
}

// next returns a row that is valid until the next call. Its line is 0 at the end.
func (r *rowReader) next() (row, error) {
	for {
		text, line := r.readLine()
		if line == 0 {
			return row{}, nil
		}
		if len(text) == 0 || !isDigit(int(text[0])) && r.isCommentLine(bytes.TrimSpace(text), line) {
			continue
		}
		if err := r.split(text, line); err != nil {
			return row{}, err
		}
		for len(r.cells) > 0 && len(r.cells[len(r.cells)-1]) == 0 {
			r.cells = r.cells[:len(r.cells)-1]
		}
		if len(r.cells) > 0 {
			return row{r.cells, line}, nil
		}
	}
}

// split fills r.cells. A cell in quotes may hold line ends, so it may read on.
func (r *rowReader) split(text []byte, line int) (err error) {
	r.cells, r.unquoted = r.cells[:0], r.unquoted[:0]
	for {
		if text = r.trimLeft(text); len(text) == 0 || r.isComment(text, line) {
			return nil
		}
		var cell []byte
		if text[0] == '"' {
			if cell, text, err = r.quotedCell(text[1:], line); err != nil {
				return err
			}
			if rest := r.trimLeft(text); len(rest) > 0 && rest[0] != '#' && r.cellEnd(text) > len(text)-len(rest) {
				return errorAt(line, "%s follows the closing quote of %s", quoted(rest), quoted(cell))
			}
			text = text[r.cellEnd(text):]
		} else {
			end := r.cellEnd(text)
			if cell, text = text[:end], text[end:]; r.separator == nil {
				if len(r.cells) >= 2 && cell[0] == '{' { // networkx's attributes
					return nil
				}
				if cell, err = trimPunctuation(cell, r.trimLeft(text), len(r.cells), line); err != nil {
					return err
				}
			}
		}
		r.cells = append(r.cells, bytes.TrimSpace(cell))
		text = bytes.TrimPrefix(text, r.separator)
	}
}

// trimPunctuation drops a comma or semicolon from the end of a line that white space separates.
func trimPunctuation(cell, rest []byte, column, line int) ([]byte, error) {
	if last := cell[len(cell)-1]; last != ',' && last != ';' && last != ':' {
		return cell, nil
	} else if len(rest) == 0 || rest[0] == '#' {
		return cell[:len(cell)-1], nil
	} else if _, isNumber := graphjson.WholeNumber(cell[:len(cell)-1]); isNumber && (column == 0 || column == 1 && last != ':') {
		return nil, errorAt(line, "%q follows the vertex %s, but the lines must each hold one edge, with the same separator", last, cell[:len(cell)-1])
	}
	return cell, nil
}

// isComment reports whether the text, at the start of a cell, is a comment.
func (r *rowReader) isComment(text []byte, line int) bool {
	if text[0] != '#' || len(r.cells) == 0 || spreadsheetError.Match(text) {
		return false
	}
	if r.separator != nil && len(text) > 1 && text[1] != ' ' && len(r.cells) <= 2 {
		r.warnOfHash(text, line)
	}
	return true
}

func (r *rowReader) warnOfHash(comment []byte, line int) {
	if !r.warned {
		r.warned = true
		r.in.warn(line, "%s is taken as a comment: put quotes around a name that holds a #", quoted(comment))
	}
}

func (r *rowReader) trimLeft(text []byte) []byte {
	for len(text) > 0 {
		switch {
		case text[0] == ' ', isSpace(int(text[0])) && (r.separator == nil || text[0] != r.separator[0]):
			text = text[1:]
		case text[0] == noBreakSpace[0] && bytes.HasPrefix(text, []byte(noBreakSpace)):
			text = text[len(noBreakSpace):]
		default:
			return text
		}
	}
	return text
}

// cellEnd returns where the next separator or comment starts.
func (r *rowReader) cellEnd(text []byte) int {
	for i, b := range text {
		switch {
		case isDigit(int(b)):
		case r.separator == nil:
			if isSpace(int(b)) || b == noBreakSpace[0] && bytes.HasPrefix(text[i:], []byte(noBreakSpace)) {
				return i
			}
		case b == r.separator[0] && bytes.HasPrefix(text[i:], r.separator), b == '#' && i > 0 && isSpace(int(text[i-1])):
			return i
		}
	}
	return len(text)
}

// quotedCell reads up to the closing quote. Two quotes stand for one.
func (r *rowReader) quotedCell(text []byte, line int) (cell, rest []byte, err error) {
	const maxLines = 100
	start := len(r.unquoted)
	for lines := 1; ; {
		before, after, closed := bytes.Cut(text, []byte(`"`))
		r.unquoted = append(r.unquoted, before...)
		switch {
		case !closed:
			for i, cell := range r.cells {
				r.cells[i] = bytes.Clone(cell) // the next line takes this one's place
			}
			var number int
			if text, number = r.readLine(); number == 0 || lines == maxLines {
				return nil, nil, errorAt(line, "the quotes that open here never close")
			}
			r.unquoted, lines = append(r.unquoted, '\n'), lines+1
		case len(after) > 0 && after[0] == '"':
			r.unquoted, text = append(r.unquoted, '"'), after[1:]
		default:
			return r.unquoted[start:], after, nil
		}
	}
}
