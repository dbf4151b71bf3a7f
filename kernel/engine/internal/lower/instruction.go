package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/ops"
	"lamanbook/kernel/engine/internal/rt"
)

// begin notes the position of an instruction. After a call that an interrupt may have cut short,
// it lets only the assignment of the results go ahead.
func (f *function) begin(in ssa.Instruction) {
	switch in.(type) {
	case *ssa.Extract, *ssa.Store, *ssa.MakeInterface, *ssa.ChangeInterface:
	default:
		if f.pollOwed {
			f.do((*rt.Frame).Poll)
			f.pollOwed = false
		}
	}
	if in.Pos().IsValid() {
		f.pos = in.Pos()
	}
}

// instructions lowers one or more from the head of a list, and returns how many.
func (f *function) instructions(list []ssa.Instruction) int {
	f.begin(list[0])
	if f.scalar(list[0]) {
		return 1
	}
	f.settle()
	if n := f.fuse(list); n > 0 {
		return n
	}
	f.instruction(list[0])
	return 1
}

// fuse lowers the commonest sequences to one operation each, and returns their length or else 0.
func (f *function) fuse(list []ssa.Instruction) int {
	switch in := list[0].(type) {
	case *ssa.IndexAddr: // s[i]
		_, isSlice := in.X.Type().Underlying().(*types.Slice)
		if uses := *in.Referrers(); isSlice && len(list) > 1 && len(uses) == 1 && uses[0] == list[1] {
			if load, ok := list[1].(*ssa.UnOp); ok {
				f.do(ops.SliceIndex(f.layout(load.Type()), f.slot(load), f.slot(in.X), f.index(in.Index)))
				return 2
			}
		}
	case *ssa.Alloc: // append(s, x), which would allocate an array for x
		if in.Comment != "varargs" || len(list) < 5 {
			break
		}
		store, _ := list[2].(*ssa.Store)
		more, _ := list[3].(*ssa.Slice)
		call, _ := list[4].(*ssa.Call)
		if store != nil && more != nil && call != nil && more.X == in && isBuiltin(&call.Call, "append") && call.Call.Args[1] == more {
			f.begin(call)
			f.do(ops.AppendOne(f.layout(store.Val.Type()), f.slot(call), f.slot(call.Call.Args[0]), f.slot(store.Val)))
			return 5
		}
	}
	return 0
}

func (f *function) instruction(in ssa.Instruction) {
	switch in := in.(type) {
	case *ssa.Phi, *ssa.Extract: // see edge and slot
	case *ssa.BinOp:
		f.binary(in)
	case *ssa.UnOp:
		f.unary(in)
	case *ssa.Alloc:
		f.alloc(in)
	case *ssa.Store:
		f.store(in)
	case *ssa.FieldAddr:
		f.do(ops.FieldAddr(f.real(elem(in.X.Type())).Reflect.Field(in.Field).Offset, f.slot(in), f.slot(in.X)))
	case *ssa.Field:
		f.do(ops.Field(f.layout(in.Type()), f.real(in.X.Type()).Reflect.Field(in.Field).Offset, f.slot(in), f.slot(in.X)))
	case *ssa.IndexAddr:
		size := f.layout(elem(in.Type())).Size
		if n, ok := pointedArray(in.X.Type()); ok {
			f.do(ops.ArrayIndexAddr(size, n, f.slot(in), f.slot(in.X), f.index(in.Index)))
		} else {
			f.do(ops.SliceIndexAddr(size, f.slot(in), f.slot(in.X), f.index(in.Index)))
		}
	case *ssa.Index:
		if array, ok := in.X.Type().Underlying().(*types.Array); ok {
			f.do(ops.ArrayIndex(f.layout(in.Type()), int(array.Len()), f.slot(in), f.slot(in.X), f.index(in.Index)))
		} else {
			f.do(ops.SliceIndex(f.layout(in.Type()), f.slot(in), f.slot(in.X), f.index(in.Index)))
		}
	case *ssa.Slice:
		f.slice(in)
	case *ssa.MakeSlice:
		f.do(ops.MakeSlice(f.layout(elem(in.Type())), f.slot(in), f.integer(in.Len), f.integer(in.Cap)))
	case *ssa.SliceToArrayPointer:
		n, _ := pointedArray(in.Type())
		f.do(ops.ArrayPointer(n, f.slot(in), f.slot(in.X)))

	case *ssa.MakeMap:
		f.do(ops.MakeMap(f.underlying(in), f.slot(in), f.integer(in.Reserve)))
	case *ssa.Lookup:
		value, ok := f.commaOk(in)
		f.do(ops.Lookup(f.underlying(in.X), value, ok, f.slot(in.X), f.slot(in.Index)))
	case *ssa.MapUpdate:
		f.do(ops.Insert(f.underlying(in.Map), f.slot(in.Map), f.slot(in.Key), f.slot(in.Value)))
	case *ssa.Range:
		f.startRange(in)
	case *ssa.Next:
		f.next(in)

	case *ssa.MakeChan:
		f.do(ops.MakeChan(f.underlying(in), f.slot(in), f.integer(in.Size)))
	case *ssa.Send:
		send := ops.Case{Type: f.underlying(in.Chan), Chan: f.slot(in.Chan), Value: f.slot(in.X), Send: true}
		f.do(ops.Select([]ops.Case{send}, true, ops.None, ops.None))
	case *ssa.Select:
		f.selectCase(in)

	case *ssa.Convert:
		f.convert(in, in.X)
	case *ssa.ChangeType:
		f.changeType(in, in.X)
	case *ssa.ChangeInterface:
		f.changeType(in, in.X)
	case *ssa.MakeInterface:
		f.do(ops.MakeInterface(f.live(in.Type()), f.live(types.Default(in.X.Type())), f.slot(in), f.slot(in.X)))
	case *ssa.TypeAssert:
		f.assert(in)

	case *ssa.MakeClosure:
		var free []rt.Var
		for _, v := range in.Bindings {
			free = append(free, f.variable(v))
		}
		f.do(ops.MakeClosure(f.ref(in.Fn.(*ssa.Function)), f.signature(in.Type()), f.slot(in), free))
	case *ssa.Call:
		f.call(&in.Call, f.tuple(in))
	case *ssa.Go:
		f.do(ops.Go(f.wrap(&in.Call)))
	case *ssa.Defer:
		wrapper, args := f.wrap(&in.Call)
		f.do(ops.Defer(wrapper, f.slot(in.DeferStack), args))
	case *ssa.RunDefers:
		f.doUnwinding((*rt.Frame).RunDefers)
	default:
		refuse("the instruction %T is not supported", in)
	}
}

// underlying returns the run-time type of a map or channel.
func (f *function) underlying(v ssa.Value) *mem.Type { return f.real(v.Type().Underlying()) }

func (f *function) iface(v ssa.Value) mem.Interface { return f.real(v.Type()).Interface() }

// pointedArray returns the length of the array if t is a pointer to one.
func pointedArray(t types.Type) (int, bool) {
	if _, ok := t.Underlying().(*types.Pointer); !ok {
		return 0, false
	}
	return int(elem(t).Underlying().(*types.Array).Len()), true
}

func (f *function) binary(in *ssa.BinOp) {
	x, y, t, equal := in.X, in.Y, in.X.Type(), in.Op == token.EQL
	if isNil(x) {
		x, y = y, x
	}
	switch {
	case !equal && in.Op != token.NEQ:
		f.do(ops.ComplexOp(f.layout(t).Reflect.Kind(), in.Op, f.slot(in), f.slot(x), f.slot(y)))
	case isNil(y):
		f.do(ops.IsNil(equal, f.slot(in), f.slot(x)))
	case types.IsInterface(t):
		f.do(ops.EqualInterfaces(f.iface(x), f.iface(y), equal, f.slot(in), f.slot(x), f.slot(y)))
	default:
		f.do(ops.Equal(f.layout(t), equal, f.slot(in), f.slot(x), f.slot(y)))
	}
}

func isNil(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.IsNil()
}

func (f *function) unary(in *ssa.UnOp) {
	switch {
	case in.Op == token.MUL && f.onlyCounted(in):
	case in.Op == token.MUL:
		f.do(ops.Load(f.layout(in.Type()), f.slot(in), f.slot(in.X)))
	case in.Op == token.ARROW:
		value, ok := f.commaOk(in)
		f.do(ops.Select([]ops.Case{{Type: f.underlying(in.X), Chan: f.slot(in.X), Value: value}}, true, ops.None, ok))
	default:
		f.do(ops.ComplexOp(f.layout(in.Type()).Reflect.Kind(), in.Op, f.slot(in), ops.None, f.slot(in.X)))
	}
}

// onlyCounted reports whether a load is of an array that a range takes only the indices of.
// Go does not evaluate that, unless it calls or receives.
func (f *function) onlyCounted(load *ssa.UnOp) bool {
	if _, ok := load.Type().Underlying().(*types.Array); !ok || len(*load.Referrers()) > 0 || f.fn.Syntax() == nil {
		return false
	}
	for node := range ast.Preorder(f.fn.Syntax()) {
		if loop, ok := node.(*ast.RangeStmt); ok && loop.X.Pos() <= load.Pos() && load.Pos() < loop.X.End() {
			return !slices.ContainsFunc(load.Block().Instrs, func(in ssa.Instruction) bool {
				return hasEffects(in) && loop.X.Pos() <= in.Pos() && in.Pos() < loop.X.End()
			})
		}
	}
	return false
}

func (f *function) alloc(in *ssa.Alloc) {
	t := elem(in.Type())
	array, isArray := t.Underlying().(*types.Array)
	switch {
	case !in.Heap:
		f.do(ops.Local(f.layout(t), f.slot(in), f.newSlot(f.layout(t))))
	case isArray:
		f.do(ops.NewArray(f.layout(array.Elem()), int(array.Len()), f.slot(in)))
	default:
		f.do(ops.New(f.layout(t), f.slot(in)))
	}
}

func (f *function) store(in *ssa.Store) {
	if field, ok := in.Addr.(*ssa.FieldAddr); ok && elem(field.X.Type()).Underlying().(*types.Struct).Field(field.Field).Name() == "_" {
		return // a literal gives it a value, which Go drops
	}
	if g, ok := in.Addr.(*ssa.Global); ok && g.Pos() == in.Pos() && f.defines[g.Pos()] != nil {
		d, variable := f.defines[g.Pos()], f.globalOf(g.Object())
		f.do(func(*rt.Frame) {
			if d.replaces {
				variable.Renew()
			}
		})
		defer f.do(func(*rt.Frame) { d.reached.Store(true) })
	}
	t := f.layout(elem(in.Addr.Type()))
	if c, ok := in.Val.(*ssa.Const); ok && c.Value == nil {
		f.do(ops.StoreZero(t, f.slot(in.Addr)))
	} else {
		f.do(ops.Store(t, f.slot(in.Addr), f.slot(in.Val)))
	}
}

func (f *function) slice(in *ssa.Slice) {
	bounds := ops.Bounds{Low: f.integer(in.Low), High: f.integer(in.High), Max: f.integer(in.Max)}
	bounds.Unsigned = slices.ContainsFunc([]ssa.Value{in.Low, in.High, in.Max}, func(v ssa.Value) bool {
		return v != nil && basicInfo(v.Type())&types.IsUnsigned != 0
	})
	if isScalar(in.Type()) {
		f.do(ops.Substring(f.slot(in), f.slot(in.X), bounds))
		return
	}
	size := f.layout(elem(in.Type())).Size
	if n, ok := pointedArray(in.X.Type()); !ok {
		f.do(ops.Reslice(size, f.slot(in), f.slot(in.X), bounds))
	} else if made, ok := in.X.(*ssa.Alloc); ok && made.Comment == "makeslice" {
		f.do(ops.MadeSlice(n, f.slot(in), f.slot(in.X), bounds.High))
	} else {
		f.do(ops.SliceArray(size, n, f.slot(in), f.slot(in.X), bounds))
	}
}

func (f *function) startRange(in *ssa.Range) {
	if !isScalar(in.X.Type()) {
		f.do(ops.RangeMap(f.underlying(in.X), f.slot(in), f.slot(in.X)))
		return
	}
	state := f.stringRange(in)
	f.assign(state[0], in.X)
	f.do(ops.RangeString(state[1]))
}

// stringRange returns the slots for the string and the position of a range.
func (f *function) stringRange(in *ssa.Range) []rt.Slot {
	if f.tuples[in] == nil {
		f.tuples[in] = []rt.Slot{f.newSlot(basics[types.String]), f.newSlot(basics[types.Int])}
	}
	return f.tuples[in]
}

func (f *function) next(in *ssa.Next) {
	over, components := in.Iter.(*ssa.Range), in.Type().(*types.Tuple)
	wanted := func(i int) rt.Slot {
		if components.At(i).Type() == types.Typ[types.Invalid] {
			return ops.None
		}
		return f.tuple(in)[i]
	}
	if in.IsString {
		state := f.stringRange(over)
		f.do(ops.NextRune(wanted(0), wanted(1), wanted(2), state[0], state[1]))
	} else {
		f.do(ops.NextEntry(f.underlying(over.X), wanted(0), wanted(1), wanted(2), f.slot(over)))
	}
}

func (f *function) selectCase(in *ssa.Select) {
	results := f.tuple(in)
	received := results[2:]
	var cases []ops.Case
	for _, state := range in.States {
		c := ops.Case{Type: f.underlying(state.Chan), Chan: f.slot(state.Chan), Value: f.slot(state.Send), Send: state.Dir == types.SendOnly}
		if !c.Send {
			c.Value, received = received[0], received[1:]
		}
		cases = append(cases, c)
	}
	f.do(ops.Select(cases, in.Blocking, results[0], results[1]))
}

func (f *function) convert(to, x ssa.Value) {
	dst, src := f.layout(to.Type()), f.layout(x.Type())
	ofBytes := func(t types.Type) bool { return f.layout(elem(t)).Size == 1 }
	switch toInfo, fromInfo := basicInfo(to.Type()), basicInfo(x.Type()); {
	case dst == src:
		f.assign(f.slot(to), x)
	case toInfo&types.IsNumeric != 0 && fromInfo&types.IsNumeric != 0:
		f.do(ops.Convert(dst.Reflect.Kind(), src.Reflect.Kind(), f.slot(to), f.slot(x)))
	case isUnsafePointer(to.Type()) || isUnsafePointer(x.Type()):
		f.do(ops.Move(dst, f.slot(to), f.slot(x)))
	case fromInfo&types.IsInteger != 0:
		f.do(ops.RuneString(f.slot(to), f.converted(x, types.Int64)))
	case toInfo&types.IsString != 0:
		f.do(ops.ToString(ofBytes(x.Type()), f.slot(to), f.slot(x)))
	default:
		f.do(ops.FromString(ofBytes(to.Type()), f.slot(to), f.slot(x)))
	}
}

func (f *function) changeType(to, x ssa.Value) {
	if types.IsInterface(to.Type()) {
		f.do(ops.ChangeInterface(f.live(to.Type()), f.iface(x), f.slot(to), f.slot(x)))
	} else {
		f.assign(f.slot(to), x)
	}
}

func (f *function) assert(in *ssa.TypeAssert) {
	value, ok := f.commaOk(in)
	// ssa checks the receiver of a method value with an assertion, where Go dereferences nil.
	if slices.ContainsFunc(in.Block().Instrs, func(other ssa.Instruction) bool {
		bound, isClosure := other.(*ssa.MakeClosure)
		return isClosure && bound.Pos() == in.Pos()
	}) {
		f.do(ops.CheckNil(f.slot(in.X)))
		return
	}
	f.do(ops.Assert(f.iface(in.X), f.live(in.AssertedType), &f.successors, value, ok, f.slot(in.X)))
}

// panicOp gives the panics with which ssa guards a range over a function the words of Go's own.
func (f *function) panicOp(in *ssa.Panic) rt.Op {
	switch b := in.Block(); b.Comment {
	case "rangefunc.resume.busy":
		return ops.Raise(ops.RuntimeError("range function recovered a loop body panic and did not resume panicking"))
	case "yield-invalid":
		test := b.Preds[0].Instrs[len(b.Preds[0].Instrs)-1].(*ssa.If).Cond.(*ssa.BinOp)
		return ops.RangeMisuse(f.slot(test.X))
	}
	return ops.Panic(f.slot(in.X))
}
