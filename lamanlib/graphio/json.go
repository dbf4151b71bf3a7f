package graphio

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"sync"

	"github.com/go-json-experiment/json/jsontext"
)

// jsonText is part of a JSON file, known to be well formed.
type jsonText struct {
	value jsontext.Value
	line  int // of its first byte
}

var jsonDecoders = sync.Pool{New: func() any { return new(jsontext.Decoder) }}

// readJSON reads a sequence of values, each a graph in node-link form, a saved value or a list of those.
func readJSON(in *input) error {
	var unread bytes.Buffer // what the decoder has taken, and the line count has not
	decoder := jsontext.NewDecoder(io.TeeReader(in, &unread))
	line, counted := 1, int64(0)
	lineAt := func(offset int64) int {
		line += bytes.Count(unread.Next(int(max(offset-counted, 0))), []byte("\n"))
		counted = offset
		return line
	}
	for {
		value, err := decoder.ReadValue()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if syntax := new(jsontext.SyntacticError); errors.As(err, &syntax) {
			return errorAt(lineAt(syntax.ByteOffset), "the JSON is malformed: %w", syntax.Err)
		} else if err != nil {
			return err
		}
		if err := emitJSON(in, jsonText{value, lineAt(decoder.InputOffset() - int64(len(value)))}); err != nil {
			return err
		}
	}
}

func emitJSON(in *input, text jsonText) error {
	if text.value.Kind() != '[' {
		return emitJSONObject(in, text)
	}
	isLink := errors.New("the list is one of links")
	first := true
	err := text.each(func(_ string, element jsonText) error {
		if first && (element.value.Kind() == '[' || element.members("source", "from") != [4]*jsonText{}) {
			return isLink
		}
		first = false
		return emitJSONObject(in, element)
	})
	if errors.Is(err, isLink) {
		return emitNodeLink(in, nil, &text, text.line)
	}
	return err
}

func emitJSONObject(in *input, text jsonText) error {
	var nodes, links *jsonText
	saved, hasShapes := false, false
	err := text.each(func(key string, member jsonText) error {
		list := &links
		switch strings.ToLower(key) {
		case "format":
			saved = string(member.value) == `"`+savedFormat+`"`
			return nil
		case "shapes":
			hasShapes = true
			return nil
		case "nodes", "vertices":
			list = &nodes
		case "links", "edges":
		default:
			return nil
		}
		if *list != nil {
			return errorAt(member.line, "%q is a second list of its kind, and only one can be meant", key)
		}
		*list = &member
		return nil
	})
	switch {
	case saved, hasShapes && nodes == nil:
		record, err := loadRecord(text)
		if err != nil {
			return atLine(text.line, err)
		}
		return in.emit(record)
	case err != nil:
		return err
	case links == nil:
		return errorAt(text.line, `the JSON is no graph: it has neither "links" nor "edges"`)
	}
	return emitNodeLink(in, nodes, links, text.line)
}

// each visits the members of an object or, with empty keys, the elements of an array.
func (t jsonText) each(visit func(key string, member jsonText) error) error {
	kind := t.value.Kind()
	if kind != '{' && kind != '[' {
		return nil
	}
	decoder := jsonDecoders.Get().(*jsontext.Decoder)
	defer jsonDecoders.Put(decoder)
	decoder.Reset(bytes.NewBuffer(t.value), jsontext.AllowDuplicateNames(true)) // reads the bytes in place
	_, err := decoder.ReadToken()
	line, counted := t.line, 0
	for err == nil && decoder.PeekKind() != '}' && decoder.PeekKind() != ']' {
		key := ""
		if kind == '{' {
			token, err := decoder.ReadToken()
			if err != nil {
				return err
			}
			key = token.String()
		}
		var value jsontext.Value
		if value, err = decoder.ReadValue(); err == nil {
			end := int(decoder.InputOffset())
			start := end - len(value)
			line, counted = line+bytes.Count(t.value[counted:start], []byte("\n")), start
			err = visit(key, jsonText{t.value[start:end], line})
		}
	}
	return err
}

// members returns the values of up to four keys of an object, in any letter case, with nil for those it lacks.
func (t jsonText) members(keys ...string) (values [4]*jsonText) {
	_ = t.each(func(key string, member jsonText) error { // the text is well formed
		for i, wanted := range keys {
			if key == wanted || values[i] == nil && strings.EqualFold(key, wanted) {
				values[i] = &jsonText{member.value, member.line}
			}
		}
		return nil
	})
	return values
}

// name returns a value as the name of a vertex. An array is how networkx writes a tuple.
func (t jsonText) name() (string, error) {
	switch t.value.Kind() {
	case '"':
		name, err := jsontext.AppendUnquote(nil, t.value)
		return string(name), err
	case '0':
		return strings.TrimSuffix(string(t.value), ".0"), nil
	case '[':
		compact := t.value.Clone()
		err := compact.Compact()
		return string(compact), err
	}
	return "", errorAt(t.line, "%s cannot name a vertex", quoted([]byte(t.value)))
}

// unquoteJSON undoes the escapes in the inside of a JSON string.
func unquoteJSON(text []byte) ([]byte, error) {
	return jsontext.AppendUnquote(nil, `"`+string(text)+`"`)
}
