package display

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"lamanbook/display/internal/picture"
	"lamanbook/display/internal/scene"
	"lamanbook/internal/atomicfile"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/layout"
)

// Theme names a set of colours.
type Theme string

// The themes. Figures are Light unless told otherwise.
const (
	Light Theme = "light"
	Dark  Theme = "dark"
)

// Figure is the picture of a value, with the choices of how to draw it. It is immutable: each With method returns
// a new one. Nothing is drawn until it is shown, written or saved, and that is also when any mistake is reported.
type Figure struct {
	spec picture.Spec
	text string // says what the figure shows, if its value cannot
	err  error
	step bool // through the parts of a group, one at a time
}

// NewFigure returns the picture that v shows as a cell's last expression.
func NewFigure(v any) *Figure {
	if f, ok := v.(*Figure); ok && f != nil {
		return f
	}
	if isPictureList(v) {
		return Gallery(v)
	}
	return &Figure{spec: picture.Spec{Value: v}}
}

// NamedFigure returns one of the [FigureNames] of a graph, a plane graph, an angular tree, a construction
// or a drawing. It runs the stages that the figure needs and v lacks.
func NamedFigure(name string, v any) *Figure {
	return &Figure{spec: picture.Spec{Value: v, Name: cmp.Or(name, "lcontact")}}
}

// FigureNames returns the names that [NamedFigure] takes:
// graph, angular, angles, edges, types, dr, db, lcontact and pipeline.
func FigureNames() []string { return picture.Names() }

// Pipeline returns the paper's six panels: angular tree with matching, edge labeling, types, D_r, D_b
// and L-contact representation. It takes what [NamedFigure] takes.
func Pipeline(v any) *Figure { return NamedFigure("pipeline", v) }

// RigidComponents returns the picture of a graph with each rigid component in a colour, and its redundant edges dashed.
func RigidComponents(g *graph.Graph) *Figure {
	if g == nil {
		return &Figure{err: errors.New("the graph is nil")}
	}
	text := "rigid components " + Text(laman.RigidComponents(g)) + " of " + g.String()
	return &Figure{spec: picture.Spec{Value: picture.RigidComponents{Graph: g}}, text: text}
}

// Formats returns the formats that [Figure.Write] takes: svg, pdf, png and tikz.
func Formats() []string { return []string{"svg", "pdf", "png", "tikz"} }

func (f *Figure) with(change func(*picture.Spec)) *Figure {
	changed := *f
	change(&changed.spec)
	return &changed
}

// WithTheme returns the figure in the colours of [Light] or [Dark]. The parts of a row or gallery take those of the whole.
func (f *Figure) WithTheme(theme Theme) *Figure {
	return f.with(func(s *picture.Spec) { s.Theme = string(theme) })
}

// WithTitle returns the figure under a title. In a row or gallery, the title becomes its caption.
func (f *Figure) WithTitle(title string) *Figure {
	return f.with(func(s *picture.Spec) { s.Title = title })
}

// WithCaptions returns a [Row] or [Gallery] with a caption under each of its first pictures.
func (f *Figure) WithCaptions(captions ...string) *Figure {
	return f.with(func(s *picture.Spec) { s.Captions = append([]string{}, captions...) })
}

// WithColumns returns a [Gallery], [Row] or [Pipeline] with so many pictures in each row.
func (f *Figure) WithColumns(columns int) *Figure {
	return f.with(func(s *picture.Spec) { s.Columns = columns })
}

// WithAxes returns a plot with names on its axes.
func (f *Figure) WithAxes(x, y string) *Figure {
	return f.with(func(s *picture.Spec) { s.Axes = [2]string{x, y} })
}

// WithPositions returns the figure with vertex v at positions[v], in any unit and with y pointing up.
// For a plane graph and its structures they must draw that very embedding: see [layout.Layout.Plane].
func (f *Figure) WithPositions(positions []layout.Point) *Figure {
	return f.with(func(s *picture.Spec) { s.Positions = append([]layout.Point{}, positions...) })
}

// WithHighlight returns the figure with some vertices highlighted, in every panel.
func (f *Figure) WithHighlight(vertices ...int) *Figure {
	return f.with(func(s *picture.Spec) { s.Highlight = slices.Clone(vertices) })
}

// WithHighlightedEdges returns the figure with some edges highlighted, by their indices in the graph.
// In a drawing, these are contacts.
func (f *Figure) WithHighlightedEdges(edges ...int) *Figure {
	return f.with(func(s *picture.Spec) { s.Edges = slices.Clone(edges) })
}

// WithoutLabels returns the figure without the names of vertices and faces.
func (f *Figure) WithoutLabels() *Figure { return f.with(func(s *picture.Spec) { s.NoLabels = true }) }

// WithoutLegend returns the figure without its legend, as for a paper whose caption explains it.
func (f *Figure) WithoutLegend() *Figure { return f.with(func(s *picture.Spec) { s.NoLegend = true }) }

// String says what the figure shows.
func (f *Figure) String() string {
	text := f.text
	switch group, isGroup := f.spec.Value.(picture.Group); {
	case f.err != nil:
		return f.err.Error()
	case isGroup:
		text = groupText(group, f.spec.Captions)
	case text == "":
		text = Text(f.spec.Value)
	}
	if f.spec.Name != "" {
		text = "figure " + f.spec.Name + " of " + text
	}
	if f.spec.Title != "" {
		text = f.spec.Title + "\n" + text
	}
	return text
}

// description is the start of the figure's text, for readers who cannot see it.
func (f *Figure) description() string {
	line, _, _ := strings.Cut(f.String(), "\n")
	return shorten(line, 300)
}

// draw returns the scene. A value that a user has filled in wrongly, such as a witness that names no vertex, gives an error.
func (f *Figure) draw(medium picture.Medium) (s *scene.Scene, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("the %T is not well formed: %v", f.spec.Value, r)
		}
	}()
	spec, err := f.resolved()
	if err != nil {
		return nil, err
	}
	return picture.Draw(spec, medium, f.description())
}

// Write writes the figure in one of the [Formats], in full detail. If the figure cannot be drawn it writes nothing.
//
// A PNG has three pixels to each of the screen's, or fewer beyond 6,000 a side.
// TikZ is one tikzpicture, for \input in a document that uses the package tikz.
func (f *Figure) Write(w io.Writer, format string) error {
	data, err := f.encode(format)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func (f *Figure) encode(format string) ([]byte, error) {
	if f == nil {
		return nil, errors.New("the figure is nil")
	}
	if !slices.Contains(Formats(), format) {
		return nil, fmt.Errorf("there is no format %q: choose one of %s", format, strings.Join(Formats(), ", "))
	}
	s, err := f.draw(picture.Medium{Format: format})
	if err != nil {
		return nil, err
	}
	switch format {
	case "pdf":
		return s.PDF()
	case "png":
		return s.PNG(math.Min(3, 6000/max(s.Size.X, s.Size.Y)))
	case "tikz":
		return s.TikZ()
	}
	return s.SVG(), nil
}

// Save writes the figure to a file, in the format that its name ends in: .svg, .pdf, .png, or .tex or .tikz for TikZ.
// An existing file is replaced only once the new one is complete.
func (f *Figure) Save(path string) error {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if format == "tex" {
		format = "tikz"
	}
	if !slices.Contains(Formats(), format) {
		return fmt.Errorf("cannot save %s: the name must end in .svg, .pdf, .png, .tex or .tikz", path)
	}
	data, err := f.encode(format)
	if err != nil {
		return fmt.Errorf("cannot save %s: %w", path, err)
	}
	return atomicfile.WriteFile(path, data)
}

// Save writes the picture of any value that has one to a file. It is short for NewFigure(v).Save(path).
func Save(path string, v any) error { return NewFigure(v).Save(path) }
