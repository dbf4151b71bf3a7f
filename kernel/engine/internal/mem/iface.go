package mem

import (
	"reflect"
	"runtime"
	"unsafe"
)

// Interface is an interface type.
type Interface struct {
	abi   unsafe.Pointer
	empty bool
}

// Interface returns t, which is an interface type, as such.
func (t *Type) Interface() Interface { return Interface{t.abi, t.empty} }

// ID returns the runtime's descriptor of t.
func (t *Type) ID() unsafe.Pointer { return t.abi }

// Dynamic returns the descriptor of the dynamic type of v, or nil.
func (i Interface) Dynamic(v Iface) unsafe.Pointer {
	if i.empty || v.Tab == nil {
		return v.Tab
	}
	return (*[2]unsafe.Pointer)(v.Tab)[1]
}

// Any converts v to any.
func (i Interface) Any(v Iface) any {
	v.Tab = i.Dynamic(v)
	return *(*any)(unsafe.Pointer(&v))
}

// Tab returns the first word of an interface value with the given dynamic type. If that lacks a
// method, Tab returns nil or, unless canFail, panics as a type assertion does.
func (i Interface) Tab(dynamic unsafe.Pointer, canFail bool) unsafe.Pointer {
	if i.empty || dynamic == nil {
		return dynamic
	}
	return getitab(i.abi, dynamic, canFail)
}

// AssertionError returns the panic of a failed assertion from i to the asserted type.
func (i Interface) AssertionError(dynamic unsafe.Pointer, asserted reflect.Type) *runtime.TypeAssertionError {
	return (*runtime.TypeAssertionError)(unsafe.Pointer(&struct {
		from, dynamic, asserted unsafe.Pointer
		missingMethod           string
	}{from: i.abi, dynamic: dynamic, asserted: ID(asserted)}))
}

// Box returns the data word of an interface that holds a copy of the value at src.
func (t *Type) Box(src unsafe.Pointer) unsafe.Pointer {
	if t.direct {
		return *(*unsafe.Pointer)(src)
	}
	return t.Clone(src)
}

// Unbox assigns to dst the value in an interface's data word.
func (t *Type) Unbox(dst, data unsafe.Pointer) {
	if t.direct {
		*(*unsafe.Pointer)(dst) = data
	} else {
		t.Copy(dst, data)
	}
}

// Equal is *a == *b for a comparable type other than an interface.
func (t *Type) Equal(a, b unsafe.Pointer) bool {
	if t.direct {
		return *(*unsafe.Pointer)(a) == *(*unsafe.Pointer)(b)
	}
	x, y := Iface{t.abi, a}, Iface{t.abi, b}
	return *(*any)(unsafe.Pointer(&x)) == *(*any)(unsafe.Pointer(&y))
}
