package lcontact

import (
	"context"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

// Draw returns an L-contact drawing of a planar Laman graph, or of any subgraph of one.
//
// A Laman graph gets a proper drawing with its bends on the n × n grid. A graph with fewer edges,
// connected or not, is completed to a Laman graph, whose drawing is doubled in size so that the
// legs of the added edges can stop one step short.
//
// For any other graph the error is a [*planar.NonPlanarError] or a [*laman.DenseError], with its witness.
// A few graphs of the second kind, such as K4, have a drawing nonetheless, which [Search] finds.
func Draw(g *graph.Graph) (*Drawing, error) { return DrawContext(context.Background(), g) }

// DrawContext is [Draw], but gives up with the context's error when that ends.
func DrawContext(ctx context.Context, g *graph.Graph) (*Drawing, error) {
	switch {
	case g == nil:
		return nil, errNilGraph
	case g.N() < 3:
		return drawTiny(g)
	case g.M() < 2*g.N()-3:
		return drawSparse(ctx, g)
	case g.N() >= largeGraph:
		return drawLarge(ctx, g)
	}
	return drawDirectly(ctx, g)
}

func drawDirectly(ctx context.Context, g *graph.Graph) (*Drawing, error) {
	e, err := planar.Embed(g)
	if err != nil {
		return nil, err
	}
	p, err := e.Plane()
	if err != nil {
		return nil, err
	}
	c, err := ConstructContext(ctx, p)
	if err != nil {
		return nil, err
	}
	return c.drawing, nil
}

// Construct runs the paper's construction on a plane Laman graph whose outer face is a triangle.
// The drawing shows that embedding and that outer face.
func Construct(p *planar.Plane) (*Construction, error) {
	return ConstructContext(context.Background(), p)
}

// ConstructContext is [Construct], but gives up with the context's error when that ends.
func ConstructContext(ctx context.Context, p *planar.Plane) (*Construction, error) {
	tree, err := angular.FindTreeContext(ctx, p)
	if err != nil {
		return nil, err
	}
	return ConstructFromTree(tree)
}

// drawTiny draws a graph without an outer triangle: its vertices are placed as v1 and v2.
func drawTiny(g *graph.Graph) (*Drawing, error) {
	shapes := [][]Shape{nil, {{1, 1, 2, 2}}, {{2, 1, 3, 2}, {1, 2, 3, 3}}}[g.N()]
	if g.N() == 2 && g.M() == 0 {
		shapes[1] = Shape{1, 3, 3, 4}
	}
	return NewDrawing(g, shapes)
}

func drawSparse(ctx context.Context, g *graph.Graph) (*Drawing, error) {
	completed, err := laman.CompleteContext(ctx, g)
	if err != nil {
		return nil, err
	}
	full, err := DrawContext(ctx, completed)
	if err != nil {
		return nil, err
	}
	// All lines get odd coordinates, so an end that moves back by one keeps the contacts on its leg and meets nothing.
	shapes := full.Shapes()
	for v, s := range shapes {
		shapes[v] = Shape{2*s.X - 1, 2*s.Y - 1, 2*s.HX - 1, 2*s.VY - 1}
	}
	for e := g.M(); e < completed.M(); e++ {
		c := full.Contact(e)
		if s := &shapes[c.From]; c.Horizontal {
			s.HX -= s.Type().RedSign()
		} else {
			s.VY -= s.Type().BlueSign()
		}
	}
	d, err := check(shapes, false).DrawingOf(g)
	if err != nil {
		return nil, err
	}
	d.construction = full.construction
	return d, nil
}

// findObstacle returns a witness that g is not planar or not (2,2)-sparse, as every L-contact graph is, or else nil.
func findObstacle(g *graph.Graph) error {
	if _, err := planar.Embed(g); err != nil {
		return err
	}
	return laman.CheckSparse(g, 2, 2)
}
