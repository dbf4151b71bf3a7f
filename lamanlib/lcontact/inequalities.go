package lcontact

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/planar"
)

// Arc is an edge of an inequality graph: the coordinate of From is less than that of To.
type Arc struct{ From, To int }

// Inequalities is the paper's directed graph D_r, for the x-coordinates, or D_b, for the y-coordinates.
//
// Its nodes are the n vertices and, as node n+f, each inner face f. Arc e is edge e of the
// graph; after those come three arcs for each inner face, in the order of the faces.
type Inequalities struct {
	types *Types
	color angular.Color
	arcs  [][2]int32
}

// Inequalities returns D_r and D_b.
func (t *Types) Inequalities() (dr, db *Inequalities) {
	p := t.Plane()
	g := p.Graph()
	size := g.M() + 3*(p.NumFaces()-1)
	dr = &Inequalities{t, angular.Red, make([][2]int32, 0, size)}
	db = &Inequalities{t, angular.Blue, make([][2]int32, 0, size)}
	for e := range g.M() {
		d := t.labeling.Dart(e)
		u, v := g.Tail(d), g.Head(d)
		// The special edge behaves as a blue edge from v1 to v2.
		if t.labeling.Color(e) == angular.Red {
			dr.add(u, v, t.types[u].RedSign() > 0)
			db.add(u, v, t.types[v].BlueSign() < 0)
		} else {
			dr.add(u, v, t.types[v].RedSign() < 0)
			db.add(u, v, t.types[u].BlueSign() > 0)
		}
	}
	for f := range p.NumFaces() {
		if f != p.OuterFace() {
			corners, quadrant := t.cornersOf(f), int(t.types[t.matching.Vertex(f)]-TypeI)
			dr.addFace(g.N()+f, corners, quadrant)
			db.addFace(g.N()+f, corners, (quadrant+3)%4) // the table for D_b is that for D_r, a column on
		}
	}
	return dr, db
}

// faceCorners holds the neighbours, on a face, of its matched vertex v and its sinks w and u. Clockwise
// the face reads u, u1 … ui, v, w1 … wj, w, v1 … vk; where a run is empty, the paper's replacements result.
type faceCorners struct{ u1, ui, w1, wj, v1, vk int }

func (t *Types) cornersOf(f int) faceCorners {
	p, s := t.Plane(), t.labeling.Structure()
	g := p.Graph()
	// toSink returns the first and last dart from d on to the next sink.
	toSink := func(d int) (first, last int) {
		for last = d; s.Has(p.FaceNext(last)); {
			last = p.FaceNext(last)
		}
		return d, last
	}
	atV := t.matching.FaceAngle(f)
	fromV, toW := toSink(atV)
	fromW, toU := toSink(p.FaceNext(toW))
	return faceCorners{
		w1: g.Head(fromV), wj: g.Tail(toW),
		v1: g.Head(fromW), vk: g.Tail(toU),
		u1: g.Head(p.FaceNext(toU)), ui: g.Tail(p.FacePrev(atV)),
	}
}

// addFace adds a column of the paper's table of face edges. Columns 2 and 3 are 0 and 1 reversed.
func (q *Inequalities) addFace(node int, c faceCorners, column int) {
	single, first, second := c.wj, c.v1, c.ui
	if column%2 == 1 {
		single, first, second = c.u1, c.vk, c.w1
	}
	inwards := column == 0 || column == 3
	q.add(single, node, inwards)
	q.add(node, first, inwards)
	q.add(node, second, inwards)
}

func (q *Inequalities) add(from, to int, asGiven bool) {
	if !asGiven {
		from, to = to, from
	}
	q.arcs = append(q.arcs, [2]int32{int32(from), int32(to)})
}

// InequalitiesFrom returns D_r (for angular.Red) or D_b (for angular.Blue) from arcs that the user
// worked out, in any order. It checks them against the paper's rules, which leave no choice.
func InequalitiesFrom(t *Types, color angular.Color, arcs []Arc) (*Inequalities, error) {
	if t == nil || color != angular.Red && color != angular.Blue {
		return nil, errors.New("an inequality graph needs types, and the colour red or blue")
	}
	q, db := t.Inequalities()
	if color == angular.Blue {
		q = db
	}
	wanted := map[Arc]int{}
	for _, arc := range q.Arcs() {
		wanted[arc]++
	}
	for _, arc := range arcs {
		if wanted[arc]--; wanted[arc] < 0 {
			return nil, q.arcError(arc, "is one too many")
		}
	}
	for _, arc := range q.Arcs() {
		if wanted[arc] > 0 {
			return nil, q.arcError(arc, "is missing")
		}
	}
	return q, nil
}

// arcError places the error at the arc's face or edge, if it has one.
func (q *Inequalities) arcError(arc Arc, cause string) error {
	p := q.Plane()
	n := p.Graph().N()
	rule, cause := "rule of "+q.Name(), fmt.Sprintf("the arc %s → %s %s", q.NodeName(arc.From), q.NodeName(arc.To), cause)
	if f := max(arc.From, arc.To) - n; 0 <= f && f < p.NumFaces() {
		return angular.FaceError(p, rule, f, cause)
	}
	return angular.EdgeError(p, rule, p.Graph().FindDart(arc.From, arc.To)>>1, cause)
}

// Plane returns the plane graph.
func (q *Inequalities) Plane() *planar.Plane { return q.types.Plane() }

// Types returns the types that the inequalities come from.
func (q *Inequalities) Types() *Types { return q.types }

// Color returns angular.Red for D_r and angular.Blue for D_b.
func (q *Inequalities) Color() angular.Color { return q.color }

// Name returns "D_r" or "D_b".
func (q *Inequalities) Name() string { return "D_" + q.color.String()[:1] }

// NodeName returns the label of a vertex, or "f" and the number of a face.
func (q *Inequalities) NodeName(node int) string {
	g := q.Plane().Graph()
	switch {
	case g.HasVertex(node):
		return g.Label(node)
	case node < 0:
		return fmt.Sprint(node)
	}
	return fmt.Sprint("f", node-g.N())
}

// NumArcs returns the number of arcs.
func (q *Inequalities) NumArcs() int { return len(q.arcs) }

// Arc returns arc i.
func (q *Inequalities) Arc(i int) Arc { return Arc{int(q.arcs[i][0]), int(q.arcs[i][1])} }

// Arcs returns all arcs, in a new slice.
func (q *Inequalities) Arcs() []Arc {
	arcs := make([]Arc, len(q.arcs))
	for i := range arcs {
		arcs[i] = q.Arc(i)
	}
	return arcs
}

// Coordinates numbers the vertices from 1 to n in a topological order.
func (q *Inequalities) Coordinates() []int {
	p := q.Plane()
	n := p.Graph().N()
	type node struct{ waiting, firstArc int32 } // arcs count from 1 here
	nodes := make([]node, n+p.NumFaces())
	nextArc := make([]int32, len(q.arcs))
	for i, arc := range q.arcs {
		nextArc[i], nodes[arc[0]].firstArc = nodes[arc[0]].firstArc, int32(i+1)
		nodes[arc[1]].waiting++
	}
	source := p.V1()
	if q.color == angular.Red {
		source = p.V2()
	}
	coordinates, placed := make([]int, n), 0
	for ready := append(make([]int32, 0, len(nodes)), int32(source)); len(ready) > 0; ready = ready[1:] {
		if int(ready[0]) < n {
			placed++
			coordinates[ready[0]] = placed
		}
		for i := nodes[ready[0]].firstArc; i > 0; i = nextArc[i-1] {
			to := q.arcs[i-1][1]
			if nodes[to].waiting--; nodes[to].waiting == 0 {
				ready = append(ready, to)
			}
		}
	}
	return coordinates
}

// CheckCoordinates returns an error unless the coordinates of the vertices meet every inequality, with some
// real number for each face. They must also differ, or two ends could meet from both sides of one leg.
func (q *Inequalities) CheckCoordinates(coordinates []int) error {
	g := q.Plane().Graph()
	if len(coordinates) != g.N() {
		return fmt.Errorf("%d coordinates were given for %d vertices", len(coordinates), g.N())
	}
	owner := make(map[int]int, len(coordinates))
	for v, c := range coordinates {
		if u, taken := owner[c]; taken {
			return angular.VertexError(q.Plane(), "rule of "+q.Name(), v, fmt.Sprintf("it shares the coordinate %d with vertex %s", c, g.Label(u)))
		}
		owner[c] = v
	}
	for _, arc := range q.arcs[:g.M()] {
		if from, to := coordinates[arc[0]], coordinates[arc[1]]; from >= to {
			return q.arcError(Arc{int(arc[0]), int(arc[1])}, fmt.Sprintf("needs %d < %d", from, to))
		}
	}
	for face := range slices.Chunk(q.arcs[g.M():], 3) {
		below, above := math.MinInt, math.MaxInt
		for _, arc := range face {
			if int(arc[0]) < g.N() {
				below = max(below, coordinates[arc[0]])
			} else {
				above = min(above, coordinates[arc[1]])
			}
		}
		if below >= above {
			f := int(max(face[0][0], face[0][1])) - g.N()
			return angular.FaceError(q.Plane(), "rule of "+q.Name(), f, fmt.Sprintf("its point must lie above %d and below %d", below, above))
		}
	}
	return nil
}

// Validate checks that the graph is acyclic, with one special vertex as its only source.
func (q *Inequalities) Validate() error { return q.CheckCoordinates(q.Coordinates()) }

// String gives the number of arcs and the coordinate of each vertex.
func (q *Inequalities) String() string {
	axis := "y"
	if q.color == angular.Red {
		axis = "x"
	}
	coordinates := q.Coordinates()
	return fmt.Sprintf("inequality graph %s with %d arcs:", q.Name(), len(q.arcs)) + listVertices(len(coordinates), func(v int) string {
		return fmt.Sprintf("%s(%s) = %d", axis, q.NodeName(v), coordinates[v])
	})
}
