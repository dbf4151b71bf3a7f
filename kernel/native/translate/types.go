package translate

import (
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// typeWriter writes types as the program must at package level.
type typeWriter struct {
	*Program
	hidden types.Type // the first part that has no name there
}

func (p *Program) typeText(t types.Type) string { return (&typeWriter{Program: p}).text(t) }

func (w *typeWriter) text(t types.Type) string {
	switch t := t.(type) {
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return qualify(w.importAs("unsafe", "unsafe", false), "Pointer")
		}
		if isValid(t) {
			return t.Name()
		}
	case *types.Alias:
		if w.canName(t.Obj()) {
			return w.named(t.Obj(), t.TypeArgs())
		}
		return w.text(t.Rhs())
	case *types.Named:
		if w.canName(t.Obj()) {
			return w.named(t.Obj(), t.TypeArgs())
		}
	case *types.Pointer:
		return "*" + w.text(t.Elem())
	case *types.Slice:
		return "[]" + w.text(t.Elem())
	case *types.Array:
		return "[" + strconv.FormatInt(t.Len(), 10) + "]" + w.text(t.Elem())
	case *types.Map:
		return "map[" + w.text(t.Key()) + "]" + w.text(t.Elem())
	case *types.Chan:
		return w.channel(t)
	case *types.Signature:
		return "func" + w.signature(t, nil)
	case *types.Struct:
		return w.structure(t)
	case *types.Interface:
		var methods []string
		for m := range t.Methods() {
			w.wantVisible(m, t)
			methods = append(methods, m.Name()+w.signature(m.Signature(), nil))
		}
		return "interface{" + strings.Join(methods, "; ") + "}"
	}
	w.hide(t)
	return "invalid"
}

func (w *typeWriter) hide(t types.Type) {
	if w.hidden == nil {
		w.hidden = t
	}
}

func (w *typeWriter) wantVisible(member types.Object, in types.Type) {
	if !member.Exported() && member.Pkg().Path() != "main" {
		w.hide(in)
	}
}

func (w *typeWriter) canName(obj *types.TypeName) bool {
	if obj.Pkg() == nil || obj.Pkg().Path() == "main" {
		return obj.Pkg() == nil || w.slots[obj] != nil
	}
	return obj.Exported() && !slices.Contains(strings.Split(obj.Pkg().Path(), "/"), "internal")
}

func (w *typeWriter) named(obj *types.TypeName, args *types.TypeList) string {
	name := obj.Name()
	if s := w.slots[obj]; s != nil {
		name = s.name
	} else if obj.Pkg() != nil {
		name = qualify(w.importAs(obj.Pkg().Path(), obj.Pkg().Name(), false), name)
	}
	if args.Len() == 0 {
		return name
	}
	var list []string
	for arg := range args.Types() {
		list = append(list, w.text(arg))
	}
	return name + "[" + strings.Join(list, ", ") + "]"
}

func (w *typeWriter) channel(t *types.Chan) string {
	element := w.text(t.Elem())
	if strings.HasPrefix(element, "<-") {
		element = "(" + element + ")"
	}
	return map[types.ChanDir]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}[t.Dir()] + element
}

// signature writes parameters and results. The parameters take the names, if there are any.
func (w *typeWriter) signature(t *types.Signature, names []string) string {
	var params, results []string
	for i := range t.Params().Len() {
		param := w.text(t.Params().At(i).Type())
		if t.Variadic() && i == t.Params().Len()-1 {
			param = "..." + strings.TrimPrefix(param, "[]")
		}
		if names != nil {
			param = names[i] + " " + param
		}
		params = append(params, param)
	}
	for result := range t.Results().Variables() {
		results = append(results, w.text(result.Type()))
	}
	text := "(" + strings.Join(params, ", ") + ")"
	if len(results) > 0 {
		text += " (" + strings.Join(results, ", ") + ")"
	}
	return text
}

func (w *typeWriter) structure(t *types.Struct) string {
	var fields []string
	for i := range t.NumFields() {
		field := t.Field(i)
		w.wantVisible(field, t)
		text := w.text(field.Type())
		if !field.Embedded() {
			text = field.Name() + " " + text
		}
		if tag := t.Tag(i); tag != "" {
			text += " " + strconv.Quote(tag)
		}
		fields = append(fields, text)
	}
	return "struct{" + strings.Join(fields, "; ") + "}"
}

// collectNamed adds the named types that a value of type t can hold.
func collectNamed(t types.Type, found map[*types.TypeName]bool) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		for arg := range t.TypeArgs().Types() {
			collectNamed(arg, found)
		}
		if obj := t.Obj(); !found[obj] && obj.Pkg() != nil && obj.Pkg().Path() == "main" {
			found[obj] = true
			collectNamed(t.Underlying(), found)
		}
	case *types.Map:
		collectNamed(t.Key(), found)
		collectNamed(t.Elem(), found)
	case interface{ Elem() types.Type }:
		collectNamed(t.Elem(), found)
	case *types.Struct:
		for field := range t.Fields() {
			collectNamed(field.Type(), found)
		}
	}
}
