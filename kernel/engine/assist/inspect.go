package assist

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/engine/internal/symbols"
)

// Inspect returns, as plain text, the signature and doc comment of the name at a byte offset of text,
// or else of the function whose arguments hold the offset. It returns "" if there is neither.
func Inspect(nb *front.Notebook, text string, offset int) string {
	offset = min(max(offset, 0), len(text))
	start, end := wordAt(text, offset)
	lexemes := lex(text[:end])
	var names []lexeme
	if n := len(lexemes); n > 0 && lexemes[n-1].offset == start {
		names = append(names, lexemes[n-1])
	} else if n > 0 && lexemes[n-1].token == token.RPAREN { // just after a call
		lexemes = lexemes[:n-1]
	}
	for _, l := range slices.Backward(openLevels(lexemes)) {
		if before := l.opening - 1; l.closer != "" && before >= 0 {
			// Type arguments stand between a function and its call.
			if lexemes[before].token == token.RBRACK {
				inner := openLevels(lexemes[:before])
				before = max(inner[len(inner)-1].opening-1, 0)
			}
			names = append(names, lexemes[before])
		}
	}
	for _, name := range names {
		if name.token == token.IDENT {
			if about := inspectName(nb, text, name); about != "" {
				return about
			}
		}
	}
	return ""
}

func inspectName(nb *front.Notebook, text string, name lexeme) string {
	s := openSite(nb, text[:name.offset], name.text, text[name.offset+len(name.text):])
	defer s.close()
	if s.ident == nil {
		return ""
	}
	obj := s.cell.Info.ObjectOf(s.ident)
	if x := s.operand(); obj == nil && x != nil {
		if pkg := s.packageOf(x); pkg != nil && s.ident.IsExported() {
			obj = pkg.Scope().Lookup(name.text)
		} else if t := s.cell.Info.TypeOf(x); t != nil { // Type.Member, which need not be an expression
			obj, _, _ = types.LookupFieldOrMethod(t, true, s.cell.Package, name.text)
		}
	} else if obj == nil {
		if pkg := s.packageOf(s.ident); pkg != nil {
			obj = types.NewPkgName(token.NoPos, nil, name.text, pkg)
		}
	}
	if obj == nil {
		return ""
	}
	return strings.Join(slices.DeleteFunc(s.describe(obj), func(part string) bool { return part == "" }), "\n\n")
}

// describe returns the paragraphs that explain obj.
func (s *site) describe(obj types.Object) []string {
	switch obj := obj.(type) {
	case *types.PkgName:
		pkg := obj.Imported()
		return []string{fmt.Sprintf("package %s // import %q", pkg.Name(), pkg.Path()), symbols.Doc(pkg.Path(), ""), index(exported(pkg), pkg)}
	case *types.Builtin: // its doc starts with its signature
		return []string{s.doc(obj)}
	case *types.TypeName:
		var methods []types.Object
		if !types.IsInterface(obj.Type()) {
			methods = slices.DeleteFunc(s.members(obj.Type()), func(member types.Object) bool { return match(member).Kind != "method" })
		}
		return []string{s.typeDeclaration(obj), s.doc(obj), index(methods, obj.Pkg()), s.origin(obj)}
	case *types.Var:
		about := []string{heading(obj, qualifier), s.doc(obj), s.origin(obj)}
		if named, ok := deref(obj.Type()).(*types.Named); ok && named.Obj().Pkg() != nil {
			about = append(about, s.describe(named.Obj())...)
		}
		return about
	}
	return []string{heading(obj, qualifier), s.doc(obj), s.origin(obj)}
}

// heading returns the declaration of obj in one line.
func heading(obj types.Object, qualify types.Qualifier) string {
	name := obj.Name()
	if obj.Pkg() != nil && qualify(obj.Pkg()) != "" {
		name = qualify(obj.Pkg()) + "." + name
	}
	typ := types.TypeString(obj.Type(), qualify)
	switch obj := obj.(type) {
	case *types.Func:
		if recv := obj.Signature().Recv(); recv != nil {
			name = "(" + strings.TrimSpace(recv.Name()+" "+types.TypeString(recv.Type(), qualify)) + ") " + obj.Name()
		}
		return "func " + name + strings.TrimPrefix(typ, "func")
	case *types.Var:
		if obj.IsField() {
			return "field " + obj.Name() + " " + typ
		}
		return "var " + name + " " + typ
	case *types.Const:
		if !strings.HasPrefix(typ, "untyped ") {
			name += " " + typ
		}
		return "const " + name + " = " + obj.Val().String()
	case *types.TypeName:
		if obj.IsAlias() {
			return "type " + name + " = " + types.TypeString(types.Unalias(obj.Type()), qualify)
		}
		return "type " + typ // with its type parameters
	}
	return name
}

// index lists objects a line each, with names as they are inside pkg.
func index(objects []types.Object, pkg *types.Package) string {
	var lines []string
	for _, obj := range objects {
		lines = append(lines, heading(obj, func(other *types.Package) string {
			if pkg != nil && other.Path() == pkg.Path() {
				return ""
			}
			return qualifier(other)
		}))
	}
	slices.SortStableFunc(lines, func(a, b string) int { return strings.Compare(a[:len("var")], b[:len("var")]) })
	return strings.Join(lines, "\n")
}

// typeDeclaration shows a type with the members that a cell can use.
func (s *site) typeDeclaration(obj *types.TypeName) string {
	head := heading(obj, qualifier)
	var lines []string
	switch t := obj.Type().Underlying().(type) {
	case *types.Struct:
		head += " struct"
		for field := range t.Fields() {
			if line := types.TypeString(field.Type(), qualifier); isVisible(field) && field.Embedded() {
				lines = append(lines, line)
			} else if isVisible(field) {
				lines = append(lines, field.Name()+" "+line)
			}
		}
		if len(lines) < t.NumFields() {
			lines = append(lines, "// Has unexported fields.")
		}
	case *types.Interface:
		if !t.IsMethodSet() {
			return head + " " + types.TypeString(t, qualifier)
		}
		head += " interface"
		for _, m := range s.members(t) {
			lines = append(lines, m.Name()+match(m).Signature)
		}
	default:
		if t != obj.Type() {
			head += " " + types.TypeString(t, qualifier)
		}
	}
	if obj.IsAlias() {
		return heading(obj, qualifier)
	}
	if len(lines) > 0 {
		head += " {\n    " + strings.Join(lines, "\n    ") + "\n}"
	}
	return head
}

// origin says in which earlier cell obj is declared.
func (s *site) origin(obj types.Object) string {
	if at := s.notebook.Locate(obj.Pos()); at.Source != nil && at.Source.Name != "" {
		return "Declared at " + at.String() + "."
	}
	return ""
}
