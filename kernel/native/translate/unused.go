package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// unusedVariables returns the edits that use each local variable which nothing reads, since a cell may have such and a file may not.
func (p *Program) unusedVariables(u *unit, node ast.Node) (edits []edit) {
	// use puts "_ = name" for the unread variables of a statement at a place in their scope, between two pieces of text.
	use := func(statement ast.Stmt, at token.Pos, before, after string) {
		for _, id := range declaredBy(statement) {
			if v := u.Info.Defs[id]; v != nil && id.Name != "_" && !u.reads()[v] && !p.definesHoisted(u, statement) {
				edits, before = append(edits, edit{at, at, before + "_ = " + id.Name + after}), strings.TrimPrefix(before, " default:")
			}
		}
	}
	useAfter := func(statements ...ast.Stmt) {
		for _, s := range statements {
			use(s, s.End(), "; ", "")
		}
	}
	useInSwitch := func(init ast.Stmt, body *ast.BlockStmt) {
		if len(body.List) == 0 {
			use(init, body.Lbrace+1, " default:", ";")
		} else {
			use(init, body.List[0].(*ast.CaseClause).Colon+1, " ", ";")
		}
	}
	if statement, ok := node.(ast.Stmt); ok {
		useAfter(statement)
	}
	for n := range ast.Preorder(node) {
		switch n := n.(type) {
		case *ast.BlockStmt:
			useAfter(n.List...)
		case *ast.CaseClause:
			useAfter(n.Body...)
		case *ast.CommClause:
			use(n.Comm, n.Colon+1, " ", ";")
			useAfter(n.Body...)
		case *ast.IfStmt:
			use(n.Init, n.Body.Lbrace+1, " ", ";")
		case *ast.ForStmt:
			use(n.Init, n.Body.Lbrace+1, " ", ";")
		case *ast.RangeStmt:
			use(&ast.AssignStmt{Lhs: []ast.Expr{n.Key, n.Value}}, n.Body.Lbrace+1, " ", ";")
		case *ast.SwitchStmt:
			useInSwitch(n.Init, n.Body)
		case *ast.TypeSwitchStmt:
			useInSwitch(n.Init, n.Body)
			edits = append(edits, u.unusedSymbol(n)...)
		}
	}
	return edits
}

// unusedSymbol handles the v of "switch v := x.(type)", which is another variable in each clause.
func (u *unit) unusedSymbol(s *ast.TypeSwitchStmt) []edit {
	guard, ok := s.Assign.(*ast.AssignStmt)
	switch {
	case !ok || slices.ContainsFunc(s.Body.List, func(clause ast.Stmt) bool { return u.reads()[u.Info.Implicits[clause]] }):
		return nil
	case len(s.Body.List) == 0:
		return []edit{{guard.Pos(), guard.Rhs[0].Pos(), ""}}
	}
	at := s.Body.List[0].(*ast.CaseClause).Colon + 1
	return []edit{{at, at, " _ = " + types.ExprString(guard.Lhs[0]) + ";"}}
}

// declaredBy returns the identifiers that a statement may declare as variables.
func declaredBy(statement ast.Stmt) (names []*ast.Ident) {
	switch s := statement.(type) {
	case *ast.LabeledStmt:
		return declaredBy(s.Stmt)
	case *ast.AssignStmt:
		for _, e := range s.Lhs {
			if id, ok := e.(*ast.Ident); ok {
				names = append(names, id)
			}
		}
	case *ast.DeclStmt:
		if group := s.Decl.(*ast.GenDecl); group.Tok == token.VAR {
			for _, spec := range group.Specs {
				names = append(names, spec.(*ast.ValueSpec).Names...)
			}
		}
	}
	return names
}

// reads returns the objects that the unit uses other than by assigning to them.
func (u *unit) reads() map[types.Object]bool {
	if u.read != nil {
		return u.read
	}
	u.read = map[types.Object]bool{}
	assigned := map[ast.Expr]bool{}
	for _, node := range u.nodes() {
		for n := range ast.Preorder(node) {
			switch n := n.(type) {
			case *ast.AssignStmt:
				for _, e := range n.Lhs {
					assigned[ast.Unparen(e)] = n.Tok == token.ASSIGN || n.Tok == token.DEFINE
				}
			case *ast.RangeStmt:
				assigned[n.Key], assigned[n.Value] = true, true
			case *ast.Ident:
				if obj := u.Info.Uses[n]; obj != nil && !assigned[n] {
					u.read[obj] = true
				}
			}
		}
	}
	return u.read
}
