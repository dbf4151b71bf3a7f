package translate

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/format"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Source returns the program for people to read.
func (p *Program) Source() ([]byte, error) { return format.Source(p.write(false)) }

// SourceWithPositions returns the same program, such that compile errors and stack traces name cells and their lines.
func (p *Program) SourceWithPositions() []byte { return p.write(true) }

type writer struct {
	*Program
	strings.Builder
	positions bool
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

func (p *Program) write(positions bool) []byte {
	for _, s := range p.imports {
		s.used = false
	}
	w := &writer{Program: p, positions: positions}
	w.printf("func main() {\n%s(\n", p.runtime("Run"))
	for _, c := range p.cells {
		w.printf("%s,\n", c.function.name)
	}
	w.printf(")\n}\n\n")
	for _, c := range p.cells {
		w.cell(c)
	}
	for _, u := range p.units {
		if !u.runs {
			for _, decl := range u.decls {
				w.printf("%s\n\n", w.text(u, decl))
			}
		}
	}
	context := ""
	if p.context != nil {
		context = fmt.Sprintf("var %s = %s()\n\n", p.context.name, p.runtime("Context"))
	}
	return fmt.Appendf(nil, "%spackage main\n\n%s\n%s%s", asComment(p.header), p.importBlock(), context, w.String())
}

func asComment(text string) string {
	var comment strings.Builder
	for line := range strings.Lines(strings.NewReplacer("\x00", "", "\ufeff", "", "+build", "+ build").Replace(text)) {
		comment.WriteString(strings.TrimRight("// "+line, " \t\r\n") + "\n")
	}
	return comment.String()
}

// importBlock lists the standard library first, and then the rest.
func (p *Program) importBlock() string {
	specs := map[importKey]bool{}
	imported := map[string]bool{}
	for _, s := range p.imports {
		if s.used {
			specs[importKey{s.path, s.name}], imported[s.path] = true, true
		}
	}
	for _, u := range p.units {
		for _, spec := range u.Imports {
			if importPath, _ := strconv.Unquote(spec.Path.Value); spec.Name != nil && spec.Name.Name == "_" {
				specs[importKey{importPath, "_"}] = true
			}
		}
		for _, f := range u.foreign {
			switch {
			case f.name == ".":
				specs[importKey{f.path, "."}] = true
			case imported[f.path]:
			case !f.named && u.hasUnknownPackage():
				specs[importKey{f.path, ""}] = true // its name is not the one guessed
			default:
				specs[importKey{f.path, "_"}] = true
			}
		}
	}
	var groups [2]string
	for _, spec := range slices.SortedFunc(maps.Keys(specs), func(a, b importKey) int {
		return cmp.Or(cmp.Compare(a.path, b.path), cmp.Compare(a.name, b.name))
	}) {
		first, _, _ := strings.Cut(spec.path, "/")
		group := 0
		if strings.Contains(first, ".") || first == "lamanbook" {
			group = 1
		}
		if spec.name == path.Base(spec.path) {
			spec.name = ""
		}
		groups[group] += spec.name + " " + strconv.Quote(spec.path) + "\n"
	}
	return "import (\n" + groups[0] + "\n" + groups[1] + ")\n"
}

// hasUnknownPackage reports whether the unit selects from a name that nothing declares.
func (u *unit) hasUnknownPackage() bool {
	for _, node := range u.nodes() {
		for n := range ast.Preorder(node) {
			if selector, ok := n.(*ast.SelectorExpr); ok {
				if id, ok := selector.X.(*ast.Ident); ok && u.Info.Uses[id] == nil {
					return true
				}
			}
		}
	}
	return false
}

func (w *writer) cell(c *cell) {
	if c.text != "" {
		w.printf("%s\n", asComment(c.text))
	}
	if !c.isPlain() {
		w.printf("func %s() {\n", c.function.name)
		for _, s := range c.steps {
			switch {
			case s.comment != "":
				w.WriteString(asComment(s.comment))
			case s.unit != nil:
				w.printf("%s(%s)\n", w.runtime(s.call), s.unit.function.name)
			default:
				w.printf("%s(%s)\n", w.runtime(s.call), s.arg)
			}
		}
		w.printf("}\n\n")
	}
	for _, s := range c.steps {
		if s.unit != nil {
			w.unit(s.unit)
		}
	}
}
