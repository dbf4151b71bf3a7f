package picture

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
	"lamanbook/internal/testenv"
	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/lcontact"
)

// The overlap rule is checked on what is drawn, with geometry that the painter does not share.

// solid is a vertex, a face or a free label: a rectangle with rounded corners.
type solid struct {
	x, y, halfWidth, halfHeight, radius float64
	name                                string
	node                                bool
}

// depth is how far outside the solid a point lies.
func (s solid) depth(x, y float64) float64 {
	dx, dy := math.Abs(x-s.x)-s.halfWidth+s.radius, math.Abs(y-s.y)-s.halfHeight+s.radius
	return math.Sqrt(max(dx, 0)*max(dx, 0)+max(dy, 0)*max(dy, 0)) + min(max(dx, dy), 0) - s.radius
}

func (s solid) meets(o solid) bool {
	sum := solid{x: s.x, y: s.y, halfWidth: s.halfWidth + o.halfWidth, halfHeight: s.halfHeight + o.halfHeight, radius: s.radius + o.radius}
	return sum.depth(o.x, o.y) <= 0
}

// touches searches along the segment, on which the depth is convex.
func (s solid) touches(a, b geom.Point, width float64) bool {
	dx, dy := b.X-a.X, b.Y-a.Y
	reach := s.halfWidth + s.halfHeight + width
	if across := dx*(s.y-a.Y) - dy*(s.x-a.X); across*across > reach*reach*(dx*dx+dy*dy) {
		return false
	}
	at := func(t float64) float64 { return s.depth(a.X+t*dx, a.Y+t*dy) }
	low, high := 0.0, 1.0
	for range 24 {
		if first, second := low+(high-low)/3, high-(high-low)/3; at(first) < at(second) {
			high = second
		} else {
			low = first
		}
	}
	return at(low) <= width/2
}

func turn(a, b, c geom.Point) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }

// overlap returns the first breach of the rule in a panel: a vertex without its label, solids that meet,
// a line through a solid at which it does not end, or, if the drawing should be plane, lines that cross.
func overlap(s *scene.Scene, g *graph.Graph, plane bool) error {
	var solids []solid
	var lines []scene.Item
	for _, it := range s.Items {
		switch box := geom.Bounds(it.Points...); {
		case it.Hover != 0:
		case it.Kind == scene.Box && it.Radius != 3.9 && it.Radius != 3.2: // contact marks sit on lines
			solids = append(solids, solid{box.Centre().X, box.Centre().Y, (box.Size().X + it.Width) / 2, (box.Size().Y + it.Width) / 2, it.Radius, "", true})
		case it.Kind == scene.Line && it.Stroke != scene.RGB(0xe9ebef): // labels may cover the grid
			lines = append(lines, it)
		case it.Kind == scene.Label:
			centre := it.Bounds().Centre()
			text := solid{centre.X, centre.Y, it.Text.Width() / 2, 0.37 * it.Text.Size, 0, it.Text.String(), false}
			if i := slices.IndexFunc(solids, func(n solid) bool { return n.node && math.Abs(n.x-text.x)+math.Abs(n.y-text.y) < 1e-6 }); i < 0 {
				solids = append(solids, text)
			} else if solids[i].name = text.name; solids[i].depth(text.x+text.halfWidth, text.y+text.halfHeight) > 0 {
				return fmt.Errorf("label %s is larger than its vertex", text.name)
			}
		}
	}
	for _, label := range g.Labels() {
		if !slices.ContainsFunc(solids, func(s solid) bool { return s.node && s.name == label && s.radius > 5 }) {
			return fmt.Errorf("vertex %s has no label", label)
		}
	}
	for i, a := range solids {
		for _, b := range solids[:i] {
			if a.meets(b) {
				return fmt.Errorf("%q and %q overlap", a.name, b.name)
			}
		}
		for _, line := range lines {
			first, last := line.Points[0], line.Points[len(line.Points)-1]
			if a.node && min(a.depth(first.X, first.Y), a.depth(last.X, last.Y)) < 0 {
				continue
			}
			for k := 1; k < len(line.Points); k++ {
				if a.touches(line.Points[k-1], line.Points[k], line.Width) {
					return fmt.Errorf("a line runs through %q", a.name)
				}
			}
		}
	}
	for i, line := range lines {
		for _, other := range lines[:i] {
			a, b, c, d := line.Points[0], line.Points[1], other.Points[0], other.Points[1]
			if plane && turn(a, b, c)*turn(a, b, d) < -1e-6 && turn(c, d, a)*turn(c, d, b) < -1e-6 {
				t := turn(c, d, a) / (turn(c, d, a) - turn(c, d, b))
				if !slices.ContainsFunc(solids, func(s solid) bool { return s.node && s.depth(a.X+t*(b.X-a.X), a.Y+t*(b.Y-a.Y)) < 0 }) { // a node hides it
					return fmt.Errorf("the lines from %v and %v cross", a, c)
				}
			}
		}
	}
	return nil
}

func checkOverlap(t *testing.T, g *graph.Graph, plane bool, values ...any) {
	t.Helper()
	p := testgraphs.Must(newPainter(Spec{}, Medium{Format: "svg", Inline: true}))
	for _, value := range values {
		out, err := p.part(value).panel()
		if err == nil {
			err = overlap(&out.Scene, g, plane)
		}
		if err != nil {
			t.Errorf("%T of %s: %v", value, g.Graph6(), err)
		}
	}
}

func checkAllFigures(t *testing.T, g *graph.Graph) {
	t.Helper()
	c := testgraphs.Must(lcontact.Draw(g)).Construction()
	checkOverlap(t, g, true, barePlane{c.Plane()}, c.Tree(), c.AngleLabeling(), c.EdgeLabeling(), c.Types(), c.Dr(), c.Db(), c.Drawing())
	if g.N() != 9 || testenv.Long() {
		checkOverlap(t, g, true, g, c.Plane(), testgraphs.Must(angular.NewGraph(c.Plane())), c.Tree().TwoOrientation(), c.Tree().Decomposition())
	}
}

func TestNothingOverlapsUpToNineVertices(t *testing.T) {
	for _, g := range testgraphs.Read(t, "planar-laman-*") {
		checkAllFigures(t, g)
	}
}

func TestNothingOverlapsUpToThirtyVertices(t *testing.T) {
	seeds := 3
	if testenv.Long() {
		seeds = 50
	}
	for n := 10; n <= 30; n++ {
		for seed := range seeds {
			checkAllFigures(t, testgraphs.Must(gen.Random(n, seed)))
			checkAllFigures(t, testgraphs.Must(gen.Family("h2", n, seed)))
		}
	}
}

// In these, two parallel arcs and the third reach a face at a sharp angle.
func TestParallelArcsKeepClearOfTheThird(t *testing.T) {
	for _, code := range []string{"ILUCKcwh?", "JLUCKCwhCa?", "QKCr?_?UAE@KOW?Wc_Co?G?Ga?G", "VK?LC??A?@Q?K@?GCa?C??oEA_f???c?aO??JIWC_?A?"} {
		checkAllFigures(t, testgraphs.Must(graph.FromGraph6(code)))
	}
}

func TestNothingOverlapsWithLongLabels(t *testing.T) {
	for _, g := range testgraphs.Read(t, "planar-laman-[3-6]") {
		labels := g.Labels()
		for v := range labels {
			labels[v] += strings.Repeat("W", v*v%7)
		}
		checkAllFigures(t, testgraphs.Must(g.WithLabels(labels...)))
	}
}

func TestNothingOverlapsInOtherGraphs(t *testing.T) {
	for _, g := range append(testgraphs.Read(t, "nonplanar-laman-*"), gen.K5(), gen.Petersen(), gen.Must(gen.Complete(9)), gen.Must(gen.CompleteBipartite(4, 6))) {
		checkOverlap(t, g, false, g)
	}
	for _, g := range append(testgraphs.Read(t, "planar-not-laman-[67]", "planar-22tight-[4-7]"), gen.Must(gen.Star(20)), gen.Must(gen.Path(15)), gen.Must(gen.Grid(5, 6))) {
		checkOverlap(t, g, true, g)
	}
}

func TestOverlapRuleSeesFaults(t *testing.T) {
	g := testgraphs.Must(graph.New(1, nil))
	for want, add := range map[string]func(s *scene.Scene){
		"overlap":      func(s *scene.Scene) { s.Label(1, geom.Pt(11, 0), scene.Plain("x", 11)) },
		"runs through": func(s *scene.Scene) { s.Line(stroke(1, 1), geom.Pt(-50, 9), geom.Pt(50, 9)) },
		"cross": func(s *scene.Scene) {
			s.Line(stroke(1, 1), geom.Pt(20, 20), geom.Pt(40, 40))
			s.Line(stroke(1, 1), geom.Pt(20, 40), geom.Pt(40, 20))
		},
		"no label": func(s *scene.Scene) { s.Items = s.Items[:1] },
	} {
		var s scene.Scene
		s.Disc(fill(1), geom.Point{}, vertexRadius)
		s.Label(1, geom.Point{}, scene.Plain("0", labelSize))
		if add(&s); !strings.Contains(fmt.Sprint(overlap(&s, g, true)), want) {
			t.Errorf("got %v, want %q", overlap(&s, g, true), want)
		}
	}
}
