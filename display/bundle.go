package display

import (
	"encoding/base64"
	"fmt"

	"lamanbook/display/internal/picture"
)

// Bundle holds one value in several forms, by MIME type, as Jupyter takes them: text as a string,
// a PNG image as a base64 string. It always has text/plain.
type Bundle map[string]any

const (
	mimeText     = "text/plain"
	mimeHTML     = "text/html"
	mimeSVG      = "image/svg+xml"
	mimePNG      = "image/png"
	mimeMarkdown = "text/markdown"
	mimeLaTeX    = "text/latex"
)

// Text returns the bundle's text/plain.
func (b Bundle) Text() string { return b.get(mimeText) }

func (b Bundle) get(mime string) string {
	text, _ := b[mime].(string)
	return text
}

// HTML is markup that is shown as it is, as in display.HTML("<b>bold</b>").
type HTML string

// Markdown is text that is shown as Markdown, with $…$ for formulas.
type Markdown string

// LaTeX is a formula with its delimiters, as in display.LaTeX(`$2n-3$`).
type LaTeX string

// SVG is an SVG document that is shown as a picture.
type SVG string

// PNG is the content of a PNG file that is shown as a picture.
type PNG []byte

// bundler is what this package's own figures, tables and galleries are.
type bundler interface{ bundle() Bundle }

// Render returns the forms in which v can be shown. It takes any value, and never panics:
//
//   - a value of the library, or an error that has a witness, gives a picture;
//   - a value with one of the methods SVG() string, HTML() string, Markdown() string,
//     LaTeX() string or PNG() []byte gives what these return;
//   - an image.Image gives a PNG;
//   - a slice of graphs, drawings or other values with pictures gives a gallery;
//   - a slice of structs gives a table;
//   - anything else gives text, shortened if it is large.
func Render(v any) (b Bundle) {
	defer func() {
		if r := recover(); r != nil {
			b = Bundle{mimeText: fmt.Sprintf("a value of type %T cannot be shown: %v", v, r)}
		}
	}()
	if picture.IsNil(v) {
		return Bundle{mimeText: Text(v)}
	}
	switch v := v.(type) {
	case Bundle:
		return withText(v)
	case bundler:
		return v.bundle()
	case HTML:
		return Bundle{mimeText: shorten(string(v), maxText), mimeHTML: string(v)}
	case Markdown:
		return Bundle{mimeText: shorten(string(v), maxText), mimeMarkdown: string(v)}
	case LaTeX:
		return Bundle{mimeText: shorten(string(v), maxText), mimeLaTeX: string(v)}
	case SVG:
		return svgBundle(string(v), "SVG image")
	case PNG:
		return Bundle{mimeText: "PNG image", mimePNG: base64.StdEncoding.EncodeToString(v)}
	}
	if hasHook(v) {
		return hooks(v)
	}
	if b := builtIn(v); b != nil {
		return b
	}
	return Bundle{mimeText: Text(v)}
}

func withText(b Bundle) Bundle {
	whole := Bundle{mimeText: "rich output"}
	for mime, data := range b {
		whole[mime] = data
	}
	return whole
}

// svgBundle adds the picture as an HTML image too, which is the form that untrusted notebooks show.
func svgBundle(svg, text string) Bundle {
	return Bundle{mimeText: text, mimeSVG: svg, mimeHTML: imageTag(mimeSVG, []byte(svg), text)}
}

// The methods by which users' types are shown.
type (
	svgHook      interface{ SVG() string }
	htmlHook     interface{ HTML() string }
	markdownHook interface{ Markdown() string }
	latexHook    interface{ LaTeX() string }
	pngHook      interface{ PNG() []byte }
)

func hasHook(v any) bool {
	switch v.(type) {
	case svgHook, htmlHook, markdownHook, latexHook, pngHook:
		return !picture.IsNil(v)
	}
	return false
}

// hooks returns what a user's type gives through its display methods.
func hooks(v any) Bundle {
	b := Bundle{}
	if hook, ok := v.(svgHook); ok {
		b = svgBundle(hook.SVG(), "")
	}
	if hook, ok := v.(htmlHook); ok {
		b[mimeHTML] = hook.HTML()
	}
	if hook, ok := v.(markdownHook); ok {
		b[mimeMarkdown] = hook.Markdown()
	}
	if hook, ok := v.(latexHook); ok {
		b[mimeLaTeX] = hook.LaTeX()
	}
	if hook, ok := v.(pngHook); ok {
		b[mimePNG] = base64.StdEncoding.EncodeToString(hook.PNG())
	}
	b[mimeText] = Text(v)
	return b
}
