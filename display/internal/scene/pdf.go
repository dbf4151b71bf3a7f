package scene

import (
	"bytes"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"

	"lamanbook/internal/geom"
)

// pointsPerPixel converts to the unit of PDF.
const pointsPerPixel = 0.75

// PDF returns the scene as a one-page PDF file with its fonts embedded.
func (s *Scene) PDF() ([]byte, error) {
	size := s.Size.Scale(pointsPerPixel)
	w := pdfWriter{
		pdf:   fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X, Ht: size.Y}}),
		scene: s,
		added: map[string]bool{},
	}
	// The dates and the order of objects would otherwise differ from run to run.
	w.pdf.SetCatalogSort(true)
	w.pdf.SetCreationDate(time.Unix(0, 0).UTC())
	w.pdf.SetModificationDate(time.Unix(0, 0).UTC())
	w.pdf.SetTitle(Spell(s.Title, "pdf"), true)
	w.pdf.SetLineCapStyle("round")
	w.pdf.SetLineJoinStyle("round")
	w.pdf.AddPage()

	w.shape(&Item{Kind: Box, Points: []geom.Point{{}, s.Size}, Style: Style{Fill: s.Background}})
	for it := range s.visible {
		if it.Kind == Label {
			w.text(it)
		} else {
			w.shape(it)
		}
	}
	var file bytes.Buffer
	err := w.pdf.Output(&file)
	return file.Bytes(), err
}

type pdfWriter struct {
	pdf   *fpdf.Fpdf
	scene *Scene
	style Style           // as last set
	added map[string]bool // the font styles that are in use
}

func ints(c Color) (r, g, b int) {
	red, green, blue := c.channels()
	return int(red), int(green), int(blue)
}

func (w *pdfWriter) setStyle(style Style) {
	if style == w.style {
		return
	}
	w.style = style
	w.pdf.SetFillColor(ints(style.Fill))
	w.pdf.SetDrawColor(ints(style.Stroke))
	w.pdf.SetLineWidth(geom.Mul(style.Width, pointsPerPixel))
	var dashes []float64
	if style.Gap > 0 {
		dashes = []float64{geom.Mul(style.Dash, pointsPerPixel), geom.Mul(style.Gap, pointsPerPixel)}
	}
	w.pdf.SetDashPattern(dashes, 0)
}

// shape writes its own path operators: fpdf's round to two places, too few to keep a large graph plane.
func (w *pdfWriter) shape(it *Item) {
	w.setStyle(it.Style)
	var path strings.Builder
	write := func(operator string, points ...geom.Point) {
		if path.Len() == 0 {
			operator = "m"
		}
		for _, p := range points {
			p = geom.Pt(p.X, w.scene.Size.Y-p.Y).Scale(pointsPerPixel)
			path.WriteString(number(p.X, w.scene.decimals()) + " " + number(p.Y, w.scene.decimals()) + " ")
		}
		path.WriteString(operator + " ")
	}
	if it.Kind == Box {
		const handle = 0.5523 // of the Bézier curve that is closest to a quarter circle
		cornerArcs(it.rect(), it.Radius, func(centre, from geom.Point) {
			start, end := centre.Add(from), centre.Add(from.Perp())
			write("l", start)
			if it.Radius > 0 {
				write("c", start.Step(from.Perp(), handle), end.Step(from, handle), end)
			}
		})
	} else {
		for _, p := range it.Points {
			write("l", p)
		}
	}
	if it.Kind != Line {
		path.WriteString("h ")
	}
	switch {
	case it.Fill == 0:
		path.WriteString("S")
	case it.Stroke == 0:
		path.WriteString("f")
	default:
		path.WriteString("B")
	}
	w.pdf.RawWriteStr(path.String())
}

func (w *pdfWriter) text(it *Item) {
	w.pdf.SetTextColor(ints(it.Fill))
	it.Text.eachSpan(it.Points[0], func(span Span, origin geom.Point) {
		style, ttf := "", liberationsansregular.TTF
		if span.Italic {
			style, ttf = "I", liberationsansitalic.TTF
		}
		if !w.added[style] {
			w.added[style] = true
			w.pdf.AddUTF8FontFromBytes("LiberationSans", style, slices.Clone(ttf)) // fpdf writes to the slice as it subsets
		}
		w.pdf.SetFont("LiberationSans", style, geom.Mul(it.Text.sizeOf(span), pointsPerPixel))
		origin = origin.Scale(pointsPerPixel)
		if it.Text.Upwards {
			_, height := w.pdf.GetPageSize()
			w.pdf.TransformBegin()
			defer w.pdf.TransformEnd()
			w.pdf.Transform(fpdf.TransformMatrix{B: 1, C: -1, E: origin.X, F: height - origin.Y})
			origin = geom.Pt(0, height)
		}
		w.pdf.Text(origin.X, origin.Y, span.Text)
	})
}
