package ipynb

import (
	"errors"
	"fmt"
	"strings"
)

// The kinds of output.
const (
	Stream  = "stream"
	Display = "display_data"
	Result  = "execute_result"
	Error   = "error"
)

// The names of streams.
const (
	Stdout = "stdout"
	Stderr = "stderr"
)

// Output is one thing that a cell printed, showed or failed with.
type Output struct {
	Type      string
	Name      string         // of a stream, or the kind of an error
	Text      string         // of a stream, or the message of an error
	Data      map[string]any // of a display or result, by MIME type
	Traceback []string       // of an error
	metadata  Object
}

// Content returns the output's data of a MIME type that is text, or "".
func (o Output) Content(mime string) string {
	text, _ := o.Data[mime].(string)
	return text
}

func parseOutput(stored Object) (Output, error) {
	var o Output
	if err := stored.Get("output_type", &o.Type); err != nil {
		return o, err
	}
	var err error
	switch o.Type {
	case Stream:
		err = errors.Join(stored.Get("name", &o.Name), stored.Get("text", (*lines)(&o.Text)))
	case Error:
		err = errors.Join(stored.Get("ename", &o.Name), stored.Get("evalue", &o.Text), stored.Get("traceback", &o.Traceback))
	case Display, Result:
		var data Object
		if err = errors.Join(stored.Get("data", &data), stored.Get("metadata", &o.metadata)); err == nil {
			o.Data, err = parseBundle(data)
		}
	default:
		err = fmt.Errorf("unknown output type %q", o.Type)
	}
	return o, err
}

func parseBundle(stored Object) (map[string]any, error) {
	data := map[string]any{}
	for mime := range stored {
		var value any
		var err error
		if isJSON(mime) {
			err = stored.Get(mime, &value)
		} else {
			var text lines
			err = stored.Get(mime, &text)
			value = string(text)
		}
		if err != nil {
			return nil, err
		}
		data[mime] = value
	}
	return data, nil
}

func isJSON(mime string) bool {
	return mime == "application/json" || strings.HasPrefix(mime, "application/") && strings.HasSuffix(mime, "+json")
}

// isText reports whether Jupyter stores the type as a list of lines.
func isText(mime string) bool {
	return strings.HasPrefix(mime, "text/") || mime == "image/svg+xml" || mime == "application/javascript"
}

func (o Output) fields(count int) map[string]any {
	switch o.Type {
	case Stream:
		return map[string]any{"output_type": o.Type, "name": o.Name, "text": splitLines(validText(o.Text))}
	case Error:
		return map[string]any{"output_type": o.Type, "ename": o.Name, "evalue": o.Text, "traceback": append([]string{}, o.Traceback...)}
	}
	data := map[string]any{}
	for mime, value := range o.Data {
		if text, ok := value.(string); ok && isText(mime) {
			value = splitLines(validText(text))
		}
		data[mime] = value
	}
	fields := map[string]any{"output_type": o.Type, "data": data, "metadata": o.metadata.with(map[string]any{})}
	if o.Type == Result {
		fields["execution_count"] = countOrNull(count)
	}
	return fields
}

// validText replaces each byte that is not UTF-8, as JSON does.
func validText(text string) string {
	return strings.Map(func(r rune) rune { return r }, text)
}

// Coalesce joins each run of stream outputs into one for standard output and one for standard error, in that order.
// Where a stream is cut into messages, and how the two interleave, depends on timing; this form does not.
func Coalesce(outputs []Output) []Output {
	var joined []Output
	var stdout, stderr strings.Builder
	flush := func(name string, text *strings.Builder) {
		if text.Len() > 0 {
			joined = append(joined, Output{Type: Stream, Name: name, Text: validText(text.String())})
			text.Reset()
		}
	}
	for _, o := range outputs {
		switch {
		case o.Type == Stream && o.Name == Stderr:
			stderr.WriteString(o.Text)
		case o.Type == Stream:
			stdout.WriteString(o.Text)
		default:
			flush(Stdout, &stdout)
			flush(Stderr, &stderr)
			joined = append(joined, o)
		}
	}
	flush(Stdout, &stdout)
	flush(Stderr, &stderr)
	return joined
}
