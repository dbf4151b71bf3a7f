package rtype

import (
	"fmt"
	"go/types"
	"reflect"
	"sync"
	"unsafe"

	"golang.org/x/tools/go/types/typeutil"
)

// A Binary says which types are compiled in.
type Binary interface {
	// Compiled reports whether the types and methods of pkg are compiled in.
	Compiled(pkg *types.Package) bool
	// Type returns the run-time type of a name in a compiled package. It may leave out unexported ones.
	Type(obj *types.TypeName) (reflect.Type, bool)
}

// A Universe maps types to run-time types. It is safe for concurrent use.
type Universe struct {
	binary Binary

	mu      sync.Mutex
	known   typeutil.Map // of reflect.Type
	made    []madeType   // the known types that are not compiled, oldest first
	tables  map[reflect.Type]*table
	pending []*Method
	refs    typeutil.Map // of *Ref

	successors sync.Map // reflect.Type → the reflect.Type that Update put in its place

	// The state of the call in progress.
	unfilled []*table
	depth    int
}

type madeType struct {
	typ     types.Type
	runtime reflect.Type
}

// New returns an empty Universe.
func New(binary Binary) *Universe {
	return &Universe{binary: binary, tables: map[reflect.Type]*table{}}
}

// Of returns the run-time type of t, which must be free of type parameters.
// Identical types give the same result, and a compiled type gives the real one.
// The methods of new types have no bodies yet: see [Universe.Pending].
func (u *Universe) Of(t types.Type) (result reflect.Type, err error) {
	if err := u.transact(func() { result = u.of(t) }); err != nil {
		return nil, err
	}
	return result, nil
}

// A refusal carries an error out of the recursion.
type refusal struct{ error }

func refuse(format string, args ...any) { panic(refusal{fmt.Errorf(format, args...)}) }

// transact runs f and fills the method tables of the types that it made. If that fails, they are forgotten.
func (u *Universe) transact(f func()) error {
	if err := checkRuntime(); err != nil {
		return err
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	return u.attempt(f)
}

func (u *Universe) attempt(f func()) (err error) {
	made, pending := len(u.made), len(u.pending)
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case refusal:
			err = failure.error
		case string: // one of reflect's limits, such as 128 parameters
			err = fmt.Errorf("cannot make the type: %s", failure)
		default:
			panic(failure)
		}
		if err != nil {
			for _, m := range u.made[made:] {
				u.known.Delete(m.typ)
			}
			u.made, u.pending = u.made[:made], u.pending[:pending]
		}
		u.unfilled, u.depth = nil, 0
	}()
	f()
	// Filling a table makes the types in its signatures, which may have tables in turn.
	for i := 0; i < len(u.unfilled); i++ {
		u.fill(u.unfilled[i])
	}
	return nil
}

var basicTypes = map[types.BasicKind]reflect.Type{
	types.Bool: reflect.TypeFor[bool](), types.String: reflect.TypeFor[string](),
	types.Int: reflect.TypeFor[int](), types.Uint: reflect.TypeFor[uint](), types.Uintptr: reflect.TypeFor[uintptr](),
	types.Int8: reflect.TypeFor[int8](), types.Int16: reflect.TypeFor[int16](),
	types.Int32: reflect.TypeFor[int32](), types.Int64: reflect.TypeFor[int64](),
	types.Uint8: reflect.TypeFor[uint8](), types.Uint16: reflect.TypeFor[uint16](),
	types.Uint32: reflect.TypeFor[uint32](), types.Uint64: reflect.TypeFor[uint64](),
	types.Float32: reflect.TypeFor[float32](), types.Float64: reflect.TypeFor[float64](),
	types.Complex64: reflect.TypeFor[complex64](), types.Complex128: reflect.TypeFor[complex128](),
	types.UnsafePointer: reflect.TypeFor[unsafe.Pointer](),
}

var chanDirs = [...]reflect.ChanDir{
	types.SendRecv: reflect.BothDir, types.SendOnly: reflect.SendDir, types.RecvOnly: reflect.RecvDir,
}

// maxDepth bounds the nesting of a type, and so ends the cycles that pass through no name.
const maxDepth = 2000

func (u *Universe) of(t types.Type) reflect.Type {
	t = types.Unalias(t)
	if basic, ok := types.Default(t).(*types.Basic); ok && basicTypes[basic.Kind()] != nil {
		return basicTypes[basic.Kind()]
	}
	if known := u.lookup(t); known != nil {
		return known
	}
	if u.depth++; u.depth > maxDepth {
		refuse("type %s is nested too deeply, or contains itself without a name", t)
	}
	defer func() { u.depth-- }()
	switch t := t.(type) {
	case *types.Named:
		return u.named(t)
	case *types.Pointer:
		return reflect.PointerTo(u.of(t.Elem()))
	case *types.Slice:
		return reflect.SliceOf(u.of(t.Elem()))
	case *types.Array:
		return reflect.ArrayOf(int(t.Len()), u.of(t.Elem()))
	case *types.Map:
		return reflect.MapOf(u.of(t.Key()), u.of(t.Elem()))
	case *types.Chan:
		return reflect.ChanOf(chanDirs[t.Dir()], u.of(t.Elem()))
	case *types.Signature:
		return u.signature(t)
	case *types.Struct:
		return u.structType(t)
	case *types.Interface:
		return u.interfaceType(t)
	}
	refuse("%s has no run-time type", t)
	return nil
}

// lookup returns the type made for t so far, or nil. Those that reflect makes are not recorded here.
func (u *Universe) lookup(t types.Type) reflect.Type {
	switch t.(type) {
	case *types.Named, *types.Struct, *types.Interface:
		known, _ := u.known.At(t).(reflect.Type)
		return known
	}
	return nil
}

func (u *Universe) remember(t types.Type, made reflect.Type) reflect.Type {
	u.made = append(u.made, madeType{t, made})
	return u.rememberCompiled(t, made)
}

func (u *Universe) rememberCompiled(t types.Type, compiled reflect.Type) reflect.Type {
	u.known.Set(t, compiled)
	return compiled
}

// signature returns the func type of sig without its receiver.
func (u *Universe) signature(sig *types.Signature) reflect.Type {
	list := func(tuple *types.Tuple) (list []reflect.Type) {
		for v := range tuple.Variables() {
			list = append(list, u.of(v.Type()))
		}
		return list
	}
	return reflect.FuncOf(list(sig.Params()), list(sig.Results()), sig.Variadic())
}
