package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"sort"
	"unsafe"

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
		case *ast.DeclStmt:
			for _, spec := range n.Decl.(*ast.GenDecl).Specs {
				regions = append(regions, region{spec.Pos(), spec.End()})
			}
			return false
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
	if join := logicalJoin(b); join != nil && current >= 0 && current == regionAt(regions, join.Instrs[0].Pos()) {
		postpone(b, start+reorder(b.Instrs[start:]), join)
	} else {
		reorder(b.Instrs[start:end])
	}
}

// logicalJoin returns the block where a && or || that b begins gets its value, if there is one.
func logicalJoin(b *ssa.BasicBlock) *ssa.BasicBlock {
	for _, d := range b.Dominees() {
		if d.Comment == "binop.done" && isPhi(d.Instrs[0]) && len(b.Succs) == 2 {
			return d
		}
	}
	return nil
}

// postpone moves the instructions that reorder has left after b's branch to the join of a && or ||,
// which the compiler takes in its turn among the calls.
func postpone(b *ssa.BasicBlock, early int, join *ssa.BasicBlock) {
	late := slices.Clone(b.Instrs[early:])
	b.Instrs = b.Instrs[:early]
	join.Instrs = slices.Insert(join.Instrs, slices.IndexFunc(join.Instrs, func(in ssa.Instruction) bool { return !isPhi(in) }), late...)
	for _, in := range late {
		field := reflect.ValueOf(in).Elem().FieldByName("block") // which ssa gives no way to set
		*(**ssa.BasicBlock)(unsafe.Pointer(field.UnsafeAddr())) = join
	}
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
	if v, ok := in.(ssa.Value); ok && isCopiedForInterface(v) {
		return true
	}
	switch in := in.(type) {
	case *ssa.Store:
		literal, ok := base(in.Addr).(*ssa.Alloc)
		return ok && literal.Comment == "complit" && isCopiedForInterface(literal) && in.Addr == lastPart(literal)
	case *ssa.Call, *ssa.MakeSlice, *ssa.MakeChan, *ssa.MakeMap, *ssa.MapUpdate, *ssa.MakeClosure, *ssa.If:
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

// lastPart returns the address of the last field or element that a composite literal sets.
func lastPart(literal *ssa.Alloc) ssa.Value {
	for _, use := range slices.Backward(*literal.Referrers()) {
		switch use.(type) {
		case *ssa.FieldAddr, *ssa.IndexAddr:
			return use.(ssa.Value)
		}
	}
	return nil
}

// isCopiedForInterface reports whether the compiler puts v into a temporary so as to convert it to an
// interface. It does unless v is a variable, or has the shape of a wide number, a string or a slice.
func isCopiedForInterface(v ssa.Value) bool {
	if uses := v.Referrers(); uses == nil || !slices.ContainsFunc(*uses, func(use ssa.Instruction) bool {
		_, ok := use.(*ssa.MakeInterface)
		return ok
	}) {
		return false
	}
	if load, ok := v.(*ssa.UnOp); ok && load.Op == token.MUL {
		if literal, ok := load.X.(*ssa.Alloc); !ok || literal.Comment != "complit" {
			return false
		}
	}
	for t := types.Default(v.Type()); ; {
		switch u := t.Underlying().(type) {
		case *types.Slice:
			return false
		case *types.Basic:
			return u.Info()&(types.IsBoolean|types.IsComplex) != 0 || u.Kind() == types.Int8 || u.Kind() == types.Uint8
		case *types.Array:
			if u.Len() == 1 {
				t = u.Elem()
				continue
			}
		case *types.Struct:
			if u.NumFields() == 1 {
				t = u.Field(0).Type()
				continue
			}
		}
		return true
	}
}

// reorder moves the early instructions up, each with what it needs, and leaves the rest for last.
// It returns how many have moved up.
func reorder(list []ssa.Instruction) (early int) {
	if len(list) < 2 {
		return len(list)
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
		}
		if isEarly(in) {
			need(in)
			slices.SortFunc(needed, func(a, b ssa.Instruction) int { return waiting[b] - waiting[a] })
			ordered, needed = append(ordered, needed...), needed[:0]
		}
	}
	early = len(ordered)
	for _, in := range list {
		if waiting[in] >= 0 {
			ordered = append(ordered, in)
		}
	}
	copy(list, ordered)
	return early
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
