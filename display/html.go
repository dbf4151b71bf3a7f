package display

import (
	"encoding/base64"
	"fmt"
	"html"
	"strings"

	"github.com/yuin/goldmark"

	"lamanbook/display/internal/picture"
	"lamanbook/display/internal/scene"
)

// noMath is the class that keeps MathJax from reading a formula into users' text.
const noMath = "tex2jax_ignore mathjax_ignore"

// maxInlineBytes bounds all forms of one output together. It leaves room below 2 MB for the quoting in JSON.
const maxInlineBytes = 1_800_000

func imageTag(mime string, data []byte, alt string) string {
	return encodedImageTag(mime, base64.StdEncoding.EncodeToString(data), alt)
}

func encodedImageTag(mime, encoded, alt string) string {
	return fmt.Sprintf(`<img src="data:%s;base64,%s" alt="%s" style="max-width:100%%">`, mime, encoded, html.EscapeString(alt))
}

// html returns the richest form of a bundle as HTML.
func (b Bundle) html() string {
	switch {
	case b.get(mimeHTML) != "":
		return b.get(mimeHTML)
	case b.get(mimeMarkdown) != "":
		var page strings.Builder
		if goldmark.Convert([]byte(b.get(mimeMarkdown)), &page) == nil {
			return page.String()
		}
	case b.get(mimeLaTeX) != "":
		return html.EscapeString(b.get(mimeLaTeX))
	case b.get(mimePNG) != "":
		return encodedImageTag(mimePNG, b.get(mimePNG), b.Text())
	}
	return `<pre class="` + noMath + `">` + html.EscapeString(b.Text()) + "</pre>"
}

func (f *Figure) bundle() Bundle {
	if group, ok := f.spec.Value.(picture.Group); ok && !hasPicture(f) {
		return f.mixedBundle(group)
	}
	_, isError := f.spec.Value.(error)
	forms := f.inline
	if f.step || picture.HasSteps(f.spec.Value) && f.spec.Columns == 0 {
		forms = f.stepper
	}
	b, err := forms()
	switch {
	case err == nil:
		return b
	case picture.Has(err) && !isError: // the graph has no such figure, and the witness shows why
		return NewFigure(err).WithTheme(Theme(f.spec.Theme)).bundle()
	case f.err != nil:
		return Bundle{mimeText: "No picture: " + err.Error() + "."}
	}
	return Bundle{mimeText: f.String() + "\nNo picture: " + err.Error() + "."}
}

// inline returns the richest forms of the picture that fit in a notebook: with hover, without, or as pixels.
func (f *Figure) inline() (Bundle, error) {
	s, err := f.draw(picture.Medium{Format: "svg", Inline: true})
	if err != nil {
		return nil, err
	}
	text := f.String()
	const leastItemBytes = 50 // in both forms of an SVG together
	if len(s.Items) < maxInlineBytes/leastItemBytes {
		svg := s.SVG()
		image := imageTag(mimeSVG, svg, f.description())
		if room := maxInlineBytes - len(text) - len(svg) - len(image); room >= 0 {
			if keys := s.MaxHover(); keys > 0 {
				if live := livePage(hoverRules(keys), string(s.LiveSVG()), image); len(live)-len(image) <= room {
					image = live
				}
			}
			return Bundle{mimeText: text, mimeSVG: string(svg), mimeHTML: image}, nil
		}
	}
	s = picture.WithNote(s, f.spec, "Shown as pixels. "+picture.SaveAdvice+" keeps every line.")
	for zoom := min(1.5, 2000/max(s.Size.X, s.Size.Y)); ; zoom /= 1.4 {
		png, err := s.PNG(zoom)
		if encoded := base64.StdEncoding.EncodeToString(png); err != nil || len(text)+len(encoded) <= maxInlineBytes {
			return Bundle{mimeText: text, mimePNG: encoded}, err
		}
	}
}

// livePage returns HTML that shows the live markup where the notebook is trusted, and else the still one.
//
// An untrusted notebook loses style sheets and inline SVG. The rules apply to the whole page, and a trusted output may
// stand beside an untrusted one, so they swap the two only where the SVG has survived.
func livePage(rules, live, still string) string {
	return `<div class="lmn ` + noMath + `"><style>` +
		`.lmn:has(>.lmn-live svg)>.lmn-live{display:block!important}.lmn:has(>.lmn-live svg)>.lmn-still{display:none}` +
		`.lmn-live svg{max-width:100%;height:auto}.lmn-live svg *{pointer-events:none}` +
		`.lmn-live svg .` + scene.TargetClass + `,.lmn-live svg .` + scene.TargetClass + ` *{pointer-events:visiblePainted}` +
		rules + `</style><div class="lmn-live" style="display:none">` + live + `</div><div class="lmn-still">` + still + `</div></div>`
}

// hoverRules shows all items of a key while one of its targets is pointed at.
func hoverRules(keys int) string {
	selectors := make([]string, keys)
	for i := range selectors {
		selectors[i] = fmt.Sprintf(".lmn-live:has(.%s%d:hover) .%[1]s%[2]d", scene.HoverClass, i+1)
	}
	return strings.Join(selectors, ",") + "{opacity:1}"
}
