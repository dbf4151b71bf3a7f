package planar

import "sort"

// boundary looks for the reason why the hub of an embedded graph cannot be split into two adjacent vertices,
// one for the darts of each colour.
//
// Without the hub, each component faces it with a cactus, and the darts to the hub leave that cactus in a cyclic
// order. The split fails just if three branches at one vertex each have both colours, or three vertices of a cycle
// each lead to both colours, or four vertices of a cycle lead to alternating colours.
type boundary struct {
	tails, next []int32
	hub         int32
	color       func(dart int32) int // 0 or 1, for a dart to the hub
	seen        []bool               // by dart
	position    []int32              // by vertex: its place on the stack

	walk   []int32    // the darts met, to the hub or along the cactus
	places [2][]int32 // by colour: where in walk its darts are
}

// stop is a vertex on the way from the start of the walk to its current place.
type stop struct {
	vertex, arrival int32   // arrival is the place in walk of the dart that led here
	mixed           []reach // the finished branches that have both colours
}

// reach holds, for a part of the cactus, a dart to the hub of each colour, or none.
type reach [2]int32

func (r reach) both() bool { return r[0] != none && r[1] != none }

// within returns the reach of walk[from:to].
func (b *boundary) within(from, to int32) reach {
	r := reach{none, none}
	for c, places := range b.places {
		if i := sort.Search(len(places), func(i int) bool { return places[i] >= from }); i < len(places) && places[i] < to {
			r[c] = b.walk[places[i]]
		}
	}
	return r
}

// outside returns the reach of all but walk[from:to].
func (b *boundary) outside(from, to int32) reach {
	r := reach{none, none}
	for c, places := range b.places {
		if len(places) > 0 && places[0] < from {
			r[c] = b.walk[places[0]]
		} else if len(places) > 0 && places[len(places)-1] >= to {
			r[c] = b.walk[places[len(places)-1]]
		}
	}
	return r
}

// search walks round the component of the dart start, which leads to the hub. If the component forbids the split,
// it returns darts that show so: a spanning tree of the cactus, and at most seven more.
func (b *boundary) search(start int32) []int32 {
	b.walk, b.places = b.walk[:0], [2][]int32{}
	for d := start; !b.seen[d]; d = b.next[d] {
		b.seen[d] = true
		b.walk = append(b.walk, d)
		if b.tails[d^1] == b.hub {
			b.places[b.color(d)] = append(b.places[b.color(d)], int32(len(b.walk)-1))
		} else {
			d ^= 1
		}
	}
	var tree, found []int32
	stack := []stop{{vertex: b.tails[start]}}
	b.position[b.tails[start]] = 0
	for i, d := range b.walk {
		place, w := int32(i), b.tails[d^1]
		if w == b.hub {
			continue
		}
		if b.position[w] == none {
			b.position[w] = int32(len(stack))
			stack, tree = append(stack, stop{vertex: w, arrival: place}), append(tree, d)
			continue
		}
		top, cycle := &stack[b.position[w]], stack[b.position[w]+1:]
		if found == nil {
			found = b.inspect(top, cycle, place)
		}
		stack = stack[:b.position[w]+1]
	}
	if found == nil {
		return nil
	}
	return append(tree, found...)
}

// inspect judges a cycle or bridge that hangs from top and is closed by walk[closing].
func (b *boundary) inspect(top *stop, cycle []stop, closing int32) []int32 {
	reaches := []reach{b.outside(cycle[0].arrival, closing)}
	for i, s := range cycle {
		end := closing
		if i+1 < len(cycle) {
			end = cycle[i+1].arrival
		}
		reaches = append(reaches, b.within(s.arrival, end))
		if above := b.outside(s.arrival, end); len(s.mixed) == 2 && above.both() {
			return append(dartsOf(s.mixed[0], s.mixed[1], above), b.walk[closing])
		}
	}
	if branch := b.within(cycle[0].arrival, closing); branch.both() {
		if top.mixed = append(top.mixed, branch); len(top.mixed) == 3 {
			return dartsOf(top.mixed...)
		}
	}
	if darts := crossing(reaches); darts != nil {
		return append(darts, b.walk[closing])
	}
	return nil
}

func dartsOf(reaches ...reach) []int32 {
	var darts []int32
	for _, r := range reaches {
		darts = append(darts, r[0], r[1])
	}
	return darts
}

// crossing finds, among the vertices of a cycle, three that reach both colours or four that alternate.
func crossing(reaches []reach) []int32 {
	var mixed []reach
	for _, r := range reaches {
		if r.both() {
			if mixed = append(mixed, r); len(mixed) == 3 {
				return dartsOf(mixed...)
			}
		}
	}
	for first := range 2 {
		var darts []int32
		for _, r := range reaches {
			if d := r[(first+len(darts))%2]; d != none {
				if darts = append(darts, d); len(darts) == 4 {
					return darts
				}
			}
		}
	}
	return nil
}
