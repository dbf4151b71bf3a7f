package rtype

import (
	"go/types"
	"reflect"
)

func (u *Universe) named(t *types.Named) reflect.Type {
	if compiled := u.compiled(t); compiled != nil {
		return compiled
	}
	var d *descriptor
	shape, str, pkgPath := u.shape(t.Underlying()), typeString(t), t.Obj().Pkg().Path()
	switch under := t.Underlying().(type) {
	case *types.Interface, *types.Pointer:
		d = newDescriptor(shape, str, pkgPath, 0)
	case *types.Signature:
		d = u.newOwner(t, shape, str, pkgPath, uintptr(under.Params().Len()+under.Results().Len())*wordSize)
	default:
		d = u.newOwner(t, shape, str, pkgPath, 0)
	}
	// So far d has the right layout but stand-ins for its parts. That is enough for them to refer to it.
	d.flags |= flagNamed
	made := u.remember(t, d.reflectType())
	d.setUnderlying(u.of(t.Underlying()))
	return made
}

// compiled returns the type that the binary has for t, or nil if t has to be made.
func (u *Universe) compiled(t *types.Named) reflect.Type {
	obj := t.Obj()
	switch {
	case obj == types.Universe.Lookup("error"):
		return reflect.TypeFor[error]()
	case obj.Pkg() == nil || t.TypeParams().Len() != t.TypeArgs().Len():
		refuse("%s has no run-time type", t)
	case !u.binary.Compiled(obj.Pkg()):
		return nil
	}
	if found, ok := u.binary.Type(obj); ok {
		return u.rememberCompiled(t, found)
	}
	// The linker lists the pointer to every named type. Only the names of compiled types are unique.
	declared := false
	str := (&printer{onNamed: func(n *types.Named) {
		declared = declared || n.Obj().Pkg() != nil && !u.binary.Compiled(n.Obj().Pkg())
	}}).print(t)
	if !declared {
		for _, pointer := range typesByString("*" + str) {
			if found := pointer.reflectType().Elem(); found.PkgPath() == obj.Pkg().Path() {
				return u.rememberCompiled(t, found)
			}
		}
	}
	if t.TypeArgs().Len() == 0 || t.NumMethods() > 0 {
		refuse("type %s is not compiled into this kernel", t)
	}
	return nil
}

// shape returns a type that is laid out, compared and hashed as t is. It follows no pointers,
// so it exists before the types that t refers to, which may include t.
func (u *Universe) shape(t types.Type) reflect.Type {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if known := u.lookup(t); known != nil {
			return known
		}
		if compiled := u.compiled(t); compiled != nil {
			return compiled
		}
		return u.shape(t.Underlying())
	case *types.Pointer:
		return reflect.TypeFor[*byte]()
	case *types.Slice:
		return reflect.TypeFor[[]byte]()
	case *types.Map:
		return reflect.TypeFor[map[int]int]()
	case *types.Chan:
		return reflect.TypeFor[chan int]()
	case *types.Signature:
		return reflect.TypeFor[func()]()
	case *types.Interface:
		if t.NumMethods() == 0 {
			return reflect.TypeFor[any]()
		}
		return reflect.TypeFor[error]()
	case *types.Array:
		return reflect.ArrayOf(int(t.Len()), u.shape(t.Elem()))
	case *types.Struct:
		fields := fieldTypes(t, u.shape)
		layout := structLayout(fields)
		if !hasField(t, isBlank) {
			return layout
		}
		d := newDescriptor(layout, "struct", "", 0)
		setFields(d, t, fields)
		return d.reflectType()
	default:
		return u.of(t)
	}
}
