package rt

import (
	"reflect"
	"runtime"
	"sync/atomic"
	"unsafe"

	"lamanbook/kernel/engine/internal/mem"
)

// A callSite is the label of a goroutine in compiled code. Unlike a Frame it is never reused,
// so a goroutine that inherits it may outlive the call.
type callSite struct {
	_ mem.NoLabels
	place
	recoverable *Panic                // if the compiled code only forwards a deferred call
	crossing    atomic.Pointer[Panic] // the panic of a callback, which compiled code sees as a bare value
}

// here returns the call site of the running compiled code.
func here() *callSite {
	if label := mem.Label(); label != nil {
		return (*callSite)(label)
	}
	return &callSite{place: place{task: background, thread: newThread()}}
}

// claim returns the Panic for a value that has come out of compiled code.
func (site *callSite) claim(value any) *Panic {
	words := func(v any) mem.Iface { return *(*mem.Iface)(unsafe.Pointer(&v)) }
	if p := site.crossing.Swap(nil); p != nil && words(p.Value) == words(value) {
		return p
	}
	return &Panic{Value: value}
}

// Outside runs an operation that calls compiled code, which may call back, panic or block.
func (f *Frame) Outside(call Op) {
	f.leave(call)
	f.Poll()
}

// Forward is Outside for compiled code that may only pass the call on, as a promoted method's
// wrapper does. If the call is a deferred one, the function that it reaches can recover.
func (f *Frame) Forward(call Op) {
	if owner := f.unwrapped(); owner != nil && owner.recoverable != nil {
		f.outside = &callSite{place: f.place, recoverable: owner.recoverable}
	}
	f.Outside(call)
	if f.outside.recoverable != nil {
		f.outside = nil
	}
}

// OutsideWithContext is Outside for a call that takes a context, and so ends by itself when the
// task is stopped. If that happens in time, f may still store what it returned, and must then Poll.
func (f *Frame) OutsideWithContext(call Op) {
	f.thread.heeding.Add(1)
	defer f.thread.heeding.Add(-1)
	f.leave(call)
	if grace := f.task.grace; f.panic != nil || grace == nil || grace.stopped.Load() {
		f.Poll()
	}
}

func (f *Frame) leave(call Op) {
	if f.outside == nil || f.outside.place != f.place {
		f.outside = &callSite{place: f.place}
	}
	mem.SetLabel(unsafe.Pointer(f.outside))
	returned := false
	defer func() {
		mem.SetLabel(unsafe.Pointer(f))
		if !returned {
			if value := recover(); value != nil {
				f.panic = f.outside.claim(value)
			}
		}
	}()
	call(f)
	returned = true
}

// Signature is a func type, prepared for calls across the boundary to compiled code.
type Signature struct {
	Func    *mem.Type
	In, Out []*mem.Type
}

// SignatureOf returns the Signature of a func type.
func SignatureOf(t reflect.Type) *Signature {
	sig := &Signature{Func: mem.TypeOf(t)}
	for in := range t.Ins() {
		sig.In = append(sig.In, mem.TypeOf(in))
	}
	for out := range t.Outs() {
		sig.Out = append(sig.Out, mem.TypeOf(out))
	}
	return sig
}

// Closure is an interpreted function with the values of its free variables.
type Closure struct {
	Ref       *Ref
	Signature *Signature
	Free      []unsafe.Pointer // each as an interface would hold it
}

// Value returns c as a real func, which any Go code can call from any goroutine.
func (c *Closure) Value() reflect.Value {
	return reflect.MakeFunc(c.Signature.Func.Reflect, c.callback)
}

var callbackCode uintptr

func init() { callbackCode = mem.Code(mem.Word(new(Closure).callback)) }

// ClosureOf returns the closure behind a func value that is not nil, or nil if it is compiled.
func ClosureOf(fn unsafe.Pointer) *Closure {
	body := mem.Word(mem.BodyOf(fn))
	if body == nil || mem.Code(body) != callbackCode {
		return nil
	}
	return (*Closure)(mem.Receiver(body))
}

// Frame returns a frame for a call of c, with the free variables set.
func (c *Closure) Frame() *Frame {
	f := c.Ref.Load().Frame()
	for i, v := range f.fn.Free {
		v.Type.Unbox(f.slots[v.Slot], c.Free[i])
	}
	return f
}

func (c *Closure) callback(args []reflect.Value) []reflect.Value {
	defer mem.SetLabel(mem.Label())
	site, f := here(), c.Frame()
	for i, v := range f.fn.Params {
		c.Signature.In[i].View(f.slots[v.Slot]).Set(args[i])
	}
	f.place, f.origin = site.place, site
	f.depth++ // for the compiled frames beneath it
	f.Poll()
	f.run()
	if p := f.panic; p != nil {
		p.settle() // compiled code may recover it
		site.crossing.Store(p)
		panic(p.Value)
	}
	results := make([]reflect.Value, len(f.fn.Results))
	for i, v := range f.fn.Results {
		t := c.Signature.Out[i]
		results[i] = t.View(t.Clone(f.slots[v.Slot]))
	}
	f.release()
	return results
}

// Call calls a function without parameters from the main function of a task.
func Call(fn *Func) {
	if !here().enter(fn.Frame()) {
		runtime.Goexit()
	}
}
