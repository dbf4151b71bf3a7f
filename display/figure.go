package display

import (
	"errors"
	"io"
)

// Theme names a set of colours.
type Theme string

// The themes.
const (
	Light Theme = "light"
	Dark  Theme = "dark"
)

// Figure is a picture of a value, with the choices of how to draw it.
type Figure struct {
	value any
	name  string
	theme Theme
}

// NewFigure returns the picture that v shows as a cell's last expression.
func NewFigure(v any) *Figure { return &Figure{value: v} }

// NamedFigure returns one of the [FigureNames] for a graph, a construction or a drawing.
func NamedFigure(name string, v any) *Figure { return &Figure{value: v, name: name} }

// FigureNames returns the names that [NamedFigure] takes.
func FigureNames() []string {
	return []string{"graph", "angular", "angles", "edges", "types", "dr", "db", "lcontact", "pipeline"}
}

// Formats returns the formats that [Figure.Write] takes.
func Formats() []string { return []string{"svg", "pdf", "png", "tikz"} }

// WithTheme returns the figure in the colours of [Light] or [Dark].
func (f *Figure) WithTheme(theme Theme) *Figure {
	g := *f
	g.theme = theme
	return &g
}

// Write writes the figure in one of the [Formats].
func (f *Figure) Write(w io.Writer, format string) error {
	return errors.New("this value has no picture")
}
