package rt

import (
	"go/token"
	"reflect"
	"sync"
	"sync/atomic"
	"unsafe"

	"lamanbook/kernel/engine/internal/mem"
)

// Slot numbers a variable of a function.
type Slot int32

// Var is a slot with its layout.
type Var struct {
	Slot Slot
	Type *mem.Type
}

// Storage says where a slot lives.
type Storage struct {
	Type        *mem.Type
	Constant    unsafe.Pointer // if not nil, all frames share this value
	Interpreted bool           // it is the variable v<slot> of the text
}

// Op is an operation that yaegi leaves to compiled code.
type Op func(*Frame)

// Instruction is an Op with the place in the user's text that it stems from.
type Instruction struct {
	Op  Op
	Pos token.Pos
}

// Step is a run of instructions. It first checks whether the task has been stopped, and ends early
// if a call panics.
type Step struct {
	marker       struct{} // what yaegi holds; its address is the step's
	Instructions []Instruction
}

// Func is a lowered function. It must not change once it has been called.
type Func struct {
	Name     string
	Wrapper  bool // made up to forward a call: recover and tracebacks look through it
	Releases bool // as a deferred call it only gives up a lock or the like, so it runs even after a stop

	Slots                 []Storage
	Params, Free, Results []Var

	// Text is the body. It may use v<slot>, C<i> for Constants[i], G<i> for Globals[i] and
	// Do(K<i>) for Steps[i].
	// The variable unwinding is true after a step that panicked, and recovered is true when the
	// body is entered again to return from a recovered panic.
	// A Func without text is its first step.
	Text      string
	Constants []reflect.Value
	Globals   []*Global
	Steps     []*Step

	compile  sync.Once
	activate func() func()
	frames   sync.Pool
}

// Ref is a function that can be redefined. Calls go through it.
type Ref struct {
	atomic.Pointer[Func]
}

func (s *Step) run(f *Frame) {
	f.Poll()
	s.proceed(f)
}

func (s *Step) proceed(f *Frame) {
	for i := range s.Instructions {
		in := &s.Instructions[i]
		f.pos = in.Pos
		in.Op(f)
		if f.panic != nil {
			*f.unwinding = true
			return
		}
	}
}
