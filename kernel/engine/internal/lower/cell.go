package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/engine/internal/rt"
)

// Cell is a cell that is ready to run.
type Cell struct {
	// Parts are to be called in order: the initialisers, the statements, and main.
	Parts []*rt.Func

	defines  map[token.Pos]*definition
	results  []func() any
	resultAt token.Pos
}

// Defined reports whether the run has reached the declaration of one of the cell's variables.
func (c *Cell) Defined(v *types.Var) bool { return c.defines[v.Pos()].reached.Load() }

// Values returns those of the last expression, if the run has reached it and it is shown.
func (c *Cell) Values() (values []any) {
	if len(c.results) > 0 && c.defines[c.resultAt].reached.Load() {
		for _, result := range c.results {
			values = append(values, result())
		}
	}
	return values
}

// Lower translates a cell without errors. Unless it reports problems, the cell's functions and
// methods have then taken the place of those that they replace, and the cell must be committed.
func (p *Program) Lower(c *front.Cell) (*Cell, []front.Diagnostic) {
	p.lowered, p.defines, p.problems = map[*ssa.Function]*rt.Func{}, map[token.Pos]*definition{}, nil
	out := &Cell{defines: p.defines}
	changed := c.Attach()
	var parts []*ssa.Function
	var results []*types.Var
	pos := c.Body.Body.Lbrace
	p.attempt(&pos, func() {
		var pkg *ssa.Package
		pkg, results = p.build(c)
		if len(c.Info.InitOrder) > 0 || slices.ContainsFunc(c.Decls, isInit) {
			parts = append(parts, pkg.Func("init"))
		}
		if len(c.Body.Body.List) > 0 {
			parts = append(parts, p.ssa.FuncValue(c.Info.Defs[c.Body.Name].(*types.Func)))
		}
		if c.Main != nil {
			parts = append(parts, p.ssa.FuncValue(c.Main))
		}
		p.declare(c)
		for _, fn := range parts {
			p.ref(fn)
		}
		p.update(changed)
		for _, v := range results {
			t, address := p.real(v.Type()), p.globalOf(v).Address
			out.results, out.resultAt = append(out.results, t.View(address).Interface), v.Pos()
		}
	})
	p.drain()
	if len(p.problems) > 0 {
		c.Detach()
		p.attempt(&pos, func() { p.update(changed) })
		p.drain()
	}

	for fn, code := range p.lowered {
		// Even a refused cell may have asked first for a function that later cells share.
		if ref := p.refs[fn]; len(p.problems) == 0 || ref.Load() == nil {
			ref.Store(code)
		}
		if fn.Parent() != nil || slices.Contains(parts, fn) && fn.Name() != "main" {
			delete(p.refs, fn) // nothing else can name it
		}
	}
	for _, v := range results {
		delete(p.globals, v)
	}
	if len(p.problems) > 0 {
		return nil, p.problems
	}
	for _, fn := range parts {
		out.Parts = append(out.Parts, p.lowered[fn])
	}
	p.clearVariables(c)
	p.lowered = nil
	return out, nil
}

func isInit(decl ast.Decl) bool {
	fn, ok := decl.(*ast.FuncDecl)
	return ok && fn.Recv == nil && fn.Name.Name == "init"
}

// declare gives the cell's variables and functions their places, which are the old ones where they replace others.
func (p *Program) declare(c *front.Cell) {
	for _, d := range c.Defines {
		switch obj := d.Object.(type) {
		case *types.Var:
			p.defines[obj.Pos()] = &definition{replaces: d.Replaces != nil}
			if old := p.globals[d.Replaces]; old != nil {
				p.globals[obj] = old
			}
			p.globalOf(obj)
		case *types.Func:
			fn := p.ssa.FuncValue(obj)
			if old, ok := d.Replaces.(*types.Func); ok {
				p.refs[fn] = p.refs[p.ssa.FuncValue(old)]
				p.queue = append(p.queue, fn)
			} else if fn.TypeParams().Len() == 0 {
				p.ref(fn)
			}
		}
	}
}

// clearVariables runs those var declarations at the head of the cell that have no initialiser.
func (p *Program) clearVariables(c *front.Cell) {
	initialised := map[*types.Var]bool{}
	for _, initialiser := range c.Info.InitOrder {
		for _, v := range initialiser.Lhs {
			initialised[v] = true
		}
	}
	for _, d := range c.Defines {
		if v, ok := d.Object.(*types.Var); ok && v.Parent() == c.Package.Scope() && !initialised[v] {
			if d.Replaces != nil {
				p.globalOf(v).Renew()
			}
			p.defines[v.Pos()].reached.Store(true)
		}
	}
}

// build makes the SSA form of a cell. There the variables of its statements are globals, and so
// are those that it returns, to which the last expression is assigned.
func (p *Program) build(c *front.Cell) (pkg *ssa.Package, results []*types.Var) {
	info := *c.Info
	info.Defs, info.Uses, info.Types = maps.Clone(info.Defs), maps.Clone(info.Uses), maps.Clone(info.Types)
	globals := &ast.ValueSpec{}
	declare := func(v types.Object) *ast.Ident {
		id := &ast.Ident{NamePos: v.Pos(), Name: v.Name()}
		info.Defs[id] = v
		globals.Names = append(globals.Names, id)
		return id
	}
	for _, d := range c.Defines {
		if d.Object.Parent() == info.Scopes[c.Body.Type] {
			declare(d.Object)
		}
	}

	statements := slices.Clone(c.Body.Body.List)
	for i, stmt := range statements {
		statements[i] = asAssignments(&info, stmt)
	}
	if len(c.Shown) > 0 {
		assign := &ast.AssignStmt{Tok: token.ASSIGN, Rhs: []ast.Expr{c.Result}}
		for _, t := range c.Shown {
			v := types.NewVar(c.Result.Pos(), c.Package, "·result", t)
			results, assign.Lhs = append(results, v), append(assign.Lhs, declare(v))
		}
		p.defines[c.Result.Pos()] = new(definition)
		statements[len(statements)-1] = assign
	}
	body := *c.Body
	body.Body = &ast.BlockStmt{Lbrace: c.Body.Body.Lbrace, List: statements, Rbrace: c.Body.Body.Rbrace}
	file := &ast.File{Name: c.BodyFile.Name, Decls: []ast.Decl{&body, &ast.GenDecl{Tok: token.VAR, Specs: []ast.Spec{globals}}}}

	p.regions = nil
	for _, decl := range c.DeclFile.Decls {
		if gen, ok := decl.(*ast.GenDecl); ok && gen.Tok == token.VAR {
			p.regions = append(p.regions, regionsOf(gen)...)
		}
	}
	pkg = p.ssa.CreatePackage(c.Package, []*ast.File{file, c.DeclFile}, &info, false)
	p.load(&info)
	pkg.Build()
	return pkg, results
}

// asAssignments turns a var declaration into assignments. ssa would leave the zero value to a new
// local variable, and would store one variable before it reads the earlier one of the same name.
func asAssignments(info *types.Info, stmt ast.Stmt) ast.Stmt {
	switch s := stmt.(type) {
	case *ast.LabeledStmt:
		return &ast.LabeledStmt{Label: s.Label, Colon: s.Colon, Stmt: asAssignments(info, s.Stmt)}
	case *ast.DeclStmt:
		decl, block := s.Decl.(*ast.GenDecl), &ast.BlockStmt{Lbrace: s.Pos(), Rbrace: s.End()}
		if decl.Tok != token.VAR {
			break
		}
		for _, spec := range decl.Specs {
			spec := spec.(*ast.ValueSpec)
			assign := &ast.AssignStmt{Tok: token.ASSIGN, Rhs: spec.Values}
			for _, name := range spec.Names {
				assign.Lhs = append(assign.Lhs, name)
			}
			if len(spec.Values) == 0 {
				zero := &ast.Ident{NamePos: spec.Type.Pos(), Name: "0"}
				info.Uses[zero], info.Types[zero] = types.Universe.Lookup("nil"), types.TypeAndValue{Type: info.TypeOf(spec.Type)}
				assign.Rhs = slices.Repeat([]ast.Expr{zero}, len(spec.Names))
			}
			block.List = append(block.List, assign)
		}
		return block
	}
	return stmt
}
