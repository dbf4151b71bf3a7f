package progen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"reflect"
	"testing"

	"lamanbook/kernel/engine/internal/symbols"
)

func TestProgramsAreWellTypedAndCoverTheLanguage(t *testing.T) {
	fset := token.NewFileSet()
	config := &types.Config{Importer: symbols.NewImporter(fset)}
	seen := map[reflect.Type]bool{}
	for seed := range 200 {
		p := New(seed)
		if p != New(seed) {
			t.Fatalf("seed %d gives two programs", seed)
		}
		file, err := parser.ParseFile(fset, "", p.File(), parser.SkipObjectResolution)
		if err == nil {
			_, err = config.Check("main", fset, []*ast.File{file}, nil)
		}
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
		for node := range ast.Preorder(file) {
			seen[reflect.TypeOf(node)] = true
		}
	}
	for _, node := range []ast.Node{
		&ast.AssignStmt{}, &ast.BranchStmt{}, &ast.DeclStmt{}, &ast.DeferStmt{}, &ast.ForStmt{}, &ast.GoStmt{}, &ast.IfStmt{},
		&ast.IncDecStmt{}, &ast.LabeledStmt{}, &ast.RangeStmt{}, &ast.SelectStmt{}, &ast.SendStmt{}, &ast.SwitchStmt{},
		&ast.TypeSwitchStmt{}, &ast.FuncLit{}, &ast.SliceExpr{}, &ast.TypeAssertExpr{}, &ast.MapType{}, &ast.InterfaceType{},
	} {
		if !seen[reflect.TypeOf(node)] {
			t.Errorf("no program has a %T", node)
		}
	}
}
