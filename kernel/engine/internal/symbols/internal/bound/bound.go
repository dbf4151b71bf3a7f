// Package bound defines the form of the generated tables in its subpackages.
// The tables are static data, so they cost nothing until they are read.
package bound

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"go/types"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"
)

// SupportPath is the import path of the package that only generic source may import.
const SupportPath = "lamanbook/kernel/engine/internal/symbols/internal/support"

// A Table is a set of compiled packages.
type Table struct {
	Packages []Package // in order of path
	Records  fs.FS     // a compressed Record for each package, named by RecordFile
}

// A Package lists the run-time side of a compiled package.
type Package struct {
	Path, Name string
	Symbols    []Symbol // in order of name
}

// A Symbol is a function, a pointer to a variable, or a nil pointer to a type.
type Symbol struct {
	Name  string
	Value any
}

// A Record is the compile-time side of a package.
type Record struct {
	API    []byte            // export data
	Source []byte            // a Go file with the declarations that need source, or nothing
	Docs   map[string]string // by name
}

// NeedsSource reports whether obj is generic and has code.
func NeedsSource(obj types.Object) bool {
	switch t := obj.Type().(type) {
	case *types.Signature:
		return t.TypeParams().Len() > 0
	case *types.Named:
		return t.Obj() == obj && t.TypeParams().Len() > 0 && t.NumMethods() > 0
	}
	return false
}

// BaseName turns an import path into a name for files and identifiers.
func BaseName(path string) string {
	if path == SupportPath {
		return "support"
	}
	return strings.ReplaceAll(strings.TrimPrefix(path, "lamanbook/"), "/", "_")
}

// RecordFile returns the name of the file that holds a package's record.
func RecordFile(path string) string { return "data/" + BaseName(path) + ".gz" }

// Encode returns the record before compression: strings with their lengths, the docs last.
func (r *Record) Encode() []byte {
	parts := []string{string(r.API), string(r.Source)}
	for _, name := range slices.Sorted(maps.Keys(r.Docs)) {
		parts = append(parts, name, r.Docs[name])
	}
	var data []byte
	for _, part := range parts {
		data = append(binary.AppendUvarint(data, uint64(len(part))), part...)
	}
	return data
}

// Extent says how much of a record to read.
type Extent bool

// The extents of a record.
const (
	WithoutDocs Extent = false
	WithDocs    Extent = true
)

// Read returns the record of a package.
func (t *Table) Read(path string, extent Extent) (*Record, error) {
	data, err := fs.ReadFile(t.Records, RecordFile(path))
	if err != nil {
		return nil, err
	}
	unzipped, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("record of %s: %w", path, err)
	}
	in := bufio.NewReader(unzipped)
	next := func() (part []byte) {
		var size uint64
		if err == nil {
			size, err = binary.ReadUvarint(in)
		}
		if err == nil {
			part = make([]byte, size)
			_, err = io.ReadFull(in, part)
		}
		return part
	}
	record := &Record{API: next(), Source: next(), Docs: map[string]string{}}
	for extent == WithDocs && err == nil {
		if _, end := in.Peek(1); end == io.EOF {
			break
		}
		name := string(next())
		record.Docs[name] = string(next())
	}
	if err != nil {
		return nil, fmt.Errorf("record of %s: %w", path, err)
	}
	return record, nil
}
