package lower

import (
	"fmt"
	"go/constant"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ssa"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/ops"
	"lamanbook/kernel/engine/internal/rt"
)

func (f *function) builtin(name string, dst rt.Slot, args []ssa.Value) {
	arg := func(i int) rt.Slot { return f.slot(args[i]) }
	switch name {
	case "len", "cap":
		f.measure(name, dst, args[0])
	case "append":
		f.do(ops.Append(f.layout(elem(args[0].Type())), dst, arg(0), arg(1)))
	case "copy":
		f.do(ops.Copy(f.layout(elem(args[0].Type())), dst, arg(0), arg(1)))
	case "clear":
		f.do(ops.Clear(f.underlying(args[0]), arg(0)))
	case "delete":
		f.do(ops.Delete(f.underlying(args[0]), arg(0), arg(1)))
	case "close":
		f.do(ops.Close(arg(0)))
	case "min", "max":
		t := f.out.Slots[dst].Type
		sofar, scratch := arg(0), f.newSlot(t)
		for i := 1; i < len(args); i++ {
			f.do(ops.Extreme(t.Reflect.Kind(), name == "max", scratch, sofar, arg(i)))
			sofar = scratch
		}
		f.do(ops.Move(t, dst, sofar))
	case "complex":
		f.do(ops.Complex(f.out.Slots[dst].Type.Reflect.Kind(), dst, arg(0), arg(1)))
	case "real":
		f.do(ops.Field(f.out.Slots[dst].Type, 0, dst, arg(0)))
	case "imag":
		f.do(ops.Field(f.out.Slots[dst].Type, f.out.Slots[dst].Type.Size, dst, arg(0)))
	case "panic":
		f.doUnwinding(ops.Panic(arg(0)))
	case "recover":
		f.do(ops.Recover(dst))
	case "print", "println":
		var values []rt.Var
		for _, v := range args {
			values = append(values, f.variable(v))
		}
		f.do(ops.Print(name == "println", values))

	case "Add":
		f.do(ops.AddPointer(dst, arg(0), f.integer(args[1])))
	case "Slice":
		f.do(ops.SliceAt(f.layout(elem(args[0].Type())).Size, dst, arg(0), f.integer(args[1])))
	case "String":
		f.do(ops.StringAt(dst, arg(0), f.integer(args[1])))
	case "SliceData", "StringData":
		f.do(ops.Move(mem.Pointer, dst, arg(0)))
	case "Sizeof": // these two are not constants in generic code
		f.do(ops.Set(dst, f.layout(args[0].Type()).Size))
	case "Alignof":
		f.do(ops.Set(dst, uintptr(f.layout(args[0].Type()).Reflect.Align())))

	case "ssa:deferstack":
		f.do(ops.ThisFrame(dst))
	case "ssa:wrapnilchk":
		recv, method := constant.StringVal(args[1].(*ssa.Const).Value), constant.StringVal(args[2].(*ssa.Const).Value)
		_, bare, _ := strings.Cut(recv, ".")
		f.do(ops.CheckReceiver(arg(0), fmt.Sprintf("value method %s.%s called using nil *%s pointer", recv, method, bare)))
		f.do(ops.Move(mem.Pointer, dst, arg(0)))
	default:
		refuse("unsafe.%s is not supported in generic code", name)
	}
}

func (f *function) measure(name string, dst rt.Slot, x ssa.Value) {
	_, isChan := x.Type().Underlying().(*types.Chan)
	switch t := x.Type().Underlying().(type) {
	case *types.Map, *types.Chan:
		if isChan && name == "cap" {
			f.do(ops.ChanCap(dst, f.slot(x)))
		} else {
			f.do(ops.Count(f.underlying(x), dst, f.slot(x)))
		}
	case *types.Array:
		f.do(ops.Set(dst, int(t.Len())))
	case *types.Pointer:
		n, _ := pointedArray(t)
		f.do(ops.Set(dst, n))
	default:
		if name == "cap" {
			f.do(ops.Cap(dst, f.slot(x)))
		} else {
			f.do(ops.Len(dst, f.slot(x)))
		}
	}
}
