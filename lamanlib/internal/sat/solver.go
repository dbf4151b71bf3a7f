package sat

import (
	"cmp"
	"context"
	"errors"
	"math/bits"
	"slices"
)

// ErrTooHard says that the solver gave up to bound its memory, since it keeps every lemma for the proof.
var ErrTooHard = errors.New("the proof has outgrown the built-in solver's limit of about 1 GB")

const maxArena = 1 << 26

// Solve returns a model of the formula, or nil if it has none, or the context's error.
// A model has been checked against the clauses, and a refutation by a separate proof checker.
func Solve(ctx context.Context, f *Formula) (Model, error) {
	s := newSolver(f)
	model, err := s.solve(ctx)
	switch {
	case err != nil:
		return nil, err
	case model != nil:
		return model, f.checkModel(model)
	}
	return nil, checkRefutation(ctx, f, s.proof)
}

// solver learns clauses from conflicts, in the manner of MiniSat (Eén and Sörensson, 2003), and
// forgets them by their number of decision levels, as Glucose does (Audemard and Simon, 2009).
// Literals are in the form of Lit.index.
type solver struct {
	arena    []int32   // each clause is its length and its literals, the two watched ones first
	watchers [][]watch // by literal: the clauses to visit when it becomes false
	learnts  []learnt
	proof    []proofStep
	refuted  bool

	value   []int8  // by literal: +1 true, -1 false
	level   []int32 // by variable
	reason  []int32 // by variable: the clause that forced it, or noClause
	phase   []int32 // by variable: the literal that held last
	trail   []int32
	starts  []int // where each decision level starts on the trail
	visited int   // how much of the trail has been propagated

	order  activityHeap
	seen   []bool // by variable, during analysis
	marked []int32
}

type watch struct{ clause, blocker int32 }

type learnt struct {
	clause, levels int32
	step           int // in the proof
}

const noClause = -1

func newSolver(f *Formula) *solver {
	size := f.variables + 1
	s := &solver{
		arena:    make([]int32, 0, 2*len(f.literals)),
		watchers: make([][]watch, 2*size),
		value:    make([]int8, 2*size),
		level:    make([]int32, size),
		reason:   make([]int32, size),
		phase:    make([]int32, size),
		seen:     make([]bool, size),
		order:    newActivityHeap(f.variables),
	}
	for v := range s.phase {
		s.phase[v] = int32(2*v + 1)
	}
	var literals []int32
	for clause := range f.all() {
		switch literals = appendDistinct(literals[:0], clause); {
		case len(literals) == 0, len(literals) == 1 && s.value[literals[0]] < 0:
			s.refuted = true
		case len(literals) > 1:
			s.store(literals)
		case s.value[literals[0]] == 0:
			s.assign(literals[0], noClause)
		}
	}
	return s
}

func appendDistinct(literals []int32, clause []Lit) []int32 {
	for _, l := range clause {
		if !slices.Contains(literals, l.index()) {
			literals = append(literals, l.index())
		}
	}
	return literals
}

func (s *solver) store(literals []int32) (clause int32) {
	clause = int32(len(s.arena))
	s.arena = append(append(s.arena, int32(len(literals))), literals...)
	s.watchers[literals[0]] = append(s.watchers[literals[0]], watch{clause, literals[1]})
	s.watchers[literals[1]] = append(s.watchers[literals[1]], watch{clause, literals[0]})
	return clause
}

func (s *solver) literals(clause int32) []int32 { return s.arena[clause+1 : clause+1+s.arena[clause]] }

func (s *solver) assign(l, reason int32) {
	s.value[l], s.value[l^1] = +1, -1
	s.level[l/2], s.reason[l/2], s.phase[l/2] = int32(len(s.starts)), reason, l
	s.trail = append(s.trail, l)
}

func (s *solver) solve(ctx context.Context) (Model, error) {
	const conflictsPerRestart, firstLimit, limitGrowth = 64, 2000, 300
	limit := firstLimit
	for round := uint(1); !s.refuted; round++ {
		for left := conflictsPerRestart * luby(round); left > 0 && !s.refuted; {
			if conflict := s.propagate(); conflict != noClause {
				s.learn(conflict)
				left--
			} else if err := ctx.Err(); err != nil {
				return nil, err
			} else if !s.decide() {
				return s.model(), nil
			}
		}
		s.backtrack(0)
		if len(s.learnts) > limit {
			s.forget()
			limit += limitGrowth
		}
		if len(s.arena) > maxArena {
			return nil, ErrTooHard
		}
	}
	return nil, nil
}

// luby returns term i of 1, 1, 2, 1, 1, 2, 4, …
func luby(i uint) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(i)-1) - 1
	}
	return int(i+1) / 2
}

func (s *solver) model() Model {
	model := make(Model, len(s.level))
	for v := range model {
		model[v] = s.value[2*v] > 0
	}
	return model
}

func (s *solver) decide() bool {
	for v := s.order.pop(); v != 0; v = s.order.pop() {
		if s.value[2*v] == 0 {
			s.starts = append(s.starts, len(s.trail))
			s.assign(s.phase[v], noClause)
			return true
		}
	}
	return false
}

func (s *solver) backtrack(level int) {
	if level >= len(s.starts) {
		return
	}
	for _, l := range s.trail[s.starts[level]:] {
		s.value[l], s.value[l^1] = 0, 0
		s.order.push(l / 2)
	}
	s.trail, s.starts = s.trail[:s.starts[level]], s.starts[:level]
	s.visited = len(s.trail)
}

// propagate assigns all forced literals, and returns a clause that has become false, if any.
func (s *solver) propagate() (conflict int32) {
	for ; s.visited < len(s.trail); s.visited++ {
		falsified := s.trail[s.visited] ^ 1
		watchers := s.watchers[falsified]
		kept := watchers[:0]
	nextWatcher:
		for i, w := range watchers {
			if s.value[w.blocker] > 0 {
				kept = append(kept, w)
				continue
			}
			literals := s.literals(w.clause)
			other := literals[0] ^ literals[1] ^ falsified
			literals[0], literals[1], w.blocker = other, falsified, other
			if s.value[other] <= 0 {
				for j := 2; j < len(literals); j++ {
					if l := literals[j]; s.value[l] >= 0 {
						literals[1], literals[j] = l, falsified
						s.watchers[l] = append(s.watchers[l], w)
						continue nextWatcher
					}
				}
			}
			kept = append(kept, w)
			if s.value[other] < 0 {
				s.watchers[falsified] = append(kept, watchers[i+1:]...)
				return w.clause
			}
			if s.value[other] == 0 {
				s.assign(other, w.clause)
			}
		}
		s.watchers[falsified] = kept
	}
	return noClause
}

// learn adds the clause that explains the conflict, and goes back to where that clause forces a literal.
func (s *solver) learn(conflict int32) {
	if len(s.starts) == 0 {
		s.refuted = true
		return
	}
	literals := s.analyze(conflict)
	s.order.decay()
	s.proof = append(s.proof, proofStep{lemma: literals})
	if len(literals) == 1 {
		s.backtrack(0)
		s.assign(literals[0], noClause)
		return
	}
	slices.SortStableFunc(literals[1:], func(a, b int32) int { return cmp.Compare(s.level[b/2], s.level[a/2]) })
	levels := int32(1)
	for i := 1; i < len(literals); i++ {
		if s.level[literals[i]/2] != s.level[literals[i-1]/2] {
			levels++
		}
	}
	s.backtrack(int(s.level[literals[1]/2]))
	clause := s.store(literals)
	s.learnts = append(s.learnts, learnt{clause, levels, len(s.proof) - 1})
	s.assign(literals[0], clause)
}

// analyze resolves the conflict back to the first unique implication point, which comes first in the result.
func (s *solver) analyze(conflict int32) []int32 {
	s.marked = append(s.marked[:0], 0)
	open, position := 0, len(s.trail)
	for causes := s.literals(conflict); ; causes = s.literals(s.reason[s.trail[position]/2])[1:] {
		for _, l := range causes {
			if v := l / 2; !s.seen[v] && s.level[v] > 0 {
				s.seen[v] = true
				s.order.bump(v)
				if int(s.level[v]) == len(s.starts) {
					open++
				} else {
					s.marked = append(s.marked, l)
				}
			}
		}
		for position--; !s.seen[s.trail[position]/2]; {
			position--
		}
		s.seen[s.trail[position]/2] = false
		if open--; open == 0 {
			break
		}
	}
	literals := append(make([]int32, 0, len(s.marked)), s.trail[position]^1)
	for _, l := range s.marked[1:] {
		if !s.isImplied(l, 0) {
			literals = append(literals, l)
		}
	}
	for _, l := range s.marked {
		s.seen[l/2] = false
	}
	return literals
}

// isImplied reports whether the other literals of the learnt clause make l redundant.
func (s *solver) isImplied(l int32, depth int) bool {
	const maxDepth = 4
	if s.reason[l/2] == noClause || depth > maxDepth {
		return false
	}
	for _, cause := range s.literals(s.reason[l/2])[1:] {
		if v := cause / 2; !s.seen[v] && s.level[v] > 0 {
			if !s.isImplied(cause, depth+1) {
				return false
			}
			s.seen[v], s.marked = true, append(s.marked, cause)
		}
	}
	return true
}

// forget drops the worse half of the learnt clauses. At level 0 no analysis needs them as reasons.
func (s *solver) forget() {
	slices.SortFunc(s.learnts, func(a, b learnt) int {
		return cmp.Or(cmp.Compare(a.levels, b.levels), cmp.Compare(b.clause, a.clause))
	})
	half := len(s.learnts) / 2
	for _, l := range s.learnts[half:] {
		s.proof = append(s.proof, proofStep{forgotten: l.step})
		s.arena[l.clause] = 0
	}
	s.learnts = s.learnts[:half]
	for l, watchers := range s.watchers {
		s.watchers[l] = slices.DeleteFunc(watchers, func(w watch) bool { return s.arena[w.clause] == 0 })
	}
}
