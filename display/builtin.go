package display

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"image"
	"image/png"
	"reflect"

	"lamanbook/display/internal/picture"
	"lamanbook/lamanlib/experiment"
)

// builtIn returns the rich forms that a value has without methods of its own, or nil.
func builtIn(v any) Bundle {
	var stopped *experiment.StoppedError
	if err, ok := v.(error); ok && errors.As(err, &stopped) && stopped.Result != nil {
		cause, result := paragraph(err.Error()), resultBundle(stopped.Result)
		if picture.Has(err) {
			cause = NewFigure(err).bundle().html()
		}
		return Bundle{mimeText: err.Error() + "\n" + result.Text(), mimeHTML: cause + result.html()}
	}
	switch v := v.(type) {
	case *experiment.Result:
		return resultBundle(v)
	case image.Image:
		if _, rectangle := v.(image.Rectangle); !rectangle {
			return imageBundle(v)
		}
	}
	switch list := reflect.ValueOf(v); {
	case picture.Has(v), isPictureList(v):
		return NewFigure(v).bundle()
	case picture.Has(addressOf(list).Interface()):
		return NewFigure(addressOf(list).Interface()).bundle()
	case isHookList(list):
		return Gallery(v).bundle()
	case isRecordList(list) && !printsItself(list):
		return NewTable(v).bundle()
	}
	return nil
}

// isHookList reports whether v is a slice of a user's type that has a display method.
func isHookList(v reflect.Value) bool {
	if v.Kind() != reflect.Slice || v.Len() == 0 || printsItself(v) {
		return false
	}
	for _, element := range v.Slice(0, min(v.Len(), picture.MaxInlineParts)).Seq2() {
		if !hasHook(element.Interface()) {
			return false
		}
	}
	return true
}

func imageBundle(picture image.Image) Bundle {
	size := picture.Bounds().Size()
	text := fmt.Sprintf("image of %d × %d pixels", size.X, size.Y)
	var file bytes.Buffer
	if float64(size.X)*float64(size.Y) > 1e8 { // image.Uniform is endless
		return Bundle{mimeText: text + ", too large to show"}
	}
	if err := png.Encode(&file, picture); err != nil {
		return Bundle{mimeText: text + ": " + err.Error()}
	}
	return Bundle{mimeText: text, mimePNG: base64.StdEncoding.EncodeToString(file.Bytes())}
}

// resultBundle shows the tally of an experiment over the graphs that it kept.
func resultBundle(r *experiment.Result) Bundle {
	b := Bundle{}
	if picture.Has(r) {
		b = NewFigure(r).bundle()
	}
	headline := "<b>" + html.EscapeString(r.Summary()) + "</b>"
	if r.Partial {
		headline = "<mark>" + headline + "</mark>"
	}
	page := `<p class="` + noMath + `">` + headline + "</p>"
	if !r.IsPassFail() {
		var rows [][]any
		for _, c := range r.Categories {
			rows = append(rows, []any{c.Name, c.Count})
		}
		if r.Undecided.Count > 0 {
			rows = append(rows, []any{"(undecided)", r.Undecided.Count})
		}
		page += NewTable(rows, "category", "graphs").bundle().html()
	}
	if b[mimeSVG] != nil || b[mimePNG] != nil {
		page += b.html()
	}
	// Only HTML holds both the tally and the pictures.
	return Bundle{mimeText: Text(r), mimeHTML: page}
}
