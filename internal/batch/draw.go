package batch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"lamanbook/display"
	"lamanbook/lamanlib/graphio"
	"lamanbook/lamanlib/lcontact"
)

const (
	formatJSON   = "json"
	formatDIMACS = "dimacs"

	figureGraph   = "graph"
	figureDrawing = "lcontact"
)

// DrawOptions are the flags of "laman draw".
type DrawOptions struct {
	Input
	Figure   string
	Format   string // if empty, by the extension of Output, or else svg
	Theme    string
	Output   string // empty or "-" for standard output
	Verdicts bool   // in JSON, give a graph without a drawing a line too
	Terminal bool   // standard output is one

	Outer   []string // the labels of v1, v2 and v3
	Special []string // the labels of v1 and v2

	Exact  bool
	Search lcontact.SearchOptions
}

// Tally counts what became of the graphs.
type Tally struct {
	Drawn     int
	NoDrawing int // there is none, or the construction does not apply
	Undecided int // by exact search
	Misfits   int // the flags do not fit the graph
}

// DrawFormats returns the choices for the format.
func DrawFormats() []string { return append(display.Formats(), formatJSON, formatDIMACS) }

// Draw writes a figure of each graph, and says for the others why there is none.
func Draw(ctx context.Context, o DrawOptions, stdout, stderr io.Writer) (Tally, error) {
	var tally Tally
	if err := o.settle(); err != nil {
		return tally, err
	}
	c := newConsole(stdout, stderr)
	err := o.withOutput(c, func(out output) error {
		return each(ctx, o.Input, c, o.draw, func(it item, r drawn) error {
			if r.warning != "" {
				c.say("warning: %s: %s", it.position(), r.warning)
			}
			if verdict := tally.add(r.err); r.err != nil {
				c.say("%s: %v", it.position(), r.err)
				if o.Verdicts {
					r.data = verdictLine(it, verdict, r.err)
				}
			}
			return out.put(it.Index, r.data)
		})
	})
	if all := tally.Drawn + tally.NoDrawing + tally.Undecided + tally.Misfits; err == nil && all > 1 && tally.Drawn < all {
		c.say("%s", tally.summary(all, o.Exact))
	}
	return tally, cmp.Or(err, c.out.Flush())
}

// settle fills in the defaults, and refuses what no graph could make sense of.
func (o *DrawOptions) settle() error {
	if o.Output == "-" {
		o.Output = ""
	}
	if err := o.settleFormat(); err != nil {
		return err
	}
	o.Figure = cmp.Or(strings.ToLower(o.Figure), figureDrawing)
	o.Theme = cmp.Or(strings.ToLower(o.Theme), string(display.Light))
	o.Exact = o.Exact || o.Format == formatDIMACS
	if err := cmp.Or(
		among("--format", o.Format, DrawFormats()),
		among("--figure", o.Figure, display.FigureNames()),
		among("--theme", o.Theme, Themes()),
	); err != nil {
		return err
	}
	switch {
	case len(o.Outer) != 0 && len(o.Outer) != 3:
		return errors.New("--outer takes three vertices, as in --outer a,b,c")
	case len(o.Special) != 0 && len(o.Special) != 2:
		return errors.New("--special takes two vertices, as in --special a,b")
	case o.Verdicts && o.Format != formatJSON:
		return errors.New("--verdicts needs --format json")
	case o.Exact && o.Figure != figureDrawing:
		return fmt.Errorf("exact search finds only the drawing, so there is no figure %s", o.Figure)
	case o.Output == "" && o.Terminal && (o.Format == "pdf" || o.Format == "png"):
		return fmt.Errorf("%s is not for a terminal: name a file with -o", o.Format)
	case len(o.Outer) > 0 && len(o.Special) > 0:
		rest := slices.DeleteFunc(slices.Clone(o.Outer), func(label string) bool { return slices.Contains(o.Special, label) })
		if len(rest) != 1 {
			return errors.New("the edge of --special must lie on the triangle of --outer")
		}
		o.Outer = slices.Concat(o.Special, rest)
	}
	return o.checkSearch()
}

func (o *DrawOptions) settleFormat() error {
	_, extension := splitExtension(o.Output)
	if isFolder(o.Output) {
		extension = ""
	}
	named := formatOfExtension[extension]
	switch o.Format = strings.ToLower(o.Format); {
	case o.Format == "" && extension != "" && named == "":
		return fmt.Errorf("the name %s shows no format: give --format, one of %s", o.Output, strings.Join(DrawFormats(), ", "))
	case o.Format != "" && named != "" && o.Format != named:
		return fmt.Errorf("--format is %s, but the name %s says %s", o.Format, o.Output, named)
	}
	o.Format = cmp.Or(o.Format, named, "svg")
	return nil
}

// Themes returns the choices for the theme.
func Themes() []string { return []string{string(display.Light), string(display.Dark)} }

func among(flag, value string, choices []string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return fmt.Errorf("%s cannot be %q: the choices are %s", flag, value, strings.Join(choices, ", "))
}

// drawn is the outcome for one graph.
type drawn struct {
	data    []byte // nil if there is an error
	warning string
	err     error
}

// misfitError says that the flags, or what the input gives, do not fit a graph, and so nothing about its drawings.
type misfitError struct{ error }

// undecidedError says that exact search gave no answer.
type undecidedError struct{ error }

// add counts an outcome and returns its name.
func (t *Tally) add(err error) (verdict string) {
	switch {
	case err == nil:
		t.Drawn++
		return "drawn"
	case errors.As(err, new(misfitError)):
		t.Misfits++
		return "not tried"
	case errors.As(err, new(undecidedError)):
		t.Undecided++
		return "undecided"
	}
	t.NoDrawing++
	if errors.Is(err, errNoneExists) {
		return errNoneExists.Error()
	}
	return "not drawn"
}

// errNoneExists marks a proof by exact search. That the construction does not apply proves less.
var errNoneExists = errors.New("none exists")

func verdictLine(it item, verdict string, cause error) []byte {
	text := fmt.Appendf(nil, `{"verdict":%q,"message":`, verdict)
	text, _ = jsontext.AppendQuote(text, cause.Error()) // it replaces invalid UTF-8
	return withIndex(append(text, "}\n"...), it)
}

// withIndex adds the graph's position in the input to a line of JSON, since a graph may have no line.
func withIndex(line []byte, it item) []byte {
	return fmt.Appendf(bytes.TrimSuffix(line, []byte("}\n")), `,"index":%d}`+"\n", it.Index)
}

func (t Tally) summary(all int, exact bool) string {
	text := fmt.Sprintf("%d of %d graphs drawn", t.Drawn, all)
	if exact {
		text += fmt.Sprintf("; none exists: %d; undecided: %d", t.NoDrawing, t.Undecided)
	}
	if t.Misfits > 0 {
		text += fmt.Sprintf("; not tried: %d", t.Misfits)
	}
	return text
}

func (o DrawOptions) draw(ctx context.Context, it item) (r drawn) {
	if len(o.Outer) > 0 || len(o.Special) > 0 {
		if it.Plane, r.warning, r.err = o.choosePlane(it); r.err != nil {
			return r
		}
		it.Embedding, it.Value = it.Plane.Embedding, nil
	}
	var value any
	var text bytes.Buffer
	switch {
	case o.Format == formatDIMACS:
		if err := lcontact.WriteDIMACS(&text, it.Graph, o.searchOptions(it)); err != nil {
			return drawn{err: misfitError{err}}
		}
		r.data = text.Bytes()
		return r
	case o.Exact:
		value, r.err = o.search(ctx, it)
	default:
		value, r.err = o.construct(ctx, it, &r.warning)
	}
	if r.err != nil {
		return r
	}
	var err error
	if o.Format == formatJSON {
		if r.data, err = graphio.Marshal(stage(o.Figure, value)); err == nil {
			r.data = withIndex(r.data, it)
		}
	} else if err = o.figure(value).WithTheme(display.Theme(o.Theme)).Write(&text, o.Format); err == nil {
		r.data = text.Bytes()
	}
	if err != nil {
		r.err = misfitError{err}
	}
	return r
}

func (o DrawOptions) figure(value any) *display.Figure {
	if _, isConstruction := value.(*lcontact.Construction); isConstruction {
		return display.NamedFigure(o.Figure, value)
	}
	return display.NewFigure(value)
}

// stage returns the value that a figure of a construction shows. Any other value is its own figure.
func stage(figure string, value any) any {
	c, ok := value.(*lcontact.Construction)
	if !ok {
		return value
	}
	switch figure {
	case "angular":
		return c.Matching()
	case "angles":
		return c.AngleLabeling()
	case "edges":
		return c.EdgeLabeling()
	case "types":
		return c.Types()
	case "dr":
		return c.Dr()
	case "db":
		return c.Db()
	}
	return c
}
