package ipynb

import (
	"encoding/json"
	"fmt"
	"go/scanner"
	"go/token"
	"regexp"
	"strings"
)

// ParseScript reads Go source in jupytext's percent format. A line
//
//	// %% A title [markdown] tags=["no-check"]
//
// starts a cell; the title, the kind and the key=JSON pairs of metadata are optional.
// The lines of Markdown and raw cells are comments, and so may be a code cell's magics.
// A file with no marks is one cell.
func ParseScript(data []byte) (*Notebook, error) {
	text := strings.ReplaceAll(string(data), "\r\n", "\n")
	all := strings.Split(text, "\n")
	start := skipHeader(all)
	n := New()
	cell, marked := NewCell(Code, ""), false
	for end := start; ; end++ {
		if end < len(all) && (!isMark(all[end]) || cell.Type == Code && endsInsideToken(all[start:end])) {
			continue
		}
		if err := cell.fill(all[start:end], start+1); err != nil {
			return nil, err
		}
		if marked || cell.Source != "" {
			n.Cells = append(n.Cells, cell)
		}
		if end == len(all) {
			return n, nil
		}
		var err error
		if cell, err = parseMark(all[end]); err != nil {
			return nil, fmt.Errorf("line %d: %w", end+1, err)
		}
		start, marked = end+1, true
	}
}

var (
	markPattern   = regexp.MustCompile(`^// ?%%(\s|$)`)
	kindPattern   = regexp.MustCompile(`(^|\s)\[(markdown|md|raw)\](\s|$)`)
	optionPattern = regexp.MustCompile(`(^|\s)([A-Za-z_][\w.-]*)\s*=\s*`)
	// A commented magic counts only if it is one of ours, so that "// %d is the count" stays a comment.
	magicPattern = regexp.MustCompile(`^// ?(%%native|%%?time|%%?timeit|%help|%who|%reset|%cd|%load)(\s|$)`)
)

func isMark(line string) bool { return markPattern.MatchString(line) }

// skipHeader returns the number of lines taken by a #! line and by jupytext's commented YAML header.
func skipHeader(all []string) int {
	start := 0
	if strings.HasPrefix(all[0], "#!") {
		start = 1
	}
	if start+1 >= len(all) || all[start] != "// ---" || all[start+1] != "// jupyter:" {
		return start
	}
	for end := start + 1; end < len(all) && strings.HasPrefix(all[end], "//"); end++ {
		if all[end] == "// ---" {
			return end + 1
		}
	}
	return start
}

// endsInsideToken reports whether the lines leave a raw string or a comment open, so that what follows is no mark.
func endsInsideToken(code []string) bool {
	var source []byte
	for _, line := range code {
		if strings.HasPrefix(line, "!") && !strings.Contains(line, "`") {
			continue // in a shell command, /* starts no comment
		}
		source = append(append(source, line...), '\n')
	}
	open := false
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, func(_ token.Position, message string) {
		open = open || message == "raw string literal not terminated" || message == "comment not terminated"
	}, 0)
	for {
		if _, tok, _ := s.Scan(); tok == token.EOF {
			return open
		}
	}
}

func parseMark(line string) (*Cell, error) {
	c := NewCell(Code, "")
	_, title, _ := strings.Cut(line, "%%")
	options := ""
	if at := optionPattern.FindStringIndex(title); at != nil {
		title, options = title[:at[0]], title[at[0]:]
	}
	if kind := kindPattern.FindStringSubmatch(title); kind != nil {
		c.Type = Markdown
		if kind[2] == Raw {
			c.Type = Raw
		}
		title = strings.Replace(title, kind[0], " ", 1)
	}
	if !parseOptions(options, c.Metadata) {
		if strings.Contains(options, "tags") {
			return nil, fmt.Errorf(`cannot read the cell's options %q; write them as in tags=["parameters", "no-check"]`, strings.TrimSpace(options))
		}
		// An equals sign in a title, as in "Graphs with n=6 vertices".
		clear(c.Metadata)
		title += options
	}
	if err := c.Metadata.Get("tags", new([]string)); err != nil {
		return nil, fmt.Errorf(`%w; write it as in tags=["parameters"]`, err)
	}
	if title = strings.TrimSpace(title); title != "" {
		c.Metadata.Set("title", title)
	}
	return c, nil
}

// parseOptions reads key=JSON pairs, and reports whether the text held nothing else.
func parseOptions(text string, into Object) bool {
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		key := optionPattern.FindStringSubmatch(text)
		if key == nil || !strings.HasPrefix(text, key[0]) {
			return false
		}
		text = text[len(key[0]):]
		var value json.RawMessage
		if json.NewDecoder(strings.NewReader(text)).Decode(&value) != nil {
			return false
		}
		into[key[2]], text = value, text[len(value):]
	}
	return true
}

// fill sets the cell's source from the lines after its mark, the first of which has the given number.
func (c *Cell) fill(body []string, first int) error {
	for len(body) > 0 && strings.TrimSpace(body[0]) == "" {
		body, first = body[1:], first+1
	}
	for len(body) > 0 && strings.TrimSpace(body[len(body)-1]) == "" {
		body = body[:len(body)-1]
	}
	c.Line = first
	if c.Type != Code && len(body) >= 2 && body[0] == "/*" && body[len(body)-1] == "*/" {
		c.Source = strings.Join(body[1:len(body)-1], "\n")
		return nil
	}
	source := make([]string, len(body))
	for i, line := range body {
		comment, isComment := strings.CutPrefix(line, "//")
		switch {
		case c.Type == Code && (!magicPattern.MatchString(line) || endsInsideToken(body[:i])):
			source[i] = line
		case isComment || strings.TrimSpace(line) == "":
			source[i] = strings.TrimPrefix(comment, " ")
		default:
			// Taking it as text would drop code without a word.
			return fmt.Errorf(`line %d: this line of a %s cell is not a comment; start code with "// %%%%"`, first+i, c.Type)
		}
	}
	c.Source = strings.Join(source, "\n")
	return nil
}
