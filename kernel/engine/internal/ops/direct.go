package ops

import (
	"reflect"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/rt"
)

// class names the types that are passed alike, so that a func can be called as another of the same classes.
func class(t *mem.Type) byte {
	switch kind := t.Reflect.Kind(); {
	case t.IsPointer():
		return 'p'
	case sized(kind) == reflect.Int64 || sized(kind) == reflect.Uint64:
		return 'i'
	case kind == reflect.Float64:
		return 'f'
	case kind == reflect.Bool:
		return 'b'
	case kind == reflect.Slice:
		return 's'
	}
	return '?'
}

// callDirectly returns a call without reflection for the signatures that inner loops use most,
// such as those of g.Degree(v), math.Sqrt and a yield function, and otherwise nil.
func callDirectly(sig *rt.Signature, results []slot, fn slot, args []slot) rt.Op {
	var in []byte
	for _, t := range sig.In {
		in = append(in, class(t))
	}
	switch {
	case len(sig.Out) == 0 && string(in) == "p":
		return func(f *frame) { rt.Get[func(pointer)](f, fn)(rt.Get[pointer](f, args[0])) }
	case len(results) != 1:
		return nil
	}
	switch class(sig.Out[0]) {
	case 'p':
		return returning[pointer](string(in), results[0], fn, args)
	case 'i':
		return returning[int64](string(in), results[0], fn, args)
	case 'f':
		return returning[float64](string(in), results[0], fn, args)
	case 'b':
		return returning[bool](string(in), results[0], fn, args)
	case 's':
		return returning[[]byte](string(in), results[0], fn, args)
	}
	return nil
}

func returning[R any](in string, dst, fn slot, args []slot) rt.Op {
	switch in {
	case "p":
		return call1[R, pointer](dst, fn, args[0])
	case "i":
		return call1[R, int64](dst, fn, args[0])
	case "f":
		return call1[R, float64](dst, fn, args[0])
	case "s":
		return call1[R, []byte](dst, fn, args[0])
	case "pi":
		return call2[R, pointer, int64](dst, fn, args[0], args[1])
	case "ii":
		return call2[R, int64, int64](dst, fn, args[0], args[1])
	case "ff":
		return call2[R, float64, float64](dst, fn, args[0], args[1])
	case "si":
		return call2[R, []byte, int64](dst, fn, args[0], args[1])
	case "pii":
		return call3[R, pointer, int64, int64](dst, fn, args[0], args[1], args[2])
	case "ppp":
		return call3[R, pointer, pointer, pointer](dst, fn, args[0], args[1], args[2])
	}
	return nil
}

func call1[R, A any](dst, fn, a slot) rt.Op {
	return func(f *frame) { *(*R)(f.At(dst)) = (*(*func(A) R)(f.At(fn)))(*(*A)(f.At(a))) }
}

func call2[R, A, B any](dst, fn, a, b slot) rt.Op {
	return func(f *frame) { *(*R)(f.At(dst)) = (*(*func(A, B) R)(f.At(fn)))(*(*A)(f.At(a)), *(*B)(f.At(b))) }
}

func call3[R, A, B, C any](dst, fn, a, b, c slot) rt.Op {
	return func(f *frame) {
		*(*R)(f.At(dst)) = (*(*func(A, B, C) R)(f.At(fn)))(*(*A)(f.At(a)), *(*B)(f.At(b)), *(*C)(f.At(c)))
	}
}
