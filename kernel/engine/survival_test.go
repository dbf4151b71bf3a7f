package engine

import (
	"context"
	"errors"
	"io"
	"log"
	"strings"
	"testing"
	"time"
)

// interrupt runs a cell and cancels it once it has sent on the notebook's channel `started`.
func (nb *testNotebook) interrupt(cell string) {
	nb.t.Helper()
	result, _ := nb.try(context.Background(), "started := make(chan bool)\nstarted")
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	go func() {
		<-result.Values[0].(chan bool)
		time.Sleep(5 * time.Millisecond) // usually lets the cell get to where it blocks
		cancel()
	}()
	if _, err := nb.try(ctx, cell); err == nil || err.Kind != KindInterrupt {
		nb.t.Fatalf("%s\ngave %#v, want an interrupt", cell, err)
	}
}

// eventually waits for a condition that another goroutine brings about.
func (nb *testNotebook) eventually(condition string) {
	nb.t.Helper()
	nb.expect("for deadline := time.Now().Add(time.Minute); !("+condition+") && time.Now().Before(deadline); { time.Sleep(time.Millisecond) }\n"+condition, "true")
}

func TestInterrupt(t *testing.T) {
	for name, blocked := range map[string]string{
		"empty loop": "for {}",
		"arithmetic": "for i := 0; ; i++ { if i < 0 { i = 0 } }",
		"goto":       "again: goto again",
		"recursion":  "var f func(int) int; f = func(n int) int { if n == 0 { return 1 }; return f(n-1) + f(n-1) }; f(99)",
		"recover":    "for { func() { defer func() { recover() }(); for {} }() }",
		"sleep":      "time.Sleep(time.Hour)",
		"receive":    "<-make(chan int)",
		"send":       "make(chan int) <- 1",
		"select":     "select {}",
		"wait":       "var wg sync.WaitGroup; wg.Add(1); wg.Wait()",
		"callback":   "sort.Slice([]int{1, 2}, func(i, j int) bool { for {} })",
		"iterator":   "for range gen.PlanarLaman(ctx, 14) {}",
		"context":    "<-ctx.Done()",
		"pull":       "next, _ := iter.Pull(func(func(int) bool) { for {} }); next()",
	} {
		t.Run(name, func(t *testing.T) {
			nb := newTestNotebook(t)
			nb.run("n, resumed := 1, false\nnext := func() int { n++; return n }\nvar mu sync.Mutex")
			nb.interrupt("mu.Lock()\ndefer mu.Unlock()\nstarted <- true\nfunc() { " + blocked + " }()\nresumed = true")
			nb.eventually("func() bool { if !mu.TryLock() { return false }; mu.Unlock(); return true }()")
			nb.expect("fmt.Sprint(next(), resumed)", "2 false")
		})
	}
}

func TestAbandonedCallNeverResumes(t *testing.T) {
	nb := newTestNotebook(t)
	nb.run("var gate, held sync.Mutex\ngate.Lock()\nresumed, got := false, 0\nr, w := io.Pipe()")
	nb.interrupt("held.Lock()\ndefer held.Unlock()\nstarted <- true\ngot, _ = r.Read(make([]byte, 1))\nresumed = true")
	nb.run("go w.Write([]byte{1})\nheld.Lock()")
	nb.expect("fmt.Sprint(got, resumed)", "0 false")

	nb.interrupt("started <- true\ngate.Lock()\nresumed = true")
	nb.run("gate.Unlock()\ntime.Sleep(10 * time.Millisecond)\ngate.Lock()")
	nb.expect("resumed", "false")
}

func TestInterruptStopsOnlyItsOwnGoroutines(t *testing.T) {
	nb := newTestNotebook(t)
	nb.run("ask, kept := make(chan int), ctx\nfunc current() error { return ctx.Err() }\ngo func() { for n := range ask { if ctx != kept { n = 0 }; ask <- 2 * n } }()\nvar wg sync.WaitGroup")
	nb.interrupt("wg.Go(func() { started <- true; for {} })\nselect {}")
	nb.expect("wg.Wait()\nask <- 4\nfmt.Sprint(<-ask, kept.Err(), current())", "8 <nil> <nil>")
}

func TestCancelledBeforeItStarts(t *testing.T) {
	nb := newTestNotebook(t)
	nb.run("n := 1")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := nb.try(ctx, "n = 2"); err == nil || err.Kind != KindInterrupt {
		t.Errorf("got %#v", err)
	}
	nb.expect("n", "1")
}

func TestCrashes(t *testing.T) {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	for cell, want := range map[string]string{
		"defer func() { n = 0 }()\nos.Exit(3)":                                           "os.Exit(3)\nIn[2]:2:8",
		"exit := os.Exit\ngo exit(4)\nselect {}":                                         "os.Exit(4)",
		"log.Fatalf(\"no %d\", 1)":                                                       "log.Fatal: no 1",
		"log.New(io.Discard, \"\", 0).Fatal(\"no\")":                                     "log.Fatal: no",
		"go func() { panic(\"lost\") }()\nselect {}":                                     "panic: lost",
		"var wg sync.WaitGroup\nwg.Go(func() { panic(1) })\nwg.Wait()":                   "in a goroutine",
		"c := make(chan int)\ngo func() { defer close(c); panic(2) }()\n<-c":             "panic: 2",
		"time.AfterFunc(0, func() { panic(3) })\nselect {}":                              "panic: 3",
		"runtime.Goexit()":                                                               "Goexit",
		"func f(k int) int { return f(k+1) + 1 }\ndefer func() { recover() }()\nf(0)":    "stack overflow",
		"type T int\nfunc (t T) String() string { return fmt.Sprint(t) }\nT(1).String()": "stack overflow",
	} {
		newTestNotebook(t).steps(step{"n := 41", ""}, step{cell, "!" + want}, step{"n + 1", "42"})
	}
}

func TestDeepRecursion(t *testing.T) {
	newTestNotebook(t).steps(
		step{"func depth(n int, fail bool) int { if n == 0 { if fail { panic(\"bottom\") }; return 0 }; return depth(n-1, fail) + 1 }\ndepth(100_000, false)", "100000"},
		step{"func() (r any) { defer func() { r = recover() }(); return depth(100_000, true) }()", "bottom"},
		step{"func walk(n int) (d int) { for m := range slices.Values([]int{n - 1}) { if m >= 0 { d = walk(m) + 1 } }; return }\nwalk(100_000)", "100000"},
	)
}

func TestGoroutineOfAnEarlierCellPanics(t *testing.T) {
	nb := newTestNotebook(t)
	nb.run("c := make(chan int)\ngo func() { <-c; panic(\"late\") }()")
	nb.run("close(c)")
	for deadline := time.Now().Add(time.Minute); !strings.Contains(nb.stderr.String(), "panic: late\nIn[1]:2:"); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("got the notes %q", nb.stderr.String())
		}
	}
}

func TestCall(t *testing.T) {
	nb := newTestNotebook(t)
	result, _ := nb.try(t.Context(), "type T int\nfunc (T) String() string { panic(\"bad\") }\nT(1)")
	err := nb.Call(t.Context(), func() { _ = result.Values[0].(interface{ String() string }).String() })
	var failure *Error
	if !errors.As(err, &failure) || failure.Message != "panic: bad" || failure.Traceback[1] != "In[1]:2:33 in T.String" {
		t.Errorf("got %#v", err)
	}
}

func TestCallbacksOnManyGoroutines(t *testing.T) {
	nb := newTestNotebook(t)
	result, _ := nb.try(t.Context(), "func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }\nfib")
	fib, answers := result.Values[0].(func(int) int), make(chan int)
	for range 8 {
		go func() { answers <- fib(15) }()
	}
	for range 8 {
		if got := <-answers; got != 610 {
			t.Errorf("fib(15) = %d", got)
		}
	}
}
