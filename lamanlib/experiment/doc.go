// Package experiment tries a conjecture on many graphs, and reduces a counterexample to a minimal one.
//
// [Run] counts the graphs that pass and fail a test, and [Classify] sorts them into any categories.
// Both take any iterator, such as a census or the samples of package gen, and work on all cores, so
// the function must be safe to call concurrently, unless [Workers] is 1. [Shrink] takes the same test as Run.
//
// A test that cannot tell returns an error. Its graph is then undecided, and counts neither way.
//
// The result of a run that is not interrupted does not depend on the number of cores or on timing.
// A run that ends early returns what it has, marked as partial.
package experiment
