package main

import (
	"go/ast"
	"strings"
)

// docComments returns the doc comments of a package by name: "" for the package, "T.M" for a member.
func docComments(files []*ast.File) map[string]string {
	docs := docSet{}
	for _, file := range files {
		all := file.Name.Name == "builtin"
		docs.add("", file.Doc)
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if decl.Recv != nil && decl.Name.IsExported() {
					docs.add(typeName(decl.Recv.List[0].Type)+"."+decl.Name.Name, decl.Doc)
				} else if all || decl.Name.IsExported() {
					docs.add(decl.Name.Name, decl.Doc)
				}
			case *ast.GenDecl:
				docs.addSpecs(decl, all)
			}
		}
	}
	return docs
}

type docSet map[string]string

// add records the first of the comments that says anything.
func (d docSet) add(name string, comments ...*ast.CommentGroup) {
	for _, comment := range comments {
		if text := strings.TrimSpace(comment.Text()); text != "" && d[name] == "" {
			d[name] = text
		}
	}
}

func (d docSet) addSpecs(decl *ast.GenDecl, all bool) {
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				if all || name.IsExported() {
					d.add(name.Name, spec.Doc, spec.Comment, decl.Doc)
				}
			}
		case *ast.TypeSpec:
			if all || spec.Name.IsExported() {
				d.add(spec.Name.Name, spec.Doc, decl.Doc, spec.Comment)
			}
			// The members of an unexported type are reached through results and embedding.
			switch t := spec.Type.(type) {
			case *ast.StructType:
				d.addMembers(spec.Name.Name, t.Fields)
			case *ast.InterfaceType:
				d.addMembers(spec.Name.Name, t.Methods)
			}
		}
	}
}

func (d docSet) addMembers(owner string, members *ast.FieldList) {
	for _, member := range members.List {
		for _, name := range member.Names {
			if name.IsExported() {
				d.add(owner+"."+name.Name, member.Doc, member.Comment)
			}
		}
	}
}

// typeName returns T for a receiver type such as *T[K, V].
func typeName(receiver ast.Expr) (name string) {
	ast.Inspect(receiver, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && name == "" {
			name = id.Name
		}
		return name == ""
	})
	return name
}
