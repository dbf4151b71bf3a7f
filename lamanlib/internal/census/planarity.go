package census

// isPlanar is a test for small graphs, which allocates nothing. Most of them vanish under shrink.
func (g *small) isPlanar() bool {
	neighbors := g.neighbors
	return neighbors.embeds(neighbors.shrink(below(g.n)))
}

// shrink smooths vertices of degree up to 2, and deletes edges between the neighbours of a vertex of degree 3,
// which can always be drawn along that vertex. Neither changes planarity. It returns the vertices that are left.
func (r *rows) shrink(alive set) set {
	for pending := alive; pending != 0; {
		v := pending.first()
		pending = pending.rest()
		around := r[v]
		switch around.size() {
		case 0, 1, 2:
			if alive &^= single(v); alive.size() < 5 {
				return 0
			}
			for s := around; s != 0; s = s.rest() {
				w := s.first()
				r[w] = (r[w] | around) &^ (single(v) | single(w))
			}
			// A new edge may lie among the neighbours of a third vertex.
			if pending |= around; around.rest() != 0 {
				pending |= r[around.first()] & r[around.rest().first()]
			}
		case 3:
			for s := around; s != 0; s = s.rest() {
				if w := s.first(); r[w]&around != 0 {
					r[w] &^= around
					pending |= single(w)
				}
			}
		}
	}
	return alive
}

// face is a cycle of the part that is drawn.
type face struct {
	members set
	length  int
	cycle   [MaxOrder]uint8
}

func (f *face) add(v uint8) {
	f.cycle[f.length] = v
	f.members |= single(int(v))
	f.length++
}

// fragment is an edge between drawn vertices, or a component of the others with the drawn vertices that it touches.
type fragment struct {
	inner, contacts set
	face, choices   int // a face that has all contacts, and the number of such faces
}

// drawing is the state of the path addition of Demoucron, Malgrange and Pertuiset.
type drawing struct {
	undrawn     rows // edges
	part, drawn set
	faces       []face
}

// embeds reports whether the subgraph on part is planar.
func (r *rows) embeds(part set) bool {
	if part.size() < 5 {
		return true
	}
	u := part.first()
	if r[u]&part == 0 {
		return r.embeds(part.rest())
	}
	var room [8]face
	d := drawing{undrawn: *r, part: part}
	d.faces = room[:1]
	d.faces[0].add(uint8(u))
	d.faces[0].add(uint8((r[u] & part).first()))
	d.draw(d.faces[0].cycle[:2])
	for {
		next, found := d.hardestFragment()
		switch {
		case !found:
			return true
		case next.contacts.size() < 2: // another block
			if !r.embeds(next.inner | next.contacts) {
				return false
			}
			d.part &^= next.inner
		case next.choices == 0:
			return false
		default:
			var path [MaxOrder]uint8
			d.faces = append(d.faces, d.splitFace(next.face, d.pathThrough(next, path[:0])))
		}
	}
}

func (d *drawing) draw(path []uint8) {
	d.drawn |= single(int(path[0]))
	for i := 1; i < len(path); i++ {
		u, v := int(path[i-1]), int(path[i])
		d.undrawn[u] &^= single(v)
		d.undrawn[v] &^= single(u)
		d.drawn |= single(v)
	}
}

// hardestFragment returns a fragment that fits into the fewest faces.
func (d *drawing) hardestFragment() (hardest fragment, found bool) {
	consider := func(f fragment) {
		for i := range d.faces {
			if f.contacts&^d.faces[i].members == 0 {
				f.face, f.choices = i, f.choices+1
			}
		}
		if !found || f.choices < hardest.choices {
			hardest, found = f, true
		}
	}
	for s := d.drawn; s != 0; s = s.rest() {
		for chords := d.undrawn[s.first()] & s; chords != 0; chords = chords.rest() {
			consider(fragment{contacts: single(s.first()) | single(chords.first())})
		}
	}
	for loose := d.part &^ d.drawn; loose != 0; {
		inner, reached := set(0), single(loose.first())
		for fresh := reached; fresh != 0; fresh = reached & loose &^ inner {
			inner |= single(fresh.first())
			reached |= d.undrawn[fresh.first()]
		}
		consider(fragment{inner: inner, contacts: reached & d.drawn})
		loose &^= inner
	}
	return hardest, found
}

// pathThrough finds a path through the fragment from one contact to another, depth first.
func (d *drawing) pathThrough(f fragment, path []uint8) []uint8 {
	path = append(path, uint8(f.contacts.first()))
	for unseen := f.inner; ; {
		next := d.undrawn[path[len(path)-1]]
		switch goals := next & f.contacts.rest(); {
		case goals != 0 && (len(path) > 1 || f.inner == 0):
			return append(path, uint8(goals.first()))
		case next&unseen != 0:
			v := (next & unseen).first()
			path, unseen = append(path, uint8(v)), unseen&^single(v)
		default:
			path = path[:len(path)-1]
		}
	}
}

// splitFace draws the path through a face. One half takes the face's place, and the other is returned.
func (d *drawing) splitFace(index int, path []uint8) face {
	d.draw(path)
	old, last := &d.faces[index], len(path)-1
	i := 0
	for old.cycle[i] != path[0] {
		i++
	}
	var halves [2]face
	for side, end := range [2]uint8{path[last], path[0]} {
		for old.cycle[i] != end {
			halves[side].add(old.cycle[i])
			if i++; i == old.length {
				i = 0
			}
		}
	}
	for j := range last {
		halves[0].add(path[last-j])
		halves[1].add(path[j])
	}
	*old = halves[0]
	return halves[1]
}
