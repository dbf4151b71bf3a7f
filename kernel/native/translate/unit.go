package translate

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A part is a declaration or a statement at the top of a cell, with the comments that go with it.
type part struct {
	node              ast.Node
	leading, trailing string
}

// parts returns the unit's own text in order, and the comments at its end.
func (u *unit) parts() (parts []part, last string) {
	for _, decl := range u.Decls {
		parts = append(parts, part{node: decl})
	}
	for _, statement := range u.Body.Body.List {
		parts = append(parts, part{node: statement})
	}
	offset := func(p part) int { return u.notebook.Locate(p.node.Pos()).Offset }
	slices.SortFunc(parts, func(a, b part) int { return cmp.Compare(offset(a), offset(b)) })
	parts = slices.DeleteFunc(parts, func(p part) bool { _, empty := p.node.(*ast.EmptyStmt); return empty })
	for i, end := 0, 0; ; i++ {
		start := len(u.Source.Text)
		if i < len(parts) {
			start = offset(parts[i])
		}
		trailing, leading := comments(u.Source.Text[min(end, start):start], i > 0)
		if i > 0 {
			parts[i-1].trailing = trailing
		}
		if i == len(parts) {
			return parts, leading
		}
		parts[i].leading, end = leading, start+len(u.notebook.Text(parts[i].node))
	}
}

// unit writes the declarations of a piece of Go, and then the function that runs it.
func (w *writer) unit(u *unit) {
	parts, lastComments := u.parts()
	lastDefinition := w.lastDefinition(u)
	var opening, body strings.Builder
	for _, p := range parts {
		switch node := p.node.(type) {
		case ast.Stmt:
			body.WriteString(p.leading + w.statement(u, node) + p.trailing + "\n")
			if u.mayFail && node == lastDefinition {
				body.WriteString(w.runtime("MayFail") + "()\n")
			}
		case ast.Decl:
			if u.initialisesLate(node) {
				opening.WriteString(strings.TrimLeft(p.leading+p.trailing+"\n", " \n"))
			} else if slices.Contains(u.decls, node) {
				w.printf("%s%s%s\n\n", p.leading, w.text(u, node), p.trailing)
			}
		}
	}
	for _, decl := range u.Carried {
		w.printf("// Declared again, since it has built in what this cell changes.\n%s\n\n", w.text(u, decl))
	}
	w.shared(u)
	w.printf("func %s() {\n", u.function.name)
	for _, note := range u.notesBefore {
		w.printf("%s(%q)\n", w.runtime("Note"), note)
	}
	for _, note := range slices.Backward(u.notesAfter) {
		w.printf("defer %s(%q)\n", w.runtime("Note"), note)
	}
	w.setFunctions(u)
	w.WriteString(opening.String())
	w.initialise(u)
	if u.mayFail && lastDefinition == nil {
		w.printf("%s()\n", w.runtime("MayFail"))
	}
	if statements := strings.Trim(body.String()+lastComments, "\n"); statements != "" {
		w.printf("%s\n", statements)
	}
	if u.Main != nil {
		w.printf("%s()\n", w.slots[u.Main].name)
	}
	w.printf("}\n\n")
}

// initialisesLate reports whether a declaration is of variables that get their values when the cell runs, not when the program starts.
// With third-party packages their types may be unknown, so there they stay as written.
func (u *unit) initialisesLate(decl ast.Node) bool {
	group, ok := decl.(*ast.GenDecl)
	return ok && group.Tok == token.VAR && len(u.foreign) == 0
}

// needsDeclaring reports whether the slot is a variable whose type the program must write out.
func (s *slot) needsDeclaring() bool {
	if !s.hoisted {
		return false
	}
	v := s.versions[0]
	return v.unit.inBody(v.node.Pos()) || v.unit.initialisesLate(v.node)
}

// lastDefinition returns the last statement that defines a variable at package level, or nil.
func (w *writer) lastDefinition(u *unit) ast.Stmt {
	for _, statement := range slices.Backward(u.Body.Body.List) {
		if w.definesHoisted(u, statement) {
			return statement
		}
	}
	return nil
}

// shared declares the variables that the unit is the first to define, and the functions that later cells replace.
func (w *writer) shared(u *unit) {
	var variables []string
	for _, d := range u.defines() {
		switch s := w.slots[d.Object]; {
		case s.versions[0].object != d.Object:
		case s.replaced():
			w.dispatcher(s, d.Object.(*types.Func))
		case s.needsDeclaring():
			variables = append(variables, s.name+" "+w.typeText(d.Object.Type()))
		}
	}
	if len(variables) == 1 {
		w.printf("var %s\n\n", variables[0])
	} else if len(variables) > 1 {
		w.printf("var (\n%s\n)\n\n", strings.Join(variables, "\n"))
	}
}

// dispatcher declares a replaced function or method as one that calls its current body.
// A value of it that was taken earlier thus sees the new body too, as in a notebook.
func (w *writer) dispatcher(s *slot, function *types.Func) {
	signature := function.Signature()
	params := slices.Collect(signature.Params().Variables())
	var names []string
	for range params {
		names = append(names, fmt.Sprint("p", len(names)))
	}
	heading := s.name + (&typeWriter{Program: w.Program}).signature(signature, names)
	if recv := signature.Recv(); recv != nil {
		name := fmt.Sprint("p", len(names))
		heading = "(" + name + " " + w.typeText(recv.Type()) + ") " + heading
		params, names = slices.Insert(params, 0, recv), slices.Insert(names, 0, name)
	}
	call := s.body.name + "(" + strings.Join(names, ", ")
	if signature.Variadic() {
		call += "..."
	}
	if signature.Results().Len() > 0 {
		call = "return " + call
	}
	bodyType := types.NewSignatureType(nil, nil, nil, types.NewTuple(params...), signature.Results(), signature.Variadic())
	w.printf("var %s %s\n\nfunc %s { %s) }\n\n", s.body.name, w.typeText(bodyType), heading, call)
}

// setFunctions makes the unit's bodies of replaced functions the current ones.
func (w *writer) setFunctions(u *unit) {
	for _, d := range u.defines() {
		s := w.slots[d.Object]
		if !s.replaced() {
			continue
		}
		body := s.version(d.Object).own.name
		if isMethod(d.Object) {
			body = "(" + w.typeText(d.Object.(*types.Func).Signature().Recv().Type()) + ")." + body
		}
		if u.private {
			w.printf("%s(&%s)\n", w.runtime("Restore"), s.body.name)
		}
		w.printf("%s = %s\n", s.body.name, body)
	}
}

// initialise runs what Go would before main: the opening variable declarations in their order of dependence, then each init.
func (w *writer) initialise(u *unit) {
	for _, d := range u.defines() {
		hasValue := slices.ContainsFunc(u.Info.InitOrder, func(i *types.Initializer) bool {
			return slices.ContainsFunc(i.Lhs, func(v *types.Var) bool { return v == d.Object })
		})
		if !hasValue && u.initialisesLate(d.Node) && !u.inBody(d.Node.Pos()) && w.slots[d.Object].versions[0].object != d.Object {
			w.printf("%s(&%s)\n", w.runtime("Zero"), w.slots[d.Object].name)
		}
	}
	for _, initialiser := range u.Info.InitOrder {
		var names []string
		for _, v := range initialiser.Lhs {
			if names = append(names, "_"); w.slots[v] != nil {
				names[len(names)-1] = w.slots[v].name
			}
		}
		if len(u.foreign) == 0 {
			w.printf("%s = %s\n", strings.Join(names, ", "), w.text(u, initialiser.Rhs))
		}
	}
	for _, fn := range u.initFunctions() {
		w.printf("%s()\n", w.slots[fn].name)
	}
}

func (u *unit) initFunctions() (functions []types.Object) {
	for _, decl := range u.decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv == nil && fn.Name.Name == "init" {
			functions = append(functions, u.Info.Defs[fn.Name])
		}
	}
	return functions
}

// statement returns a statement at the top of a cell.
func (w *writer) statement(u *unit, statement ast.Stmt) string {
	switch s := statement.(type) {
	case *ast.ExprStmt:
		if s.X == u.Result && u.showing != "" {
			return w.runtime(u.showing) + "(" + w.text(u, s.X) + ")"
		}
	case *ast.LabeledStmt:
		return s.Label.Name + ":\n" + w.statement(u, s.Stmt)
	case *ast.DeclStmt:
		if w.definesHoisted(u, s) {
			return w.assignments(u, s.Decl.(*ast.GenDecl))
		}
	}
	return w.text(u, statement)
}

// assignments returns what a var statement does to variables that are declared at package level.
func (w *writer) assignments(u *unit, group *ast.GenDecl) string {
	var lines []string
	for _, spec := range group.Specs {
		spec := spec.(*ast.ValueSpec)
		var names, values []string
		for _, id := range spec.Names {
			names = append(names, w.reference(u, id))
			if len(spec.Values) == 0 && id.Name != "_" {
				lines = append(lines, w.runtime("Zero")+"(&"+w.reference(u, id)+")")
			}
		}
		for _, value := range spec.Values {
			values = append(values, w.text(u, value))
		}
		if len(values) > 0 {
			lines = append(lines, strings.Join(names, ", ")+" = "+strings.Join(values, ", "))
		}
	}
	return strings.Join(lines, "\n")
}
