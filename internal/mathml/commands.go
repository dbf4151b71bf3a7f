package mathml

import (
	"slices"
	"strings"
)

// command reads the arguments of a command and returns its element.
func (p *parser) command(token string) string {
	name := token[1:]
	tables := symbols()
	switch {
	case tables.italic[name] != "":
		return leaf("mi", tables.italic[name])
	case tables.upright[name] != "":
		return leaf(`mi mathvariant="normal"`, tables.upright[name])
	case tables.operators[name] != "":
		return operator(tables.operators[name])
	case tables.large[name] != "":
		return leaf("mo", tables.large[name])
	case tables.spaces[name] != "":
		return space(tables.spaces[name])
	case tables.accents[name] != "":
		return element(`mover accent="true"`, p.atom(false), leaf("mo", tables.accents[name]))
	case takesLimits(token):
		return leaf(`mo movablelimits="true" lspace="0" rspace="0"`, name)
	case name != "operatorname" && isFunction(token):
		return leaf("mi", name)
	}
	switch name {
	case " ", "\n":
		return space("0.25")
	case "frac", "dfrac", "tfrac":
		return element("mfrac", p.atom(false), p.atom(false))
	case "binom", "dbinom", "tbinom":
		return fenced("(", element(`mfrac linethickness="0"`, p.atom(false), p.atom(false)), ")")
	case "sqrt":
		if p.peek() != "[" {
			return element("msqrt", p.atom(false))
		}
		p.next()
		index := p.row("]")
		p.expect("]")
		return element("mroot", p.atom(false), index)
	case "overline", "underline":
		return element(`mrow class="`+name+`"`, p.atom(false))
	case "overset", "stackrel":
		above := p.atom(false)
		return element("mover", p.atom(false), above)
	case "underset":
		below := p.atom(false)
		return element("munder", p.atom(false), below)
	case "text", "textrm", "mbox", "textit", "textbf", "texttt":
		return leaf(`mtext class="`+name+`"`, strings.ReplaceAll(p.text(), " ", "\u00a0"))
	case "operatorname":
		return leaf(`mi mathvariant="normal"`, p.text())
	case "mathrm", "mathit", "mathbf", "mathbb", "mathcal", "mathfrak", "mathsf", "mathtt":
		defer func(outer string) { p.font = outer }(p.font)
		p.font = token
		return p.atom(false)
	case "left":
		open, body := p.delimiter(), p.row("")
		p.expect(`\right`)
		return fenced(open, body, p.delimiter())
	case "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr":
		return leaf(`mo minsize="1.4em" maxsize="1.4em" lspace="0" rspace="0"`, p.delimiter())
	case "bmod", "mod":
		return leaf(`mo lspace="0.3em" rspace="0.3em"`, "mod")
	case "pmod":
		return element("mrow", space("0.5"), operator("("), leaf("mi", "mod"), space("0.3"), p.atom(false), operator(")"))
	case "not":
		return operator(p.symbol() + "\u0338")
	case "displaystyle", "textstyle":
		return element("mrow")
	case "begin":
		return p.environment()
	}
	return p.fail("%s is not supported", token)
}

// symbol reads one operator or bracket.
func (p *parser) symbol() string {
	token := p.next()
	name, isCommand := strings.CutPrefix(token, `\`)
	if symbol := symbols().operators[name]; isCommand && symbol != "" {
		return symbol
	}
	if token == "" || !strings.Contains("()[]|/.=<>", token) {
		return p.fail("%q is no bracket or relation", token)
	}
	return token
}

func (p *parser) delimiter() string { return strings.TrimPrefix(p.symbol(), ".") }

func fenced(open, body, closing string) string {
	const fence = `mo stretchy="true" lspace="0" rspace="0"`
	return element("mrow", leaf(fence, open), body, leaf(fence, closing))
}

func (p *parser) environment() string {
	name := p.text()
	aligns, open, closing := []string{"center"}, "", ""
	switch strings.TrimSuffix(name, "*") {
	case "equation", "gather", "gathered", "matrix":
	case "align", "aligned", "split":
		aligns = []string{"before", "after"}
	case "cases":
		aligns, open = []string{"left"}, "{"
	case "pmatrix":
		open, closing = "(", ")"
	case "bmatrix":
		open, closing = "[", "]"
	case "vmatrix":
		open, closing = "|", "|"
	default:
		return p.fail("the environment %s is not supported", name)
	}
	body := p.table(`\end`, aligns...)
	if p.text() != name {
		return p.fail(`\end{%s} is missing`, name)
	}
	return fenced(open, body, closing)
}

// takesLimits reports whether scripts go above and below the token in a displayed formula.
func takesLimits(token string) bool {
	name, isCommand := strings.CutPrefix(token, `\`)
	return isCommand && (symbols().large[name] != "" && !strings.HasSuffix(name, "int") ||
		slices.Contains(strings.Fields("lim liminf limsup min max sup inf"), name))
}

// isFunction reports whether the token is set as an upright word.
func isFunction(token string) bool {
	name, isCommand := strings.CutPrefix(token, `\`)
	return isCommand && slices.Contains(strings.Fields(`operatorname lim liminf limsup min max sup inf
		arccos arcsin arctan arg cos cosh cot deg det dim exp gcd hom ker lg ln log Pr sec sin sinh tan tanh`), name)
}
