package translate

import (
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/session"
)

// NativeMagic is the first line of a cell that is compiled on its own.
const NativeMagic = "%%native"

// quotes may surround the path that a magic takes.
const quotes = "\"'`"

// maxLoadDepth stops a file that loads itself.
const maxLoadDepth = 16

// errLeftOut ends a cell at a piece that was allowed not to compile.
var errLeftOut = errors.New("left out")

// Cell is a code cell of a notebook.
type Cell struct {
	front.Source
	MayFail bool   // the program goes on if the cell fails
	Comment string // prose to put before it
}

// Notebook translates cells that run one after another. The header is the comment at the top of the file,
// and dir is where %load finds files.
func Notebook(header string, cells []Cell, dir string) (*Program, error) {
	t := &translator{Program: newProgram(header), notebook: front.New(), dir: dir}
	for i, source := range cells {
		c := &cell{index: i, text: source.Comment, function: t.freshSlot(fmt.Sprint("cell", i+1))}
		t.cells = append(t.cells, c)
		source.Text = strings.ReplaceAll(source.Text, "\r\n", "\n")
		if err := t.addPieces(c, source, 0); err != nil && !errors.Is(err, errLeftOut) {
			return nil, err
		}
		if source.MayFail {
			c.allowFailure()
		}
	}
	if err := t.refuseLateMethods(); err != nil {
		return nil, err
	}
	return t.Program, t.finish()
}

type translator struct {
	*Program
	exposure
	notebook *front.Notebook
	dir      string
	moved    bool // whether %cd has been seen
}

// allowFailure lets the program go on once the cell's last piece of Go has defined its variables.
// After an earlier failure, later cells would read variables that in a notebook do not exist.
func (c *cell) allowFailure() {
	for _, s := range slices.Backward(c.steps) {
		if s.unit != nil {
			s.unit.mayFail = true
			return
		}
	}
	c.steps = slices.Insert(c.steps, 0, step{call: "MayFail"})
}

func (t *translator) addPieces(c *cell, source Cell, depth int) error {
	declared := func(name string) bool { return t.notebook.Lookup(name) != nil }
	for _, piece := range session.Split(source.Text, declared) {
		code := front.Source{Name: source.Name, Text: piece.Code, Line: max(source.Line, 1) + piece.Line - 1}
		written := strings.TrimSpace(piece.Magic + " " + piece.Args)
		at := front.Location{Source: &code}
		var err error
		switch piece.Magic {
		case "":
			err = t.addGo(c, code, "Step", source.MayFail)
		case "%time", "%%time":
			err = t.addGo(c, code, "Time", source.MayFail)
		case "%timeit", "%%timeit":
			err = t.addGo(c, t.inBlock(code), "TimeIt", source.MayFail)
		case NativeMagic:
			err = t.addNative(c, code, piece.Args, source.MayFail)
		case "!":
			c.steps = append(c.steps, step{call: "Shell", arg: strconv.Quote(piece.Args)})
		case "%cd":
			c.steps, t.moved = append(c.steps, step{call: "Chdir", arg: strconv.Quote(strings.Trim(piece.Args, quotes))}), true
		case "%reset":
			c.steps, t.notebook = append(c.steps, step{comment: written}), front.New()
		case "?":
			c.steps = append(c.steps, step{comment: piece.Args + "?"})
		case "%help", "%who":
			c.steps = append(c.steps, step{comment: written})
			t.LeftOut[c.index] = "only the kernel can answer " + piece.Magic
		case "%load":
			err = t.load(c, source, at, piece.Args, depth)
		default:
			err = unsupported(at, "%s cannot be compiled", piece.Magic)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (t *translator) load(c *cell, source Cell, at front.Location, name string, depth int) error {
	name = strings.Trim(name, quotes)
	path := name
	if !filepath.IsAbs(path) {
		if t.moved {
			return unsupported(at, "%%load after %%cd cannot be compiled; load the file first, or give its whole path")
		}
		path = filepath.Join(t.dir, path)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return unsupported(at, "%v", err)
	}
	if depth == maxLoadDepth {
		return unsupported(at, "%s loads itself", name)
	}
	source.Source = front.Source{Name: name, Text: strings.ReplaceAll(string(text), "\r\n", "\n")}
	return t.addPieces(c, source, depth+1)
}

// inBlock keeps what %timeit's code declares from staying, and discards a value that Go does not allow to go unused.
func (t *translator) inBlock(code front.Source) front.Source {
	text := strings.TrimSpace(code.Text)
	code.Text = "{ _ = " + text + "\n}"
	trial := t.notebook.Check(code)
	defer trial.Discard()
	if len(trial.Errors) > 0 {
		code.Text = "{ " + text + "\n}"
	}
	return code
}

// leaveOut handles a cell that does not compile. If it is meant not to, it changes nothing, as in a notebook.
func (t *translator) leaveOut(c *cell, err error, mayFail bool) error {
	if !mayFail {
		return err
	}
	t.LeftOut[c.index] = "it does not compile"
	c.steps = append(c.steps, step{comment: "Left out: " + err.Error()})
	return errLeftOut
}

func (t *translator) addGo(c *cell, source front.Source, call string, mayFail bool) error {
	checked := t.notebook.Check(source)
	if len(checked.Errors) > 0 {
		return t.leaveOut(c, &Error{Problems: checked.Errors}, mayFail)
	}
	u := t.addUnit(t.notebook, checked)
	t.record(u)
	for _, d := range checked.Defines {
		var err error
		replaced := t.slots[d.Replaces]
		if isVariable(d.Object) {
			replaced, err = t.variableFor(u, d)
		}
		if err == nil {
			err = t.define(u, d, replaced)
		}
		if err != nil {
			return err
		}
	}
	u.notesBefore = checked.Notes()
	u.notesAfter = t.notebook.Commit(checked, nil)
	c.steps = append(c.steps, step{unit: u, call: call})
	return nil
}

func (t *translator) addNative(c *cell, source front.Source, args string, mayFail bool) error {
	u, err := t.checkNative(t.notebook, source, args)
	if err == nil {
		_, err = reach(u)
	}
	if err != nil {
		t.units = slices.DeleteFunc(t.units, func(other *unit) bool { return other == u })
		return t.leaveOut(c, err, mayFail)
	}
	for _, d := range u.defines() {
		var replaced *slot
		if _, isFunc := d.Object.(*types.Func); isFunc {
			replaced = t.slots[d.Replaces]
		}
		if err := t.define(u, d, replaced); err != nil {
			return err
		}
	}
	c.steps = append(c.steps, step{unit: u, call: "Step"})
	return nil
}

// addUnit takes in a cell whose statements the program runs.
func (p *Program) addUnit(notebook *front.Notebook, checked *front.Cell) *unit {
	u := &unit{Cell: checked, notebook: notebook, decls: checked.DeclFile.Decls, runs: true}
	switch {
	case checked.Fails:
		u.showing = "ResultOrError"
	case len(checked.Shown) > 0:
		u.showing = "Result"
	}
	p.units = append(p.units, u)
	return u
}

func (t *translator) define(u *unit, d *front.Decl, replaced *slot) error {
	if !isMethod(d.Object) {
		t.declare(replaced, u, d)
		return nil
	}
	key := methodKey{receiver(d.Object), d.Object.Name()}
	s := t.methods[key]
	if s != nil && !sameMethod(s.versions[0].object, d.Object) {
		return u.unsupported(d.Node.(*ast.FuncDecl).Name.Pos(),
			"%s had another signature in %s, and a compiled type cannot change its methods; remove the earlier one",
			d.Name(), s.versions[0].unit.Source.Name)
	}
	t.methods[key] = t.declare(s, u, d)
	return nil
}

func sameMethod(a, b types.Object) bool {
	x, y := a.(*types.Func).Signature(), b.(*types.Func).Signature()
	return types.Identical(x, y) && types.Identical(x.Recv().Type(), y.Recv().Type())
}
