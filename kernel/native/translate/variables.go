package translate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"lamanbook/kernel/engine/front"
)

// In a notebook, a variable that is defined again is a new one: earlier functions see it, and earlier pointers do not.
// A program gets the first by assigning to one variable, and the second by declaring two. It cannot get both.

// exposure records how the cells so far can reach a variable other than by naming it in a statement.
type exposure struct {
	captured  map[types.Object]bool           // by a function or a closure
	addressed map[types.Object]front.Location // where a pointer to it, or into it, is made
}

// variableFor returns the slot that a variable's definition assigns to, or nil if it is to have its own.
func (t *translator) variableFor(u *unit, d *front.Decl) (*slot, error) {
	s := t.slots[d.Replaces]
	if s == nil || !t.captured[d.Object] && !slices.ContainsFunc(s.versions, func(v version) bool { return t.captured[v.object] }) {
		return nil, nil
	}
	for _, v := range s.versions {
		if at, ok := t.addressed[v.object]; ok {
			return nil, u.unsupported(d.Object.Pos(),
				"%s is defined again while a function uses it and %s takes its address, which a program cannot do; assign with = or choose another name", s.want, at)
		}
	}
	return s, nil
}

func (e *exposure) record(u *unit) {
	if e.captured == nil {
		e.captured, e.addressed = map[types.Object]bool{}, map[types.Object]front.Location{}
	}
	address := func(operand ast.Expr) {
		if v := u.variableHolding(operand); v != nil {
			e.addressed[v] = u.notebook.Locate(operand.Pos())
		}
	}
	for _, node := range u.nodes() {
		for n := range ast.Preorder(node) {
			switch n := n.(type) {
			case *ast.FuncDecl, *ast.FuncLit:
				u.inspectUses(n, func(_ *ast.Ident, obj types.Object) { e.captured[obj] = true })
			case *ast.UnaryExpr:
				if n.Op == token.AND {
					address(n.X)
				}
			case *ast.SliceExpr:
				if is[*types.Array](u, n.X) {
					address(n.X)
				}
			case *ast.SelectorExpr:
				if s := u.Info.Selections[n]; s != nil && s.Kind() == types.MethodVal && !is[*types.Pointer](u, n.X) {
					if _, byPointer := types.Unalias(s.Obj().(*types.Func).Signature().Recv().Type()).(*types.Pointer); byPointer {
						address(n.X)
					}
				}
			}
		}
	}
}

// variableHolding returns the variable in whose own storage an operand lies, or nil.
func (u *unit) variableHolding(operand ast.Expr) types.Object {
	switch e := ast.Unparen(operand).(type) {
	case *ast.Ident:
		return u.Info.Uses[e]
	case *ast.SelectorExpr:
		if is[*types.Struct](u, e.X) {
			return u.variableHolding(e.X)
		}
	case *ast.IndexExpr:
		if is[*types.Array](u, e.X) {
			return u.variableHolding(e.X)
		}
	}
	return nil
}

// is reports whether an expression's underlying type is a T.
func is[T types.Type](u *unit, e ast.Expr) bool {
	t := u.Info.TypeOf(e)
	if t == nil {
		return false
	}
	_, ok := t.Underlying().(T)
	return ok
}
