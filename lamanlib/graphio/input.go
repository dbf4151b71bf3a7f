package graphio

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"unicode/utf8"
)

const (
	bufferSize = 64 << 10
	endOfFile  = -1
)

var (
	errStopped = errors.New("the caller wants no more graphs")
	errNoGraph = errors.New("there is no graph in it")
)

// input is one file as the parsers see it: unpacked and, unless it is binary, UTF-8 with "\n" line ends.
type input struct {
	options Options
	name    string
	yield   func(Record, error) bool

	r        *bufio.Reader
	line     int    // of the next byte
	offset   int    // of the next byte; only next counts it
	long     []byte // holds a line that is longer than the buffer
	readErr  error  // other than io.EOF
	graphs   int
	warnings int
}

func (in *input) decode(r io.Reader) error {
	format, err := in.open(r)
	if err != nil {
		return err
	}
	switch format {
	case Graph6, Sparse6:
		err = readNauty(in)
	case PlanarCode:
		err = readPlanarCode(in)
	case Integer:
		err = readIntegers(in)
	case EdgeList, CSV:
		err = readTable(in)
	case Pairs:
		err = readPairs(in)
	case DOT:
		err = readDOT(in)
	case GraphML:
		err = readGraphML(in)
	case GML:
		err = readGML(in)
	case NodeLink, Saved:
		err = readJSON(in)
	}
	if err != nil || in.graphs > 0 || in.readErr != nil {
		return err
	}
	if !format.isList() {
		return errNoGraph
	}
	in.warn(0, "%v", errNoGraph)
	return nil
}

// open sets up the reader and returns the format.
func (in *input) open(r io.Reader) (format Format, err error) {
	if in.options.Format != "" {
		if format, err = ParseFormat(string(in.options.Format)); err != nil {
			return "", err
		}
	}
	if h := in.options.Header; h != "" && h != HeaderYes && h != HeaderNo {
		return "", fmt.Errorf("the header option is %q, and must be yes or no", h)
	}
	if in.r, err = unpack(r); err != nil {
		return "", err
	}
	head, err := peekSome(in.r)
	if err != nil {
		return "", err
	}
	if format == PlanarCode || format == "" && isPlanarCode(head, in.name) {
		return PlanarCode, nil
	}
	if err := refuseBinary(head); err != nil {
		return "", err
	}
	if err := in.decodeText(head); err != nil {
		return "", err
	}
	if format == "" {
		return in.detect()
	}
	return format, nil
}

// emit hands a graph to the caller. A parser returns its error at once.
func (in *input) emit(record Record) error {
	if in.readErr != nil {
		return in.readErr
	}
	in.graphs++
	record.Index = in.graphs
	if !in.yield(record, nil) {
		return errStopped
	}
	return nil
}

func (in *input) warn(line int, format string, args ...any) {
	if in.warnings++; in.warnings > maxWarnings+1 {
		return
	}
	message := place(in.name, line) + ": " + fmt.Sprintf(format, args...)
	if in.warnings > maxWarnings {
		message = in.name + ": further warnings are left out"
	}
	if in.options.Warn != nil {
		in.options.Warn(message)
		return
	}
	fmt.Fprintln(os.Stderr, "warning:", message)
}

// note keeps an error of the reader, so that parsers may treat it as the end of the file.
func (in *input) note(err error) {
	if !errors.Is(err, io.EOF) {
		in.readErr = cmp.Or(in.readErr, err)
	}
}

// Read serves the parsers that come from libraries.
func (in *input) Read(p []byte) (int, error) {
	n, err := in.r.Read(p)
	if err != nil {
		in.note(err)
	}
	return n, err
}

// readLine returns the next line without its end, valid until the next call. The number is 0 at the end.
func (in *input) readLine() (text []byte, number int) {
	text, err := in.r.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		in.long = append(in.long[:0], text...)
		for errors.Is(err, bufio.ErrBufferFull) {
			if len(in.long) > maxLineBytes {
				err = errorAt(in.line, "the line is longer than the limit of %d bytes", maxLineBytes)
				break
			}
			text, err = in.r.ReadSlice('\n')
			in.long = append(grown(in.long, len(text)), text...)
		}
		text = in.long
	}
	if err != nil {
		if in.note(err); len(text) == 0 || in.readErr != nil {
			return nil, 0
		}
	}
	in.line++
	return bytes.TrimSuffix(text, []byte("\n")), in.line - 1
}

// grown makes room for more elements by doubling. On long slices append copies five times as much.
func grown[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]T, 0, 2*len(s)+more), s...)
}

// peek returns the next byte, or endOfFile.
func (in *input) peek() int {
	b, err := in.r.Peek(1)
	if err != nil {
		in.note(err)
		return endOfFile
	}
	return int(b[0])
}

// next consumes and returns the next byte, or endOfFile.
func (in *input) next() int {
	b, err := in.r.ReadByte()
	if err != nil {
		in.note(err)
		return endOfFile
	}
	if in.offset++; b == '\n' {
		in.line++
	}
	return int(b)
}

func (in *input) comesNext(text string) bool {
	if in.peek() != int(text[0]) {
		return false
	}
	b, _ := in.r.Peek(len(text))
	return string(b) == text
}

// accept consumes the text if it comes next.
func (in *input) accept(text string) bool {
	if !in.comesNext(text) {
		return false
	}
	for range len(text) {
		in.next()
	}
	return true
}

// appendWhile consumes the bytes that pass the test, and appends them to text.
func (in *input) appendWhile(text []byte, test func(c int) bool) []byte {
	for c := in.peek(); c != endOfFile && test(c); c = in.peek() {
		text = append(text, byte(in.next()))
	}
	return text
}

// appendWord is appendWhile, but stops at a no-break space.
func (in *input) appendWord(text []byte, test func(c int) bool) []byte {
	return in.appendWhile(text, func(c int) bool { return test(c) && (c != int(noBreakSpace[0]) || !in.comesNext(noBreakSpace)) })
}

// skipPast consumes everything up to and including the text, and reports whether it came.
func (in *input) skipPast(text string) bool {
	for !in.accept(text) {
		if in.next() == endOfFile {
			return false
		}
	}
	return true
}

// skipSpace consumes white space, "#" comments and, if open is not empty, comments from open to end.
func (in *input) skipSpace(open, end string) error {
	for {
		switch c, line := in.peek(), in.line; {
		case isSpace(c):
			in.next()
		case c == '#':
			in.skipPast("\n")
		case in.accept(noBreakSpace):
		case open != "" && in.accept(open):
			if !in.skipPast(end) {
				return errorAt(line, "the comment that starts here never ends")
			}
		default:
			return nil
		}
	}
}

// unexpected returns the error for a next character that is not what the grammar wants.
func (in *input) unexpected(want string) error {
	if in.peek() == endOfFile {
		return errorAt(in.line, "the text ends where %s should come", want)
	}
	b, _ := in.r.Peek(utf8.UTFMax)
	r, _ := utf8.DecodeRune(b)
	return errorAt(in.line, "found %q where %s should come", r, want)
}

// noBreakSpace comes with text that was copied from a web page.
const noBreakSpace = "\u00a0"

func isSpace(c int) bool { return c == ' ' || '\t' <= c && c <= '\r' }
func isDigit(c int) bool { return '0' <= c && c <= '9' }

// isWordByte accepts letters, digits, the underscore and all that is not ASCII.
func isWordByte(c int) bool {
	return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c >= utf8.RuneSelf
}

// quoted returns a user's text for a message: in quotes, and cut short if it is long.
func quoted[T string | []byte](text T) string {
	const shown = 40
	if len(text) <= shown {
		return strconv.Quote(string(text))
	}
	end := shown
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return strconv.Quote(string(text[:end]) + "…")
}
