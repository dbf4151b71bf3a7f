// Package instances holds compiled instantiations of common generic functions.
// It is a package of its own so that a change to the library does not compile them again.
package instances

import (
	"cmp"
	"reflect"
	"slices"
)

// Lookup returns the named function, such as "slices.Sort", for elements of the given kind, or nil.
// The element type is the function's last type parameter.
func Lookup(name string, element reflect.Kind) any {
	switch element {
	case reflect.Int:
		return ordered[int](name)
	case reflect.Int32:
		return ordered[int32](name)
	case reflect.Int64:
		return ordered[int64](name)
	case reflect.Uint8:
		return ordered[uint8](name)
	case reflect.Uint32:
		return ordered[uint32](name)
	case reflect.Uint64:
		return ordered[uint64](name)
	case reflect.Float64:
		return ordered[float64](name)
	case reflect.String:
		return ordered[string](name)
	}
	return nil
}

func ordered[E cmp.Ordered](name string) any {
	switch name {
	case "cmp.Compare":
		return cmp.Compare[E]
	case "slices.BinarySearch":
		return slices.BinarySearch[[]E]
	case "slices.Clone":
		return slices.Clone[[]E]
	case "slices.Compact":
		return slices.Compact[[]E]
	case "slices.Compare":
		return slices.Compare[[]E]
	case "slices.Contains":
		return slices.Contains[[]E]
	case "slices.Equal":
		return slices.Equal[[]E]
	case "slices.Index":
		return slices.Index[[]E]
	case "slices.IsSorted":
		return slices.IsSorted[[]E]
	case "slices.Max":
		return slices.Max[[]E]
	case "slices.Min":
		return slices.Min[[]E]
	case "slices.Reverse":
		return slices.Reverse[[]E]
	case "slices.Sort":
		return slices.Sort[[]E]
	}
	return nil
}
