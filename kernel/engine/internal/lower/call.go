package lower

import (
	"context"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/ops"
	"lamanbook/kernel/engine/internal/rt"
)

// call lowers a call. Its results go to the given slots, or nowhere for nil.
func (f *function) call(call *ssa.CallCommon, results []rt.Slot) {
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		dst := ops.None
		if len(results) > 0 {
			dst = results[0]
		} else if returned := call.Signature().Results(); returned.Len() > 0 {
			dst = f.newSlot(f.layout(returned.At(0).Type()))
		}
		f.builtin(builtin.Name(), dst, call.Args)
		return
	}
	args := f.slotsOf(call.Args)
	if call.IsInvoke() {
		args = append([]rt.Slot{f.slot(call.Value)}, args...)
		code := f.method(call.Value.Type(), call.Method)
		general := ops.CallValue(rt.SignatureOf(code.Type()), results, f.pointerConstant(mem.FuncWord(code)), args)
		f.doUnwinding(ops.Invoke(f.dispatch(call.Method), f.iface(call.Value), general, results, args))
		return
	}
	callee, ok := call.Value.(*ssa.Function)
	if !ok {
		f.doUnwinding(ops.CallValue(f.signature(call.Value.Type()), results, f.slot(call.Value), args))
		return
	}
	code, ok := f.compiled(callee)
	if !ok {
		f.doUnwinding(ops.Call(f.ref(callee), results, args))
		return
	}
	sig, fn := rt.SignatureOf(code.Type()), f.pointerConstant(mem.FuncWord(code))
	if len(results) > 0 && slices.ContainsFunc(sig.In, func(t *mem.Type) bool { return t.Reflect == reflect.TypeFor[context.Context]() }) {
		f.doUnwinding(ops.CallWithContext(sig, results, fn, args))
		f.pollOwed = true
	} else {
		f.doUnwinding(ops.CallCompiled(sig, results, fn, args))
	}
}

// wrap returns a function that makes the call of a go or defer statement later, and the slots of
// the operands that it takes now.
func (f *function) wrap(call *ssa.CallCommon) (wrapper *rt.Func, args []rt.Slot) {
	w := f.newFunction(f.fn, &rt.Func{Wrapper: true, Releases: releases(call)})
	w.pos = f.pos
	if call.IsInvoke() {
		f.do(ops.CheckNil(f.slot(call.Value)))
	}
	for _, v := range append([]ssa.Value{call.Value}, call.Args...) {
		switch v.(type) {
		case *ssa.Builtin, *ssa.Function, *ssa.Const, *ssa.Global:
		default:
			w.slots[v] = w.newSlot(f.layout(v.Type()))
			w.out.Params, args = append(w.out.Params, w.variable(v)), append(args, f.slot(v))
		}
	}
	w.call(call, nil)
	w.flush()
	return w.out, args
}

func releases(call *ssa.CallCommon) bool {
	method := call.Method
	if callee := call.StaticCallee(); callee != nil {
		method, _ = callee.Object().(*types.Func)
	}
	return isBuiltin(call, "close") || method != nil && rt.Releases(method.FullName())
}

func isBuiltin(call *ssa.CallCommon, name string) bool {
	builtin, ok := call.Value.(*ssa.Builtin)
	return ok && builtin.Name() == name
}
