package session

import (
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"iter"
	"strings"
	"unicode"
)

// Piece is a run of Go, or one magic, within a cell.
type Piece struct {
	// Magic is "" for Go, "!" for a shell command, "?" for documentation, or else the name as written,
	// such as "%cd" or "%%native".
	Magic string
	// Args is the rest of the magic's line, trimmed: the command for "!", the name for "?".
	Args string
	// Code is Go: the whole piece, what %time or %timeit measures, or the body of a cell magic.
	// Its columns are those of the cell.
	Code string
	// Line is the number of the piece's first line of Code, or else of the magic. A cell starts at 1.
	Line int
}

func (p Piece) isTimed() bool { return p.Magic == "%time" || p.Magic == "%timeit" }

// takesBody reports whether the magic's Code is the rest of the cell.
func (p Piece) takesBody() bool {
	return strings.HasPrefix(p.Magic, "%%") || p.isTimed() && !hasTokens(p.Args)
}

// Split cuts a cell into Go and magics. A magic starts a line at which a top-level statement could start,
// so text in strings, comments and brackets stays Go.
//
// "!ok" is both Go and a shell command. It is Go if it parses as Go and calls a function, or starts with a
// name that the cell has used or for which declared, which may be nil, returns true.
func Split(source string, declared func(name string) bool) []Piece {
	used := map[string]bool{"true": true, "false": true}
	known := func(name string) bool { return used[name] || declared != nil && declared(name) }
	var pieces []Piece
	for line := 1; source != ""; {
		length := goPrefix(source, used, known)
		piece := Piece{Code: source[:length]}
		if length == 0 {
			piece, length = readMagic(source)
		}
		piece.Line += line
		if piece.Magic != "" || hasTokens(piece.Code) {
			pieces = append(pieces, piece)
		}
		line += strings.Count(source[:length], "\n")
		source = source[length:]
	}
	return pieces
}

// lexeme is a token with its place among the statements.
type lexeme struct {
	token  token.Token
	text   string
	offset int
	depth  int // of the brackets around it
}

func lexemes(source string) iter.Seq[lexeme] {
	return func(yield func(lexeme) bool) {
		file := token.NewFileSet().AddFile("", -1, len(source))
		var s scanner.Scanner
		s.Init(file, []byte(source), nil, 0)
		for depth := 0; ; {
			pos, tok, text := s.Scan()
			if tok == token.RPAREN || tok == token.RBRACK || tok == token.RBRACE {
				depth = max(0, depth-1)
			}
			if tok == token.EOF || !yield(lexeme{tok, text, file.Offset(pos), depth}) {
				return
			}
			if tok == token.LPAREN || tok == token.LBRACK || tok == token.LBRACE {
				depth++
			}
		}
	}
}

func hasTokens(source string) bool {
	for range lexemes(source) {
		return true
	}
	return false
}

// goPrefix returns the offset of the first line that is a magic, and notes the names used before it.
func goPrefix(source string, used map[string]bool, known func(string) bool) int {
	atStart := true
	lineStart, line := 0, "" // of the latest statement that starts a line
	for l := range lexemes(source) {
		if atStart {
			start := strings.LastIndexByte(source[:l.offset], '\n') + 1
			if strings.TrimLeft(source[start:l.offset], " \t\r\ufeff") == "" {
				lineStart, line = start, firstLine(source[start:])
				command := firstLine(source[l.offset:])
				if l.token == token.REM || l.text == "?" || l.token == token.NOT && !isNegation(command, known) {
					return start
				}
			}
		}
		if end := lineStart + len(line); l.text == "?" && l.offset < end && strings.Trim(source[l.offset:end], "? \t\r") == "" {
			return lineStart
		}
		if l.token == token.IDENT {
			used[l.text] = true
		}
		atStart = l.token == token.SEMICOLON && l.depth == 0
	}
	return len(source)
}

func isNegation(line string, known func(string) bool) bool {
	expr, err := parser.ParseExpr(line)
	if err != nil {
		return false
	}
	first, calls := "", false
	ast.Inspect(expr, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			if first == "" {
				first = n.Name
			}
		case *ast.CallExpr:
			calls = true
		}
		return true
	})
	return calls || first == "" || known(first)
}

// readMagic reads the magic that starts the source, and returns its length.
func readMagic(source string) (Piece, int) {
	line, rest, _ := strings.Cut(source, "\n")
	length := len(source) - len(rest)
	text := strings.TrimSpace(strings.TrimPrefix(line, "\ufeff"))
	switch {
	case text[0] == '!':
		return Piece{Magic: "!", Args: strings.TrimSpace(text[1:])}, length
	case text[0] != '%' || strings.HasSuffix(text, "?") && !strings.ContainsAny(text, " \t"):
		return Piece{Magic: "?", Args: strings.Trim(text, "? \t")}, length
	}
	name := text
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		name = text[:i]
	}
	piece := Piece{Magic: name, Args: strings.TrimSpace(text[len(name):])}
	switch {
	case piece.takesBody():
		piece.Code, piece.Line = rest, 1
		return piece, len(source)
	case piece.isTimed():
		start := strings.Index(line, name) + len(name)
		length = start + statementLines(source[start:])
		piece.Code = strings.Repeat(" ", start) + source[start:length]
	}
	return piece, length
}

// statementLines returns the length of the fewest whole lines that hold whole statements.
func statementLines(source string) int {
	for l := range lexemes(source) {
		if l.token == token.SEMICOLON && l.depth == 0 && l.text == "\n" {
			return min(len(source), l.offset+len(firstLine(source[l.offset:]))+1)
		}
	}
	return len(source)
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}
