// Package mathml typesets the TeX formulas of Markdown cells as MathML, which browsers draw with no script or font to fetch.
//
// It knows the part of TeX that prose in notebooks uses. Anything else is an error, so that the caller can show the source
// rather than a formula that says something different.
package mathml

import (
	"fmt"
	"html"
	"strings"
	"unicode"
)

const maxDepth = 100

// Convert returns a <math> element for the formula, set on a line of its own if block is true.
func Convert(tex string, block bool) (string, error) {
	p := &parser{src: []rune(tex)}
	body := p.table("", "center")
	if p.err != nil {
		return "", p.err
	}
	if block {
		return `<math display="block">` + body + "</math>", nil
	}
	return "<math>" + body + "</math>", nil
}

type parser struct {
	src   []rune
	pos   int
	depth int
	font  string // the command that sets the alphabet, such as `\mathbb`
	err   error
}

// fail records the first error and ends the input, which ends every loop.
func (p *parser) fail(format string, args ...any) string {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.pos = len(p.src)
	return ""
}

// next returns the next character or command, or "" at the end.
func (p *parser) next() string {
	for comment := false; p.pos < len(p.src); p.pos++ {
		r := p.src[p.pos]
		comment = r == '%' || comment && r != '\n'
		if !comment && !unicode.IsSpace(r) {
			break
		}
	}
	start := p.pos
	if start == len(p.src) {
		return ""
	}
	p.pos++
	if p.src[start] == '\\' {
		for p.pos < len(p.src) && isLetter(p.src[p.pos]) {
			p.pos++
		}
		if p.pos == start+1 && p.pos < len(p.src) {
			p.pos++
		}
	}
	return string(p.src[start:p.pos])
}

func (p *parser) peek() string {
	start := p.pos
	token := p.next()
	p.pos = start
	return token
}

func (p *parser) expect(token string) {
	if p.next() != token {
		p.fail("%s is missing", token)
	}
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
func isDigit(r rune) bool  { return '0' <= r && r <= '9' }

func element(name string, children ...string) string {
	tag, _, _ := strings.Cut(name, " ")
	return "<" + name + ">" + strings.Join(children, "") + "</" + tag + ">"
}

func leaf(name, text string) string { return element(name, html.EscapeString(text)) }

// row reads items up to a token that ends a group, a cell or a line, or up to the extra stop.
func (p *parser) row(stop string) string {
	var items []string
	for {
		switch p.peek() {
		case "", "}", "&", `\\`, `\end`, `\right`, stop:
			return element("mrow", items...)
		}
		token, item := p.peek(), p.scripted()
		last := ""
		if len(items) > 0 {
			last = items[len(items)-1]
		}
		// Only in these two cases does TeX's spacing depend on what came before.
		switch afterOperator := strings.HasPrefix(last, "<mo ") && !strings.ContainsAny(last, ")]}|⟩⌋⌉!"); {
		case token == "-" && afterOperator:
			item = strings.Replace(item, "<mo", `<mo form="prefix"`, 1)
		case isFunction(token) && last != "" && !afterOperator:
			item = space("0.167") + item
		}
		items = append(items, item)
	}
}

// table reads lines of cells up to the end token. Columns take the alignments in turn.
func (p *parser) table(end string, aligns ...string) string {
	var lines, cells []string
	for {
		content := p.row("")
		token := p.next()
		if token == end && len(lines)+len(cells) == 0 {
			return content
		}
		cells = append(cells, element(`mtd class="`+aligns[len(cells)%len(aligns)]+`"`, content))
		switch token {
		case "&":
		case `\\`, end:
			lines, cells = append(lines, element("mtr", cells...)), nil
			if token == end {
				return element("mtable", lines...)
			}
		default:
			return p.fail("the formula is unbalanced at %q", token)
		}
	}
}

// scripted reads an atom with its subscript, superscript and primes.
func (p *parser) scripted() string {
	first := p.peek()
	base := element("mrow")
	if first != "^" && first != "_" && first != "'" {
		base = p.atom(true)
	}
	limits := takesLimits(first)
	var sub, sup, primes string
	for {
		switch token := p.peek(); {
		case token == `\limits` || token == `\nolimits`:
			limits = p.next() == `\limits`
		case token == "'" && sup == "":
			p.next()
			primes += "′"
		case token == "_" && sub == "":
			p.next()
			sub = p.atom(false)
		case token == "^" && sup == "":
			p.next()
			sup = p.atom(false)
		case token == "_" || token == "^" || token == "'":
			return p.fail("a script is given twice")
		default:
			if primes != "" {
				sup = element("mrow", leaf(`mo lspace="0" rspace="0"`, primes), sup)
			}
			item := withScripts(base, sub, sup, limits)
			if isFunction(first) && token != "(" && token != `\left` {
				item += space("0.167")
			}
			return item
		}
	}
}

func withScripts(base, sub, sup string, limits bool) string {
	names := [3]string{"msub", "msup", "msubsup"}
	if limits {
		names = [3]string{"munder", "mover", "munderover"}
	}
	switch {
	case sub != "" && sup != "":
		return element(names[2], base, sub, sup)
	case sub != "":
		return element(names[0], base, sub)
	case sup != "":
		return element(names[1], base, sup)
	}
	return base
}

func space(em string) string { return element(`mspace width="` + em + `em"`) }

// atom reads one element. As an argument a number is only its first digit: x^23 is x² followed by 3.
func (p *parser) atom(wholeNumber bool) string {
	if p.depth++; p.depth > maxDepth {
		return p.fail("the formula is nested too deeply")
	}
	defer func() { p.depth-- }()
	token := p.next()
	switch token {
	case "", "}", "&", "^", "_", "#", "$":
		return p.fail("an argument is missing")
	case "{":
		group := p.row("")
		p.expect("}")
		return group
	case "~":
		return space("0.25")
	}
	switch r := []rune(token)[0]; {
	case r == '\\':
		return p.command(token)
	case isDigit(r):
		for wholeNumber && p.pos < len(p.src) && (isDigit(p.src[p.pos]) || p.src[p.pos] == '.' && p.pos+1 < len(p.src) && isDigit(p.src[p.pos+1])) {
			token += string(p.src[p.pos])
			p.pos++
		}
		return leaf("mn", inAlphabet(p.font, token))
	case unicode.IsLetter(r) && p.font == `\mathrm`:
		return leaf(`mi mathvariant="normal"`, token)
	case unicode.IsLetter(r):
		return leaf("mi", inAlphabet(p.font, token))
	}
	return operator(strings.NewReplacer("-", "−", "*", "∗").Replace(token))
}

// operator keeps brackets at their size and close to their content, as TeX does unless \left and \right are used.
func operator(symbol string) string {
	if strings.Contains("()[]{}|‖⟨⟩⌊⌋⌈⌉/.!", symbol) {
		return leaf(`mo stretchy="false" lspace="0" rspace="0"`, symbol)
	}
	return leaf(`mo stretchy="false"`, symbol)
}

// text reads a braced argument as it stands.
func (p *parser) text() string {
	p.expect("{")
	var text []rune
	for p.pos < len(p.src) {
		r := p.src[p.pos]
		p.pos++
		switch {
		case r == '}':
			return string(text)
		case r == '\\' && p.pos < len(p.src) && strings.ContainsRune(`{}_#%&$ `, p.src[p.pos]):
			r = p.src[p.pos]
			p.pos++
		case r == '\\' || r == '{' || r == '$':
			return p.fail("commands within text are not supported")
		}
		text = append(text, r)
	}
	return p.fail("} is missing")
}
