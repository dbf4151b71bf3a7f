package front

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// keepUnchanged leaves out the constants and types that repeat the current ones, and finds
// which names the cell changes. Otherwise running a cell again would make every value of its
// types stale.
func (c *Cell) keepUnchanged() {
	kept := map[ast.Decl]bool{}
	for _, decl := range c.Decls {
		gen, ok := decl.(*ast.GenDecl)
		kept[decl] = ok && gen.Tok != token.VAR && len(c.Errors) == 0
	}
	for settled := false; !settled; {
		settled = true
		c.changes = map[string]bool{}
		declared := map[string]int{}
		for _, decl := range c.Decls {
			if fn, ok := decl.(*ast.FuncDecl); !ok || fn.Recv == nil {
				for _, id := range declaredNames(decl) {
					declared[id.Name]++
					c.changes[id.Name] = id.Name != "_" && (!kept[decl] || declared[id.Name] > 1)
				}
			}
		}
		for _, decl := range c.Decls {
			if kept[decl] && !c.repeats(decl) {
				kept[decl], settled = false, false
			}
		}
	}
	c.DeclFile.Decls = nil
	for _, decl := range c.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv != nil && !c.changes[receiverName(fn)] {
			// The methods of a generic type stand or fall with it.
			owner := c.notebook.names[receiverName(fn)].decl
			kept[decl] = owner != nil && isGeneric(owner.Object) && c.repeatsMethods(owner)
		}
		if kept[decl] {
			c.Kept = append(c.Kept, decl)
		} else {
			c.DeclFile.Decls = append(c.DeclFile.Decls, decl)
		}
	}
}

// repeats reports whether decl would declare just what is current.
func (c *Cell) repeats(decl ast.Decl) bool {
	found := false
	for _, id := range declaredNames(decl) {
		if id.Name == "_" {
			continue
		}
		old := c.notebook.names[id.Name].decl
		if old == nil || c.changes[id.Name] || old.Text() != c.notebook.Text(decl) || !c.meansTheSame(old) || !c.repeatsMethods(old) {
			return false
		}
		found = true
	}
	return found
}

// meansTheSame reports whether each name in an earlier declaration would resolve as it did.
func (c *Cell) meansTheSame(old *Decl) bool {
	same := old.stale == ""
	old.inspectUses(old.Node, func(id *ast.Ident, obj types.Object) {
		now, isImport := c.imports[id.Name]
		if !isImport {
			now = c.notebook.names[id.Name]
		}
		if name, ok := obj.(*types.PkgName); ok {
			implicit := now == binding{} && implicitImports()[id.Name] == name.Imported().Path()
			same = same && !c.changes[id.Name] && (now.pkg == name.Imported() || implicit)
		} else if used := c.notebook.Decl(obj); used != nil && !isMethod(obj) {
			same = same && !c.changes[id.Name] && now.decl == used.Current()
		} else if obj.Parent() == types.Universe {
			same = same && !c.changes[id.Name] && now == binding{}
		}
	})
	return same
}

// repeatsMethods reports whether the cell lets an earlier type keep its methods: it must not drop
// one that stood beside the type, and must not touch those of a generic type.
func (c *Cell) repeatsMethods(old *Decl) bool {
	named, ok := old.Object.Type().(*types.Named)
	if !ok || named.Obj() != old.Object {
		return true
	}
	written := map[string]string{}
	for _, decl := range c.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && receiverName(fn) == old.key {
			written[fn.Name.Name] = c.notebook.Text(fn)
		}
	}
	generic := isGeneric(old.Object)
	for method := range named.Methods() {
		d := c.notebook.decls[method]
		text, again := written[method.Name()]
		if !again && d.Cell.declares(old.key) || generic && (text != d.Text() || !c.meansTheSame(d)) {
			return false
		}
	}
	return !generic || len(written) == named.NumMethods()
}

// declares reports whether the cell's own text declares a name.
func (c *Cell) declares(name string) bool {
	return slices.ContainsFunc(c.Decls, func(decl ast.Decl) bool {
		_, isGen := decl.(*ast.GenDecl)
		return isGen && slices.ContainsFunc(declaredNames(decl), func(id *ast.Ident) bool { return id.Name == name })
	})
}

// carryUsers adds to the cell the functions and constants that have one of its constants or
// generic functions built in, so that they see the new definition as callers see a new function.
func (c *Cell) carryUsers() {
	nb := c.notebook
	var queue []*Decl
	for _, name := range slices.Sorted(maps.Keys(c.changes)) {
		if old := nb.names[name].decl; old != nil && c.changes[name] {
			queue = append(queue, old)
		}
	}
	own := map[string]bool{}
	for _, decl := range c.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv != nil {
			own[receiverName(fn)+"."+fn.Name.Name] = true
		}
	}
	changes := maps.Clone(c.changes)
	taken := func(d *Decl) bool {
		typeName, _, _ := strings.Cut(d.key, ".")
		return own[d.key] || changes[typeName]
	}
	// A carried declaration must read as it did, apart from what this cell redefines.
	c.changes = nil
	defer func() { c.changes = changes }()
	for ; len(queue) > 0; queue = queue[1:] {
		if _, isConst := queue[0].Object.(*types.Const); !isConst && !isGenericFunc(queue[0].Object) {
			continue
		}
		for _, user := range queue[0].users {
			_, isConst := user.Object.(*types.Const)
			_, isFunc := user.Object.(*types.Func)
			if !user.live() || taken(user) || !c.meansTheSame(user) || !isConst && !isFunc || isMethod(user.Object) && isGeneric(user.Object) {
				continue
			}
			group := user.group()
			if slices.ContainsFunc(group, func(d *Decl) bool { return !d.live() || taken(d) }) {
				continue
			}
			for _, d := range group {
				own[d.key], changes[d.key] = true, !isMethod(d.Object)
			}
			c.carry(user)
			queue = append(queue, group...)
		}
	}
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

func (d *Decl) inspectUses(node ast.Node, visit func(*ast.Ident, types.Object)) {
	ast.Inspect(node, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && d.Cell.Info.Uses[id] != nil {
			visit(id, d.Cell.Info.Uses[id])
		}
		return true
	})
}

// link records what a committed declaration depends on. A variable depends on the types in its
// type and on what its function literals use, since the rest has been evaluated.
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
	if _, ok := d.Object.(*types.Var); !ok {
		d.inspectUses(d.Node, use)
		return
	}
	visitTypes(d.Object.Type(), func(t types.Type) {
		if named, ok := t.(*types.Named); ok {
			use(nil, named.Obj())
		}
	})
	ast.Inspect(d.Node, func(n ast.Node) bool {
		_, isLiteral := n.(*ast.FuncLit)
		if isLiteral {
			d.inspectUses(n, use)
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
	for _, old := range retired {
		var names []string
		for _, user := range old.users {
			if user.live() {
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

// StaleUses returns a note for each stale declaration that the cell uses.
func (c *Cell) StaleUses() []string {
	notes := map[string]bool{}
	for _, obj := range c.Info.Uses {
		if d := c.notebook.Decl(obj); d != nil && d.stale != "" {
			notes[fmt.Sprintf("%s is stale: it uses an earlier definition of %s. Run %s again.",
				d.key, d.stale, c.notebook.Locate(d.Node.Pos()).Source.Name)] = true
		}
	}
	return slices.Sorted(maps.Keys(notes))
}
