package front

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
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
		if old == nil || c.changes[id.Name] || !sameTokens(old.Text(), c.notebook.Text(decl)) || !c.meansTheSame(old) || !c.repeatsMethods(old) {
			return false
		}
		found = true
	}
	return found
}

// sameTokens reports whether two texts differ only in spacing, line breaks and comments.
func sameTokens(a, b string) bool {
	significant := func(text string) (kept []lexeme) {
		tokens, _ := lex(text)
		for i, t := range tokens {
			if t.tok == token.SEMICOLON {
				if i+1 == len(tokens) || nesting(tokens[i+1].tok) < 0 {
					continue
				}
				t.text = ""
			}
			kept = append(kept, lexeme{tok: t.tok, text: t.text})
		}
		return kept
	}
	return slices.Equal(significant(a), significant(b))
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
		if !again && d.Cell.declares(old.key) || generic && (!sameTokens(text, d.Text()) || !c.meansTheSame(d)) {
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

func (d *Decl) inspectUses(node ast.Node, visit func(*ast.Ident, types.Object)) {
	ast.Inspect(node, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && d.Cell.Info.Uses[id] != nil {
			visit(id, d.Cell.Info.Uses[id])
		}
		return true
	})
}
