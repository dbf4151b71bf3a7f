package picture

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
	"lamanbook/lamanlib/graph"
)

// Group is several values side by side, in rows.
type Group struct {
	Parts    []any
	Captions []string // for want of the user's
	Row      bool     // never break into rows unasked
}

// Caption returns the caption of a part: from the user's, unless those are nil.
func (g Group) Caption(i int, captions []string) string {
	if captions == nil {
		captions = g.Captions
	}
	if i >= len(captions) {
		return ""
	}
	return captions[i]
}

// MaxInlineParts is the number of a group's parts that a notebook shows.
const MaxInlineParts = 48

// parts draws the parts of a group. The note says what was left out.
func (p *painter) parts(g Group) (panels []*panel, note string, err error) {
	if len(p.Captions) > len(g.Parts) {
		return nil, "", fmt.Errorf("there are %d captions for %d pictures", len(p.Captions), len(g.Parts))
	}
	shown := g.Parts
	if p.Inline {
		shown = shown[:min(len(shown), MaxInlineParts)]
	}
	var parts []*painter
	var diagrams []*diagram // by part; nil for one that is drawn already
	for i, items := 0, 0; i < len(shown) && (!p.Inline || items <= maxInlineItems); i++ {
		part := p.part(shown[i])
		part.Small = p.Small || len(shown) > 2
		var d *diagram
		var cell *panel
		if describe := diagrammer(part.Value); describe != nil && part.Name == "" && !IsNil(part.Value) {
			if d, err = describe(part); err == nil {
				items += len(d.nodes) + len(d.links)
			}
		} else if cell, err = part.panel(); err == nil {
			items += len(cell.Items)
		}
		if err != nil {
			return nil, "", fmt.Errorf("picture %d: %w", i, err)
		}
		parts, diagrams, panels = append(parts, part), append(diagrams, d), append(panels, cell)
	}
	paintByGraph(diagrams, panels)
	for i, cell := range panels {
		lines := []string{g.Caption(i, p.Captions), parts[i].Title, cell.caption}
		cell.caption = strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
		if parts[i].NoLegend {
			cell.keys = nil
		}
	}
	switch {
	case len(g.Parts) == 0:
		note = "No pictures."
	case len(panels) < len(g.Parts):
		note = fmt.Sprintf("The first %d of %d. %s draws them all.", len(panels), len(g.Parts), SaveAdvice)
	}
	return panels, note, nil
}

// paintByGraph puts the panel of each diagram in its place. Those of one graph in layouts of one size share a scale.
func paintByGraph(diagrams []*diagram, panels []*panel) {
	type kin struct {
		g      *graph.Graph
		extent float64
	}
	families, next := map[kin][]*diagram{}, map[kin][]*panel{}
	for _, d := range diagrams {
		if d != nil {
			k := kin{d.g, d.extent()}
			families[k] = append(families[k], d)
		}
	}
	for i, d := range diagrams {
		if d == nil {
			continue
		}
		k := kin{d.g, d.extent()}
		if len(next[k]) == 0 {
			next[k] = paint(families[k]...)
		}
		panels[i], next[k] = next[k][0], next[k][1:]
	}
}

func (p *painter) group(g Group) (*panel, error) {
	panels, note, err := p.parts(g)
	if err != nil {
		return nil, err
	}
	columns := p.Columns
	if columns <= 0 && g.Row {
		columns = len(panels)
	}
	return p.arrange(panels, columns).noting(note), nil
}

func (all *panel) noting(note string) *panel {
	if note != "" {
		all.notes = append(all.notes, note)
	}
	return all
}

// maxInlineItems ends a group of large drawings early.
const maxInlineItems = 100_000

// arrange sets panels in a grid, each over its caption, and gathers their keys and notes.
// With no number of columns it fills the page's width in rows of equal length.
func (p *page) arrange(panels []*panel, columns int) *panel {
	const gap = 28
	all := &panel{}
	boxes, captions := make([]geom.Rect, len(panels)), make([][]scene.Text, len(panels))
	widths := make([]float64, len(panels))
	for i, cell := range panels {
		boxes[i] = cell.Bounds()
		captions[i] = p.wrap(cell.caption, textSize, max(boxes[i].Size().X, 180))
		if len(cell.label.Spans) > 0 {
			captions[i] = slices.Insert(captions[i], 0, cell.label)
		}
		widths[i] = boxes[i].Size().X
		for _, line := range captions[i] {
			widths[i] = max(widths[i], line.Room())
		}
		all.gather(cell)
	}
	if len(panels) == 0 {
		return all
	}
	if columns <= 0 {
		fit := max(int((pageWidth+gap)/(slices.Max(widths)+gap)), 1, int(math.Sqrt(float64(len(panels)/4))))
		rows := (len(panels) + fit - 1) / fit
		columns = (len(panels) + rows - 1) / rows
	}
	columns = min(columns, len(panels))
	columnWidth := make([]float64, columns)
	for i, width := range widths {
		columnWidth[i%columns] = max(columnWidth[i%columns], width)
	}
	for first, top := 0, 0.0; first < len(panels); first += columns {
		last, floor := min(first+columns, len(panels)), top
		for _, box := range boxes[first:last] {
			floor = max(floor, top+box.Size().Y)
		}
		left, bottom := 0.0, floor
		for i := first; i < last; i++ {
			x := left + geom.Half(columnWidth[i-first])
			// Whole pixels keep grid lines crisp.
			all.Place(&panels[i].Scene, geom.Pt(math.Round(x-boxes[i].Centre().X), math.Round(geom.Half(top+floor)-boxes[i].Centre().Y)))
			bottom = max(bottom, writeBelow(&all.Scene, p.ink, x, floor+7, captions[i]...))
			left += columnWidth[i-first] + gap
		}
		top = bottom + gap - 8
	}
	return all
}

// gather takes over the keys and notes of another panel that are new.
func (all *panel) gather(other *panel) {
	for _, k := range other.keys {
		if !slices.ContainsFunc(all.keys, func(known key) bool { return known.text.String() == k.text.String() }) {
			all.keys = append(all.keys, k)
		}
	}
	for _, note := range other.notes {
		if !slices.Contains(all.notes, note) {
			all.notes = append(all.notes, note)
		}
	}
}
