package display

import (
	"fmt"
	"html"
	"strings"

	"lamanbook/display/internal/picture"
)

// Stepper returns the paper's construction of an angular tree: a picture for each Henneberg step, and one more
// for each flip. It takes what [NamedFigure] takes, a *laman.Sequence or an *angular.Trace.
// Given a slice of values with pictures, it steps through those instead.
//
// A notebook shows one picture at a time, chosen by a click or the arrow keys. A saved file has them all in a grid.
func Stepper(v any) *Figure {
	if isPictureList(v) {
		f := Gallery(v)
		f.step = true
		return f
	}
	return &Figure{spec: picture.Spec{Value: picture.Steps{Of: v}}, text: "Henneberg steps of " + Text(v)}
}

// stepper needs no script: radio buttons in a form of their own choose the frame.
// An untrusted notebook shows the frames as images that fold out.
func (f *Figure) stepper() (Bundle, error) {
	spec, err := f.resolved()
	if err != nil {
		return nil, err
	}
	frames, note, err := picture.Frames(spec, picture.Medium{Format: "svg", Inline: true})
	if err != nil {
		return nil, err
	}
	var buttons, live, still strings.Builder
	var choices []string
	var last []byte
	keys := 0
	for i, frame := range frames {
		svg, liveSVG := frame.SVG(), frame.LiveSVG()
		if live.Len()+still.Len()+len(liveSVG)+3*len(svg) > maxInlineBytes-maxStepperExtras {
			if i == 0 {
				return f.inline()
			}
			note = fmt.Sprintf("The first %d pictures. %s draws them all.", i, picture.SaveAdvice)
			break
		}
		last, keys = svg, max(keys, frame.MaxHover())
		checked, open := "", ""
		if i == 0 {
			checked, open = " checked", " open"
		}
		fmt.Fprintf(&buttons, `<label title="%s"><input type="radio" name="step"%s>%s</label>`, html.EscapeString(frame.Title), checked, frame.Name)
		fmt.Fprintf(&live, `<div class="lmn-frame">%s</div>`, liveSVG)
		fmt.Fprintf(&still, `<details%s><summary>%s</summary>%s</details>`, open, html.EscapeString(frame.Title), imageTag(mimeSVG, svg, frame.Title))
		choices = append(choices, fmt.Sprintf(".lmn-steps:has(label:nth-of-type(%d)>:checked)>.lmn-frame:nth-of-type(%[1]d)", i+1))
	}
	rules := stepperRules + strings.Join(choices, ",") + "{display:block}"
	if keys > 0 {
		rules += hoverRules(keys)
	}
	page := livePage(rules, `<form class="lmn-steps"><p>`+buttons.String()+`</p>`+live.String()+`</form>`, still.String())
	return Bundle{mimeText: f.String(), mimeSVG: string(last), mimeHTML: page + paragraph(note)}, nil
}

// maxStepperExtras is room for a stepper's text, buttons and style rules.
const maxStepperExtras = 250_000

const stepperRules = `.lmn-steps>p{display:flex;flex-wrap:wrap;gap:3px;margin:0 0 6px}` +
	`.lmn-steps label{position:relative;min-width:1.2em;padding:1px 7px;border:1px solid #8a93a3;border-radius:4px;text-align:center;cursor:pointer;user-select:none}` +
	`.lmn-steps input{position:absolute;opacity:0;pointer-events:none}` +
	`.lmn-steps label:has(>:checked){background:#1f63c6;border-color:#1f63c6;color:#fff}` +
	`.lmn-steps label:has(>:focus-visible){outline:2px solid #69a8ff}.lmn-frame{display:none}`
