package rtype

import (
	"container/list"
	"encoding/json"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"strings"
	"testing"
)

func addMethod(w *world, named *types.Named, name string, results ...types.Type) {
	var vars []*types.Var
	for _, t := range results {
		vars = append(vars, types.NewParam(token.NoPos, w.pkg, "", t))
	}
	recv := types.NewParam(token.NoPos, w.pkg, "", named)
	named.AddMethod(types.NewFunc(token.NoPos, w.pkg, name, types.NewSignatureType(recv, nil, nil, nil, types.NewTuple(vars...), false)))
}

func (w *world) update(named *types.Named) {
	w.t.Helper()
	if err := w.Update(named); err != nil {
		w.t.Fatal(err)
	}
	for _, m := range w.Pending() {
		returning(m, map[string][]any{
			"size": {1}, "Error": {"failed"}, "String": {"new"}, "MarshalText": {[]byte("text"), nil}, "Get": {nil},
		}[m.Obj.Name()]...)
	}
}

func TestMethodsAddedLaterReachOldValues(t *testing.T) {
	w := cell(t, `type T int; type Outer struct{ T }; type List []map[string]*T`)
	named := w.declared("T").(*types.Named)
	values := []any{reflect.Zero(w.of(named)).Interface(), reflect.New(w.of(w.declared("Outer"))).Interface()}
	show := func() string {
		text, _ := json.Marshal(values)
		_, ok := values[0].(fmt.Stringer)
		return fmt.Sprintln(values[0], values[1], string(text), ok)
	}
	for range 20000 { // a compiled assertion caches its answer about once in 1,024 times
		if got := show(); got != "0 &{0} [0,{\"T\":0}] false\n" {
			t.Fatalf("before: %s", got)
		}
	}
	oldList := w.of(w.declared("List"))
	ref, err := w.Ref(types.NewSlice(w.declared("List")))
	if err != nil {
		t.Fatal(err)
	}

	addMethod(w, named, "String", types.Typ[types.String])
	w.update(named)
	addMethod(w, named, "MarshalText", types.NewSlice(types.Typ[types.Byte]), types.Universe.Lookup("error").Type())
	w.update(named)
	w.Migrate(reflect.ValueOf(&values))
	if got := show(); got != "new new [\"text\",\"text\"] true\n" {
		t.Errorf("after: %s", got)
	}
	if list := w.of(w.declared("List")); list.Elem().Elem().Elem() != w.of(named) || ref.Type().Elem() != list || w.Current(oldList) != list {
		t.Error("List has not followed T")
	}
	methods := w.Methods(named)
	if returning(methods[1], "newer"); len(methods) != 2 || fmt.Sprint(values[1]) != "newer" {
		t.Errorf("after replacing a body: %v", values[1])
	}
}

func TestUpdateSparesUnrelatedTypes(t *testing.T) {
	w := cell(t, `
		type Part int
		type T struct{ p Part }
		type Getter interface{ Get() *T }
		type Source int
		func (Source) Get() *T { return nil }`)
	part, getter := w.of(w.declared("Part")), w.of(w.declared("Getter"))
	variable := reflect.New(getter)
	variable.Elem().Set(reflect.Zero(w.of(w.declared("Source"))))
	named := w.declared("T").(*types.Named)
	addMethod(w, named, "String", types.Typ[types.String])
	w.update(named)
	w.Migrate(variable)
	now := reflect.NewAt(w.of(w.declared("Getter")), variable.UnsafePointer()).Elem()
	if w.of(w.declared("Part")) != part || now.Type() == getter || now.Elem().Type() != w.of(w.declared("Source")) {
		t.Error("Update must replace just the types that mention T, also in their methods")
	}
}

func TestMigrateKeepsValuesEqual(t *testing.T) {
	w := cell(t, `
		type T struct{ n int }
		func (T) size() int { return 0 }
		func (T) Error() string { return "" }
		type Node struct{ next *Node; held [1]interface{ size() int } }`)
	named := w.declared("T").(*types.Named)
	w.of(w.declared("Node"))
	w.update(named)
	fresh := func() any { return reflect.Zero(w.of(named)).Interface() }
	newNode := func() reflect.Value {
		node := reflect.New(w.of(w.declared("Node")))
		Field(node.Elem(), 1).Index(0).Set(reflect.ValueOf(fresh()))
		return node
	}
	ring := newNode()
	Field(ring.Elem(), 0).Set(ring)
	set := map[any]any{fresh(): []any{fresh()}, [1]any{fresh()}: 1}
	wrapped := fmt.Errorf("wrapped: %w", fresh().(error))
	queue := list.New()
	queue.PushBack(fresh())

	addMethod(w, named, "String", types.Typ[types.String])
	w.update(named)
	w.Migrate(ring, reflect.ValueOf(&set), reflect.ValueOf(&wrapped), reflect.ValueOf(&queue))
	if inner, _ := set[fresh()].([]any); len(set) != 2 || len(inner) != 1 || inner[0] != fresh() || set[[1]any{fresh()}] != 1 {
		t.Errorf("map: %#v", set)
	}
	if !errors.Is(wrapped, fresh().(error)) || queue.Front().Value != fresh() {
		t.Error("values inside compiled types were not migrated")
	}
	ring = reflect.NewAt(w.of(w.declared("Node")), ring.UnsafePointer())
	if Field(ring.Elem(), 1).Interface() != Field(newNode().Elem(), 1).Interface() {
		t.Error("an old interface value differs from a new one")
	}
}

func TestFailedUpdateChangesNothing(t *testing.T) {
	w := cell(t, `type T int; type Wide func(`+strings.Repeat("int,", 130)+`)`)
	named := w.declared("T").(*types.Named)
	before := w.of(named)
	addMethod(w, named, "M", w.declared("Wide"))
	if err := w.Update(named); err == nil || w.of(named) != before || w.Current(before) != before {
		t.Errorf("Update gives %v", err)
	}
}
