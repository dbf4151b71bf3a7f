package front

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/types/typeutil"
)

// hint returns advice to append to a checker's message, or "".
func (c *Cell) hint(e types.Error) string {
	if strings.Contains(e.Msg, "undefined") && !strings.Contains(e.Msg, "but does have") && !strings.Contains(e.Msg, "but have") {
		return c.spellingHint(e.Pos)
	}
	for name := range c.mentioned {
		if d := c.notebook.names[name].decl; d != nil && d.stale != "" && strings.Contains(e.Msg, name) && strings.Contains(e.Msg, d.stale) {
			return fmt.Sprintf("\n\t%s uses an earlier definition of %s: run %s again", name, d.stale, c.notebook.Locate(d.Node.Pos()).Source.Name)
		}
	}
	return ""
}

func (c *Cell) spellingHint(pos token.Pos) string {
	file := c.DeclFile
	if c.BodyFile.FileStart <= pos && pos <= c.BodyFile.FileEnd {
		file = c.BodyFile
	}
	path, _ := astutil.PathEnclosingInterval(file, pos, pos+1)
	id, ok := path[0].(*ast.Ident)
	if !ok {
		return ""
	}
	var candidates []string
	selector, _ := path[1].(*ast.SelectorExpr)
	if selector != nil && selector.Sel == id {
		candidates = c.members(selector.X)
	} else {
		if paths := pathsNamed(id.Name); selector != nil && len(paths) > 0 {
			return fmt.Sprintf("; add import %q", paths[0])
		}
		for _, node := range path {
			switch fn := node.(type) {
			case *ast.FuncDecl:
				node = fn.Type
			case *ast.FuncLit:
				node = fn.Type
			}
			if scope := c.Info.Scopes[node]; scope != nil {
				candidates = append(candidates, scope.Names()...)
			}
		}
		candidates = append(candidates, c.Package.Scope().Names()...)
		candidates = append(append(candidates, c.notebook.Names()...), types.Universe.Names()...)
	}
	if near := nearest(id.Name, candidates); near != "" {
		return fmt.Sprintf("; did you mean %s?", near)
	}
	return ""
}

// members returns what may follow x and a dot.
func (c *Cell) members(x ast.Expr) (names []string) {
	add := func(obj types.Object) {
		if obj.Exported() || obj.Pkg() != nil && obj.Pkg().Path() == "main" {
			names = append(names, obj.Name())
		}
	}
	if id, ok := x.(*ast.Ident); ok {
		if pkg, ok := c.Info.Uses[id].(*types.PkgName); ok {
			for _, name := range pkg.Imported().Scope().Names() {
				add(pkg.Imported().Scope().Lookup(name))
			}
			return names
		}
	}
	t := c.Info.TypeOf(x)
	if t == nil {
		return nil
	}
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		add(method.Obj())
	}
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			add(field)
		}
	}
	return names
}

// nearest returns the first candidate that is closest to a misspelt name, if one is close enough.
func nearest(name string, candidates []string) (best string) {
	limit := min(len(name)/3, 3) + 1
	for _, candidate := range candidates {
		if d := editDistance(strings.ToLower(name), strings.ToLower(candidate)); d < limit && candidate != name {
			best, limit = candidate, d
		}
	}
	return best
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b string) int {
	rows := [3][]int{make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)}
	for i := range len(a) + 1 {
		row, above, twoAbove := rows[i%3], rows[(i+2)%3], rows[(i+1)%3]
		for j := range row {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = above[j-1]
			default:
				row[j] = 1 + min(above[j-1], above[j], row[j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					row[j] = min(row[j], twoAbove[j-2]+1)
				}
			}
		}
	}
	return rows[len(a)%3][len(b)]
}
