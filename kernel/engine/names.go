package engine

import "go/types"

// Name describes something that the notebook has declared.
type Name struct {
	Name string
	Kind string // "var", "func", "type" or "const"
	Type string // for a type, its underlying type
	Cell string // where it was declared
}

// Names returns the notebook's current declarations, sorted by name.
func (e *Engine) Names() []Name {
	e.mu.Lock()
	defer e.mu.Unlock()
	var names []Name
	for _, d := range e.notebook.Decls() {
		kind, t := "var", d.Object.Type()
		switch d.Object.(type) {
		case *types.Func:
			kind = "func"
		case *types.Const:
			kind = "const"
		case *types.TypeName:
			kind, t = "type", t.Underlying()
		}
		names = append(names, Name{d.Name(), kind, types.TypeString(t, qualifier), e.notebook.Locate(d.Node.Pos()).Source.Name})
	}
	return names
}

func qualifier(pkg *types.Package) string {
	if pkg.Path() == "main" {
		return ""
	}
	return pkg.Name()
}
