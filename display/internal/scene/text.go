package scene

import (
	"fmt"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"lamanbook/internal/geom"
)

// Anchor says which part of a text lies at its point.
type Anchor uint8

// The anchors.
const (
	Middle Anchor = iota
	Start
	End
)

// Text is one line of text.
type Text struct {
	Spans   []Span
	Size    float64
	Anchor  Anchor
	Upwards bool // turned to read from bottom to top
}

// Span is a piece of a text in one font.
type Span struct {
	Text   string
	Italic bool
	Level  int // −1 for a subscript and +1 for a superscript
}

// Plain returns text that stands for itself. Users' text always goes through here.
func Plain(text string, size float64) Text {
	if text == "" {
		return Text{Size: size}
	}
	return Text{Spans: []Span{{Text: text}}, Size: size}
}

// Math returns a text of our own, in which letters between dollar signs are italic,
// and an underscore there lowers the next character: "$D_r$".
func Math(text string, size float64) Text {
	t := Text{Size: size}
	inside, level := false, 0
	for _, r := range text {
		switch {
		case r == '$':
			inside = !inside
		case r == '_' && inside:
			level = -1
		default:
			italic := inside && unicode.IsLetter(r)
			if last := len(t.Spans) - 1; last >= 0 && t.Spans[last].Italic == italic && t.Spans[last].Level == level {
				t.Spans[last].Text += string(r)
			} else {
				t.Spans = append(t.Spans, Span{string(r), italic, level})
			}
			level = 0
		}
	}
	return t
}

// At returns the text with another anchor.
func (t Text) At(anchor Anchor) Text {
	t.Anchor = anchor
	return t
}

// String returns the characters.
func (t Text) String() string {
	var all strings.Builder
	for _, span := range t.Spans {
		all.WriteString(span.Text)
	}
	return all.String()
}

// Width returns the length of the text in Liberation Sans, whose widths are those of Arial and Helvetica.
func (t Text) Width() (width float64) {
	for _, span := range t.Spans {
		width += geom.Mul(span.ems(), t.sizeOf(span))
	}
	return width
}

// Room returns the width to keep free. SVG and TikZ take the reader's fonts, which may be as wide as DejaVu Sans.
func (t Text) Room() float64 { return geom.Mul(t.Width(), 1.15) }

func (t Text) sizeOf(span Span) float64 {
	if span.Level != 0 {
		return geom.Mul(t.Size, 0.72)
	}
	return t.Size
}

// drop returns how far a span's baseline lies below the middle of the digits.
func (t Text) drop(span Span) float64 {
	return geom.Mul(t.Size, [...]float64{0.55, 0.35, -0.05}[span.Level+1])
}

// axes returns the direction of reading, and the direction from the top of a letter to its foot.
func (t Text) axes() (along, down geom.Point) {
	along = geom.Pt(1, 0)
	if t.Upwards {
		along = geom.Pt(0, -1)
	}
	return along, along.Perp()
}

// start returns where a text of some width at p begins.
func (t Text) start(p geom.Point, width float64) geom.Point {
	along, _ := t.axes()
	return p.Step(along, geom.Mul(width, [...]float64{Middle: -0.5, Start: 0, End: -1}[t.Anchor]))
}

// eachSpan calls draw with the start of each span's baseline, for a text at p.
func (t Text) eachSpan(p geom.Point, draw func(span Span, origin geom.Point)) {
	along, down := t.axes()
	p = t.start(p, t.Width())
	for _, span := range t.Spans {
		draw(span, p.Step(down, t.drop(span)))
		p = p.Step(along, geom.Mul(span.ems(), t.sizeOf(span)))
	}
}

// unitsPerEm is the grid of both fonts. Asked for at this size, package sfnt rounds nothing.
const unitsPerEm fixed.Int26_6 = 2048

var (
	regularFont = sync.OnceValue(func() *sfnt.Font { return parseFont(liberationsansregular.TTF) })
	italicFont  = sync.OnceValue(func() *sfnt.Font { return parseFont(liberationsansitalic.TTF) })
)

func parseFont(ttf []byte) *sfnt.Font {
	f, err := sfnt.Parse(ttf)
	if err != nil {
		panic("the built-in font is damaged: " + err.Error())
	}
	return f
}

func (s Span) font() *sfnt.Font {
	if s.Italic {
		return italicFont()
	}
	return regularFont()
}

// glyph returns the index of a character, which is 0 if the font lacks it, and its width.
func glyph(f *sfnt.Font, r rune) (index sfnt.GlyphIndex, ems float64) {
	index, _ = f.GlyphIndex(nil, r)
	advance, err := f.GlyphAdvance(nil, index, unitsPerEm, font.HintingNone)
	if index == 0 || err != nil {
		return 0, 1 // a browser finds it in another font, at worst as a full square
	}
	return index, geom.Mul(float64(advance), 1/float64(unitsPerEm))
}

func (s Span) ems() (sum float64) {
	for _, r := range s.Text {
		_, ems := glyph(s.font(), r)
		sum += ems
	}
	return sum
}

// Spell returns text as a format can show it. A character that it cannot show becomes its code point,
// as in "[U+4E2D]", so that different labels stay different.
func Spell(text, format string) string {
	var spelt strings.Builder
	for _, r := range norm.NFC.String(text) {
		shown := unicode.IsGraphic(r)
		switch {
		case !shown || r < 0x80:
		case format == "tikz":
			_, shown = texRune(r)
		case format != "svg":
			index, _ := glyph(regularFont(), r)
			shown = index != 0 && r <= 0xffff
		}
		if shown {
			spelt.WriteRune(r)
		} else {
			fmt.Fprintf(&spelt, "[%U]", r)
		}
	}
	return spelt.String()
}
