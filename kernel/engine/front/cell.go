package front

import (
	"go/ast"
	"go/token"
	"go/types"
)

// Cell is a checked cell. With errors, it is filled in as far as the checker got.
type Cell struct {
	Source *Source
	Errors []Diagnostic // in the order of the text

	Imports []*ast.ImportSpec
	// Decls are the declarations as written: constants, types, functions, methods, and the
	// var declarations that open the cell, which are initialised first, in dependency order.
	Decls []ast.Decl
	// Kept are those Decls that repeat a current constant or type word for word. They are not
	// checked again, so the earlier objects stay and existing values keep their type.
	Kept []ast.Decl
	// Carried are earlier declarations, parsed and checked again as part of this cell, because
	// it changes a constant or generic function that they have built in.
	Carried []ast.Decl
	// Body holds the statements, among them the other var declarations.
	Body *ast.FuncDecl
	// Result is the expression of the last statement, if that is an expression statement.
	Result ast.Expr
	// Shown are the types of Result's values, if the notebook shows them. Printing calls show nothing.
	Shown []types.Type
	// Fails says that the last of Shown is an error result of a call, which fails the cell if it is not nil.
	Fails bool
	// Main is the function main, if this cell declares it and no statement uses it. It runs after them.
	Main *types.Func

	// BodyFile holds Body. DeclFile holds Decls without Kept, and Carried.
	BodyFile, DeclFile *ast.File
	Package            *types.Package
	// Info has all maps. An imported name, implicit or not, is a *types.PkgName in Uses.
	Info *types.Info
	// Defines lists the notebook objects that the cell declares, methods included.
	Defines []*Decl

	notebook  *Notebook
	parsed    []*token.File
	mentioned map[string]string // each identifier, and the first name that follows it after a dot
	imports   map[string]binding
	earlier   map[string]*types.TypeName // the types of other cells that it mentions
	displaced []*Decl
	attached  []attachment
	changes   map[string]bool // names that the cell's declarations bind anew
}

// Decl is a notebook variable, function, method, type or constant.
type Decl struct {
	Object types.Object
	// Node is the *ast.FuncDecl, the *ast.GenDecl, or for a variable the *ast.AssignStmt.
	Node ast.Node
	Cell *Cell
	// Replaces is the earlier variable, function or method of the same name and type, if there is one.
	// Both are then one and the same at run time, so earlier code sees the new value or body.
	Replaces types.Object

	key     string // the name, or "Type.Method"
	users   []*Decl
	next    *Decl  // the declaration that replaced it
	retired bool   // redefined, and not replaced
	stale   string // the name of a retired declaration that it still uses
}

// Name returns the declared name, or "Type.Method".
func (d *Decl) Name() string { return d.key }

// Text returns the declaration as the user wrote it.
func (d *Decl) Text() string { return d.Cell.notebook.Text(d.Node) }

// Text returns the source of a node of any checked cell.
func (nb *Notebook) Text(node ast.Node) string {
	start := nb.Locate(node.Pos())
	if start.Source == nil {
		return ""
	}
	return start.Source.Text[start.Offset:min(start.Offset+int(node.End()-node.Pos()), len(start.Source.Text))]
}

// Pos returns the position of a byte offset of the cell in BodyFile and in DeclFile.
// The text at that offset is blank in one of the two.
func (c *Cell) Pos(offset int) (body, decl token.Pos) {
	in := func(file *ast.File) token.Pos {
		return file.FileStart + token.Pos(c.notebook.views[c.notebook.Fset.File(file.FileStart)].prefix+offset)
	}
	return in(c.BodyFile), in(c.DeclFile)
}

// Discard frees the positions of a cell that will not be committed.
func (c *Cell) Discard() {
	for _, file := range c.parsed {
		delete(c.notebook.views, file)
		c.notebook.Fset.RemoveFile(file)
	}
	c.parsed = nil
}

// Current returns the declaration that has last replaced d, or else d.
func (d *Decl) Current() *Decl {
	for d.next != nil {
		d = d.next
	}
	return d
}

func (d *Decl) live() bool { return d.next == nil && !d.retired }
