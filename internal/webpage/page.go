// Package webpage turns an executed notebook into one HTML file that needs no other file, script or network to be read.
package webpage

import (
	"cmp"
	_ "embed"
	"fmt"
	"html"
	"io/fs"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"

	"lamanbook/internal/ipynb"
)

//go:embed page.css
var styleSheet string

// Options are what a page needs besides the notebook.
type Options struct {
	Title  string       // used if the notebook has no heading
	Footer string       // plain text
	Files  fs.FS        // where the images that Markdown cells name are read
	Warn   func(string) // told of each formula or image that the page cannot hold
}

// Render returns the page.
func Render(notebook *ipynb.Notebook, options Options) []byte {
	p := &page{Options: options, markdown: newMarkdown()}
	for i, cell := range notebook.Cells {
		p.cell, p.number = cell, i+1
		switch {
		case cell.Type == ipynb.Markdown:
			p.printf("<section class=\"nb-text\">\n%s</section>\n", p.renderMarkdown(cell.Source))
		case strings.TrimSpace(cell.Source) == "":
		case cell.Type == ipynb.Code:
			p.code(cell)
		default:
			p.printf("<section>%s</section>\n", preformatted("nb-plain", cell.Source))
		}
	}
	return fmt.Appendf(nil, `<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
%s</style>
</head>
<body>
<main>
%s</main>
<footer>%s</footer>
</body>
</html>
`, html.EscapeString(cmp.Or(p.heading, p.Title)), styleSheet, p.body.String(), html.EscapeString(p.Footer))
}

type page struct {
	Options
	markdown goldmark.Markdown
	body     strings.Builder
	heading  string // the text of the first <h1>
	cell     *ipynb.Cell
	number   int
}

func (p *page) printf(format string, args ...any) { fmt.Fprintf(&p.body, format, args...) }

func (p *page) warnf(format string, args ...any) {
	if p.Warn != nil {
		p.Warn(fmt.Sprintf("cell %d: ", p.number) + fmt.Sprintf(format, args...))
	}
}

func (p *page) code(cell *ipynb.Cell) {
	count := " "
	if cell.Count > 0 {
		count = fmt.Sprint(cell.Count)
	}
	p.printf("<section class=\"nb-code\">\n<span class=\"nb-count\">[%s]</span>\n<pre class=\"nb-source\"><code>%s</code></pre>\n", count, highlight(cell.Source))
	for _, output := range cell.Outputs {
		p.printf("<div class=\"nb-output\">%s</div>\n", p.output(output))
	}
	p.printf("</section>\n")
}

// output picks the richest form, in JupyterLab's order.
func (p *page) output(o ipynb.Output) string {
	switch {
	case o.Type == ipynb.Stream && o.Name == ipynb.Stderr:
		return preformatted("nb-error", onTerminal(o.Text))
	case o.Type == ipynb.Stream:
		return preformatted("nb-plain", onTerminal(o.Text))
	case o.Type == ipynb.Error:
		return preformatted("nb-error", onTerminal(cmp.Or(strings.Join(o.Traceback, "\n"), o.Name+": "+o.Text)))
	case o.Content("text/html") != "":
		return balanced(o.Content("text/html"))
	case o.Content("text/markdown") != "":
		return p.renderMarkdown(o.Content("text/markdown"))
	case o.Content("text/latex") != "":
		return p.renderLaTeX(o.Content("text/latex"))
	}
	if uri := imageURI(o.Data); uri != "" {
		return fmt.Sprintf(`<img src="%s" alt="%s">`, html.EscapeString(uri), html.EscapeString(o.Content("text/plain")))
	}
	return preformatted("nb-plain", o.Content("text/plain"))
}

// preformatted starts with a line break, since browsers drop the first one in a <pre>.
func preformatted(class, text string) string {
	return "<pre class=\"" + class + "\">\n" + html.EscapeString(text) + "</pre>"
}

var escapeCode = regexp.MustCompile("\x1b\\[[0-9;?]*[A-Za-z]")

// onTerminal returns what a terminal is left showing, without colours: a carriage return starts writing over its line.
func onTerminal(text string) string {
	lines := strings.Split(strings.ToValidUTF8(escapeCode.ReplaceAllString(text, ""), "\ufffd"), "\n")
	for i, line := range lines {
		var shown []rune
		for part := range strings.SplitSeq(line, "\r") {
			written := []rune(part)
			shown = append(written, shown[min(len(written), len(shown)):]...)
		}
		lines[i] = string(shown)
	}
	return strings.Join(lines, "\n")
}
