// Package front type-checks notebook cells without running them.
//
// A [Notebook] holds what earlier cells declared. [Notebook.Check] splits a cell into imports,
// declarations and statements and checks them against it, changing nothing; [Notebook.Commit]
// then makes the cell's names current.
//
// Each cell is a types.Package of its own, with the path "main", whose scope is seeded with just
// the earlier objects that the cell mentions. So the cost of a cell does not grow with the notebook.
// The statements are checked as a function body, and the variables that they define at top level
// are notebook variables: the cell's functions and all later cells refer to those same objects.
//
// A Notebook is not safe for concurrent use.
package front
