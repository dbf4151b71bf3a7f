package front

import (
	"go/token"
	"go/types"
	"maps"
	"slices"

	"lamanbook/kernel/engine/internal/symbols"
)

// Notebook holds the names that committed cells have declared or imported.
type Notebook struct {
	Fset     *token.FileSet
	Importer *symbols.Importer

	names    map[string]binding
	imported map[string]*types.Package // by name, whether or not that is hidden now
	decls    map[types.Object]*Decl
	views    map[*token.File]view
	ctx      *types.Var
}

// A binding is what a name means: one of a declaration, a package and a dot-imported object.
type binding struct {
	decl   *Decl
	pkg    *types.Package
	object types.Object
}

// New returns an empty notebook.
func New() *Notebook {
	fset := token.NewFileSet()
	return &Notebook{
		Fset:     fset,
		Importer: symbols.NewImporter(fset),
		names:    map[string]binding{},
		imported: map[string]*types.Package{},
		decls:    map[types.Object]*Decl{},
		views:    map[*token.File]view{},
	}
}

// Context returns the predeclared variable ctx.
func (nb *Notebook) Context() *types.Var {
	if nb.ctx == nil {
		pkg, err := nb.Importer.Import("context")
		if err != nil {
			panic(err) // the export data is embedded
		}
		nb.ctx = types.NewVar(token.NoPos, types.NewPackage("main", "main"), "ctx", pkg.Scope().Lookup("Context").Type())
		nb.ctx.Pkg().Scope().Insert(nb.ctx)
	}
	return nb.ctx
}

// IsContext reports whether obj is the predeclared ctx.
func (nb *Notebook) IsContext(obj types.Object) bool { return nb.ctx != nil && obj == nb.ctx }

// Decls returns the current variables, functions, types and constants, sorted by name.
func (nb *Notebook) Decls() []*Decl {
	var decls []*Decl
	for _, name := range slices.Sorted(maps.Keys(nb.names)) {
		if d := nb.names[name].decl; d != nil {
			decls = append(decls, d)
		}
	}
	return decls
}

// Decl returns the declaration of a committed object or method, current or not, or else nil.
func (nb *Notebook) Decl(obj types.Object) *Decl {
	switch o := obj.(type) {
	case *types.Func:
		obj = o.Origin()
	case *types.Var:
		obj = o.Origin()
	}
	return nb.decls[obj]
}

// Names returns, sorted, every name that a new cell can use beyond Go's predeclared ones.
func (nb *Notebook) Names() []string {
	names := append(slices.Collect(maps.Keys(nb.names)), "ctx")
	names = slices.AppendSeq(names, maps.Keys(implicitImports()))
	slices.Sort(names)
	return slices.Compact(names)
}

// Lookup returns what one of Names means, or nil. A package is a *types.PkgName, and is loaded.
func (nb *Notebook) Lookup(name string) types.Object { return nb.lookup(nil, name, true) }

func (nb *Notebook) lookup(in *types.Package, name string, implicit bool) types.Object {
	if b, ok := nb.names[name]; ok {
		return b.resolve(in, name)
	}
	if name == "ctx" {
		return nb.Context()
	}
	if path, ok := implicitImports()[name]; ok && implicit {
		if pkg, err := nb.Importer.Import(path); err == nil {
			return types.NewPkgName(token.NoPos, in, name, pkg)
		}
	}
	return nil
}

func (b binding) resolve(in *types.Package, name string) types.Object {
	switch {
	case b.decl != nil:
		return b.decl.Object
	case b.pkg != nil:
		return types.NewPkgName(token.NoPos, in, name, b.pkg)
	}
	return b.object
}

// Commit makes the names of a cell without errors current. It must follow the cell's Check with no
// other Commit between. It returns notes for the user on what has gone stale.
//
// If defined is not nil, variables for which it returns false are left out: a cell that panics
// does not define the variables below that point.
func (nb *Notebook) Commit(c *Cell, defined func(*types.Var) bool) (notes []string) {
	c.Attach()
	var committed, retired, unreached []*Decl
	for _, name := range slices.Sorted(maps.Keys(c.imports)) {
		nb.imported[name] = c.imports[name].pkg
		// In `import "list"; list := list.New()` the variable goes on to replace the earlier one.
		if !slices.ContainsFunc(c.Defines, func(d *Decl) bool { return d.key == name }) {
			if old := nb.names[name].decl; old != nil {
				old.retired, retired = true, append(retired, old)
			}
			nb.names[name] = c.imports[name]
		}
	}
	for _, d := range c.Defines {
		nb.decls[d.Object] = d
		if v, ok := d.Object.(*types.Var); ok && defined != nil && !defined(v) {
			if old := nb.decls[d.Replaces]; old != nil {
				d.next = old
			} else {
				d.retired, unreached = true, append(unreached, d)
			}
			continue
		}
		committed = append(committed, d)
		old := c.previous(d)
		if !isMethod(d.Object) {
			nb.names[d.key] = binding{decl: d}
		}
		switch {
		case old == nil:
		case d.Replaces != nil:
			old.next, d.users, old.users = d, old.users, nil
		default:
			old.retired = true
			retired = append(retired, old)
		}
	}
	for _, d := range committed {
		nb.link(d)
	}
	for _, d := range unreached {
		for _, user := range d.users {
			user.stale = d.key
		}
	}
	return staleNotes(append(retired, c.displaced...))
}

// previous returns the current declaration that d takes the name of.
func (c *Cell) previous(d *Decl) *Decl {
	if !isMethod(d.Object) {
		return c.notebook.names[d.key].decl
	}
	for _, a := range c.attached {
		if a.method == d.Object && a.old != nil {
			return c.notebook.decls[a.old]
		}
	}
	return nil
}

func isMethod(obj types.Object) bool {
	fn, ok := obj.(*types.Func)
	return ok && fn.Signature().Recv() != nil
}
