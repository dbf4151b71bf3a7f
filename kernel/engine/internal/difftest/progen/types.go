package progen

import (
	"fmt"
	"slices"
	"strings"
)

type kind int

const (
	integer kind = iota
	float
	text
	boolean
	complexNumber
	array
	structure
	slice
	dictionary
	pointer
	callable
	anything // any, holding a flat value
	methodSet
)

// A typ is a Go type. Two are identical if their names are.
type typ struct {
	kind    kind
	name    string
	bits    int // of an integer's magnitude
	signed  bool
	length  int
	key     *typ
	elem    *typ
	fields  []field
	fn      *function // the signature of a callable
	methods []*function
	members []*typ // the types that implement a methodSet
}

type field struct {
	name     string
	typ      *typ
	embedded bool
}

var (
	intType    = &typ{kind: integer, name: "int", bits: 63, signed: true}
	floatType  = &typ{kind: float, name: "float64"}
	stringType = &typ{kind: text, name: "string"}
	boolType   = &typ{kind: boolean, name: "bool"}
	runeType   = &typ{kind: integer, name: "int32", bits: 31, signed: true}
	byteType   = &typ{kind: integer, name: "uint8", bits: 8}
	anyType    = &typ{kind: anything, name: "any"}
	otherTypes = []*typ{
		runeType, byteType, floatType, {kind: float, name: "float32"}, {kind: complexNumber, name: "complex128"},
		{kind: integer, name: "int8", bits: 7, signed: true}, {kind: integer, name: "int16", bits: 15, signed: true},
		{kind: integer, name: "int64", bits: 63, signed: true}, {kind: integer, name: "uint", bits: 64},
		{kind: integer, name: "uint16", bits: 16}, {kind: integer, name: "uint32", bits: 32}, {kind: integer, name: "uint64", bits: 64},
	}
)

func sliceOf(t *typ) *typ   { return &typ{kind: slice, name: "[]" + t.name, elem: t} }
func pointerTo(t *typ) *typ { return &typ{kind: pointer, name: "*" + t.name, elem: t} }

func mapOf(key, elem *typ) *typ {
	return &typ{kind: dictionary, name: "map[" + key.name + "]" + elem.name, key: key, elem: elem}
}

// madeOf reports whether t and all that it holds are of the given kinds.
func (t *typ) madeOf(kinds ...kind) bool {
	return slices.Contains(kinds, t.kind) && (t.elem == nil || t.elem.madeOf(kinds...)) &&
		!slices.ContainsFunc(t.fields, func(f field) bool { return !f.typ.madeOf(kinds...) })
}

// isFlat reports whether t refers to no other memory, so that it is comparable and its zero value is usable.
func (t *typ) isFlat() bool {
	return t.madeOf(integer, float, text, boolean, complexNumber, array, structure)
}

func (t *typ) isKey() bool     { return t.madeOf(integer, text, boolean, array, structure) }
func (t *typ) isOrdered() bool { return t.kind <= text }
func (t *typ) isInteger() bool { return t.kind == integer }

func (t *typ) isPrintable() bool {
	return t.madeOf(integer, float, text, boolean, complexNumber, array, structure, slice, dictionary, anything)
}

func (g *generator) anyType() *typ { return pick(g, g.types...) }

// typeThat returns a type that passes a test which int passes.
func (g *generator) typeThat(test func(*typ) bool) *typ { return pick(g, filter(g.types, test)...) }

func (g *generator) declareTypes() {
	g.types = []*typ{intType, stringType, boolType, anyType, pick(g, otherTypes...), pick(g, otherTypes...), pick(g, otherTypes...)}
	var owners []*typ
	for i := range 8 {
		t := g.composite()
		if i%3 == 0 {
			t = g.named(pick(g, t, g.structType(), g.typeThat((*typ).isFlat)))
			owners = append(owners, t)
		}
		g.types = append(g.types, t)
		if i == 4 {
			g.declareInterface(owners)
		}
	}
}

func (g *generator) composite() *typ {
	elem := g.anyType()
	switch g.IntN(8) {
	case 0:
		n := 1 + g.IntN(3)
		return &typ{kind: array, name: fmt.Sprintf("[%d]%s", n, elem.name), length: n, elem: elem}
	case 1, 2:
		return sliceOf(elem)
	case 3:
		return mapOf(g.typeThat((*typ).isKey), elem)
	case 4:
		return pointerTo(elem)
	case 5:
		param := g.anyType()
		return &typ{kind: callable, name: "func(" + param.name + ") " + elem.name,
			fn: &function{params: []*typ{param}, results: []*typ{elem}, pure: true}}
	case 6:
		key := g.anyType()
		return &typ{kind: structure, name: "pair[" + key.name + ", " + elem.name + "]", fields: []field{{name: "key", typ: key}, {name: "Value", typ: elem}}}
	}
	return g.structType()
}

func (g *generator) structType() *typ {
	t := &typ{kind: structure}
	var parts []string
	if owners := filter(g.types, func(t *typ) bool { return len(t.methods) > 0 && t.name[0] != '*' }); len(owners) > 0 && g.oneIn(2) {
		inner := pick(g, owners...)
		f := field{inner.name, inner, true}
		if t.methods = inner.methods; inner.name[0] != 's' { // only a name can be embedded
			if inner.kind != methodSet && g.oneIn(3) {
				f.typ = pointerTo(inner)
			}
			t.fields, parts = append(t.fields, f), append(parts, f.typ.name)
		} else {
			t.methods = nil
		}
	}
	for range 1 + g.IntN(3) {
		f := field{name: g.local(pick(g, "a", "B")), typ: g.anyType()}
		t.fields, parts = append(t.fields, f), append(parts, f.name+" "+f.typ.name)
	}
	t.name = "struct{ " + strings.Join(parts, "; ") + " }"
	return t
}

// named declares a type with the underlying type of model, and some methods.
func (g *generator) named(model *typ) *typ {
	if model.kind == pointer {
		model = sliceOf(model)
	}
	t := *model
	if t.name = g.global(pick(g, "t", "T")); !strings.HasPrefix(model.name, "struct") {
		t.methods = nil
	}
	g.decls = append(g.decls, "type "+t.name+" "+model.name)
	for _, pure := range []bool{true, false} {
		f := g.signature(g.local(pick(g, "m", "M")), pure)
		f.onPointer = g.oneIn(2)
		g.declareMethod(&t, f)
	}
	if g.oneIn(3) {
		g.declareMethod(&t, &function{name: "String", results: []*typ{stringType}, pure: true})
	}
	return &t
}

func (g *generator) declareMethod(t *typ, f *function) {
	restore, recv := g.scope(), t
	if f.onPointer {
		recv = pointerTo(t)
	}
	g.budget = 2
	g.decls = append(g.decls, fmt.Sprintf("func (%s %s) %s%s", g.declare(recv), recv.name, f.name, g.funcBody(f, 2)))
	restore()
	t.methods = append(filter(t.methods, func(m *function) bool { return m.name != f.name }), f)
}

func (g *generator) declareInterface(owners []*typ) {
	f := g.signature(g.local(pick(g, "m", "M")), true)
	f.variadic = false
	t := &typ{kind: methodSet, name: g.global("I"), methods: []*function{f}}
	for _, owner := range owners {
		method := *f
		method.onPointer = g.oneIn(2)
		g.declareMethod(owner, &method)
		if t.members = append(t.members, pointerTo(owner)); !method.onPointer {
			t.members = append(t.members, owner)
		}
	}
	name := func(t *typ) string { return t.name }
	g.decls = append(g.decls, fmt.Sprintf("type %s interface{ %s(%s) %s }", t.name, f.name, join(f.params, name), f.results[0].name))
	g.types = append(g.types, t)
}
