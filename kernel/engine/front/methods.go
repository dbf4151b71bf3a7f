package front

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"unsafe"
)

// A lateMethod is declared on a type of an earlier cell. The checker checks it, with a complaint
// that we excuse, but leaves it to us to give it to its type.
type lateMethod struct {
	decl  *ast.FuncDecl
	named *types.Named
}

type attachment struct {
	named       *types.Named
	method, old *types.Func
}

// receiverName returns T for a method on T, *T or T[P].
func receiverName(fn *ast.FuncDecl) string {
	if fn.Recv == nil || len(fn.Recv.List) == 0 {
		return ""
	}
	for e := fn.Recv.List[0].Type; ; {
		switch x := ast.Unparen(e).(type) {
		case *ast.Ident:
			return x.Name
		case *ast.StarExpr:
			e = x.X
		case *ast.IndexExpr:
			e = x.X
		case *ast.IndexListExpr:
			e = x.X
		default:
			return ""
		}
	}
}

// earlierType returns the type of an earlier cell that a receiver's name stands for, if it does.
func (c *Cell) earlierType(name string) *types.TypeName {
	for range len(c.DeclFile.Decls) + 1 { // bounds a cycle of aliases
		if !c.changes[name] {
			return c.earlier[name]
		}
		alias := name
		for _, decl := range c.DeclFile.Decls {
			if gen, ok := decl.(*ast.GenDecl); ok {
				for _, spec := range gen.Specs {
					if s, ok := spec.(*ast.TypeSpec); ok && s.Name.Name == alias && s.Assign.IsValid() {
						name = receiverName(&ast.FuncDecl{Recv: &ast.FieldList{List: []*ast.Field{{Type: s.Type}}}})
					}
				}
			}
		}
		if name == alias {
			break
		}
	}
	return nil
}

func (c *Cell) lateMethods() (late []lateMethod, rest []ast.Decl) {
	for _, decl := range c.DeclFile.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		var obj *types.TypeName
		if ok && fn.Recv != nil {
			obj = c.earlierType(receiverName(fn))
		}
		if obj == nil {
			rest = append(rest, decl)
			continue
		}
		t := types.Unalias(obj.Type())
		if pointer, ok := t.(*types.Pointer); ok {
			t = types.Unalias(pointer.Elem())
		}
		named, _ := t.(*types.Named)
		switch {
		case named == nil || c.notebook.decls[named.Obj()] == nil:
			c.errorf(fn.Recv.Pos(), "cannot define new methods on non-local type %s", t)
		case named.TypeParams().Len() > 0:
			c.errorf(fn.Recv.Pos(), "a method of the generic type %s must be declared in the same cell as the type", obj.Name())
		case types.IsInterface(named) || isPointer(named):
			c.errorf(fn.Recv.Pos(), "invalid receiver type %s (pointer or interface type)", obj.Name())
		default:
			late = append(late, lateMethod{fn, named})
		}
	}
	return late, rest
}

func isPointer(t types.Type) bool {
	_, ok := t.Underlying().(*types.Pointer)
	return ok
}

// adopt gives the late methods, whose signatures have been checked, to their types.
func (c *Cell) adopt(late []lateMethod) {
	for _, m := range late {
		id := m.decl.Name
		method, ok := c.Info.Defs[id].(*types.Func)
		if !ok || id.Name == "_" || method.Signature().Recv() == nil {
			continue
		}
		typeName := m.named.Obj().Name()
		if slices.ContainsFunc(c.attached, func(a attachment) bool { return a.named == m.named && a.method.Name() == id.Name }) {
			c.errorf(id.Pos(), "method %s.%s is declared twice in this cell", typeName, id.Name)
			continue
		}
		a := attachment{named: m.named, method: method}
		if obj, index, _ := types.LookupFieldOrMethod(m.named, true, c.Package, id.Name); len(index) == 1 {
			if a.old, ok = obj.(*types.Func); !ok {
				c.errorf(id.Pos(), "field and method with the same name %s", id.Name)
				continue
			}
		}
		c.attached = append(c.attached, a)
	}
	c.Attach()
}

// Attach gives the types of earlier cells the methods that this cell declares on them, and returns
// those types whose method set changes. Commit does so for good; before that, Detach undoes it.
func (c *Cell) Attach() (changed []*types.Named) {
	for _, a := range c.attached {
		setMethod(a.named, a.method.Name(), a.method)
		if (a.old == nil || !sameSlot(a.old, a.method)) && !slices.Contains(changed, a.named) {
			changed = append(changed, a.named)
		}
	}
	return changed
}

// Detach undoes Attach.
func (c *Cell) Detach() {
	for _, a := range c.attached {
		setMethod(a.named, a.method.Name(), a.old)
	}
}

// setMethod adds, replaces or, for nil, removes a method. go/types can only add one.
func setMethod(named *types.Named, name string, method *types.Func) {
	methods := slices.Collect(named.Methods())
	i := slices.IndexFunc(methods, func(m *types.Func) bool { return m.Name() == name })
	switch {
	case i >= 0 && method == nil:
		methods = slices.Delete(methods, i, i+1)
	case i >= 0:
		methods[i] = method
	case method != nil:
		methods = append(methods, method)
	}
	setPrivate(named, "methods", methods)
}

// setPrivate sets an unexported field of a go/types object.
func setPrivate[T any](object any, name string, value T) {
	field := reflect.ValueOf(object).Elem().FieldByName(name)
	*reflect.NewAt(field.Type(), unsafe.Pointer(field.UnsafeAddr())).Interface().(*T) = value
}
