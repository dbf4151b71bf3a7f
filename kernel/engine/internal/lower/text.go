package lower

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"lamanbook/kernel/engine/internal/ops"
	"lamanbook/kernel/engine/internal/rt"
)

func (f *function) block(b *ssa.BasicBlock) {
	f.line("L%d:", b.Index)
	steps, length := len(f.out.Steps), f.text.Len()
	body, last := b.Instrs[:len(b.Instrs)-1], b.Instrs[len(b.Instrs)-1]
	test := fusedTest(b)
	if test != nil {
		body = body[:len(body)-1]
	}
	for len(body) > 0 {
		body = body[f.instructions(body):]
	}
	f.begin(last)
	f.polls[b] = len(f.out.Steps) > steps || len(f.pending) > 0

	switch last := last.(type) {
	case *ssa.Return:
		for i, v := range last.Results {
			f.assign(f.out.Results[i].Slot, v)
		}
		f.mayUnwind = false
		if len(f.pending) == 0 && f.text.Len() == length {
			f.line("{}") // yaegi loops for ever on a bare return that two jumps lead to
		}
		f.line("return")
	case *ssa.Panic:
		f.do(f.panicOp(last))
		f.line("return")
	case *ssa.Jump:
		f.edge(b, 0, f.text.Len() > length)
	case *ssa.If:
		if c, ok := last.Cond.(*ssa.Const); ok {
			f.edge(b, map[bool]int{true: 0, false: 1}[constant.BoolVal(c.Value)], false)
			break
		}
		if test != nil {
			f.begin(test)
			f.line("if %s {", f.expression(test))
		} else {
			f.line("if %s {", f.operand(last.Cond))
		}
		f.edge(b, 0, false)
		f.line("}")
		f.edge(b, 1, true)
	}
}

// fusedTest returns the comparison that serves only the branch that ends b, if there is one.
func fusedTest(b *ssa.BasicBlock) *ssa.BinOp {
	branch, ok := b.Instrs[len(b.Instrs)-1].(*ssa.If)
	if !ok || len(b.Instrs) < 2 {
		return nil
	}
	test, ok := b.Instrs[len(b.Instrs)-2].(*ssa.BinOp)
	if !ok || branch.Cond != test || len(*test.Referrers()) != 1 || !isScalar(test.X.Type()) {
		return nil
	}
	return test
}

// edge leaves b for its i-th successor, setting that block's phis.
func (f *function) edge(b *ssa.BasicBlock, i int, mayFallThrough bool) {
	next := b.Succs[i]
	from := slices.Index(next.Preds, b)
	if i == 1 && b.Succs[0] == next {
		from += 1 + slices.Index(next.Preds[from+1:], b)
	}
	var phis []*ssa.Phi
	overwritten := map[rt.Slot]bool{}
	for _, in := range next.Instrs {
		if phi, ok := in.(*ssa.Phi); ok && (isConst(phi.Edges[from]) || f.slot(phi) != f.slot(phi.Edges[from])) {
			phis, overwritten[f.slot(phi)] = append(phis, phi), true
		}
	}
	// The phis are set all at once, so one that feeds another is saved first.
	saved := map[*ssa.Phi]rt.Slot{}
	for _, phi := range phis {
		if v := phi.Edges[from]; !isConst(v) && overwritten[f.slot(v)] {
			saved[phi] = f.newSlot(f.layout(phi.Type()))
			f.assign(saved[phi], v)
		}
	}
	for _, phi := range phis {
		if s, ok := saved[phi]; ok {
			f.move(phi.Type(), f.slot(phi), s)
		} else {
			f.assign(f.slot(phi), phi.Edges[from])
		}
	}
	if next.Index <= b.Index && !f.polls[b] && !f.polls[next] && len(f.pending) == 0 {
		f.do(func(*rt.Frame) {}) // every step polls, and every loop needs one
	}
	if !mayFallThrough || next.Index != b.Index+1 {
		f.line("goto L%d", next.Index)
	}
}

func isConst(v ssa.Value) bool {
	_, ok := v.(*ssa.Const)
	return ok
}

// assign is dst = v. It joins a step that is being gathered, rather than end it.
func (f *function) assign(dst rt.Slot, v ssa.Value) {
	if isConst(v) && isScalar(v.Type()) && len(f.pending) == 0 {
		f.line("%s = %s", f.name(dst), f.operand(v))
	} else {
		f.move(v.Type(), dst, f.slot(v))
	}
}

func (f *function) move(t types.Type, dst, src rt.Slot) {
	switch {
	case dst == src:
	case isScalar(t) && len(f.pending) == 0:
		f.line("%s = %s", f.name(dst), f.name(src))
	default:
		f.do(ops.Move(f.layout(t), dst, src))
	}
}

// name returns a slot's name in the text, and so makes it one of yaegi's variables.
func (f *function) name(s rt.Slot) string {
	f.out.Slots[s].Interpreted = true
	return fmt.Sprint("v", s)
}

// operand returns a scalar for the text. A constant is handed over as a typed value, so yaegi
// never has to work out what a literal means.
func (f *function) operand(v ssa.Value) string {
	c, ok := v.(*ssa.Const)
	if !ok {
		return f.name(f.slot(v))
	}
	f.out.Constants = append(f.out.Constants, reflect.ValueOf(f.constant(c).Interface()))
	return fmt.Sprint("C", len(f.out.Constants)-1)
}

// varying is operand, but never a constant: yaegi would fold two of them by rules of its own.
func (f *function) varying(v ssa.Value) string {
	if !isConst(v) {
		return f.operand(v)
	}
	s := f.newSlot(f.layout(v.Type()))
	f.assign(s, v)
	return f.name(s)
}

// expression returns a binary operation on scalars, after the checks that make it panic as in Go.
func (f *function) expression(in *ssa.BinOp) string {
	y, info := f.operand(in.Y), basicInfo(in.Y.Type())
	sign := 0
	if c, ok := in.Y.(*ssa.Const); ok && info&types.IsInteger != 0 {
		sign = constant.Sign(c.Value)
	}
	guard := func(fails token.Token, raise rt.Op) {
		y = f.varying(in.Y)
		f.line("if %s %s %s {", y, fails, f.operand(ssa.NewConst(constant.MakeInt64(0), in.Y.Type())))
		f.do(raise)
		f.line("return }")
	}
	switch {
	case (in.Op == token.QUO || in.Op == token.REM) && info&types.IsInteger != 0 && sign == 0:
		guard(token.EQL, ops.DivideByZero())
	case (in.Op == token.SHL || in.Op == token.SHR) && info&types.IsUnsigned == 0 && (!isConst(in.Y) || sign < 0):
		guard(token.LSS, ops.NegativeShift())
	}
	if isConst(in.Y) {
		return fmt.Sprintf("%s %s %s", f.varying(in.X), in.Op, y)
	}
	return fmt.Sprintf("%s %s %s", f.operand(in.X), in.Op, y)
}
