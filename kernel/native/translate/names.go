package translate

import (
	"fmt"
	"go/ast"
	"go/types"
	"path"
	"slices"
	"strings"
)

const runtimePath = "lamanbook/kernel/compiled"

// importKey is a package under one of the names that cells give it.
type importKey struct{ path, name string }

// finish settles where variables live and what everything is called, and refuses what cannot be compiled faithfully.
func (p *Program) finish() error {
	for _, u := range p.units {
		for _, node := range u.nodes() {
			for n := range ast.Preorder(node) {
				if id, ok := n.(*ast.Ident); ok {
					p.words[id.Name] = true
				}
			}
		}
	}
	p.hoist()
	p.nameFunctions()
	p.chooseNames()
	if err := p.refuseUnnameableTypes(); err != nil {
		return err
	}
	return p.refuseVisibleRenaming()
}

// hoist moves to package level the variables that are declared there, defined again, or used outside their cell's statements.
// The others stay local, which reads better and runs faster.
func (p *Program) hoist() {
	for _, s := range p.ordered {
		if len(s.versions) > 0 && isVariable(s.versions[0].object) {
			s.hoisted = len(s.versions) > 1 || !s.versions[0].unit.inBody(s.versions[0].object.Pos())
		}
	}
	for _, u := range p.units {
		for _, node := range u.nodes() {
			u.inspectUses(node, func(id *ast.Ident, obj types.Object) {
				if s := p.slots[obj]; s != nil && isVariable(obj) && (s.version(obj).unit != u || !u.inBody(id.Pos())) {
					s.hoisted = true
				}
			})
		}
	}
	for _, u := range p.units {
		for moved := u.runs; moved; {
			moved = false
			for _, statement := range u.Body.Body.List {
				moved = p.hoistTogether(u, statement) || moved
			}
		}
	}
}

// hoistTogether moves all the variables of a declaring statement if one has moved, and reports whether that changed anything.
// Left as a declaration, the statement would hide the moved variable where it should assign to it.
func (p *Program) hoistTogether(u *unit, statement ast.Stmt) (moved bool) {
	var variables []*slot
	declares := false
	for _, id := range declaredBy(statement) {
		if s := p.slots[u.Info.ObjectOf(id)]; s != nil {
			variables, declares = append(variables, s), declares || u.Info.Defs[id] != nil
		}
	}
	if !declares || !slices.ContainsFunc(variables, func(s *slot) bool { return s.hoisted }) {
		return false
	}
	for _, s := range variables {
		moved, s.hoisted = moved || !s.hoisted, true
	}
	return moved
}

func isVariable(obj types.Object) bool {
	_, ok := obj.(*types.Var)
	return ok
}

// nameFunctions makes slots for the functions that the program adds or must rename.
func (p *Program) nameFunctions() {
	for _, c := range p.cells {
		for i, s := range c.steps {
			if s.unit == nil {
				continue
			}
			s.unit.function = c.function
			if !c.isPlain() {
				s.unit.function = p.freshSlot(fmt.Sprintf("%spart%d", c.function.want, i+1))
			}
			for _, fn := range s.unit.initFunctions() {
				p.slots[fn] = p.freshSlot("init")
			}
		}
	}
	for _, s := range p.ordered {
		if !s.replaced() {
			continue
		}
		// In lower case, so that another body of a method is not a method that reflection sees.
		stem := lowerFirst(s.want)
		s.body = p.freshSlot(stem + "_current")
		for i := range s.versions {
			s.versions[i].own = p.freshSlot(fmt.Sprintf("%s_v%d", stem, i+1))
		}
	}
}

func lowerFirst(name string) string {
	runes := []rune(name)
	return strings.ToLower(string(runes[0])) + string(runes[1:])
}

// isPlain reports whether the cell is one piece of Go.
func (c *cell) isPlain() bool { return len(c.steps) == 1 && c.steps[0].call == "Step" }

// chooseNames lets packages keep their names first, and then declarations in their order.
func (p *Program) chooseNames() {
	p.taken = map[string]bool{"main": true, "init": true}
	for _, name := range types.Universe.Names() {
		p.taken[name] = true
	}
	for _, u := range p.units {
		for _, node := range u.nodes() {
			u.inspectUses(node, func(_ *ast.Ident, obj types.Object) { p.importFor(u, obj) })
		}
	}
	for _, s := range p.ordered {
		isLocal := len(s.versions) > 0 && isVariable(s.versions[0].object) && !s.hoisted
		if isLocal || len(s.versions) > 0 && isMethod(s.versions[0].object) {
			s.name = s.versions[0].object.Name()
		} else {
			p.name(s)
		}
	}
}

// name gives a slot the name it wants, or that with a number. A name that the user never wrote cannot be hidden by a local one.
func (p *Program) name(s *slot) {
	s.name = s.want
	for n := 2; p.taken[s.name] || p.words[s.name] && (s.fresh || s.name != s.want); n++ {
		s.name = fmt.Sprintf("%s_%d", s.want, n)
	}
	p.taken[s.name] = true
}

// importFor returns the import that an object stands for, or nil.
func (p *Program) importFor(u *unit, obj types.Object) *slot {
	if name, ok := obj.(*types.PkgName); ok {
		return p.importAs(name.Imported().Path(), name.Name(), false)
	}
	if f := u.standsFor(obj); f != nil {
		return p.importAs(f.path, f.name, false)
	}
	return nil
}

// importAs returns the slot of an import. If it is fresh, no local name hides it anywhere.
func (p *Program) importAs(importPath, name string, fresh bool) *slot {
	key := importKey{importPath, name}
	if fresh && p.words[name] {
		key.name += "·"
	}
	if p.imports[key] == nil {
		p.imports[key] = &slot{want: name, path: importPath, fresh: fresh}
		p.name(p.imports[key])
	}
	return p.imports[key]
}

// qualify returns how the program writes a name of another package.
func qualify(s *slot, name string) string {
	s.used = true
	return s.name + "." + name
}

// runtime returns how the program writes a function of package compiled.
func (p *Program) runtime(function string) string {
	return qualify(p.importAs(runtimePath, path.Base(runtimePath), true), function)
}

// reference returns how the program writes an identifier that the user wrote without a package before it.
func (p *Program) reference(u *unit, id *ast.Ident) string {
	obj := u.Info.Uses[id]
	if obj == nil {
		obj = u.Info.Defs[id]
		if s := p.slots[obj]; s != nil && s.replaced() {
			return s.version(obj).own.name
		}
	}
	if obj == nil {
		return id.Name
	}
	obj = origin(obj)
	if s := p.importFor(u, obj); s != nil {
		s.used = true
		return s.name
	}
	switch {
	case p.slots[obj] != nil && !isMethod(obj):
		return p.slots[obj].name
	case u.notebook.IsContext(obj):
		return p.contextName()
	case obj.Pkg() != nil && obj.Pkg().Path() != "main" && obj.Pkg().Scope().Lookup(obj.Name()) == obj: // a dot import
		return qualify(p.importAs(obj.Pkg().Path(), obj.Pkg().Name(), true), id.Name)
	}
	return id.Name
}

func (p *Program) contextName() string {
	if p.context == nil {
		p.context = &slot{want: "ctx"}
		p.name(p.context)
	}
	return p.context.name
}
