package display

import (
	"fmt"
	"html"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"lamanbook/display/internal/picture"
)

// Row returns the values side by side. Pointing at a vertex highlights it in all pictures of its graph.
// In a notebook the values may also be tables or text, but then the row cannot be saved.
func Row(values ...any) *Figure {
	return &Figure{spec: picture.Spec{Value: picture.Group{Parts: slices.Clone(values), Row: true}}}
}

// Gallery returns the elements of a slice, or of a map in the order of its keys, in as many rows as they need.
// Each has its index or key as a caption, unless [Figure.WithCaptions] gives others.
// A notebook shows the first 48, and a saved file all.
func Gallery(values any) *Figure {
	var group picture.Group
	switch v := reflect.ValueOf(values); v.Kind() {
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			group.Parts, group.Captions = append(group.Parts, v.Index(i).Interface()), append(group.Captions, strconv.Itoa(i))
			if f, ok := group.Parts[i].(*Figure); ok && f != nil && f.spec.Title != "" {
				group.Captions[i] = ""
			}
		}
	case reflect.Map:
		for _, e := range sortedEntries(v) {
			group.Parts, group.Captions = append(group.Parts, e.value.Interface()), append(group.Captions, Text(e.key.Interface()))
		}
	default:
		return &Figure{err: fmt.Errorf("a gallery needs a slice or a map, not %T; slices.Collect makes a slice of an iterator", values)}
	}
	return &Figure{spec: picture.Spec{Value: group}}
}

// isPictureList reports whether v is a slice or map of values that all have pictures.
func isPictureList(v any) bool {
	list := reflect.ValueOf(v)
	if kind := list.Kind(); kind != reflect.Slice && kind != reflect.Array && kind != reflect.Map || list.Len() == 0 || picture.Has(v) {
		return false
	}
	for _, element := range list.Seq2() {
		if !hasPicture(element.Interface()) {
			return false
		}
	}
	return true
}

func hasPicture(v any) bool {
	f, ok := v.(*Figure)
	if !ok || f == nil {
		return picture.Has(v)
	}
	group, _ := f.spec.Value.(picture.Group)
	return !slices.ContainsFunc(group.Parts, func(part any) bool { return !hasPicture(part) && !isPictureList(part) })
}

// resolved returns the figure's spec, with the figures and lists among its parts as specs of their own.
func (f *Figure) resolved() (picture.Spec, error) {
	spec := f.spec
	group, ok := spec.Value.(picture.Group)
	if !ok {
		return spec, f.err
	}
	group.Parts = slices.Clone(group.Parts)
	for i, part := range group.Parts {
		var err error
		if group.Parts[i], err = NewFigure(part).resolved(); err != nil {
			return spec, err
		}
	}
	spec.Value = group
	return spec, nil
}

func groupText(group picture.Group, captions []string) string {
	const listed = 20
	lines := []string{fmt.Sprintf("gallery of %s values", grouped(len(group.Parts)))}
	if group.Row {
		lines = nil
	}
	for i, part := range group.Parts[:min(len(group.Parts), listed)] {
		text := shorten(Text(part), maxText/listed)
		if caption := group.Caption(i, captions); caption != "" {
			text = caption + ": " + text
		}
		lines = append(lines, text)
	}
	if len(group.Parts) > listed {
		lines = append(lines, fmt.Sprintf("… %s more", grouped(len(group.Parts)-listed)))
	}
	return strings.Join(lines, "\n")
}

// mixedBundle sets values of which some have no picture side by side in HTML.
func (f *Figure) mixedBundle(group picture.Group) Bundle {
	var page strings.Builder
	page.WriteString(paragraph(f.spec.Title) + `<div style="display:flex;flex-wrap:wrap;gap:1em 2em;align-items:center">`)
	shown := 0
	for i, part := range group.Parts[:min(len(group.Parts), picture.MaxInlineParts)] {
		if hasPicture(part) && f.spec.Theme != "" {
			part = NewFigure(part).WithTheme(Theme(f.spec.Theme))
		}
		cell := "<div>" + Render(part).html() + paragraph(group.Caption(i, f.spec.Captions)) + "</div>"
		if shown > 0 && page.Len()+len(cell) > maxInlineBytes {
			break
		}
		page.WriteString(cell)
		shown++
	}
	page.WriteString("</div>")
	if shown < len(group.Parts) {
		page.WriteString(paragraph(fmt.Sprintf("The first %d of %s.", shown, grouped(len(group.Parts)))))
	}
	return Bundle{mimeText: f.String(), mimeHTML: page.String()}
}

// paragraph returns users' text as HTML.
func paragraph(text string) string {
	if text == "" {
		return ""
	}
	return `<p class="` + noMath + `">` + html.EscapeString(text) + "</p>"
}
