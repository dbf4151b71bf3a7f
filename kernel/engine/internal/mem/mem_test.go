package mem

import (
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"unsafe"
)

// These tests pin what the package assumes of the runtime, against what the compiler does.

func checkBox[T comparable](t *testing.T, value, other T) {
	t.Helper()
	typ := For[T]()
	boxed := For[any]().Interface().Any(Iface{typ.ID(), typ.Box(unsafe.Pointer(&value))})
	var back T
	typ.Unbox(unsafe.Pointer(&back), (*Iface)(unsafe.Pointer(&boxed)).Data)
	if boxed != any(value) || back != value || typ.View(unsafe.Pointer(&value)).Interface() != any(value) {
		t.Errorf("%T %v became %v and %v", value, value, boxed, back)
	}
	if !typ.Equal(unsafe.Pointer(&back), unsafe.Pointer(&value)) || typ.Equal(unsafe.Pointer(&other), unsafe.Pointer(&value)) {
		t.Errorf("Equal is wrong for %T", value)
	}
}

func TestBox(t *testing.T) {
	p := new(int)
	checkBox(t, true, false)
	checkBox[int16](t, -2, 2)
	checkBox(t, 1<<30, 0)
	checkBox[float32](t, 0.5, 0)
	checkBox(t, "text", "")
	checkBox(t, p, nil)
	checkBox(t, [1]*int{p}, [1]*int{})
	checkBox(t, struct{ p *int }{p}, struct{ p *int }{})
	checkBox(t, [2]any{1, "a"}, [2]any{1, "b"})
}

func TestInterfaces(t *testing.T) {
	var reader io.Reader = strings.NewReader("")
	words, readers := *(*Iface)(unsafe.Pointer(&reader)), For[io.Reader]().Interface()
	dynamic := For[*strings.Reader]().ID()
	if readers.Dynamic(words) != dynamic || readers.Tab(dynamic, false) != words.Tab || readers.Tab(For[int]().ID(), true) != nil {
		t.Error("method tables differ from the compiler's")
	}
	defer func() {
		got := readers.AssertionError(dynamic, reflect.TypeFor[*io.PipeReader]()).Error()
		if want := fmt.Sprint(recover()); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}()
	_ = reader.(*io.PipeReader)
}

var grown []string // a global, which the compiler cannot keep on the stack

func TestAppendGrowsAsCompiled(t *testing.T) {
	var s Slice
	grown = nil
	for i := range 1000 {
		word := fmt.Sprint(i)
		grown, s = append(grown, word), For[string]().Append(s, Slice{unsafe.Pointer(&word), 1, 1})
		if got := *(*[]string)(unsafe.Pointer(&s)); cap(got) != cap(grown) || got[i] != word || got[0] != "0" {
			t.Fatalf("after %d: capacity %d, want %d", i, cap(got), cap(grown))
		}
	}
}

type counter struct{ calls int }

func (c *counter) body([]reflect.Value) []reflect.Value {
	c.calls++
	return nil
}

func TestBodyOf(t *testing.T) {
	c := new(counter)
	body := BodyOf(FuncWord(reflect.MakeFunc(reflect.TypeFor[func()](), c.body)))
	if body(nil); c.calls != 1 || Receiver(Word(body)) != unsafe.Pointer(c) {
		t.Error("the body is not the method value")
	}
	if BodyOf(Word(TestBodyOf)) != nil {
		t.Error("a compiled func has a body")
	}
}
