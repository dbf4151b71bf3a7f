package lower

import (
	"go/constant"
	"go/types"
	"reflect"
	"unsafe"

	"golang.org/x/tools/go/ssa"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/ops"
	"lamanbook/kernel/engine/internal/rt"
)

var basics = [...]*mem.Type{
	types.Invalid: mem.For[struct{}](), // the unused key or value of a range
	types.Bool:    mem.For[bool](), types.String: mem.For[string](), types.UnsafePointer: mem.Pointer, types.UntypedNil: mem.Pointer,
	types.Int: mem.For[int](), types.Int8: mem.For[int8](), types.Int16: mem.For[int16](), types.Int32: mem.For[int32](), types.Int64: mem.For[int64](),
	types.Uint: mem.For[uint](), types.Uint8: mem.For[uint8](), types.Uint16: mem.For[uint16](), types.Uint32: mem.For[uint32](), types.Uint64: mem.For[uint64](),
	types.Uintptr: mem.For[uintptr](), types.Float32: mem.For[float32](), types.Float64: mem.For[float64](),
	types.Complex64: mem.For[complex64](), types.Complex128: mem.For[complex128](),
}

// real returns the run-time type of t.
func (p *Program) real(t types.Type) *mem.Type {
	made, err := p.universe.Of(t)
	if err != nil {
		refuse("the type %s cannot be used in a cell: %v", t, err)
	}
	return mem.TypeOf(made)
}

// layout returns some type that is laid out in memory as t is. Variables need no more than that,
// so yaegi sees nothing but the predeclared types.
func (p *Program) layout(t types.Type) *mem.Type {
	switch u := types.Default(t).Underlying().(type) {
	case *types.Basic:
		return basics[u.Kind()]
	case *types.Slice:
		return mem.For[[]byte]()
	case *types.Interface:
		return mem.For[any]()
	case *types.Struct, *types.Array:
		return p.real(t)
	}
	return mem.Pointer
}

// live returns the run-time type of t, for a use where its identity matters.
func (p *Program) live(t types.Type) *ops.Live {
	if p.lives.At(t) == nil {
		live := new(ops.Live)
		live.Store(p.real(t))
		p.lives.Set(t, live)
	}
	return p.lives.At(t).(*ops.Live)
}

// update gives successors to the types whose method sets have changed, and moves code and values on to them.
func (p *Program) update(changed []*types.Named) {
	if len(changed) == 0 {
		return
	}
	for _, named := range changed {
		if err := p.universe.Update(named); err != nil {
			refuse("cannot change the methods of %s: %v", named.Obj().Name(), err)
		}
	}
	p.lives.Iterate(func(t types.Type, value any) {
		if old, now := value.(*ops.Live).Swap(p.real(t)), p.real(t); old != now {
			p.superseded = append(p.superseded, old.Reflect)
		}
	})
	latest := map[unsafe.Pointer]unsafe.Pointer{}
	for _, old := range p.superseded {
		latest[mem.ID(old)] = mem.ID(p.universe.Current(old))
	}
	p.successors.Store(&latest)

	var variables []reflect.Value
	seen := map[*rt.Global]bool{}
	for v, g := range p.globals {
		if !seen[g] && !p.notebook.Importer.Compiled(v.Pkg()) {
			seen[g] = true
			variables = append(variables, reflect.NewAt(p.real(v.Type()).Reflect, g.Address))
		}
	}
	p.universe.Migrate(variables...)
}

func basicInfo(t types.Type) types.BasicInfo {
	if b, ok := t.Underlying().(*types.Basic); ok {
		return b.Info()
	}
	return 0
}

// isScalar reports whether yaegi computes with values of type t.
func isScalar(t types.Type) bool { return basicInfo(t)&(types.IsBoolean|types.IsOrdered) != 0 }

func isUnsafePointer(t types.Type) bool {
	b, ok := t.Underlying().(*types.Basic)
	return ok && b.Kind() == types.UnsafePointer
}

// elem returns the element type of a pointer, slice, array, map or channel.
func elem(t types.Type) types.Type { return t.Underlying().(interface{ Elem() types.Type }).Elem() }

// constant returns a new variable that holds c.
func (p *Program) constant(c *ssa.Const) reflect.Value {
	t := p.layout(c.Type())
	v := t.View(t.New())
	switch info := basicInfo(c.Type()); {
	case c.Value == nil:
	case isUnsafePointer(c.Type()):
		*(*uintptr)(v.Addr().UnsafePointer()) = uintptr(c.Uint64())
	case info&types.IsBoolean != 0:
		v.SetBool(constant.BoolVal(c.Value))
	case info&types.IsString != 0:
		v.SetString(constant.StringVal(c.Value))
	case info&types.IsUnsigned != 0:
		v.SetUint(c.Uint64())
	case info&types.IsInteger != 0:
		v.SetInt(c.Int64())
	case info&types.IsFloat != 0:
		v.SetFloat(rounded(constant.Real(c.Value), v.Kind() == reflect.Float32))
	case info&types.IsComplex != 0:
		single := v.Kind() == reflect.Complex64
		v.SetComplex(complex(rounded(constant.Real(c.Value), single), rounded(constant.Imag(c.Value), single)))
	}
	return v
}

// rounded rounds once, to the precision of the type, and never to negative zero.
func rounded(x constant.Value, single bool) float64 {
	f, _ := constant.Float64Val(x)
	if single {
		f32, _ := constant.Float32Val(x)
		f = float64(f32)
	}
	if f == 0 {
		return 0
	}
	return f
}
