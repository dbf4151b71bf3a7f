package symbols

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"os"
	"os/exec"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lamanbook/kernel/engine/internal/symbols/internal/bound"
)

func lookup(t testing.TB, im *Importer, path, name string) types.Object {
	t.Helper()
	pkg, err := im.Import(path)
	if err != nil {
		t.Fatal(err)
	}
	obj := pkg.Scope().Lookup(name)
	if obj == nil {
		t.Fatalf("%s has no %s", path, name)
	}
	return obj
}

func TestLibraryBindingsAreFresh(t *testing.T) {
	if out, err := exec.Command("go", "run", "./internal/gen", "-check").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}

func TestEveryExportedNameIsBound(t *testing.T) {
	im := NewImporter(token.NewFileSet())
	for _, path := range Paths() {
		pkg, err := im.Import(path)
		if err != nil {
			t.Error(err)
			continue
		}
		if pkg.Name() != Name(path) || !pkg.Complete() {
			t.Errorf("%s: name %q, listed as %q; complete %v", path, pkg.Name(), Name(path), pkg.Complete())
		}
		for _, name := range pkg.Scope().Names() {
			if obj := pkg.Scope().Lookup(name); obj.Exported() && pkg != types.Unsafe && !isBound(im, obj) {
				t.Errorf("%v is not bound", obj)
			}
		}
	}
}

func isBound(im *Importer, obj types.Object) bool {
	if bound.NeedsSource(obj) {
		return im.Source(obj.Pkg()) != nil && !im.Compiled(obj.Pkg())
	}
	v, ok := Value(obj)
	switch obj := obj.(type) {
	case *types.Func:
		return ok && v.Type().NumIn() == obj.Signature().Params().Len() && v.Type().NumOut() == obj.Signature().Results().Len()
	case *types.Var:
		return ok && v.Kind() == reflect.Pointer && !v.IsNil()
	case *types.TypeName:
		named, _ := obj.Type().(*types.Named)
		if iface, ok := obj.Type().Underlying().(*types.Interface); named == nil || named.TypeParams() != nil || ok && !iface.IsMethodSet() {
			return true
		}
		typ, ok := im.Type(obj)
		return ok && typ.Name() == obj.Name() && typ.PkgPath() == obj.Pkg().Path()
	}
	return !ok
}

func TestPackagesAgreeOnSharedTypes(t *testing.T) {
	const program = `package main
import ("log"; "sync"; "sync/atomic"; "maps"; "slices"; "strings"; "iter"; "io"; "os"; "errors"; "math/rand/v2"; "time")
var p atomic.Pointer[log.Logger]
var l *log.Logger = p.Load()
var once func() io.Writer = sync.OnceValue(l.Writer)
var lines iter.Seq[string] = strings.Lines("")
var sorted []string = slices.Sorted(maps.Keys(map[string]int{}))
var next, stop = iter.Pull(lines)
var e, ok = errors.AsType[*os.PathError](io.EOF)
var d time.Duration = rand.N(time.Second)`
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", program, 0)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := (&types.Config{Importer: NewImporter(fset)}).Check("main", fset, []*ast.File{file}, nil); err != nil {
		t.Fatal(err)
	}
}

func TestUnknownAndPrivatePackagesAreRefused(t *testing.T) {
	for _, path := range []string{"", "builtin", "internal/abi", "example.com/x", bound.SupportPath} {
		if _, err := NewImporter(token.NewFileSet()).Import(path); err == nil || slices.Contains(Paths(), path) {
			t.Errorf("%q can be imported", path)
		}
	}
}

func TestMethodsAreNotTakenForFunctions(t *testing.T) {
	builder := lookup(t, NewImporter(token.NewFileSet()), "strings", "Replacer")
	method, _, _ := types.LookupFieldOrMethod(builder.Type(), true, nil, "Replace")
	if _, ok := Value(method); ok {
		t.Error("Replacer.Replace is bound to strings.Replace")
	}
}

func TestConstantsAreThoseOfTheHost(t *testing.T) {
	im := NewImporter(token.NewFileSet())
	for _, c := range []struct {
		path, name string
		want       any
	}{{"runtime", "GOOS", runtime.GOOS}, {"os", "O_CREATE", int64(os.O_CREATE)}, {"os", "DevNull", os.DevNull}} {
		if got := constant.Val(lookup(t, im, c.path, c.name).(*types.Const).Val()); got != c.want {
			t.Errorf("%s.%s = %v, want %v", c.path, c.name, got, c.want)
		}
	}
}

func TestDoc(t *testing.T) {
	for _, c := range [][3]string{
		{"fmt", "", "Package fmt"},
		{"fmt", "Println", "Println formats"},
		{"strings", "Builder.Len", "Len returns"},
		{"slices", "Sort", "Sort sorts"},
		{"io", "EOF", "EOF is the error"},
		{"os/exec", "Cmd.Dir", "Dir specifies"},
		{"builtin", "append", "func append("},
		{"lamanbook/lamanlib/graph", "", "Package graph"},
	} {
		if got := Doc(c[0], c[1]); !strings.HasPrefix(got, c[2]) {
			t.Errorf("Doc(%q, %q) = %.40q, want %q…", c[0], c[1], got, c[2])
		}
	}
	if got := Doc("fmt", "Nothing") + Doc("nothing", ""); got != "" {
		t.Errorf("unknown names have the doc %q", got)
	}
}

func instance[F, S, E any](t *testing.T, name string) F {
	t.Helper()
	fn := lookup(t, NewImporter(token.NewFileSet()), "slices", name).(*types.Func)
	v, ok := Instance(fn, []reflect.Type{reflect.TypeFor[S](), reflect.TypeFor[E]()})
	if !ok {
		t.Fatalf("no instance of %s", name)
	}
	return v.Interface().(F)
}

func TestInstanceServesNamedElements(t *testing.T) {
	type vertex int
	type path []vertex
	p := path{3, -1, 2}
	instance[func(path), path, vertex](t, "Sort")(p)
	i, found := instance[func(path, vertex) (int, bool), path, vertex](t, "BinarySearch")(p, 2)
	if !slices.Equal(p, path{-1, 2, 3}) || i != 1 || !found {
		t.Errorf("sorted %v; found 2 at %d, %v", p, i, found)
	}
}

func TestEveryGenericFunctionMayBeAskedFor(t *testing.T) {
	im := NewImporter(token.NewFileSet())
	found := 0
	for _, path := range []string{"slices", "cmp", "maps"} {
		pkg, _ := im.Import(path)
		for _, name := range pkg.Scope().Names() {
			if fn, ok := pkg.Scope().Lookup(name).(*types.Func); ok {
				targs := slices.Repeat([]reflect.Type{reflect.TypeFor[int]()}, fn.Signature().TypeParams().Len())
				if _, ok := Instance(fn, targs); ok {
					found++
				}
			}
		}
	}
	if found != 15 {
		t.Errorf("%d functions have an instance for int, want 15", found)
	}
}

func TestSortFuncLeavesTiesAsCompiledCodeDoes(t *testing.T) {
	type edge struct{ weight, id int }
	byWeight := func(a, b edge) int { return cmp.Compare(a.weight, b.weight) }
	random := rand.New(rand.NewPCG(1, 2))
	for name, compiled := range map[string]func([]edge, func(a, b edge) int){
		"SortFunc": slices.SortFunc[[]edge], "SortStableFunc": slices.SortStableFunc[[]edge],
	} {
		ours := instance[func([]edge, func(a, b edge) int), []edge, edge](t, name)
		for _, n := range []int{0, 1, 12, 13, 60, 2000} {
			want := make([]edge, n)
			for i := range want {
				want[i] = edge{random.IntN(9), i}
			}
			got := slices.Clone(want)
			compiled(want, byWeight)
			if ours(got, byWeight); !slices.Equal(got, want) {
				t.Errorf("%s orders %d edges differently", name, n)
			}
		}
	}
}

func BenchmarkImport(b *testing.B) {
	for _, path := range []string{"fmt", "os", "sync", "slices", "lamanbook/lamanlib/graph"} {
		b.Run(path, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := NewImporter(token.NewFileSet()).Import(path); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
