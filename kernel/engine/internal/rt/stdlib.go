package rt

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"sync"
	"time"

	"lamanbook/kernel/engine/internal/mem"
)

// Substitute returns the function that cells call in place of a compiled one, or nil. The name is
// as types.Func.FullName gives it. The originals would end the process, start a goroutine whose
// panic does, block where an interrupt cannot reach, or write past the task's stderr.
func Substitute(name string) any {
	switch name {
	case "os.Exit", "syscall.Exit":
		return func(code int) { exit(name, code) }
	case "log.Fatal":
		return func(v ...any) { fatal(log.Default(), fmt.Sprint(v...)) }
	case "log.Fatalf":
		return func(format string, v ...any) { fatal(log.Default(), fmt.Sprintf(format, v...)) }
	case "log.Fatalln":
		return func(v ...any) { fatal(log.Default(), fmt.Sprintln(v...)) }
	case "(*log.Logger).Fatal":
		return func(l *log.Logger, v ...any) { fatal(l, fmt.Sprint(v...)) }
	case "(*log.Logger).Fatalf":
		return func(l *log.Logger, format string, v ...any) { fatal(l, fmt.Sprintf(format, v...)) }
	case "(*log.Logger).Fatalln":
		return func(l *log.Logger, v ...any) { fatal(l, fmt.Sprintln(v...)) }
	case "fmt.Fprint":
		return func(w io.Writer, v ...any) (int, error) { return fmt.Fprint(here().task.route(w), v...) }
	case "fmt.Fprintf":
		return func(w io.Writer, format string, v ...any) (int, error) {
			return fmt.Fprintf(here().task.route(w), format, v...)
		}
	case "fmt.Fprintln":
		return func(w io.Writer, v ...any) (int, error) { return fmt.Fprintln(here().task.route(w), v...) }
	case "io.WriteString":
		return func(w io.Writer, s string) (int, error) { return io.WriteString(here().task.route(w), s) }
	case "(*os.File).Write":
		return func(w *os.File, b []byte) (int, error) { return here().task.route(w).Write(b) }
	case "(*os.File).WriteString":
		return func(w *os.File, s string) (int, error) { return io.WriteString(here().task.route(w), s) }
	case "time.Sleep":
		return sleep
	case "time.AfterFunc":
		return func(d time.Duration, f func()) *time.Timer { return time.AfterFunc(d, guarded(f, nil)) }
	case "context.AfterFunc":
		return func(ctx context.Context, f func()) func() bool { return context.AfterFunc(ctx, guarded(f, nil)) }
	case "(*sync.WaitGroup).Go":
		return func(wg *sync.WaitGroup, f func()) {
			wg.Add(1)
			go guarded(f, wg.Done)()
		}
	case "(*sync.WaitGroup).Wait":
		return wait
	case "(*sync.Mutex).Lock":
		return func(m *sync.Mutex) { m.Lock(); releaseIfStopped(m.Unlock) }
	case "(*sync.RWMutex).Lock":
		return func(m *sync.RWMutex) { m.Lock(); releaseIfStopped(m.Unlock) }
	case "(*sync.RWMutex).RLock":
		return func(m *sync.RWMutex) { m.RLock(); releaseIfStopped(m.RUnlock) }
	}
	return nil
}

// Releases reports whether the named function only lets other goroutines go on.
func Releases(name string) bool {
	switch name {
	case "(*sync.Mutex).Unlock", "(*sync.RWMutex).Unlock", "(*sync.RWMutex).RUnlock", "(sync.Locker).Unlock", "(*sync.WaitGroup).Done":
		return true
	}
	return false
}

func (t *Task) route(w io.Writer) io.Writer {
	if file, ok := w.(*os.File); ok && file == os.Stderr && t.stderr != nil {
		return t.stderr
	}
	return w
}

// Stderr returns where the built-in print writes.
func (f *Frame) Stderr() io.Writer { return f.task.route(os.Stderr) }

func exit(name string, code int) {
	here().abort(&Failure{Kind: Exited, ExitCode: code, Messages: []string{fmt.Sprintf("%s(%d)", name, code)}})
}

func fatal(l *log.Logger, message string) {
	_ = l.Output(2, message) // as in log.Fatal, which has nowhere to report it
	here().abort(&Failure{Kind: Exited, ExitCode: 1, Messages: []string{"log.Fatal: " + message}})
}

func sleep(d time.Duration) {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-here().task.done:
	}
}

func wait(wg *sync.WaitGroup) {
	if wg == nil {
		wg.Wait() // panics, and must do so on this goroutine
	}
	misuse := make(chan any, 1)
	go func() {
		defer func() { misuse <- recover() }()
		wg.Wait()
	}()
	select {
	case value := <-misuse:
		if value != nil {
			panic(value)
		}
	case <-here().task.done:
	}
}

// releaseIfStopped keeps a goroutine that was stopped while it waited for a lock from ending with it.
func releaseIfStopped(unlock func()) {
	if here().task.stopped.Load() {
		unlock()
		runtime.Goexit()
	}
}

// guarded returns f as the root of a goroutine of the current task. It calls done at the very end,
// when a panic has been reported.
func guarded(f, done func()) func() {
	task := here().task
	return func() {
		if done != nil {
			defer done()
		}
		p := place{task: task, thread: newThread()}
		p.serve(func() {
			if f != nil {
				if c := ClosureOf(mem.Word(f)); c != nil {
					p.enter(c.Frame())
					return
				}
			}
			f()
		})
	}
}
