package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sort"

	"golang.org/x/tools/go/ssa"
)

// The language leaves open whether `n + f()` reads n before or after the call. ssa reads it before.
// The compiler first makes a statement's calls and then reads its variables, and programs such as
// `nodes[i].left = build()` come to depend on that. This file puts instructions in the compiler's order.

// A region is the text of expressions that the compiler orders as a whole.
type region struct{ start, end token.Pos }

// regionsOf returns the regions of a function or declaration in order, without those of function literals.
func regionsOf(root ast.Node) (regions []region) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			if n != root {
				regions = append(regions, region{n.Pos(), n.End()})
			}
			return n == root
		case *ast.AssignStmt, *ast.ReturnStmt, *ast.SendStmt, *ast.IncDecStmt, *ast.GoStmt, *ast.DeferStmt, ast.Expr:
			regions = append(regions, region{n.Pos(), n.End()})
			return false
		}
		return true
	})
	return regions
}

func regionAt(regions []region, pos token.Pos) int {
	i := sort.Search(len(regions), func(i int) bool { return regions[i].end > pos })
	if i == len(regions) || regions[i].start > pos {
		return -1
	}
	return i
}

// callsFirst reorders each stretch of a block that stems from one region and ends in a call.
func callsFirst(b *ssa.BasicBlock, regions []region) {
	start, end, current := 0, 0, -1
	for i, in := range b.Instrs {
		if !in.Pos().IsValid() || isPhi(in) {
			continue
		}
		if r := regionAt(regions, in.Pos()); r != current {
			reorder(b.Instrs[start:end])
			start, end, current = i, i, r
		}
		if current >= 0 && hasEffects(in) {
			end = i + 1
		}
	}
	reorder(b.Instrs[start:end])
}

// hasEffects reports whether variables may change during an expression's instruction.
func hasEffects(in ssa.Instruction) bool {
	switch in := in.(type) {
	case *ssa.Call:
		_, builtin := in.Call.Value.(*ssa.Builtin)
		return !builtin || isBuiltin(&in.Call, "append") || isBuiltin(&in.Call, "copy")
	case *ssa.UnOp:
		return in.Op == token.ARROW
	}
	return false
}

// isEarly reports whether the compiler evaluates an instruction in its turn among the calls.
func isEarly(in ssa.Instruction) bool {
	switch in := in.(type) {
	case *ssa.Call, *ssa.MakeSlice, *ssa.MakeChan, *ssa.MakeMap, *ssa.MapUpdate, *ssa.MakeClosure:
		return true
	case *ssa.Slice:
		literal, ok := in.X.(*ssa.Alloc)
		return !ok || literal.Comment != "slicelit" && literal.Comment != "varargs"
	case *ssa.TypeAssert:
		switch in.AssertedType.Underlying().(type) {
		case *types.Pointer, *types.Map, *types.Chan, *types.Signature:
			return false
		}
		return true
	case *ssa.Convert:
		_, toSlice := in.Type().Underlying().(*types.Slice)
		return toSlice
	}
	return hasEffects(in)
}

// reorder moves the early instructions up, each with what it needs, and leaves the rest for last.
func reorder(list []ssa.Instruction) {
	if len(list) < 2 {
		return
	}
	waiting := map[ssa.Instruction]int{}
	fills := map[ssa.Value][]ssa.Instruction{} // the stores that build a composite literal
	var ordered, needed []ssa.Instruction
	var need func(in ssa.Instruction)
	need = func(in ssa.Instruction) {
		if i, ok := waiting[in]; !ok || i < 0 {
			return
		}
		waiting[in] = ^waiting[in]
		needed = append(needed, in)
		for _, operand := range in.Operands(nil) {
			if def, ok := (*operand).(ssa.Instruction); ok {
				need(def)
			}
			stores := fills[*operand]
			delete(fills, *operand)
			for _, store := range stores {
				need(store)
			}
		}
	}
	for i, in := range list {
		waiting[in] = i
		if store, ok := in.(*ssa.Store); ok {
			fills[base(store.Addr)] = append(fills[base(store.Addr)], in)
		} else if isEarly(in) {
			need(in)
			slices.SortFunc(needed, func(a, b ssa.Instruction) int { return waiting[b] - waiting[a] })
			ordered, needed = append(ordered, needed...), needed[:0]
		}
	}
	for _, in := range list {
		if waiting[in] >= 0 {
			ordered = append(ordered, in)
		}
	}
	copy(list, ordered)
}

// base returns the variable within which an address lies.
func base(address ssa.Value) ssa.Value {
	for {
		switch a := address.(type) {
		case *ssa.FieldAddr:
			address = a.X
		case *ssa.IndexAddr:
			address = a.X
		default:
			return address
		}
	}
}
