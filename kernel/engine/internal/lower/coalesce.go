package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// coalesce lets a phi share a slot with its operands where their lifetimes do not overlap, so that
// i++ in a loop is one statement and not two. It maps each value that shares to its representative.
func coalesce(fn *ssa.Function) map[ssa.Value]ssa.Value {
	const largest = 32 // bounds the quadratic test of two classes
	l := liveness{index: map[ssa.Instruction]int{}, liveOut: map[ssa.Value]map[*ssa.BasicBlock]bool{}}
	var phis []*ssa.Phi
	for _, b := range fn.Blocks {
		for i, in := range b.Instrs {
			l.index[in] = i
			if phi, ok := in.(*ssa.Phi); ok {
				phis = append(phis, phi)
			}
		}
	}
	shared, classes := map[ssa.Value]ssa.Value{}, map[ssa.Value][]ssa.Value{}
	class := func(v ssa.Value) []ssa.Value {
		if shared[v] == nil {
			return []ssa.Value{v}
		}
		return classes[shared[v]]
	}
	for _, phi := range slices.Backward(phis) { // inner loops come later, and matter more
		for _, v := range slices.Backward(phi.Edges) {
			a, b := class(phi), class(v)
			if !mayShare(v) || a[0] == b[0] || len(a)+len(b) > largest || l.overlap(a, b) {
				continue
			}
			classes[a[0]] = slices.Concat(a, b)
			for _, member := range classes[a[0]] {
				shared[member] = a[0]
			}
		}
	}
	return shared
}

func mayShare(v ssa.Value) bool {
	switch v.Type().Underlying().(type) {
	case *types.Struct, *types.Array: // a part may be read while the whole is written
		return false
	}
	switch v.(type) {
	case *ssa.Extract, *ssa.Alloc: // the first has its tuple's slot; the Recover block may use the second
		return false
	}
	_, ok := v.(ssa.Instruction)
	return ok
}

type liveness struct {
	index   map[ssa.Instruction]int
	liveOut map[ssa.Value]map[*ssa.BasicBlock]bool
}

func (l *liveness) overlap(as, bs []ssa.Value) bool {
	for _, a := range as {
		for _, b := range bs {
			if l.liveAfter(a, b.(ssa.Instruction)) || l.liveAfter(b, a.(ssa.Instruction)) {
				return true
			}
		}
	}
	return false
}

// liveAfter reports whether v may still be needed after an instruction.
func (l *liveness) liveAfter(v ssa.Value, at ssa.Instruction) bool {
	def, b := v.(ssa.Instruction), at.Block()
	if def.Block() == b {
		if isPhi(def) && isPhi(at) {
			return true
		}
		if l.index[def] > l.index[at] {
			return false
		}
	}
	return l.out(v)[b] || slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool {
		return use.Block() == b && !isPhi(use) && l.index[use] > l.index[at]
	})
}

// out returns the blocks at whose end v is live.
func (l *liveness) out(v ssa.Value) map[*ssa.BasicBlock]bool {
	if l.liveOut[v] != nil {
		return l.liveOut[v]
	}
	live, home := map[*ssa.BasicBlock]bool{}, v.(ssa.Instruction).Block()
	var work []*ssa.BasicBlock
	for _, use := range *v.Referrers() {
		for i, pred := range use.Block().Preds {
			if phi, ok := use.(*ssa.Phi); ok && phi.Edges[i] == v || !ok && use.Block() != home {
				work = append(work, pred)
			}
		}
	}
	for len(work) > 0 {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		if !live[b] && b != home {
			work = append(work, b.Preds...)
		}
		live[b] = true
	}
	l.liveOut[v] = live
	return live
}

func isPhi(in ssa.Instruction) bool {
	_, ok := in.(*ssa.Phi)
	return ok
}
