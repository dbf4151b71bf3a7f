package assist

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/engine/internal/symbols"
)

// A Completion lists what may replace the bytes from Start to End of a cell.
type Completion struct {
	Start, End int
	Matches    []Match // sorted by text
}

// A Match is one way to complete a name.
type Match struct {
	Text      string
	Kind      string // "module", "function", "method", "field", "variable", "constant", "type" or "keyword"
	Signature string // a value's type, a function's parameters and results, or a package's path
}

// cursor stands in for the unfinished name, which may be empty or a keyword.
const cursor = "cursorʹ"

// Complete lists the ways to finish the name or import path before a byte offset of text.
// If none starts with what is typed, it ignores case.
func Complete(nb *front.Notebook, text string, offset int) Completion {
	offset = min(max(offset, 0), len(text))
	start, end := wordAt(text, offset)
	c := Completion{Start: start, End: offset}
	lexemes := lex(text[:start] + cursor)
	var candidates []Match
	switch last := lexemes[len(lexemes)-1]; {
	case last.token == token.STRING && inImport(lexemes):
		c.Start = last.offset + 1
		for _, path := range symbols.Paths() {
			candidates = append(candidates, Match{Text: path, Kind: "module"})
		}
	case last.token == token.IDENT && last.offset == start:
		s := openSite(nb, text[:start], cursor, text[end:])
		defer s.close()
		if x := s.operand(); x != nil {
			candidates = matches(s.selectable(x))
		} else if !strings.HasSuffix(text[:start], ".") || strings.HasSuffix(text[:start], "...") {
			candidates = slices.Concat(matches(s.unsetFields()), matches(s.locals()), globals(nb), keywords())
		}
	}
	for _, fold := range []func(string) string{strings.Clone, strings.ToLower} {
		for _, m := range candidates {
			if strings.HasPrefix(fold(m.Text), fold(text[c.Start:c.End])) && m.Text != cursor && !strings.Contains(m.Text, "·") {
				c.Matches = append(c.Matches, m)
			}
		}
		if len(c.Matches) > 0 {
			break
		}
	}
	// Inner declarations come first, and hide the others.
	slices.SortStableFunc(c.Matches, func(a, b Match) int { return strings.Compare(a.Text, b.Text) })
	c.Matches = slices.CompactFunc(c.Matches, func(a, b Match) bool { return a.Text == b.Text })
	return c
}

// inImport reports whether the last lexeme belongs to an import declaration.
func inImport(lexemes []lexeme) bool {
	if levels := openLevels(lexemes); len(levels) == 2 {
		lexemes = lexemes[:levels[1].opening]
	}
	for _, l := range slices.Backward(lexemes) {
		if l.token == token.IMPORT || l.token == token.SEMICOLON {
			return l.token == token.IMPORT
		}
	}
	return false
}

// selectable returns what may follow x and a dot.
func (s *site) selectable(x ast.Expr) []types.Object {
	if pkg := s.packageOf(x); pkg != nil {
		return exported(pkg)
	}
	operand, ok := s.cell.Info.Types[x]
	if !ok {
		return nil
	}
	return slices.DeleteFunc(s.members(operand.Type), func(obj types.Object) bool {
		_, isField := obj.(*types.Var)
		return isField && operand.IsType()
	})
}

// unsetFields returns the fields that remain to be given, if the identifier could be a key in a struct literal.
func (s *site) unsetFields() (fields []types.Object) {
	if s.ident == nil {
		return nil
	}
	parent := s.parents[0]
	if pair, ok := parent.(*ast.KeyValueExpr); ok && pair.Key == s.ident {
		parent = s.parents[1]
	}
	literal, ok := parent.(*ast.CompositeLit)
	if !ok || s.cell.Info.TypeOf(literal) == nil {
		return nil
	}
	if t, ok := deref(s.cell.Info.TypeOf(literal)).Underlying().(*types.Struct); ok {
		for field := range t.Fields() {
			if isVisible(field) && !slices.ContainsFunc(literal.Elts, func(e ast.Expr) bool {
				pair, ok := e.(*ast.KeyValueExpr)
				return ok && types.ExprString(pair.Key) == field.Name()
			}) {
				fields = append(fields, field)
			}
		}
	}
	return fields
}

// locals returns what the cell declares and the identifier can see, innermost first.
func (s *site) locals() (objects []types.Object) {
	var pos token.Pos
	innermost := s.cell.Package.Scope()
	if s.ident != nil {
		pos = s.ident.Pos()
		if scope := innermost.Innermost(pos); scope != nil {
			innermost = scope
		}
	}
	for scope := innermost; scope != types.Universe; scope = scope.Parent() {
		// Outside functions, order does not matter, and positions may be those of other cells.
		outer := scope.Parent() == types.Universe || scope.Parent().Parent() == types.Universe
		for _, name := range scope.Names() {
			if _, visible := scope.LookupParent(name, pos); outer || visible == scope.Lookup(name) {
				objects = append(objects, scope.Lookup(name))
			}
		}
	}
	for _, spec := range s.cell.Imports {
		if path := strings.Trim(spec.Path.Value, "\"`"); symbols.Name(path) != "" {
			name := symbols.Name(path)
			if spec.Name != nil {
				name = spec.Name.Name
			}
			objects = append(objects, types.NewPkgName(token.NoPos, nil, name, types.NewPackage(path, name)))
		}
	}
	return slices.DeleteFunc(objects, func(obj types.Object) bool { return obj.Name() == "_" || obj.Name() == "." })
}

// globals returns the notebook's names and the predeclared ones. It loads no package.
func globals(nb *front.Notebook) (list []Match) {
	for _, d := range nb.Decls() {
		list = append(list, match(d.Object))
	}
	implicit := front.ImplicitImports()
	for _, name := range nb.Names() {
		if path, ok := implicit[name]; ok {
			list = append(list, Match{name, "module", path})
		} else {
			list = append(list, match(nb.Lookup(name)))
		}
	}
	for _, name := range types.Universe.Names() {
		list = append(list, match(types.Universe.Lookup(name)))
	}
	return list
}

func keywords() (list []Match) {
	for t := token.BREAK; t <= token.VAR; t++ {
		list = append(list, Match{Text: t.String(), Kind: "keyword"})
	}
	return list
}

func matches(objects []types.Object) []Match {
	list := make([]Match, len(objects))
	for i, obj := range objects {
		list[i] = match(obj)
	}
	return list
}

func match(obj types.Object) Match {
	m := Match{Text: obj.Name()}
	switch obj := obj.(type) {
	case *types.PkgName:
		m.Kind, m.Signature = "module", obj.Imported().Path()
	case *types.TypeName:
		m.Kind = "type"
	case *types.Builtin:
		m.Kind = "function"
	case *types.Func:
		m.Kind, m.Signature = "function", strings.TrimPrefix(types.TypeString(obj.Type(), qualifier), "func")
		if obj.Signature().Recv() != nil {
			m.Kind = "method"
		}
	case *types.Var:
		m.Kind, m.Signature = "variable", types.TypeString(obj.Type(), qualifier)
		if obj.IsField() {
			m.Kind = "field"
		}
	default:
		m.Kind, m.Signature = "constant", types.TypeString(obj.Type(), qualifier)
	}
	return m
}
