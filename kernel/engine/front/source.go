package front

import (
	"fmt"
	"go/token"
	"strings"
	"unicode/utf8"
)

// Source is the text of a cell.
type Source struct {
	Name string // as errors show it: "In[3]" or "script.go"
	Text string
	Line int // the number of the first line; 0 means 1
}

// Location is a place in a cell. The zero Location is no place.
type Location struct {
	Source *Source
	Offset int // in bytes
}

// LineColumn returns the line and the column, which counts characters from 1.
func (l Location) LineColumn() (line, column int) {
	before := l.Source.Text[:l.Offset]
	start := strings.LastIndexByte(before, '\n') + 1
	return max(l.Source.Line, 1) + strings.Count(before, "\n"), utf8.RuneCountInString(before[start:]) + 1
}

// String returns "In[3]:2:5".
func (l Location) String() string {
	if l.Source == nil {
		return ""
	}
	line, column := l.LineColumn()
	return fmt.Sprintf("%s:%d:%d", l.Source.Name, line, column)
}

// Excerpt returns the source line, and a second line with a caret under the place.
func (l Location) Excerpt() (line, caret string) {
	const reach = 80 // characters kept on either side, since data is often pasted as one line
	text := l.Source.Text
	after, _, _ := strings.Cut(text[l.Offset:], "\n")
	before := text[strings.LastIndexByte(text[:l.Offset], '\n')+1 : l.Offset]
	left, right := []rune(strings.TrimLeft(before, " \t")), []rune(strings.TrimRight(after, " \t\r"))
	if len(left) > reach {
		left = append([]rune("…"), left[len(left)-reach:]...)
	}
	if len(right) > reach {
		right = append(right[:reach], '…')
	}
	return strings.ReplaceAll(string(left)+string(right), "\t", " "), strings.Repeat(" ", len(left)) + "^"
}

// Diagnostic is a reason why a cell cannot run.
type Diagnostic struct {
	Location
	Message string
	Syntax  bool // found by the parser
}

func (d Diagnostic) Error() string {
	if d.Source == nil {
		return d.Message
	}
	return d.String() + ": " + d.Message
}

// A view is a file made for the parser: a prefix, then a cell's text with some parts blanked.
type view struct {
	source *Source
	prefix int
}

// Locate returns the place of a position in any cell that the notebook has checked and not
// discarded, and the zero Location for other positions.
func (nb *Notebook) Locate(pos token.Pos) Location {
	file := nb.Fset.File(pos)
	v, ok := nb.views[file]
	if !ok {
		return Location{}
	}
	return Location{v.source, min(max(int(pos)-file.Base()-v.prefix, 0), len(v.source.Text))}
}
