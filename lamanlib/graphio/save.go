package graphio

import (
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

const savedFormat = "laman"

// SavedVersion is the version of the JSON form that [Save] writes. [Load] reads it and all earlier ones.
const SavedVersion = 1

// Save replaces the file with the values, as a line of JSON each. A name that ends in ".gz" compresses it.
//
// A value may be a graph, embedding, plane graph or Henneberg sequence; an angular graph, structure or tree,
// matching, 2-orientation, separating decomposition, angle labeling or edge labeling; types, an inequality
// graph, a construction, a drawing or a fattened drawing. Each is saved with all that it rests on,
// but a drawing without its Construction.
func Save(path string, values ...any) error {
	return replaceFile(path, func(w io.Writer) error {
		for _, value := range values {
			text, err := Marshal(value)
			if err != nil {
				return err
			}
			if _, err := w.Write(text); err != nil {
				return err
			}
		}
		return nil
	})
}

// Marshal returns the line that [Save] writes for the value, with its line end.
func Marshal(value any) ([]byte, error) { return appendSaved(nil, value) }

func appendSaved(text []byte, value any) ([]byte, error) {
	_, isGraph := value.(*graph.Graph) // the only type whose zero value means something
	if v := reflect.Indirect(reflect.ValueOf(value)); !v.IsValid() || v.IsZero() && !isGraph {
		return nil, fmt.Errorf("a %T that is nil or zero cannot be saved", value)
	}
	s := saver{text: text}
	switch v := value.(type) {
	case *graph.Graph:
		s.graph("graph", v)
	case *planar.Embedding:
		s.embedding("embedding", v)
	case *planar.Plane:
		s.plane("plane", v)
	case *laman.Sequence:
		s.sequence(v)
	case *angular.Graph:
		s.plane("angular-graph", v.Plane())
	case *angular.Structure:
		s.structure("angular-structure", v)
	case *angular.Tree:
		s.structure("angular-tree", v.Structure)
	case *angular.Matching:
		s.matching("matching", v)
	case *angular.TwoOrientation:
		s.plane("2-orientation", v.Plane())
		s.byAngle("to_face", v.ToFace)
	case *angular.Decomposition:
		s.plane("separating-decomposition", v.Plane())
		s.byAngle("to_face", v.ToFace)
		s.names("colors", 2*v.Plane().Graph().M(), func(d int) string { return colorName(v.Color(d)) })
	case *angular.AngleLabeling:
		s.plane("angle-labeling", v.Plane())
		s.list("angle_labels", 2*v.Plane().Graph().M(), func(text []byte, d int) []byte { return graphjson.AppendInt(text, v.Label(d)) })
	case *angular.EdgeLabeling:
		s.plane("edge-labeling", v.Plane())
		s.parents(v)
	case *lcontact.Types:
		s.types("types", v)
	case *lcontact.Inequalities:
		s.inequalities(v)
	case *lcontact.Construction:
		s.structure("construction", v.Tree().Structure)
	case *lcontact.Drawing:
		s.drawing(v)
	case *lcontact.FatDrawing:
		s.fatDrawing(v)
	default:
		return nil, fmt.Errorf("a value of type %T cannot be saved", value)
	}
	if err := checkLabels(s.g, true); err != nil {
		return nil, err
	}
	return append(s.text, "}\n"...), nil
}

// saver writes JSON by hand, since reflection would take longer than the drawing itself.
type saver struct {
	text []byte
	g    *graph.Graph
	ids  *graphjson.IDs
}

func (s *saver) key(name string) []byte {
	return append(append(append(s.text, `,"`...), name...), `":`...)
}

func (s *saver) list(key string, length int, appendElement func(text []byte, i int) []byte) {
	s.text = graphjson.AppendList(s.key(key), length, appendElement)
}

func (s *saver) names(key string, length int, name func(i int) string) {
	s.list(key, length, func(text []byte, i int) []byte { return strconv.AppendQuote(text, name(i)) })
}

func (s *saver) byAngle(key string, test func(d int) bool) {
	s.list(key, 2*s.g.M(), func(text []byte, d int) []byte { return strconv.AppendBool(text, test(d)) })
}

func (s *saver) graph(kind string, g *graph.Graph) {
	s.g, s.ids = g, graphjson.NewIDs(g)
	s.text = graphjson.AppendInt(append(s.text, `{"format":"`+savedFormat+`","version":`...), SavedVersion)
	s.text = strconv.AppendQuote(s.key("kind"), kind)
	s.text = graphjson.AppendInt(s.key("n"), g.N())
	if g.HasLabels() && kind != "drawing" { // its shapes have the ids
		s.list("ids", g.N(), s.ids.Append)
	}
	s.text = graphjson.AppendList(s.key("edges"), g.M(), s.ids.AppendEdge)
}

func (s *saver) embedding(kind string, e *planar.Embedding) {
	s.graph(kind, e.Graph())
	s.list("rotation", e.Graph().N(), func(text []byte, v int) []byte { return s.ids.AppendVertices(text, e.Rotation(v)) })
}

func (s *saver) plane(kind string, p *planar.Plane) {
	s.embedding(kind, p.Embedding)
	s.text = s.ids.AppendVertices(s.key("special"), []int{p.V1(), p.V2()})
}

func (s *saver) sequence(sequence *laman.Sequence) {
	s.plane("henneberg", sequence.Plane())
	s.list("steps", sequence.Len(), func(text []byte, i int) []byte {
		step, name := sequence.Step(i), "H1"
		if step.H2 {
			name = "H2"
		}
		text = s.ids.Append(fmt.Appendf(text, `{"step":%q,"vertex":`, name), step.Vertex)
		text = s.ids.Append(append(text, `,"x":`...), step.X)
		text = s.ids.Append(append(text, `,"y":`...), step.Y)
		return append(s.ids.Append(append(text, `,"z":`...), step.Z), '}')
	})
}

func (s *saver) structure(kind string, structure *angular.Structure) {
	s.plane(kind, structure.Plane())
	s.byAngle("in_t", structure.Has)
}

func (s *saver) matching(kind string, m *angular.Matching) {
	s.structure(kind, m.Tree().Structure)
	s.list("matched_angles", s.g.N(), func(text []byte, v int) []byte {
		if m.MatchedAngle(v) < 0 {
			return append(text, "null"...)
		}
		return graphjson.AppendInt(text, m.MatchedAngle(v))
	})
}

func (s *saver) parents(l *angular.EdgeLabeling) {
	red, blue := l.Parents()
	s.text = s.ids.AppendVertices(s.key("red"), red)
	s.text = s.ids.AppendVertices(s.key("blue"), blue)
}

func (s *saver) types(kind string, t *lcontact.Types) {
	s.matching(kind, t.Matching())
	s.parents(t.EdgeLabeling())
	s.names("types", s.g.N(), func(v int) string { return t.Type(v).String() })
}

func (s *saver) inequalities(q *lcontact.Inequalities) {
	s.types("inequalities", q.Types())
	s.text = strconv.AppendQuote(s.key("color"), colorName(q.Color()))
	s.list("arcs", q.NumArcs(), func(text []byte, i int) []byte {
		text = graphjson.AppendInt(append(text, '['), q.Arc(i).From)
		return append(graphjson.AppendInt(append(text, ','), q.Arc(i).To), ']')
	})
}

func colorName(c angular.Color) string {
	if c == angular.Red {
		return "red"
	}
	return "blue"
}

func (s *saver) drawing(d *lcontact.Drawing) {
	g := d.Graph()
	digits := len(strconv.Itoa(g.N()))
	s.text = slices.Grow(s.text, 256+g.M()*(2*digits+4)+g.N()*(5*digits+30))
	s.graph("drawing", g)
	degenerate := false
	s.list("shapes", g.N(), func(text []byte, v int) []byte {
		shape := d.Shape(v)
		degenerate = degenerate || shape.IsDegenerate()
		text = s.ids.Append(append(text, `{"id":`...), v)
		text = graphjson.AppendInt(append(text, `,"x":`...), shape.X)
		text = graphjson.AppendInt(append(text, `,"y":`...), shape.Y)
		text = graphjson.AppendInt(append(text, `,"hx":`...), shape.HX)
		return append(graphjson.AppendInt(append(text, `,"vy":`...), shape.VY), '}')
	})
	if degenerate {
		s.text = append(s.key("degenerate"), "true"...)
	}
}

func (s *saver) fatDrawing(f *lcontact.FatDrawing) {
	appendFloats := func(text []byte, numbers ...float64) []byte {
		return graphjson.AppendList(text, len(numbers), func(text []byte, i int) []byte { return strconv.AppendFloat(text, numbers[i], 'g', -1, 64) })
	}
	s.graph("fat-drawing", f.Graph())
	s.text = appendFloats(s.key("weights"), f.Weights()...)
	s.list("rectangles", f.Graph().N(), func(text []byte, v int) []byte {
		h, u := f.Shape(v).Horizontal, f.Shape(v).Vertical
		text = appendFloats(append(text, '['), h.MinX, h.MinY, h.MaxX, h.MaxY)
		return append(appendFloats(append(text, ','), u.MinX, u.MinY, u.MaxX, u.MaxY), ']')
	})
}
