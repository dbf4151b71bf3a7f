package front

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

type lexeme struct {
	tok    token.Token
	offset int
	text   string
}

// lex returns the tokens of text and the scanner's complaints.
func lex(text string) (tokens []lexeme, complaints []string) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, []byte(text), func(_ token.Position, msg string) { complaints = append(complaints, msg) }, 0)
	for {
		pos, tok, lit := s.Scan()
		if tok == token.EOF {
			return tokens, complaints
		}
		tokens = append(tokens, lexeme{tok, file.Offset(pos), lit})
	}
}

func nesting(tok token.Token) int {
	switch tok {
	case token.LPAREN, token.LBRACK, token.LBRACE:
		return 1
	case token.RPAREN, token.RBRACK, token.RBRACE:
		return -1
	}
	return 0
}

// IsComplete reports whether text could be run as it is, rather than breaking off inside
// brackets, a raw string or a comment, or after an operator.
func IsComplete(text string) bool {
	tokens, complaints := lex(text)
	if slices.Contains(complaints, "raw string literal not terminated") || slices.Contains(complaints, "comment not terminated") {
		return false
	}
	if len(complaints) > 0 || len(tokens) == 0 {
		return true
	}
	depth := 0
	for _, t := range tokens {
		if depth += nesting(t.tok); depth < 0 {
			return true
		}
	}
	return depth == 0 && tokens[len(tokens)-1].tok == token.SEMICOLON
}

// A chunk is a stretch of a cell up to a semicolon outside all brackets.
type chunk struct {
	kind       token.Token // the keyword of a declaration, or ILLEGAL for part of a statement
	start, end int
	tokens     []lexeme
}

func chunks(text string, tokens []lexeme) []chunk {
	var out []chunk
	depth, first := 0, 0
	for i, t := range tokens {
		depth = max(depth+nesting(t.tok), 0)
		end := len(text)
		if depth == 0 && t.tok == token.SEMICOLON {
			end = min(t.offset+1, end)
			if t.text != ";" {
				end = t.offset
			}
		} else if i < len(tokens)-1 {
			continue
		}
		own := tokens[first : i+1]
		out = append(out, chunk{classify(own), own[0].offset, end, own})
		first = i + 1
	}
	return out
}

func classify(tokens []lexeme) token.Token {
	at := func(i int) token.Token {
		if i < len(tokens) {
			return tokens[i].tok
		}
		return token.EOF
	}
	switch at(0) {
	case token.PACKAGE, token.IMPORT, token.CONST, token.TYPE, token.VAR:
		return at(0)
	case token.FUNC:
		if at(1) == token.IDENT {
			return token.FUNC
		}
		// A method has a name and parameters after its first brackets; a function literal has not.
		i := 2
		for depth := 1; depth > 0 && i < len(tokens); i++ {
			depth += nesting(at(i))
		}
		if at(i) == token.IDENT && at(i+1) == token.LPAREN {
			return token.FUNC
		}
	}
	return token.ILLEGAL
}

// demoteVars turns var declarations into statements, except for those that open the cell: these
// are initialised as in a Go file. One that reads an earlier variable of its own name, or that a
// later := assigns to, only makes sense as a statement.
func demoteVars(parts []chunk) {
	defined := map[string]bool{}
	for _, c := range parts {
		var names []string
		for _, t := range c.tokens {
			if t.tok == token.IDENT {
				names = append(names, t.text)
			} else if t.tok != token.COMMA {
				for _, name := range names {
					defined[name] = defined[name] || t.tok == token.DEFINE
				}
				break
			}
		}
	}
	leading := true
	for i, c := range parts {
		if c.kind == token.VAR && leading && parts[0].kind != token.PACKAGE {
			leading = !needsOrder(c.tokens, defined)
		}
		if c.kind == token.ILLEGAL || c.kind == token.VAR && !leading {
			parts[i].kind, leading = token.ILLEGAL, false
		}
	}
}

func needsOrder(tokens []lexeme, defined map[string]bool) bool {
	declared := map[string]bool{}
	depth, base, value := 0, 0, false
	if len(tokens) > 1 && tokens[1].tok == token.LPAREN {
		base = 1
	}
	for i, t := range tokens {
		depth += nesting(t.tok)
		switch {
		case t.tok == token.SEMICOLON && depth == base:
			clear(declared)
			value = false
		case t.tok == token.ASSIGN:
			value = true
		case t.tok != token.IDENT || t.text == "_" || tokens[i-1].tok == token.PERIOD:
		case value && declared[t.text], !value && defined[t.text]:
			return true
		case !value && depth == base && (i == 1+base || tokens[i-1].tok == token.COMMA || tokens[i-1].tok == token.SEMICOLON):
			declared[t.text] = true
		}
	}
	return false
}

// parse parses the chosen parts of a source between a prefix and a suffix. The rest is blanked,
// so that offsets and lines stay as they are.
func (c *Cell) parse(source *Source, prefix, suffix string, parts []chunk, keep func(chunk) bool) *ast.File {
	text := []byte(prefix + source.Text + suffix)
	for _, part := range parts {
		if !keep(part) {
			for i := len(prefix) + part.start; i < len(prefix)+part.end; i++ {
				if text[i] != '\n' {
					text[i] = ' '
				}
			}
		}
	}
	if strings.HasPrefix(source.Text, "\uFEFF") {
		copy(text[len(prefix):], "   ")
	}
	nb := c.notebook
	file, err := parser.ParseFile(nb.Fset, source.Name, text, parser.ParseComments|parser.SkipObjectResolution)
	parsed := nb.Fset.File(file.FileStart)
	nb.views[parsed] = view{source, len(prefix)}
	c.parsed = append(c.parsed, parsed)

	var list scanner.ErrorList
	if errors.As(err, &list) {
		first := list[0] // the later ones mostly follow from it
		at := nb.Locate(parsed.Pos(first.Pos.Offset))
		if first.Pos.Offset >= len(prefix)+len(source.Text) {
			at.Offset = len(strings.TrimRight(source.Text, " \t\r\n"))
			first.Msg = "unexpected end of the cell"
		}
		c.Errors = append(c.Errors, Diagnostic{at, "syntax error: " + first.Msg, true})
	}
	return file
}

const filePrefix = "package main;\n"

// split fills in the cell's imports, declarations and statements.
func (c *Cell) split() {
	tokens, _ := lex(c.Source.Text)
	parts := chunks(c.Source.Text, tokens)
	demoteVars(parts)
	c.mention(tokens)
	depth := 0
	for _, t := range tokens {
		if depth += nesting(t.tok); depth < 0 && len(c.Errors) == 0 {
			c.Errors = append(c.Errors, Diagnostic{Location{c.Source, t.offset}, "syntax error: unexpected " + t.tok.String(), true})
		}
	}
	for i, part := range parts {
		if part.kind == token.PACKAGE && (i > 0 || len(part.tokens) != 3 || part.tokens[1].tok != token.IDENT) {
			c.Errors = append(c.Errors, Diagnostic{Location{c.Source, part.start}, "syntax error: a package clause must open the cell and give one name", true})
		}
	}
	if slices.ContainsFunc(parts, func(p chunk) bool { return p.kind == token.IMPORT }) {
		c.Imports = c.parse(c.Source, filePrefix, "\n", parts, func(p chunk) bool { return p.kind == token.IMPORT }).Imports
	}
	c.DeclFile = c.parse(c.Source, filePrefix, "\n", parts, func(p chunk) bool {
		return p.kind != token.ILLEGAL && p.kind != token.IMPORT && p.kind != token.PACKAGE
	})
	c.Decls = slices.Clone(c.DeclFile.Decls)
	c.BodyFile = c.parse(c.Source, "package main; func _() {\n", "\n}", parts, func(p chunk) bool { return p.kind == token.ILLEGAL })
	c.Body = c.BodyFile.Decls[0].(*ast.FuncDecl)
	c.BodyFile.Decls = c.BodyFile.Decls[:1]
	if n := len(c.Body.Body.List); n > 0 {
		last, ok := c.Body.Body.List[n-1].(*ast.ExprStmt)
		if ok {
			c.Result = last.X
		}
	}
}

func (c *Cell) mention(tokens []lexeme) {
	for i, t := range tokens {
		if t.tok != token.IDENT || c.mentioned[t.text] != "" {
			continue
		}
		c.mentioned[t.text] = ""
		if i+1 < len(tokens) && tokens[i+1].tok == token.PERIOD {
			c.mentioned[t.text] = "_" // in a cell that breaks off here
			if i+2 < len(tokens) && tokens[i+2].tok == token.IDENT {
				c.mentioned[t.text] = tokens[i+2].text
			}
		}
	}
}
