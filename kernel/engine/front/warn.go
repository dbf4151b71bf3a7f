package front

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

const experimentPath = "lamanbook/lamanlib/experiment"

// Notes returns what the user should hear before the cell runs: the stale declarations that it
// uses, and uses of the library that are legal Go but give a wrong answer without a word.
func (c *Cell) Notes() []string {
	notes := c.staleUses()
	warn := func(at ast.Node, format string, args ...any) {
		notes = append(notes, fmt.Sprintf("%v: ", c.notebook.Locate(at.Pos()))+fmt.Sprintf(format, args...))
	}
	for _, decl := range append(slices.Clone(c.Decls), c.Body) {
		for node := range ast.Preorder(decl) {
			switch node := node.(type) {
			case *ast.ExprStmt:
				if fn := c.libraryCallee(node.X); fn != nil && node.X != c.Result && returnsError(fn) {
					warn(node, "the error of %s is dropped, so a failure would go unnoticed. Check it, or assign it to _.", fn.Name())
				}
			case *ast.CallExpr:
				if shared := c.racyVariable(node); shared != nil {
					warn(node, "the function runs on all cores at once and assigns to %s, so updates can be lost. "+
						"Use the result's tally, a mutex, or the option experiment.Workers(1).", shared.Name())
				}
			}
		}
	}
	return notes
}

// libraryCallee returns the function or method of our library that an expression calls, or nil.
func (c *Cell) libraryCallee(e ast.Expr) *types.Func {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok {
		return nil
	}
	if fn := typeutil.StaticCallee(c.Info, call); fn != nil && fn.Pkg() != nil && strings.HasPrefix(fn.Pkg().Path(), "lamanbook/") {
		return fn
	}
	return nil
}

func returnsError(fn *types.Func) bool {
	results := fn.Signature().Results()
	return results.Len() > 0 && types.Identical(results.At(results.Len()-1).Type(), types.Universe.Lookup("error").Type())
}

// racyVariable returns an outer variable that the function of a parallel experiment assigns to, or nil.
func (c *Cell) racyVariable(call *ast.CallExpr) (shared *types.Var) {
	isExperiment := func(e ast.Expr, names ...string) bool {
		fn := c.libraryCallee(e)
		return fn != nil && fn.Pkg().Path() == experimentPath && slices.Contains(names, fn.Name())
	}
	const test = 2 // the argument; options follow it
	if !isExperiment(call, "Run", "Classify") || len(call.Args) <= test {
		return nil
	}
	if slices.ContainsFunc(call.Args[test+1:], func(option ast.Expr) bool { return !isExperiment(option, "Keep", "StopAfter") }) {
		return nil // the user may have chosen the workers
	}
	ast.Inspect(call.Args[test], func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncLit:
			shared = assignedWithoutLock(c.Info, node)
			return false
		case *ast.Ident:
			if d := c.declOf(c.Info.Uses[node]); d != nil {
				d.inspectCode(func(code ast.Node) { shared = assignedWithoutLock(d.Cell.Info, code) })
			}
		}
		return shared == nil
	})
	return shared
}

// declOf is Notebook.Decl, and knows the cell's own declarations too.
func (c *Cell) declOf(obj types.Object) *Decl {
	if i := slices.IndexFunc(c.Defines, func(d *Decl) bool { return d.Object == obj }); i >= 0 {
		return c.Defines[i]
	}
	return c.notebook.Decl(obj)
}

// assignedWithoutLock returns a variable from outside a function that it assigns to, unless it takes a lock.
func assignedWithoutLock(info *types.Info, function ast.Node) (outer *types.Var) {
	for node := range ast.Preorder(function) {
		var targets []ast.Expr
		switch node := node.(type) {
		case *ast.SelectorExpr:
			if node.Sel.Name == "Lock" {
				return nil
			}
		case *ast.IncDecStmt:
			targets = []ast.Expr{node.X}
		case *ast.AssignStmt:
			if node.Tok != token.DEFINE {
				targets = node.Lhs
			}
		}
		for _, target := range targets {
			v, ok := info.Uses[leftmostName(target)].(*types.Var)
			if ok && outer == nil && (v.Pos() < function.Pos() || v.Pos() >= function.End()) {
				outer = v
			}
		}
	}
	return outer
}

func leftmostName(e ast.Expr) *ast.Ident {
	for node := range ast.Preorder(e) {
		if id, ok := node.(*ast.Ident); ok {
			return id
		}
	}
	return nil
}
