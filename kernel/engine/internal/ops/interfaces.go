package ops

import (
	"reflect"
	"sync/atomic"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/rt"
)

// Live holds a type where its identity matters. A type gets a successor of the same layout when
// a later cell adds a method, and code that is already lowered must follow.
type Live struct{ atomic.Pointer[mem.Type] }

// MakeInterface is dst = I(x), for x of the concrete type t.
func MakeInterface(to, t *Live, dst, x slot) rt.Op {
	return func(f *frame) {
		concrete := t.Load()
		rt.Set(f, dst, mem.Iface{Tab: to.Load().Interface().Tab(concrete.ID(), false), Data: concrete.Box(f.At(x))})
	}
}

// ChangeInterface is dst = I(x), for x of another interface type.
func ChangeInterface(to *Live, from mem.Interface, dst, x slot) rt.Op {
	return func(f *frame) {
		v := rt.Get[mem.Iface](f, x)
		rt.Set(f, dst, mem.Iface{Tab: to.Load().Interface().Tab(from.Dynamic(v), false), Data: v.Data})
	}
}

// EqualInterfaces is dst = (x == y) == want.
func EqualInterfaces(xType, yType mem.Interface, want bool, dst, x, y slot) rt.Op {
	return func(f *frame) {
		rt.Set(f, dst, (xType.Any(rt.Get[mem.Iface](f, x)) == yType.Any(rt.Get[mem.Iface](f, y))) == want)
	}
}

// Successors maps the descriptors of types that have a successor to that of the latest.
type Successors struct {
	atomic.Pointer[map[pointer]pointer]
}

func (s *Successors) latest(id pointer) pointer {
	if all := s.Load(); all != nil && (*all)[id] != nil {
		return (*all)[id]
	}
	return id
}

// Assert is dst, ok = x.(T). If ok is None, failure panics.
func Assert(from mem.Interface, asserted *Live, successors *Successors, dst, ok, x slot) rt.Op {
	toInterface := asserted.Load().Reflect.Kind() == reflect.Interface
	return func(f *frame) {
		t, v := asserted.Load(), rt.Get[mem.Iface](f, x)
		dynamic := successors.latest(from.Dynamic(v))
		holds := dynamic == t.ID()
		if toInterface {
			v.Tab = t.Interface().Tab(dynamic, ok != None)
			holds = v.Tab != nil
		}
		switch {
		case holds && toInterface:
			rt.Set(f, dst, v)
		case holds:
			t.Unbox(f.At(dst), v.Data)
		case ok != None:
			t.Clear(f.At(dst))
		case toInterface: // Go does not name the operand's type then
			panic(mem.Interface{}.AssertionError(nil, t.Reflect))
		default:
			panic(from.AssertionError(dynamic, t.Reflect))
		}
		if ok != None {
			rt.Set(f, ok, holds)
		}
	}
}
