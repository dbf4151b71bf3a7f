package front

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// link records what a committed declaration depends on. A variable also depends on the types in its type.
func (nb *Notebook) link(d *Decl) {
	seen := map[*Decl]bool{d: true}
	use := func(_ *ast.Ident, obj types.Object) {
		used := nb.Decl(obj)
		if used == nil || seen[used.Current()] {
			return
		}
		used = used.Current()
		seen[used] = true
		if len(used.users) == cap(used.users) {
			used.users = slices.DeleteFunc(used.users, func(user *Decl) bool { return !user.live() })
		}
		used.users = append(used.users, d)
	}
	d.inspectCode(func(code ast.Node) { d.inspectUses(code, use) })
	if _, ok := d.Object.(*types.Var); !ok {
		return
	}
	d.inspectBuiltIn(use)
	visitTypes(d.Object.Type(), func(t types.Type) {
		if named, ok := t.(*types.Named); ok {
			use(nil, named.Obj())
		}
	})
}

// inspectBuiltIn visits the names that a variable holds on to although they are no code of its own:
// the constants in its array lengths, and generic functions that it keeps as values.
func (d *Decl) inspectBuiltIn(visit func(*ast.Ident, types.Object)) {
	called := map[*ast.Ident]bool{}
	for node := range ast.Preorder(d.Node) {
		switch node := node.(type) {
		case *ast.ArrayType:
			if node.Len != nil {
				d.inspectUses(node.Len, visit)
			}
		case *ast.CallExpr:
			called[leftmostName(node.Fun)] = true
		case *ast.Ident:
			if obj := d.Cell.Info.Uses[node]; isGenericFunc(obj) && !called[node] {
				visit(node, obj)
			}
		}
	}
}

// inspectCode visits the parts of a declaration that last: for a variable only its function literals.
func (d *Decl) inspectCode(visit func(ast.Node)) {
	if _, ok := d.Object.(*types.Var); !ok {
		visit(d.Node)
		return
	}
	ast.Inspect(d.Node, func(n ast.Node) bool {
		_, isLiteral := n.(*ast.FuncLit)
		if isLiteral {
			visit(n)
		}
		return !isLiteral
	})
}

// visitTypes visits t and the types that it is written with.
func visitTypes(t types.Type, visit func(types.Type)) {
	t = types.Unalias(t)
	visit(t)
	switch t := t.(type) {
	case *types.Named:
		for arg := range t.TypeArgs().Types() {
			visitTypes(arg, visit)
		}
	case *types.Map:
		visitTypes(t.Key(), visit)
		visitTypes(t.Elem(), visit)
	case interface{ Elem() types.Type }:
		visitTypes(t.Elem(), visit)
	case *types.Struct:
		for field := range t.Fields() {
			visitTypes(field.Type(), visit)
		}
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			visitTypes(method.Type(), visit)
		}
	case *types.Signature:
		visitTypes(t.Params(), visit)
		visitTypes(t.Results(), visit)
	case *types.Tuple:
		for v := range t.Variables() {
			visitTypes(v.Type(), visit)
		}
	}
}

// staleNotes marks what still uses the retired declarations, and says so.
func staleNotes(retired []*Decl) (notes []string) {
	for _, old := range retired {
		if named, ok := old.Object.Type().(*types.Named); ok && named.Obj() == old.Object {
			for method := range named.Methods() {
				old.Cell.notebook.decls[method].retired = true
			}
		}
	}
	var marked []*Decl // a displaced method may be a retired one as well
	for _, old := range retired {
		var names []string
		for _, user := range old.users {
			if user.live() && (user.stale != old.key || !slices.Contains(marked, user)) {
				marked = append(marked, user)
				user.stale = old.key
				names = append(names, fmt.Sprintf("%s (%s)", user.key, user.Cell.notebook.Locate(user.Node.Pos()).Source.Name))
			}
		}
		if len(names) > 0 {
			notes = append(notes, fmt.Sprintf("%s was redefined. Until their cells run again, these keep the old %s: %s",
				old.key, old.key, strings.Join(names, ", ")))
		}
	}
	return notes
}

// staleUses returns a note for each stale declaration that the cell uses.
func (c *Cell) staleUses() []string {
	notes := map[string]bool{}
	for _, obj := range c.Info.Uses {
		if d := c.notebook.Decl(obj); d != nil && d.stale != "" {
			notes[fmt.Sprintf("%s is stale: it uses an earlier definition of %s. Run %s again.",
				d.key, d.stale, c.notebook.Locate(d.Node.Pos()).Source.Name)] = true
		}
	}
	return slices.Sorted(maps.Keys(notes))
}
