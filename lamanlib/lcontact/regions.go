package lcontact

import "slices"

// Clockwise around a shape, from north-west of its bend, a contact lies in one of twelve slots:
// for each heading that a leg may have, the side that leads out along it, its tip, and the side that leads back.
const (
	north = 3 * iota
	east
	south
	west
)

const (
	outward = iota
	tip
	inward
)

// regions is the cyclic order of the contacts around each valid shape, which determines the faces.
// Contact i appears as half 2i at the shape with the horizontal leg, and as half 2i+1 at the other.
type regions struct {
	shapes   []Shape
	meetings []meeting
	first    []int32  // the halves of shape v are around[first[v]:first[v+1]]
	around   []uint64 // the slot above the half, which is complemented on sides that are walked down or left
}

const slotShift = 32

func newRegions(shapes []Shape, meetings []meeting) *regions {
	r := &regions{shapes, meetings, make([]int32, len(shapes)+2), make([]uint64, 2*len(meetings))}
	for half := range r.around {
		r.first[r.shape(half)+2]++
	}
	for v := 2; v < len(r.first); v++ {
		r.first[v] += r.first[v-1]
	}
	for half := range r.around {
		// The sweep found the contacts in the order of their coordinates, so the halves sort along each leg.
		slot, position := r.slot(half), uint32(half)
		if walkedBackwards(slot) {
			position = ^position
		}
		free := &r.first[r.shape(half)+1]
		r.around[*free] = uint64(slot)<<slotShift | uint64(position)
		*free++
	}
	for v := range shapes {
		slices.Sort(r.at(v))
	}
	return r
}

func walkedBackwards(slot int) bool {
	return slot == north+inward || slot == east+inward || slot == south+outward || slot == west+outward
}

func (r *regions) at(v int) []uint64 { return r.around[r.first[v]:r.first[v+1]] }

func halfOf(entry uint64) int {
	if walkedBackwards(int(entry >> slotShift)) {
		return int(^uint32(entry))
	}
	return int(uint32(entry))
}

func (r *regions) shape(half int) int {
	if half%2 == 0 {
		return int(r.meetings[half/2].horizontal)
	}
	return int(r.meetings[half/2].vertical)
}

func (r *regions) slot(half int) int {
	own, other := r.shapes[r.shape(half)], r.shapes[r.shape(half^1)]
	// The own leg runs from bend to end and is met at point. The other leg spans from a to b across the own line.
	bend, end, point, line, a, b := own.X, own.HX, other.X, own.Y, other.Y, other.VY
	forwards, backwards := east, west
	if half%2 == 1 {
		bend, end, point, line, a, b = own.Y, own.VY, other.Y, own.X, other.X, other.HX
		forwards, backwards = north, south
	}
	heading, opposite := forwards, backwards
	if end < bend {
		heading, opposite = backwards, forwards
	}
	switch {
	case point == end:
		return heading + tip
	case point == bend: // the other end of a segment
		return opposite + tip
	case (max(a, b) > line) == (heading == east || heading == south):
		return heading + outward
	}
	return heading + inward
}

// before returns the last half at v that lies clockwise before the slot. The shape must have a contact.
func (r *regions) before(v, slot int) int {
	entries := r.at(v)
	i, _ := slices.BinarySearch(entries, uint64(slot)<<slotShift)
	return halfOf(entries[(i+len(entries)-1)%len(entries)])
}

// clockwise returns, for each half, the next one around its shape.
func (r *regions) clockwise() []int32 {
	next := make([]int32, len(r.around))
	for v := range r.shapes {
		if entries := r.at(v); len(entries) > 0 {
			previous := halfOf(entries[len(entries)-1])
			for _, entry := range entries {
				half := halfOf(entry)
				next[previous], previous = int32(half), half
			}
		}
	}
	return next
}

// outerHalf returns a half that the unbounded face follows clockwise, in a connected drawing with a contact.
// Nothing encloses the west side of the leftmost vertical leg.
func (r *regions) outerHalf() int { return r.before(int(r.meetings[0].vertical), north) }

func (r *regions) doubleContact() *Fault {
	lastSeenFrom := make([]int32, len(r.shapes))
	for v := range r.shapes {
		for _, entry := range r.at(v) {
			half := halfOf(entry)
			other := r.shape(half ^ 1)
			if int(lastSeenFrom[other]) == v+1 {
				c := r.meetings[half/2].contact(r.shapes)
				return &Fault{Kind: DoubleContact, Vertices: []int{v, other}, X: c.X, Y: c.Y}
			}
			lastSeenFrom[other] = int32(v + 1)
		}
	}
	return nil
}

// rightAngles returns the fault that keeps maximal shapes, which are connected, from being proper.
func (r *regions) rightAngles() *Fault {
	if len(r.meetings) == 0 {
		return nil
	}
	holdsBend := make([]bool, len(r.around)) // whether the gap clockwise after a half holds a right angle
	for v, s := range r.shapes {
		secondLeg := [...]int{TypeI: east, TypeIV: south, TypeIII: west, TypeII: north}[s.Type()]
		holdsBend[r.before(v, secondLeg)] = true
	}
	next := r.clockwise()
	seen := make([]bool, len(next))
	walk := func(start int, visit func(half int)) {
		for half := start; !seen[half]; half = int(next[half] ^ 1) {
			seen[half] = true
			visit(half)
		}
	}
	walk(r.outerHalf(), func(int) {})
	var face []int
	for start := range next {
		if seen[start] {
			continue
		}
		bends := 0
		face = face[:0]
		walk(start, func(half int) {
			face = append(face, r.shape(half))
			if holdsBend[half] {
				bends++
			}
		})
		if bends != 1 {
			c := r.meetings[start/2].contact(r.shapes)
			return &Fault{Kind: RightAngles, Vertices: face, X: c.X, Y: c.Y}
		}
	}
	return nil
}
