package lcontact

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// meeting is a contact between the horizontal leg of one shape and the vertical leg of another.
type meeting struct{ horizontal, vertical int32 }

func (m meeting) contact(shapes []Shape) Contact {
	h, v := shapes[m.horizontal], shapes[m.vertical]
	if within(h.Y, v.Y, v.VY) {
		return Contact{int(m.horizontal), int(m.vertical), v.X, h.Y, true}
	}
	return Contact{int(m.vertical), int(m.horizontal), v.X, h.Y, false}
}

func within(t, a, b int) bool { return min(a, b) < t && t < max(a, b) }

// leg lies on a line, from lo to hi.
type leg struct {
	line, lo, hi int
	shape        int32
}

// sweep finds all points that two shapes share, moving a vertical line to the right.
// It stops at the first that is no contact. Each end makes at most one, so it sees O(n) of them.
func sweep(shapes []Shape) ([]meeting, *Fault) {
	horizontals, verticals, fault := sortedLegs(shapes)
	if fault != nil {
		return nil, fault
	}
	starts := sortedEvents(horizontals, func(l *leg) int { return l.lo })
	stops := sortedEvents(horizontals, func(l *leg) int { return l.hi })
	crossed := newIndexSet(len(horizontals)) // the horizontal legs that the line meets
	meetings := make([]meeting, 0, 2*len(shapes))
	lowest := lowestMet(horizontals, verticals)
	for j, v := range verticals {
		for ; len(starts) > 0 && starts[0].x <= v.line; starts = starts[1:] {
			crossed.add(starts[0].leg)
		}
		for ; len(stops) > 0 && stops[0].x < v.line; stops = stops[1:] {
			crossed.remove(stops[0].leg)
		}
		for i := crossed.next(int(lowest[j])); i >= 0 && horizontals[i].line <= v.hi; i = crossed.next(i + 1) {
			h := horizontals[i]
			if h.shape == v.shape {
				continue
			}
			if kind := judgeMeeting(shapes[h.shape], shapes[v.shape]); kind != 0 {
				return nil, &Fault{Kind: kind, Vertices: []int{int(h.shape), int(v.shape)}, X: v.line, Y: h.line}
			}
			meetings = append(meetings, meeting{h.shape, v.shape})
		}
	}
	return meetings, nil
}

// judgeMeeting returns 0 if the point that h's horizontal leg shares with v's vertical leg is a contact.
func judgeMeeting(h, v Shape) FaultKind {
	insideH, insideV := within(v.X, h.X, h.HX), within(h.Y, v.Y, v.VY)
	switch {
	case insideH && insideV:
		return Crossing
	case insideV && (v.X == h.HX || h.IsDegenerate()), insideH && (h.Y == v.VY || v.IsDegenerate()):
		return 0
	}
	return BadTouch
}

// sortedLegs returns the legs of positive length by line and position, unless two on one line meet.
func sortedLegs(shapes []Shape) (horizontals, verticals []leg, fault *Fault) {
	horizontals = sortedBy(len(shapes), func(i int) (int, leg) {
		s := shapes[i]
		return s.Y, leg{s.Y, min(s.X, s.HX), max(s.X, s.HX), int32(i)}
	})
	verticals = sortedBy(len(shapes), func(i int) (int, leg) {
		s := shapes[i]
		return s.X, leg{s.X, min(s.Y, s.VY), max(s.Y, s.VY), int32(i)}
	})
	isPoint := func(l leg) bool { return l.lo == l.hi }
	horizontals, verticals = slices.DeleteFunc(horizontals, isPoint), slices.DeleteFunc(verticals, isPoint)
	for axis, legs := range [][]leg{horizontals, verticals} {
		for begin, end := 0, 1; end <= len(legs); end++ {
			if end == len(legs) || legs[end].line != legs[begin].line {
				if end-begin > 1 {
					slices.SortFunc(legs[begin:end], func(a, b leg) int { return cmp.Or(cmp.Compare(a.lo, b.lo), cmp.Compare(a.shape, b.shape)) })
				}
				begin = end
			}
		}
		for i := 1; i < len(legs); i++ {
			if a, b := legs[i-1], legs[i]; a.line == b.line && b.lo <= a.hi {
				point := [2]int{b.lo, b.line}
				return nil, nil, &Fault{Kind: Overlap, Vertices: []int{int(a.shape), int(b.shape)}, X: point[axis], Y: point[1-axis]}
			}
		}
	}
	return horizontals, verticals, nil
}

type event struct{ x, leg int }

func sortedEvents(legs []leg, x func(*leg) int) []event {
	return sortedBy(len(legs), func(i int) (int, event) {
		at := x(&legs[i])
		return at, event{at, i}
	})
}

// lowestMet returns, for each vertical leg, the first horizontal one that does not lie below it.
func lowestMet(horizontals, verticals []leg) []int32 {
	lowest, i := make([]int32, len(verticals)), 0
	for _, bottom := range sortedEvents(verticals, func(l *leg) int { return l.lo }) {
		for i < len(horizontals) && horizontals[i].line < bottom.x {
			i++
		}
		lowest[bottom.leg] = int32(i)
	}
	return lowest
}

// sortedBy returns the n items in the order of their keys. Keys that lie close together, as on a grid, take linear time.
func sortedBy[T any](n int, item func(i int) (key int, value T)) []T {
	least, most := math.MaxInt, math.MinInt
	for i := range n {
		key, _ := item(i)
		least, most = min(least, key), max(most, key)
	}
	sorted := make([]T, n)
	if span := uint(most - least); span <= 4*uint(n) {
		first := make([]int32, span+2)
		for i := range n {
			key, _ := item(i)
			first[key-least+1]++
		}
		for key := range span {
			first[key+1] += first[key]
		}
		for i := range n {
			key, value := item(i)
			sorted[first[key-least]] = value
			first[key-least]++
		}
		return sorted
	}
	order := make([]event, n)
	for i := range order {
		key, _ := item(i)
		order[i] = event{key, i}
	}
	slices.SortFunc(order, func(a, b event) int { return cmp.Compare(a.x, b.x) })
	for i, e := range order {
		_, sorted[i] = item(e.leg)
	}
	return sorted
}

// indexSet is an ordered set of small numbers: a bit set, and above it levels that mark its nonzero words.
type indexSet [][]uint64

func newIndexSet(size int) indexSet {
	var levels indexSet
	for {
		size = size/64 + 1
		if levels = append(levels, make([]uint64, size)); size == 1 {
			return levels
		}
	}
}

func (s indexSet) add(i int) {
	for _, words := range s {
		words[i/64] |= 1 << (i % 64)
		i /= 64
	}
}

func (s indexSet) remove(i int) {
	for _, words := range s {
		if words[i/64] &^= 1 << (i % 64); words[i/64] != 0 {
			return
		}
		i /= 64
	}
}

// next returns the least member from i on, or -1. It takes i up to the size.
func (s indexSet) next(i int) int {
	for level, words := range s {
		if rest := words[i/64] >> (i % 64); rest != 0 {
			i += bits.TrailingZeros64(rest)
			for level--; level >= 0; level-- {
				i = 64*i + bits.TrailingZeros64(s[level][i])
			}
			return i
		}
		i = i/64 + 1
	}
	return -1
}
