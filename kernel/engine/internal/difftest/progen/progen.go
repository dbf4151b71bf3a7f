// Package progen makes random, well-typed Go programs that end and print much of what they compute.
//
// The language specification fixes all that they print, so any two implementations must agree:
//
//   - An expression never panics, and writes to no variable that another could read. It may print,
//     since the order of calls is fixed. Panics and other effects come from statements.
//   - Slices are never empty; maps, pointers, functions and interfaces are never nil.
//   - Nothing depends on a slice's spare capacity, a map's order, an address, or fused arithmetic.
//   - Loops are short, and each call uses up fuel.
package progen

import (
	"fmt"
	"go/format"
	"math/rand/v2"
	"slices"
	"strings"
)

// A Program is the declarations that belong to one seed. Their names end in it, so programs can share a file.
type Program struct {
	Seed  int
	decls string
}

// File returns the program as a Go file.
func (p Program) File() string {
	text := fmt.Sprintf("%s%s\nfunc main() { refuel(); run_%d() }\n", prelude, p.decls, p.Seed)
	if formatted, err := format.Source([]byte(text)); err == nil {
		return string(formatted)
	}
	return text
}

// Batch returns a Go file that runs the programs whose seeds are its arguments.
func Batch(programs []Program) string {
	var decls, cases strings.Builder
	for _, p := range programs {
		decls.WriteString(p.decls)
		fmt.Fprintf(&cases, "case \"%d\": refuel(); run_%[1]d()\n", p.Seed)
	}
	return fmt.Sprintf("%s%s\nfunc main() { for _, seed := range os.Args[1:] { switch seed {\n%sdefault: os.Exit(1)\n} } }\n",
		prelude, &decls, &cases)
}

// Notebook returns cells that run the programs in turn.
func Notebook(programs []Program) []string {
	cells := []string{prelude}
	for _, p := range programs {
		cells = append(cells, fmt.Sprintf("package main\n%s\nfunc main() { refuel(); run_%d() }\n", p.decls, p.Seed))
	}
	return cells
}

const prelude = `package main

import ("cmp"; "errors"; "fmt"; "iter"; "maps"; "os"; "slices"; "sort")

var fuel int

func refuel() { fuel = 150 }
func spent() bool { fuel--; return fuel < 0 }
func id[T any](v T) T { return v }
func ref[T any](v T) *T { return &v }
func trace[T any](at int, v T) T { fmt.Println("trace", at); return v }
func index(i, n int) int { return int(uint(i) % uint(n)) }
func short[S ~string](s S) S { return s[:min(len(s), 12)] }
func tame(f float64) float64 { if f > 0 && f < 100 { return f }; return 1.5 }

func last[T any](first T, rest ...T) T {
	for _, first = range rest {}
	return first
}

func each[T any](at int, list []T) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		defer fmt.Println("end of sequence", at)
		for i, v := range list { if !yield(i, v) { return } }
	}
}

type pair[K, V any] struct { key K; Value V }

func (p pair[K, V]) swap() pair[V, K] { return pair[V, K]{p.Value, p.key} }

type failure[T any] struct{ about T }

func (f failure[T]) Error() string { return fmt.Sprint("failure ", f.about) }

// Not every program uses every import.
var _ = []any{cmp.Less[int], errors.Is, maps.Keys[map[int]int], os.Exit, slices.Sort[[]int], sort.Ints}
`

// A generator holds what is in scope at the point being written.
type generator struct {
	*rand.Rand
	suffix  string
	serial  int
	decls   []string
	types   []*typ
	vars    []variable
	funcs   []*function
	quiet   bool // package-level initialisers must not print, since all those of a batch run
	budget  int  // of statements
	context      // of the innermost function
}

type variable struct {
	name     string
	typ      *typ
	readOnly bool
	closure  *function // set, in place of typ, for a local function with effects
}

type function struct {
	name      string
	params    []*typ
	results   []*typ
	pure      bool // it may be called in an expression
	variadic  bool
	onPointer bool // for a method
	typeParam *typ
}

type context struct {
	inPure  bool
	ownVars int // in a pure function, only vars[ownVars:] may be written
	results []*typ
	loops   []*loop
	nesting int
}

type loop struct {
	label string
	used  bool
}

// New returns the program with the given seed, which must not be negative.
func New(seed int) Program {
	g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), suffix: fmt.Sprint("_", seed)}
	g.declareTypes()
	g.quiet = true
	for range 3 {
		t, name := g.anyType(), g.global("g")
		g.decls = append(g.decls, fmt.Sprintf("var %s %s = %s", name, t.name, g.expr(t, 1)))
		g.vars = append(g.vars, variable{name: name, typ: t})
	}
	g.quiet = false
	for range 3 {
		g.declareFunc()
	}
	g.budget = 18
	g.decls = append(g.decls, "func run"+g.suffix+"() "+g.block(g.budget))
	g.Shuffle(len(g.decls), func(i, j int) { g.decls[i], g.decls[j] = g.decls[j], g.decls[i] })
	return Program{seed, "\n" + strings.Join(g.decls, "\n\n") + "\n"}
}

func (g *generator) number() int                 { g.serial++; return g.serial }
func (g *generator) local(prefix string) string  { return fmt.Sprint(prefix, g.number()) }
func (g *generator) global(prefix string) string { return g.local(prefix) + g.suffix }
func (g *generator) oneIn(n int) bool            { return g.IntN(n) == 0 }

func pick[T any](g *generator, list ...T) T { return list[g.IntN(len(list))] }

// try returns the text of a random production, among those that return any.
func (g *generator) try(productions ...func() string) string {
	for _, i := range g.Perm(len(productions)) {
		if text := productions[i](); text != "" {
			return text
		}
	}
	return ""
}

func join[T any](list []T, text func(T) string) string {
	parts := make([]string, len(list))
	for i, item := range list {
		parts[i] = text(item)
	}
	return strings.Join(parts, ", ")
}

func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return !keep(item) })
}

// scope returns a function that forgets what has been declared since.
func (g *generator) scope() func() {
	vars, types, context := len(g.vars), len(g.types), g.context
	return func() { g.vars, g.types, g.context = g.vars[:vars], g.types[:types], context }
}

func (g *generator) declare(t *typ) string {
	name := g.local("v")
	g.vars = append(g.vars, variable{name: name, typ: t})
	return name
}

func (g *generator) signature(name string, pure bool) *function {
	f := &function{name: name, pure: pure}
	for range g.IntN(3) {
		f.params = append(f.params, g.anyType())
	}
	results := 1
	if !pure {
		results = g.IntN(4)
	}
	for range results {
		f.results = append(f.results, g.anyType())
	}
	if f.variadic = g.oneIn(5); f.variadic {
		f.params = append(f.params, sliceOf(g.anyType()))
	}
	return f
}

func (g *generator) declareFunc() {
	f := g.signature(g.global("f"), g.oneIn(2))
	head := "func " + f.name
	restore := g.scope()
	if g.oneIn(3) {
		f.typeParam = &typ{kind: integer, name: "T", bits: 7}
		f.params, f.results, f.variadic, f.pure = []*typ{f.typeParam, f.typeParam}, []*typ{f.typeParam}, false, true
		g.types = append(g.types, f.typeParam, f.typeParam, sliceOf(f.typeParam), mapOf(f.typeParam, stringType))
		head += "[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64]"
	}
	g.budget = 5
	g.decls = append(g.decls, head+g.funcBody(f, 4))
	restore()
	g.funcs = append(g.funcs, f)
}

// funcBody returns the parameters, results and body of f.
func (g *generator) funcBody(f *function, statements int) string {
	defer g.scope()()
	g.context = context{inPure: g.inPure, ownVars: g.ownVars, results: f.results, nesting: g.nesting}
	if f.pure {
		g.inPure, g.ownVars = true, len(g.vars)
	}
	// The body runs later, when it may print.
	defer func(quiet bool) { g.quiet = quiet }(g.quiet)
	g.quiet = false

	params := join(f.params, func(t *typ) string { return g.declare(t) + " " + t.name })
	if f.variadic {
		rest := f.params[len(f.params)-1]
		params = strings.TrimSuffix(params, rest.name) + "..." + rest.elem.name
	}
	body := "if spent() { return " + join(f.results, g.simple) + " }\n"
	results := join(f.results, func(t *typ) string { return t.name })
	if g.oneIn(2) {
		results = join(f.results, func(t *typ) string {
			value := g.simple(t)
			name := g.declare(t)
			if !t.isFlat() {
				body += name + " = " + value + "\n"
			}
			return name + " " + t.name
		})
	}
	return fmt.Sprintf("(%s) (%s) {\n%s%s%s\n}", params, results, body, g.statements(statements), g.returnStatement())
}
