package symbols

import (
	"go/types"
	"reflect"
	"slices"
	"strings"

	"lamanbook/kernel/engine/internal/symbols/internal/bound"
	"lamanbook/kernel/engine/internal/symbols/internal/bound/lib"
	"lamanbook/kernel/engine/internal/symbols/internal/bound/std"
)

var tables = [...]*bound.Table{&lib.Table, &std.Table}

// find returns the compiled package with the given path and the table that holds it.
func find(path string) (*bound.Package, *bound.Table) {
	for _, table := range tables {
		i, ok := slices.BinarySearchFunc(table.Packages, path, func(p bound.Package, path string) int {
			return strings.Compare(p.Path, path)
		})
		if ok {
			return &table.Packages[i], table
		}
	}
	return nil, nil
}

// Paths returns the import paths that cells can use, in order.
func Paths() []string {
	paths := []string{"unsafe"}
	for _, table := range tables {
		for _, p := range table.Packages {
			if p.Path != bound.SupportPath {
				paths = append(paths, p.Path)
			}
		}
	}
	slices.Sort(paths)
	return paths
}

// Name returns the name of the package with the given import path, or "" if cells cannot import it.
func Name(path string) string {
	if path == "unsafe" {
		return path
	}
	if p, _ := find(path); p != nil && path != bound.SupportPath {
		return p.Name
	}
	return ""
}

// symbol returns the table entry of a package-level object, or nil.
func symbol(obj types.Object) any {
	if obj.Pkg() == nil || obj.Pkg().Scope().Lookup(obj.Name()) != obj {
		return nil
	}
	p, _ := find(obj.Pkg().Path())
	if p == nil {
		return nil
	}
	i, ok := slices.BinarySearchFunc(p.Symbols, obj.Name(), func(s bound.Symbol, name string) int {
		return strings.Compare(s.Name, name)
	})
	if !ok {
		return nil
	}
	return p.Symbols[i].Value
}

// Value returns a compiled package-level function, or a pointer to a compiled package-level variable.
// It reports false for any other object, generic functions among them.
func Value(obj types.Object) (reflect.Value, bool) {
	switch obj.(type) {
	case *types.Func, *types.Var:
		if v := symbol(obj); v != nil {
			return reflect.ValueOf(v), true
		}
	}
	return reflect.Value{}, false
}

// Doc returns the doc comment of a name in a package, or "" if it has none.
// The name is "" for the package itself, and "Type.Member" for a method or field.
// The paths "builtin" and "unsafe" hold the language's own names.
func Doc(path, name string) string {
	table := &std.Table
	if _, t := find(path); t != nil {
		table = t
	}
	record, err := table.Read(path, bound.WithDocs)
	if err != nil {
		return ""
	}
	return record.Docs[name]
}
