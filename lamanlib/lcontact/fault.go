package lcontact

import (
	"fmt"
	"strconv"

	"lamanbook/lamanlib/graph"
)

// FaultKind says what is wrong with a set of shapes.
type FaultKind uint8

// The kinds up to ExtraContact make a drawing invalid. The last three only keep it from being maximal or proper.
const (
	ZeroLeg        FaultKind = iota + 1 // a leg has length zero
	Overlap                             // two legs on one line meet
	Crossing                            // two legs cross
	BadTouch                            // an end meets an end, or a bend meets anything
	DoubleContact                       // two shapes touch twice
	MissingContact                      // an edge of the graph has no contact
	ExtraContact                        // a contact is no edge of the graph
	FreeEnd                             // an end that is not extreme makes no contact, or a fourth end is free
	RightAngles                         // an inner face holds no right angle, or several
	Degenerate                          // a shape is a segment, which a proper drawing cannot have
)

// Fault is the reason why shapes are not a valid, maximal or proper drawing, with its place.
type Fault struct {
	Kind     FaultKind
	Shapes   []Shape      // all of them
	Graph    *graph.Graph // that they should represent; nil if none was given
	Vertices []int        // the shapes at fault
	X, Y     int          // the place; for MissingContact, the bend of the first shape
}

func (f *Fault) Error() string {
	name := func(i int) string {
		if f.Graph == nil {
			return strconv.Itoa(f.Vertices[i])
		}
		return f.Graph.Label(f.Vertices[i])
	}
	at := fmt.Sprintf("(%d, %d)", f.X, f.Y)
	switch f.Kind {
	case ZeroLeg:
		return fmt.Sprintf("shape %s has a leg of length zero at %s", name(0), at)
	case Overlap:
		return fmt.Sprintf("shapes %s and %s meet on one line at %s", name(0), name(1), at)
	case Crossing:
		return fmt.Sprintf("shapes %s and %s cross at %s", name(0), name(1), at)
	case BadTouch:
		return fmt.Sprintf("shapes %s and %s touch at %s, but not with an end of one inside a leg of the other", name(0), name(1), at)
	case DoubleContact:
		return fmt.Sprintf("shapes %s and %s touch a second time at %s", name(0), name(1), at)
	case MissingContact:
		return fmt.Sprintf("shapes %s and %s do not touch, but their vertices are joined", name(0), name(1))
	case ExtraContact:
		return fmt.Sprintf("shapes %s and %s touch at %s, but their vertices are not joined", name(0), name(1), at)
	case FreeEnd:
		return fmt.Sprintf("the end of shape %s at %s makes no contact, and at most three ends, all extreme, may be free", name(0), at)
	case RightAngles:
		return fmt.Sprintf("the inner face at %s does not hold exactly one right angle", at)
	case Degenerate:
		return fmt.Sprintf("shape %s at %s is a segment and has no right angle", name(0), at)
	}
	return fmt.Sprintf("fault %d at %s", f.Kind, at)
}
