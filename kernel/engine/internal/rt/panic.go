package rt

import (
	"go/token"
	"runtime"
	"unsafe"

	"lamanbook/kernel/engine/internal/mem"
)

// Panic is a panic on its way up the stack.
type Panic struct {
	Value   any
	Earlier *Panic // the panic that was under way when a deferred call raised this one
	Trace   Trace

	Recovered bool
	counted   *Task // the task that awaits its outcome
}

// Site is a place where a function was when it was unwound.
type Site struct {
	Func string
	Pos  token.Pos
}

// Trace lists the innermost sites of a stack.
type Trace struct {
	Sites   []Site
	Omitted int
}

func (t *Trace) add(f *Frame) {
	const most = 64
	switch {
	case f.fn.Wrapper:
	case len(t.Sites) < most:
		t.Sites = append(t.Sites, Site{f.fn.Name, f.pos})
	default:
		t.Omitted++
	}
}

// Panic starts a panic in f.
func (f *Frame) Panic(value any) {
	if value == nil {
		value = new(runtime.PanicNilError)
	}
	f.panic = &Panic{Value: value}
}

// Recover is the built-in recover, called by f.
func (f *Frame) Recover() any {
	if f = f.unwrapped(); f == nil {
		return nil
	}
	for f.caller != nil && f.caller.fn.Wrapper {
		f = f.caller
	}
	var p *Panic
	if f.caller != nil {
		p = f.caller.recoverable
	} else if f.origin != nil {
		p = f.origin.recoverable
	}
	if p == nil || p.Recovered {
		return nil
	}
	p.Recovered = true
	p.settle()
	return p.Value
}

func (f *Frame) unwrapped() *Frame {
	for f != nil && f.fn.Wrapper {
		f = f.caller
	}
	return f
}

// Defer adds a call, whose arguments are set, to those that run when f ends.
func (f *Frame) Defer(call *Frame) { f.defers = append(f.defers, call) }

func (f *Frame) popDeferred() *Frame {
	last := len(f.defers) - 1
	call := f.defers[last]
	f.defers[last], f.defers = nil, f.defers[:last]
	return call
}

// RunDefers runs the deferred calls at a return, until one panics.
func (f *Frame) RunDefers() {
	for len(f.defers) > 0 && f.panic == nil {
		f.Call(f.popDeferred(), nil)
	}
}

// unwind runs the deferred calls during a panic.
func (f *Frame) unwind() {
	f.panic.Trace.add(f)
	if len(f.defers) == 0 {
		return
	}
	f.deferWhilePanicking()
	if f.panic == nil {
		f.interpret(true)
	}
}

func (f *Frame) deferWhilePanicking() {
	finished := false
	defer func() {
		if !finished { // a deferred call has called Goexit, which ends the panic
			f.recoverable.settle()
			f.recoverable = nil
			f.exit()
		}
	}()
	for len(f.defers) > 0 {
		p := f.panic
		p.announce(f.task)
		f.panic, f.recoverable = nil, p
		f.Call(f.popDeferred(), nil)
		f.recoverable = nil
		switch {
		case f.panic != nil:
			p.settle()
			f.panic.Trace.add(f)
			if f.panic.Earlier == nil {
				f.panic.Earlier = p
			}
		case p != nil && !p.Recovered:
			f.panic = p
		}
	}
	finished = true
}

// announce makes the task wait for the outcome of p. Otherwise the deferred wg.Done of a dying
// goroutine could let the cell end as if all were well.
func (p *Panic) announce(task *Task) {
	if p != nil && p.counted == nil {
		p.counted = task
		task.panics.Add(1)
	}
}

func (p *Panic) settle() {
	if p != nil && p.counted != nil {
		p.counted.panics.Add(-1)
		p.counted = nil
	}
}

// exit runs the deferred calls while the goroutine ends. After a stop they run on the task's
// grace, and once that is over only those that release something.
func (f *Frame) exit() {
	f.thread.note(f)
	if len(f.defers) == 0 {
		return
	}
	owner := f.task
	defer func() { // the call may be stopped in its turn
		f.task = owner
		f.pos = token.NoPos
		f.exit()
	}()
	call := f.popDeferred()
	switch {
	case !owner.stopped.Load():
	case call.fn.Releases:
		f.task = background
	case owner.grace != nil && !owner.grace.stopped.Load():
		f.task = owner.grace
	default:
		return
	}
	mem.SetLabel(unsafe.Pointer(f))
	f.panic = nil
	f.Call(call, nil)
	if f.panic != nil {
		f.deferWhilePanicking()
	}
	if f.panic != nil && !owner.stopped.Load() {
		f.crash(f.panic)
	}
}
