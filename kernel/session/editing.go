package session

import (
	"errors"
	"go/parser"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"strings"

	"lamanbook/kernel/engine"
)

// Completeness says whether a console may run what has been typed.
type Completeness int

// The answers of [IsComplete].
const (
	Complete   Completeness = iota
	Incomplete              // another line should be asked for
	Invalid                 // no further line can mend it; running it shows why
)

// IsComplete judges a cell by its syntax alone. For an incomplete one it gives the next line's indentation.
// The body of a cell magic is incomplete until it ends in an empty line.
func IsComplete(source string) (state Completeness, indent string) {
	pieces := Split(source, nil)
	if len(pieces) == 0 {
		return Complete, ""
	}
	last := pieces[len(pieces)-1]
	if !engine.IsComplete(last.Code) || last.takesBody() && !strings.HasSuffix(source, "\n") {
		depth := 0
		for l := range lexemes(last.Code + "\nend") {
			depth = l.depth
		}
		return Incomplete, strings.Repeat("    ", depth)
	}
	for _, piece := range pieces {
		if piece.Magic == "" && !parses(piece.Code) {
			return Invalid, ""
		}
	}
	return Complete, ""
}

// parses reports whether each top-level part of the code is a declaration or a statement.
func parses(code string) bool {
	valid := func(part string) bool {
		for _, file := range []string{"package p; func _() {\n" + part + "\n}", "package p\n" + part, part} {
			_, err := parser.ParseFile(token.NewFileSet(), "", file, parser.SkipObjectResolution)
			if !errors.As(err, new(scanner.ErrorList)) {
				return true
			}
		}
		return false
	}
	start := 0
	for l := range lexemes(code) {
		if l.token == token.SEMICOLON && l.depth == 0 && valid(code[start:l.offset]) {
			start = min(l.offset+1, len(code))
		}
	}
	return valid(code[start:])
}

// magicAt returns the part before the offset of the line that holds it, if that line is a magic.
func magicAt(source string, offset int) (typed string, ok bool) {
	start := strings.LastIndexByte(source[:offset], '\n') + 1
	typed = strings.TrimLeft(source[start:offset], " \t")
	if !strings.HasPrefix(typed, "%") {
		return "", false
	}
	pieces := Split(source[:offset], nil)
	return typed, pieces[len(pieces)-1].Magic != ""
}

func (w *worker) complete(source string, offset int) Completion {
	typed, isMagic := magicAt(source, offset)
	name, arg, hasArg := strings.Cut(typed, " ")
	switch {
	case isMagic && !hasArg:
		c := Completion{Start: offset - len(name), End: offset}
		for _, candidate := range w.magicNames() {
			if strings.HasPrefix(candidate, name) {
				c.Matches = append(c.Matches, Match{Text: candidate, Kind: "magic"})
			}
		}
		return c
	case isMagic && (name == "%cd" || name == "%load"):
		return completePath(strings.TrimLeft(arg, " \"'"), offset, name == "%cd")
	}
	found := w.engine.Complete(w.onlyGo(source), offset)
	c := Completion{Start: found.Start, End: found.End}
	for _, match := range found.Matches {
		c.Matches = append(c.Matches, Match(match))
	}
	return c
}

func completePath(typed string, offset int, foldersOnly bool) Completion {
	dir, prefix := filepath.Split(typed)
	c := Completion{Start: offset - len(prefix), End: offset}
	dir = pathArgument(dir + ".")
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, prefix) || prefix == "" && name[0] == '.' {
			continue
		}
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil && info.IsDir() {
			c.Matches = append(c.Matches, Match{Text: name + "/", Kind: "path"})
		} else if !foldersOnly {
			c.Matches = append(c.Matches, Match{Text: name, Kind: "path"})
		}
	}
	return c
}

func (w *worker) inspect(source string, offset int) string {
	if typed, isMagic := magicAt(source, offset); isMagic && !strings.Contains(typed, " ") {
		name := strings.Fields(source[offset-len(typed):])[0]
		if m, found := w.findMagic(name); found {
			return m.usage + "\n\n" + m.help
		}
		return ""
	}
	return w.engine.Inspect(w.onlyGo(source), offset)
}

// onlyGo replaces the magics' own text with spaces, so that offsets stay as they are.
func (w *worker) onlyGo(source string) string {
	lines := strings.SplitAfter(source, "\n")
	for _, piece := range Split(source, w.declares) {
		i := piece.Line - 1
		if piece.takesBody() {
			i--
		}
		line := lines[i]
		switch {
		case piece.Magic == "":
		case piece.Magic == "?":
			lines[i] = strings.ReplaceAll(line, "?", " ")
		case piece.isTimed():
			lines[i] = strings.Replace(line, piece.Magic, strings.Repeat(" ", len(piece.Magic)), 1)
		case piece.Magic == "!" && !strings.ContainsAny(piece.Args, " /"): // perhaps a negation, half typed
		default:
			text := firstLine(line)
			lines[i] = strings.Repeat(" ", len(text)) + line[len(text):]
		}
	}
	return strings.Join(lines, "")
}
