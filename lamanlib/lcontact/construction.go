package lcontact

import (
	"errors"
	"fmt"
	"slices"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/planar"
)

// Construction holds every stage from a plane Laman graph to its drawing.
type Construction struct {
	types   *Types
	dr, db  *Inequalities
	drawing *Drawing
}

// ConstructFromTree runs the stages that follow the angular tree. They take linear time, and the final check O(n log n).
func ConstructFromTree(tree *angular.Tree) (*Construction, error) {
	if tree == nil {
		return nil, errors.New("the angular tree is nil")
	}
	types, err := NewTypes(tree.Matching(), tree.EdgeLabeling())
	if err != nil {
		return nil, err
	}
	dr, db := types.Inequalities()
	return types.construct(dr, db, dr.Coordinates(), db.Coordinates())
}

// Drawing returns the drawing that bends each vertex v at (x[v], y[v]). The coordinates must
// meet D_r and D_b, as those of [Inequalities.Coordinates] do.
//
// The vertical leg of v1 ends on the horizontal leg of v2. The three free ends lie one step beyond the last bends.
func (t *Types) Drawing(x, y []int) (*Drawing, error) {
	dr, db := t.Inequalities()
	if err := errors.Join(dr.CheckCoordinates(x), db.CheckCoordinates(y)); err != nil {
		return nil, err
	}
	c, err := t.construct(dr, db, x, y)
	if err != nil {
		return nil, err
	}
	return c.drawing, nil
}

func (t *Types) construct(dr, db *Inequalities, x, y []int) (*Construction, error) {
	p := t.Plane()
	shapes := make([]Shape, len(x))
	right, top := slices.Max(x)+1, slices.Max(y)+1
	for v := range shapes {
		switch v {
		case p.V1():
			shapes[v] = Shape{x[v], y[v], right, y[p.V2()]}
		case p.V2():
			shapes[v] = Shape{x[v], y[v], right, top}
		default:
			shapes[v] = Shape{x[v], y[v], x[t.labeling.RedParent(v)], y[t.labeling.BlueParent(v)]}
		}
	}
	report := check(shapes, false)
	drawing, err := report.DrawingOf(p.Graph())
	if err == nil && !report.Proper() {
		err = report.Fault()
	}
	if err != nil {
		return nil, fmt.Errorf("the checker refused the constructed drawing: %w", err)
	}
	c := &Construction{t, dr, db, drawing}
	drawing.construction = func() *Construction { return c }
	return c, nil
}

// Graph returns the graph.
func (c *Construction) Graph() *graph.Graph { return c.Plane().Graph() }

// Plane returns the plane graph.
func (c *Construction) Plane() *planar.Plane { return c.types.Plane() }

// Tree returns the angular tree.
func (c *Construction) Tree() *angular.Tree { return c.types.matching.Tree() }

// Matching returns the tree's matching.
func (c *Construction) Matching() *angular.Matching { return c.types.matching }

// AngleLabeling returns the tree's angle labeling.
func (c *Construction) AngleLabeling() *angular.AngleLabeling { return c.Tree().AngleLabeling() }

// EdgeLabeling returns the tree's edge labeling.
func (c *Construction) EdgeLabeling() *angular.EdgeLabeling { return c.types.labeling }

// Types returns the vertex types.
func (c *Construction) Types() *Types { return c.types }

// Dr returns the inequality graph for the x-coordinates.
func (c *Construction) Dr() *Inequalities { return c.dr }

// Db returns the inequality graph for the y-coordinates.
func (c *Construction) Db() *Inequalities { return c.db }

// Drawing returns the proper L-contact drawing.
func (c *Construction) Drawing() *Drawing { return c.drawing }

// String names the plane graph and lists the shapes.
func (c *Construction) String() string {
	return fmt.Sprintf("construction for a %v\n%v", c.Plane(), c.drawing)
}
