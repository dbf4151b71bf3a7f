package rt

import (
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"unsafe"

	"github.com/traefik/yaegi/interp"

	"lamanbook/kernel/engine/internal/mem"
)

// Source returns the file that yaegi compiles. Each call of New makes the variables of one frame,
// shows their addresses by converting each to its own type, and returns the body.
func (fn *Func) Source() string {
	var b strings.Builder
	b.WriteString("package cell\nimport . \"rt\"\n")
	for i, global := range fn.Globals {
		fmt.Fprintf(&b, "var G%d %s\n", i, global.Type.Reflect)
	}
	b.WriteString("func New() func() {\n")
	b.WriteString("var unwinding, recovered bool; bool(unwinding); bool(recovered)\n")
	for i, s := range fn.Slots {
		if s.Interpreted {
			fmt.Fprintf(&b, "var v%[1]d %[2]s; %[2]s(v%[1]d)\n", i, s.Type.Reflect)
		}
	}
	fmt.Fprintf(&b, "return func() {\n%s}\n}\n", fn.Text)
	return b.String()
}

// convert is yaegi's hook for conversions. It is the one way into compiled code that neither
// allocates nor copies, at a twentieth of the cost of a call.
func convert(from, _ reflect.Type) func(src, dest reflect.Value) {
	if from.Kind() == reflect.Struct {
		return func(marker, _ reflect.Value) {
			(*Step)(unsafe.Pointer(marker.UnsafeAddr())).run((*Frame)(mem.Label()))
		}
	}
	return func(variable, _ reflect.Value) {
		f := (*Frame)(mem.Label())
		f.slots = append(f.slots, unsafe.Pointer(variable.UnsafeAddr()))
	}
}

// load compiles the text. Each function has an interpreter of its own, so that nothing in yaegi
// grows with the notebook or is shared with code that is running.
func (fn *Func) load() {
	symbols := map[string]reflect.Value{"Do": reflect.ValueOf((*struct{})(nil))}
	for i, step := range fn.Steps {
		symbols[fmt.Sprint("K", i)] = reflect.ValueOf(&step.marker).Elem()
	}
	for i, constant := range fn.Constants {
		symbols[fmt.Sprint("C", i)] = constant
	}
	in := interp.New(interp.Options{Stderr: io.Discard})
	err := in.Use(interp.Exports{
		"rt/rt":                          symbols,
		"github.com/traefik/yaegi/yaegi": {"convert": reflect.ValueOf(convert)},
	})
	if err == nil {
		_, err = in.Eval(fn.Source())
	}
	if err != nil {
		fn.activate = func() func() { panic(fmt.Errorf("internal error: yaegi refused the function %s: %w", fn.Name, err)) }
		return
	}
	exported := in.Symbols("cell")["cell"]
	fn.activate = exported["New"].Interface().(func() func())

	// yaegi takes a variable that is handed to it for a constant. So the text declares globals of
	// its own, and the real ones are put in their place.
	variables := *(*[]reflect.Value)(unsafe.Pointer(reflect.ValueOf(in).Elem().FieldByName("frame").Elem().FieldByName("data").UnsafeAddr()))
	for i, global := range fn.Globals {
		own := exported[fmt.Sprint("G", i)].UnsafeAddr()
		global.bind(&variables[slices.IndexFunc(variables, func(v reflect.Value) bool { return v.CanAddr() && v.UnsafeAddr() == own })])
	}
}

func (fn *Func) newFrame() *Frame {
	f := &Frame{fn: fn}
	var interpreted []unsafe.Pointer
	if fn.Text == "" {
		f.unwinding, f.recovered = new(bool), new(bool)
		f.body = func([]reflect.Value) []reflect.Value {
			if !fn.Releases {
				f.Poll()
			}
			fn.Steps[0].proceed(f)
			return nil
		}
	} else {
		fn.compile.Do(fn.load)
		defer mem.SetLabel(mem.Label())
		mem.SetLabel(unsafe.Pointer(f))
		f.slots = make([]unsafe.Pointer, 0, len(fn.Slots)+2)
		f.body = mem.BodyOf(mem.Word(fn.activate()))
		f.unwinding, f.recovered, interpreted = (*bool)(f.slots[0]), (*bool)(f.slots[1]), f.slots[2:]
	}
	f.slots = make([]unsafe.Pointer, len(fn.Slots))
	for i, s := range fn.Slots {
		switch {
		case s.Interpreted:
			f.slots[i], interpreted = interpreted[0], interpreted[1:]
		case s.Constant != nil:
			f.slots[i] = s.Constant
		default:
			f.slots[i] = s.Type.New()
		}
	}
	return f
}
