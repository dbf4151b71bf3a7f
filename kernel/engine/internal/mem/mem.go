// Package mem moves, boxes and looks up values of any run-time type, given their addresses.
//
// It does what package reflect does, without the checks that the type checker has already made,
// without allocating, and with the runtime's own panics. All of the engine's knowledge of how Go
// lays out slices, interfaces and funcs is here.
package mem

import (
	"reflect"
	"sync"
	"unsafe"
)

// Type is a run-time type, prepared for work on addresses.
type Type struct {
	Reflect reflect.Type
	Size    uintptr

	abi    unsafe.Pointer
	shape  shape
	direct bool          // an interface holds the value itself, not a pointer to it
	empty  bool          // it is an interface without methods
	view   reflect.Value // addressable; View changes the address
}

type shape uint8

const (
	other shape = iota
	oneByte
	fourBytes
	eightBytes
	pointer
	text
	slice
	boxed
)

// Slice is the layout of every slice.
type Slice struct {
	Data     unsafe.Pointer
	Len, Cap int
}

// Iface is the layout of every interface value. Tab is the dynamic type if the interface has no
// methods, and otherwise a method table.
type Iface struct {
	Tab, Data unsafe.Pointer
}

var known sync.Map // reflect.Type → *Type

// Pointer stands for every pointer, map, channel and func where only the layout matters.
var Pointer = For[unsafe.Pointer]()

// For returns the Type of T.
func For[T any]() *Type { return TypeOf(reflect.TypeFor[T]()) }

// TypeOf returns the Type of t.
func TypeOf(t reflect.Type) *Type {
	if found, ok := known.Load(t); ok {
		return found.(*Type)
	}
	made := &Type{Reflect: t, Size: t.Size(), abi: ID(t), shape: shapeOf(t), view: reflect.NewAt(t, unsafe.Pointer(new(byte))).Elem()}
	made.empty = made.shape == boxed && t.NumMethod() == 0
	if t.Size() == unsafe.Sizeof(uintptr(0)) && t.Kind() != reflect.Interface {
		zero := reflect.Zero(t).Interface()
		made.direct = (*Iface)(unsafe.Pointer(&zero)).Data == nil
	}
	found, _ := known.LoadOrStore(t, made)
	return found.(*Type)
}

// ID returns the runtime's descriptor of t, as interface values hold it.
func ID(t reflect.Type) unsafe.Pointer { return (*Iface)(unsafe.Pointer(&t)).Data }

func shapeOf(t reflect.Type) shape {
	switch t.Kind() {
	case reflect.Pointer, reflect.UnsafePointer, reflect.Map, reflect.Chan, reflect.Func:
		return pointer
	case reflect.String:
		return text
	case reflect.Slice:
		return slice
	case reflect.Interface:
		return boxed
	case reflect.Struct, reflect.Array, reflect.Complex64:
		return other
	}
	return map[uintptr]shape{1: oneByte, 4: fourBytes, 8: eightBytes}[t.Size()]
}

// IsPointer reports whether a value is one pointer, map, channel or func.
func (t *Type) IsPointer() bool { return t.shape == pointer }

// Direct reports whether an interface holds a value in its data word, rather than its address.
func (t *Type) Direct() bool { return t.direct }

// Copy assigns the value at src to the variable at dst.
func (t *Type) Copy(dst, src unsafe.Pointer) {
	if t.shape == eightBytes {
		*(*uint64)(dst) = *(*uint64)(src)
		return
	}
	t.copyOther(dst, src)
}

func (t *Type) copyOther(dst, src unsafe.Pointer) {
	switch t.shape {
	case oneByte:
		*(*uint8)(dst) = *(*uint8)(src)
	case fourBytes:
		*(*uint32)(dst) = *(*uint32)(src)
	case pointer:
		*(*unsafe.Pointer)(dst) = *(*unsafe.Pointer)(src)
	case text:
		*(*string)(dst) = *(*string)(src)
	case slice:
		*(*Slice)(dst) = *(*Slice)(src)
	case boxed:
		*(*any)(dst) = *(*any)(src)
	default:
		typedmemmove(t.abi, dst, src)
	}
}

// Clear sets the variable at p to its zero value.
func (t *Type) Clear(p unsafe.Pointer) { typedmemclr(t.abi, p) }

// New returns the address of a new variable.
func (t *Type) New() unsafe.Pointer { return newObject(t.abi) }

// Clone returns the address of a new variable that holds the value at src.
func (t *Type) Clone(src unsafe.Pointer) unsafe.Pointer {
	p := t.New()
	t.Copy(p, src)
	return p
}

// View returns the variable at p as a settable reflect.Value.
func (t *Type) View(p unsafe.Pointer) reflect.Value {
	v := t.view
	(*Iface)(unsafe.Pointer(&v)).Data = p
	return v
}

// MakeSlice is make([]T, length, capacity).
func (t *Type) MakeSlice(length, capacity int) Slice {
	return Slice{makeslice(t.abi, length, capacity), length, capacity}
}

// Append is append(s, more...) for slices of T.
func (t *Type) Append(s, more Slice) Slice {
	old := s.Len
	if s.Len += more.Len; uint(s.Len) > uint(s.Cap) {
		s = growslice(s.Data, s.Len, s.Cap, more.Len, t.abi)
	}
	if more.Len > 0 {
		end := unsafe.Add(s.Data, uintptr(old)*t.Size)
		if more.Len == 1 {
			t.Copy(end, more.Data)
		} else {
			t.CopySlice(Slice{end, more.Len, more.Len}, more)
		}
	}
	return s
}

// CopySlice is copy(dst, src) for slices of T.
func (t *Type) CopySlice(dst, src Slice) int { return typedslicecopy(t.abi, dst, src) }

// Lookup returns the address of the element for a key in m, a map of type T, or nil.
func (t *Type) Lookup(m, key unsafe.Pointer) unsafe.Pointer { return mapaccess(t.abi, m, key) }

// Insert is m[*key] = *elem for a map of type T.
func (t *Type) Insert(m, key, elem unsafe.Pointer) { mapassign(t.abi, m, key, elem) }

// Delete is delete(m, *key) for a map of type T.
func (t *Type) Delete(m, key unsafe.Pointer) { mapdelete(t.abi, m, key) }
