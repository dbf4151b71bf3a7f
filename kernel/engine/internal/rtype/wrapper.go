package rtype

import (
	"go/types"
	"reflect"
	"slices"
	"unsafe"
)

var wordType = reflect.TypeFor[unsafe.Pointer]()

// withReceiver returns the func type that has recv before the parameters of signature.
func withReceiver(recv, signature reflect.Type) reflect.Type {
	in := slices.AppendSeq([]reflect.Type{recv}, signature.Ins())
	return reflect.FuncOf(in, slices.Collect(signature.Outs()), signature.IsVariadic())
}

// forward calls fn with another receiver and the remaining arguments of a [reflect.MakeFunc] function.
func forward(fn, recv reflect.Value, args []reflect.Value) []reflect.Value {
	args[0] = recv
	if fn.Type().IsVariadic() {
		return fn.CallSlice(args)
	}
	return fn.Call(args)
}

// fromDataWord adapts a method of a pointer-shaped type to take the data word of an interface.
func fromDataWord(method reflect.Value, signature reflect.Type) reflect.Value {
	return reflect.MakeFunc(withReceiver(wordType, signature), func(args []reflect.Value) []reflect.Value {
		word := args[0].UnsafePointer()
		return forward(method, reflect.NewAt(method.Type().In(0), unsafe.Pointer(&word)).Elem(), args)
	})
}

// A step leads from the address of a struct to that of an embedded value.
type step struct {
	offset   uintptr
	indirect bool // the field is a pointer to the value
}

// wrapper returns a function that takes the receiver of sel, finds the value whose method sel selects,
// and calls it.
func (u *Universe) wrapper(sel *types.Selection) reflect.Value {
	m := sel.Obj().(*types.Func)
	holder, isPointer := deref(sel.Recv())
	var path []step
	for _, i := range sel.Index()[:len(sel.Index())-1] {
		field := holder.Underlying().(*types.Struct).Field(i)
		// By name, since a compiled struct may have other private fields on this platform.
		actual, _ := u.of(holder).FieldByName(field.Name())
		next := step{offset: actual.Offset}
		holder, next.indirect = deref(field.Type())
		path = append(path, next)
	}
	var nilReceiver error
	if _, onPointer := deref(m.Signature().Recv().Type()); isPointer && !onPointer && len(path) == 0 {
		t := u.of(holder)
		nilReceiver = runtimeError("value method " + t.PkgPath() + "." + t.Name() + "." + m.Name() +
			" called using nil *" + t.Name() + " pointer")
	}
	call := u.caller(holder, m)
	return reflect.MakeFunc(withReceiver(u.of(sel.Recv()), u.signature(m.Signature())), func(args []reflect.Value) []reflect.Value {
		var p unsafe.Pointer
		if isPointer {
			p = args[0].UnsafePointer()
		} else {
			p = addressOf(args[0])
		}
		if p == nil && nilReceiver != nil {
			panic(nilReceiver)
		}
		for _, s := range path {
			if p = unsafe.Add(notNil(p), s.offset); s.indirect {
				p = *(*unsafe.Pointer)(p)
			}
		}
		return call(p, args)
	})
}

// caller returns a function that calls m, a method of holder itself, on the holder at an address.
func (u *Universe) caller(holder types.Type, m *types.Func) func(p unsafe.Pointer, args []reflect.Value) []reflect.Value {
	t, signature := u.of(holder), u.signature(m.Signature())
	viaInterface := withReceiver(wordType, signature)
	if inter, ok := holder.Underlying().(*types.Interface); ok {
		i := slices.IndexFunc(sortedMethods(inter), func(other *types.Func) bool { return other.Id() == m.Id() })
		return func(p unsafe.Pointer, args []reflect.Value) []reflect.Value {
			v := (*iface)(notNil(p))
			return forward(funcAt(viaInterface, v.code(i)), reflect.ValueOf(v.data), args)
		}
	}
	tab := u.tables[t]
	if tab == nil {
		method := u.compiledMethod(reflect.PointerTo(t), m, viaInterface)
		return func(p unsafe.Pointer, args []reflect.Value) []reflect.Value {
			return forward(method, reflect.ValueOf(p), args)
		}
	}
	if _, onPointer := deref(m.Signature().Recv().Type()); onPointer {
		method := u.entry(tab.pointer, m).slot.funcValue(viaInterface)
		return func(p unsafe.Pointer, args []reflect.Value) []reflect.Value {
			return forward(method, reflect.ValueOf(p), args)
		}
	}
	method := u.entry(tab, m).slot.funcValue(withReceiver(t, signature))
	return func(p unsafe.Pointer, args []reflect.Value) []reflect.Value {
		return forward(method, reflect.NewAt(t, notNil(p)).Elem(), args)
	}
}

// compiledMethod returns the method m of a compiled pointer type, as a func of type fnType.
// It asks the runtime for an itab, which works for unexported methods too.
func (u *Universe) compiledMethod(pointer reflect.Type, m *types.Func, fnType reflect.Type) reflect.Value {
	sig := m.Signature()
	plain := types.NewFunc(m.Pos(), m.Pkg(), m.Name(), types.NewSignatureType(nil, nil, nil, sig.Params(), sig.Results(), sig.Variadic()))
	inter := u.of(types.NewInterfaceType([]*types.Func{plain}, nil).Complete())
	if !pointer.Implements(inter) {
		message := "method " + pointer.String() + "." + m.Name() + " is not compiled into this kernel"
		return reflect.MakeFunc(fnType, func([]reflect.Value) []reflect.Value { panic(message) })
	}
	return funcAt(fnType, (*iface)(addressOf(reflect.Zero(pointer).Convert(inter))).code(0))
}

// code returns a closure for the i'th method of the interface value.
func (v *iface) code(i int) unsafe.Pointer {
	return unsafe.Add(notNil(v.tab), unsafe.Offsetof(itab{}.code)+uintptr(i)*wordSize)
}

// notNil returns p, or panics as a nil dereference does.
func notNil(p unsafe.Pointer) unsafe.Pointer {
	if p == nil {
		_ = *(*byte)(p)
	}
	return p
}

// A runtimeError is a [runtime.Error] with the runtime's wording.
type runtimeError string

func (e runtimeError) Error() string { return string(e) }
func (runtimeError) RuntimeError()   {}
