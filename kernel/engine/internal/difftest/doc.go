// Package difftest holds the tests that compare cells with the Go compiler:
//
//   - TestPrograms runs the programs in testdata, both as one cell and as a cell for each declaration and statement.
//   - TestRandomPrograms runs programs from package progen: 60 by default, and 5,000 under LAMAN_TEST_LONG.
//     The flags -first and -programs choose other seeds, and -keep names a folder for the programs that differ.
//   - TestGoDistribution runs Go's own self-checking tests, from $GOROOT/test.
//
// The engine runs in child processes, so a program that crashes it fails alone.
package difftest
