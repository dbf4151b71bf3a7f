package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
)

// panel is a drawing, with what the page must say about it.
type panel struct {
	scene.Scene
	caption string // users' text that goes right under the drawing
	label   scene.Text
	keys    []key
	notes   []string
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

// arrow draws a line with a head at its last point. Heads shrink with zoom, as the lines of a large graph do.
func arrow(s *scene.Scene, style scene.Style, zoom float64, points ...geom.Point) {
	last := len(points) - 1
	tip, length := points[last], geom.Mul(5.5, zoom)+geom.Mul(1.5, style.Width)
	for last > 1 && points[last-1].Dist(tip) < length {
		last--
	}
	back := points[last-1].Sub(tip).Unit().Scale(min(length, geom.Mul(0.8, points[last-1].Dist(tip))))
	s.Line(style, append(points[:last:last], tip.Step(back, 0.8))...)
	s.Polygon(fill(style.Stroke), tip, tip.Add(back).Step(back.Perp(), 0.38), tip.Step(back, 0.85), tip.Add(back).Step(back.Perp(), -0.38))
}

// wrap breaks users' text into lines of at most the width, where its words allow.
func (p *page) wrap(text string, size, width float64) []scene.Text {
	var lines []scene.Text
	for paragraph := range strings.Lines(text) {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && p.plain(line+" "+word, size).Width() > width {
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
	x, y, width := box.Centre().X, box.Max.Y+8, max(box.Size().X, 340)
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
	const gap = 18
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

// Group is several values side by side, in rows.
type Group struct {
	Parts    []any
	Captions []string // for want of the user's
	Row      bool     // never break into rows unasked
}

// Caption returns the caption of a part: from the user's, unless those are nil.
func (g Group) Caption(i int, captions []string) string {
	if captions == nil {
		captions = g.Captions
	}
	if i >= len(captions) {
		return ""
	}
	return captions[i]
}

// MaxInlineParts is the number of a group's parts that a notebook shows.
const MaxInlineParts = 48

func (p *painter) group(g Group) (*panel, error) {
	if len(p.Captions) > len(g.Parts) {
		return nil, fmt.Errorf("there are %d captions for %d pictures", len(p.Captions), len(g.Parts))
	}
	shown := g.Parts
	if p.Inline {
		shown = shown[:min(len(shown), MaxInlineParts)]
	}
	var panels []*panel
	items := 0
	for i, value := range shown {
		part := p.part(value)
		cell, err := part.panel()
		if err != nil {
			return nil, fmt.Errorf("picture %d: %w", i, err)
		}
		lines := []string{g.Caption(i, p.Captions), part.Title, cell.caption}
		cell.caption = strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
		if part.NoLegend {
			cell.keys = nil
		}
		panels = append(panels, cell)
		if items += len(cell.Items); p.Inline && items > maxInlineItems {
			break
		}
	}
	columns := p.Columns
	if columns <= 0 && g.Row {
		columns = len(panels)
	}
	all := p.arrange(panels, columns)
	switch {
	case len(g.Parts) == 0:
		all.notes = []string{"No pictures."}
	case len(panels) < len(g.Parts):
		all.notes = append(all.notes, fmt.Sprintf("The first %d of %d. %s draws them all.", len(panels), len(g.Parts), SaveAdvice))
	}
	return all, nil
}

// maxInlineItems ends a group of large drawings early.
const maxInlineItems = 100_000

// arrange sets panels in a grid, each over its caption, and gathers their keys and notes.
// With no number of columns it fills the page's width in rows of equal length.
func (p *page) arrange(panels []*panel, columns int) *panel {
	const gap = 28
	all := &panel{}
	boxes, captions := make([]geom.Rect, len(panels)), make([][]scene.Text, len(panels))
	widths := make([]float64, len(panels))
	for i, cell := range panels {
		boxes[i] = cell.Bounds()
		captions[i] = p.wrap(cell.caption, textSize, max(boxes[i].Size().X, 180))
		if len(cell.label.Spans) > 0 {
			captions[i] = slices.Insert(captions[i], 0, cell.label)
		}
		widths[i] = boxes[i].Size().X
		for _, line := range captions[i] {
			widths[i] = max(widths[i], line.Width())
		}
		all.gather(cell)
	}
	if len(panels) == 0 {
		return all
	}
	if columns <= 0 {
		fit := max(int((pageWidth+gap)/(slices.Max(widths)+gap)), 1, int(math.Sqrt(float64(len(panels)/4))))
		rows := (len(panels) + fit - 1) / fit
		columns = (len(panels) + rows - 1) / rows
	}
	columns = min(columns, len(panels))
	columnWidth := make([]float64, columns)
	for i, width := range widths {
		columnWidth[i%columns] = max(columnWidth[i%columns], width)
	}
	for first, top := 0, 0.0; first < len(panels); first += columns {
		last, floor := min(first+columns, len(panels)), top
		for _, box := range boxes[first:last] {
			floor = max(floor, top+box.Size().Y)
		}
		left, bottom := 0.0, floor
		for i := first; i < last; i++ {
			x := left + geom.Half(columnWidth[i-first])
			// Whole pixels keep grid lines crisp.
			all.Place(&panels[i].Scene, geom.Pt(math.Round(x-boxes[i].Centre().X), math.Round(floor-boxes[i].Max.Y)))
			bottom = max(bottom, writeBelow(&all.Scene, p.ink, x, floor+7, captions[i]...))
			left += columnWidth[i-first] + gap
		}
		top = bottom + gap - 8
	}
	return all
}

// gather takes over the keys and notes of another panel that are new.
func (all *panel) gather(other *panel) {
	for _, k := range other.keys {
		if !slices.ContainsFunc(all.keys, func(known key) bool { return known.text.String() == k.text.String() }) {
			all.keys = append(all.keys, k)
		}
	}
	for _, note := range other.notes {
		if !slices.Contains(all.notes, note) {
			all.notes = append(all.notes, note)
		}
	}
}
