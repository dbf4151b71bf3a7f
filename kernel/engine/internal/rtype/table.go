package rtype

import (
	"go/types"
	"reflect"
	"slices"
	"unsafe"
)

// A table is the method table of a type made here: a named type, a struct with embedded fields,
// or the pointer to one of those.
type table struct {
	typ      types.Type
	d        *descriptor
	pointer  *table // that of *typ, or nil if typ is the pointer
	methods  []*types.Selection
	entries  map[string]*entry // by types.Id
	declared []*Method         // those declared on this very receiver; the others have wrappers
}

// An entry is a method in a table.
type entry struct {
	encoded methodEntry
	slot    *slot // takes the receiver itself
}

// newOwner returns a descriptor for t with a method table, and makes *t with another.
// The tables start after tailBytes, and are filled once all types in the making are complete.
func (u *Universe) newOwner(t types.Type, model reflect.Type, str, pkgPath string, tailBytes uintptr) *descriptor {
	newTable := func(t types.Type, model reflect.Type, str string, tailBytes uintptr) *table {
		methods := slices.DeleteFunc(slices.Collect(types.NewMethodSet(t).Methods()), u.isUnreachable)
		slices.SortFunc(methods, func(a, b *types.Selection) int {
			return compareMethods(a.Obj().(*types.Func), b.Obj().(*types.Func))
		})
		d := newDescriptor(model, str, pkgPath, tailBytes+uintptr(len(methods))*unsafe.Sizeof(methodEntry{}))
		d.uncommon().methodsAt += uint32(tailBytes)
		tab := &table{typ: t, d: d, methods: methods, entries: map[string]*entry{}}
		u.tables[d.reflectType()] = tab
		u.unfilled = append(u.unfilled, tab)
		return tab
	}
	owner := newTable(t, model, str, tailBytes)
	owner.pointer = newTable(types.NewPointer(t), reflect.TypeFor[*byte](), "*"+str, 0)
	as[pointerDescriptor](owner.pointer.d).elem = owner.d
	owner.d.ptrToThis = register(owner.pointer.d)
	return owner.d
}

// entry returns the entry for m, which is new and empty if m has not been seen.
func (u *Universe) entry(tab *table, m *types.Func) *entry {
	if e := tab.entries[m.Id()]; e != nil {
		return e
	}
	e, signature := &entry{slot: newSlot()}, u.signature(m.Signature())
	e.encoded = methodEntry{name: methodName(m), typ: register(descriptorOf(signature)), direct: e.slot.offset()}
	switch recv := tab.d.reflectType(); {
	case !isPointerShaped(recv): // an interface holds the address of the value
		e.encoded.viaInterface = u.entry(tab.pointer, m).slot.offset()
	case recv.Kind() == reflect.Struct || recv.Kind() == reflect.Array: // these need not be passed as a pointer is
		viaWord := newSlot()
		viaWord.set(fromDataWord(e.slot.funcValue(withReceiver(recv, signature)), signature))
		e.encoded.viaInterface = viaWord.offset()
	default:
		e.encoded.viaInterface = e.encoded.direct
	}
	tab.entries[m.Id()] = e
	return e
}

// isPointerShaped reports whether an interface holds a value of type t in its data word.
func isPointerShaped(t reflect.Type) bool {
	if t.Size() != wordSize {
		return false
	}
	zero := reflect.Zero(t).Interface()
	return (*iface)(unsafe.Pointer(&zero)).data == nil
}

// fill writes the table's methods into its descriptor.
func (u *Universe) fill(tab *table) {
	head := tab.d.uncommon()
	for i, sel := range tab.methods {
		e := u.entry(tab, sel.Obj().(*types.Func))
		u.bind(tab, e.slot, sel)
		*(*methodEntry)(unsafe.Add(unsafe.Pointer(head), uintptr(head.methodsAt)+uintptr(i)*unsafe.Sizeof(e.encoded))) = e.encoded
		head.count++
		if sel.Obj().Exported() {
			head.exported++
		}
	}
}

// isUnreachable reports whether sel is a private method of a compiled package that no interface there asks
// for. Nothing can call it through a table, and the linker may have dropped the types in its signature.
func (u *Universe) isUnreachable(sel *types.Selection) bool {
	m := sel.Obj().(*types.Func)
	if m.Exported() || !u.binary.Compiled(m.Pkg()) {
		return false
	}
	for _, name := range m.Pkg().Scope().Names() {
		if t, ok := m.Pkg().Scope().Lookup(name).Type().Underlying().(*types.Interface); ok {
			for wanted := range t.Methods() {
				if wanted.Id() == m.Id() && types.Identical(wanted.Type(), m.Type()) {
					return false
				}
			}
		}
	}
	return true
}

// bind points a slot at the method that sel selects.
func (u *Universe) bind(tab *table, s *slot, sel *types.Selection) {
	obj := sel.Obj().(*types.Func)
	if _, onPointer := deref(obj.Signature().Recv().Type()); len(sel.Index()) > 1 || onPointer != (tab.pointer == nil) {
		s.set(u.wrapper(sel))
		return
	}
	recv := tab.d.reflectType()
	m := &Method{Recv: tab.typ, Obj: obj, Type: withReceiver(recv, u.signature(obj.Signature())), slot: s}
	message := "method " + recv.String() + "." + obj.Name() + " has no body"
	m.Set(reflect.MakeFunc(m.Type, func([]reflect.Value) []reflect.Value { panic(message) }))
	tab.declared, u.pending = append(tab.declared, m), append(u.pending, m)
}
