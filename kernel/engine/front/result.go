package front

import (
	"go/ast"
	"go/types"
	"strings"
)

// classifyResult decides what the last expression shows.
func (c *Cell) classifyResult() {
	if c.Result == nil {
		return
	}
	t := c.Info.TypeOf(c.Result)
	if t == nil || t == types.Typ[types.Invalid] {
		return
	}
	values := []types.Type{types.Default(t)}
	if tuple, ok := t.(*types.Tuple); ok {
		values = nil
		for v := range tuple.Variables() {
			values = append(values, v.Type())
		}
	}
	call, ok := ast.Unparen(c.Result).(*ast.CallExpr)
	if ok && len(values) > 0 && !c.Info.Types[call.Fun].IsType() {
		if c.onlyActs(call, values) {
			return
		}
		c.Fails = types.Identical(values[len(values)-1], types.Universe.Lookup("error").Type())
	}
	c.Shown = values
}

// onlyActs reports whether a call is made for its effect and returns a count that nobody reads.
func (c *Cell) onlyActs(call *ast.CallExpr, results []types.Type) bool {
	id, _ := ast.Unparen(call.Fun).(*ast.Ident)
	if selector, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok {
		id = selector.Sel
	}
	switch obj := c.Info.Uses[id].(type) {
	case *types.Builtin:
		return obj.Name() == "copy"
	case *types.Func:
		count, ok := results[0].(*types.Basic)
		if !ok || len(results) != 2 || count.Info()&types.IsInteger == 0 {
			return false
		}
		name := obj.Name()
		return strings.HasPrefix(name, "Write") ||
			obj.Pkg() != nil && obj.Pkg().Path() == "fmt" && strings.Contains(strings.ToLower(name), "print")
	}
	return false
}
