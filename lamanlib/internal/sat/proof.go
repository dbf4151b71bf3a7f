package sat

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// proofStep adds a lemma, in the form of Lit.index, or if there is none forgets the lemma of an earlier step.
type proofStep struct {
	lemma     []int32
	forgotten int
}

// checkRefutation confirms that the formula has no model. Each lemma must follow by reverse unit
// propagation (Goldberg and Novikov, 2003): assuming it false must force a clause to be false.
// In the end, assuming nothing must. The checker keeps apart from the solver's search and data.
func checkRefutation(ctx context.Context, f *Formula, proof []proofStep) error {
	size := 2*f.variables + 2
	c := &proofChecker{isFalse: make([]bool, size), watching: make([][]*checkedClause, size)}
	for clause := range f.all() {
		c.add(appendDistinct(nil, clause))
	}
	added := make([]*checkedClause, len(proof))
	for i, step := range proof {
		switch {
		case c.contradicted:
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case step.lemma == nil:
			added[step.forgotten].literals = nil
		case !c.follows(step.lemma):
			return fmt.Errorf("step %d of the solver's refutation does not follow", i)
		default:
			added[i] = c.add(slices.Clone(step.lemma))
		}
	}
	if !c.contradicted {
		return errors.New("the solver's refutation ends without a contradiction")
	}
	return nil
}

type checkedClause struct{ literals []int32 } // nil once forgotten

type proofChecker struct {
	isFalse      []bool  // by literal
	falsified    []int32 // in order
	watching     [][]*checkedClause
	contradicted bool
}

// add takes a clause as true from now on.
func (c *proofChecker) add(literals []int32) *checkedClause {
	clause := &checkedClause{slices.DeleteFunc(literals, func(l int32) bool { return c.isFalse[l] })}
	switch literals = clause.literals; len(literals) {
	case 0:
		c.contradicted = true
	case 1:
		c.contradicted = c.contradicted || c.conflictAfter([]int32{literals[0] ^ 1})
	default:
		c.watching[literals[0]] = append(c.watching[literals[0]], clause)
		c.watching[literals[1]] = append(c.watching[literals[1]], clause)
	}
	return clause
}

func (c *proofChecker) follows(lemma []int32) bool {
	known := len(c.falsified)
	conflict := c.conflictAfter(lemma)
	for _, l := range c.falsified[known:] {
		c.isFalse[l] = false
	}
	c.falsified = c.falsified[:known]
	return conflict
}

// conflictAfter makes the literals false, with all that this forces, and reports whether that is contradictory.
func (c *proofChecker) conflictAfter(literals []int32) (conflict bool) {
	falsify := func(l int32) {
		if c.isFalse[l^1] {
			conflict = true
		} else if !c.isFalse[l] {
			c.isFalse[l], c.falsified = true, append(c.falsified, l)
		}
	}
	next := len(c.falsified)
	for _, l := range literals {
		falsify(l)
	}
	for ; next < len(c.falsified) && !conflict; next++ {
		l := c.falsified[next]
		c.watching[l] = slices.DeleteFunc(c.watching[l], func(clause *checkedClause) (moved bool) {
			lits := clause.literals
			if lits == nil {
				return true
			}
			if lits[0] == l {
				lits[0], lits[1] = lits[1], l
			}
			if c.isFalse[lits[0]^1] {
				return false
			}
			for i := 2; i < len(lits); i++ {
				if !c.isFalse[lits[i]] {
					lits[1], lits[i] = lits[i], l
					c.watching[lits[1]] = append(c.watching[lits[1]], clause)
					return true
				}
			}
			falsify(lits[0] ^ 1)
			return false
		})
	}
	return conflict
}
