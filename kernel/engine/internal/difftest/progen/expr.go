package progen

import (
	"fmt"
	"strconv"
)

// expr returns an expression of type t, which may be a constant.
func (g *generator) expr(t *typ, depth int) string {
	if g.oneIn(4) {
		return g.literal(t, depth-1)
	}
	return g.dynamic(t, depth)
}

func (g *generator) simple(t *typ) string { return g.expr(t, 0) }

// dynamic returns an expression of type t that is no constant, and so cannot overflow at compile time.
func (g *generator) dynamic(t *typ, depth int) string {
	if depth > 0 {
		operation := func() string { return g.operation(t, depth-1) }
		call := func() string { return g.call(t, depth-1) }
		if text := g.try(operation, operation, operation, call); text != "" {
			return text
		}
	}
	if text := g.withPlace(ofType(t), placeText); text != "" {
		return text
	}
	if t.kind > complexNumber {
		return g.literal(t, depth-1)
	}
	return "id(" + g.literal(t, depth-1) + ")"
}

// untyped returns an untyped constant that fits a basic type.
func (g *generator) untyped(t *typ) string {
	switch t.kind {
	case integer:
		n := pick(g, g.Uint64N(4), g.Uint64N(10), g.Uint64N(100), g.Uint64()>>(64-t.bits), 1<<t.bits-1)
		if t.signed && g.oneIn(3) {
			return pick(g, fmt.Sprintf("(-%d)", n), fmt.Sprintf("(-%d - 1)", n))
		}
		return pick(g, fmt.Sprint(n), fmt.Sprintf("%#x", n), pick(g, "'a'", "(7 / 2)", "(1 << 70 >> 68)", "2.0", fmt.Sprint(n)))
	case float:
		return pick(g, "0.1", "2.5", "(-3)", "(7 / 2)", "(7 / 2.0)", "1e10", "1e-7", "(1.0 / 3)", "16777217")
	case complexNumber:
		return pick(g, "2i", "(1 - 0.5i)", "3")
	case text:
		return strconv.Quote(pick(g, "", "a", "edge", "größe", "x\xffy", "7 世界", "B\n"))
	}
	return pick(g, "true", "false", "(1 < 2)")
}

// literal returns a new value. Below depth 0 its parts are literals too.
func (g *generator) literal(t *typ, depth int) string {
	part := func(t *typ) string {
		if depth < 0 {
			return g.literal(t, depth)
		}
		return g.expr(t, depth)
	}
	var parts []string
	switch t.kind {
	case array, slice:
		n := t.length
		if t.kind == slice {
			n = 1 + g.IntN(3)
		}
		for range n {
			parts = append(parts, part(t.elem))
		}
		if t.elem.isFlat() && g.oneIn(4) {
			parts = []string{fmt.Sprint(n-1, ": ", parts[0])}
		}
	case dictionary: // with two entries, which would win if their keys were equal is not specified
		parts = append(parts, part(t.key)+": "+part(t.elem))
	case structure:
		keyed := g.oneIn(2)
		for _, f := range t.fields {
			if !keyed {
				parts = append(parts, part(f.typ))
			} else if !f.typ.isFlat() || !g.oneIn(3) {
				parts = append(parts, f.name+": "+part(f.typ))
			}
		}
	case pointer:
		if t.elem.kind >= array && t.elem.kind <= dictionary {
			return "(&" + g.literal(t.elem, depth) + ")"
		}
		return pick(g, "ref(", "new(") + part(t.elem) + ")"
	case callable:
		if depth < 0 {
			return fmt.Sprintf("(%s)(func(%s) %s { return %s })", t.name, t.fn.params[0].name, t.fn.results[0].name, part(t.fn.results[0]))
		}
		return "(" + t.name + ")(func" + g.funcBody(t.fn, 1) + ")"
	case anything:
		return "any(" + part(g.typeThat((*typ).isFlat)) + ")"
	case methodSet:
		return t.name + "(" + part(pick(g, t.members...)) + ")"
	default:
		return t.name + "(" + g.untyped(t) + ")"
	}
	return t.name + "{" + join(parts, func(s string) string { return s }) + "}"
}

// operand returns the right operand of a binary operator.
func (g *generator) operand(t *typ, depth int) string {
	if t.kind <= complexNumber && g.oneIn(4) {
		return g.untyped(t)
	}
	return g.expr(t, depth)
}

// arithmetic returns an operator that cannot panic, and its right operand.
func (g *generator) arithmetic(t *typ, depth int) (operator, right string) {
	if t.kind != integer {
		return pick(g, "+", "-", "/"), g.dynamic(t, depth)
	}
	switch operator = pick(g, "+", "+", "-", "*", "/", "%", "&", "|", "^", "&^", "<<", ">>"); operator {
	case "/", "%":
		return operator, "(" + g.expr(t, depth) + " | 1)"
	case "<<", ">>":
		return operator, pick(g, fmt.Sprint(g.IntN(9)), "("+g.dynamic(g.typeThat((*typ).isInteger), depth)+" & 71)")
	}
	return operator, g.operand(t, depth)
}

func (g *generator) operation(t *typ, depth int) string {
	left := func() string { return g.dynamic(t, depth) }
	convert := func(text string) string { return "(" + t.name + ")(" + text + ")" }
	binary := func() string {
		x := left()
		operator, y := g.arithmetic(t, depth)
		return "(" + x + " " + operator + " " + y + ")"
	}
	extreme := func() string { return pick(g, "min(", "max(") + left() + ", " + g.operand(t, depth) + ")" }
	number := func() string { return convert(g.dynamic(g.typeThat((*typ).isInteger), depth)) }
	fraction := func() string {
		return g.dynamic(pick(g, filter(otherTypes, func(t *typ) bool { return t.kind == float })...), depth)
	}
	switch t.kind {
	case integer:
		return g.try(binary, binary, binary, extreme, number,
			func() string { return "(" + pick(g, "-", "^", "+") + left() + ")" },
			func() string { return convert("tame(float64(" + fraction() + "))") },
			func() string {
				return g.withPlace(func(p place) bool { return p.typ.kind == slice || p.typ.kind == dictionary || p.typ.kind == text },
					func(p place) string { return convert("len(" + p.text() + ")") })
			},
			func() string { return convert("(" + g.dynamic(stringType, depth) + ` + "é")[1]`) },
			func() string {
				ordered := g.typeThat((*typ).isOrdered)
				return convert("cmp.Compare(" + g.expr(ordered, depth) + ", " + g.expr(ordered, depth) + ")")
			})
	case float:
		return g.try(binary, binary, extreme, number,
			func() string { return convert(left() + " * " + g.operand(t, depth)) }, // the conversion forbids fusing
			func() string { return "(-" + left() + ")" },
			func() string { return convert("tame(float64(" + fraction() + "))") })
	case complexNumber:
		return g.try(func() string { return "(" + left() + pick(g, " + ", " - ") + g.operand(t, depth) + ")" },
			func() string { return convert("complex(imag(" + left() + "), " + g.expr(floatType, depth) + ")") })
	case text:
		return g.try(extreme,
			func() string { return "short(" + left() + " + " + g.operand(t, depth) + ")" },
			func() string { return "(" + left() + ` + "ab")[1:]` },
			func() string { return convert(g.dynamic(runeType, depth)) },
			func() string { return convert(pick(g, "[]rune(", "[]byte(") + left() + ")") },
			func() string {
				if g.quiet { // it may call a String method
					return ""
				}
				return convert("short(fmt.Sprint(" + g.expr(g.typeThat((*typ).isPrintable), depth) + "))")
			})
	case boolean:
		compare := func(operands *typ, operators ...string) string {
			return convert("(" + g.dynamic(operands, depth) + ") " + pick(g, operators...) + " (" + g.operand(operands, depth) + ")")
		}
		return g.try(
			func() string { return "(" + left() + pick(g, " && ", " || ") + g.expr(t, depth) + ")" },
			func() string { return "(!" + left() + ")" },
			func() string { return compare(g.typeThat((*typ).isOrdered), "<", "<=", ">", ">=", "==", "!=") },
			func() string { return compare(pick(g, anyType, g.typeThat((*typ).isFlat)), "==", "!=") })
	case slice:
		return g.withPlace(ofType(t), func(p place) string {
			s := p.text()
			return pick(g, s+"[len("+s+")/2:]", s+"[:1]", "slices.Clone("+s+")",
				fmt.Sprintf("append(slices.Clip(%s[:min(len(%[1]s), 4)]), %s)", s, g.expr(t.elem, depth)),
				fmt.Sprintf("append(%s[:1:1], %[1]s[:min(len(%[1]s), 3)]...)", s))
		})
	case dictionary:
		return pick(g, "maps.Clone("+left()+")", "make("+t.name+")")
	case pointer:
		return g.withPlace(func(p place) bool { return p.addressable && p.typ.name == t.elem.name },
			func(p place) string { return "(&" + p.text() + ")" })
	}
	return ""
}

func (g *generator) arguments(f *function, depth int) string {
	list := join(f.params, func(t *typ) string { return g.expr(t, depth) })
	if last := len(f.params) - 1; f.variadic && g.oneIn(2) {
		list += "..."
	} else if f.variadic {
		list = join(append(f.params[:last:last], f.params[last].elem, f.params[last].elem), func(t *typ) string { return g.expr(t, depth) })
	}
	return "(" + list + ")"
}

// call returns a call of a pure function.
func (g *generator) call(t *typ, depth int) string {
	if g.quiet {
		return ""
	}
	gives := func(f *function) bool { return f.pure && f.typeParam == nil && f.results[0].name == t.name }
	declared := func() string {
		funcs := filter(g.funcs, func(f *function) bool { return gives(f) || f.typeParam != nil && t.kind == integer })
		if len(funcs) == 0 {
			return ""
		}
		f := pick(g, funcs...)
		if f.typeParam != nil {
			return f.name + "(" + g.expr(t, depth) + ", " + g.expr(t, depth) + ")"
		}
		return f.name + g.arguments(f, depth)
	}
	method := func() string {
		return g.withMethod(gives, func(selector string, m *function) string { return selector + g.arguments(m, depth) })
	}
	value := func() string {
		return g.withPlace(func(p place) bool { return p.typ.kind == callable && gives(p.typ.fn) },
			func(p place) string { return p.text() + g.arguments(p.typ.fn, depth) })
	}
	return g.try(declared, declared, declared, method, method, method, value, value,
		func() string { return fmt.Sprintf("trace(%d, %s)", g.number(), g.expr(t, depth)) },
		func() string { return "last(" + g.expr(t, depth) + ", " + g.simple(t) + ")" },
		func() string { return "id(pair[" + t.name + ", bool]{key: " + g.expr(t, depth) + "}.swap().Value)" })
}
