package scene

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"lamanbook/internal/geom"
)

// TikZ returns the scene as a tikzpicture in ASCII, which needs no package but tikz. Its text takes the document's font.
func (s *Scene) TikZ() ([]byte, error) {
	if s.Decimals > 4 || s.Size.X > 20_000 || s.Size.Y > 20_000 {
		return nil, errors.New("the figure is too fine or too large for TeX's numbers; save it as PDF or SVG")
	}
	var file bytes.Buffer
	file.WriteString("% Needs \\usepackage{tikz}. To fit a column: \\resizebox{\\linewidth}{!}{\\input{FILE}}\n")
	file.WriteString(`\begin{tikzpicture}[x=0.75bp, y=-0.75bp, line cap=round, line join=round,` + "\n" +
		`    every node/.style={inner sep=0pt, outer sep=0pt, font=\normalfont\fontsize{10}{10}\selectfont}]` + "\n")
	defined := map[Color]bool{}
	name := func(c Color) string {
		hex := strings.ToUpper(c.String()[1:])
		if !defined[c] {
			defined[c] = true
			fmt.Fprintf(&file, "\\definecolor{c%s}{HTML}{%s}\n", hex, hex)
		}
		return "c" + hex
	}
	fmt.Fprintf(&file, "\\useasboundingbox (0,0) rectangle %s;\n", s.tikzPoint(s.Size))
	if s.Background != RGB(0xffffff) {
		fmt.Fprintf(&file, "\\fill[%s] (0,0) rectangle %s;\n", name(s.Background), s.tikzPoint(s.Size))
	}
	for it := range s.visible {
		if it.Kind == Label {
			file.WriteString(s.tikzText(it, name(it.Fill)))
			continue
		}
		var options []string
		if it.Fill != 0 {
			options = append(options, "fill="+name(it.Fill))
		}
		if it.Stroke != 0 {
			options = append(options, "draw="+name(it.Stroke), "line width="+tikzLength(it.Width))
		}
		if it.Gap > 0 {
			options = append(options, "dash pattern=on "+tikzLength(it.Dash)+" off "+tikzLength(it.Gap))
		}
		if it.Radius > 0 && !it.isDisc() {
			options = append(options, "rounded corners="+tikzLength(it.Radius))
		}
		fmt.Fprintf(&file, "\\path[%s] %s;\n", strings.Join(options, ", "), s.tikzPath(it))
	}
	file.WriteString("\\end{tikzpicture}%\n")
	return file.Bytes(), nil
}

func tikzLength(pixels float64) string { return number(geom.Mul(pixels, pointsPerPixel), 2) + "bp" }

func (s *Scene) tikzPoint(p geom.Point) string {
	return "(" + number(p.X, s.decimals()) + "," + number(p.Y, s.decimals()) + ")"
}

func (s *Scene) tikzPath(it *Item) string {
	if it.Kind == Box && it.isDisc() {
		return s.tikzPoint(it.rect().Centre()) + " circle[radius=" + number(it.Radius, 2) + "]"
	}
	var path strings.Builder
	for i, p := range it.Points {
		switch {
		case i == 0:
		case it.Kind == Box:
			path.WriteString(" rectangle ")
		case i%8 == 0: // TeX reads only lines of bounded length
			path.WriteString("\n    -- ")
		default:
			path.WriteString(" -- ")
		}
		path.WriteString(s.tikzPoint(p))
	}
	if it.Kind == Polygon {
		path.WriteString(" -- cycle")
	}
	return path.String()
}

func (s *Scene) tikzText(it *Item, color string) string {
	t := it.Text
	options := fmt.Sprintf("text=%s, anchor=%s, scale=%s", color,
		[...]string{Middle: "base", Start: "base west", End: "base east"}[t.Anchor], number(geom.Mul(t.Size, pointsPerPixel/10), 3))
	if t.Upwards {
		options += ", rotate=90"
	}
	var text strings.Builder
	for _, span := range t.Spans {
		content := TeX(span.Text)
		if span.Italic {
			content = `\ensuremath{` + content + "}"
		}
		fmt.Fprintf(&text, [...]string{`\textsubscript{%s}`, "%s", `\textsuperscript{%s}`}[span.Level+1], content)
	}
	_, down := t.axes()
	return fmt.Sprintf("\\node[%s] at %s {%s};\n", options, s.tikzPoint(it.Points[0].Step(down, t.drop(Span{}))), text.String())
}
