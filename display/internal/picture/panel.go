package picture

import (
	"cmp"
	"slices"
	"strings"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
)

// panel is a drawing, with what the page must say about it.
type panel struct {
	scene.Scene
	caption string     // users' text that goes right under the drawing
	label   scene.Text // ours, above the caption
	name    string     // as a step
	frame   geom.Rect  // shared with the panels that it should line up with, if any
	keys    []key
	notes   []string
}

// Bounds returns the room that the panel takes.
func (out *panel) Bounds() geom.Rect {
	if out.frame != (geom.Rect{}) {
		return out.frame
	}
	return out.Scene.Bounds()
}

// key is an entry of the legend. Its sample is drawn around the origin, at most keyWidth wide.
type key struct {
	text   scene.Text
	sample func(s *scene.Scene)
}

const (
	keyWidth   = 24
	lineHeight = 17
	pageWidth  = 1000 // about that of a notebook
)

func (p *page) lineKey(text string, style scene.Style) key {
	return key{p.math(text, labelSize), func(s *scene.Scene) { s.Line(style, geom.Pt(-11, 0), geom.Pt(11, 0)) }}
}

func (p *page) arrowKey(text string, style scene.Style) key {
	return key{p.math(text, labelSize), func(s *scene.Scene) { arrow(s, style, 1, geom.Pt(-11, 0), geom.Pt(12, 0)) }}
}

func (p *page) boxKey(text string, style scene.Style, half, radius float64) key {
	return key{p.math(text, labelSize), func(s *scene.Scene) { s.Box(style, geom.Rect{}.Grow(half), radius) }}
}

// arrow draws a line and then its head. Heads shrink with zoom, as the lines of a large graph do.
func arrow(s *scene.Scene, style scene.Style, zoom float64, from, tip geom.Point) {
	length := min(geom.Mul(5.5, zoom)+geom.Mul(1.5, style.Width), geom.Mul(0.8, from.Dist(tip)))
	back := from.Sub(tip).Unit().Scale(length)
	s.Line(style, from, tip.Step(back, 0.8))
	s.Polygon(fill(style.Stroke), tip, tip.Add(back).Step(back.Perp(), 0.38), tip.Step(back, 0.85), tip.Add(back).Step(back.Perp(), -0.38))
}

// wrap breaks users' text into lines of at most the width, where its words allow.
func (p *page) wrap(text string, size, width float64) []scene.Text {
	var lines []scene.Text
	for paragraph := range strings.Lines(text) {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && p.plain(line+" "+word, size).Room() > width {
				lines, line = append(lines, p.plain(line, size)), ""
			}
			line = strings.TrimPrefix(line+" "+clip(word, 80), " ")
		}
		lines = append(lines, p.plain(line, size))
	}
	return lines
}

// writeBelow centres lines on x from the height top down, and returns the height under them.
func writeBelow(s *scene.Scene, colour scene.Color, x, top float64, lines ...scene.Text) float64 {
	for _, line := range lines {
		s.Label(colour, geom.Pt(x, top+geom.Half(lineHeight)), line)
		top += lineHeight
	}
	return top
}

// finish puts the title above a panel, and its caption, legend and notes below.
func (p *painter) finish(body *panel, description string) *scene.Scene {
	s, box := &body.Scene, body.Bounds()
	x, y, width := box.Centre().X, box.Max.Y+8, max(box.Size().X, 420)
	title := p.wrap(p.Title, titleSize, width)
	writeBelow(s, p.ink, x, box.Min.Y-10-float64(lineHeight*len(title)), title...)
	if body.caption != "" {
		y = writeBelow(s, p.ink, x, y, p.wrap(body.caption, textSize, width)...) + 4
	}
	if !p.NoLegend {
		y = p.legend(s, body.keys, x, y+2, width)
	}
	for _, note := range body.notes {
		y = writeBelow(s, p.muted, x, y, p.wrap(note, labelSize, width)...)
	}
	finished := s.Finish(12, p.background, scene.Spell(cmp.Or(p.Title, description), "svg"))
	keepTipsOnPage(finished)
	return finished
}

// WithNote returns a finished picture of the spec with one more line under it.
func WithNote(finished *scene.Scene, spec Spec, note string) *scene.Scene {
	colours, _ := themeNamed(spec.Theme) // checked when the picture was drawn
	s := *finished
	s.Items = slices.Clip(s.Items)
	size := max(labelSize, s.Size.X/90) // a wide picture is shown reduced
	s.Label(colours.muted, geom.Pt(geom.Half(s.Size.X), s.Size.Y+geom.Half(size)), scene.Plain(note, size))
	return s.Finish(12, s.Background, s.Title)
}

// keepTipsOnPage moves each tip, a box and the text after it, in from the border.
func keepTipsOnPage(s *scene.Scene) {
	for i, it := range s.Items {
		if it.Hover == 0 || it.Target || it.Kind != scene.Box {
			continue
		}
		box := it.Bounds().Grow(1)
		shift := geom.Pt(max(-box.Min.X, min(0, s.Size.X-box.Max.X)), 0)
		if box.Min.Y < 0 {
			shift.Y = 56 // to below the vertex
		}
		for _, points := range [][]geom.Point{it.Points, s.Items[i+1].Points} {
			for j := range points {
				points[j] = points[j].Add(shift)
			}
		}
	}
}

// legend sets the keys in centred rows, and returns the height under them.
func (p *page) legend(s *scene.Scene, keys []key, x, top, width float64) float64 {
	const gap = 12
	for len(keys) > 0 {
		var row scene.Scene
		for right := 0.0; len(keys) > 0; keys = keys[1:] {
			var entry scene.Scene
			if keys[0].sample != nil {
				keys[0].sample(&entry)
			}
			entry.Label(p.ink, geom.Pt(entry.Bounds().Max.X+6, 0), keys[0].text.At(scene.Start))
			box := entry.Bounds()
			if right > 0 && right+box.Size().X > width {
				break
			}
			row.Place(&entry, geom.Pt(right-box.Min.X, 0))
			right += box.Size().X + gap
		}
		s.Place(&row, geom.Pt(x-row.Bounds().Centre().X, top+10))
		top += 20
	}
	return top
}
