// Package rtype turns go/types types into real run-time types, so that a type declared in a cell is a true
// Go type: fmt, encoding/json, errors.As, type assertions and maps treat it as they would a compiled one.
//
// Package reflect cannot make named, recursive or interface types, nor methods. So this package lays out
// the runtime's type descriptors itself (abi.go), copying all it can from types that reflect does make.
// A method table must point at machine code; each entry gets one of a fixed pool of trampolines, which
// jumps to whatever func value its slot holds (slots.go).
//
// The runtime remembers for good which interfaces a type lacks, so a method cannot be added to a type in
// place. [Universe.Update] makes a successor instead (update.go).
//
// The layout is the runtime's private business. It is checked at first use, and a [Universe] returns
// errors if it is not as expected. Run-time types are never freed.
package rtype
