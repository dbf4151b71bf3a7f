package symbols

import (
	"go/types"
	"reflect"
	"sort"

	"lamanbook/kernel/engine/internal/symbols/internal/instances"
)

// Instance returns compiled code for the generic function fn with the given type arguments.
// It reports false when there is none, and the function's source has to be instantiated.
func Instance(fn *types.Func, targs []reflect.Type) (reflect.Value, bool) {
	fn = fn.Origin()
	if fn.Pkg() == nil || len(targs) == 0 || len(targs) != fn.Signature().TypeParams().Len() {
		return reflect.Value{}, false
	}
	name := fn.Pkg().Path() + "." + fn.Name()
	code := instances.Lookup(name, targs[len(targs)-1].Kind())
	sorter := reflectSorters[name]
	if code == nil && sorter == nil {
		return reflect.Value{}, false
	}
	typ := substitute(fn.Signature(), targs)
	if code == nil {
		return sortFunc(typ, sorter), true
	}
	// These functions only compare and move their elements, so the code for int serves `type Vertex int`.
	holder := reflect.New(reflect.TypeOf(code))
	holder.Elem().Set(reflect.ValueOf(code))
	return reflect.ValueOf(reflect.NewAt(typ, holder.UnsafePointer()).Elem().Interface()), true
}

// substitute returns the run-time type of t, which occurs in the signature of a compiled instance.
func substitute(t types.Type, targs []reflect.Type) reflect.Type {
	list := func(tuple *types.Tuple) (list []reflect.Type) {
		for v := range tuple.Variables() {
			list = append(list, substitute(v.Type(), targs))
		}
		return list
	}
	switch t := t.(type) {
	case *types.TypeParam:
		return targs[t.Index()]
	case *types.Signature:
		return reflect.FuncOf(list(t.Params()), list(t.Results()), false)
	case *types.Basic:
		switch t.Kind() {
		case types.Int:
			return reflect.TypeFor[int]()
		case types.Bool:
			return reflect.TypeFor[bool]()
		}
	}
	panic("symbols: a compiled instance has " + t.String() + " in its signature")
}

// reflectSorters sort elements of any type. Go generates them from the same template as their
// counterparts in slices, so they make the same comparisons and leave ties in the same order.
var reflectSorters = map[string]func(slice any, less func(i, j int) bool){
	"slices.SortFunc":       sort.Slice,
	"slices.SortStableFunc": sort.SliceStable,
}

func sortFunc(typ reflect.Type, sorter func(any, func(i, j int) bool)) reflect.Value {
	return reflect.MakeFunc(typ, func(args []reflect.Value) []reflect.Value {
		slice, compare := args[0], args[1]
		pair := make([]reflect.Value, 2)
		sorter(slice.Interface(), func(i, j int) bool {
			pair[0], pair[1] = slice.Index(i), slice.Index(j)
			return compare.Call(pair)[0].Int() < 0
		})
		return nil
	})
}
