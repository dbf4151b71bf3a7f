package progen

import (
	"fmt"
	"strings"
)

const (
	exprDepth  = 2
	maxNesting = 3
)

// block returns statements in braces, in a scope of their own.
func (g *generator) block(statements int) string {
	defer g.scope()()
	return "{\n" + g.statements(statements) + "}"
}

// statements returns up to n statements, and then prints the variables that they declared.
func (g *generator) statements(n int) string {
	var out strings.Builder
	first := len(g.vars)
	g.nesting++
	for ; n > 0 && (g.budget > 0 || out.Len() == 0); n-- {
		g.budget--
		out.WriteString(g.statement() + "\n")
	}
	g.nesting--
	for _, v := range g.vars[first:] {
		if v.closure == nil {
			out.WriteString(g.show(v.name, v.typ) + "\n")
		}
	}
	return out.String()
}

func (g *generator) statement() string {
	simple := []func() string{
		g.define, g.define, g.define, g.assign, g.assign, g.update, g.update, g.assignMany, g.showPlace, g.builtin,
		g.callStatement, g.callStatement, g.commaOK, g.jump, g.constants, g.wrapError,
	}
	if g.nesting > maxNesting || g.budget <= 0 {
		return g.try(simple...)
	}
	return g.try(append(simple, g.ifStatement, g.forStatement, g.rangeStatement, g.rangeStatement, g.switchStatement,
		g.typeSwitch, g.gotoStatement, g.deferStatement, g.closure, g.captureLoop, g.recovery, g.channels, g.localType)...)
}

// show prints all of a value that does not depend on addresses.
func (g *generator) show(text string, t *typ) string {
	switch {
	case t.isPrintable():
		return fmt.Sprintf("fmt.Printf(\"%d: %s\\n\", %s)", g.number(), pick(g, "%v", "%v", "%+v", "%#v", "%T %[1]v"), text)
	case t.kind == pointer:
		return g.show("(*"+text+")", t.elem)
	case t.kind == slice || t.kind == array:
		return g.show(text+"[len("+text+")-1]", t.elem)
	case t.kind == structure:
		f := pick(g, t.fields...)
		return g.show(text+"."+f.name, f.typ)
	case t.kind == callable:
		return g.show(text+"("+g.plain(t.fn.params[0])+")", t.fn.results[0])
	}
	return fmt.Sprintf("fmt.Printf(\"%d: %%T\\n\", %s)", g.number(), text)
}

func (g *generator) showPlace() string {
	return g.withPlace(func(place) bool { return true }, func(p place) string { return g.show(p.text(), p.typ) })
}

func (g *generator) define() string {
	t := g.anyType()
	if t.isFlat() && g.oneIn(6) {
		return "var " + g.declare(t) + " " + t.name
	}
	value := g.expr(t, exprDepth)
	name := g.declare(t)
	return pick(g, name+" := ", "var "+name+" = ", "var "+name+" "+t.name+" = ") + value
}

func (g *generator) assign() string {
	return g.withPlace(isWritable, func(p place) string {
		t := p.typ
		switch t.kind { // an interface takes its value by an implicit conversion
		case anything:
			t = g.typeThat((*typ).isFlat)
		case methodSet:
			t = pick(g, t.members...)
		}
		return p.text() + " = " + g.expr(t, exprDepth)
	})
}

func (g *generator) update() string {
	return g.withPlace(func(p place) bool { return p.writable && p.typ.kind <= float }, func(p place) string {
		if g.oneIn(4) {
			return p.text() + pick(g, "++", "--")
		}
		target := p.text()
		operator, right := g.arithmetic(p.typ, exprDepth-1)
		return target + " " + operator + "= " + right
	})
}

func (g *generator) assignMany() string {
	return g.withPlace(isWritable, func(a place) string {
		return g.withPlace(func(b place) bool { return b.writable && (b.typ.name == a.typ.name || g.oneIn(4)) }, func(b place) string {
			x, y := a.text(), b.text()
			if a.typ.name == b.typ.name {
				return fmt.Sprintf("%s, %s = %[2]s, %s", x, y, pick(g, x, g.expr(a.typ, 1)))
			}
			return fmt.Sprintf("%s, _, %s = %s, %s, %s", x, y, g.expr(a.typ, 1), g.expr(intType, 1), g.expr(b.typ, 1))
		})
	})
}

func (g *generator) builtin() string {
	if g.inPure {
		return ""
	}
	return g.withPlace(func(p place) bool { return p.typ.kind == slice || p.typ.kind == dictionary }, func(p place) string {
		x, t := p.text(), p.typ
		if t.kind == dictionary {
			set := x + "[" + g.expr(t.key, 1) + "] = " + g.expr(t.elem, 1)
			return pick(g, set, set, "delete("+x+", "+g.plain(t.key)+")", "clear("+x+")", "maps.Copy("+x+", "+g.expr(t, 1)+")")
		}
		options := []string{"copy(" + x + ", " + g.expr(t, 1) + ")", "slices.Reverse(" + x + ")", "_ = append(" + x + "[:0], " + g.expr(t.elem, 1) + ")"}
		if t.elem.isFlat() {
			options = append(options, "clear("+x+"[1:])")
		}
		if t.elem.isOrdered() {
			options = append(options, "slices.Sort("+x+")",
				fmt.Sprintf("slices.SortFunc(%s, func(a, b %s) int { return cmp.Compare(b, a) })", x, t.elem.name),
				fmt.Sprintf("{ s := %s; sort.SliceStable(s, func(i, j int) bool { return s[i] > s[j] }) }", x))
		}
		return pick(g, options...)
	})
}

// withProcedure applies a production to a call that may have effects, or returns "" if none may be made.
func (g *generator) withProcedure(production func(callee string, f *function) string) string {
	allowed := func(f *function) bool { return f.typeParam == nil && (f.pure || !g.inPure) }
	funcs := filter(g.funcs, allowed)
	for i, v := range g.vars {
		if v.closure != nil && (!g.inPure || i >= g.ownVars) {
			funcs = append(funcs, v.closure)
		}
	}
	return g.try(func() string { return g.withMethod(allowed, production) }, func() string {
		if len(funcs) == 0 {
			return ""
		}
		f := pick(g, funcs...)
		return production(f.name, f)
	})
}

func (g *generator) callStatement() string {
	return g.withProcedure(func(callee string, f *function) (text string) {
		if g.oneIn(3) { // a method value keeps the receiver that it was made with
			bound := g.local("bound")
			text, callee = bound+" := "+callee+"\n"+g.assign()+"\n", bound
		}
		call := callee + g.arguments(f, 1)
		if len(f.results) == 0 {
			return text + call
		}
		return text + join(f.results, g.declare) + " := " + call
	})
}

func (g *generator) commaOK() string {
	return g.withPlace(func(p place) bool { return p.typ.kind == dictionary || p.typ.kind >= anything }, func(p place) string {
		defer g.scope()()
		source, t := p.text(), p.typ.elem
		switch p.typ.kind {
		case dictionary:
			source += "[" + g.plain(p.typ.key) + "]"
		case anything:
			t = g.typeThat((*typ).isFlat)
			source += ".(" + t.name + ")"
		default:
			t = pick(g, p.typ.members...)
			source += ".(" + t.name + ")"
		}
		name := g.declare(t)
		return fmt.Sprintf("if %s, ok := (%s); ok {\n%s\n%s\n}", name, source, g.show(name, t), g.assign())
	})
}

func (g *generator) constants() string {
	t, a, b := g.typeThat((*typ).isInteger), g.local("c"), g.local("c")
	if t.name == "T" {
		t = intType
	}
	return fmt.Sprintf("const (\n%s %s = %s\n_\n%s\n)\n%s := %[1]s + %[4]s", a, t.name, pick(g, "iota", "1 << iota", "iota*10 + 'a'/4"), b, g.declare(t))
}

func (g *generator) wrapError() string {
	t, wanted := g.typeThat((*typ).isFlat), g.typeThat((*typ).isFlat)
	return fmt.Sprintf(`{
		err := fmt.Errorf("wrapped: %%w", failure[%s]{%s})
		var target failure[%s]
		same, found := errors.Is(err, failure[%[1]s]{%[4]s}), errors.As(err, &target)
		fmt.Println(err, same, found, target)
	}`, t.name, g.expr(t, 1), pick(g, t, wanted).name, g.plain(t))
}

func (g *generator) localType() string {
	defer g.scope()()
	t := *g.typeThat(func(t *typ) bool { return t.isPrintable() && t.name != "T" && t.kind != anything })
	model := t.name
	if strings.Contains(model, "T") && !strings.Contains(model, g.suffix) || g.inPure {
		return "" // in a generic function its name would show the type arguments
	}
	value := g.expr(&t, 1)
	name, v := g.local("local"), g.local("v")
	return fmt.Sprintf("{\ntype %s %s\n%s := %[1]s(%[4]s)\n_, same := any(%[3]s).(%[2]s)\nfmt.Printf(\"%%T %%+[1]v %%v\\n\", %[3]s, same)\n}", name, model, v, value)
}

func (g *generator) returnStatement() string {
	return "return " + join(g.results, func(t *typ) string { return g.expr(t, 1) })
}

func (g *generator) closure() string {
	f := g.signature(g.local("do"), false)
	text := f.name + " := func" + g.funcBody(f, 3)
	g.vars = append(g.vars, variable{name: f.name, closure: f})
	call := f.name + g.arguments(f, 1)
	if len(f.results) > 0 {
		call = join(f.results, g.declare) + " := " + call
	}
	return text + "\n" + call
}

// thunk returns a function literal without parameters or results.
func (g *generator) thunk(statements int) string { return "func" + g.funcBody(&function{}, statements) }

func (g *generator) deferStatement() string {
	return "defer " + g.try(
		func() string { return g.thunk(2) + "()" },
		g.showPlace,
		func() string {
			return g.withProcedure(func(callee string, f *function) string { return callee + g.arguments(f, 1) })
		})
}

func (g *generator) recovery() string {
	n, s, flat := g.dynamic(intType, 0), g.plain(stringType), g.typeThat((*typ).isFlat)
	fault := pick(g,
		"_ = []int{1, 2}["+n+"%4]", "_ = id([2]int{})["+n+"%4]", "_ = id("+s+")["+n+"%9]", "_ = make([]int, 2, 3)[1:"+n+"%6]",
		"_ = id("+s+")["+n+"%9:]", "_ = 1 / ("+n+" & 1)", "_ = 1 % ("+n+" & 1)", "_ = id(1) << ("+n+" % 2)", "_ = make([]int, "+n+"%2)",
		"_ = [2]int(make([]int, "+n+"&3))", "var p *"+flat.name+"; fmt.Println(*p)", "var m map[int]int; m[0]++", "var f func(); f()",
		"var e error; _ = e.Error()", "_ = "+g.dynamic(anyType, 0)+".("+flat.name+")", "_ = "+g.dynamic(anyType, 0)+".(fmt.Stringer)",
		"_ = id[any]([]int{}) == id[any]([]int{})", "c := make(chan int); close(c); c <- 1", "panic("+g.expr(flat, 1)+")",
		"defer func() { panic(fmt.Sprint(\"again: \", recover())) }(); panic("+s+")",
		"for range each(0, []int{1}) { panic(failure[int]{"+n+"}) }")
	return fmt.Sprintf("func() {\ndefer func() { fmt.Println(\"recovered:\", recover()) }()\ndefer %s()\n%s\n}()", g.thunk(1), fault)
}

func (g *generator) channels() string {
	defer g.scope()()
	t, c := g.anyType(), g.local("ch")
	if g.oneIn(2) { // all that the goroutine does comes before the receive
		text := fmt.Sprintf("{\n%s := make(chan %s)\ngo func(v %[2]s) { %s(); %[1]s <- v }(%[4]s)\n", c, t.name, g.thunk(2), g.expr(t, 1))
		name := g.declare(t)
		return text + name + " := <-" + c + "\n" + g.show(name, t) + "\n}"
	}
	text := fmt.Sprintf("{\n%s := make(chan %s, 1)\nfor range 3 {\nselect {\ncase %[1]s <- %[3]s:\n%s\n", c, t.name, g.expr(t, 1), g.block(1))
	name := g.declare(t)
	return text + fmt.Sprintf("case %s, ok := <-%s:\nprintln(ok, len(%[2]s), cap(%[2]s))\n%s\ncase <-(chan int)(nil):\n}\n}\n}", name, c, g.show(name, t))
}
