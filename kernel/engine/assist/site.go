// Package assist completes and explains the names in a cell that is being written.
//
// It mends the text around the cursor until it parses, and checks it against the notebook. Nothing is run,
// and the notebook is left as it was.
package assist

import (
	"go/ast"
	"go/scanner"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/tools/go/ast/astutil"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/engine/internal/symbols"
)

type lexeme struct {
	token  token.Token
	offset int
	text   string
}

func lex(text string) (lexemes []lexeme) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, []byte(text), nil, scanner.ScanComments)
	for pos, tok, lit := s.Scan(); tok != token.EOF; pos, tok, lit = s.Scan() {
		if offset := file.Offset(pos); tok != token.SEMICOLON || offset < len(text) {
			lexemes = append(lexemes, lexeme{tok, offset, lit})
		}
	}
	return lexemes
}

// wordAt returns the bounds of the run of letters and digits that touches the offset.
func wordAt(text string, offset int) (start, end int) {
	inWord := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	return len(strings.TrimRightFunc(text[:offset], inWord)), len(text) - len(strings.TrimLeftFunc(text[offset:], inWord))
}

// A level is an open bracket, and the unfinished clause inside it.
type level struct {
	closer     string
	opening    int         // the index of the bracket among the lexemes
	keyword    token.Token // if, for, switch or case, until its block or colon
	semicolons int         // since the keyword
	assigns    bool        // since the keyword or the last semicolon
}

// openLevels returns what is open at the end of the lexemes, the cell itself first.
func openLevels(lexemes []lexeme) []level {
	closers := map[token.Token]string{token.LPAREN: ")", token.LBRACK: "]", token.LBRACE: "}"}
	levels := []level{{}}
	for i, l := range lexemes {
		top := &levels[len(levels)-1]
		switch l.token {
		case token.IF, token.FOR, token.SWITCH, token.CASE:
			*top = level{closer: top.closer, opening: top.opening, keyword: l.token}
		case token.SEMICOLON:
			top.semicolons++
			top.assigns = false
		case token.DEFINE, token.ASSIGN, token.RANGE:
			top.assigns = l.token != token.RANGE
		case token.COLON:
			top.keyword = token.ILLEGAL
		case token.LPAREN, token.LBRACK, token.LBRACE:
			if l.token == token.LBRACE && top.keyword != token.CASE {
				top.keyword = token.ILLEGAL
			}
			levels = append(levels, level{closer: closers[l.token], opening: i})
		case token.RPAREN, token.RBRACK, token.RBRACE:
			levels = levels[:max(len(levels)-1, 1)]
		}
	}
	return levels
}

// ending returns text that closes all that is open at the end of text.
func ending(text string) string {
	var out strings.Builder
	for _, l := range slices.Backward(openLevels(lex(text))) {
		switch {
		case l.keyword == token.CASE:
			out.WriteString(":")
		case l.keyword == token.FOR && (l.assigns || l.semicolons > 0):
			out.WriteString(strings.Repeat(";", max(2-l.semicolons, 0)) + " {}")
		case l.keyword != token.ILLEGAL && l.assigns:
			out.WriteString("; true {}")
		case l.keyword != token.ILLEGAL:
			out.WriteString(" {}")
		}
		out.WriteString(l.closer)
	}
	return out.String()
}

// A site is an identifier in a checked cell.
type site struct {
	notebook *front.Notebook
	cell     *front.Cell
	ident    *ast.Ident // nil if the parser has dropped it
	parents  []ast.Node // innermost first
}

var declarationLine = regexp.MustCompile(`(?m)^(func|type|const|import) `)

// openSite checks the cell before+name+after. If that does not parse, it gives up the text from the name
// to the next declaration, and then all of it. The site must be closed.
func openSite(nb *front.Notebook, before, name, after string) *site {
	closed := before + name + ending(before+name) + "\n"
	texts := []string{before + name + after, closed}
	if at := declarationLine.FindStringIndex(after); at != nil {
		texts = slices.Insert(texts, 1, closed+after[at[0]:])
	}
	s := &site{notebook: nb}
	for i, text := range texts {
		s.cell = nb.Check(front.Source{Text: text})
		if i == len(texts)-1 || !slices.ContainsFunc(s.cell.Errors, func(d front.Diagnostic) bool { return d.Syntax }) {
			break
		}
		s.cell.Discard()
	}
	s.cell.Attach()
	body, decl := s.cell.Pos(len(before))
	for file, pos := range map[*ast.File]token.Pos{s.cell.BodyFile: body, s.cell.DeclFile: decl} {
		path, _ := astutil.PathEnclosingInterval(file, pos, pos+token.Pos(len(name)))
		if id, ok := path[0].(*ast.Ident); ok && id.Pos() == pos {
			s.ident, s.parents = id, path[1:]
		}
	}
	return s
}

func (s *site) close() {
	s.cell.Detach()
	s.cell.Discard()
}

// operand returns x if the identifier is the name in x.name.
func (s *site) operand() ast.Expr {
	if s.ident != nil {
		if selector, ok := s.parents[0].(*ast.SelectorExpr); ok && selector.Sel == s.ident {
			return selector.X
		}
	}
	return nil
}

// packageOf returns the package that x names, even if it is yet to be imported.
func (s *site) packageOf(x ast.Expr) *types.Package {
	id, ok := x.(*ast.Ident)
	if !ok {
		return nil
	}
	obj := s.cell.Info.Uses[id]
	if obj == nil {
		obj = s.notebook.Lookup(id.Name)
	}
	if name, ok := obj.(*types.PkgName); ok {
		return name.Imported()
	}
	for _, path := range symbols.Paths() {
		if obj == nil && symbols.Name(path) == id.Name {
			pkg, _ := s.notebook.Importer.Import(path)
			return pkg
		}
	}
	return nil
}

// isVisible reports whether a cell may use the name of a package member, field or method.
func isVisible(obj types.Object) bool {
	return obj.Exported() || obj.Name() != "_" && obj.Pkg() != nil && obj.Pkg().Path() == "main"
}

func qualifier(pkg *types.Package) string {
	if pkg.Path() == "main" {
		return ""
	}
	return pkg.Name()
}

// members returns the fields and methods that can be selected from an addressable value of type t,
// sorted by name.
func (s *site) members(t types.Type) (members []types.Object) {
	var names []string
	seen := map[types.Type]bool{}
	for queue := []types.Type{t}; len(queue) > 0; queue = queue[1:] {
		base := deref(queue[0])
		if seen[base] {
			continue
		}
		seen[base] = true
		for _, recv := range []types.Type{base, types.NewPointer(base)} {
			for sel := range types.NewMethodSet(recv).Methods() {
				names = append(names, sel.Obj().Name())
			}
		}
		if fields, ok := base.Underlying().(*types.Struct); ok {
			for field := range fields.Fields() {
				if names = append(names, field.Name()); field.Embedded() {
					queue = append(queue, field.Type())
				}
			}
		}
	}
	slices.Sort(names)
	// Looking each name up leaves out those that are ambiguous, and finds the shallowest of the rest.
	for _, name := range slices.Compact(names) {
		if obj, _, _ := types.LookupFieldOrMethod(t, true, s.cell.Package, name); obj != nil && isVisible(obj) {
			members = append(members, obj)
		}
	}
	return members
}

func deref(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return types.Unalias(t)
}

func exported(pkg *types.Package) (objects []types.Object) {
	for _, name := range pkg.Scope().Names() {
		if token.IsExported(name) {
			objects = append(objects, pkg.Scope().Lookup(name))
		}
	}
	return objects
}
