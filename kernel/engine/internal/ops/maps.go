package ops

import (
	"reflect"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/rt"
)

// MakeMap is dst = make(T, size). The size may be None.
func MakeMap(t *mem.Type, dst, size slot) rt.Op {
	return func(f *frame) {
		n := 0
		if size != None {
			n = max(rt.Get[int](f, size), 0)
		}
		rt.Set(f, dst, reflect.MakeMapWithSize(t.Reflect, n).UnsafePointer())
	}
}

// Lookup is dst, ok = m[key]. ok may be None.
func Lookup(t *mem.Type, dst, ok, m, key slot) rt.Op {
	elem := mem.TypeOf(t.Reflect.Elem())
	return func(f *frame) {
		found := t.Lookup(rt.Get[pointer](f, m), f.At(key))
		if found != nil {
			elem.Copy(f.At(dst), found)
		} else {
			elem.Clear(f.At(dst))
		}
		if ok != None {
			rt.Set(f, ok, found != nil)
		}
	}
}

// Insert is m[key] = value.
func Insert(t *mem.Type, m, key, value slot) rt.Op {
	return func(f *frame) { t.Insert(rt.Get[pointer](f, m), f.At(key), f.At(value)) }
}

// Delete is delete(m, key).
func Delete(t *mem.Type, m, key slot) rt.Op {
	return func(f *frame) { t.Delete(rt.Get[pointer](f, m), f.At(key)) }
}

// Count is dst = len(x), for a map or channel of type t.
func Count(t *mem.Type, dst, x slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, t.View(f.At(x)).Len()) }
}

// RangeMap starts a range over m, and leaves its state in a pointer slot.
func RangeMap(t *mem.Type, state, m slot) rt.Op {
	return func(f *frame) { rt.Set(f, state, t.View(t.Clone(f.At(m))).MapRange()) }
}

// NextEntry takes a step of a range over a map. key and value may be None.
func NextEntry(t *mem.Type, ok, key, value, state slot) rt.Op {
	keyType, valueType := mem.TypeOf(t.Reflect.Key()), mem.TypeOf(t.Reflect.Elem())
	return func(f *frame) {
		iter := rt.Get[*reflect.MapIter](f, state)
		more := iter.Next()
		rt.Set(f, ok, more)
		if more && key != None {
			keyType.View(f.At(key)).SetIterKey(iter)
		}
		if more && value != None {
			valueType.View(f.At(value)).SetIterValue(iter)
		}
	}
}
