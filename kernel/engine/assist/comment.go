package assist

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/engine/internal/symbols"
)

// doc returns the doc comment of obj, or "".
func (s *site) doc(obj types.Object) string {
	if obj.Pkg() == nil {
		return symbols.Doc("builtin", obj.Name())
	}
	if s.notebook.IsContext(obj) {
		return "ctx is the context of the running cell. An interrupt cancels it."
	}
	if at := s.notebook.Locate(obj.Pos()); at.Source != nil {
		_, isFunc := obj.(*types.Func)
		return commentAt(at, isFunc)
	}
	name := obj.Name()
	if owner := ownerOf(obj); owner != nil {
		name = owner.Name() + "." + name
	}
	return symbols.Doc(obj.Pkg().Path(), name)
}

// ownerOf returns the type that declares a method or field of a compiled package, or nil.
func ownerOf(obj types.Object) types.Object {
	switch obj := obj.(type) {
	case *types.Func:
		if recv := obj.Origin().Signature().Recv(); recv != nil {
			if named, ok := deref(recv.Type()).(*types.Named); ok {
				return named.Obj()
			}
		}
	case *types.Var:
		scope := obj.Pkg().Scope()
		for _, name := range scope.Names() {
			owner, _ := scope.Lookup(name).(*types.TypeName)
			if owner == nil || owner.IsAlias() {
				continue
			}
			if t, ok := owner.Type().Underlying().(*types.Struct); ok && slices.Contains(slices.Collect(t.Fields()), obj.Origin()) {
				return owner
			}
		}
	}
	return nil
}

// commentAt returns the comment lines above the line that declares a name in a cell, or else the comment
// that ends that line.
func commentAt(at front.Location, isFunc bool) string {
	above := strings.Split(at.Source.Text[:at.Offset], "\n")
	if !isFunc && strings.ContainsAny(above[len(above)-1], "({[") {
		return "" // the line's comment is about what encloses the name
	}
	var lines []string
	for _, line := range slices.Backward(above[:len(above)-1]) {
		text, ok := strings.CutPrefix(strings.TrimSpace(line), "//")
		if !ok {
			break
		}
		lines = slices.Insert(lines, 0, strings.TrimPrefix(text, " "))
	}
	rest, _, _ := strings.Cut(at.Source.Text[at.Offset:], "\n")
	for _, l := range lex(rest) {
		if text, ok := strings.CutPrefix(l.text, "//"); ok && l.token == token.COMMENT && len(lines) == 0 {
			return strings.TrimSpace(text)
		}
	}
	return strings.Join(lines, "\n")
}
