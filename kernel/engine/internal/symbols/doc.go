// Package symbols is what cells know of the packages compiled into the binary: the standard library,
// lamanlib and display. It needs no Go toolchain at run time, and loads a package only when asked for it.
//
//   - [Importer] gives go/types the packages' declarations.
//   - [Value] and [Importer.Type] give their functions, variables and types at run time.
//   - Generic code cannot be compiled ahead for every type. [Importer.Source] gives its source,
//     and [Instance] the instantiations that are compiled in.
//   - [Doc] gives doc comments.
//
// The tables under internal/bound are generated. Remake them after changing the API or the doc comments
// of lamanlib or display:
//
//	go generate ./kernel/engine/internal/symbols
//
// The declarations, doc comments and generic source of the standard library are taken from the Go
// distribution, copyright The Go Authors, under its BSD-style licence.
package symbols

//go:generate go run ./internal/gen
