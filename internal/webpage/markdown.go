package webpage

import (
	"html"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldhtml "github.com/yuin/goldmark/renderer/html"

	"lamanbook/internal/mathml"
)

func newMarkdown() goldmark.Markdown {
	// Raw HTML passes here, and clean then decides what of it is markup.
	return goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(goldhtml.WithUnsafe()))
}

// renderMarkdown takes the formulas out first, as Jupyter does, since Markdown would read their _ * \ and | as its own.
func (p *page) renderMarkdown(source string) string {
	text, formulas := extractFormulas(source)
	var out strings.Builder
	if err := p.markdown.Convert([]byte(text), &out); err != nil {
		return preformatted("nb-plain", source)
	}
	return p.clean(out.String(), formulas)
}

// renderLaTeX shows a text/latex output, which is text with formulas in it, or else one bare formula.
func (p *page) renderLaTeX(source string) string {
	text, formulas := extractFormulas(source)
	if len(formulas) == 0 {
		return p.typeset(formula{source: source, tex: source, block: true})
	}
	return formulas.restore(html.EscapeString(text), p.typeset)
}

func (p *page) typeset(f formula) string {
	element, err := mathml.Convert(f.tex, f.block)
	if err != nil {
		p.warnf("the formula %s is shown as TeX: %v", strings.Join(strings.Fields(f.source), " "), err)
		return "<code>" + html.EscapeString(f.source) + "</code>"
	}
	return element
}

type formula struct {
	source string // with its delimiters
	tex    string
	block  bool
}

type formulas []formula

// A formula's place is kept by its index between two characters that Unicode reserves for such internal use.
const placeStart, placeEnd = "\ufdd0", "\ufdd1"

var place = regexp.MustCompile(placeStart + `\d+` + placeEnd)

// restore puts a form of each formula back in its place.
func (all formulas) restore(text string, form func(formula) string) string {
	return place.ReplaceAllStringFunc(text, func(match string) string {
		index, err := strconv.Atoi(strings.Trim(match, placeStart+placeEnd))
		if err != nil || index >= len(all) {
			return match
		}
		return form(all[index])
	})
}

func (f formula) asWritten() string { return f.source }

func extractFormulas(source string) (string, formulas) {
	source = strings.ReplaceAll(source, placeStart, "")
	var text strings.Builder
	var all formulas
	for rest := source; rest != ""; {
		if f, ok := formulaAt(rest); ok {
			text.WriteString(placeStart + strconv.Itoa(len(all)) + placeEnd)
			all, rest = append(all, f), rest[len(f.source):]
			continue
		}
		length := 1
		switch {
		case rest[0] == '`':
			length = codeSpanLength(rest)
		case rest[0] == '\\' && len(rest) > 1:
			length = 2
		}
		text.WriteString(rest[:length])
		rest = rest[length:]
	}
	return text.String(), all
}

// codeSpanLength returns the length of the code span or fenced block that starts the text, or of its backticks if it is not closed.
func codeSpanLength(text string) int {
	ticks := len(text) - len(strings.TrimLeft(text, "`"))
	end := strings.Index(text[ticks:], text[:ticks])
	if end < 0 || ticks < 3 && strings.Contains(text[:ticks+end], "\n\n") {
		return ticks
	}
	return end + 2*ticks
}

var environmentStart = regexp.MustCompile(`^\\begin(\{[a-z]+\*?\})`)

// formulaAt reads the formula that starts the text. None runs past its paragraph.
func formulaAt(text string) (formula, bool) {
	if text[0] != '$' && text[0] != '\\' {
		return formula{}, false
	}
	text, _, _ = strings.Cut(text, "\n\n")
	if name := environmentStart.FindStringSubmatch(text); name != nil {
		body, _, closed := strings.Cut(text, `\end`+name[1])
		source := body + `\end` + name[1]
		return formula{source: source, tex: source, block: true}, closed
	}
	for _, d := range []struct {
		open, closing string
		block         bool
	}{{"$$", "$$", true}, {"$", "$", false}, {`\\[`, `\\]`, true}, {`\\(`, `\\)`, false}} {
		if !strings.HasPrefix(text, d.open) {
			continue
		}
		for end := len(d.open); end < len(text) && text[end] != '`'; end++ {
			if strings.HasPrefix(text[end:], d.closing) {
				tex, after := text[len(d.open):end], text[end+len(d.closing):]
				isPrice := d.open == "$" && after != "" && '0' <= after[0] && after[0] <= '9' // "$5 or $10"
				return formula{source: text[:len(text)-len(after)], tex: tex, block: d.block}, tex != "" && !isPrice
			}
			if text[end] == '\\' {
				end++
			}
		}
		break
	}
	return formula{}, false
}
