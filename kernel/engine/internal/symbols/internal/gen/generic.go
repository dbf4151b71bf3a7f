package main

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"

	"lamanbook/kernel/engine/internal/symbols/internal/bound"
)

// replacements holds, by package, declarations that stand in for those that reach into the runtime.
//
//go:embed replace
var replacements embed.FS

// A declaration is a package-level function, constant group or type with its methods.
type declaration struct {
	nodes   []ast.Decl
	imports map[string]string // name → path, for the files that hold the nodes
}

// genericSource returns a Go file with the generic declarations of pkg and the unexported ones that they
// use, or nil if there are none.
func genericSource(fset *token.FileSet, files []*ast.File, pkg *types.Package) ([]byte, error) {
	var queue []string
	for _, name := range pkg.Scope().Names() {
		if obj := pkg.Scope().Lookup(name); obj.Exported() && bound.NeedsSource(obj) {
			queue = append(queue, name)
		}
	}
	if len(queue) == 0 {
		return nil, nil
	}
	declared := declarationsByName(files)
	if text, err := replacements.ReadFile("replace/" + bound.BaseName(pkg.Path()) + ".txt"); err == nil {
		file, err := parser.ParseFile(fset, pkg.Path(), text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		maps.Copy(declared, declarationsByName([]*ast.File{file}))
	}

	var body bytes.Buffer
	imports := map[string]string{}
	done := map[ast.Decl]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		d := declared[queue[0]]
		for _, node := range d.nodes {
			if done[node] {
				continue
			}
			done[node] = true
			if err := checkPortable(node); err != nil {
				return nil, fmt.Errorf("generic code uses %s, which %w; give it a stand-in under gen/replace", queue[0], err)
			}
			for _, name := range freeNames(fset, node) {
				if path, ok := d.imports[name]; ok {
					imports[name] = path
				} else if declared[name] != nil && !token.IsExported(name) {
					queue = append(queue, name)
				}
			}
			if err := printer.Fprint(&body, fset, withoutComments(node)); err != nil {
				return nil, err
			}
			body.WriteString("\n\n")
		}
	}
	text := fmt.Appendf(nil, "package %s\n\n", pkg.Name())
	for _, name := range slices.Sorted(maps.Keys(imports)) {
		text = fmt.Appendf(text, "import %s %q\n", name, imports[name])
	}
	return append(text, body.Bytes()...), nil
}

func checkPortable(node ast.Decl) error {
	switch node := node.(type) {
	case *ast.FuncDecl:
		if node.Body == nil {
			return errors.New("has no body")
		}
	case *ast.GenDecl:
		if node.Tok == token.VAR {
			return errors.New("is a variable")
		}
	}
	return nil
}

func declarationsByName(files []*ast.File) map[string]*declaration {
	declared := map[string]*declaration{}
	for _, file := range files {
		add := func(name string, node ast.Decl) {
			if declared[name] == nil {
				declared[name] = &declaration{imports: map[string]string{}}
			}
			d := declared[name]
			d.nodes = append(d.nodes, node)
			for _, spec := range file.Imports {
				imported, _ := strconv.Unquote(spec.Path.Value)
				if spec.Name != nil {
					d.imports[spec.Name.Name] = imported
				} else {
					d.imports[path.Base(imported)] = imported
				}
			}
		}
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if decl.Recv != nil {
					add(typeName(decl.Recv.List[0].Type), decl)
				} else {
					add(decl.Name.Name, decl)
				}
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					switch spec := spec.(type) {
					case *ast.TypeSpec:
						add(spec.Name.Name, decl)
					case *ast.ValueSpec:
						for _, name := range spec.Names {
							add(name.Name, decl)
						}
					}
				}
			}
		}
	}
	delete(declared, "_")
	return declared
}

// freeNames returns the names in a declaration that may refer to imports or package-level declarations.
// It checks the declaration alone, so those are the names that resolve to nothing.
func freeNames(fset *token.FileSet, node ast.Decl) []string {
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	config := &types.Config{Error: func(error) {}}
	_, _ = config.Check("p", fset, []*ast.File{{Name: ast.NewIdent("p"), Decls: []ast.Decl{node}}}, info)
	var names []string
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			ast.Inspect(n.X, visit)
			return false
		case *ast.Ident:
			if _, defined := info.Defs[n]; !defined && info.Uses[n] == nil {
				names = append(names, n.Name)
			}
		}
		return true
	}
	ast.Inspect(node, visit)
	return names
}

func withoutComments(node ast.Decl) ast.Decl {
	ast.Inspect(node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			n.Doc = nil
		case *ast.GenDecl:
			n.Doc = nil
		case *ast.Field:
			n.Doc, n.Comment = nil, nil
		case *ast.ValueSpec:
			n.Doc, n.Comment = nil, nil
		}
		return true
	})
	return node
}
