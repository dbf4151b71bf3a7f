package lower

import (
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"sync/atomic"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/engine/internal/ops"
	"lamanbook/kernel/engine/internal/rt"
	"lamanbook/kernel/engine/internal/rtype"
	"lamanbook/kernel/engine/internal/symbols"
)

// Program is the lowered code and the variables of a notebook. It is not safe for concurrent use,
// but the code that it has returned may run meanwhile.
type Program struct {
	notebook *front.Notebook
	ssa      *ssa.Program
	universe *rtype.Universe

	refs    map[*ssa.Function]*rt.Ref
	globals map[types.Object]*rt.Global

	lives      typeutil.Map // types.Type → *ops.Live
	superseded []reflect.Type
	successors ops.Successors
	dispatches map[string]*typeutil.Map // method's Id, then its signature → *ops.Dispatch

	// The state of the cell that is being lowered.
	queue    []*ssa.Function
	lowered  map[*ssa.Function]*rt.Func
	defines  map[token.Pos]*definition // by the position of the name
	regions  []region                  // of the variables' initialisers
	problems []front.Diagnostic
}

// A definition is the declaration of one of a cell's variables.
type definition struct {
	replaces bool
	reached  atomic.Bool
}

// New returns an empty program for a notebook.
func New(notebook *front.Notebook) *Program {
	return &Program{
		notebook:   notebook,
		ssa:        ssa.NewProgram(notebook.Fset, ssa.InstantiateGenerics|ssa.BareInits|ssa.BuildSerially),
		universe:   rtype.New(notebook.Importer),
		refs:       map[*ssa.Function]*rt.Ref{},
		globals:    map[types.Object]*rt.Global{},
		dispatches: map[string]*typeutil.Map{},
	}
}

// A refusal is the panic with which the lowering of a function gives up.
type refusal struct{ message string }

func refuse(format string, args ...any) { panic(refusal{fmt.Sprintf(format, args...)}) }

// attempt runs work, and records its failure as a problem at the position that pos then holds.
func (p *Program) attempt(pos *token.Pos, work func()) {
	defer func() {
		value := recover()
		if value == nil {
			return
		}
		r, ok := value.(refusal)
		if !ok {
			r.message = fmt.Sprintf("the interpreter cannot translate this (internal error: %v)", value)
		}
		p.problems = append(p.problems, front.Diagnostic{
			Location: p.notebook.Locate(*pos),
			Message:  r.message + "; a %%native cell, which the Go compiler builds, can run it",
		})
	}()
	work()
}

// load gives ssa the packages whose members some code uses.
func (p *Program) load(info *types.Info) {
	for _, obj := range info.Uses {
		pkg := obj.Pkg()
		if pkg == nil || p.ssa.Package(pkg) != nil {
			continue
		}
		if source := p.notebook.Importer.Source(pkg); source != nil {
			created := p.ssa.CreatePackage(pkg, source.Files, source.Info, false)
			p.load(source.Info)
			created.Build()
			continue
		}
		// A package that is only mentioned by another's API is still incomplete, and must wait.
		switch obj.(type) {
		case *types.Func, *types.Var:
			if obj.Parent() == pkg.Scope() && (p.notebook.Importer.Compiled(pkg) || p.notebook.IsContext(obj)) {
				p.ssa.CreatePackage(pkg, nil, nil, false)
			}
		}
	}
}

// ref returns the reference through which an interpreted function is called.
func (p *Program) ref(fn *ssa.Function) *rt.Ref {
	if p.refs[fn] == nil {
		p.refs[fn] = new(rt.Ref)
		p.queue = append(p.queue, fn)
	}
	return p.refs[fn]
}

// compiled returns the compiled code for a function, if it has any.
func (p *Program) compiled(fn *ssa.Function) (code reflect.Value, ok bool) {
	obj, _ := fn.Object().(*types.Func)
	if obj == nil || isWrapper(fn) || obj.Pkg() == nil || obj.Pkg().Path() == "main" {
		return code, false
	}
	recv := fn.Signature.Recv()
	if len(fn.Blocks) > 0 {
		if recv != nil {
			return code, false
		}
		var targs []reflect.Type
		for _, t := range fn.TypeArgs() {
			targs = append(targs, p.real(t).Reflect)
		}
		return symbols.Instance(obj, targs)
	}
	switch name := obj.FullName(); {
	case name == "runtime.Caller" || name == "runtime.Callers":
		refuse("%s would describe the interpreter, not the cell", name)
	case rt.Substitute(name) != nil:
		return reflect.ValueOf(rt.Substitute(name)), true
	case recv != nil:
		return p.method(recv.Type(), obj), true
	}
	if code, ok = symbols.Value(obj); !ok {
		refuse("%s is not compiled into this kernel", obj.FullName())
	}
	return code, true
}

func (p *Program) method(recv types.Type, m *types.Func) reflect.Value {
	code, err := p.universe.Func(recv, m)
	if err != nil {
		refuse("cannot call %s: %v", m.FullName(), err)
	}
	return code
}

// globalOf returns a variable of the notebook or of a compiled package.
func (p *Program) globalOf(v types.Object) *rt.Global {
	if g := p.globals[v]; g != nil {
		return g
	}
	g := &rt.Global{Type: p.layout(v.Type())}
	if !p.notebook.Importer.Compiled(v.Pkg()) {
		g.Renew()
	} else if pointer, ok := symbols.Value(v); ok {
		g.Address = pointer.UnsafePointer()
	} else {
		refuse("%s.%s is not compiled into this kernel", v.Pkg().Name(), v.Name())
	}
	p.globals[v] = g
	return g
}

// drain lowers the queued functions, and the methods of the types that come up on the way.
func (p *Program) drain() {
	for {
		for _, m := range p.universe.Pending() {
			pos := m.Obj.Pos()
			p.attempt(&pos, func() { p.bindMethod(m) })
		}
		if len(p.queue) == 0 {
			return
		}
		fn := p.queue[0]
		p.queue = p.queue[1:]
		p.lowered[fn] = p.lowerFunction(fn)
	}
}

// bindMethod gives a method table entry its body.
func (p *Program) bindMethod(m *rtype.Method) {
	fn := p.ssa.FuncValue(m.Obj)
	if fn == nil {
		fn = p.ssa.MethodValue(types.NewMethodSet(m.Recv).Lookup(m.Obj.Pkg(), m.Obj.Name()))
	}
	closure := &rt.Closure{Ref: p.ref(fn), Signature: rt.SignatureOf(m.Type)}
	m.Set(closure.Value())
	p.dispatch(m.Obj).Add(m.Type.In(0), closure.Ref)
}

func (p *Program) dispatch(m *types.Func) *ops.Dispatch {
	bySignature := p.dispatches[m.Id()]
	if bySignature == nil {
		bySignature = new(typeutil.Map)
		p.dispatches[m.Id()] = bySignature
	}
	if bySignature.At(m.Type()) == nil {
		bySignature.Set(m.Type(), new(ops.Dispatch))
	}
	return bySignature.At(m.Type()).(*ops.Dispatch)
}
