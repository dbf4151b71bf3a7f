package graphio

import (
	"errors"
	"fmt"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

func (l *loader) value() (any, error) {
	switch l.Kind {
	case "graph":
		return l.graph()
	case "embedding":
		return l.embedding()
	case "plane":
		return l.plane()
	case "henneberg":
		return after(l.plane, l.sequence)
	case "angular-graph":
		return after(l.plane, angular.NewGraph)
	case "angular-structure":
		return l.structure()
	case "angular-tree":
		return l.tree()
	case "matching":
		return l.matching()
	case "2-orientation":
		return after(l.plane, func(p *planar.Plane) (*angular.TwoOrientation, error) { return angular.NewTwoOrientation(p, l.ToFace) })
	case "separating-decomposition":
		return after(l.plane, l.decomposition)
	case "angle-labeling":
		return after(l.plane, func(p *planar.Plane) (*angular.AngleLabeling, error) {
			return angular.NewAngleLabeling(p, l.AngleLabels)
		})
	case "edge-labeling":
		return after(l.plane, l.edgeLabeling)
	case "types":
		return l.types()
	case "inequalities":
		return after(l.types, l.inequalities)
	case "construction":
		return after(l.tree, lcontact.ConstructFromTree)
	case "drawing":
		return l.drawing()
	case "fat-drawing":
		return l.fatDrawing()
	}
	return nil, errors.New("this program knows no such kind")
}

// after feeds the result of one stage to the next.
func after[A, B any](first func() (A, error), second func(A) (B, error)) (B, error) {
	a, err := first()
	if err != nil {
		var none B
		return none, err
	}
	return second(a)
}

func (l *loader) embedding() (*planar.Embedding, error) {
	g, err := l.graph()
	rotation := make([][]int, len(l.Rotation))
	for v := 0; err == nil && v < len(rotation); v++ {
		rotation[v], err = l.vertices("rotation", l.Rotation[v], false)
	}
	if err == nil {
		l.Embedding, err = planar.FromRotation(g, rotation)
	}
	return l.Embedding, err
}

func (l *loader) plane() (*planar.Plane, error) {
	e, err := l.embedding()
	if err != nil {
		return nil, err
	}
	special, err := l.vertices("special", l.Special, false)
	if err != nil {
		return nil, err
	}
	if len(special) != 2 {
		return nil, errors.New(`"special" must hold v1 and v2`)
	}
	l.Plane, err = e.WithSpecialEdge(special[0], special[1])
	return l.Plane, err
}

func (l *loader) sequence(p *planar.Plane) (*laman.Sequence, error) {
	steps := make([]laman.Step, len(l.Steps))
	for i, s := range l.Steps {
		v, err := l.vertices("steps", []savedID{s.Vertex, s.X, s.Y, s.Z}, false)
		if err != nil {
			return nil, err
		}
		if s.Step != "H1" && s.Step != "H2" {
			return nil, fmt.Errorf("step %d is neither H1 nor H2", i)
		}
		steps[i] = laman.Step{H2: s.Step == "H2", Vertex: v[0], X: v[1], Y: v[2], Z: v[3]}
	}
	return laman.SequenceOf(p, steps...)
}

func (l *loader) structure() (*angular.Structure, error) {
	return after(l.plane, func(p *planar.Plane) (*angular.Structure, error) { return angular.NewStructure(p, l.InT) })
}

func (l *loader) tree() (*angular.Tree, error) { return after(l.structure, (*angular.Structure).Tree) }

func (l *loader) matching() (*angular.Matching, error) {
	tree, err := l.tree()
	if err != nil {
		return nil, err
	}
	faces := make([]int, len(l.MatchedAngles))
	for v, angle := range l.MatchedAngles {
		if faces[v] = -1; angle == nil {
			continue
		}
		if *angle < 0 || *angle >= 2*l.Graph.M() || l.Graph.Tail(*angle) != v {
			return nil, fmt.Errorf(`entry %d of "matched_angles" is no angle at that vertex`, v)
		}
		faces[v] = l.Plane.Face(*angle)
	}
	return angular.NewMatching(tree, faces)
}

func parseColor(name string) (angular.Color, error) {
	for _, color := range []angular.Color{angular.Red, angular.Blue} {
		if name == colorName(color) {
			return color, nil
		}
	}
	return angular.NoColor, fmt.Errorf("the colour %s is neither red nor blue", quoted(name))
}

func (l *loader) decomposition(p *planar.Plane) (_ *angular.Decomposition, err error) {
	colors := make([]angular.Color, len(l.Colors))
	for d, name := range l.Colors {
		if colors[d], err = parseColor(name); err != nil {
			return nil, err
		}
	}
	return angular.NewDecomposition(p, l.ToFace, colors)
}

func (l *loader) edgeLabeling(p *planar.Plane) (*angular.EdgeLabeling, error) {
	red, err := l.vertices("red", l.Red, true)
	if err != nil {
		return nil, err
	}
	blue, err := l.vertices("blue", l.Blue, true)
	if err != nil {
		return nil, err
	}
	return angular.NewEdgeLabeling(p, red, blue)
}

func (l *loader) types() (*lcontact.Types, error) {
	matching, err := l.matching()
	if err != nil {
		return nil, err
	}
	labeling, err := l.edgeLabeling(l.Plane)
	if err != nil {
		return nil, err
	}
	types := make([]lcontact.Type, len(l.Types))
	for v, name := range l.Types {
		parsed, err := lcontact.ParseTypes(name)
		if err != nil || len(parsed) != 1 {
			return nil, fmt.Errorf("the type %s is none of I, II, III and IV", quoted(name))
		}
		types[v] = parsed[0]
	}
	return lcontact.TypesFrom(matching, labeling, types)
}

func (l *loader) inequalities(types *lcontact.Types) (*lcontact.Inequalities, error) {
	color, err := parseColor(l.Color)
	if err != nil {
		return nil, err
	}
	arcs := make([]lcontact.Arc, len(l.Arcs))
	for i, arc := range l.Arcs {
		arcs[i] = lcontact.Arc{From: arc[0], To: arc[1]}
	}
	return lcontact.InequalitiesFrom(types, color, arcs)
}

func (l *loader) drawing() (*lcontact.Drawing, error) {
	g, err := l.graph()
	if err != nil {
		return nil, err
	}
	shapes := make([]lcontact.Shape, len(l.Shapes))
	for v, s := range l.Shapes {
		if s.X == nil || s.Y == nil || s.HX == nil || s.VY == nil || v < g.N() && s.ID.label != g.Label(v) {
			return nil, fmt.Errorf("shape %d needs x, y, hx, vy and the id of its vertex", v)
		}
		shapes[v] = lcontact.Shape{X: *s.X, Y: *s.Y, HX: *s.HX, VY: *s.VY}
	}
	if l.Degenerate {
		return lcontact.CheckDegenerate(shapes).DrawingOf(g)
	}
	return lcontact.NewDrawing(g, shapes)
}

func (l *loader) fatDrawing() (*lcontact.FatDrawing, error) {
	g, err := l.graph()
	if err != nil {
		return nil, err
	}
	rect := func(r [4]float64) lcontact.Rect { return lcontact.Rect{MinX: r[0], MinY: r[1], MaxX: r[2], MaxY: r[3]} }
	shapes := make([]lcontact.FatShape, len(l.Rectangles))
	for v, pair := range l.Rectangles {
		shapes[v] = lcontact.FatShape{Horizontal: rect(pair[0]), Vertical: rect(pair[1])}
	}
	return lcontact.NewFatDrawing(g, shapes, l.Weights)
}
