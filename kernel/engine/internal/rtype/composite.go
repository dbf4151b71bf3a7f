package rtype

import (
	"cmp"
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"unsafe"
)

func fieldTypes(t *types.Struct, convert func(types.Type) reflect.Type) []reflect.Type {
	fields := make([]reflect.Type, t.NumFields())
	for i := range fields {
		fields[i] = convert(t.Field(i).Type())
	}
	return fields
}

func hasField(t *types.Struct, test func(*types.Var) bool) bool {
	return slices.ContainsFunc(slices.Collect(t.Fields()), test)
}

func isBlank(field *types.Var) bool { return field.Name() == "_" }

// structLayout leaves sizes, offsets and pointer maps to reflect, under field names that it accepts.
func structLayout(fields []reflect.Type) reflect.Type {
	plain := make([]reflect.StructField, len(fields))
	for i, field := range fields {
		plain[i] = reflect.StructField{Name: "F" + strconv.Itoa(i), Type: field}
	}
	return reflect.StructOf(plain)
}

// structPkgPath returns the package that owns the unexported fields of t, or "".
func structPkgPath(t *types.Struct) string {
	for field := range t.Fields() {
		if !field.Exported() && field.Pkg() != nil {
			return field.Pkg().Path()
		}
	}
	return ""
}

func (u *Universe) structType(t *types.Struct) reflect.Type {
	fields := fieldTypes(t, u.of)
	if known := u.lookup(t); known != nil { // made on the way, through a recursive type
		return known
	}
	str, pkgPath := typeString(t), structPkgPath(t)
	for _, d := range typesByString(str) {
		if found := d.reflectType(); sameFields(found, fields, pkgPath) {
			return u.rememberCompiled(t, found)
		}
	}
	var d *descriptor
	switch {
	case hasField(t, (*types.Var).Embedded):
		d = u.newOwner(t, structLayout(fields), str, pkgPath, 0)
	case pkgPath != "":
		d = newDescriptor(structLayout(fields), str, pkgPath, 0)
	default: // reflect can make it, so that is the one that others will come by
		exported := make([]reflect.StructField, len(fields))
		for i, field := range fields {
			exported[i] = reflect.StructField{Name: t.Field(i).Name(), Type: field, Tag: reflect.StructTag(t.Tag(i))}
		}
		return u.remember(t, reflect.StructOf(exported))
	}
	setFields(d, t, fields)
	return u.remember(t, d.reflectType())
}

// sameFields reports whether a struct type that prints like the wanted one is the wanted one.
func sameFields(t reflect.Type, fields []reflect.Type, pkgPath string) bool {
	for i, want := range fields {
		if field := t.Field(i); field.Type != want || !field.IsExported() && field.PkgPath != pkgPath {
			return false
		}
	}
	return true
}

// setFields gives the fields of d, a copy of a structLayout, the names that they have in t.
func setFields(d *descriptor, t *types.Struct, fields []reflect.Type) {
	s := as[structDescriptor](d)
	entries := keep(slices.Clone(s.fields))
	var compared []fieldEntry
	for i := range entries {
		entries[i].name = newName(t.Field(i).Name(), t.Tag(i), t.Field(i).Embedded(), "")
		entries[i].typ = descriptorOf(fields[i])
		if !isBlank(t.Field(i)) {
			compared = append(compared, entries[i])
		}
	}
	s.fields, s.pkgPath = entries, newName(structPkgPath(t), "", false, "")
	if len(compared) < len(entries) && d.equal != nil {
		d.flags &^= flagRegularMemory
		d.equal = keep(func(p, q unsafe.Pointer) bool {
			return !slices.ContainsFunc(compared, func(f fieldEntry) bool {
				return !f.typ.equal(unsafe.Add(p, f.offset), unsafe.Add(q, f.offset))
			})
		})
	}
}

// compareMethods is the order of the runtime's method tables.
func compareMethods(a, b *types.Func) int {
	if a.Exported() != b.Exported() {
		if a.Exported() {
			return -1
		}
		return 1
	}
	return cmp.Or(cmp.Compare(a.Name(), b.Name()), cmp.Compare(methodPkgPath(a), methodPkgPath(b)))
}

// methodPkgPath returns the package that qualifies the name of m, or "" if m is exported.
func methodPkgPath(m *types.Func) string {
	if m.Exported() {
		return ""
	}
	return m.Pkg().Path()
}

func methodName(m *types.Func) offset {
	return register(newName(m.Name(), "", false, methodPkgPath(m)))
}

func sortedMethods(t *types.Interface) []*types.Func {
	return slices.SortedFunc(t.Methods(), compareMethods)
}

func (u *Universe) interfaceType(t *types.Interface) reflect.Type {
	if !t.IsMethodSet() {
		refuse("the constraint %s has no run-time type", t)
	}
	if t.NumMethods() == 0 {
		return reflect.TypeFor[any]()
	}
	methods := sortedMethods(t)
	signatures := make([]reflect.Type, len(methods))
	for i, m := range methods {
		signatures[i] = u.signature(m.Signature())
	}
	if known := u.lookup(t); known != nil { // made on the way, through a recursive type
		return known
	}
	str := typeString(t)
	for _, pointer := range typesByString("*" + str) {
		if found := pointer.reflectType().Elem(); sameMethods(found, methods, signatures) {
			return u.rememberCompiled(t, found)
		}
	}
	entries := keep(make([]interfaceEntry, len(methods)))
	for i, m := range methods {
		entries[i] = interfaceEntry{methodName(m), register(descriptorOf(signatures[i]))}
	}
	d := newDescriptor(reflect.TypeFor[error](), str, "", 0)
	as[interfaceDescriptor](d).methods = entries
	return u.remember(t, d.reflectType())
}

// sameMethods reports whether an interface type that prints like the wanted one is the wanted one.
func sameMethods(t reflect.Type, methods []*types.Func, signatures []reflect.Type) bool {
	for i, want := range methods {
		if m := t.Method(i); m.Type != signatures[i] || m.PkgPath != methodPkgPath(want) {
			return false
		}
	}
	return true
}
