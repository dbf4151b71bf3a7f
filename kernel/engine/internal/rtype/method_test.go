package rtype

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/types"
	"io"
	"reflect"
	"runtime"
	"slices"
	"sort"
	"strings"
	"sync"
	"testing"
)

type sizer interface{ Size() int }

func TestMethodsOfEveryReceiverShape(t *testing.T) {
	w, _ := twinWorld(t)
	const want = 7
	for _, v := range []sizer{
		trie{1: nil, 2: nil, 3: nil, 4: nil, 5: nil, 6: nil, 7: nil}, make(pipe, want), new(make(pipe, want)), make(nested, want),
		grid{2: {1: want}}, nothing{}, boxed{new(want)}, oddBox{p: new(want)},
		&grid{2: {1: want}}, &nothing{}, &boxed{new(want)}, &oddBox{p: new(want)},
	} {
		ours := reflect.ValueOf(w.mirror(v))
		expr, _ := ours.Type().MethodByName("Size")
		got := []int{
			ours.Interface().(sizer).Size(),
			ours.MethodByName("Size").Interface().(func() int)(),
			int(expr.Func.Call([]reflect.Value{ours})[0].Int()),
		}
		if slices.Max(got) != want || slices.Min(got) != want {
			t.Errorf("%T: got %v, want %d", v, got, want)
		}
	}
	if got := w.mirror(stateFn(nil)).(interface{ Arity() int }).Arity(); got != 2 {
		t.Errorf("the method of a func type gives %d", got)
	}
}

func TestArgumentsPassThroughWrappers(t *testing.T) {
	type mixer interface {
		Mix(int8, float32, string, [3]int, []int, []int, []int, complex128, any) (string, [2]float64, error)
	}
	call := func(m mixer) string {
		return fmt.Sprint(m.Mix(-1, 2.5, "c", [3]int{4, 5, 6}, []int{7}, nil, []int{8, 9}, 10+11i, "j"))
	}
	w, _ := twinWorld(t)
	e := edge{U: 1, note: "n"}
	for _, v := range []any{e, &e} {
		if got := call(w.mirror(v).(mixer)); got != call(e) {
			t.Errorf("got %s, want %s", got, call(e))
		}
	}
}

func TestPromotedMethods(t *testing.T) {
	w, _ := twinWorld(t)
	inner := &labelled{vertex: 1, node: &node{next: &node{}}, Buffer: new(bytes.Buffer)}
	v := w.mirror(deep{labelled: inner}).(interface {
		sync.Locker
		io.Writer
		Bump(...int)
		Depth() int
	})
	v.Bump(2, 3)
	v.Lock()
	fmt.Fprint(v, "text")
	if inner.vertex != 6 || inner.TryLock() || inner.Buffer.String() != "text" || v.Depth() != 2 {
		t.Errorf("calls did not reach the embedded values: %v", inner)
	}
	if _, ok := v.(fmt.Stringer); ok {
		t.Error("the ambiguous String was promoted")
	}
	if _, ok := w.mirror(vertex(0)).(interface{ Bump(...int) }); ok {
		t.Error("a value has a pointer method")
	}
	if expr, ok := w.mirror(syntax{&ast.Ident{NamePos: 4}}).(ast.Expr); !ok || expr.Pos() != 4 {
		t.Error("an embedded *ast.Ident does not make an ast.Expr")
	}

	list := byValue{2, 3, 1}
	sort.Sort(w.mirror(reversed{w.mirror(list).(sort.Interface)}).(sort.Interface))
	if !slices.Equal(list, byValue{3, 2, 1}) {
		t.Errorf("sorted to %v", list)
	}
}

func TestNilReceiversPanicAsCompiled(t *testing.T) {
	w, _ := twinWorld(t)
	for _, v := range []any{(*vertex)(nil), (*deep)(nil), deep{}, &labelled{}, viaShape{}, (*viaShape)(nil), (*node)(nil)} {
		for _, name := range []string{"String", "Depth", "Lock"} {
			if compiled := reflect.ValueOf(v).MethodByName(name); compiled.IsValid() && name != "Lock" || name == "Lock" && v == any(deep{}) {
				got := panicOf(func() { reflect.ValueOf(w.mirror(v)).MethodByName(name).Call(nil) })
				if want := panicOf(func() { compiled.Call(nil) }); got != want {
					t.Errorf("%T.%s: got %q, want %q", v, name, got, want)
				}
			}
		}
	}
}

func TestFuncCallsUnexportedMethods(t *testing.T) {
	w, _ := twinWorld(t)
	shapeType := w.of(w.declared("shape"))
	asShape := reflect.ValueOf(w.mirror(vertex(21))).Convert(shapeType)
	holder := reflect.New(w.of(w.declared("viaShape"))).Elem()
	Field(holder, 0).Set(asShape)
	twice, _, _ := types.LookupFieldOrMethod(w.declared("vertex"), false, w.pkg, "twice")
	for _, c := range []struct {
		recv  types.Type
		value reflect.Value
	}{
		{w.declared("vertex"), asShape.Elem()},
		{types.NewPointer(w.declared("vertex")), reflect.ValueOf(w.mirror(new(vertex(21))))},
		{w.declared("shape"), asShape},
		{w.declared("shape"), holder.Convert(shapeType)},
		{w.declared("viaShape"), holder},
	} {
		fn, err := w.Func(c.recv, twice.(*types.Func))
		if err != nil {
			t.Fatal(err)
		}
		if got := fn.Call([]reflect.Value{c.value})[0].Int(); got != 42 {
			t.Errorf("%v: got %d", c.recv, got)
		}
	}
	if _, err := w.Func(w.declared("edge"), twice.(*types.Func)); err == nil {
		t.Error("edge has a method twice")
	}
}

func returning(m *Method, results ...any) {
	m.Set(reflect.MakeFunc(m.Type, func([]reflect.Value) (out []reflect.Value) {
		for i, result := range results {
			if result == nil {
				out = append(out, reflect.Zero(m.Type.Out(i)))
			} else {
				out = append(out, reflect.ValueOf(result))
			}
		}
		return out
	}))
}

func TestDeepCallsWhileCollectingAndReplacing(t *testing.T) {
	w := cell(t, `type T struct{ a, b *int }; func (T) Sum(*int, int) int { return 0 }`)
	type summer interface{ Sum(*int, int) int }
	v := reflect.Zero(w.of(w.declared("T"))).Interface().(summer)
	m := w.Pending()[0]
	body := func(args []reflect.Value) []reflect.Value {
		p, depth := args[1].Interface().(*int), int(args[2].Int())
		if depth == 0 {
			runtime.GC()
			return []reflect.Value{reflect.ValueOf(0)}
		}
		return []reflect.Value{reflect.ValueOf(args[0].Interface().(summer).Sum(new(depth), depth-1) + *p)}
	}
	// Both are made now, because the race detector does not see the trampoline's load.
	bodies := []reflect.Value{reflect.MakeFunc(m.Type, body), reflect.MakeFunc(m.Type, body)}
	m.Set(bodies[0])
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			const depth = 2000
			if got := v.Sum(new(1), depth); got != depth*(depth+1)/2 {
				t.Errorf("sum %d", got)
			}
		})
	}
	wg.Go(func() {
		for i := range 600 { // also moves the table of slots
			m.Set(bodies[i%2])
			newSlot()
		}
	})
	wg.Wait()
}

func TestEveryTrampolineCallsItsOwnSlot(t *testing.T) {
	used := slots.used
	defer func() { slots.used = used }()
	var fns []func() int
	for i := used; i < poolSize; i++ {
		s := newSlot()
		s.set(reflect.ValueOf(func() int { return i }))
		fns = append(fns, s.funcValue(reflect.TypeFor[func() int]()).Interface().(func() int))
	}
	for i, fn := range fns {
		if got := fn(); got != used+i {
			t.Fatalf("trampoline %d calls slot %d", used+i, got)
		}
	}
	w := cell(t, `type T int; func (T) M() {}`)
	if _, err := w.Of(w.declared("T")); err == nil || !strings.Contains(err.Error(), "restart the kernel") {
		t.Errorf("an empty pool gives %v", err)
	}
}

func BenchmarkInterfaceCall(b *testing.B) {
	w, _ := twinWorld(b)
	for name, v := range map[string]any{"direct": w.mirror(trie{}), "wrapped": w.mirror(grid{}), "compiled": grid{}} {
		b.Run(name, func(b *testing.B) {
			for s := v.(sizer); b.Loop(); {
				s.Size()
			}
		})
	}
}
