package mem

import (
	"reflect"
	"unsafe"
)

// Body is what [reflect.MakeFunc] wraps.
type Body = func([]reflect.Value) []reflect.Value

// Word returns the pointer that a func value is.
func Word[F any](fn F) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(&fn)) }

// FuncWord is Word for the func in v.
func FuncWord(v reflect.Value) unsafe.Pointer {
	boxed := v.Interface()
	return (*Iface)(unsafe.Pointer(&boxed)).Data
}

// Code returns the address of the code of a func value that is not nil.
func Code(fn unsafe.Pointer) uintptr { return *(*uintptr)(fn) }

// Receiver returns the pointer that a method value is bound to.
func Receiver(fn unsafe.Pointer) unsafe.Pointer {
	return *(*unsafe.Pointer)(unsafe.Add(fn, unsafe.Sizeof(uintptr(0))))
}

// madeCode is the code of every func from MakeFunc, and bodyOffset is where such a func keeps its body.
var madeCode, bodyOffset = func() (uintptr, uintptr) {
	body := func([]reflect.Value) []reflect.Value { return nil }
	made := FuncWord(reflect.MakeFunc(reflect.TypeFor[func()](), body))
	const word = unsafe.Sizeof(uintptr(0))
	for offset := word; offset < 8*word; offset += word {
		if *(*uintptr)(unsafe.Add(made, offset)) == uintptr(Word(body)) {
			return Code(made), offset
		}
	}
	panic("mem: the layout of reflect.MakeFunc has changed")
}()

// BodyOf returns the body of a func value that MakeFunc made, and nil for any other.
// Calling the body saves packing the arguments into registers and out again.
func BodyOf(fn unsafe.Pointer) Body {
	if Code(fn) != madeCode {
		return nil
	}
	return *(*Body)(unsafe.Add(fn, bodyOffset))
}
