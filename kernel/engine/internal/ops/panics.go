package ops

import (
	"fmt"
	"reflect"
	"strconv"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/rt"
)

// RuntimeError is a runtime.Error that only the compiler's own code can make the runtime raise.
type RuntimeError string

// RuntimeError marks the type as a runtime.Error.
func (RuntimeError) RuntimeError() {}

func (e RuntimeError) Error() string { return "runtime error: " + string(e) }

func panicOf(fault func(n int) int, n int) (value any) {
	defer func() { value = recover() }()
	return fault(n)
}

// DivideByZero raises the panic of an integer division by zero.
func DivideByZero() rt.Op { return Raise(panicOf(func(n int) int { return 1 / n }, 0)) }

// NegativeShift raises the panic of a shift by a negative count.
func NegativeShift() rt.Op { return Raise(panicOf(func(n int) int { return 1 << n }, -1)) }

// RangeMisuse raises the panic of a yield function that is called when it must not be. The slot holds
// the state of the loop, as package ssa numbers it.
func RangeMisuse(state slot) rt.Op {
	return func(f *frame) {
		after := "function for loop body returned false"
		switch rt.Get[int](f, state) {
		case -1:
			after = "loop body panic"
		case -2:
			after = "whole loop exit"
		}
		f.Panic(RuntimeError("range function continued iteration after " + after))
	}
}

type plainError string

func (plainError) RuntimeError() {}

func (e plainError) Error() string { return string(e) }

// CheckReceiver panics with the message if the pointer through which a value method is called is nil.
func CheckReceiver(p slot, message string) rt.Op {
	return func(f *frame) {
		if rt.Get[pointer](f, p) == nil {
			panic(plainError(message))
		}
	}
}

// Raise is panic(value).
func Raise(value any) rt.Op { return func(f *frame) { f.Panic(value) } }

// Panic is panic(x), for an x of type any.
func Panic(x slot) rt.Op { return func(f *frame) { f.Panic(rt.Get[any](f, x)) } }

// Recover is dst = recover().
func Recover(dst slot) rt.Op { return func(f *frame) { rt.Set(f, dst, f.Recover()) } }

// Print is the built-in print or println.
func Print(line bool, args []rt.Var) rt.Op {
	return func(f *frame) {
		var text []byte
		for i, arg := range args {
			if line && i > 0 {
				text = append(text, ' ')
			}
			text = appendPrinted(text, arg.Type, f.At(arg.Slot))
		}
		if line {
			text = append(text, '\n')
		}
		_, _ = f.Stderr().Write(text) // print has no result
	}
}

func appendPrinted(text []byte, t *mem.Type, p pointer) []byte {
	switch v := t.View(p); v.Kind() {
	case reflect.Float32, reflect.Float64:
		return strconv.AppendFloat(text, v.Float(), 'g', -1, t.Reflect.Bits())
	case reflect.Complex64, reflect.Complex128:
		return append(text, strconv.FormatComplex(v.Complex(), 'g', -1, t.Reflect.Bits())...)
	case reflect.Slice:
		return fmt.Appendf(text, "[%d/%d]%#x", v.Len(), v.Cap(), v.Pointer())
	case reflect.Interface:
		words := (*mem.Iface)(p)
		return fmt.Appendf(text, "(%#x,%#x)", uintptr(words.Tab), uintptr(words.Data))
	case reflect.UnsafePointer:
		return fmt.Appendf(text, "%#x", v.Pointer())
	default:
		return fmt.Append(text, v.Interface())
	}
}
