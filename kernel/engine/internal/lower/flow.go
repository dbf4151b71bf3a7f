package lower

import (
	"cmp"
	"go/constant"
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"lamanbook/kernel/engine/internal/rt"
)

// Each goto, and each statement that control falls out of, costs yaegi about as much as an addition.
// So the text is a list of labelled trees of if and else, whose every leaf is a goto or a return.
// A tree takes in the blocks that only it leads to, and inside loops also copies of others.

// A flow is the state of laying out a function's blocks.
type flow struct {
	closesLoop map[[2]*ssa.BasicBlock]bool // edges; every cycle has one
	loops      map[*ssa.BasicBlock]int     // how many contain it
	emitted    map[*ssa.BasicBlock]bool
	labelled   []*ssa.BasicBlock
	hasLabel   map[*ssa.BasicBlock]bool
}

// A path leads from the root of a tree to the block that is being lowered.
type path struct {
	depth  int
	spare  int  // how many more instructions it may copy
	looped bool // it has taken an edge that closes a loop
	polled bool // it has passed a step
}

const (
	deepest    = 50 // of nested ifs
	copyBudget = 64
)

func (f *function) layOut() {
	f.findLoops()
	if f.fn.Recover != nil {
		f.line("if recovered { goto L%d }", f.label(f.fn.Recover))
	}
	f.block(f.fn.Blocks[0], path{spare: copyBudget})
	for i := 0; i < len(f.labelled); i++ {
		f.line("L%d: {", f.labelled[i].Index)
		f.block(f.labelled[i], path{spare: copyBudget})
		f.line("}")
	}
}

func (f *function) label(b *ssa.BasicBlock) int {
	if !f.hasLabel[b] {
		f.hasLabel[b], f.labelled = true, append(f.labelled, b)
	}
	return b.Index
}

func (f *function) findLoops() {
	f.closesLoop = map[[2]*ssa.BasicBlock]bool{}
	f.loops, f.emitted, f.hasLabel = map[*ssa.BasicBlock]int{}, map[*ssa.BasicBlock]bool{}, map[*ssa.BasicBlock]bool{}
	seen, open := map[*ssa.BasicBlock]bool{}, map[*ssa.BasicBlock]bool{}
	var visit func(b *ssa.BasicBlock)
	visit = func(b *ssa.BasicBlock) {
		seen[b], open[b] = true, true
		for _, next := range b.Succs {
			if open[next] {
				f.closesLoop[[2]*ssa.BasicBlock{b, next}] = true
			} else if !seen[next] {
				visit(next)
			}
		}
		open[b] = false
		f.markLoop(b)
	}
	visit(f.fn.Blocks[0])
}

func (f *function) inLoop(b *ssa.BasicBlock) bool { return f.loops[b] > 0 }

// markLoop counts the blocks of the loop that head begins, if it begins one.
func (f *function) markLoop(head *ssa.BasicBlock) {
	work := slices.DeleteFunc(slices.Clone(head.Preds), func(b *ssa.BasicBlock) bool { return !f.closesLoop[[2]*ssa.BasicBlock{b, head}] })
	if len(work) == 0 {
		return
	}
	f.loops[head]++
	for members := (map[*ssa.BasicBlock]bool{head: true}); len(work) > 0; work = work[1:] {
		if b := work[0]; !members[b] {
			members[b] = true
			f.loops[b]++
			work = append(work, b.Preds...)
		}
	}
}

func (f *function) block(b *ssa.BasicBlock, p path) {
	f.emitted[b] = true
	steps := len(f.out.Steps)
	body, last := b.Instrs[:len(b.Instrs)-1], b.Instrs[len(b.Instrs)-1]
	test := fusedTest(b)
	if test != nil {
		body = body[:len(body)-1]
	}
	for len(body) > 0 {
		body = body[f.instructions(body):]
	}
	f.begin(last)
	var condition string
	if test != nil {
		f.begin(test)
		condition = f.expression(test).text
	}
	f.settle()
	p.polled = p.polled || len(f.pending) > 0 || slices.ContainsFunc(f.out.Steps[steps:], func(s *rt.Step) bool { return !f.guards[s] })

	switch last := last.(type) {
	case *ssa.Return:
		f.leave(last)
	case *ssa.Panic:
		f.do(f.panicOp(last))
		f.line("return")
	case *ssa.Jump:
		f.edge(b, 0, p)
	case *ssa.If:
		if c, ok := last.Cond.(*ssa.Const); ok {
			f.edge(b, map[bool]int{true: 0, false: 1}[constant.BoolVal(c.Value)], p)
			break
		}
		if test == nil {
			condition = f.operand(last.Cond)
		}
		p.depth++
		yes, no := p, p
		// The copies go where the innermost loop goes on.
		switch a, b := f.loops[b.Succs[0]], f.loops[b.Succs[1]]; {
		case a > b:
			no.spare = 0
		case a < b:
			yes.spare = 0
		default:
			yes.spare, no.spare = p.spare/2, p.spare/2
		}
		f.line("if %s {", condition)
		f.edge(b, 0, yes)
		f.line("} else {")
		f.edge(b, 1, no)
		f.line("}")
	}
}

func (f *function) leave(ret *ssa.Return) {
	b := ret.Block()
	if recovery := f.fn.Recover; recovery != nil && b != recovery && !slices.ContainsFunc(b.Instrs, isRunDefers) {
		// ssa overlooks the defers if all are in the bodies of ranges over functions.
		f.doUnwinding((*rt.Frame).RunDefers)
		f.line("goto L%d", f.label(recovery))
		return
	}
	for i, v := range ret.Results {
		f.assign(f.out.Results[i].Slot, v)
	}
	f.mayUnwind = false
	f.flush()
	if strings.HasSuffix(f.text.String(), ": {\n") {
		f.line("{}") // yaegi loops for ever on a bare return that two jumps lead to
	}
	f.line("return")
}

func isRunDefers(in ssa.Instruction) bool {
	_, ok := in.(*ssa.RunDefers)
	return ok
}

// fusedTest returns the comparison that serves only the branch that ends b, if there is one.
func fusedTest(b *ssa.BasicBlock) *ssa.BinOp {
	branch, ok := b.Instrs[len(b.Instrs)-1].(*ssa.If)
	if !ok || len(b.Instrs) < 2 {
		return nil
	}
	test, ok := b.Instrs[len(b.Instrs)-2].(*ssa.BinOp)
	if !ok || branch.Cond != test || len(*test.Referrers()) != 1 || !isScalar(test.X.Type()) {
		return nil
	}
	return test
}

// edge leaves b for its i-th successor.
func (f *function) edge(b *ssa.BasicBlock, i int, p path) {
	next := b.Succs[i]
	from := slices.Index(next.Preds, b)
	if i == 1 && b.Succs[0] == next {
		from += 1 + slices.Index(next.Preds[from+1:], b)
	}
	f.setPhis(next, from)
	p.looped = p.looped || f.closesLoop[[2]*ssa.BasicBlock{b, next}]
	own := len(next.Preds) == 1 && !f.emitted[next] && !f.hasLabel[next] && f.loops[next] >= f.loops[b]
	switch {
	case own && p.depth < deepest:
		f.block(next, p)
	case f.inLoop(b) && f.inLoop(next) && cost(next) <= p.spare && (!p.looped || !p.polled):
		p.spare -= cost(next)
		f.block(next, p)
	default:
		if p.looped && !p.polled && len(f.pending) == 0 {
			// Every step polls, and every loop needs one.
			f.pending = append(f.pending, rt.Instruction{Op: func(*rt.Frame) {}, Pos: cmp.Or(lastPos(b), lastPos(next))})
		}
		f.line("goto L%d", f.label(next))
	}
}

// cost is the number of b's instructions but for the phis, which seldom give any text.
func cost(b *ssa.BasicBlock) int {
	return len(b.Instrs) - slices.IndexFunc(b.Instrs, func(in ssa.Instruction) bool { return !isPhi(in) })
}

func lastPos(b *ssa.BasicBlock) token.Pos {
	for _, in := range slices.Backward(b.Instrs) {
		if in.Pos().IsValid() && !isPhi(in) {
			return in.Pos()
		}
	}
	return token.NoPos
}

// setPhis sets the phis of b for an entry from one of its predecessors.
func (f *function) setPhis(b *ssa.BasicBlock, from int) {
	var phis []*ssa.Phi
	overwritten := map[rt.Slot]bool{}
	for _, in := range b.Instrs {
		if phi, ok := in.(*ssa.Phi); ok && (isConst(phi.Edges[from]) || f.slot(phi) != f.slot(phi.Edges[from])) {
			phis, overwritten[f.slot(phi)] = append(phis, phi), true
		}
	}
	// They are set all at once, so one that feeds another is saved first.
	saved := map[*ssa.Phi]rt.Slot{}
	for _, phi := range phis {
		if v := phi.Edges[from]; !isConst(v) && overwritten[f.slot(v)] {
			saved[phi] = f.newSlot(f.layout(phi.Type()))
			f.assign(saved[phi], v)
		}
	}
	for _, phi := range phis {
		if s, ok := saved[phi]; ok {
			f.move(phi.Type(), f.slot(phi), s)
		} else {
			f.assign(f.slot(phi), phi.Edges[from])
		}
	}
}
