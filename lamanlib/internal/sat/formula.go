// Package sat decides Boolean formulas, and checks each answer before it gives it.
//
// The solver is our own because the search must stop when its context ends, without a child
// process, and because "unsatisfiable" must come with a proof. Go's solver libraries offer neither.
package sat

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
)

// Lit is a variable, numbered from 1, or with a minus sign its negation.
type Lit int32

// index numbers the literals from 2 on, so that index^1 is the negation and index/2 the variable.
func (l Lit) index() int32 {
	if l < 0 {
		return int32(-2*l + 1)
	}
	return int32(2 * l)
}

// Formula is a conjunction of clauses. The zero value has no variables and no clauses.
type Formula struct {
	variables, clauses int
	literals           []Lit // each clause ends with 0
}

// NewVar returns a new variable.
func (f *Formula) NewVar() Lit {
	f.variables++
	return Lit(f.variables)
}

// Add demands that at least one of the literals holds.
func (f *Formula) Add(literals ...Lit) {
	f.literals = append(append(f.literals, literals...), 0)
	f.clauses++
}

// AtMostOne demands that no two of the literals hold.
func (f *Formula) AtMostOne(literals ...Lit) {
	for i, a := range literals {
		for _, b := range literals[:i] {
			f.Add(-a, -b)
		}
	}
}

func (f *Formula) all() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		for rest := f.literals; len(rest) > 0; {
			end := slices.Index(rest, 0)
			if !yield(rest[:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}

// WriteDIMACS writes the formula in DIMACS CNF, after a comment line for each of the comments.
func (f *Formula) WriteDIMACS(w io.Writer, comments ...string) error {
	out := bufio.NewWriter(w)
	for _, comment := range comments {
		fmt.Fprintln(out, "c", comment)
	}
	fmt.Fprintln(out, "p cnf", f.variables, f.clauses)
	for clause := range f.all() {
		for _, l := range clause {
			fmt.Fprint(out, l, " ")
		}
		fmt.Fprintln(out, 0)
	}
	return out.Flush()
}

// Model gives each variable a value. Entry 0 is unused.
type Model []bool

// Holds reports whether the literal is true.
func (m Model) Holds(l Lit) bool { return m[max(l, -l)] == (l > 0) }

func (f *Formula) checkModel(m Model) error {
	for clause := range f.all() {
		if !slices.ContainsFunc(clause, m.Holds) {
			return fmt.Errorf("the solver's assignment breaks the clause %v", clause)
		}
	}
	return nil
}
