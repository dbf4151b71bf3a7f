package rtype

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"
)

// A Method is a method that is declared in source, and whose body the engine supplies.
// Wrappers for pointer receivers and promoted methods need none.
type Method struct {
	Recv types.Type   // T or *T as declared, and instantiated
	Obj  *types.Func  // likewise instantiated
	Type reflect.Type // the signature, with the receiver as first parameter

	slot *slot
}

// Set makes fn, which must be of type m.Type, the body of the method. It may be called again at any time.
func (m *Method) Set(fn reflect.Value) {
	if fn.Type() != m.Type || fn.IsNil() {
		panic(fmt.Sprintf("rtype: a method of type %v cannot have a body of type %v, or a nil one", m.Type, fn.Type()))
	}
	m.slot.set(fn)
}

// Pending returns the methods that have entered a table since it was last called.
// Each panics when called until it is [Method.Set].
func (u *Universe) Pending() []*Method {
	u.mu.Lock()
	defer u.mu.Unlock()
	pending := u.pending
	u.pending = nil
	return pending
}

// Methods returns the declared methods of named, or of all its instances so far if it is generic.
func (u *Universe) Methods(named *types.Named) []*Method {
	u.mu.Lock()
	defer u.mu.Unlock()
	var methods []*Method
	for _, made := range u.made {
		if tab := u.tables[made.runtime]; tab != nil && isInstance(made.typ, named) {
			methods = slices.Concat(methods, tab.declared, tab.pointer.declared)
		}
	}
	return methods
}

// isInstance reports whether t is named or one of its instances.
func isInstance(t types.Type, named *types.Named) bool {
	n, ok := t.(*types.Named)
	return ok && (n.Origin() == named || types.Identical(n, named))
}

// Func returns the method expression recv.m: a function that takes the receiver first. Unlike reflect,
// it serves unexported methods too. If recv is an interface, the function dispatches on its argument.
func (u *Universe) Func(recv types.Type, m *types.Func) (fn reflect.Value, err error) {
	err = u.transact(func() {
		sel := types.NewMethodSet(recv).Lookup(m.Pkg(), m.Name())
		if sel == nil {
			refuse("%s has no method %s", recv, m.Name())
		}
		m, t := sel.Obj().(*types.Func), u.of(recv)
		if tab := u.tables[t]; tab != nil && !u.isUnreachable(sel) {
			fn = u.entry(tab, m).slot.funcValue(withReceiver(t, u.signature(m.Signature())))
		} else if compiled, ok := t.MethodByName(m.Name()); ok && t.Kind() != reflect.Interface {
			fn = compiled.Func
		} else {
			fn = u.wrapper(sel)
		}
	})
	return fn, err
}
