package angular

import (
	"context"
	"fmt"

	"lamanbook/lamanlib/internal/henneberg"
	"lamanbook/lamanlib/internal/pebble"
	"lamanbook/lamanlib/planar"
)

// PaperTree is [FindTree] by the plain method of the paper, which takes O(n²) time: each step of the Henneberg
// sequence is found by a scan and a pebble game, and each H2 step searches all of T for a cycle.
// It serves as a baseline, and as a second opinion.
func PaperTree(ctx context.Context, p *planar.Plane) (*Tree, error) {
	if !mayBeLaman(p) {
		return nil, refusal(ctx, p)
	}
	m := henneberg.FromPlane(p)
	if !reducePlainly(ctx, p, m) {
		return nil, refusal(ctx, p)
	}
	in := newInduction(m)
	for len(m.Removed) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		in.flip(in.step())
	}
	inT := make([]bool, len(in.inT))
	for d, origin := range m.Origin {
		inT[origin] = in.inT[d]
	}
	return treeOf(p, inT)
}

func treeOf(p *planar.Plane, inT []bool) (*Tree, error) {
	s, err := NewStructure(p, inT)
	if err != nil {
		return nil, fmt.Errorf("internal error: the paper's induction failed: %w", err)
	}
	return s.Tree()
}

// reducePlainly undoes Henneberg steps down to the outer triangle. It reports false if p is not Laman or ctx is done.
func reducePlainly(ctx context.Context, p *planar.Plane, m *henneberg.Mesh) bool {
	g := p.Graph()
	game := pebble.New(g.N(), 2, 3)
	for e := range g.M() {
		if ctx.Err() != nil || !game.Add(m.Number(g.Tail(2*e)), m.Number(g.Head(2*e))) {
			return false
		}
	}
	for m.Size() > 3 && ctx.Err() == nil {
		var v int32
		for m.IsOuter(v) || m.Degree(v) != 2 && m.Degree(v) != 3 {
			v++
		}
		d := m.DartAt(v)
		for range m.Degree(v) {
			game.Remove(v, m.Darts[d].Head)
			d = m.Darts[d].Next
		}
		if m.Degree(v) == 2 {
			m.RemoveH1(v)
			continue
		}
		for !game.Add(m.Darts[m.Darts[d].Next].Head, m.Darts[m.Darts[d].Prev].Head) {
			d = m.Darts[d].Next
		}
		m.RemoveH2(v, d)
	}
	return m.Size() == 3
}

// induction is the proof that a plane Laman graph has an angular tree. Angles are named by the mesh's darts.
type induction struct {
	*henneberg.Mesh
	inT     []bool
	reached []bool
}

func newInduction(m *henneberg.Mesh) *induction {
	in := &induction{m, make([]bool, len(m.Darts)), make([]bool, len(m.Darts))}
	atV3 := m.Outer()[2]
	in.inT[atV3], in.inT[m.Darts[atV3].Next] = true, true
	return in
}

// step adds the next vertex. If T is then no tree, it returns the edge whose 4-cycle must be flipped, and else None.
func (in *induction) step() int32 {
	r := in.Restore()
	darts := in.Darts
	if r.Z == henneberg.None {
		in.inT[r.X], in.inT[r.Y] = true, true
		in.shareAngles(r.X, r.Y)
		return henneberg.None
	}
	// The angle r.X lies in the face across the old edge. Of r.Y and r.Z, in the two new faces, one must join it in T.
	in.inT[r.X] = true
	for _, angle := range [2]int32{r.Y, r.Z} {
		in.inT[r.Y], in.inT[r.Z] = angle == r.Y, angle == r.Z
		if in.shareAngles(r.Z) {
			break
		}
	}
	if in.isConnected(r.X) {
		return henneberg.None
	}
	// The new vertex has one angle outside T, in the paper's face f2, between the edge to z and the edge to x or y.
	atZ, other := darts[darts[r.Z].Twin].Prev, r.X
	if in.inT[r.Z] {
		atZ, other = darts[r.Z].Twin, r.Y
	}
	if in.inT[atZ] {
		return r.Z
	}
	return other
}

// shareAngles settles the old angles that the given darts of the new vertex cut in two. One that was in T passes
// that to one half, chosen so that the face rule holds. It reports whether there is such a choice.
func (in *induction) shareAngles(darts ...int32) bool {
	var halves [2][2]int32
	var was [2]bool
	for i, d := range darts {
		twin := in.Darts[d].Twin
		halves[i] = [2]int32{in.Darts[twin].Prev, twin}
		was[i] = in.inT[halves[i][0]]
	}
	for choice := 1<<len(darts) - 1; choice >= 0; choice-- { // the last choice restores the old angles
		for i := range darts {
			second := choice>>i&1 == 1
			in.inT[halves[i][0]], in.inT[halves[i][1]] = was[i] && !second, was[i] && second
		}
		outside := 0
		for d := in.FaceNext(darts[0]); ; d = in.FaceNext(d) {
			if !in.inT[d] {
				outside++
			}
			if d == darts[0] {
				break
			}
		}
		if outside == 2 {
			return true
		}
	}
	return false
}

// isConnected reports whether T reaches every angle from the face of start, going round faces and through vertices.
func (in *induction) isConnected(start int32) bool {
	clear(in.reached)
	count := 0
	for stack := []int32{start}; len(stack) > 0; {
		d := stack[len(stack)-1]
		for stack = stack[:len(stack)-1]; !in.reached[d]; d = in.FaceNext(d) {
			in.reached[d] = true
			count++
			if in.inT[d] {
				other := in.Darts[d].Next
				for !in.inT[other] {
					other = in.Darts[other].Next
				}
				stack = append(stack, other)
			}
		}
	}
	return count == 2*(2*in.Size()-3)
}

// flip flips the 4-cycle around the edge of d, unless d is None.
func (in *induction) flip(d int32) {
	if d == henneberg.None {
		return
	}
	twin := in.Darts[d].Twin
	for _, angle := range [4]int32{d, in.Darts[d].Prev, twin, in.Darts[twin].Prev} {
		in.inT[angle] = !in.inT[angle]
	}
}
