package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"lamanbook/kernel/engine/internal/symbols/internal/bound"
)

// omitted lists the parts of the standard library that cells do without. An entry covers its subpackages.
var omitted = slices.Concat(
	// They differ between platforms, or only work with the toolchain's help.
	[]string{"syscall", "log/syslog", "plugin", "embed", "unsafe", "runtime/cgo", "runtime/coverage", "runtime/race"},
	// The engine keeps its own state in the profiler's labels.
	[]string{"runtime/pprof"},
	// Linking them changes the whole process: they register flags, handlers or data.
	[]string{"expvar", "net/http/pprof", "testing/quick", "time/tzdata"},
	// They serve build tools, servers and test suites, and would only add to the binary.
	[]string{
		"debug", "database", "go/build", "go/importer", "net/rpc", "net/smtp", "net/http/cgi", "net/http/fcgi",
		"net/http/httptest", "testing/cryptotest", "testing/slogtest", "testing/synctest", "crypto/mlkem/mlkemtest",
	},
	// Their generic functions call private packages.
	[]string{"crypto/hkdf", "crypto/pbkdf2"},
)

func within(path string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return path == root || strings.HasPrefix(path, root+"/") })
}

func isPublic(path string) bool {
	return !slices.Contains(strings.Split(path, "/"), "internal") && !within(path, "vendor")
}

func isLibrary(path string) bool {
	return isPublic(path) && within(path, "lamanbook/lamanlib", "lamanbook/display")
}

func isStandard(path string) bool {
	return path == bound.SupportPath || isPublic(path) && !within(path, omitted...)
}

// A listed is a package as `go list` describes it.
type listed struct {
	ImportPath, Name, Dir, Export string
	GoFiles                       []string
}

// goList describes packages as they are on linux/amd64, so that every machine generates the same bytes.
func goList(args ...string) ([]*listed, error) {
	cmd := exec.Command("go", append([]string{"list", "-json=ImportPath,Name,Dir,Export,GoFiles"}, args...)...)
	cmd.Env = append(os.Environ(), "GOOS=linux", "GOARCH=amd64")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	var list []*listed
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		p := new(listed)
		if err := decoder.Decode(p); err != nil {
			return nil, err
		}
		list = append(list, p)
	}
	slices.SortFunc(list, func(a, b *listed) int { return strings.Compare(a.ImportPath, b.ImportPath) })
	return list, nil
}

// compile builds the wanted packages among those that match the patterns.
func compile(patterns []string, wanted func(path string) bool) ([]*listed, error) {
	all, err := goList(append([]string{"-e", "-find"}, patterns...)...)
	if err != nil {
		return nil, err
	}
	args := []string{"-export"}
	for _, p := range all {
		if wanted(p.ImportPath) && p.Name != "main" && len(p.GoFiles) > 0 {
			args = append(args, p.ImportPath)
		}
	}
	return goList(args...)
}

// declarations reads what the compiler exported from the package.
func (p *listed) declarations() (*types.Package, error) {
	open := func(string) (io.ReadCloser, error) { return os.Open(p.Export) }
	return importer.ForCompiler(token.NewFileSet(), "gc", open).Import(p.ImportPath)
}

func (p *listed) parse(fset *token.FileSet) ([]*ast.File, error) {
	var files []*ast.File
	for _, name := range p.GoFiles {
		file, err := parser.ParseFile(fset, filepath.Join(p.Dir, name), nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}
