package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lamanbook/kernel/engine/front"
)

// Native translates the body of a %%native cell, with those of the notebook's functions, types and constants that it needs.
// The args are what follows the magic's name. The notebook is not changed, and the Program must be used while it is unchanged.
func Native(notebook *front.Notebook, source front.Source, args string) (*Program, error) {
	p := newProgram("")
	source.Text = strings.ReplaceAll(source.Text, "\r\n", "\n")
	u, err := p.checkNative(notebook, source, args)
	if err != nil {
		return nil, err
	}
	needed, err := reach(u)
	if err != nil {
		return nil, err
	}
	for _, d := range u.defines() {
		p.declare(nil, u, d)
	}
	// Only the last body of each function is compiled, so calls are direct.
	earlier := map[*front.Cell]*unit{}
	for _, d := range needed.decls {
		if earlier[d.Cell] == nil {
			earlier[d.Cell] = &unit{Cell: d.Cell, notebook: notebook}
			p.units = append(p.units, earlier[d.Cell])
		}
		owner, decl := earlier[d.Cell], d.Node.(ast.Decl)
		if slices.Contains(owner.decls, decl) {
			continue
		}
		owner.decls = append(owner.decls, decl)
		for _, other := range d.Cell.Defines {
			if other.Node == d.Node {
				p.declare(nil, owner, other)
			}
		}
	}
	for obj, d := range needed.meaning {
		p.slots[obj] = p.slots[d.Object]
	}
	p.cells = []*cell{{function: p.freshSlot("cell"), steps: []step{{unit: u, call: "Step"}}}}
	return p, p.finish()
}

// A foreignImport is a package that only the compiler knows.
type foreignImport struct {
	path, name string
	named      bool // whether the user gave the name, which is otherwise a guess from the path
}

// checkNative checks a %%native cell as far as can be done without its third-party packages.
func (p *Program) checkNative(notebook *front.Notebook, source front.Source, args string) (*unit, error) {
	for module := range strings.FieldsSeq(args) {
		if path, version, _ := strings.Cut(module, "@"); version == "" || !strings.Contains(path, ".") || path[0] == '-' {
			line := front.Source{Name: source.Name, Line: source.Line - 1, Text: NativeMagic + " " + args}
			return nil, unsupported(front.Location{Source: &line, Offset: strings.Index(line.Text, module)},
				"%s takes modules with their versions, such as gonum.org/v1/gonum@v0.17.0", NativeMagic)
		}
		p.Modules = append(p.Modules, module)
	}
	checked := notebook.Check(source)
	foreign := foreignImports(notebook, checked)
	if len(checked.Errors) > 0 && (len(foreign) == 0 || slices.ContainsFunc(checked.Errors, func(d front.Diagnostic) bool { return d.Syntax })) {
		return nil, &Error{Problems: checked.Errors}
	}
	end := len(source.Text)
	if len(foreign) > 0 {
		// An invalid constant for each such package hides whatever else has its name, such as the library's graph,
		// and leaves the expressions that use it without a type, rather than with a wrong one.
		for _, f := range foreign {
			if token.IsIdentifier(f.name) {
				source.Text += fmt.Sprintf("\nconst %s = _", f.name)
			}
		}
		checked.Discard()
		checked = notebook.Check(source)
	}
	u := p.addUnit(notebook, checked)
	u.private, u.foreign = true, foreign
	u.decls = slices.DeleteFunc(slices.Clone(u.decls), func(decl ast.Decl) bool {
		at := notebook.Locate(decl.Pos())
		return at.Source == checked.Source && at.Offset > end
	})
	if checked.Result != nil && !isValid(checked.Info.TypeOf(checked.Result)) {
		_, isCall := ast.Unparen(checked.Result).(*ast.CallExpr)
		u.showing, u.guessed = "Result", isCall
		if isCall {
			u.showing = "ResultOrError"
		}
	}
	return u, nil
}

func isValid(t types.Type) bool { return t != nil && t != types.Typ[types.Invalid] }

// defines leaves out the stand-ins for packages.
func (u *unit) defines() []*front.Decl {
	return slices.DeleteFunc(slices.Clone(u.Defines), func(d *front.Decl) bool { return u.standsFor(d.Object) != nil })
}

// standsFor returns the package for which an object stands in, if it does.
func (u *unit) standsFor(obj types.Object) *foreignImport {
	for _, f := range u.foreign {
		if obj.Name() == f.name && obj == u.Package.Scope().Lookup(f.name) {
			return f
		}
	}
	return nil
}

var versionSuffix = regexp.MustCompile(`[/.]v\d+$`)

func foreignImports(notebook *front.Notebook, checked *front.Cell) (foreign []*foreignImport) {
	for _, spec := range checked.Imports {
		importPath, err := strconv.Unquote(spec.Path.Value)
		if err != nil {
			continue
		}
		if _, err := notebook.Importer.Import(importPath); err == nil {
			continue
		}
		f := &foreignImport{path: importPath, named: spec.Name != nil}
		if f.named {
			f.name = spec.Name.Name
		} else {
			f.name = strings.TrimPrefix(path.Base(versionSuffix.ReplaceAllString(importPath, "")), "go-")
		}
		foreign = append(foreign, f)
	}
	return foreign
}

// needs is what a %%native cell takes from the notebook.
type needs struct {
	decls   []*front.Decl                // in the order in which they were found
	meaning map[types.Object]*front.Decl // the declaration that now stands behind each object used
}

// reach finds the declarations that a %%native cell uses, directly or not, and refuses variables among them.
func reach(u *unit) (*needs, error) {
	n := &needs{meaning: map[types.Object]*front.Decl{}}
	own := map[types.Object]*front.Decl{}
	ownMethods := map[methodKey]bool{}
	for _, d := range u.Defines {
		if isMethod(d.Object) {
			ownMethods[methodKey{receiver(d.Object), d.Object.Name()}] = true
		}
		if _, isFunc := d.Object.(*types.Func); isFunc && d.Replaces != nil {
			own[d.Replaces] = d
		}
	}
	var refusal error
	var visit func(obj types.Object, at token.Pos, through []string)
	visit = func(obj types.Object, at token.Pos, through []string) {
		d := u.notebook.Decl(obj)
		if d == nil || n.meaning[obj] != nil || refusal != nil {
			return
		}
		d = d.Current()
		n.meaning[obj] = d
		if _, isVar := obj.(*types.Var); isVar {
			refusal = u.usesVariable(at, obj.Name(), through)
			return
		}
		if own[d.Object] != nil {
			n.meaning[obj] = own[d.Object]
			return
		}
		if slices.Contains(n.decls, d) || isMethod(obj) && (ownMethods[methodKey{receiver(obj), obj.Name()}] || !hasMethod(d.Object)) {
			return
		}
		n.decls = append(n.decls, d)
		through = append(slices.Clip(through), d.Name())
		(&unit{Cell: d.Cell}).inspectUses(d.Node, func(_ *ast.Ident, used types.Object) { visit(used, at, through) })
		// Any method may be called through an interface.
		if named, ok := obj.Type().(*types.Named); ok && named.Obj() == obj {
			for method := range named.Methods() {
				visit(method, at, through)
			}
		}
	}
	for _, node := range u.nodes() {
		u.inspectUses(node, func(id *ast.Ident, obj types.Object) { visit(obj, id.Pos(), nil) })
	}
	return n, refusal
}

// hasMethod reports whether a method is still its type's, and not one that another signature has displaced.
func hasMethod(method types.Object) bool {
	named, ok := receiver(method).Type().(*types.Named)
	return ok && slices.Contains(slices.Collect(named.Methods()), method.(*types.Func))
}

// usesVariable reports a variable, with the declarations through which the cell reaches it.
func (u *unit) usesVariable(at token.Pos, name string, through []string) error {
	const why = "a " + NativeMagic + " cell runs as a program of its own, which has no notebook variables"
	if len(through) == 0 {
		return u.unsupported(at, "%s is a notebook variable, and %s; compute it in this cell, or make it a constant or a function", name, why)
	}
	slices.Reverse(through)
	return u.unsupported(at, "the notebook variable %s is used by %s, and %s; pass it as an argument, or make it a constant or a function",
		name, strings.Join(through, ", which is used by "), why)
}

// HasForeignImports reports whether the program imports packages that cells cannot, so that only compiling it shows that it is right.
func (p *Program) HasForeignImports() bool {
	return slices.ContainsFunc(p.units, func(u *unit) bool { return len(u.foreign) > 0 })
}

// Correct reads the compiler's complaints, and reports whether they showed that a cell's last call has no value to show.
// The source is then worth compiling again.
func (p *Program) Correct(complaints string) (changed bool) {
	for _, u := range p.units {
		if !u.guessed {
			continue
		}
		at := u.notebook.Locate(u.Result.Pos())
		line, _ := at.LineColumn()
		noValue := regexp.MustCompile(regexp.QuoteMeta(fmt.Sprintf("%s:%d:", at.Source.Name, line)) + `.*\(no value\) used as value`)
		if noValue.MatchString(complaints) {
			u.showing, u.guessed, changed = "", false, true
		}
	}
	return changed
}
