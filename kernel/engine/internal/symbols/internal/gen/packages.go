package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"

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
	// They serve build tools, servers and test suites, and would slow every launch.
	[]string{
		"debug", "database", "go/build", "go/importer", "net/rpc", "net/smtp", "net/mail", "os/user",
		"net/http", "testing/cryptotest", "testing/slogtest", "testing/synctest",
		"crypto/tls", "crypto/x509", "crypto/dsa", "crypto/des", "crypto/rc4", "crypto/ecdh", "crypto/ecdsa",
		"crypto/ed25519", "crypto/elliptic", "crypto/fips140", "crypto/hkdf", "crypto/hpke", "crypto/mlkem",
		"crypto/pbkdf2", "crypto/rsa", "encoding/asn1",
	},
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
	file, err := os.Open(p.Export)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := gcexportdata.NewReader(file)
	if err != nil {
		return nil, err
	}
	return gcexportdata.Read(data, token.NewFileSet(), map[string]*types.Package{}, p.ImportPath)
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
