package ops

import (
	"reflect"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/rt"
)

// MakeChan is dst = make(T, size).
func MakeChan(t *mem.Type, dst, size slot) rt.Op {
	both := reflect.ChanOf(reflect.BothDir, t.Reflect.Elem())
	return func(f *frame) {
		n := rt.Get[int](f, size)
		if n < 0 {
			_ = make(chan struct{}, n) // panics
		}
		rt.Set(f, dst, reflect.MakeChan(both, n).UnsafePointer())
	}
}

// Close is close(c).
func Close(c slot) rt.Op { return func(f *frame) { close(rt.Get[chan struct{}](f, c)) } }

// ChanCap is dst = cap(c).
func ChanCap(dst, c slot) rt.Op {
	return func(f *frame) { rt.Set(f, dst, cap(rt.Get[chan struct{}](f, c))) }
}

// Case is a channel operation. It sends the slot Value, or receives into it.
type Case struct {
	Type        *mem.Type // of the channel
	Chan, Value rt.Slot
	Send        bool
}

// Select does one of the cases, and sets chosen to its index, or to -1 if it must not block and
// none is ready. ok tells whether a value was received. chosen and ok may be None.
// Stopping the task ends the wait.
func Select(cases []Case, blocking bool, chosen, ok slot) rt.Op {
	elems := make([]*mem.Type, len(cases))
	for i, c := range cases {
		elems[i] = mem.TypeOf(c.Type.Reflect.Elem())
	}
	return func(f *frame) {
		var room [4]reflect.SelectCase
		list := room[:0]
		for i, c := range cases {
			one := reflect.SelectCase{Dir: reflect.SelectRecv, Chan: c.Type.View(f.At(c.Chan))}
			if c.Send {
				one.Dir, one.Send = reflect.SelectSend, elems[i].View(f.At(c.Value))
			}
			list = append(list, one)
		}
		i, received, open := choose(f, list, blocking)
		f.Poll()
		if i == len(cases) {
			i = -1
		} else if !cases[i].Send {
			elems[i].View(f.At(cases[i].Value)).Set(received)
		}
		if chosen != None {
			rt.Set(f, chosen, i)
		}
		if ok != None {
			rt.Set(f, ok, open)
		}
	}
}

func choose(f *frame, cases []reflect.SelectCase, blocking bool) (int, reflect.Value, bool) {
	if len(cases) == 1 { // the usual case is ready, and then needs no select
		if only := cases[0]; only.Dir == reflect.SelectRecv {
			if value, open := only.Chan.TryRecv(); value.IsValid() {
				return 0, value, open
			}
		} else if only.Chan.TrySend(only.Send) {
			return 0, reflect.Value{}, false
		}
	}
	last := reflect.SelectCase{Dir: reflect.SelectDefault}
	if blocking {
		last = reflect.SelectCase{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(f.Stopped())}
	}
	return reflect.Select(append(cases, last))
}
