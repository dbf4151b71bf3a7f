package rtype

import (
	"encoding/binary"
	"go/token"
	"reflect"
	"sync"
	"unsafe"
)

// The types below mirror those of Go's internal/abi.

// A descriptor is the part common to all run-time types. A part that depends on the kind follows it,
// and then, if flagUncommon is set, an uncommon.
type descriptor struct {
	size, ptrBytes    uintptr
	hash              uint32
	flags             uint8
	align, fieldAlign uint8
	kind              uint8
	equal             func(p, q unsafe.Pointer) bool
	gcData            *byte
	str, ptrToThis    offset
}

const (
	flagUncommon      = 1 << 0
	flagExtraStar     = 1 << 1
	flagNamed         = 1 << 2
	flagRegularMemory = 1 << 3
)

// An offset stands for a pointer that has been registered with the runtime.
type offset int32

type uncommon struct {
	pkgPath         offset
	count, exported uint16
	methodsAt       uint32 // in bytes from the uncommon
	_               uint32
}

type methodEntry struct {
	name, typ    offset
	viaInterface offset // code that takes the receiver as an interface's data word
	direct       offset // code that takes the receiver itself
}

type pointerDescriptor struct {
	_    descriptor
	elem *descriptor
}

// A funcDescriptor's parameter and result types follow its uncommon.
type funcDescriptor struct {
	_       descriptor
	in, out uint16
}

type structDescriptor struct {
	_       descriptor
	pkgPath *byte
	fields  []fieldEntry
}

type fieldEntry struct {
	name   *byte
	typ    *descriptor
	offset uintptr
}

type interfaceDescriptor struct {
	_       descriptor
	_       *byte // a package path, which each unexported method has of its own
	methods []interfaceEntry
}

type interfaceEntry struct{ name, typ offset }

// An iface is an interface value. Its first word is a descriptor if it has no methods, and else an itab.
type iface struct{ tab, data unsafe.Pointer }

type itab struct {
	inter, typ *descriptor
	hash       uint32
	code       [1]uintptr // one for each method
}

const wordSize = unsafe.Sizeof(uintptr(0))

//go:linkname addReflectOff reflect.addReflectOff
func addReflectOff(p unsafe.Pointer) int32

//go:linkname typesByString reflect.typesByString
func typesByString(s string) []*descriptor

func register[T any](p *T) offset { return offset(addReflectOff(unsafe.Pointer(p))) }

func descriptorOf(t reflect.Type) *descriptor {
	return (*descriptor)((*iface)(unsafe.Pointer(&t)).data)
}

func (d *descriptor) reflectType() reflect.Type {
	t := reflect.TypeFor[int]()
	(*iface)(unsafe.Pointer(&t)).data = unsafe.Pointer(d)
	return t
}

// as returns the descriptor with the part that belongs to its kind.
func as[T any](d *descriptor) *T { return (*T)(unsafe.Pointer(d)) }

func (d *descriptor) uncommon() *uncommon {
	return (*uncommon)(unsafe.Add(unsafe.Pointer(d), descriptorSize[d.reflectType().Kind()]))
}

// tail returns the n values that follow the uncommon.
func tail[T any](d *descriptor, n int) []T {
	if n == 0 {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Add(unsafe.Pointer(d.uncommon()), unsafe.Sizeof(uncommon{}))), n)
}

// immortal holds what descriptors point to. The collector looks neither into them nor into the runtime's
// own tables of types.
var immortal struct {
	sync.Mutex
	values []any
}

func keep[T any](v T) T {
	immortal.Lock()
	defer immortal.Unlock()
	immortal.values = append(immortal.values, v)
	return v
}

// newDescriptor returns an unnamed copy of model with its own identity, an empty uncommon, and tailBytes
// of room after that.
func newDescriptor(model reflect.Type, str, pkgPath string, tailBytes uintptr) *descriptor {
	size := descriptorSize[model.Kind()] + unsafe.Sizeof(uncommon{}) + tailBytes
	memory := keep(make([]uintptr, size/wordSize+1))
	d := (*descriptor)(unsafe.Pointer(&memory[0]))
	d.copyFrom(model)
	d.flags = d.flags&^(flagExtraStar|flagNamed) | flagUncommon
	d.str = register(newName(str, "", false, ""))
	d.hash = uint32(d.str) * 0x9e3779b1 // offsets are consecutive; this spreads them
	d.ptrToThis = 0
	*d.uncommon() = uncommon{pkgPath: register(newName(pkgPath, "", false, "")), methodsAt: uint32(unsafe.Sizeof(uncommon{}))}
	return d
}

// copyFrom overwrites d, up to its uncommon, with the descriptor of model.
func (d *descriptor) copyFrom(model reflect.Type) {
	size := descriptorSize[model.Kind()]
	copy(unsafe.Slice(as[byte](d), size), unsafe.Slice(as[byte](descriptorOf(model)), size))
}

// setUnderlying gives d the structure of t, and leaves it its identity.
func (d *descriptor) setUnderlying(t reflect.Type) {
	old := *d
	d.copyFrom(t)
	d.hash, d.str, d.ptrToThis = old.hash, old.str, old.ptrToThis
	d.flags = d.flags&^flagExtraStar | flagUncommon | flagNamed
	if t.Kind() == reflect.Func {
		params := tail[*descriptor](d, t.NumIn()+t.NumOut())
		for i := range t.NumIn() {
			params[i] = descriptorOf(t.In(i))
		}
		for i := range t.NumOut() {
			params[t.NumIn()+i] = descriptorOf(t.Out(i))
		}
	}
}

// newName encodes a name as the runtime does. Only unexported methods have a pkgPath.
func newName(name, tag string, embedded bool, pkgPath string) *byte {
	data := append(binary.AppendUvarint([]byte{0}, uint64(len(name))), name...)
	if token.IsExported(name) {
		data[0] |= 1 << 0
	}
	if tag != "" {
		data[0] |= 1 << 1
		data = append(binary.AppendUvarint(data, uint64(len(tag))), tag...)
	}
	if pkgPath != "" {
		data[0] |= 1 << 2
		data = binary.NativeEndian.AppendUint32(data, uint32(register(newName(pkgPath, "", false, ""))))
	}
	if embedded {
		data[0] |= 1 << 3
	}
	// The spare byte keeps the address of an empty name inside the allocation.
	return keep(&append(data, 0)[0])
}

// funcAt returns the func value of type t whose closure is at the given address.
func funcAt(t reflect.Type, closure unsafe.Pointer) reflect.Value {
	return reflect.NewAt(t, unsafe.Pointer(&closure)).Elem()
}

// addressOf returns the address of a copy of v.
func addressOf(v reflect.Value) unsafe.Pointer {
	p := reflect.New(v.Type())
	p.Elem().Set(v)
	return p.UnsafePointer()
}

// Field returns v.Field(i), but usable in full even if the field is unexported.
// It is addressable if v is.
func Field(v reflect.Value, i int) reflect.Value {
	field := v.Field(i)
	(*value)(unsafe.Pointer(&field)).flags &^= valueReadOnly
	return field
}

// value mirrors reflect.Value.
type value struct {
	_, _  unsafe.Pointer
	flags uintptr
}

const valueReadOnly = 1<<5 | 1<<6
