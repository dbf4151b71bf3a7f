// Package engine runs notebook cells of Go. A cell behaves as compiled Go, or is refused before it runs.
//
// A cell passes through these packages:
//
//	front             splits it and checks it with go/types against the earlier cells
//	internal/lower    turns its SSA form into flat yaegi source and run-time operations
//	internal/rt       runs that on yaegi: calls, panics, goroutines and interrupts
//	internal/rtype    makes real run-time types for the types that cells declare
//	internal/symbols  binds the compiled standard library and ours
//
// Cells use the process's own os.Stdin, os.Stdout, os.Stderr and os.Args, as compiled Go does.
package engine
