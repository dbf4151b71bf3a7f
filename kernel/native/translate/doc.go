// Package translate turns notebook cells into one Go file that does what they do.
//
// The user's text is kept, and edited only where a notebook differs from a file:
//
//   - A cell's statements become a function. Variables that other cells or functions use move to package level.
//   - A name that is declared again with another meaning gets a number.
//   - A function or method that is replaced is called through a variable, which each cell sets as it runs.
//   - Imports are gathered, and unused variables are marked as used.
//
// What a Go program cannot do as the notebook did is refused, with a way round.
// The rules themselves, such as what replaces what, are those of package front.
package translate
