package rtype

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"sync"
	"unsafe"
)

// descriptorSize is, by kind, where a descriptor's uncommon starts. It is measured by checkRuntime.
var descriptorSize [reflect.UnsafePointer + 1]uintptr

// Compiled types of each layout, with one method to recognise the uncommon by.
type (
	probeInt     int
	probeArray   [3]int
	probeChan    chan int
	probeMap     map[int]int
	probeSlice   []int
	probeFunc    func(int, string) bool
	probePointer struct{ _ int }
	probeStruct  struct {
		hidden int8
		Shown  string `k:"v"`
	}
	probeInterface interface{ M() }
)

func (probeInt) M()      {}
func (probeArray) M()    {}
func (probeChan) M()     {}
func (probeMap) M()      {}
func (probeSlice) M()    {}
func (probeFunc) M()     {}
func (*probePointer) M() {}
func (probeStruct) M()   {}

// checkRuntime compares this package's picture of the runtime with types that the compiler made.
var checkRuntime = sync.OnceValue(func() error {
	err := errors.New("methods need amd64 or arm64")
	if poolSize > 0 {
		err = checkLayout()
	}
	if err != nil {
		return fmt.Errorf("cells cannot run in a kernel built by %s for %s: %w; build laman with Go 1.26",
			runtime.Version(), runtime.GOARCH, err)
	}
	// The first offset that the runtime hands out is also its mark for a missing method.
	register(new(int))
	return nil
})

func checkLayout() error {
	for _, check := range []struct {
		what string
		ok   func() bool
	}{
		{"type descriptors", measureDescriptors},
		{"struct types", structsMatch},
		{"func, pointer and interface types", othersMatch},
		{"interface values", itabsMatch},
		{"reflect values", valuesMatch},
	} {
		if !check.ok() {
			return fmt.Errorf("its %s have an unknown layout", check.what)
		}
	}
	return nil
}

func measureDescriptors() bool {
	for kind := range descriptorSize {
		descriptorSize[kind] = unsafe.Sizeof(descriptor{})
	}
	descriptorSize[reflect.Interface] = unsafe.Sizeof(interfaceDescriptor{})
	for _, probe := range []probeInterface{
		probeInt(0), probeArray{}, probeChan(nil), probeMap(nil), probeSlice(nil), probeFunc(nil), &probePointer{}, probeStruct{},
	} {
		t := reflect.TypeOf(probe)
		d := descriptorOf(t)
		if d.size != t.Size() || int(d.align) != t.Align() || (d.equal != nil) != t.Comparable() ||
			d.flags&flagUncommon == 0 || (d.flags&flagNamed != 0) != (t.Name() != "") {
			return false
		}
		const limit = 256
		size := &descriptorSize[t.Kind()]
		for ; d.uncommon().count != 1 || d.uncommon().exported != 1; *size += wordSize {
			if *size > limit {
				return false
			}
		}
		if t.Kind() == reflect.Int && uintptr(d.uncommon().methodsAt) != unsafe.Sizeof(uncommon{}) {
			return false
		}
	}
	return descriptorSize[reflect.Int] == unsafe.Sizeof(descriptor{}) &&
		descriptorSize[reflect.Struct] == unsafe.Sizeof(structDescriptor{}) &&
		descriptorSize[reflect.Pointer] == unsafe.Sizeof(pointerDescriptor{}) &&
		descriptorSize[reflect.Func] == unsafe.Sizeof(funcDescriptor{}) &&
		descriptorOf(reflect.TypeFor[probeInt]()).flags&flagRegularMemory != 0 &&
		descriptorOf(reflect.TypeFor[string]()).flags&flagRegularMemory == 0
}

func structsMatch() bool {
	fields := as[structDescriptor](descriptorOf(reflect.TypeFor[probeStruct]())).fields
	const encodedSize = 1 + 1 + len("Shown") + 1 + len(probeTag)
	return len(fields) == 2 && fields[0].offset == unsafe.Offsetof(probeStruct{}.hidden) &&
		fields[1].offset == unsafe.Offsetof(probeStruct{}.Shown) && fields[1].typ == descriptorOf(reflect.TypeFor[string]()) &&
		unsafe.String(fields[1].name, encodedSize) == unsafe.String(newName("Shown", probeTag, false, ""), encodedSize)
}

const probeTag = `k:"v"`

func othersMatch() bool {
	fn := descriptorOf(reflect.TypeFor[probeFunc]())
	pointer := reflect.TypeFor[*probePointer]()
	found := typesByString(pointer.String())
	return as[funcDescriptor](fn).in == 2 && as[funcDescriptor](fn).out == 1 &&
		tail[*descriptor](fn, 3)[2] == descriptorOf(reflect.TypeFor[bool]()) &&
		as[pointerDescriptor](descriptorOf(pointer)).elem == descriptorOf(pointer.Elem()) &&
		len(found) == 1 && found[0] == descriptorOf(pointer) &&
		len(as[interfaceDescriptor](descriptorOf(reflect.TypeFor[probeInterface]())).methods) == 1
}

func itabsMatch() bool {
	var v probeInterface = &probePointer{}
	tab := (*itab)((*iface)(unsafe.Pointer(&v)).tab)
	return tab.inter == descriptorOf(reflect.TypeFor[probeInterface]()) && tab.typ == descriptorOf(reflect.TypeOf(v)) &&
		runtime.FuncForPC(tab.code[0]) != nil
}

func valuesMatch() bool {
	v := reflect.ValueOf(&probeStruct{}).Elem()
	return unsafe.Sizeof(v) == unsafe.Sizeof(value{}) && !v.Field(0).CanSet() && Field(v, 0).CanSet()
}
