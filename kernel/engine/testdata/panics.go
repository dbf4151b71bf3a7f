// The runtime's panics, and the rules of defer and recover.
package main

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"sort"
	"sync"
	"unsafe"
)

type T struct{ a, b int }

func (t T) Value() int { return t.a }

func (t *T) Rescue() { fmt.Println("rescued:", recover()) }

type Rescuer interface{ Rescue() }

type Outer struct{ *T }

type Valuer interface{ Value() int }

func try(f func()) {
	defer func() {
		r := recover()
		_, isRuntime := r.(runtime.Error)
		fmt.Println(isRuntime, r)
	}()
	f()
}

func twice(yield func() bool) { yield(); yield() }

func main() {
	var (
		s           = []int{1, 2, 3}
		array       [3]int
		text        = "abc"
		minus, five = -1, 5
		huge        = uint64(1 << 63)
		nilT        *T
		nilArray    *[3]int
		nilMap      map[any]int
		nilFunc     func()
		nilValuer   Valuer
		nilChan     chan int
		boxed       any = "text"
		err             = errors.New("e")
		sink        any
	)
	closed := make(chan int)
	close(closed)
	for _, f := range []func(){
		func() { sink = s[five] },
		func() { s[minus] = 1 },
		func() { sink = s[huge] },
		func() { sink = array[five] },
		func() { sink = text[five] },
		func() { sink = s[:five] },
		func() { sink = s[five:] },
		func() { sink = s[minus:] },
		func() { sink = s[:1:five] },
		func() { sink = s[five:2:3] },
		func() { sink = array[:five] },
		func() { sink = array[:1:five] },
		func() { sink = text[:five] },
		func() { sink = text[five:] },
		func() { sink = [4]int(s) },
		func() { sink = make([]int, minus) },
		func() { sink = make([]int, five, 2) },
		func() { sink = make([]int, 0, minus) },
		func() { sink = make([]int, huge) },
		func() { sink = make(chan int, minus) },
		func() { sink = len(make(map[int]int, minus)) },
		func() { sink = five / (five - 5) },
		func() { sink = five << minus },
		func() { sink = nilT.b },
		func() { sink = &nilT.a },
		func() { sink = *nilT },
		func() { sink = nilT.Value() },
		func() { sink = nilT.Value },
		func() { sink = []Valuer{nilT, T{}}[five-5].Value() },
		func() { sink = nilArray[1] },
		func() { sink = nilArray[:] },
		func() {
			for i := range nilArray {
				sink = i
			}
		},
		func() {
			for range *func() *[3]int { return nil }() {
			}
		},
		func() { sink = array[:huge] },
		func() { sink = s[:1:huge] },
		func() { fmt.Print(struct{ a, _ int }{1, 2}, unsafe.Pointer(uintptr(0x2340)), " ") },
		func() { nilMap[1] = 1 },
		func() { sink = nilMap[s] },
		func() { sink = map[any]int{s: 1} },
		func() { sink = any(s) == any(s) },
		func() { sink = [1]any{s} == [1]any{s} },
		nilFunc,
		func() { defer nilFunc(); fmt.Print("first ") },
		func() { defer nilValuer.Value(); fmt.Print("never ") },
		func() { nilValuer.Value() },
		func() { sink = nilValuer.Value },
		func() { sink = boxed.(int) },
		func() { sink = boxed.(io.Reader) },
		func() { sink = err.(io.Reader) },
		func() { sink = nilValuer.(T) },
		func() { sink = nilValuer.(io.Reader) },
		func() { sink = nilValuer.(Valuer) },
		func() { sink = Valuer(&T{}).(T) },
		func() { close(nilChan) },
		func() { close(closed) },
		func() { closed <- 1 },
		func() { panic(nil) },
		func() { panic(T{1, 2}) },
		func() { var wg sync.WaitGroup; wg.Done() },
		func() {
			for range twice {
				break
			}
		},
		func() {
			var kept func() bool
			for range func(yield func() bool) { kept = yield } {
			}
			kept()
		},
		func() {
			for range func(yield func() bool) { defer func() { recover() }(); yield() } {
				panic(1)
			}
		},
		func() {
			for range func(yield func() bool) { defer func() { recover(); yield() }(); yield() } {
				panic(1)
			}
		},

		func() { defer recover(); panic("not by defer recover") },
		func() { defer func() { defer recover() }(); panic("by a deferred defer") },
		func() { defer func() { func() { recover() }() }(); panic("not by a nested call") },
		func() { defer (&T{}).Rescue(); panic("method") },
		func() { defer Rescuer(&T{}).Rescue(); panic("interface") },
		func() { f := Rescuer(&T{}).Rescue; defer f(); panic("method value") },
		func() { defer (*T).Rescue(nil); panic("method expression") },
		func() { defer Outer{}.Rescue(); panic("promoted") },
		func() { defer Rescuer(Outer{}).Rescue(); panic("promoted, by interface") },
		func() { defer Rescuer(struct{ Rescuer }{&T{}}).Rescue(); panic("promoted from an interface") },
		func() { defer func() { recover(); fmt.Print(recover(), " ") }(); panic("once") },
		func() { defer panic("second"); panic("first") },
		func() { defer func() { defer func() { recover() }(); panic("inner") }(); panic("outer") },
		func() { defer func() { recover() }(); defer panic(2); panic(1) },
		func() { sort.Slice(s, func(i, j int) bool { panic("through compiled code") }) },
		func() {
			fmt.Print(func() (n int) {
				defer func() { n *= 2; recover() }()
				defer func() { panic(n) }()
				return 4
			}(), " ")
		},
		func() {
			fmt.Print(func() (n int) {
				for range twice {
					defer func() { n++ }()
				}
				return 10
			}(), " ")
		},
		func() {
			done := make(chan any)
			go func() {
				defer close(done)
				defer func() { done <- recover() }()
				defer func() { defer func() { recover() }(); panic("during Goexit") }()
				runtime.Goexit()
			}()
			fmt.Print(<-done, <-done, " ")
		},
	} {
		try(f)
	}
	_ = sink
}
