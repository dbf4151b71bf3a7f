package front

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// Check splits and type-checks a cell against the committed ones. It changes nothing in the
// notebook, and goes on after errors, so that it also serves for a cell that is half written.
func (nb *Notebook) Check(source Source) *Cell {
	c := nb.check(source, true)
	if len(c.Errors) > 0 && len(c.Carried) > 0 {
		// The earlier code may not fit the new definitions. It then goes stale instead.
		c.Discard()
		c = nb.check(source, false)
	}
	return c
}

func (nb *Notebook) check(source Source, carry bool) *Cell {
	c := &Cell{
		Source:  &source,
		Package: types.NewPackage("main", "main"),
		Info: &types.Info{
			Types:        map[ast.Expr]types.TypeAndValue{},
			Instances:    map[*ast.Ident]types.Instance{},
			Defs:         map[*ast.Ident]types.Object{},
			Uses:         map[*ast.Ident]types.Object{},
			Implicits:    map[ast.Node]types.Object{},
			Selections:   map[*ast.SelectorExpr]*types.Selection{},
			Scopes:       map[ast.Node]*types.Scope{},
			FileVersions: map[*ast.File]string{},
		},
		notebook:  nb,
		mentioned: map[string]string{},
		imports:   map[string]binding{},
		earlier:   map[string]*types.TypeName{},
	}
	c.split()
	syntaxErrors := len(c.Errors)
	for _, spec := range c.Imports {
		c.bindImport(spec)
	}
	c.keepUnchanged()
	if syntaxErrors == 0 {
		c.findDisplaced()
	}
	if carry && syntaxErrors == 0 {
		c.carryUsers()
	}
	c.seed()
	c.typeCheck()
	if syntaxErrors > 0 {
		c.Errors = c.Errors[:syntaxErrors]
	}
	c.collectDefines()
	slices.SortStableFunc(c.Errors, func(a, b Diagnostic) int { return cmp.Compare(a.Offset, b.Offset) })
	c.classifyResult()
	for id, obj := range c.Info.Uses {
		if obj == c.Main && c.Body.Pos() <= id.Pos() && id.Pos() < c.Body.End() {
			c.Main = nil // the statements call it themselves
		}
	}
	return c
}

func (c *Cell) errorf(pos token.Pos, format string, args ...any) {
	c.Errors = append(c.Errors, Diagnostic{Location: c.notebook.Locate(pos), Message: fmt.Sprintf(format, args...)})
}

// seed puts into the cell's scope what it mentions and does not declare.
func (c *Cell) seed() {
	seen := map[*types.Named]bool{}
	for name, member := range c.mentioned {
		var obj types.Object
		if b, ok := c.imports[name]; ok {
			obj = b.resolve(c.Package, name)
		} else if !c.changes[name] {
			obj = c.notebook.lookup(c.Package, name, member != "")
			if pkg := c.notebook.hiddenPackage(obj, member); pkg != nil {
				obj = types.NewPkgName(token.NoPos, c.Package, name, pkg)
			}
		}
		if typeName, ok := obj.(*types.TypeName); ok {
			c.earlier[name] = typeName // see typeCheck
		} else if obj != nil {
			c.Package.Scope().Insert(obj)
		}
		if obj != nil {
			c.ownFields(obj.Type(), seen)
		}
	}
}

// ownFields moves the unexported fields that the cell can reach from t into its package. The checker
// compares packages by path everywhere but in a struct literal without keys.
func (c *Cell) ownFields(t types.Type, seen map[*types.Named]bool) {
	visitTypes(t, func(t types.Type) {
		switch t := t.(type) {
		case *types.Struct:
			for field := range t.Fields() {
				if !field.Exported() && field.Pkg() != nil && field.Pkg().Path() == "main" {
					setPrivate(field, "pkg", c.Package)
				}
			}
		case *types.Named:
			if pkg := t.Obj().Pkg(); !seen[t] && pkg != nil && pkg.Path() == "main" {
				seen[t] = true
				c.ownFields(t.Origin(), seen)
				c.ownFields(t.Underlying(), seen)
				for method := range t.Origin().Methods() {
					c.ownFields(method.Type(), seen)
				}
			}
		}
	})
}

// pauses lets us act at chosen points of a type check, for which go/types has no provision:
// each point is an unsafe.Sizeof of a type of our own, and the checker asks its Sizes for that.
type pauses struct {
	types.Sizes
	scope   *types.Scope
	actions map[types.Type]func()
}

func newPauses(pkg *types.Package) *pauses {
	pkg.Scope().Insert(types.NewPkgName(token.NoPos, pkg, "·unsafe", types.Unsafe))
	return &pauses{types.SizesFor("gc", runtime.GOARCH), pkg.Scope(), map[types.Type]func(){}}
}

func (p *pauses) Sizeof(t types.Type) int64 {
	if action := p.actions[t]; action != nil {
		action()
	}
	return p.Sizes.Sizeof(t)
}

// at returns a type declaration that calls action when it is checked. Types are checked before all
// else; a constant, which the other token gives, is checked in its turn.
func (p *pauses) at(tok token.Token, pos token.Pos, action func()) *ast.GenDecl {
	name, marker := fmt.Sprint("·pause", len(p.actions)), types.NewPointer(types.Typ[types.Int])
	p.actions[marker] = action
	p.scope.Insert(types.NewVar(token.NoPos, nil, name, marker))
	ident := func(name string) *ast.Ident { return &ast.Ident{NamePos: pos, Name: name} }
	call := &ast.CallExpr{Fun: &ast.SelectorExpr{X: ident("·unsafe"), Sel: ident("Sizeof")}, Args: []ast.Expr{ident(name)}}
	var spec ast.Spec = &ast.ValueSpec{Names: []*ast.Ident{ident("_")}, Values: []ast.Expr{call}}
	if tok == token.TYPE {
		spec = &ast.TypeSpec{Name: ident("_"), Type: &ast.ArrayType{Lbrack: pos, Len: call, Elt: &ast.StructType{Fields: &ast.FieldList{}}}}
	}
	return &ast.GenDecl{Tok: tok, Specs: []ast.Spec{spec}}
}

// typeCheck checks the statements first and the bodies of functions last, so that these can use
// the variables which the statements define.
func (c *Cell) typeCheck() {
	pause := newPauses(c.Package)
	statements, decls := c.Body.Body.List, c.DeclFile.Decls

	late, rest := c.lateMethods()
	// In its first passes the checker takes every type in the scope for one that these files declare.
	c.DeclFile.Decls = []ast.Decl{pause.at(token.TYPE, c.DeclFile.Package, func() {
		for _, typeName := range c.earlier {
			c.Package.Scope().Insert(typeName)
		}
	})}
	for _, m := range late {
		c.DeclFile.Decls = append(c.DeclFile.Decls, m.decl)
	}
	c.DeclFile.Decls = append(append(c.DeclFile.Decls, pause.at(token.CONST, c.DeclFile.Package, func() { c.adopt(late) })), rest...)

	list := slices.Clone(statements)
	if _, isCall := ast.Unparen(c.Result).(*ast.CallExpr); c.Result != nil && !isCall {
		blank := &ast.Ident{NamePos: c.Result.Pos(), Name: "_"}
		list[len(list)-1] = &ast.AssignStmt{Lhs: []ast.Expr{blank}, TokPos: blank.NamePos, Tok: token.ASSIGN, Rhs: []ast.Expr{c.Result}}
	}
	c.Body.Body.List = append(list, &ast.DeclStmt{Decl: pause.at(token.CONST, c.Body.Body.Rbrace, c.publishVariables)})

	var found []types.Error
	var checker *types.Checker
	failed := false
	config := types.Config{Sizes: pause, Error: func(err error) {
		var e types.Error
		if errors.As(err, &e) {
			found = append(found, e)
		}
		// After any error the checker no longer looks for endless instantiation, which would hang us.
		if failed = failed || !c.excused(e, late); !failed {
			setPrivate[error](checker, "firstErr", nil)
		}
	}}
	checker = types.NewChecker(&config, c.notebook.Fset, c.Package, c.Info)
	func() {
		defer func() {
			if value := recover(); value != nil {
				found = append(found, types.Error{Msg: fmt.Sprint("internal error in the type checker: ", value)})
			}
		}()
		// Errors arrive through config.Error.
		_ = checker.Files([]*ast.File{c.BodyFile, c.DeclFile})
	}()

	c.Body.Body.List, c.DeclFile.Decls = statements, decls
	dropped := false
	for _, e := range found {
		if strings.HasPrefix(e.Msg, "\t") { // continues the one before
			if at := c.notebook.Locate(e.Pos); !dropped && len(c.Errors) > 0 {
				c.Errors[len(c.Errors)-1].Message += strings.TrimRight("\n"+e.Msg+" "+at.String(), " ")
			}
		} else if dropped = c.excused(e, late); !dropped {
			c.errorf(e.Pos, "%s%s", cellQualifier.ReplaceAllString(e.Msg, "$1"), c.hint(e))
		}
	}
	c.Detach()
}

// cellQualifier matches what the checker puts before the names of other cells.
var cellQualifier = regexp.MustCompile(`(^|[^\w."])(?:"main"|main)\.\b`)

// excused reports whether an error in a Go file is none in a cell.
func (c *Cell) excused(e types.Error, late []lateMethod) bool {
	switch {
	case e.Soft && strings.Contains(e.Msg, "declared and not used"):
		return true
	case strings.HasSuffix(e.Msg, " is not used"):
		return c.Result != nil && (e.Pos == c.Result.Pos() || e.Pos == ast.Unparen(c.Result).Pos())
	case strings.HasPrefix(e.Msg, "cannot define new methods on non-local type"):
		return slices.ContainsFunc(late, func(m lateMethod) bool { return m.decl.Recv.Pos() <= e.Pos && e.Pos < m.decl.Recv.End() })
	}
	return false
}

// publishVariables shows the variables that the statements defined to the cell's functions.
func (c *Cell) publishVariables() {
	locals := c.Info.Scopes[c.Body.Type]
	for _, name := range locals.Names() {
		v, ok := locals.Lookup(name).(*types.Var)
		if !ok {
			continue
		}
		if other := c.Package.Scope().Lookup(name); c.changes[name] && other != nil {
			c.errorf(v.Pos(), "%s redeclared in this cell\n\tother declaration of %s %s", name, name, c.notebook.Locate(other.Pos()))
		}
		c.refuseEarlyUse(v)
		// A package that this cell imports by name stays visible to its functions, as in a file.
		if _, imported := c.imports[name]; !imported {
			c.Info.Scopes[c.DeclFile].Insert(v)
		}
	}
}

// refuseEarlyUse reports constants and types that would measure the earlier variable of v's name:
// they are checked before the statement that defines v.
func (c *Cell) refuseEarlyUse(v *types.Var) {
	old, ok := c.Package.Scope().Lookup(v.Name()).(*types.Var)
	if !ok || types.Identical(old.Type(), v.Type()) {
		return
	}
	for _, decl := range c.Decls {
		if gen, ok := decl.(*ast.GenDecl); ok && gen.Tok != token.VAR {
			for node := range ast.Preorder(gen) {
				if id, ok := node.(*ast.Ident); ok && c.Info.Uses[id] == old {
					c.errorf(id.Pos(), "a constant or type cannot use %s, which a statement of the same cell defines; move it to a later cell", id.Name)
				}
			}
		}
	}
}

// collectDefines lists the cell's declarations and finds what they replace.
func (c *Cell) collectDefines() {
	add := func(id *ast.Ident, node ast.Node) {
		obj := c.Info.Defs[id]
		if obj == nil || obj.Name() == "_" || obj.Type() == nil {
			return
		}
		if fn, ok := node.(*ast.FuncDecl); ok && fn.Body == nil && len(c.Errors) == 0 {
			c.errorf(id.Pos(), "missing function body")
		}
		d := &Decl{Object: obj, Node: node, Cell: c, key: obj.Name()}
		if fn, ok := node.(*ast.FuncDecl); ok && fn.Recv != nil {
			d.key = receiverName(fn) + "." + d.key
		} else if ok && id.Name == "init" {
			return
		} else if ok && id.Name == "main" && slices.Contains(c.Decls, ast.Decl(fn)) {
			c.Main, _ = obj.(*types.Func)
		}
		if old := c.previous(d); old != nil && sameSlot(old.Object, obj) {
			d.Replaces = old.Object
		}
		c.Defines = append(c.Defines, d)
	}
	for _, decl := range c.DeclFile.Decls {
		for _, id := range declaredNames(decl) {
			add(id, decl)
		}
	}
	for _, stmt := range c.Body.Body.List {
		for labeled, ok := stmt.(*ast.LabeledStmt); ok; labeled, ok = stmt.(*ast.LabeledStmt) {
			stmt = labeled.Stmt
		}
		switch s := stmt.(type) {
		case *ast.DeclStmt:
			for _, id := range declaredNames(s.Decl) {
				add(id, s.Decl)
			}
		case *ast.AssignStmt:
			for _, lhs := range s.Lhs {
				if id, ok := lhs.(*ast.Ident); ok && s.Tok == token.DEFINE {
					add(id, s)
				}
			}
		}
	}
}

func declaredNames(decl ast.Decl) (names []*ast.Ident) {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		return []*ast.Ident{d.Name}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch s := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, s.Name)
			case *ast.ValueSpec:
				names = append(names, s.Names...)
			}
		}
	}
	return names
}

// sameSlot reports whether code that was built for one object works with the other.
func sameSlot(old, obj types.Object) bool {
	switch old := old.(type) {
	case *types.Var:
		_, ok := obj.(*types.Var)
		return ok && types.Identical(old.Type(), obj.Type())
	case *types.Func:
		fn, ok := obj.(*types.Func)
		if !ok || isGeneric(old) || !types.Identical(old.Type(), fn.Type()) {
			return false
		}
		recv := old.Signature().Recv()
		return recv == nil || types.Identical(recv.Type(), fn.Signature().Recv().Type())
	}
	return false
}

func isGeneric(obj types.Object) bool {
	switch t := obj.Type().(type) {
	case *types.Signature:
		return t.TypeParams().Len()+t.RecvTypeParams().Len() > 0
	case *types.Named:
		_, isType := obj.(*types.TypeName)
		return isType && t.TypeParams().Len() > 0
	}
	return false
}
