package lcontact

import (
	"errors"
	"fmt"
	"slices"

	"lamanbook/lamanlib/graph"
)

// The checker, in this file, sweep.go and regions.go, sees coordinates only.
// It must share no logic with the construction, whose proof it is.

// Contact is an end of shape From inside a leg of shape To.
type Contact struct {
	From, To int
	X, Y     int
	// Horizontal is set if the contact is made by a horizontal leg of From, on a vertical leg of To: a red edge.
	Horizontal bool
}

// Report is the checker's verdict on a set of shapes.
type Report struct {
	shapes   []Shape
	meetings []meeting // the contacts, ordered by x and then y
	regions  func() *regions
	fault    *Fault
}

// Check judges shapes by their coordinates alone, in O(n log n) time.
//
// They are valid if no leg has length zero, the only points that two shapes share are an end of one
// inside a leg of the other, and no two touch twice. They are maximal if, moreover, at most three
// ends are free, each leftmost, rightmost, topmost or bottommost among the ends. They are proper if,
// moreover, each inner face holds the right angle of exactly one shape.
func Check(shapes []Shape) *Report { return check(slices.Clone(shapes), false) }

// CheckDegenerate is [Check], but allows degenerate L's: horizontal and vertical segments.
func CheckDegenerate(shapes []Shape) *Report { return check(slices.Clone(shapes), true) }

// check takes over the shapes.
func check(shapes []Shape, allowDegenerate bool) *Report {
	r := &Report{shapes: shapes}
	r.fault = r.judge(allowDegenerate)
	if !r.Valid() {
		r.meetings, r.regions = nil, nil
	}
	return r
}

func (r *Report) judge(allowDegenerate bool) (fault *Fault) {
	for v, s := range r.shapes {
		if s.IsDegenerate() && (!allowDegenerate || s.HX == s.X && s.VY == s.Y) {
			return &Fault{Kind: ZeroLeg, Vertices: []int{v}, X: s.X, Y: s.Y}
		}
	}
	if r.meetings, fault = sweep(r.shapes); fault != nil {
		return fault
	}
	around := newRegions(r.shapes, r.meetings)
	r.regions = func() *regions { return around }
	if fault := around.doubleContact(); fault != nil {
		return fault
	}
	if fault := r.freeEnd(); fault != nil {
		return fault
	}
	if v := slices.IndexFunc(r.shapes, Shape.IsDegenerate); v >= 0 {
		return &Fault{Kind: Degenerate, Vertices: []int{v}, X: r.shapes[v].X, Y: r.shapes[v].Y}
	}
	return around.rightAngles()
}

// freeEnd returns the fault that keeps valid shapes from being maximal.
func (r *Report) freeEnd() *Fault {
	// End 2v is (HX, Y) and end 2v+1 is (X, VY), which for a segment are its two ends as well.
	end := func(i int) (x, y int) {
		s := r.shapes[i/2]
		if i%2 == 0 {
			return s.HX, s.Y
		}
		return s.X, s.VY
	}
	used := make([]bool, 2*len(r.shapes))
	for i := range r.meetings {
		c := r.contact(i)
		if x, y := end(2 * c.From); x == c.X && y == c.Y {
			used[2*c.From] = true
		} else {
			used[2*c.From+1] = true
		}
	}
	var left, right, bottom, top int
	for i := range used {
		x, y := end(i)
		if i == 0 {
			left, right, bottom, top = x, x, y, y
		}
		left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
	}
	free := 0
	for i := range used {
		if used[i] {
			continue
		}
		free++
		if x, y := end(i); free > 3 || x != left && x != right && y != bottom && y != top {
			return &Fault{Kind: FreeEnd, Vertices: []int{i / 2}, X: x, Y: y}
		}
	}
	return nil
}

func (r *Report) contact(i int) Contact { return r.meetings[i].contact(r.shapes) }

// Shapes returns the shapes that were judged.
func (r *Report) Shapes() []Shape { return slices.Clone(r.shapes) }

// Valid reports whether the shapes are an L-contact drawing of some graph.
func (r *Report) Valid() bool { return r.fault == nil || r.fault.Kind >= FreeEnd }

// Maximal reports whether the shapes are valid and maximal.
func (r *Report) Maximal() bool { return r.fault == nil || r.fault.Kind > FreeEnd }

// Proper reports whether the shapes are valid, maximal and proper.
func (r *Report) Proper() bool { return r.fault == nil }

// Fault returns a [*Fault] with the first reason why the shapes are not proper, or nil if they are.
func (r *Report) Fault() error { return r.describe(r.fault, nil) }

// describe returns a copy of the fault that the caller may keep and change.
func (r *Report) describe(fault *Fault, g *graph.Graph) error {
	if fault == nil {
		return nil
	}
	return &Fault{fault.Kind, r.Shapes(), g, slices.Clone(fault.Vertices), fault.X, fault.Y}
}

// Contacts returns the contacts, ordered by x and then y. Invalid shapes have none.
func (r *Report) Contacts() []Contact {
	contacts := make([]Contact, len(r.meetings))
	for i := range contacts {
		contacts[i] = r.contact(i)
	}
	return contacts
}

// Drawing returns valid shapes as a drawing of the graph that their contacts make, or else the [*Fault].
func (r *Report) Drawing() (*Drawing, error) {
	if !r.Valid() {
		return nil, r.Fault()
	}
	edges := make([]graph.Edge, len(r.meetings))
	for i, c := range r.Contacts() {
		edges[i] = graph.Edge{U: c.From, V: c.To}
	}
	g, err := graph.New(len(r.shapes), edges)
	if err != nil {
		return nil, err
	}
	return r.DrawingOf(g)
}

// DrawingOf returns the shapes as a drawing of g, with shape v for vertex v. It returns a [*Fault]
// unless they are valid and their contacts are exactly the edges of g.
func (r *Report) DrawingOf(g *graph.Graph) (*Drawing, error) {
	if g == nil {
		return nil, errNilGraph
	}
	if len(r.shapes) != g.N() {
		return nil, fmt.Errorf("%d shapes were given for %d vertices", len(r.shapes), g.N())
	}
	if !r.Valid() {
		return nil, r.describe(r.fault, g)
	}
	contactOf := slices.Repeat([]int32{-1}, g.M())
	for i, m := range r.meetings {
		d := g.FindDart(int(m.horizontal), int(m.vertical))
		if d < 0 {
			c := r.contact(i)
			return nil, r.describe(&Fault{Kind: ExtraContact, Vertices: []int{c.From, c.To}, X: c.X, Y: c.Y}, g)
		}
		contactOf[d/2] = int32(i)
	}
	if e := slices.Index(contactOf, -1); e >= 0 {
		u, v := g.Edge(e).U, g.Edge(e).V
		return nil, r.describe(&Fault{Kind: MissingContact, Vertices: []int{u, v}, X: r.shapes[u].X, Y: r.shapes[u].Y}, g)
	}
	return &Drawing{g: g, report: r, contactOf: contactOf}, nil
}

var errNilGraph = errors.New("the graph is nil")

// String gives the verdict.
func (r *Report) String() string {
	verdict := "invalid"
	switch {
	case r.Proper():
		return fmt.Sprintf("valid, maximal and proper, with %d contacts", len(r.meetings))
	case r.Maximal():
		verdict = "valid and maximal, but not proper"
	case r.Valid():
		verdict = "valid, but not maximal"
	}
	return verdict + ": " + r.fault.Error()
}
