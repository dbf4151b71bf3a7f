package rtype

import (
	"fmt"
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"
)

// A slot is an address of machine code that calls a replaceable func value.
type slot struct {
	index int
	code  unsafe.Pointer
}

var (
	// closures points to the func value of each slot in use. The trampolines read it.
	closures unsafe.Pointer

	slots struct {
		sync.Mutex
		used     int
		closures []unsafe.Pointer
	}
)

// newSlot takes a trampoline from the pool, for good.
func newSlot() *slot {
	slots.Lock()
	defer slots.Unlock()
	if slots.used >= poolSize {
		panic(refusal{fmt.Errorf("the types declared so far have used up all %d method slots: restart the kernel", poolSize)})
	}
	if slots.used >= len(slots.closures) {
		grown := make([]unsafe.Pointer, 2*slots.used+256)
		copy(grown, slots.closures)
		slots.closures = grown
		atomic.StorePointer(&closures, unsafe.Pointer(&grown[0]))
	}
	s := &slot{slots.used, unsafe.Add(poolStart(), slots.used*trampolineSize)}
	slots.used++
	return s
}

// set makes the slot call fn.
func (s *slot) set(fn reflect.Value) {
	closure := *(*unsafe.Pointer)(addressOf(fn))
	slots.Lock()
	defer slots.Unlock()
	atomic.StorePointer(&slots.closures[s.index], closure)
}

// funcValue returns a func of type t that calls whatever the slot holds at the time.
func (s *slot) funcValue(t reflect.Type) reflect.Value {
	return reflect.ValueOf(funcAt(t, unsafe.Pointer(new(s.code))).Interface())
}

func (s *slot) offset() offset { return offset(addReflectOff(s.code)) }
