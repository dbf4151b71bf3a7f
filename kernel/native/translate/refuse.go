package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// refuseUnnameableTypes refuses a variable that must be declared at package level, with a type that cannot be written there.
func (p *Program) refuseUnnameableTypes() error {
	for _, s := range p.ordered {
		if !s.needsDeclaring() {
			continue
		}
		v, w := s.versions[0], &typeWriter{Program: p}
		if w.text(v.object.Type()); w.hidden != nil && !isValid(w.hidden) {
			return v.unit.unsupported(v.object.Pos(), "the type of %s comes from a third-party package, and the cell's functions use it; declare it with var before the cell's first statement", s.want)
		} else if w.hidden != nil {
			return v.unit.unsupported(v.object.Pos(), "%s must be declared at package level, but a program cannot name the type %s; declare it with an interface type, as in var %[1]s any = …",
				s.want, types.TypeString(w.hidden, (*types.Package).Name))
		}
	}
	return nil
}

var typeVerb = regexp.MustCompile(`%[-+# \d.\[\]]*T|%[-+ ]*#[-+ \d.\[\]]*v`)

// refuseVisibleRenaming refuses a type that has had to take a new name, if the program could print that name.
func (p *Program) refuseVisibleRenaming() error {
	for _, s := range p.ordered {
		if len(s.versions) == 0 || s.name == s.want {
			continue
		}
		v := s.versions[0]
		if _, isType := v.object.(*types.TypeName); !isType {
			continue
		}
		for _, u := range p.units {
			if use := u.revealsName(v.object); use != nil {
				return v.unit.unsupported(v.object.Pos(), "the name %s has another meaning in this notebook too, so a program must call this type %s, and %s could show that; give the type a name of its own",
					s.want, s.name, u.notebook.Locate(use.Pos()))
			}
		}
	}
	return nil
}

// revealsName returns a place where the unit could see what a type is called: a verb of fmt, reflection, or an embedded field.
func (u *unit) revealsName(typeName types.Object) ast.Node {
	for _, node := range u.nodes() {
		for n := range ast.Preorder(node) {
			switch n := n.(type) {
			case *ast.BasicLit:
				if typeVerb.MatchString(n.Value) {
					return n
				}
			case *ast.Ident:
				name, _ := u.Info.Uses[n].(*types.PkgName)
				if name != nil && slices.Contains([]string{"reflect", "encoding/xml", "encoding/gob"}, name.Imported().Path()) ||
					u.Info.Uses[n] == typeName && u.Info.Defs[n] != nil {
					return n
				}
			}
		}
	}
	return nil
}

// refuseLateMethods refuses a method that a type gets after its values have been used, if their code could find it by a type assertion or in place of a promoted one.
// A compiled type has all its methods from the start, so the earlier cells would behave differently.
func (p *Program) refuseLateMethods() error {
	asserted := p.assertedMethods()
	inUse, seen := map[*types.TypeName]bool{}, map[ast.Node]bool{}
	for _, u := range p.units {
		for _, d := range u.Defines {
			s := p.slots[d.Object]
			if s == nil || !isMethod(d.Object) || s.versions[0].object != d.Object {
				continue
			}
			name, owner := d.Object.Name(), receiver(d.Object)
			outlivesCell := u.private && owner.Pkg() != u.Package
			if (inUse[owner] || outlivesCell) && (asserted[name] || isHook(name) || hidesPromoted(owner, d.Object)) {
				return u.unsupported(d.Object.Pos(), "%s is added to a type that other cells use without it, and a compiled type has its methods from the start; declare it in the cell that declares %s",
					d.Name(), owner.Name())
			}
		}
		for _, decl := range u.decls {
			if fn, ok := decl.(*ast.FuncDecl); !ok || fn.Recv == nil && (fn.Name.Name == "init" || fn.Name.Name == "main") {
				p.collectInUse(u, decl, inUse, seen)
			}
		}
		p.collectInUse(u, u.Body.Body, inUse, seen)
		// A later method of another embedded type could take the place of a promoted one.
		for selector, selection := range u.Info.Selections {
			asserted[selector.Sel.Name] = asserted[selector.Sel.Name] || len(selection.Index()) > 1
		}
	}
	return nil
}

// collectInUse adds the types of the values that running a node may handle.
func (p *Program) collectInUse(u *unit, node ast.Node, inUse map[*types.TypeName]bool, seen map[ast.Node]bool) {
	if seen[node] {
		return
	}
	seen[node] = true
	if group, ok := node.(*ast.GenDecl); ok && group.Tok != token.VAR {
		return
	}
	for n := range ast.Preorder(node) {
		if e, ok := n.(ast.Expr); ok && u.Info.Types[e].IsValue() {
			collectNamed(u.Info.TypeOf(e), inUse)
		}
	}
	u.inspectUses(node, func(_ *ast.Ident, obj types.Object) {
		if _, isFunc := obj.(*types.Func); isFunc && p.slots[obj] != nil {
			for _, v := range p.slots[obj].versions {
				p.collectInUse(v.unit, v.node, inUse, seen)
			}
		}
	})
}

// hidesPromoted reports whether an embedded field of the type has a member of the method's name.
func hidesPromoted(owner *types.TypeName, method types.Object) bool {
	structure, ok := owner.Type().Underlying().(*types.Struct)
	return ok && slices.ContainsFunc(slices.Collect(structure.Fields()), func(field *types.Var) bool {
		member, _, _ := types.LookupFieldOrMethod(field.Type(), true, method.Pkg(), method.Name())
		return field.Embedded() && member != nil
	})
}

// isHook reports whether the standard library or package display looks for a method of this name in any value.
func isHook(name string) bool {
	return strings.HasPrefix(name, "Marshal") || strings.HasPrefix(name, "Unmarshal") || slices.Contains(strings.Fields(
		`String GoString Format Error Unwrap Is As Scan IsZero LogValue AppendText WriteTo ReadFrom WriteString SVG HTML Markdown LaTeX PNG`), name)
}

// assertedMethods returns the methods of the interfaces that type assertions and type switches test for.
func (p *Program) assertedMethods() map[string]bool {
	names := map[string]bool{}
	for _, u := range p.units {
		for _, node := range u.nodes() {
			for n := range ast.Preorder(node) {
				var tested []ast.Expr
				switch n := n.(type) {
				case *ast.TypeAssertExpr:
					tested = []ast.Expr{n.Type}
				case *ast.CaseClause:
					tested = n.List
				}
				for _, e := range tested {
					if t := u.Info.Types[e]; t.IsType() && types.IsInterface(t.Type) {
						for method := range t.Type.Underlying().(*types.Interface).Methods() {
							names[method.Name()] = true
						}
					}
				}
			}
		}
	}
	return names
}
