package rtype

import (
	"go/types"
	"strconv"
	"strings"
)

// typeString returns t as %T prints it in compiled Go.
func typeString(t types.Type) string { return new(printer).print(t) }

type printer struct {
	inArguments bool               // type arguments are spelled in full, with package paths
	onNamed     func(*types.Named) // if set, told of each named type
}

func (p *printer) print(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return "unsafe.Pointer"
		}
		return types.Typ[t.Kind()].Name() // uint8 for byte
	case *types.Named:
		return p.named(t)
	case *types.Pointer:
		return "*" + p.print(t.Elem())
	case *types.Slice:
		return "[]" + p.print(t.Elem())
	case *types.Array:
		return "[" + strconv.FormatInt(t.Len(), 10) + "]" + p.print(t.Elem())
	case *types.Map:
		return "map[" + p.print(t.Key()) + "]" + p.print(t.Elem())
	case *types.Chan:
		elem := p.print(t.Elem())
		if t.Dir() == types.SendRecv && strings.HasPrefix(elem, "<-") {
			elem = "(" + elem + ")"
		}
		return [...]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}[t.Dir()] + elem
	case *types.Signature:
		return "func" + p.signature(t)
	case *types.Struct:
		fields := make([]string, t.NumFields())
		for i := range fields {
			fields[i] = p.field(t.Field(i))
			if tag := t.Tag(i); tag != "" {
				fields[i] += " " + strconv.Quote(tag)
			}
		}
		return braces("struct", fields)
	case *types.Interface:
		var methods []string
		for _, m := range sortedMethods(t) {
			name := m.Name()
			if !m.Exported() {
				name = p.qualified(m)
			}
			methods = append(methods, name+p.signature(m.Signature()))
		}
		return braces("interface", methods)
	}
	refuse("%s has no run-time type", t)
	return ""
}

func braces(keyword string, members []string) string {
	if len(members) == 0 {
		return keyword + " {}"
	}
	return keyword + " { " + strings.Join(members, "; ") + " }"
}

func (p *printer) qualified(obj types.Object) string {
	switch {
	case obj.Pkg() == nil:
		return obj.Name()
	case p.inArguments:
		return obj.Pkg().Path() + "." + obj.Name()
	}
	return obj.Pkg().Name() + "." + obj.Name()
}

func (p *printer) named(t *types.Named) string {
	if p.onNamed != nil {
		p.onNamed(t)
	}
	name := p.qualified(t.Obj())
	if t.TypeArgs().Len() > 0 {
		var args []string
		for arg := range t.TypeArgs().Types() {
			args = append(args, (&printer{true, p.onNamed}).print(arg))
		}
		name += "[" + strings.Join(args, ",") + "]"
	}
	if p.inArguments {
		if n := localNumber(t.Obj()); n > 0 {
			name += "·" + strconv.Itoa(n)
		}
	}
	return name
}

// localNumber returns the place of obj among the types declared inside the functions of its file,
// counting from 1, or 0 for any other type.
func localNumber(obj *types.TypeName) int {
	file := obj.Parent()
	if obj.Pkg() == nil || file == obj.Pkg().Scope() {
		return 0
	}
	for file != nil && file.Parent() != obj.Pkg().Scope() {
		file = file.Parent()
	}
	if file == nil {
		return 0
	}
	n := 0
	for scopes := []*types.Scope{file}; len(scopes) > 0; scopes = scopes[1:] {
		for child := range scopes[0].Children() {
			scopes = append(scopes, child)
			for _, name := range child.Names() {
				other := child.Lookup(name)
				if named, ok := other.Type().(*types.Named); ok && named.Obj() == other && other.Pos() <= obj.Pos() {
					n++
				}
			}
		}
	}
	return n
}

func (p *printer) field(f *types.Var) string {
	name := f.Name()
	if p.inArguments && !f.Exported() {
		name = p.qualified(f)
	}
	if !f.Embedded() {
		return name + " " + p.print(f.Type())
	}
	if !p.inArguments {
		return p.print(f.Type())
	}
	base, _ := deref(f.Type())
	if named, ok := base.(*types.Named); ok && named.Obj().Name() == f.Name() && named.TypeArgs().Len() == 0 &&
		(f.Exported() || named.Obj().Pkg() == f.Pkg()) {
		return p.print(f.Type())
	}
	return name + " = " + p.print(f.Type())
}

func (p *printer) signature(sig *types.Signature) string {
	list := func(tuple *types.Tuple) (list []string) {
		for v := range tuple.Variables() {
			list = append(list, p.print(v.Type()))
		}
		return list
	}
	params, results := list(sig.Params()), list(sig.Results())
	if last := len(params) - 1; sig.Variadic() {
		params[last] = "..." + strings.TrimPrefix(params[last], "[]")
	}
	text := "(" + strings.Join(params, ", ") + ")"
	switch len(results) {
	case 0:
		return text
	case 1:
		return text + " " + results[0]
	}
	return text + " (" + strings.Join(results, ", ") + ")"
}

// deref returns T for *T or T, and whether there was a star.
func deref(t types.Type) (types.Type, bool) {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		return types.Unalias(pointer.Elem()), true
	}
	return types.Unalias(t), false
}
