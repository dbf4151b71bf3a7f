package difftest

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"lamanbook/kernel/engine/front"
)

const compiledPath = "lamanbook/kernel/engine/internal/difftest/compiled/"

// A program is declarations and a func main, with no package clause and only the imports that a cell needs.
// So that it can be typed cell by cell, it declares names before it uses them, and main neither defers nor returns.
type program struct {
	name, source string
	file         *ast.File
}

const packageClause = "package main\n"

func readPrograms(t *testing.T) (programs []program) {
	names, _ := filepath.Glob("testdata/*.txtar")
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range archive.Files {
			file, err := parser.ParseFile(token.NewFileSet(), f.Name, packageClause+string(f.Data), parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			programs = append(programs, program{f.Name, string(f.Data), file})
		}
	}
	return programs
}

// cells returns a cell for each declaration and for each statement of main.
// The methods of a generic type stay in its cell.
func (p program) cells() (cells []string) {
	add := func(n ast.Node) {
		start := p.file.FileStart + token.Pos(len(packageClause))
		cells = append(cells, p.source[n.Pos()-start:n.End()-start])
	}
	for _, decl := range p.file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Name.Name == "main" {
			for _, stmt := range fn.Body.List {
				add(stmt)
			}
		} else if add(decl); ok && fn.Recv != nil && strings.Contains(types.ExprString(fn.Recv.List[0].Type), "[") {
			n := len(cells)
			cells = append(cells[:n-2], cells[n-2]+"\n"+cells[n-1])
		}
	}
	return cells
}

// asPackage returns the program as a package that exports Main.
func (p program) asPackage(name string) string {
	text := "package " + name + "\n"
	implicit := front.ImplicitImports()
	ast.Inspect(p.file, func(n ast.Node) bool {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			if id, ok := selector.X.(*ast.Ident); ok && implicit[id.Name] != "" {
				text += fmt.Sprintf("import %q\n", implicit[id.Name])
				delete(implicit, id.Name)
			}
		}
		return true
	})
	return text + p.source + "\nfunc Main() { main() }\n"
}

// compiledName matches what stands for "main" in the output of a program that was compiled as a package.
var compiledName = regexp.MustCompile(`(` + compiledPath + `)?\bp\d\d\d\b\.`)

func TestPrograms(t *testing.T) {
	programs := readPrograms(t)
	if len(programs) < 100 {
		t.Errorf("only %d programs", len(programs))
	}
	files := map[string]string{}
	var imports, mains string
	for i, p := range programs {
		name := fmt.Sprintf("p%03d", i)
		files[name+"/"+p.name+".src.go"] = p.asPackage(name)
		imports += fmt.Sprintf("import %q\n", compiledPath+name)
		mains += fmt.Sprintf("%q: %s.Main,\n", p.name, name)
	}
	files["main.go"] = packageClause + "import \"os\"\n" + imports + "func main() { map[string]func(){\n" + mains + "}[os.Args[1]]() }\n"
	compiled := compile(t, files, "")

	for _, p := range programs {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			want := execute(t, nil, compiled, p.name)
			want.output = compiledName.ReplaceAllString(want.output, "main.")
			if want.status != 0 || strings.TrimSpace(want.output) == "" {
				t.Fatalf("the compiled program must succeed and print: status %d\n%s", want.status, want.output)
			}
			if d := difference(interpret(t, p.source), want); d != "" {
				t.Fatalf("as one cell: %s", d)
			}
			if d := difference(interpret(t, p.cells()...), want); d != "" {
				t.Errorf("cell by cell: %s", d)
			}
		})
	}
}
