package symbols

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"reflect"
	"sync"

	"golang.org/x/tools/go/gcexportdata"

	"lamanbook/kernel/engine/internal/symbols/internal/bound"
)

// An Importer is a [types.Importer] for the compiled packages. It is safe for concurrent use, but importing
// adds to the scopes of packages that were only mentioned so far.
//
// Each *types.Package is wholly compiled or wholly source. Where a path has generic functions, Import
// returns a source package that declares them. Its scope also holds the path's other objects, which belong
// to a compiled package of the same path, listed among its imports.
type Importer struct {
	fset *token.FileSet

	mu       sync.Mutex
	imported map[string]*types.Package // what Import has returned
	compiled map[string]*types.Package // includes packages that others only mention
	sources  map[*types.Package]*Source
}

// A Source is the checked syntax of a package's generic declarations and their helpers.
// It has no package-level variables and no init function.
type Source struct {
	Files []*ast.File
	Info  *types.Info
}

// NewImporter returns an Importer that records the positions of generic source in fset.
func NewImporter(fset *token.FileSet) *Importer {
	return &Importer{
		fset:     fset,
		imported: map[string]*types.Package{"unsafe": types.Unsafe},
		compiled: map[string]*types.Package{},
		sources:  map[*types.Package]*Source{},
	}
}

// Import returns the package with the given path.
func (im *Importer) Import(path string) (*types.Package, error) {
	if Name(path) == "" {
		return nil, fmt.Errorf("package %q is not compiled into this kernel", path)
	}
	im.mu.Lock()
	defer im.mu.Unlock()
	return im.load(path)
}

// Source returns the syntax of a source package, and nil for any other.
func (im *Importer) Source(pkg *types.Package) *Source {
	im.mu.Lock()
	defer im.mu.Unlock()
	return im.sources[pkg]
}

// Compiled reports whether pkg is one of the importer's compiled packages.
func (im *Importer) Compiled(pkg *types.Package) bool {
	im.mu.Lock()
	defer im.mu.Unlock()
	return pkg != nil && im.compiled[pkg.Path()] == pkg
}

// Type returns the run-time type of an exported type name in a package that cells can import.
func (im *Importer) Type(obj *types.TypeName) (reflect.Type, bool) {
	if v := symbol(obj); v != nil && im.Compiled(obj.Pkg()) {
		return reflect.TypeOf(v).Elem(), true
	}
	return nil, false
}

func (im *Importer) load(path string) (*types.Package, error) {
	if pkg := im.imported[path]; pkg != nil {
		return pkg, nil
	}
	entry, table := find(path)
	if entry == nil {
		return nil, fmt.Errorf("package %q is not compiled into this kernel", path)
	}
	record, err := table.Read(path, bound.WithoutDocs)
	if err != nil {
		return nil, err
	}
	if im.compiled[path] == nil {
		im.compiled[path] = types.NewPackage(path, entry.Name)
	}
	declareHostConstants(im.compiled[path])
	pkg, err := gcexportdata.Read(bytes.NewReader(record.API), im.fset, im.compiled, path)
	if err == nil && len(record.Source) > 0 {
		pkg, err = im.checkGenerics(pkg, record.Source)
	}
	if err != nil {
		return nil, fmt.Errorf("loading package %s: %w", path, err)
	}
	im.imported[path] = pkg
	return pkg, nil
}

// checkGenerics returns the source package that stands in front of a compiled one.
func (im *Importer) checkGenerics(compiled *types.Package, text []byte) (*types.Package, error) {
	file, err := parser.ParseFile(im.fset, compiled.Path()+"/generic.go", text, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	pkg := types.NewPackage(compiled.Path(), compiled.Name())
	for _, name := range compiled.Scope().Names() {
		if obj := compiled.Scope().Lookup(name); obj.Exported() && !bound.NeedsSource(obj) {
			pkg.Scope().Insert(obj)
		}
	}
	source := &Source{Files: []*ast.File{file}, Info: &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}}
	config := &types.Config{Importer: importerFunc(im.load)}
	if err := types.NewChecker(config, im.fset, pkg, source.Info).Files(source.Files); err != nil {
		return nil, err
	}
	pkg.SetImports(append(pkg.Imports(), compiled))
	im.sources[pkg] = source
	return pkg, nil
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }
