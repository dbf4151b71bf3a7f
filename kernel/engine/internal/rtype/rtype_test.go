package rtype

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"unsafe"

	"lamanbook/kernel/engine/internal/symbols"
)

// A world is checked source with a Universe for it.
type world struct {
	*Universe
	t    testing.TB
	pkg  *types.Package
	info *types.Info
	file *ast.File
}

func newWorld(t testing.TB, path, filename string, source any) *world {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, filename, source, 0)
	if err != nil {
		t.Fatal(err)
	}
	im, info := symbols.NewImporter(fset), &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	pkg, err := (&types.Config{Importer: im}).Check(path, fset, []*ast.File{file}, info)
	if err != nil {
		t.Fatal(err)
	}
	return &world{New(im), t, pkg, info, file}
}

func cell(t testing.TB, source string) *world {
	return newWorld(t, "main", "cell", "package main;"+source)
}

// twinWorld makes all twins, and gives their methods the compiled bodies.
func twinWorld(t testing.TB) (w *world, made []reflect.Type) {
	w = newWorld(t, reflect.TypeFor[vertex]().PkgPath(), "twins_test.go", nil)
	list := w.file.Decls[len(w.file.Decls)-1].(*ast.GenDecl).Specs[0].(*ast.ValueSpec).Values[0].(*ast.CompositeLit)
	compiled := map[string]reflect.Type{}
	for i, expr := range list.Elts {
		made = append(made, w.of(w.info.TypeOf(expr)))
		twin := reflect.TypeOf(twins[i])
		compiled[twin.String()], compiled[twin.Elem().String()] = twin, twin.Elem()
	}
	for _, m := range w.Pending() {
		body := reflect.ValueOf(vertex.twice)
		if m.Obj.Exported() {
			twin := compiled[m.Type.In(0).String()]
			if twin == nil {
				continue
			}
			method, _ := twin.MethodByName(m.Obj.Name())
			body = method.Func
		}
		m.Set(funcAt(m.Type, *(*unsafe.Pointer)(addressOf(body))))
	}
	return w, made
}

func (w *world) of(t types.Type) reflect.Type {
	w.t.Helper()
	made, err := w.Of(t)
	if err != nil {
		w.t.Fatal(err)
	}
	return made
}

func (w *world) declared(name string) types.Type { return w.pkg.Scope().Lookup(name).Type() }

// mirror returns v as a value of the made twin of its type, which must hold no interface values.
func (w *world) mirror(v any) any {
	t := reflect.TypeOf(v)
	var made reflect.Type
	if t.Kind() == reflect.Pointer {
		made = reflect.PointerTo(w.of(w.declared(t.Elem().Name())))
	} else {
		made = w.of(w.declared(t.Name()))
	}
	return reflect.NewAt(made, addressOf(reflect.ValueOf(v))).Elem().Interface()
}

// describe lists all that reflect says of a type and of those it refers to.
func describe(t reflect.Type, seen map[reflect.Type]bool) []string {
	if seen[t] {
		return []string{t.String()}
	}
	seen[t] = true
	d := descriptorOf(t)
	lines := []string{fmt.Sprintln(t, t.Name(), t.PkgPath(), t.Kind(), t.Size(), t.Align(), t.FieldAlign(),
		t.Comparable(), d.ptrBytes, isPointerShaped(t))}
	add := func(part reflect.Type, facts ...any) {
		lines = append(append(lines, fmt.Sprintln(facts...)), describe(part, seen)...)
	}
	for m := range t.Methods() {
		lines = append(lines, fmt.Sprintln("method", m.Name, m.PkgPath, m.Type))
	}
	switch t.Kind() {
	case reflect.Struct:
		for f := range t.Fields() {
			add(f.Type, f.Name, f.PkgPath, f.Tag, f.Offset, f.Anonymous)
		}
	case reflect.Func:
		for in := range t.Ins() {
			add(in, "in", t.IsVariadic())
		}
		for out := range t.Outs() {
			add(out, "out")
		}
	case reflect.Map:
		add(t.Key(), "key")
		fallthrough
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Chan:
		add(t.Elem(), "elem")
	}
	return lines
}

func TestTypesMatchTheirCompiledTwins(t *testing.T) {
	_, made := twinWorld(t)
	for i, twin := range twins {
		if made[i] == reflect.TypeOf(twin) {
			t.Errorf("%v is the compiled type", made[i])
		}
		got, want := describe(made[i], map[reflect.Type]bool{}), describe(reflect.TypeOf(twin), map[reflect.Type]bool{})
		for j := range want {
			if j >= len(got) || got[j] != want[j] {
				t.Errorf("%T differs:\n got %s\nwant %s", twin, got[min(j, len(got)-1)], want[j])
				break
			}
		}
	}
}

func TestLocalTypesAreNumberedInTypeArguments(t *testing.T) {
	w := cell(t, `type G[T any] int; func f() { type a int }; func g() any { type a int; return G[a](0) }`)
	made := w.of(w.info.TypeOf(w.file.Decls[2].(*ast.FuncDecl).Body.List[1].(*ast.ReturnStmt).Results[0]))
	if want := "main.G[main.a·2]"; made.String() != want {
		t.Errorf("got %v, want %s", made, want)
	}
}

func TestCompiledAPIHasItsRealTypes(t *testing.T) {
	im := symbols.NewImporter(token.NewFileSet())
	u := New(im)
	check := func(name any, typ types.Type, want reflect.Type) {
		if got, err := u.Of(typ); got != want {
			t.Errorf("%v: got %v (%v), not the real %v", name, got, err, want)
		}
	}
	for _, path := range symbols.Paths() {
		pkg, err := im.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			obj := pkg.Scope().Lookup(name)
			if v, ok := symbols.Value(obj); ok && v.Kind() == reflect.Func {
				check(obj, obj.Type(), v.Type())
			} else if ok {
				check(obj, obj.Type(), v.Type().Elem())
			}
			typeName, _ := obj.(*types.TypeName)
			if typeName == nil {
				continue
			}
			real, ok := im.Type(typeName)
			if !ok {
				continue
			}
			for sel := range types.NewMethodSet(types.NewPointer(obj.Type())).Methods() {
				if sel.Obj().Exported() {
					check(sel, sel.Type(), reflect.New(real).MethodByName(sel.Obj().Name()).Type())
				}
			}
			if s, ok := obj.Type().Underlying().(*types.Struct); ok {
				for field := range s.Fields() {
					if actual, _ := real.FieldByName(field.Name()); field.Exported() {
						check(field, field.Type(), actual.Type)
					}
				}
			}
		}
	}
	if pending := u.Pending(); len(pending) > 0 {
		t.Errorf("a compiled method wants a body: %v", pending[0].Obj)
	}
}

func TestIdentity(t *testing.T) {
	const source = `import "iter"
		type T struct{ a int; next *struct{ t *T } }
		type U T
		type G[E any] []E
		var a, b = struct{ t *T }{}, T{}.next
		var c, d = G[T]{}, []G[T]{}
		var e iter.Seq[T]
		var f func() iter.Seq[T]
		var g interface{ m(T) }
		var h []interface{ m(T) }`
	w := cell(t, source)
	of := func(name string) reflect.Type { return w.of(w.declared(name)) }
	if of("a") != of("b").Elem() || of("c") != of("d").Elem() || of("e") != of("f").Out(0) || of("g") != of("h").Elem() {
		t.Error("identical types differ")
	}
	if of("T") == of("U") || !of("T").ConvertibleTo(of("U")) || of("T").AssignableTo(of("U")) {
		t.Error("T and U must be distinct and convertible")
	}
	if under := w.of(w.declared("T").Underlying()); !under.AssignableTo(of("T")) || under.Name() != "" {
		t.Errorf("%v is not the underlying type of T", under)
	}
	if again := w.of(cell(t, source).declared("T")); again == of("T") || again.String() != "main.T" {
		t.Errorf("a second declaration gives %v, which must be another main.T", again)
	}
}

func TestValuesPrintAndEncodeAsCompiled(t *testing.T) {
	w, _ := twinWorld(t)
	e := edge{1, 2, 0.5, "n"}
	for _, v := range []any{
		vertex(3), e, &e, (*edge)(nil), (*vertex)(nil), grid{{1, 2}}, byValue{4, 5}, nested{{}, nil}, nothing{}, blank{a: 1},
	} {
		ours := w.mirror(v)
		for _, verb := range []string{"%v", "%+v", "%#v", "%T", "%d", "%s"} {
			if got, want := fmt.Sprintf(verb, ours), fmt.Sprintf(verb, v); got != want {
				t.Errorf("%s: got %s, want %s", verb, got, want)
			}
		}
		got, err := json.Marshal(ours)
		if want, _ := json.Marshal(v); string(got) != string(want) || err != nil {
			t.Errorf("JSON: got %s (%v), want %s", got, err, want)
		}
	}
	target := reflect.New(reflect.TypeOf(w.mirror(e)))
	wrapped := fmt.Errorf("while testing: %w", w.mirror(e).(error))
	if !errors.As(wrapped, target.Interface()) || target.Elem().Interface() != w.mirror(e) || errors.As(wrapped, new(edge)) {
		t.Error("errors.As must find the made type and not its twin")
	}
}

func TestEqualityAndHashing(t *testing.T) {
	w, _ := twinWorld(t)
	dirty := blank{a: 1}
	(*[2]int)(unsafe.Pointer(&dirty))[1] = 9
	values := []any{
		vertex(1), vertex(2), blank{a: 1}, dirty, blank{a: 2}, edge{note: "ab"}, edge{note: strings.Clone("ab")},
		edge{Weight: math.NaN()}, edge{Weight: math.Copysign(0, -1)}, edge{}, padded{i: 1}, padded{i: 1}, padded{i: "1"},
		nothing{}, grid{}, boxed{}, boxed{new(int)},
	}
	for _, a := range values {
		set := map[any]bool{w.mirror(a): true}
		for _, b := range values {
			if want := a == b; (w.mirror(a) == w.mirror(b)) != want || set[w.mirror(b)] != want || set[b] {
				t.Errorf("%#v == %#v must be %v", a, b, want)
			}
		}
	}
	got := panicOf(func() { _ = map[any]int{w.mirror(trie{}): 1} })
	if want := panicOf(func() { _ = map[any]int{trie{}: 1} }); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func panicOf(f func()) (text string) {
	defer func() {
		p := recover()
		_, isRuntime := p.(runtime.Error)
		text = fmt.Sprint(p, isRuntime)
	}()
	f()
	return ""
}

func TestCollectorSeesThroughMadeTypes(t *testing.T) {
	w, _ := twinWorld(t)
	nodeType, hugeType := w.of(w.declared("node")), w.of(w.declared("huge"))
	w = nil // the types must outlive their universe
	const next, byName, value, count = 0, 2, 7, 3000
	head, big := reflect.Zero(reflect.PointerTo(nodeType)), reflect.New(hugeType).Elem()
	index := reflect.MakeMap(nodeType.Field(byName).Type)
	for i := range count {
		n := reflect.New(nodeType)
		Field(n.Elem(), next).Set(head)
		Field(n.Elem(), value).SetInt(int64(i))
		index.SetMapIndex(reflect.ValueOf(fmt.Sprint(i)), n.Elem())
		Field(big, 0).Index(13 * i).Set(reflect.ValueOf(new(i)))
		if head = n; i%300 == 0 {
			runtime.GC()
		}
	}
	for range 3 {
		runtime.GC()
		for range count { // takes over any memory that was freed by mistake
			Field(reflect.New(nodeType).Elem(), value).SetInt(-1)
			keep(new(-1))
		}
	}
	for i := 1; i < count; i++ {
		n := index.MapIndex(reflect.ValueOf(fmt.Sprint(i)))
		if n.Field(next).Elem().Field(value).Int() != int64(i-1) || big.Field(0).Index(13*i).Elem().Int() != int64(i) {
			t.Fatalf("value %d was freed", i)
		}
	}
}

func TestRefusalsLeaveNoHalfMadeType(t *testing.T) {
	w := cell(t, `
		type G[E any] struct{ e E }
		type C interface{ ~int }
		type Wide struct{ next *Wide; f func(`+strings.Repeat("int,", 130)+`) }
		type User struct{ w *Wide }
		func (User) M() {}`)
	for range 2 {
		for _, name := range []string{"G", "C", "Wide", "User"} {
			if made, err := w.Of(w.declared(name)); err == nil {
				t.Errorf("%s gives %v", name, made)
			}
		}
	}
	if _, err := w.Of(types.Typ[types.UntypedNil]); err == nil || len(w.Pending()) > 0 {
		t.Error("nil has a type, or a refused type has methods")
	}
}
