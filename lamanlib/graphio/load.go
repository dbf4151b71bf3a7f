package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/lcontact"
)

// Load returns the value in a file that [Save] or "laman draw --format json" wrote, with the type that it had.
// The value is checked against the paper's rules, and the error for a broken one carries its witness.
//
//	v, err := graphio.Load("tree.json")
//	tree, ok := v.(*angular.Tree)
func Load(path string) (any, error) {
	record, err := only(savedOnly(Records(path), path), path, "LoadAll or Records")
	return record.Value, err
}

// LoadAll is [Load] for a file with any number of values.
func LoadAll(path string) ([]any, error) {
	var values []any
	for record, err := range savedOnly(Records(path), path) {
		if err != nil {
			return nil, err
		}
		values = append(values, record.Value)
	}
	return values, nil
}

// LoadDrawing is [Load] for a file that holds a drawing, or the construction of one.
func LoadDrawing(path string) (*lcontact.Drawing, error) {
	value, err := Load(path)
	if err != nil {
		return nil, err
	}
	switch v := value.(type) {
	case *lcontact.Drawing:
		return v, nil
	case *lcontact.Construction:
		return v.Drawing(), nil
	}
	return nil, &Error{File: path, Cause: fmt.Errorf("it holds a %T, not a drawing", value)}
}

// Unmarshal is [Load] for text, such as [Marshal] returns.
func Unmarshal(text []byte) (any, error) {
	records := Options{}.Decode(bytes.NewReader(text), pastedText)
	record, err := only(savedOnly(records, pastedText), pastedText, "Options.Decode")
	return record.Value, err
}

func savedOnly(records iter.Seq2[Record, error], name string) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		for record, err := range records {
			if err == nil && record.Value == nil {
				err = &Error{name, record.Line, errors.New("this is a graph file, not a saved value: use Read")}
			}
			if !yield(record, err) || err != nil {
				return
			}
		}
	}
}

// savedFields has the members of all kinds. docs/formats.md explains them.
type savedFields struct {
	Kind     string       `json:"kind"`
	N        *int         `json:"n"`
	IDs      []savedID    `json:"ids"`
	Edges    [][2]savedID `json:"edges"`
	Rotation [][]savedID  `json:"rotation"`
	Special  []savedID    `json:"special"`
	Steps    []savedStep  `json:"steps"`

	InT           []bool    `json:"in_t"`
	ToFace        []bool    `json:"to_face"`
	Colors        []string  `json:"colors"`
	AngleLabels   []int     `json:"angle_labels"`
	MatchedAngles []*int    `json:"matched_angles"`
	Red           []savedID `json:"red"`
	Blue          []savedID `json:"blue"`

	Types      []string        `json:"types"`
	Color      string          `json:"color"`
	Arcs       [][2]int        `json:"arcs"`
	Shapes     []savedShape    `json:"shapes"`
	Degenerate bool            `json:"degenerate"`
	Weights    []float64       `json:"weights"`
	Rectangles [][2][4]float64 `json:"rectangles"`
}

type savedStep struct {
	Step   string  `json:"step"`
	Vertex savedID `json:"vertex"`
	X      savedID `json:"x"`
	Y      savedID `json:"y"`
	Z      savedID `json:"z"`
}

type savedShape struct {
	ID savedID `json:"id"`
	X  *int    `json:"x"`
	Y  *int    `json:"y"`
	HX *int    `json:"hx"`
	VY *int    `json:"vy"`
}

// savedID is the label of a vertex, written as a string or a number. The zero value is null.
type savedID struct {
	label string
	given bool
}

func (id *savedID) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	token, err := decoder.ReadToken()
	switch kind := token.Kind(); {
	case err != nil, kind == 'n':
		return err
	case kind != '"' && kind != '0':
		return errors.New("an id is a string or a number")
	}
	*id = savedID{token.String(), true}
	return nil
}

// loadRecord also takes a drawing without a version, as other programs write it.
func loadRecord(text jsonText) (Record, error) {
	l := loader{size: len(text.value)}
	header := text.members("format", "version")
	if header[0] == nil || string(header[0].value) != `"`+savedFormat+`"` {
		l.Kind = "drawing"
	} else if header[1] == nil {
		return Record{}, errors.New(`the saved value has no "version"`)
	} else if version, ok := graphjson.WholeNumber([]byte(header[1].value)); !ok || version == 0 {
		return Record{}, fmt.Errorf("the saved value has the version %s, which is no number from 1 on", quoted([]byte(header[1].value)))
	} else if version > SavedVersion {
		return Record{}, fmt.Errorf("the value was saved in version %d of the format, and this program reads up to version %d: use a newer laman", version, SavedVersion)
	}
	if err := json.Unmarshal(text.value, &l.savedFields); err != nil {
		if wrong := new(json.SemanticError); errors.As(err, &wrong) {
			line := text.line + bytes.Count(text.value[:min(int(wrong.ByteOffset), len(text.value))], []byte("\n"))
			return Record{}, errorAt(line, "the member %s has the wrong type or length", strings.TrimPrefix(string(wrong.JSONPointer), "/"))
		}
		return Record{}, errorAt(text.line, "%w", err)
	}
	value, err := l.value()
	if err != nil {
		return Record{}, errorAt(text.line, "the saved value of kind %s is not valid: %w", quoted(l.Kind), err)
	}
	l.Value, l.Line = value, text.line
	return l.Record, nil
}

// loader builds a value with the constructors that check it. The Record gathers what the value rests on.
type loader struct {
	savedFields
	Record
	size int // of the text
}

func (l *loader) graph() (*graph.Graph, error) {
	if l.Kind == "drawing" && l.IDs == nil {
		l.IDs = make([]savedID, len(l.Shapes))
		for v, shape := range l.Shapes {
			l.IDs[v] = shape.ID
		}
	}
	n := len(l.IDs)
	switch {
	case l.Edges == nil, l.N == nil && l.IDs == nil:
		return nil, errors.New(`it needs "edges", and "n" or "ids"`)
	case l.IDs == nil:
		n = *l.N
	case l.N != nil && *l.N != n:
		return nil, fmt.Errorf("n is %d, but there are %d ids", *l.N, n)
	}
	if limit := max(freeVertices, 8*l.size); n > limit {
		return nil, fmt.Errorf("it declares %d vertices, and the limit for text of this length is %d", n, limit)
	}
	var err error
	if l.Graph, err = graph.New(n, nil); err != nil {
		return nil, err
	}
	if l.IDs != nil {
		labels := make([]string, n)
		for v, id := range l.IDs {
			if labels[v] = id.label; !id.given {
				return nil, fmt.Errorf("vertex %d has no id", v)
			}
		}
		if l.Graph, err = l.Graph.WithLabels(labels...); err != nil {
			return nil, err
		}
	}
	edges := make([]graph.Edge, len(l.Edges))
	for e, pair := range l.Edges {
		ends, err := l.vertices("edges", pair[:], false)
		if err != nil {
			return nil, err
		}
		edges[e] = graph.Edge{U: ends[0], V: ends[1]}
	}
	l.Graph, err = l.Graph.WithEdges(edges...)
	return l.Graph, err
}

// vertices looks up the ids in the member. Where null is allowed, it gives -1.
func (l *loader) vertices(member string, ids []savedID, allowNull bool) ([]int, error) {
	vertices := make([]int, len(ids))
	for i, id := range ids {
		v, ok := l.Graph.Vertex(id.label)
		switch {
		case !id.given && allowNull:
			v = -1
		case !id.given:
			return nil, fmt.Errorf("%q holds null in place of a vertex", member)
		case !ok:
			return nil, fmt.Errorf("%q names %s, which is no vertex", member, quoted(id.label))
		}
		vertices[i] = v
	}
	return vertices, nil
}
