// Package lower turns checked cells into functions that package rt runs.
//
// The normal form is that of golang.org/x/tools/go/ssa, with generics instantiated. It has already
// made explicit what yaegi gets wrong: evaluation order, multiple assignment, constants, switches,
// range, per-iteration variables, method values and implicit conversions. Each of its few dozen
// kinds of instruction becomes either a line of flat text for yaegi (flow.go, scalar.go) or an operation of
// package ops (instruction.go, call.go, builtin.go).
package lower
