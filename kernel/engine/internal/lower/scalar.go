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

// A term is text that computes a scalar and changes nothing. It has no parentheses, and all its
// operands have one type, but for the count of a shift.
type term struct {
	text       string
	precedence int

	left, right string // if the term is left op right, and can be an assignment operation on left
	op          token.Token
}

// A held value has one use, later in its block, and waits in case it can be written into that.
// Every instruction that changes anything first settles the held values that it does not take.
type held struct {
	value ssa.Value
	term  term // empty for the load of a global, which may yet be better off as an operation
}

func isConst(v ssa.Value) bool {
	_, ok := v.(*ssa.Const)
	return ok
}

// scalar lowers an instruction that yaegi computes, and reports whether it is one.
func (f *function) scalar(in ssa.Instruction) bool {
	switch in := in.(type) {
	case *ssa.BinOp:
		if !isScalar(in.X.Type()) {
			return false
		}
		t := f.expression(in)
		// A nested term costs yaegi an allocation in every call, which only a loop repays.
		if f.mayHold(in) && f.inLoop(in.Block()) && t.op != token.ILLEGAL {
			f.held = append(f.held, held{in, t})
		} else {
			f.settle()
			f.statement(f.name(f.slot(in)), t)
		}
		return true
	case *ssa.UnOp:
		if _, isGlobal := in.X.(*ssa.Global); isGlobal && isScalar(in.Type()) && f.mayHold(in) {
			f.held = append(f.held, held{value: in})
			return true
		}
		if in.Op == token.MUL || in.Op == token.ARROW || !isScalar(in.Type()) {
			return false
		}
		f.settle()
		x := f.varying(in.X)
		f.line("%s = %s%s", f.name(f.slot(in)), in.Op, x)
		return true
	case *ssa.Store:
		g, isGlobal := in.Addr.(*ssa.Global)
		if !isGlobal || !isScalar(in.Val.Type()) || !f.inLoop(in.Block()) || g.Pos() == in.Pos() {
			return false
		}
		t := f.take(in.Val, token.LowestPrec)
		f.settle()
		f.statement(f.global(g), t)
		return true
	}
	return false
}

func (f *function) mayHold(v ssa.Value) bool {
	uses := *v.Referrers()
	return len(uses) == 1 && uses[0].Block() == v.(ssa.Instruction).Block() && !isPhi(uses[0]) && f.shared[v] == nil
}

// settle puts the held values into their slots.
func (f *function) settle() {
	for _, h := range f.held {
		f.release(h)
	}
	f.held = f.held[:0]
}

func (f *function) release(h held) {
	if load, ok := h.value.(*ssa.UnOp); ok {
		f.do(ops.Load(f.layout(load.Type()), f.slot(load), f.slot(load.X)))
	} else {
		f.statement(f.name(f.slot(h.value)), h.term)
	}
}

// take returns a value as a term that binds at least as tightly as asked.
func (f *function) take(v ssa.Value, precedence int) term {
	if i := slices.IndexFunc(f.held, func(h held) bool { return h.value == v }); i >= 0 {
		h := f.held[i]
		f.held = slices.Delete(f.held, i, i+1)
		if load, ok := v.(*ssa.UnOp); ok {
			return term{text: f.global(load.X.(*ssa.Global)), precedence: token.HighestPrec}
		}
		if h.term.precedence >= precedence {
			return h.term
		}
		f.release(h)
	}
	return term{text: f.operand(v), precedence: token.HighestPrec}
}

func (f *function) statement(dst string, t term) {
	if t.left == dst {
		f.line("%s %s= %s", dst, t.op, t.right)
	} else {
		f.line("%s = %s", dst, t.text)
	}
}

// expression returns a binary operation, after the checks that make it panic as in Go.
func (f *function) expression(in *ssa.BinOp) term {
	precedence, info := in.Op.Precedence(), basicInfo(in.Y.Type())
	sign := 0
	if c, ok := in.Y.(*ssa.Const); ok && info&types.IsInteger != 0 {
		sign = constant.Sign(c.Value)
	}
	var y string
	switch shift := in.Op == token.SHL || in.Op == token.SHR; {
	case (in.Op == token.QUO || in.Op == token.REM) && info&types.IsInteger != 0 && sign == 0:
		y = f.guard(in.Y, token.EQL, ops.DivideByZero())
	case shift && info&types.IsUnsigned == 0 && (!isConst(in.Y) || sign < 0):
		y = f.guard(in.Y, token.LSS, ops.NegativeShift())
	default:
		y = f.take(in.Y, precedence+1).text
	}
	x := f.take(in.X, precedence).text
	if isConst(in.X) && isConst(in.Y) {
		x = f.varying(in.X)
	}
	t := term{text: fmt.Sprintf("%s %s %s", x, in.Op, y), precedence: precedence}
	if precedence != token.EQL.Precedence() {
		t.left, t.op, t.right = x, in.Op, y
	}
	return t
}

// guard raises a panic if v compares with zero in the given way, and returns v.
func (f *function) guard(v ssa.Value, fails token.Token, raise rt.Op) string {
	text := f.take(v, token.HighestPrec).text
	if isConst(v) {
		text = f.varying(v)
	}
	f.line("if %s %s %s {", text, fails, f.operand(ssa.NewConst(constant.MakeInt64(0), v.Type())))
	f.do(raise)
	f.line("return }")
	f.guards[f.out.Steps[len(f.out.Steps)-1]] = true
	return text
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

// global returns the name of a scalar global in the text.
func (f *function) global(g *ssa.Global) string {
	variable := f.globalOf(g.Object())
	i := slices.Index(f.out.Globals, variable)
	if i < 0 {
		i, f.out.Globals = len(f.out.Globals), append(f.out.Globals, variable)
	}
	return fmt.Sprint("G", i)
}

// operand returns a variable or a constant. That is handed over as a typed value, so yaegi never
// has to work out what a literal means.
func (f *function) operand(v ssa.Value) string {
	c, ok := v.(*ssa.Const)
	if !ok {
		return f.name(f.slot(v))
	}
	f.out.Constants = append(f.out.Constants, reflect.ValueOf(f.constant(c).Interface()))
	return fmt.Sprint("C", len(f.out.Constants)-1)
}

// varying is operand, but never a constant: yaegi would fold constants by rules of its own.
func (f *function) varying(v ssa.Value) string {
	if !isConst(v) {
		return f.operand(v)
	}
	s := f.newSlot(f.layout(v.Type()))
	f.assign(s, v)
	return f.name(s)
}
