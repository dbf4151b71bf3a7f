package picture

import (
	"math"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
)

// tag is a small annotation that goes in free room beside a vertex.
type tag struct {
	vertex int
	shape  blob
	draw   func(s *scene.Scene, at geom.Point)
	// The tag of an angle goes in one of its directions, and those of others anywhere around the vertex.
	directions []geom.Point
}

type placedTag struct {
	tag
	at     geom.Point
	leader []geom.Point // from the vertex, if that is far
}

func textTag(v int, text scene.Text, colour scene.Color) tag {
	return tag{vertex: v, shape: textBlob(text), draw: func(s *scene.Scene, at geom.Point) { s.Label(colour, at, text) }}
}

// placeTags finds room for every tag, or reports that there is none at this scale.
func (d *diagram) placeTags(scale float64) ([]placedTag, bool) {
	var taken room
	for i := range d.nodes {
		taken.blobs = append(taken.blobs, d.blob(i, scale).grow(1))
	}
	for _, l := range d.links {
		if l.style.Stroke == 0 {
			continue
		}
		line := d.bar(l, scale)
		taken.bars = append(taken.bars, line)
		if l.arrow {
			back := line.from.Sub(line.to).Unit()
			base := line.to.Step(back, d.nodes[l.to].shape.reach(back)+7)
			taken.bars = append(taken.bars, bar{base, base, 2.5 + line.radius})
		}
	}
	placed := make([]placedTag, len(d.tags))
	for i, t := range d.tags {
		var ok bool
		if placed[i], ok = d.place(t, scale, &taken); !ok {
			return nil, false
		}
		taken.blobs = append(taken.blobs, t.shape.at(placed[i].at).grow(1))
		if leader := placed[i].leader; leader != nil {
			taken.bars = append(taken.bars, bar{leader[0], leader[1], 0.4})
		}
	}
	return placed, true
}

// place returns the nearest free place for a tag that leaves no doubt whose it is.
func (d *diagram) place(t tag, scale float64, taken *room) (placedTag, bool) {
	const (
		margin = 1.2 // around the tag
		near   = 7   // farther than that from the closest place, a tag needs a leader
	)
	centre, own := d.centre(t.vertex, scale), d.nodes[t.vertex].shape
	closest, farthest := 3.0, 60.0
	if d.wedges != nil {
		closest = wedgeWidth + 1
	}
	for i := range d.g.Degree(t.vertex) { // a sharp angle has room only far out
		farthest = max(farthest, centre.Dist(d.centre(d.g.Neighbor(t.vertex, i), scale)))
	}
	directions := t.directions
	if directions == nil {
		directions = d.openings(t.vertex, scale)
	}
	both := blob{geom.Rect{Min: own.core.Min.Add(t.shape.core.Min), Max: own.core.Max.Add(t.shape.core.Max)}, own.radius + t.shape.radius}
	touching := make([]float64, len(directions)) // where the tag just clears its vertex
	for i, direction := range directions {
		touching[i] = both.reach(direction)
	}
	for distance := closest; distance < farthest; distance += 1.5 + distance/12 {
		around := taken.near(both.at(centre).bounds().Grow(distance + 8).Grow(t.shape.bounds().Extent()))
		var best placedTag
		most := 0.0
		for i, direction := range directions {
			placed := placedTag{tag: t, at: centre.Step(direction, touching[i]+distance)}
			gap := around.gap(t.shape.at(placed.at), 8)
			if gap <= max(margin, most+0.5) || around.crossed(centre, placed.at) || !d.belongs(t, placed.at, scale, distance <= closest+near) {
				continue
			}
			if distance > closest+near {
				placed.leader = []geom.Point{centre.Step(direction, own.reach(direction)+3), placed.at.Step(direction, -t.shape.reach(direction)-2)}
				if around.blocks(bar{placed.leader[0], placed.leader[1], 0.4}) {
					continue
				}
			}
			best, most = placed, gap
		}
		if most > 0 {
			return best, true
		}
	}
	return placedTag{}, false
}

// belongs reports whether a tag at a point keeps clear of other vertices. Without a leader
// the test is strict: it must be clearly farther from them than from its own.
func (d *diagram) belongs(t tag, at geom.Point, scale float64, strict bool) bool {
	shape := t.shape.at(at)
	least := shape.gap(d.blob(t.vertex, scale))
	if strict {
		least += 4
	} else {
		least = min(least, 14)
	}
	for v := range d.g.N() {
		if v != t.vertex && shape.gap(d.blob(v, scale)) < least {
			return false
		}
	}
	return true
}

// openings returns directions around a vertex: first the middles of the gaps between its lines, the widest
// before the others, then the compass.
func (d *diagram) openings(v int, scale float64) []geom.Point {
	var lines []geom.Point
	for _, l := range d.links {
		if l.style.Stroke != 0 && (l.from == v || l.to == v) {
			lines = append(lines, d.centre(l.from+l.to-v, scale).Sub(d.centre(v, scale)).Unit())
		}
	}
	var directions []geom.Point
	widest := 0.0
	for _, from := range lines {
		next, least := from, math.Inf(1)
		for _, to := range lines {
			if turn := sweep(from, to); turn > 0 && turn < least && to != from {
				next, least = to, turn
			}
		}
		directions = append(directions, bisector(from, next))
		if last := len(directions) - 1; least > widest {
			widest, directions[0], directions[last] = least, directions[last], directions[0]
		}
	}
	for k := range 16 {
		directions = append(directions, geom.Direction(geom.Mul(float64(k), 1.0/16)))
	}
	return directions
}

// sweep grows from 0 to 4 with the clockwise angle from one unit vector to another.
func sweep(from, to geom.Point) float64 {
	if from.Cross(to) >= 0 {
		return 1 - from.Dot(to)
	}
	return 3 + from.Dot(to)
}
