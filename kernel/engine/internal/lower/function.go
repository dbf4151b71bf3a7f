package lower

import (
	"fmt"
	"go/token"
	"go/types"
	"regexp"
	"strings"
	"unsafe"

	"golang.org/x/tools/go/ssa"

	"lamanbook/kernel/engine/internal/mem"
	"lamanbook/kernel/engine/internal/ops"
	"lamanbook/kernel/engine/internal/rt"
)

// A function is the state of lowering one.
type function struct {
	*Program
	fn  *ssa.Function
	out *rt.Func
	pos token.Pos // of the latest instruction that has one

	shared map[ssa.Value]ssa.Value // a value that has no slot of its own → the one that it shares with
	slots  map[ssa.Value]rt.Slot
	tuples map[ssa.Value][]rt.Slot

	text      strings.Builder
	pending   []rt.Instruction  // the step that is being gathered
	mayUnwind bool              // one of them may panic by status
	pollOwed  bool              // a call has returned that may have been interrupted
	guards    map[*rt.Step]bool // steps that run only to raise a panic
	held      []held
	flow
}

func (p *Program) newFunction(fn *ssa.Function, out *rt.Func) *function {
	return &function{
		Program: p, fn: fn, out: out, pos: fn.Pos(),
		slots: map[ssa.Value]rt.Slot{}, tuples: map[ssa.Value][]rt.Slot{}, guards: map[*rt.Step]bool{},
	}
}

func (p *Program) lowerFunction(fn *ssa.Function) *rt.Func {
	f := p.newFunction(fn, &rt.Func{Name: displayName(fn), Wrapper: isWrapper(fn)})
	before := len(p.problems)
	p.attempt(&f.pos, f.lower)
	if len(p.problems) > before {
		raise := rt.Instruction{Op: ops.Raise(p.problems[before])}
		f.out.Text, f.out.Steps = "", []*rt.Step{{Instructions: []rt.Instruction{raise}}}
		for i := range f.out.Slots {
			f.out.Slots[i].Interpreted = false
		}
	}
	return f.out
}

func isWrapper(fn *ssa.Function) bool {
	kind, _, _ := strings.Cut(fn.Synthetic, " ")
	return kind == "wrapper" || kind == "bound" || kind == "thunk"
}

var instanceName = regexp.MustCompile(`\[.*\]`)

// displayName returns the name for a traceback, which is "" for a cell's statements.
func displayName(fn *ssa.Function) string {
	if parent := fn.Parent(); parent != nil {
		switch outer := displayName(parent); {
		case fn.Synthetic != "": // the body of a range over a function
			return outer
		case outer == "" || strings.HasPrefix(outer, "a func literal"):
			return "a func literal"
		default:
			return "a func literal of " + outer
		}
	}
	name, _, _ := strings.Cut(instanceName.ReplaceAllString(fn.Name(), ""), "#")
	if recv := fn.Signature.Recv(); recv != nil {
		t := types.Unalias(recv.Type())
		if pointer, ok := t.(*types.Pointer); ok {
			t = types.Unalias(pointer.Elem())
		}
		if named, ok := t.(*types.Named); ok {
			return named.Obj().Name() + "." + name
		}
	}
	if name == "_" || fn.Synthetic == "package initializer" {
		return ""
	}
	return name
}

func (f *function) lower() {
	for _, param := range f.fn.Params {
		f.out.Params = append(f.out.Params, f.variable(param))
	}
	for _, free := range f.fn.FreeVars {
		f.out.Free = append(f.out.Free, f.variable(free))
	}
	for result := range f.fn.Signature.Results().Variables() {
		t := f.layout(result.Type())
		f.out.Results = append(f.out.Results, rt.Var{Slot: f.newSlot(t), Type: t})
	}
	regions := f.regions
	if f.fn.Syntax() != nil {
		regions = regionsOf(f.fn.Syntax())
	}
	for _, block := range f.fn.DomPreorder() {
		callsFirst(block, regions)
	}
	f.shared = coalesce(f.fn)
	f.layOut()
	f.out.Text = f.text.String()
}

func (f *function) newSlot(t *mem.Type) rt.Slot {
	f.out.Slots = append(f.out.Slots, rt.Storage{Type: t})
	return rt.Slot(len(f.out.Slots) - 1)
}

// slotAt returns a slot that is the variable at address in every frame.
func (f *function) slotAt(t *mem.Type, address unsafe.Pointer) rt.Slot {
	s := f.newSlot(t)
	f.out.Slots[s].Constant = address
	return s
}

func (f *function) pointerConstant(p unsafe.Pointer) rt.Slot {
	return f.slotAt(mem.Pointer, unsafe.Pointer(&p))
}

// slot returns the slot that holds a value, or None for nil.
func (f *function) slot(v ssa.Value) rt.Slot {
	if v == nil {
		return ops.None
	}
	if other := f.shared[v]; other != nil {
		v = other
	}
	s, ok := f.slots[v]
	if ok {
		return s
	}
	switch v := v.(type) {
	case *ssa.Const:
		s = f.slotAt(f.layout(v.Type()), f.constant(v).Addr().UnsafePointer())
	case *ssa.Global:
		if f.notebook.IsContext(v.Object()) {
			s = f.newSlot(mem.Pointer)
			f.do(ops.Context(s))
			return s // anew for each use, as this one may not come before the others
		}
		s = f.slotAt(mem.Pointer, unsafe.Pointer(&f.globalOf(v.Object()).Address))
	case *ssa.Function:
		code, ok := f.compiled(v)
		if !ok {
			code = (&rt.Closure{Ref: f.ref(v), Signature: f.signature(v.Signature)}).Value()
		}
		s = f.pointerConstant(mem.FuncWord(code))
	case *ssa.Extract:
		s = f.tuple(v.Tuple)[v.Index]
	default:
		s = f.newSlot(f.layout(v.Type()))
	}
	f.slots[v] = s
	return s
}

func (f *function) slotsOf(values []ssa.Value) (slots []rt.Slot) {
	for _, v := range values {
		slots = append(slots, f.slot(v))
	}
	return slots
}

func (f *function) variable(v ssa.Value) rt.Var {
	return rt.Var{Slot: f.slot(v), Type: f.layout(v.Type())}
}

// tuple returns a slot for each component of a value, which need not be a tuple.
func (f *function) tuple(v ssa.Value) []rt.Slot {
	components, ok := v.Type().(*types.Tuple)
	if !ok {
		return []rt.Slot{f.slot(v)}
	}
	if f.tuples[v] == nil {
		for component := range components.Variables() {
			f.tuples[v] = append(f.tuples[v], f.newSlot(f.layout(component.Type())))
		}
	}
	return f.tuples[v]
}

// commaOk returns the slots for the value and, if it has one, the ok of an instruction.
func (f *function) commaOk(v ssa.Value) (value, ok rt.Slot) {
	if slots := f.tuple(v); len(slots) == 2 {
		return slots[0], slots[1]
	}
	return f.slot(v), ops.None
}

// converted returns a slot that holds an integer as the given kind, or None for nil.
func (f *function) converted(v ssa.Value, kind types.BasicKind) rt.Slot {
	if v == nil || f.layout(v.Type()) == basics[kind] {
		return f.slot(v)
	}
	s := f.newSlot(basics[kind])
	f.do(ops.Convert(basics[kind].Reflect.Kind(), f.layout(v.Type()).Reflect.Kind(), s, f.slot(v)))
	return s
}

func (f *function) integer(v ssa.Value) rt.Slot { return f.converted(v, types.Int) }

func (f *function) index(v ssa.Value) ops.Index {
	return ops.Index{Slot: f.integer(v), Unsigned: basicInfo(v.Type())&types.IsUnsigned != 0}
}

func (f *function) signature(t types.Type) *rt.Signature {
	return rt.SignatureOf(f.real(t.Underlying()).Reflect)
}

// do adds an operation to the current step.
func (f *function) do(op rt.Op) { f.pending = append(f.pending, rt.Instruction{Op: op, Pos: f.pos}) }

// doUnwinding adds an operation that may start a panic without raising a real one.
func (f *function) doUnwinding(op rt.Op) {
	f.do(op)
	f.mayUnwind = true
}

// flush ends the current step.
func (f *function) flush() {
	if len(f.pending) == 0 {
		return
	}
	fmt.Fprintf(&f.text, "Do(K%d)\n", len(f.out.Steps))
	if f.mayUnwind {
		f.text.WriteString("if unwinding { return }\n")
	}
	f.out.Steps = append(f.out.Steps, &rt.Step{Instructions: f.pending})
	f.pending, f.mayUnwind = nil, false
}

// line adds a line of text.
func (f *function) line(format string, args ...any) {
	f.flush()
	fmt.Fprintf(&f.text, format+"\n", args...)
}
