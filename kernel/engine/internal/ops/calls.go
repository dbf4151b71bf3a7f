package ops

import (
	"maps"
	"reflect"
	"sync/atomic"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/rt"
)

// Call calls an interpreted function.
func Call(ref *rt.Ref, results, args []slot) rt.Op {
	return func(f *frame) {
		fn := ref.Load()
		callee := fn.Frame()
		f.Pass(callee, fn.Params, args)
		f.Call(callee, results)
	}
}

// CallValue calls the func in a slot, which may be interpreted, compiled or nil.
func CallValue(sig *rt.Signature, results []slot, fn slot, args []slot) rt.Op {
	compiled := callCompiled(sig, results, fn, args)
	return func(f *frame) {
		closure := rt.ClosureOf(deref(f, fn))
		if closure == nil {
			f.Forward(compiled)
			return
		}
		callee := closure.Frame()
		f.Pass(callee, callee.Func().Params, args)
		f.Call(callee, results)
	}
}

// CallCompiled calls the compiled func in a slot.
func CallCompiled(sig *rt.Signature, results []slot, fn slot, args []slot) rt.Op {
	compiled := callCompiled(sig, results, fn, args)
	return func(f *frame) { f.Outside(compiled) }
}

// CallWithContext is CallCompiled for a func that heeds a context: see [rt.Frame.OutsideWithContext].
func CallWithContext(sig *rt.Signature, results []slot, fn slot, args []slot) rt.Op {
	compiled := callCompiled(sig, results, fn, args)
	return func(f *frame) { f.OutsideWithContext(compiled) }
}

func callCompiled(sig *rt.Signature, results []slot, fn slot, args []slot) rt.Op {
	if op := callDirectly(sig, results, fn, args); op != nil {
		return op
	}
	variadic := sig.Func.Reflect.IsVariadic()
	return func(f *frame) {
		var room [6]reflect.Value
		in := room[:0]
		for i, t := range sig.In {
			in = append(in, t.View(f.At(args[i])))
		}
		var out []reflect.Value
		if callee := sig.Func.View(f.At(fn)); variadic {
			out = callee.CallSlice(in)
		} else {
			out = callee.Call(in)
		}
		for i, s := range results {
			sig.Out[i].View(f.At(s)).Set(out[i])
		}
	}
}

// MakeClosure is dst = a function literal with the given free variables.
func MakeClosure(ref *rt.Ref, sig *rt.Signature, dst slot, free []rt.Var) rt.Op {
	return func(f *frame) {
		closure := &rt.Closure{Ref: ref, Signature: sig, Free: make([]pointer, len(free))}
		for i, v := range free {
			closure.Free[i] = v.Type.Box(f.At(v.Slot))
		}
		rt.Set(f, dst, mem.FuncWord(closure.Value()))
	}
}

// Dispatch finds the interpreted methods of one name and signature by their receiver's type.
type Dispatch struct {
	byType atomic.Pointer[map[pointer]target]
}

type target struct {
	ref      *rt.Ref
	indirect bool // the interface's data word is the address of the receiver
}

// Add records a method that is declared on recv. Calls of Add must not overlap.
func (d *Dispatch) Add(recv reflect.Type, ref *rt.Ref) {
	byType := map[pointer]target{}
	if old := d.byType.Load(); old != nil {
		byType = maps.Clone(*old)
	}
	byType[mem.ID(recv)] = target{ref, !mem.TypeOf(recv).Direct()}
	if recv.Kind() != reflect.Pointer {
		byType[mem.ID(reflect.PointerTo(recv))] = target{ref, true}
	}
	d.byType.Store(&byType)
}

// Invoke calls a method of the interface value args[0]. If d does not know its dynamic type,
// the general operation does the call.
func Invoke(d *Dispatch, iface mem.Interface, general rt.Op, results, args []slot) rt.Op {
	return func(f *frame) {
		deref(f, args[0])
		recv := (*mem.Iface)(f.At(args[0]))
		var method target
		if byType := d.byType.Load(); byType != nil {
			method = (*byType)[iface.Dynamic(*recv)]
		}
		if method.ref == nil || method.indirect && recv.Data == nil {
			general(f)
			return
		}
		fn, from := method.ref.Load(), pointer(&recv.Data)
		if method.indirect {
			from = recv.Data
		}
		callee := fn.Frame()
		fn.Params[0].Type.Copy(callee.At(fn.Params[0].Slot), from)
		f.Pass(callee, fn.Params[1:], args[1:])
		f.Call(callee, results)
	}
}

// Go is the go statement for a function that wraps the call.
func Go(wrapper *rt.Func, args []slot) rt.Op {
	return func(f *frame) {
		call := wrapper.Frame()
		f.Pass(call, wrapper.Params, args)
		f.Go(call)
	}
}

// Defer is the defer statement for a function that wraps the call. In the body of a range over a
// function, owner holds the frame of the enclosing function; otherwise it is None.
func Defer(wrapper *rt.Func, owner slot, args []slot) rt.Op {
	return func(f *frame) {
		call := wrapper.Frame()
		f.Pass(call, wrapper.Params, args)
		if owner != None {
			f = rt.Get[*frame](f, owner)
		}
		f.Defer(call)
	}
}

// Context is dst = &ctx, for the ctx of the cell that has started the goroutine.
func Context(dst slot) rt.Op { return func(f *frame) { rt.Set(f, dst, f.Context()) } }

// ThisFrame is dst = the current frame, as an owner for Defer.
func ThisFrame(dst slot) rt.Op { return func(f *frame) { rt.Set(f, dst, f) } }
