package ops

import (
	"fmt"
	"unicode/utf8"
	"unsafe"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/rt"
)

// Index is an operand that has been converted to int.
type Index struct {
	Slot     rt.Slot
	Unsigned bool // it was
}

// index returns an index, and panics unless it is below length.
func index(f *frame, at Index, length int) uintptr {
	i := rt.Get[int](f, at.Slot)
	if uint(i) >= uint(length) {
		at.fail(i, length)
	}
	return uintptr(i)
}

//go:noinline
func (at Index) fail(i, length int) {
	if at.Unsigned {
		_ = make([]struct{}, length)[uint(i)]
	}
	_ = make([]struct{}, length)[i]
}

// SliceIndexAddr is dst = &s[i], for elements of the given size.
func SliceIndexAddr(size uintptr, dst, s slot, i Index) rt.Op {
	return func(f *frame) {
		header := (*mem.Slice)(f.At(s))
		rt.Set(f, dst, unsafe.Add(header.Data, size*index(f, i, header.Len)))
	}
}

// SliceIndex is dst = s[i], for a slice or a string.
func SliceIndex(elem *mem.Type, dst, s slot, i Index) rt.Op {
	return func(f *frame) {
		header := (*struct {
			data   pointer
			length int
		})(f.At(s))
		elem.Copy(f.At(dst), unsafe.Add(header.data, elem.Size*index(f, i, header.length)))
	}
}

// ArrayIndexAddr is dst = &p[i], for a pointer to an array of n elements.
func ArrayIndexAddr(size uintptr, n int, dst, p slot, i Index) rt.Op {
	return func(f *frame) { rt.Set(f, dst, unsafe.Add(deref(f, p), size*index(f, i, n))) }
}

// ArrayIndex is dst = a[i], for an array of n elements.
func ArrayIndex(elem *mem.Type, n int, dst, a slot, i Index) rt.Op {
	return func(f *frame) { elem.Copy(f.At(dst), unsafe.Add(f.At(a), elem.Size*index(f, i, n))) }
}

// Bounds are the operands of a slice expression. Any may be None.
type Bounds struct {
	Low, High, Max rt.Slot
	Unsigned       bool // they were, before they were converted to int
}

func (b Bounds) get(f *frame, length int) (low, high int) {
	high = length
	if b.Low != None {
		low = rt.Get[int](f, b.Low)
	}
	if b.High != None {
		high = rt.Get[int](f, b.High)
	}
	return low, high
}

func (b Bounds) apply(f *frame, s mem.Slice, size uintptr) mem.Slice {
	low, high := b.get(f, s.Len)
	shadow := make([]struct{}, s.Cap) // slicing it makes Go's own checks
	switch {
	case b.Max != None && b.Unsigned:
		shadow = shadow[uint(low):uint(high):rt.Get[uint](f, b.Max)]
	case b.Max != None:
		shadow = shadow[low:high:rt.Get[int](f, b.Max)]
	case b.Unsigned:
		shadow = shadow[uint(low):uint(high)]
	default:
		shadow = shadow[low:high]
	}
	if cap(shadow) > 0 { // else the pointer could lie beyond the array
		s.Data = unsafe.Add(s.Data, uintptr(low)*size)
	}
	return mem.Slice{Data: s.Data, Len: len(shadow), Cap: cap(shadow)}
}

// Reslice is dst = s[low:high:max].
func Reslice(size uintptr, dst, s slot, b Bounds) rt.Op {
	return func(f *frame) { rt.Set(f, dst, b.apply(f, rt.Get[mem.Slice](f, s), size)) }
}

// SliceArray is dst = p[low:high:max], for a pointer to an array of n elements.
func SliceArray(size uintptr, n int, dst, p slot, b Bounds) rt.Op {
	limit, colons := b.High, ":"
	if b.Max != None {
		limit, colons = b.Max, "::"
	}
	return func(f *frame) {
		array := mem.Slice{Data: deref(f, p), Len: n, Cap: n}
		if limit != None && rt.Get[uint](f, limit) > uint(n) && (b.Unsigned || rt.Get[int](f, limit) > 0) {
			panic(RuntimeError(fmt.Sprintf("slice bounds out of range [%s%d] with length %d", colons, rt.Get[uint](f, limit), n)))
		}
		rt.Set(f, dst, b.apply(f, array, size))
	}
}

// Substring is dst = s[low:high].
func Substring(dst, s slot, b Bounds) rt.Op {
	return func(f *frame) {
		text := rt.Get[string](f, s)
		low, high := b.get(f, len(text))
		if b.Unsigned {
			text = text[uint(low):uint(high)]
		} else {
			text = text[low:high]
		}
		rt.Set(f, dst, text)
	}
}

// MakeSlice is dst = make([]T, length, capacity).
func MakeSlice(elem *mem.Type, dst, length, capacity slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, elem.MakeSlice(rt.Get[int](f, length), rt.Get[int](f, capacity))) }
}

// MadeSlice is MakeSlice with the constant capacity n, given the new array.
func MadeSlice(n int, dst, array, length slot) rt.Op {
	return func(f *frame) {
		shadow := make([]struct{}, rt.Get[int](f, length), n)
		rt.Set(f, dst, mem.Slice{Data: rt.Get[pointer](f, array), Len: len(shadow), Cap: n})
	}
}

// ArrayPointer is dst = (*[n]T)(s).
func ArrayPointer(n int, dst, s slot) rt.Op {
	return func(f *frame) {
		header := rt.Get[mem.Slice](f, s)
		if header.Len < n {
			panic(RuntimeError(fmt.Sprintf("cannot convert slice with length %d to array or pointer to array with length %d", header.Len, n)))
		}
		rt.Set(f, dst, header.Data)
	}
}

// Len is dst = len(s), for a slice or a string.
func Len(dst, s slot) rt.Op { return func(f *frame) { rt.Set(f, dst, len(rt.Get[string](f, s))) } }

// Cap is dst = cap(s).
func Cap(dst, s slot) rt.Op { return func(f *frame) { rt.Set(f, dst, rt.Get[mem.Slice](f, s).Cap) } }

// elements returns a slice or a string as a slice.
func elements(f *frame, s slot) mem.Slice {
	text := rt.Get[string](f, s)
	return mem.Slice{Data: pointer(unsafe.StringData(text)), Len: len(text), Cap: len(text)}
}

// Append is dst = append(s, more...).
func Append(elem *mem.Type, dst, s, more slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, elem.Append(rt.Get[mem.Slice](f, s), elements(f, more))) }
}

// AppendOne is dst = append(s, x).
func AppendOne(elem *mem.Type, dst, s, x slot) rt.Op {
	return func(f *frame) {
		rt.Set(f, dst, elem.Append(rt.Get[mem.Slice](f, s), mem.Slice{Data: f.At(x), Len: 1, Cap: 1}))
	}
}

// Copy is dst = copy(to, from).
func Copy(elem *mem.Type, dst, to, from slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, elem.CopySlice(elements(f, to), elements(f, from))) }
}

// Clear is clear(x), for a slice or map of type t.
func Clear(t *mem.Type, x slot) rt.Op { return func(f *frame) { t.View(f.At(x)).Clear() } }

// RangeString starts a range over a string: position = 0.
func RangeString(position slot) rt.Op { return func(f *frame) { rt.Set(f, position, 0) } }

// NextRune takes a step of a range over the string s. i and r may be None.
func NextRune(ok, i, r, s, position slot) rt.Op {
	return func(f *frame) {
		at := rt.Get[int](f, position)
		next, width := utf8.DecodeRuneInString(rt.Get[string](f, s)[at:])
		rt.Set(f, ok, width > 0)
		if i != None {
			rt.Set(f, i, at)
		}
		if r != None {
			rt.Set(f, r, next)
		}
		rt.Set(f, position, at+width)
	}
}
