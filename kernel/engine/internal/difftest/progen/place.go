package progen

import "fmt"

// A place is a variable or a part of one. Its text is made on demand, since it may hold new expressions.
type place struct {
	text        func() string
	typ         *typ
	addressable bool
	writable    bool
}

// places returns the variables in scope and their parts, two selections deep, that pass a test.
func (g *generator) places(test func(place) bool) (found []place) {
	var add func(p place, depth int)
	add = func(p place, depth int) {
		if test(p) {
			found = append(found, p)
		}
		if depth == 0 {
			return
		}
		part := func(t *typ, shared bool, format func() string) {
			q := place{format, t, p.addressable, p.writable && p.addressable}
			if shared {
				q.addressable, q.writable = p.typ.kind != dictionary, !g.inPure
			}
			add(q, depth-1)
		}
		switch t := p.typ; t.kind {
		case structure:
			for _, f := range t.fields {
				part(f.typ, false, func() string { return p.text() + "." + f.name })
				if f.embedded && f.typ.kind == structure {
					promoted := f.typ.fields[len(f.typ.fields)-1]
					part(promoted.typ, false, func() string { return p.text() + "." + promoted.name })
				}
			}
		case array:
			part(t.elem, false, func() string {
				return p.text() + pick(g, fmt.Sprintf("[%d]", g.IntN(t.length)), fmt.Sprintf("[index(%s, %d)]", g.plain(intType), t.length))
			})
		case slice:
			part(t.elem, true, func() string {
				s := p.text()
				return s + pick(g, "[0]", "[len("+s+")-1]", "[index("+g.plain(intType)+", len("+s+"))]")
			})
		case dictionary:
			if t.elem.isFlat() {
				part(t.elem, true, func() string { return p.text() + "[" + g.plain(t.key) + "]" })
			}
		case pointer:
			part(t.elem, true, func() string { return "(*" + p.text() + ")" })
			for _, f := range t.elem.fields {
				part(f.typ, true, func() string { return p.text() + "." + f.name })
			}
		}
	}
	for i, v := range g.vars {
		if v.closure == nil {
			add(place{func() string { return v.name }, v.typ, !v.readOnly, !v.readOnly && (!g.inPure || i >= g.ownVars)}, 2)
		}
	}
	return found
}

// withPlace applies a production to a random place that passes a test, or returns "" if there is none.
func (g *generator) withPlace(test func(place) bool, production func(place) string) string {
	if found := g.places(test); len(found) > 0 {
		return production(pick(g, found...))
	}
	return ""
}

func placeText(p place) string { return p.text() }

func ofType(t *typ) func(place) bool { return func(p place) bool { return p.typ.name == t.name } }
func ofKind(k kind) func(place) bool { return func(p place) bool { return p.typ.kind == k } }
func isWritable(p place) bool        { return p.writable }

// plain returns a whole variable or a literal.
func (g *generator) plain(t *typ) string {
	if vars := filter(g.vars, func(v variable) bool { return v.closure == nil && v.typ.name == t.name }); len(vars) > 0 && !g.oneIn(3) {
		return pick(g, vars...).name
	}
	return g.literal(t, -1)
}

// withMethod applies a production to a method selector that passes a test, or returns "" if there is none.
func (g *generator) withMethod(test func(*function) bool, production func(selector string, m *function) string) string {
	callable := func(p place) []*function {
		t := p.typ
		if t.kind == pointer && t.elem.kind != methodSet {
			t, p.addressable = t.elem, true
		}
		return filter(t.methods, func(m *function) bool { return test(m) && (p.addressable || !m.onPointer) })
	}
	return g.withPlace(func(p place) bool { return len(callable(p)) > 0 }, func(p place) string {
		m := pick(g, callable(p)...)
		return production(p.text()+"."+m.name, m)
	})
}
