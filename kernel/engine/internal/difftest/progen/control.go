package progen

import (
	"fmt"
	"slices"
	"strings"
)

// header returns an expression in brackets, so that it may hold literals in the header of a statement.
func (g *generator) header(t *typ) string { return "(" + g.dynamic(t, exprDepth) + ")" }

// initial returns the first part of the header of an if or switch, which may be empty.
func (g *generator) initial() (header, use string) {
	if !g.oneIn(3) {
		return "", ""
	}
	t := g.anyType()
	value := g.header(t)
	name := g.declare(t)
	return name + " := " + value + "; ", g.show(name, t) + "\n"
}

func (g *generator) ifStatement() string {
	defer g.scope()()
	initial, use := g.initial()
	text := "if " + initial + g.header(boolType) + " " + g.block(3)
	if g.oneIn(3) {
		text += " else if " + g.header(boolType) + " " + g.block(1)
	}
	return text + " else {\n" + use + g.statements(2) + "}"
}

// loop returns a for statement, with a label if a jump uses it.
func (g *generator) loop(header, first string) string {
	l := &loop{label: g.local("L")}
	g.loops = append(slices.Clip(g.loops), l)
	text := "for " + header + " {\n" + first + "\n" + g.statements(3) + "}"
	if l.used {
		return l.label + ":\n" + text
	}
	return text
}

func (g *generator) counter(t *typ) string {
	name := g.declare(t)
	g.vars[len(g.vars)-1].readOnly = true
	return name
}

func (g *generator) forStatement() string {
	defer g.scope()()
	t := g.anyType()
	start := g.header(t)
	i := g.counter(g.typeThat((*typ).isInteger))
	zero := g.vars[len(g.vars)-1].typ.name + "(0)"
	switch g.IntN(4) {
	case 0:
		return fmt.Sprintf("{\n%s := %s\n%s\n}", i, zero, g.loop(i+" < 3", i+"++"))
	case 1:
		return fmt.Sprintf("{\n%s := %s\n%s\n}", i, zero, g.loop("", "if "+i+"++; "+i+" > 2 { break }"))
	case 2:
		v := g.declare(t)
		return g.loop(fmt.Sprintf("%s, %s := %s, %s; %[1]s < 3; %[1]s, %[2]s = %[1]s+1, %[5]s", i, v, zero, start, g.header(t)), g.show(v, t))
	}
	return g.loop(fmt.Sprintf("%s := %s; %[1]s < 5; %[1]s += 2", i, zero), "")
}

func (g *generator) rangeStatement() string {
	defer g.scope()()
	over := func(operand string, key, value *typ) string {
		k, v := g.declare(key), g.declare(value)
		return g.loop(k+", "+v+" := range "+operand, g.show(k, key)+"\n"+g.show(v, value))
	}
	return g.try(
		func() string {
			t := g.typeThat(func(t *typ) bool { return t.kind == integer && t.name != "T" })
			limit := g.header(t)
			i := g.declare(t)
			return g.loop(i+" := range "+limit+" & 3", g.show(i, t))
		},
		func() string { return over("("+g.dynamic(stringType, 1)+` + "é世")[:4]`, intType, runeType) },
		func() string {
			return g.withPlace(func(p place) bool { return p.typ.kind == array || p.typ.kind == slice }, func(p place) string {
				operand := p.text()
				if p.typ.kind == array && p.addressable && g.oneIn(3) {
					operand = "&" + operand
				}
				return over("("+operand+")", intType, p.typ.elem)
			})
		},
		func() string {
			t := g.anyType()
			return over(fmt.Sprintf("each(%d, %s)", g.number(), g.literal(sliceOf(t), 0)), intType, t)
		},
		func() string {
			return g.withPlace(func(p place) bool { return p.typ.kind == dictionary && p.typ.key.isOrdered() }, func(p place) string {
				return over("slices.Sorted(maps.Keys("+p.text()+"))", intType, p.typ.key)
			})
		},
		func() string { // assigns to a variable that is already there
			return g.withPlace(ofKind(slice), func(p place) string {
				operand := p.text()
				return g.withPlace(func(q place) bool { return q.writable && q.typ.name == p.typ.elem.name }, func(q place) string {
					return g.loop("_, ("+q.text()+") = range ("+operand+")", "")
				})
			})
		})
}

// captureLoop returns a loop whose variables outlive their iterations.
func (g *generator) captureLoop() string {
	defer g.scope()()
	saved, i := g.local("saved"), g.counter(intType)
	header := pick(g, i+" := range 2", i+" := 0; "+i+" < 2; "+i+"++", "_, "+i+" := range [...]int{5, 6}")
	define := g.define()
	v := g.vars[len(g.vars)-1]
	return fmt.Sprintf("{\nvar %s []func()\nfor %s {\n%s\n%[1]s = append(%[1]s, %[4]s, func() { println(%[5]s); %[6]s })\n}\nfor _, f := range %[1]s { f() }\n}",
		saved, header, define, g.thunk(1), i, g.show(v.name, v.typ))
}

func (g *generator) jump() string {
	var jump string
	switch {
	case len(g.loops) > 0 && !g.oneIn(4):
		if jump = pick(g, "break", "continue"); g.oneIn(2) {
			l := pick(g, g.loops...)
			l.used = true
			jump += " " + l.label
		}
	case g.results != nil:
		jump = g.returnStatement()
	default:
		return ""
	}
	return "if " + g.header(boolType) + " { " + jump + " }"
}

func (g *generator) gotoStatement() string {
	label := g.local("L")
	if g.oneIn(2) {
		return fmt.Sprintf("if %s { goto %s }\n%s\n%[2]s:\n{}", g.header(boolType), label, g.block(2))
	}
	n := g.local("n")
	return fmt.Sprintf("%s := 0\n%s:\n%s\nif %[1]s++; %[1]s < 2 { goto %[2]s }", n, label, g.block(2))
}

func (g *generator) switchStatement() string {
	defer g.scope()()
	initial, use := g.initial()
	t, tag := boolType, ""
	if !g.oneIn(3) {
		t = pick(g, anyType, g.typeThat((*typ).isFlat), g.typeThat((*typ).isInteger))
		tag = g.header(t)
	}
	// Cases are never constants, which would have to be distinct.
	clauses := []string{"default:\n" + use, "case " + g.dynamic(t, 1) + ":\n", "case " + g.dynamic(t, 0) + ", " + g.dynamic(t, 1) + ":\n"}
	g.Shuffle(len(clauses), func(i, j int) { clauses[i], clauses[j] = clauses[j], clauses[i] })
	for i := range clauses {
		if clauses[i] += g.block(1) + "\n"; i < len(clauses)-1 && g.oneIn(3) {
			clauses[i] += "fallthrough\n"
		}
	}
	return "switch " + initial + tag + " {\n" + strings.Join(clauses, "") + "}"
}

func (g *generator) typeSwitch() string {
	t := pick(g, filter(g.types, func(t *typ) bool { return t.kind >= anything })...)
	candidates := t.members
	if t.kind == anything {
		candidates = filter(g.types, (*typ).isFlat)
	}
	name, seen := g.local("v"), map[string]bool{}
	text := "switch " + name + " := " + g.header(t) + ".(type) {\n"
	for range 3 {
		if c := pick(g, candidates...); !seen[c.name] {
			seen[c.name] = true
			restore := g.scope()
			g.vars = append(g.vars, variable{name: name, typ: c})
			text += "case " + c.name + ":\n" + g.show(name, c) + "\n" + g.block(1) + "\n"
			restore()
		}
	}
	return text + fmt.Sprintf("case fmt.Stringer:\nprintln(%s.String())\ncase nil, error:\ndefault:\n%s\n}", name, g.show(name, t))
}
