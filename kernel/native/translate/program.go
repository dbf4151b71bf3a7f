package translate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"lamanbook/kernel/engine/front"
)

// Program is a translation. Its source is made on demand, since compiling it may correct a guess.
type Program struct {
	// Modules are the third-party modules that %%native cells name, as path@version.
	Modules []string
	// LeftOut says, by the index of a cell, why the program cannot give that cell's output.
	LeftOut map[int]string

	header  string // the comment on the package
	cells   []*cell
	units   []*unit
	slots   map[types.Object]*slot
	ordered []*slot // as they were made, which is the order in which they choose names
	imports map[importKey]*slot
	methods map[methodKey]*slot
	words   map[string]bool // every identifier of the cells
	taken   map[string]bool // the names at package level
	context *slot           // of ctx, once it is used
}

func newProgram(header string) *Program {
	return &Program{
		LeftOut: map[int]string{}, header: header,
		slots: map[types.Object]*slot{}, imports: map[importKey]*slot{}, methods: map[methodKey]*slot{}, words: map[string]bool{},
	}
}

// A cell is what the notebook shows as one: Go, cut into steps by its magics.
type cell struct {
	index    int
	text     string // the Markdown before it
	function *slot
	steps    []step
}

// A step is Go to run, or a magic.
type step struct {
	unit    *unit
	call    string // the function of package compiled that runs it
	arg     string // what that is given, if not the unit
	comment string // in place of all that
}

// A unit is a piece of Go that the front end has checked as a whole.
type unit struct {
	*front.Cell
	notebook *front.Notebook
	function *slot
	decls    []ast.Decl // those that the program holds
	runs     bool       // whether the program holds the statements too
	private  bool       // of a %%native cell, whose declarations end with it
	mayFail  bool
	foreign  []*foreignImport
	showing  string                // the function of package compiled that takes the last expression, or ""
	guessed  bool                  // whether only the compiler can tell if the last expression has a value
	read     map[types.Object]bool // see reads

	notesBefore, notesAfter []string // on what has gone stale
}

// nodes returns all of the unit's syntax that the program holds.
func (u *unit) nodes() []ast.Node {
	var nodes []ast.Node
	for _, decl := range u.decls {
		nodes = append(nodes, decl)
	}
	if u.runs {
		nodes = append(nodes, u.Body.Body)
	}
	return nodes
}

// inspectUses visits the identifiers of a node that refer to something.
func (u *unit) inspectUses(node ast.Node, visit func(*ast.Ident, types.Object)) {
	for n := range ast.Preorder(node) {
		if id, ok := n.(*ast.Ident); ok && u.Info.Uses[id] != nil {
			visit(id, origin(u.Info.Uses[id]))
		}
	}
}

func origin(obj types.Object) types.Object {
	if fn, ok := obj.(*types.Func); ok {
		return fn.Origin()
	}
	return obj
}

func (u *unit) inBody(pos token.Pos) bool { return u.Body.Pos() <= pos && pos < u.Body.End() }

// A slot is one thing at package level, which all the objects that replace each other share.
type slot struct {
	want, name string
	fresh      bool // whether it is referred to where the user did not write it, and so needs a name that nothing hides
	versions   []version
	body       *slot  // of a replaced function: the variable that holds its current body
	hoisted    bool   // of a variable: it lives at package level, and not in its cell's function
	path       string // of an import
	used       bool   // of an import
}

// A version is one declaration of a slot.
type version struct {
	object types.Object
	unit   *unit
	node   ast.Node
	own    *slot // its own name, if it is one of several bodies
}

func (p *Program) newSlot(want string) *slot {
	s := &slot{want: want}
	p.ordered = append(p.ordered, s)
	return s
}

func (p *Program) freshSlot(want string) *slot {
	s := p.newSlot(want)
	s.fresh = true
	return s
}

// declare makes a declaration the next version of a slot, or of a new one if that is nil.
func (p *Program) declare(s *slot, u *unit, d *front.Decl) *slot {
	if s == nil {
		s = p.newSlot(d.Object.Name())
	}
	s.versions = append(s.versions, version{object: d.Object, unit: u, node: d.Node})
	p.slots[d.Object] = s
	return s
}

// replaced reports whether the slot is a function or method with more than one body.
func (s *slot) replaced() bool {
	if len(s.versions) < 2 {
		return false
	}
	_, isFunc := s.versions[0].object.(*types.Func)
	return isFunc
}

func (s *slot) version(obj types.Object) version {
	return s.versions[slices.IndexFunc(s.versions, func(v version) bool { return v.object == obj })]
}

type methodKey struct {
	receiver *types.TypeName
	name     string
}

func isMethod(obj types.Object) bool {
	fn, ok := obj.(*types.Func)
	return ok && fn.Signature().Recv() != nil
}

// receiver returns the type that a declared method belongs to.
func receiver(method types.Object) *types.TypeName {
	t := types.Unalias(method.(*types.Func).Signature().Recv().Type())
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	if named, ok := t.(*types.Named); ok {
		return named.Origin().Obj()
	}
	return types.Universe.Lookup("any").(*types.TypeName) // the compiler will refuse the receiver
}

// Error is a reason why cells cannot be translated.
type Error struct {
	Problems []front.Diagnostic
	// Unsupported is set if the cells are valid, but no Go program does what they do.
	Unsupported bool
}

// Error gives the first problem.
func (e *Error) Error() string { return e.Problems[0].Error() }

func unsupported(at front.Location, format string, args ...any) *Error {
	return &Error{Problems: []front.Diagnostic{{Location: at, Message: fmt.Sprintf(format, args...)}}, Unsupported: true}
}

func (u *unit) unsupported(pos token.Pos, format string, args ...any) *Error {
	return unsupported(u.notebook.Locate(pos), format, args...)
}
