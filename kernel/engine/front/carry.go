package front

import (
	"cmp"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// carryUsers adds to the cell the functions and constants that have built in one of its constants
// or generic functions, or a method that it displaces. So they see the new definition, as callers
// see a new function.
func (c *Cell) carryUsers() {
	nb := c.notebook
	var queue []*Decl
	enqueueUsers := func(d *Decl) {
		if _, isConst := d.Object.(*types.Const); isConst || isGenericFunc(d.Object) {
			queue = append(queue, d.users...)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.changes)) {
		if old := nb.names[name].decl; old != nil && c.changes[name] {
			enqueueUsers(old)
		}
	}
	for _, d := range c.displaced {
		queue = append(queue, d.users...)
	}
	own := map[string]bool{}
	for _, decl := range c.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv != nil {
			own[receiverName(fn)+"."+fn.Name.Name] = true
		}
	}
	changes := maps.Clone(c.changes)
	unavailable := func(d *Decl) bool {
		typeName, _, _ := strings.Cut(d.key, ".")
		return !d.live() || own[d.key] || changes[typeName]
	}
	// A carried declaration must read as it did, apart from what this cell redefines.
	c.changes = nil
	defer func() { c.changes = changes }()
	for ; len(queue) > 0; queue = queue[1:] {
		user := queue[0]
		_, isConst := user.Object.(*types.Const)
		_, isFunc := user.Object.(*types.Func)
		if !isConst && !isFunc || isMethod(user.Object) && isGeneric(user.Object) {
			continue
		}
		group := user.group()
		if slices.ContainsFunc(group, unavailable) || !c.meansTheSame(user) {
			continue
		}
		for _, d := range group {
			own[d.key], changes[d.key] = true, !isMethod(d.Object)
			enqueueUsers(d)
		}
		c.carry(user)
	}
}

// findDisplaced finds the code that has built in what a selector meant before one of the cell's
// methods: a promoted field or method that it now hides, or, in an instance of generic code, the
// method with the other kind of receiver. Each such meaning becomes a retired Decl with those users.
func (c *Cell) findDisplaced() {
	nb := c.notebook
	for _, decl := range c.DeclFile.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		if !ok || receiverName(fn) == "" || c.changes[receiverName(fn)] || nb.names[receiverName(fn)].decl == nil {
			continue
		}
		t, name := nb.names[receiverName(fn)].decl.Object.Type(), fn.Name.Name
		old, index, _ := types.LookupFieldOrMethod(t, true, c.Package, name)
		_, star := ast.Unparen(fn.Recv.List[0].Type).(*ast.StarExpr)
		if len(index) < 2 && (!isMethod(old) || isPointer(old.(*types.Func).Signature().Recv().Type()) == star) {
			continue
		}
		displaced := &Decl{Object: old, Cell: c, key: receiverName(fn) + "." + name, retired: true}
		for _, d := range nb.decls {
			if d.live() && d.selects(t, name) {
				displaced.users = append(displaced.users, d)
			}
		}
		slices.SortFunc(displaced.users, func(a, b *Decl) int { return cmp.Compare(a.Object.Pos(), b.Object.Pos()) })
		c.displaced = append(c.displaced, displaced)
	}
}

// selects reports whether d's code selects a name from a type parameter, or through the type t.
func (d *Decl) selects(t types.Type, name string) (found bool) {
	d.inspectCode(func(code ast.Node) {
		for node := range ast.Preorder(code) {
			selector, ok := node.(*ast.SelectorExpr)
			selection := d.Cell.Info.Selections[selector]
			if !ok || selector.Sel.Name != name || selection == nil {
				continue
			}
			from, path := selection.Recv(), selection.Index()
			for i, field := range path {
				if pointer, ok := from.Underlying().(*types.Pointer); ok {
					from = pointer.Elem()
				}
				_, isParameter := types.Unalias(from).(*types.TypeParam)
				found = found || isParameter || types.Identical(from, t)
				if i < len(path)-1 {
					from = from.Underlying().(*types.Struct).Field(field).Type()
				}
			}
		}
	})
	return found
}

func isGenericFunc(obj types.Object) bool {
	_, ok := obj.(*types.Func)
	return ok && isGeneric(obj)
}

// group returns all that d's declaration declares.
func (d *Decl) group() []*Decl {
	return slices.DeleteFunc(slices.Clone(d.Cell.Defines), func(other *Decl) bool { return other.Node != d.Node })
}

func (c *Cell) carry(d *Decl) {
	at, text := c.notebook.Locate(d.Node.Pos()), d.Text()
	around := []chunk{{end: at.Offset}, {start: at.Offset + len(text), end: len(at.Source.Text)}}
	decl := c.parse(at.Source, filePrefix, "\n", around, func(chunk) bool { return false }).Decls[0]
	c.Carried = append(c.Carried, decl)
	c.DeclFile.Decls = append(c.DeclFile.Decls, decl)
	tokens, _ := lex(text)
	c.mention(tokens)
}
