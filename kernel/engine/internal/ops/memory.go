package ops

import (
	"math/bits"
	"unsafe"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/rt"
)

// deref returns the pointer in a slot, and panics if it is nil.
func deref(f *frame, s slot) pointer {
	p := rt.Get[pointer](f, s)
	if p == nil {
		panicNil((*byte)(p))
	}
	return p
}

//go:noinline
func panicNil(p *byte) byte { return *p }

// CheckNil panics if x, a pointer or an interface, is nil.
func CheckNil(x slot) rt.Op { return func(f *frame) { deref(f, x) } }

// Move is dst = src.
func Move(t *mem.Type, dst, src slot) rt.Op {
	return func(f *frame) { t.Copy(f.At(dst), f.At(src)) }
}

// Set is dst = value.
func Set[T any](dst slot, value T) rt.Op { return func(f *frame) { rt.Set(f, dst, value) } }

// Load is dst = *p.
func Load(t *mem.Type, dst, p slot) rt.Op {
	return func(f *frame) { t.Copy(f.At(dst), deref(f, p)) }
}

// Store is *p = src.
func Store(t *mem.Type, p, src slot) rt.Op {
	return func(f *frame) { t.Copy(deref(f, p), f.At(src)) }
}

// StoreZero is *p = T{}.
func StoreZero(t *mem.Type, p slot) rt.Op { return func(f *frame) { t.Clear(deref(f, p)) } }

// New is dst = new(T).
func New(t *mem.Type, dst slot) rt.Op { return func(f *frame) { rt.Set(f, dst, t.New()) } }

// NewArray is dst = new([n]T).
func NewArray(elem *mem.Type, n int, dst slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, elem.MakeSlice(n, n).Data) }
}

// Local is New for a variable that does not outlive the frame, and lives in the slot home.
func Local(t *mem.Type, dst, home slot) rt.Op {
	return func(f *frame) {
		t.Clear(f.At(home))
		rt.Set(f, dst, f.At(home))
	}
}

// FieldAddr is dst = &p.field.
func FieldAddr(offset uintptr, dst, p slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, unsafe.Add(deref(f, p), offset)) }
}

// Field is dst = x.field, for a field of type t.
func Field(t *mem.Type, offset uintptr, dst, x slot) rt.Op {
	return func(f *frame) { t.Copy(f.At(dst), unsafe.Add(f.At(x), offset)) }
}

// IsNil is dst = (x == nil) == want, for any type that has nil.
func IsNil(want bool, dst, x slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, (rt.Get[pointer](f, x) == nil) == want) }
}

// Equal is dst = (x == y) == want, for any comparable type but an interface.
func Equal(t *mem.Type, want bool, dst, x, y slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, t.Equal(f.At(x), f.At(y)) == want) }
}

// AddPointer is dst = unsafe.Add(p, n).
func AddPointer(dst, p, n slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, unsafe.Add(rt.Get[pointer](f, p), rt.Get[int](f, n))) }
}

// SliceAt is dst = unsafe.Slice(p, n).
func SliceAt(size uintptr, dst, p, n slot) rt.Op {
	return func(f *frame) {
		data, length := rt.Get[pointer](f, p), rt.Get[int](f, n)
		overflow, bytes := bits.Mul(uint(size), uint(length))
		switch {
		case data == nil && length > 0:
			panic(RuntimeError("unsafe.Slice: ptr is nil and len is not zero"))
		case length < 0 || overflow != 0 || uintptr(bytes) > -uintptr(data):
			panic(RuntimeError("unsafe.Slice: len out of range"))
		}
		rt.Set(f, dst, mem.Slice{Data: data, Len: length, Cap: length})
	}
}

// StringAt is dst = unsafe.String(p, n).
func StringAt(dst, p, n slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, unsafe.String(rt.Get[*byte](f, p), rt.Get[int](f, n))) }
}
