package scene

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	svg "github.com/ajstarks/svgo/float"

	"lamanbook/internal/geom"
)

// The classes in a live SVG. A style sheet shows the items of HoverClass and a key while a target with that key is pointed at.
const (
	HoverClass  = "lmn-k"
	TargetClass = "lmn-target"
)

// SVG returns the scene as an SVG file. It has no ids or style sheets, which would clash on a page of many pictures.
func (s *Scene) SVG() []byte { return s.svg(false) }

// LiveSVG returns an svg element to embed in HTML, with the Hover items in it, transparent.
func (s *Scene) LiveSVG() []byte {
	file := s.svg(true)
	return file[bytes.Index(file, []byte("<svg")):]
}

func (s *Scene) svg(live bool) []byte {
	var file bytes.Buffer
	canvas := svg.New(&file)
	canvas.Decimals = 0
	canvas.Start(s.Size.X, s.Size.Y, fmt.Sprintf(`viewBox="0 0 %.0f %.0f"`, s.Size.X, s.Size.Y), `role="img"`,
		`font-family="'Liberation Sans', Arial, Helvetica, sans-serif"`, `stroke-linecap="round"`, `stroke-linejoin="round"`)
	if !live { // there it would be a tooltip over the whole picture
		canvas.Title(s.Title)
	}
	canvas.Rect(0, 0, s.Size.X, s.Size.Y, `fill="`+s.Background.String()+`"`)
	canvas.Decimals = s.decimals()

	items := s.Items
	if live { // tips go over everything, the next panel too
		items = slices.Clone(items)
		slices.SortStableFunc(items, func(a, b Item) int { return a.layer() - b.layer() })
	} else {
		items = slices.DeleteFunc(slices.Clone(items), func(it Item) bool { return it.Hover != 0 })
	}
	for len(items) > 0 {
		first, run := &items[0], 1
		for run < len(items) && items[run].Style == first.Style && items[run].Hover == first.Hover && items[run].Target == first.Target {
			run++
		}
		if attributes := svgAttributes(first); run == 1 {
			svgItem(canvas, first, attributes)
		} else {
			canvas.Group(attributes...)
			for i := range run {
				svgItem(canvas, &items[i], nil)
			}
			canvas.Gend()
		}
		items = items[run:]
	}
	canvas.End()
	return file.Bytes()
}

func (it *Item) layer() int {
	if it.Hover != 0 && !it.Target {
		return 1
	}
	return 0
}

func svgAttributes(it *Item) []string {
	attributes := []string{`fill="` + it.Fill.String() + `"`}
	if it.Stroke != 0 {
		attributes = append(attributes, fmt.Sprintf(`stroke="%s" stroke-width="%s"`, it.Stroke, number(it.Width, 2)))
	}
	if it.Gap > 0 {
		attributes = append(attributes, fmt.Sprintf(`stroke-dasharray="%s %s"`, number(it.Dash, 2), number(it.Gap, 2)))
	}
	if it.Hover != 0 {
		class := fmt.Sprint(HoverClass, it.Hover)
		if it.Target {
			class += " " + TargetClass
		}
		attributes = append(attributes, `opacity="0" class="`+class+`"`)
	}
	return attributes
}

func svgItem(canvas *svg.SVG, it *Item, attributes []string) {
	switch {
	case it.Kind == Label:
		svgText(canvas, it, attributes)
	case it.Kind == Box && it.isDisc():
		centre := it.rect().Centre()
		canvas.Circle(centre.X, centre.Y, it.Radius, attributes...)
	case it.Kind == Box:
		size := it.rect().Size()
		canvas.Roundrect(it.Points[0].X, it.Points[0].Y, size.X, size.Y, it.Radius, it.Radius, attributes...)
	default:
		var path strings.Builder
		for i, p := range it.Points {
			path.WriteString([]string{"M", "L"}[min(i, 1)] + number(p.X, canvas.Decimals) + " " + number(p.Y, canvas.Decimals))
		}
		if it.Kind == Polygon {
			path.WriteString("Z")
		}
		canvas.Path(path.String(), attributes...)
	}
}

func svgText(canvas *svg.SVG, it *Item, attributes []string) {
	t, p := it.Text, it.Points[0]
	attributes = append(attributes, `font-size="`+number(t.Size, 2)+`"`)
	if t.Anchor != Start {
		attributes = append(attributes, [...]string{Middle: `text-anchor="middle"`, End: `text-anchor="end"`}[t.Anchor])
	}
	if len(t.Spans) > 1 { // or some renderers drop the spaces between spans
		attributes = append(attributes, `xml:space="preserve"`)
	}
	if t.Upwards {
		attributes = append(attributes, fmt.Sprintf(`transform="rotate(-90 %s %s)"`, number(p.X, 2), number(p.Y, 2)))
	}
	drop := t.drop(Span{})
	baseline := p.Add(geom.Pt(0, drop))
	canvas.Textspan(baseline.X, baseline.Y, "", attributes...)
	for _, span := range t.Spans {
		var changes []string
		if span.Italic {
			changes = append(changes, `font-style="italic"`)
		}
		if span.Level != 0 {
			changes = append(changes, `font-size="`+number(t.sizeOf(span), 2)+`"`)
		}
		if t.drop(span) != drop {
			changes = append(changes, `dy="`+number(t.drop(span)-drop, 2)+`"`)
			drop = t.drop(span)
		}
		canvas.Span(span.Text, changes...)
	}
	canvas.TextEnd()
}
