package ipynb

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// Object is a JSON object whose values stay as they were stored: large numbers and odd strings lose nothing.
type Object map[string]json.RawMessage

// Get decodes the value of the key into v, and leaves v alone if the value is missing or null.
func (o Object) Get(key string, v any) error {
	raw := o[key]
	if raw == nil || string(raw) == "null" {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(raw))
	decoder.UseNumber()
	if decoder.Decode(v) != nil {
		return fmt.Errorf("%q has a value of the wrong kind", key)
	}
	return nil
}

// Set stores v, which must have a JSON form, under the key.
func (o Object) Set(key string, v any) {
	raw, err := encode(v, "")
	if err != nil {
		panic(err)
	}
	o[key] = bytes.TrimSpace(raw)
}

// with adds the object's other keys to fields.
func (o Object) with(fields map[string]any) map[string]any {
	for key, value := range o {
		if _, replaced := fields[key]; !replaced {
			fields[key] = value
		}
	}
	return fields
}

// encode writes JSON as Jupyter does: keys sorted, and text not escaped.
func encode(v any, indent string) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	err := encoder.Encode(v)
	return out.Bytes(), err
}

// lines is text that a file holds either whole or as a list of lines.
type lines string

func (l *lines) UnmarshalJSON(data []byte) error {
	if !bytes.HasPrefix(data, []byte("[")) {
		return json.Unmarshal(data, (*string)(l))
	}
	var parts []string
	err := json.Unmarshal(data, &parts)
	*l = lines(strings.Join(parts, ""))
	return err
}

func splitLines(text string) []string {
	return slices.AppendSeq([]string{}, strings.Lines(text))
}
