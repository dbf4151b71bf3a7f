package rt

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"lamanbook/kernel/engine/internal/mem"
)

// FailureKind says what ended a task.
type FailureKind int

// The ways in which a task can fail.
const (
	Panicked FailureKind = iota
	Interrupted
	Exited   // by os.Exit or log.Fatal
	Overflow // of the stack
	Goexited // its main goroutine called runtime.Goexit
)

// Failure says why a task was stopped.
type Failure struct {
	Kind      FailureKind
	Value     any      // of the panic
	Messages  []string // of the panic, after those that it superseded; or the name of the call that exited
	ExitCode  int
	Goroutine bool // it happened in a goroutine that the task started
	Abandoned bool // the main goroutine is still in compiled code, and ends when that returns
	Trace     Trace

	thread *thread
}

// Task is the run of one cell, with the goroutines that it starts.
type Task struct {
	stopped atomic.Bool
	done    chan struct{}
	grace   *Task        // what deferred calls run for after a stop
	panics  atomic.Int32 // panics whose deferred calls are running

	ctx    context.Context
	cancel context.CancelFunc
	late   func(*Failure)
	stderr io.Writer

	mu      sync.Mutex
	failure *Failure
	over    bool // Run has returned
}

// background runs callbacks that no task has led to, such as finalizers. It is never stopped.
var background = &Task{ctx: context.Background(), over: true, late: func(*Failure) {}}

const (
	// gracePeriod is how long a stopped task may take to run its deferred calls.
	gracePeriod = 50 * time.Millisecond
	// heedingPeriod is how long a call that takes a context may take to return its partial result.
	heedingPeriod = 500 * time.Millisecond
)

// NewTask returns a task whose context has the values of parent. stderr, unless nil, gets what the
// task's own code writes to os.Stderr. late is told of failures in goroutines that outlive Run;
// these end that goroutine alone.
func NewTask(parent context.Context, stderr io.Writer, late func(*Failure)) *Task {
	t := &Task{done: make(chan struct{}), stderr: stderr, late: late}
	t.grace = &Task{done: make(chan struct{}), stderr: stderr, over: true, late: func(*Failure) {}}
	t.ctx, t.cancel = context.WithCancel(context.WithoutCancel(parent))
	t.grace.ctx = t.ctx
	return t
}

// Context returns the task's variable ctx, which is cancelled when the task is stopped, and not when it ends well.
func (f *Frame) Context() *context.Context { return &f.task.ctx }

// Run calls main on a goroutine of the task, and stops the task if ctx is cancelled first.
// It then returns within the grace period, even if compiled code does not.
func (t *Task) Run(ctx context.Context, main func()) *Failure {
	th := newThread()
	th.main = true
	if ctx.Err() != nil {
		t.fail(&Failure{Kind: Interrupted, thread: th})
	}
	go place{task: t, thread: th}.serve(main)
	select {
	case <-th.done:
		for patience := 2000; patience > 0 && t.panics.Load() > 0 && !t.stopped.Load() && ctx.Err() == nil; patience-- {
			time.Sleep(time.Millisecond)
		}
	case <-t.done:
	case <-ctx.Done():
		t.fail(&Failure{Kind: Interrupted, thread: th})
	}
	t.mu.Lock()
	t.over = true
	failure := t.failure
	t.mu.Unlock()
	if failure == nil {
		return nil
	}

	if !await(gracePeriod, th, failure.thread) && th.heeding.Load() > 0 {
		await(heedingPeriod, th)
	}
	failure.Abandoned = failure.Kind == Interrupted && !await(time.Millisecond, th)
	t.grace.stop()
	if failure.Kind == Overflow {
		go func() {
			<-failure.thread.done
			debug.FreeOSMemory()
		}()
	}
	if failure.Kind != Panicked {
		failure.Trace = failure.thread.snapshot()
	}
	return failure
}

// await reports whether the threads end in time.
func await(limit time.Duration, threads ...*thread) bool {
	timer := time.NewTimer(limit)
	defer timer.Stop()
	for _, th := range threads {
		select {
		case <-th.done:
		case <-timer.C:
			return false
		}
	}
	return true
}

func (t *Task) stop() {
	if t.stopped.CompareAndSwap(false, true) {
		close(t.done)
	}
}

// fail stops the task, unless it has ended or failed already.
func (t *Task) fail(failure *Failure) {
	failure.Goroutine = !failure.thread.main
	t.mu.Lock()
	over := t.over
	if !over && t.failure == nil {
		t.failure = failure
		if failure.Kind == Exited || failure.Kind == Overflow { // Go runs no deferred calls then
			t.grace.stop()
		}
		t.stop()
		t.cancel() // after stop, so that no code sees the cancellation and goes on
	}
	t.mu.Unlock()
	if over && !t.stopped.Load() {
		t.late(failure)
	}
}

// A thread is a goroutine that a task has started, with any that compiled code starts from it.
type thread struct {
	main    bool
	done    chan struct{}
	heeding atomic.Int32 // calls under way that take a context

	mu    sync.Mutex
	trace Trace // where Goexit found it
}

func newThread() *thread { return &thread{done: make(chan struct{})} }

func (th *thread) note(f *Frame) {
	if f.pos.IsValid() {
		th.mu.Lock()
		defer th.mu.Unlock()
		th.trace.add(f)
	}
}

func (th *thread) snapshot() Trace {
	th.mu.Lock()
	defer th.mu.Unlock()
	return th.trace
}

// serve is the whole life of a goroutine.
func (p place) serve(work func()) {
	site := &callSite{place: p}
	mem.SetLabel(unsafe.Pointer(site))
	defer close(p.thread.done)
	returned := false
	defer func() {
		if value := recover(); value != nil {
			p.crash(site.claim(value))
		} else if !returned && p.thread.main {
			p.task.fail(&Failure{Kind: Goexited, thread: p.thread})
		}
	}()
	work()
	returned = true
}

// Go starts a call, whose arguments are set, on a new goroutine.
func (f *Frame) Go(call *Frame) {
	p := place{task: f.task, thread: newThread()}
	go p.serve(func() { p.enter(call) })
}

// enter runs a call at the root of a goroutine, and reports whether it returned.
func (p place) enter(call *Frame) bool {
	defer mem.SetLabel(mem.Label())
	call.place = p
	call.run()
	if call.panic != nil {
		p.crash(call.panic)
		return false
	}
	call.release()
	return true
}

// crash fails the task with a panic that nothing recovered.
func (p place) crash(panic *Panic) {
	defer panic.settle()
	mem.SetLabel(unsafe.Pointer(&callSite{place: p})) // describing the value may call its methods
	failure := &Failure{Kind: Panicked, Value: panic.Value, Trace: panic.Trace, thread: p.thread}
	for q := panic; q != nil && len(failure.Messages) < 10; q = q.Earlier {
		message := fmt.Sprint(q.Value)
		if q.Recovered {
			message += " [recovered]"
		}
		failure.Messages = append([]string{message}, failure.Messages...)
	}
	p.task.fail(failure)
}

// abort fails the task and ends the goroutine.
func (p place) abort(failure *Failure) {
	failure.thread = p.thread
	p.task.fail(failure)
	runtime.Goexit()
}
