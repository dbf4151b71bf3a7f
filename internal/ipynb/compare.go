package ipynb

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// Difference describes the first difference between a cell's stored outputs and new ones, or returns "" if there is none.
// Text and data of every MIME type must be equal, and errors must have the same kind and message.
func Difference(stored, now []Output) string {
	stored, now = Coalesce(stored), Coalesce(now)
	for i := range max(len(stored), len(now)) {
		var old, current *Output
		if i < len(stored) {
			old = &stored[i]
		}
		if i < len(now) {
			current = &now[i]
		}
		if old == nil || current == nil || old.Type != current.Type || old.Name != current.Name {
			return fmt.Sprintf("output %d differs\n  stored: %s\n  now:    %s", i+1, summary(old), summary(current))
		}
		if old.Text != current.Text {
			return textDifference(old.Name, old.Text, current.Text)
		}
		if difference := dataDifference(old.Data, current.Data); difference != "" {
			return fmt.Sprintf("output %d: %s", i+1, difference)
		}
	}
	return ""
}

func summary(o *Output) string {
	switch {
	case o == nil:
		return "nothing"
	case o.Type == Stream:
		return o.Name + " " + excerpt(o.Text, 0)
	case o.Type == Error:
		return "error " + excerpt(o.Name+": "+o.Text, 0)
	case o.Type == Result:
		return "result " + excerpt(o.Content("text/plain"), 0)
	}
	return "display " + excerpt(o.Content("text/plain"), 0)
}

func dataDifference(stored, now map[string]any) string {
	// Plain text comes first, since a difference there is the easiest to read.
	for _, mime := range slices.Concat([]string{"text/plain"}, slices.Sorted(maps.Keys(stored)), slices.Sorted(maps.Keys(now))) {
		old, wasStored := stored[mime]
		current, isShown := now[mime]
		switch {
		case wasStored && !isShown:
			return mime + " is stored, but no longer shown"
		case isShown && !wasStored:
			return mime + " is shown, but not stored"
		}
		if a, b := asText(old), asText(current); a != b {
			return textDifference(mime, a, b)
		}
	}
	return ""
}

// asText returns text as a file would hold it, and other data as JSON with sorted keys.
func asText(value any) string {
	if text, ok := value.(string); ok {
		return validText(text)
	}
	raw, err := json.Marshal(value)
	if err != nil {
		return err.Error()
	}
	var generic any
	if (Object{"": raw}).Get("", &generic) == nil {
		raw, _ = json.MarshalIndent(generic, "", " ")
	}
	return string(raw)
}

func textDifference(what, stored, now string) string {
	at := 0
	for at < len(stored) && at < len(now) && stored[at] == now[at] {
		at++
	}
	start := strings.LastIndexByte(stored[:at], '\n') + 1
	show := func(text string) string {
		for line := range strings.Lines(text[start:]) {
			return excerpt(line, at-start)
		}
		return "(no more lines)"
	}
	return fmt.Sprintf("%s differs at line %d\n  stored: %s\n  now:    %s", what, 1+strings.Count(stored[:at], "\n"), show(stored), show(now))
}

// excerpt quotes the part of the text around an offset.
func excerpt(text string, at int) string {
	const before, width = 40, 100
	start, prefix, suffix := 0, "", ""
	if at > width-before {
		start, prefix = at-before, "…"
	}
	end := len(text)
	if end > start+width {
		end, suffix = start+width, "…"
	}
	for start > 0 && !utf8.RuneStart(text[start]) {
		start--
	}
	for end < len(text) && !utf8.RuneStart(text[end]) {
		end++
	}
	return fmt.Sprintf("%s%q%s", prefix, text[start:end], suffix)
}
