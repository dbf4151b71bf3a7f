// Package picture draws the library's values, and plots, as scenes.
//
// A value becomes a panel: a drawing with the keys of its legend. Whatever has vertices and edges is first
// described as a diagram, which finds the smallest size at which nothing overlaps. Panels are then set in
// a grid, and the page gets its title, legend and notes.
package picture

import (
	"cmp"
	"fmt"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/layout"
	"lamanbook/lamanlib/planar"
)

// Spec is a value to draw, with the user's choices. It may be a part of a Group.
type Spec struct {
	Value     any
	Name      string // one of Names; empty for the value's own picture
	Theme     string
	Title     string
	Captions  []string // of the parts of a Group
	Columns   int      // of a Group, the pipeline or the steps; 0 chooses
	Axes      [2]string
	Positions []layout.Point
	Highlight []int // vertices
	Edges     []int // to highlight
	NoLabels  bool
	Small     bool // it is one of many pictures, which may be smaller than a single one
	NoLegend  bool
}

// Medium is where a picture goes.
type Medium struct {
	Format string
	Inline bool // in a notebook, which has room for less detail than a file
}

// The longest side of one drawing. What needs more for its labels is drawn without them.
const (
	maxInlineExtent = 1500
	maxSavedExtent  = 4000
)

// maxInlineVertices is the largest graph that is drawn unasked, since a cell waits for the picture.
const maxInlineVertices = 100_000

// painter draws the panels of one page.
type painter struct {
	Spec
	*page
	describe func(v int) string // overrides what a panel says about a vertex under the pointer
	identity []int              // for a step of a construction: the number, and so the colour, that each vertex has at the end
}

// page is what all panels share.
type page struct {
	Medium
	theme
	layouts  map[*planar.Plane]*layout.Layout
	hoverKey map[*graph.Graph]int // that of vertex 0
	lastKey  int
}

func newPainter(spec Spec, medium Medium) (*painter, error) {
	colours, err := themeNamed(spec.Theme)
	if err != nil {
		return nil, err
	}
	return &painter{Spec: spec, page: &page{
		Medium: medium, theme: colours,
		layouts: map[*planar.Plane]*layout.Layout{}, hoverKey: map[*graph.Graph]int{},
	}}, nil
}

// Draw returns the finished picture. The description is its title for those who cannot see it.
func Draw(spec Spec, medium Medium, description string) (*scene.Scene, error) {
	p, err := newPainter(spec, medium)
	if err != nil {
		return nil, err
	}
	body, err := p.panel()
	if err != nil {
		return nil, err
	}
	return p.finish(body, description), nil
}

// panel draws the painter's value.
func (p *painter) panel() (*panel, error) {
	value := p.Value
	if p.Name != "" {
		var err error
		if value, err = named(p.Name, value); err != nil {
			return nil, err
		}
	}
	draw := drawer(value)
	if draw == nil {
		return nil, noPicture(value)
	}
	return draw(p)
}

// part returns the painter for a part of the value. A part with choices of its own keeps them.
func (p *painter) part(value any) *painter {
	spec, ok := value.(Spec)
	if !ok {
		spec = Spec{Value: value}
	}
	spec.NoLabels, spec.NoLegend = spec.NoLabels || p.NoLabels, spec.NoLegend || p.NoLegend
	if spec.Positions == nil {
		spec.Positions = p.Positions
	}
	if spec.Highlight == nil {
		spec.Highlight = p.Highlight
	}
	if spec.Edges == nil {
		spec.Edges = p.Edges
	}
	spec.Axes, spec.Small = cmp.Or(spec.Axes, p.Axes), p.Small
	return &painter{Spec: spec, page: p.page, describe: p.describe}
}

func (p *page) maxExtent() float64 {
	if p.Inline {
		return maxInlineExtent
	}
	return maxSavedExtent
}

// admit refuses n vertices and m edges if they are too many to draw unasked, and highlights that name none of them.
func (p *painter) admit(n, m int) error {
	if p.Inline && (n > maxInlineVertices || m > 3*maxInlineVertices) {
		return fmt.Errorf("it is too large to draw here, but %s draws it all", SaveAdvice)
	}
	for _, v := range p.Highlight {
		if v < 0 || v >= n {
			return fmt.Errorf("cannot highlight %d, which is no vertex", v)
		}
	}
	for _, e := range p.Edges {
		if e < 0 || e >= m {
			return fmt.Errorf("cannot highlight %d, which is no edge", e)
		}
	}
	return nil
}

// SaveAdvice is the call that notes recommend.
const SaveAdvice = `display.Save("figure.pdf", value)`

// lostLabels returns the note for a drawing that is too large for its labels.
func (p *painter) lostLabels() []string {
	if p.Inline && !p.NoLabels {
		return []string{"Too large for labels here. " + SaveAdvice + " draws it larger."}
	}
	return nil
}

// Sizes of type.
const (
	titleSize = 15
	textSize  = 12
	labelSize = 11
	smallSize = 9.5
)

// plain sets users' text, and math our own.
func (p *page) plain(text string, size float64) scene.Text {
	return scene.Plain(scene.Spell(text, p.Format), size)
}

func (p *page) math(text string, size float64) scene.Text {
	return scene.Math(scene.Spell(text, p.Format), size)
}

// vertexStyle returns the look of vertex v.
func (p *painter) vertexStyle(v int) scene.Style {
	if p.identity != nil {
		v = p.identity[v]
	}
	colour := p.vertexColor(v)
	return scene.Style{Fill: colour.Mix(p.background, 76), Stroke: colour, Width: 1.4}
}

// hover adds what shows in every panel while the pointer is on vertex v in any: what glow draws, and a tip.
// The tip goes above the vertex. In the pipeline, where six would hide too much, it starts at a free corner of the panel.
func (p *painter) hover(s *scene.Scene, g *graph.Graph, v int, at, corner geom.Point, fact string, glow func(scene.Color)) {
	if !p.Inline {
		return
	}
	if _, known := p.hoverKey[g]; !known {
		p.hoverKey[g] = p.lastKey + 1
		p.lastKey += g.N()
	}
	tip, at := p.plain(clip(g.Label(v), 80)+": "+fact, textSize), at.Sub(geom.Pt(0, 28))
	if p.describe != nil {
		tip = p.plain(p.describe(v), textSize)
		at = corner.Add(geom.Pt(geom.Half(tip.Room()), 0))
	}
	key := p.hoverKey[g] + v
	s.OnHover(key, true, func() { glow(p.glow) })
	s.OnHover(key, false, func() {
		half := geom.Pt(geom.Half(tip.Room())+5, 11)
		s.Box(scene.Style{Fill: p.ink}, geom.Rect{Min: at.Sub(half), Max: at.Add(half)}, 4)
		s.Label(p.background, at, tip)
	})
}

// clip cuts a text to a number of characters, and says so with an ellipsis.
func clip(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit-1]) + "…"
	}
	return text
}
