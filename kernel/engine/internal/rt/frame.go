package rt

import (
	"go/token"
	"runtime"
	"unsafe"

	"lamanbook/kernel/engine/internal/mem"
)

const (
	// MaxDepth is the deepest nesting of calls, at which runaway recursion has taken about a gigabyte.
	// It allows 100,000 levels of a search that goes through an iterator and a loop body at each.
	MaxDepth = 320_000
	// segment is how many nested calls share a goroutine's stack. Deeper ones go on on a new goroutine,
	// so no stack is copied when it is large, or reaches the limit that would end the process.
	segment = 4096
)

// Frame is an activation of a Func. Frames are reused, so a call does not make its variables anew.
type Frame struct {
	_     mem.NoLabels
	slots []unsafe.Pointer
	fn    *Func
	body  mem.Body

	unwinding, recovered *bool // variables of the text

	place
	caller  *Frame    // nil if compiled code made the call
	origin  *callSite // where it did so
	outside *callSite // of the latest call of compiled code
	pos     token.Pos

	defers      []*Frame
	panic       *Panic
	recoverable *Panic // the panic for which a deferred call is running
}

// A place says for whom code runs, and how deep.
type place struct {
	task   *Task
	thread *thread
	depth  int
}

// At returns the address of a slot.
func (f *Frame) At(s Slot) unsafe.Pointer { return f.slots[s] }

// Get returns the value in a slot.
func Get[T any](f *Frame, s Slot) T { return *(*T)(f.slots[s]) }

// Set assigns to a slot.
func Set[T any](f *Frame, s Slot, v T) { *(*T)(f.slots[s]) = v }

// Poll ends the goroutine if its task has been stopped.
func (f *Frame) Poll() {
	if f.task.stopped.Load() {
		runtime.Goexit()
	}
}

// Stopped returns a channel that is closed when the task is stopped.
func (f *Frame) Stopped() <-chan struct{} { return f.task.done }

// Frame returns a frame for a call. The caller sets its parameters and passes it on to Call, Defer or Go.
func (fn *Func) Frame() *Frame {
	if f, ok := fn.frames.Get().(*Frame); ok {
		return f
	}
	return fn.newFrame()
}

// Func returns the function of which f is an activation.
func (f *Frame) Func() *Func { return f.fn }

// Pass copies values from f's slots to the variables of callee.
func (f *Frame) Pass(callee *Frame, to []Var, from []Slot) {
	for i, v := range to {
		v.Type.Copy(callee.slots[v.Slot], f.slots[from[i]])
	}
}

// Call runs callee and copies its results to the given slots. If it panics, so does f.
func (f *Frame) Call(callee *Frame, results []Slot) {
	callee.place, callee.caller = f.place, f
	callee.run()
	mem.SetLabel(unsafe.Pointer(f))
	if f.panic = callee.panic; f.panic == nil {
		for i, s := range results {
			v := callee.fn.Results[i]
			v.Type.Copy(f.slots[s], callee.slots[v.Slot])
		}
	}
	callee.release()
}

func (f *Frame) release() {
	f.caller, f.origin, f.panic = nil, nil, nil
	f.fn.frames.Put(f)
}

// run runs the function and its deferred calls, and leaves in f.panic a panic that was not recovered.
func (f *Frame) run() {
	if f.depth++; f.depth%segment < 2 && f.depth >= segment { // a callback skips a depth
		f.runOnNewStack()
	} else {
		f.runHere()
	}
}

func (f *Frame) runOnNewStack() {
	if f.depth > MaxDepth {
		f.abort(&Failure{Kind: Overflow})
	}
	returned, done := false, make(chan struct{})
	go func() {
		defer close(done)
		f.runHere()
		returned = true
	}()
	if <-done; !returned {
		runtime.Goexit()
	}
}

func (f *Frame) runHere() {
	f.pos = token.NoPos
	mem.SetLabel(unsafe.Pointer(f))
	f.interpret(false)
	if f.panic != nil {
		f.unwind()
	}
}

func (f *Frame) interpret(recovered bool) {
	*f.unwinding, *f.recovered = false, recovered
	returned := false
	defer func() {
		if !returned {
			f.caught(recover())
		}
	}()
	f.body(nil)
	returned = true
}

// caught deals with a real panic in one of f's own operations or, for nil, with Goexit.
func (f *Frame) caught(value any) {
	if value != nil {
		f.Panic(value)
	} else {
		f.exit()
	}
}
