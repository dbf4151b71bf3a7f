package kernel

import (
	"unicode/utf8"

	"lamanbook/kernel/session"
)

// cursorContent is code with a position, which the protocol counts in code points.
type cursorContent struct {
	Code   string `json:"code"`
	Cursor *int   `json:"cursor_pos"`
}

func (c cursorContent) byteOffset() int {
	if c.Cursor != nil {
		left := *c.Cursor
		for offset := range c.Code {
			if left <= 0 {
				return offset
			}
			left--
		}
	}
	return len(c.Code)
}

func (c cursorContent) codePoints(offset int) int {
	return utf8.RuneCountInString(c.Code[:min(max(offset, 0), len(c.Code))])
}

func (k *kernel) complete(r *request) (object, error) {
	var content cursorContent
	if err := r.parse(&content); err != nil {
		return nil, err
	}
	completion, err := k.session.Complete(k.ctx, content.Code, content.byteOffset())
	if err != nil {
		return nil, err
	}
	start, end := content.codePoints(completion.Start), content.codePoints(completion.End)
	matches, details := []string{}, []object{}
	for _, match := range completion.Matches {
		matches = append(matches, match.Text)
		details = append(details, object{"start": start, "end": end, "text": match.Text, "type": match.Kind, "signature": match.Signature})
	}
	return object{
		"matches": matches, "cursor_start": start, "cursor_end": end,
		"metadata": object{"_jupyter_types_experimental": details}, // JupyterLab's icons and labels
	}, nil
}

func (k *kernel) inspect(r *request) (object, error) {
	var content cursorContent
	if err := r.parse(&content); err != nil {
		return nil, err
	}
	text, err := k.session.Inspect(k.ctx, content.Code, content.byteOffset())
	data := object{}
	if text != "" {
		data["text/plain"] = text
	}
	return object{"found": text != "", "data": data, "metadata": object{}}, err
}

func isComplete(r *request) (object, error) {
	var content struct{ Code string }
	if err := r.parse(&content); err != nil {
		return nil, err
	}
	switch state, indent := session.IsComplete(content.Code); state {
	case session.Incomplete:
		return object{"status": "incomplete", "indent": indent}, nil
	case session.Invalid:
		return object{"status": "invalid"}, nil
	default:
		return object{"status": "complete"}, nil
	}
}
