package front

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"lamanbook/kernel/engine/internal/symbols"
)

const module = "lamanbook/"

var everyday = []string{
	"bufio", "bytes", "cmp", "container/heap", "container/list", "context", "encoding/csv", "encoding/json",
	"errors", "fmt", "io", "iter", "log", "maps", "math", "math/big", "math/bits", "math/cmplx", "math/rand/v2",
	"os", "path/filepath", "reflect", "regexp", "runtime", "slices", "sort", "strconv", "strings", "sync",
	"sync/atomic", "text/tabwriter", "time", "unicode", "unicode/utf8",
}

var implicitImports = sync.OnceValue(func() map[string]string {
	paths := map[string]string{}
	for _, p := range symbols.Paths() {
		if strings.HasPrefix(p, module) || slices.Contains(everyday, p) {
			paths[symbols.Name(p)] = p
		}
	}
	return paths
})

// ImplicitImports returns the paths of the packages that need no import, by name.
func ImplicitImports() map[string]string { return maps.Clone(implicitImports()) }

// bindImport loads a package and records the names that the import binds.
func (c *Cell) bindImport(spec *ast.ImportSpec) {
	importPath, err := strconv.Unquote(spec.Path.Value)
	if err != nil {
		return // the parser has reported it
	}
	if symbols.Name(importPath) == "" {
		message := fmt.Sprintf("package %q is not available: cells can import lamanbook/lamanlib/..., lamanbook/display and most of the standard library, and a %%%%native cell any package", importPath)
		if known := pathsNamed(path.Base(importPath)); len(known) > 0 {
			message += fmt.Sprintf("; did you mean %q?", known[0])
		} else if near := nearest(importPath, symbols.Paths()); near != "" {
			message += fmt.Sprintf("; did you mean %q?", near)
		}
		c.errorf(spec.Path.Pos(), "%s", message)
		return
	}
	pkg, err := c.notebook.Importer.Import(importPath)
	if err != nil {
		c.errorf(spec.Path.Pos(), "could not import %s: %v", importPath, err)
		return
	}
	name := pkg.Name()
	if spec.Name != nil {
		name = spec.Name.Name
	}
	switch name {
	case "_":
	case ".":
		for _, member := range pkg.Scope().Names() {
			if ast.IsExported(member) {
				c.imports[member] = binding{object: pkg.Scope().Lookup(member)}
			}
		}
	default:
		if other := c.imports[name].pkg; other != nil && other != pkg {
			c.errorf(spec.Pos(), "%s is imported twice, from %q and %q", name, other.Path(), importPath)
		}
		c.imports[name] = binding{pkg: pkg}
	}
}

// hiddenPackage returns the package whose name a notebook variable has taken, if it has a member
// that the variable lacks. So `graph, err := graph.New(…)` can be run again.
func (nb *Notebook) hiddenPackage(obj types.Object, member string) *types.Package {
	v, ok := obj.(*types.Var)
	if !ok || !token.IsExported(member) {
		return nil
	}
	if own, _, _ := types.LookupFieldOrMethod(v.Type(), true, nil, member); own != nil {
		return nil
	}
	pkg := nb.imported[v.Name()]
	if path, ok := implicitImports()[v.Name()]; ok && pkg == nil {
		pkg, _ = nb.Importer.Import(path) // nil if it fails
	}
	if pkg == nil || pkg.Scope().Lookup(member) == nil {
		return nil
	}
	return pkg
}

func pathsNamed(name string) []string {
	return slices.DeleteFunc(slices.Clone(symbols.Paths()), func(p string) bool { return symbols.Name(p) != name })
}
