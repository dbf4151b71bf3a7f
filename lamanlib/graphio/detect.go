package graphio

import (
	"bytes"
	"errors"
	"regexp"
	"strings"

	"lamanbook/lamanlib/graph"
)

func isPlanarCode(head []byte, name string) bool {
	if bytes.HasPrefix(head, []byte(planarCodeHeader)) || formatOfExtension[extension(name)] == PlanarCode {
		return true
	}
	// Without a header it shows by the zeros that end its lists, and by vertex 1 or 2 among the neighbours.
	return bytes.IndexByte(head, 0) >= 0 && bytes.ContainsAny(head, "\x01\x02") && markedEncoding(head) == nil && refuseBinary(head) == nil
}

const (
	comments   = `(?:\s|\x{a0}|#.*\n|//.*\n|(?s:/\*.*?\*/|\(\*.*?\*\)))*`
	assignment = `(?:\w+[ \t]*:?=\s*)?`
	wrapper    = `(?:[A-Za-z][\w.]*[(\[]\s*)?`
)

// signatures are tried in order on the text after its leading comments.
var signatures = []struct {
	start  *regexp.Regexp
	format Format
}{
	{nautyHeader, Graph6},
	{signature(`<(?:[?!]|(?:\w+:)?(?i:graphml|gexf|svg|html)\b)`), GraphML},
	{signature(`(?i:(?:strict\s+)?(?:di)?graph)` + comments + `(?:(?:"(?:[^"\\]|\\.)*"|[^\s{"\[,;]+)` + comments + `)?\{(?:\s|$|[^'\s].*(?:[-;}=\[]|$)|"[^"]*"\s*[^:\s])`), DOT},
	{signature(`(?:(?i:creator|version|comment)\s+(?:"[^"]*"|\S+)` + comments + `)*(?i:graph)\s*\[` + comments + `(?:\]|[A-Za-z]\w*[\s\x{a0}])`), GML},
	{signature(`(?:\[\s*)?\{\s*"(?:[^"\\]|\\.)*"\s*:`), NodeLink},
	{signature(assignment + `[\[{]\s*[1-9](?:\d|\\\n)*\s*(?:[,\]}]\s*(?:[\d\]};]|$)|$)`), Integer},
	{pyRigiPrefix, Pairs},
	{signature(assignment + wrapper + `[(\[{]`), Pairs},
}

func signature(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)`) }

var (
	leadingComments = signature(comments)
	bracketedEdges  = regexp.MustCompile(`^[\[{] *\d+ *, *\d+ *[\]}][\s,;]*[\[{]|^[\[{] *\d+ *, *0 *[\]}]`)
	foreignFormat   = regexp.MustCompile(`(?i)^(?:%%MatrixMarket|\*(?:vertices|network)\b|(?:c\b.*\n)*p +(?:edges?|col|tw|sp) +\d+ +\d+|>>\w+(?: [lb]e)?<<|N=\d+\n)`)
)

// detect tells the format of text from its start. The name counts only where the content leaves doubt.
func (in *input) detect() (Format, error) {
	// A pipe of graph6 is served as it comes; all other formats can wait for a full buffer.
	head, _ := peekSome(in.r)
	if lines := firstLines(head); len(lines) > 0 && isGraph6(lines[0]) && (len(lines) == 1 || isNautyLine(lines[1])) {
		return Graph6, nil
	}
	head, _ = in.r.Peek(in.r.Size())
	head = head[len(leadingComments.Find(head)):]
	named := formatOfExtension[extension(in.name)]
	lines := firstLines(head)
	if len(lines) == 0 {
		if named == "" {
			return EdgeList, nil
		}
		return named, nil
	}
	if isNautyLine(lines[0]) && (named == Graph6 || named == Sparse6 || isGraph6(lines[0]) && len(lines[0]) > 20) {
		return Graph6, nil
	}
	if bracketedEdges.Match(head) {
		return Pairs, nil
	}
	for _, s := range signatures {
		if s.start.Match(head) && (s.format != Pairs || named != CSV || closerOf(int(head[0])) != 0) {
			return s.format, nil
		}
	}
	if foreignFormat.Match(head) {
		return "", errors.New("the format that starts with " + quoted(lines[0]) + " cannot be read: the formats are " + formatNames())
	}
	isTable := named == EdgeList || named == CSV
	switch {
	case named != "" && !isTable && !looksLikeNumberedEdge(lines[0]):
		return named, nil
	case isTable && extension(in.name) != "txt": // a table that has lost a column must not pass for a list of graphs
	case allLines(lines, isDigits):
		return Integer, nil
	case allLines(lines, isNautyLine):
		return Graph6, nil
	}
	return EdgeList, nil
}

// firstLines returns the first few lines that are neither blank nor comments, trimmed.
func firstLines(head []byte) []string {
	const enough = 3
	var lines []string
	for line := range bytes.Lines(head) {
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '#' {
			if lines = append(lines, string(line)); len(lines) == enough {
				break
			}
		}
	}
	return lines
}

func allLines(lines []string, test func(string) bool) bool {
	for _, line := range lines {
		if !test(line) {
			return false
		}
	}
	return true
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

var looksLikeNumberedEdge = regexp.MustCompile(`^\d+[\s,;]+\d+`).MatchString

func isGraph6(line string) bool {
	_, err := graph.FromGraph6(line)
	return err == nil
}

// isNautyLine reports whether the line has only the characters of graph6 and its relatives.
func isNautyLine(line string) bool {
	return !strings.ContainsFunc(strings.TrimLeft(line, ":;&"), func(r rune) bool { return r < sixOffset || r > '~' })
}
