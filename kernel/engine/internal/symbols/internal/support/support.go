// Package support is what the generic source of the standard library calls in place of the runtime's
// private functions. Cells cannot import it.
package support

import (
	"hash/maphash"
	"iter"
	"reflect"
	"runtime"
	"sync"
	"weak"
)

// Pull2 is [iter.Pull2] for values of any type.
func Pull2(seq func(yield func(any, any) bool)) (next func() (any, any, bool), stop func()) {
	return iter.Pull2(seq)
}

// Overlaps reports whether two slices of one type share memory.
func Overlaps(a, b any) bool {
	x, y := reflect.ValueOf(a), reflect.ValueOf(b)
	size := x.Type().Elem().Size()
	if x.Len() == 0 || y.Len() == 0 || size == 0 {
		return false
	}
	return x.Pointer() < y.Pointer()+uintptr(y.Len())*size && y.Pointer() < x.Pointer()+uintptr(x.Len())*size
}

// Hash is [maphash.Comparable] for a value of any type.
func Hash(seed maphash.Seed, v any) uint64 { return maphash.Comparable(seed, v) }

// WriteHash is [maphash.WriteComparable] for a value of any type.
func WriteHash(h *maphash.Hash, v any) { maphash.WriteComparable(h, v) }

var interned sync.Map

// Intern returns the first pointer it was given whose target equals that of p.
func Intern(p any) any {
	v := reflect.ValueOf(p)
	first, _ := interned.LoadOrStore([2]any{v.Type(), v.Elem().Interface()}, p)
	return first
}

func address(p any) *byte { return (*byte)(reflect.ValueOf(p).UnsafePointer()) }

// AddCleanup is [runtime.AddCleanup] for a pointer of any type.
func AddCleanup(p any, cleanup func()) runtime.Cleanup {
	return runtime.AddCleanup(address(p), func(f func()) { f() }, cleanup)
}

// A Weak is a weak pointer to a value of any type.
type Weak struct{ p weak.Pointer[byte] }

// MakeWeak is [weak.Make] for a pointer of any type.
func MakeWeak(p any) Weak { return Weak{weak.Make(address(p))} }

// LoadWeak stores the pointer behind w, or nil, in the pointer variable at dst.
func LoadWeak(w Weak, dst any) { *(**byte)(reflect.ValueOf(dst).UnsafePointer()) = w.p.Value() }
