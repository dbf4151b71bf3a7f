package translate

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

// An edit replaces the user's text between two positions.
type edit struct {
	start, end token.Pos
	text       string
}

// text returns a node as the program holds it.
func (w *writer) text(u *unit, node ast.Node) string {
	edits := w.unusedVariables(u, node)
	selected := map[*ast.Ident]bool{}
	for n := range ast.Preorder(node) {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			selected[n.Sel] = true
		case *ast.AssignStmt:
			if w.definesHoisted(u, n) {
				edits = append(edits, edit{n.TokPos, n.TokPos + 2, "="})
			}
		case *ast.Ident:
			if selected[n] {
				continue
			}
			if name := w.reference(u, n); name != n.Name {
				edits = append(edits, edit{n.Pos(), n.End(), name})
			}
		}
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end)) })
	source, at := u.notebook.Text(node), node.Pos()
	var out strings.Builder
	for _, e := range edits {
		out.WriteString(w.position(u, at) + source[at-node.Pos():e.start-node.Pos()] + e.text)
		at = e.end
	}
	return out.String() + w.position(u, at) + source[at-node.Pos():]
}

// position returns a directive by which the compiler and stack traces name the user's own cell, line and column.
func (w *writer) position(u *unit, pos token.Pos) string {
	if !w.positions {
		return ""
	}
	return fmt.Sprintf(" /*line %s*/", u.notebook.Locate(pos))
}

// definesHoisted reports whether the statement's variables live at package level.
func (p *Program) definesHoisted(u *unit, statement ast.Stmt) bool {
	return slices.ContainsFunc(declaredBy(statement), func(id *ast.Ident) bool {
		s := p.slots[u.Info.Defs[id]]
		return s != nil && s.hoisted
	})
}

// comments returns the comments in a stretch of a cell that holds nothing else worth keeping, and keeps a blank line before them.
// The first result is the comment that ends the line on which the stretch starts.
func comments(gap string, afterCode bool) (trailing, leading string) {
	file := token.NewFileSet().AddFile("", -1, len(gap))
	var s scanner.Scanner
	s.Init(file, []byte(gap), nil, scanner.ScanComments)
	end := 0
	for pos, tok, text := s.Scan(); ; pos, tok, text = s.Scan() {
		if tok != token.COMMENT && tok != token.EOF {
			continue
		}
		between := gap[end:file.Offset(pos)]
		if strings.Count(between, "\n") > 1 {
			leading += "\n"
		}
		switch {
		case tok == token.EOF:
			return trailing, leading
		case afterCode && end == 0 && !strings.Contains(between, "\n"):
			trailing = " " + text
		case !strings.HasPrefix(text, "//go:") && !strings.HasPrefix(text, "// +build"): // a constraint would exclude the whole file
			leading += text + "\n"
		}
		end = file.Offset(pos) + len(text)
	}
}
