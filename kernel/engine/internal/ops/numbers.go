package ops

import (
	"cmp"
	"go/token"
	"reflect"
	"unicode/utf8"

	"lamanbook/kernel/engine/internal/rt"
)

type realNumber interface {
	int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64 | float32 | float64
}

// sized returns the kind with an explicit size that has the same values as k.
func sized(k reflect.Kind) reflect.Kind {
	const wide = reflect.Kind(^uint(0) >> 63) // 1 on a 64-bit machine
	switch k {
	case reflect.Int:
		return reflect.Int32 + wide
	case reflect.Uint, reflect.Uintptr:
		return reflect.Uint32 + wide
	}
	return k
}

// numeric holds the operations on one real type.
type numeric interface {
	convertTo(to reflect.Kind, dst, x slot) rt.Op
	extreme(greatest bool, dst, x, y slot) rt.Op
}

type numbers[T realNumber] struct{}

var numerics = [...]numeric{
	reflect.Int8: numbers[int8]{}, reflect.Int16: numbers[int16]{}, reflect.Int32: numbers[int32]{}, reflect.Int64: numbers[int64]{},
	reflect.Uint8: numbers[uint8]{}, reflect.Uint16: numbers[uint16]{}, reflect.Uint32: numbers[uint32]{}, reflect.Uint64: numbers[uint64]{},
	reflect.Float32: numbers[float32]{}, reflect.Float64: numbers[float64]{},
}

// Convert is dst = T(x) between numeric types.
func Convert(to, from reflect.Kind, dst, x slot) rt.Op {
	if from == reflect.Complex64 || from == reflect.Complex128 {
		get, set := complexAt(from), setComplex(to)
		return func(f *frame) { set(f, dst, get(f, x)) }
	}
	return numerics[sized(from)].convertTo(sized(to), dst, x)
}

func (numbers[T]) convertTo(to reflect.Kind, dst, x slot) rt.Op {
	switch to {
	case reflect.Int8:
		return convert[int8, T](dst, x)
	case reflect.Int16:
		return convert[int16, T](dst, x)
	case reflect.Int32:
		return convert[int32, T](dst, x)
	case reflect.Int64:
		return convert[int64, T](dst, x)
	case reflect.Uint8:
		return convert[uint8, T](dst, x)
	case reflect.Uint16:
		return convert[uint16, T](dst, x)
	case reflect.Uint32:
		return convert[uint32, T](dst, x)
	case reflect.Uint64:
		return convert[uint64, T](dst, x)
	case reflect.Float32:
		return convert[float32, T](dst, x)
	default:
		return convert[float64, T](dst, x)
	}
}

func convert[To, From realNumber](dst, x slot) rt.Op {
	return func(f *frame) { *(*To)(f.At(dst)) = To(*(*From)(f.At(x))) }
}

// Extreme is dst = max(x, y) or dst = min(x, y).
func Extreme(kind reflect.Kind, greatest bool, dst, x, y slot) rt.Op {
	if kind == reflect.String {
		return extreme[string](greatest, dst, x, y)
	}
	return numerics[sized(kind)].extreme(greatest, dst, x, y)
}

func (numbers[T]) extreme(greatest bool, dst, x, y slot) rt.Op {
	return extreme[T](greatest, dst, x, y)
}

func extreme[T cmp.Ordered](greatest bool, dst, x, y slot) rt.Op {
	if greatest {
		return func(f *frame) { *(*T)(f.At(dst)) = max(*(*T)(f.At(x)), *(*T)(f.At(y))) }
	}
	return func(f *frame) { *(*T)(f.At(dst)) = min(*(*T)(f.At(x)), *(*T)(f.At(y))) }
}

func complexAt(kind reflect.Kind) func(*frame, slot) complex128 {
	if kind == reflect.Complex64 {
		return func(f *frame, s slot) complex128 { return complex128(rt.Get[complex64](f, s)) }
	}
	return rt.Get[complex128]
}

func setComplex(kind reflect.Kind) func(*frame, slot, complex128) {
	if kind == reflect.Complex64 {
		return func(f *frame, s slot, v complex128) { rt.Set(f, s, complex64(v)) }
	}
	return rt.Set[complex128]
}

// ComplexOp is dst = x op y for an arithmetic operator, or dst = -y if x is None.
// The compiler too works in 128 bits and then rounds.
func ComplexOp(kind reflect.Kind, op token.Token, dst, x, y slot) rt.Op {
	get, set := complexAt(kind), setComplex(kind)
	return func(f *frame) {
		switch b := get(f, y); {
		case x == None:
			set(f, dst, -b)
		case op == token.ADD:
			set(f, dst, get(f, x)+b)
		case op == token.SUB:
			set(f, dst, get(f, x)-b)
		case op == token.MUL:
			set(f, dst, get(f, x)*b)
		default:
			set(f, dst, get(f, x)/b)
		}
	}
}

// Complex is dst = complex(re, im).
func Complex(kind reflect.Kind, dst, re, im slot) rt.Op {
	if kind == reflect.Complex64 {
		return func(f *frame) { rt.Set(f, dst, complex(rt.Get[float32](f, re), rt.Get[float32](f, im))) }
	}
	return func(f *frame) { rt.Set(f, dst, complex(rt.Get[float64](f, re), rt.Get[float64](f, im))) }
}

// RuneString is dst = string(x), for an int64.
func RuneString(dst, x slot) rt.Op {
	return func(f *frame) {
		wide := rt.Get[int64](f, x)
		if wide != int64(rune(wide)) {
			wide = utf8.RuneError
		}
		rt.Set(f, dst, string(rune(wide)))
	}
}

// ToString is dst = string(x), for a slice of bytes or else of runes.
func ToString(bytes bool, dst, x slot) rt.Op {
	if bytes {
		return func(f *frame) { rt.Set(f, dst, string(rt.Get[[]byte](f, x))) }
	}
	return func(f *frame) { rt.Set(f, dst, string(rt.Get[[]rune](f, x))) }
}

// FromString is dst = []byte(x), or else dst = []rune(x).
func FromString(bytes bool, dst, x slot) rt.Op {
	if bytes {
		return func(f *frame) { rt.Set(f, dst, []byte(rt.Get[string](f, x))) }
	}
	return func(f *frame) { rt.Set(f, dst, []rune(rt.Get[string](f, x))) }
}
