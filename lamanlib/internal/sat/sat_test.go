package sat

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"lamanbook/internal/testenv"
)

func randomFormula(r *rand.Rand, variables, clauses, minLength int) *Formula {
	f := &Formula{variables: variables}
	for range clauses {
		clause := make([]Lit, minLength+r.IntN(4-minLength))
		for i := range clause {
			clause[i] = Lit((1 + r.IntN(variables)) * (1 - 2*r.IntN(2)))
		}
		f.Add(clause...)
	}
	return f
}

// pigeonholes has no model, and no short refutation.
func pigeonholes(holes int) *Formula {
	f := new(Formula)
	inHole := make([][]Lit, holes)
	for range holes + 1 {
		var somewhere []Lit
		for h := range inHole {
			somewhere = append(somewhere, f.NewVar())
			inHole[h] = append(inHole[h], somewhere[h])
		}
		f.Add(somewhere...)
	}
	for _, pigeons := range inHole {
		f.AtMostOne(pigeons...)
	}
	return f
}

func TestAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	outcomes := map[bool]int{}
	for range 2000 {
		n := 1 + r.IntN(8)
		f := randomFormula(r, n, r.IntN(5*n), 1+r.IntN(3))
		want := false
		for bits := 0; bits < 1<<n && !want; bits++ {
			m := make(Model, n+1)
			for v := range n {
				m[v+1] = bits>>v&1 == 1
			}
			want = f.checkModel(m) == nil
		}
		model, err := Solve(t.Context(), f)
		if err != nil || (model != nil) != want {
			t.Fatalf("%v: got %v, %v; want satisfiable = %t", f.literals, model, err, want)
		}
		outcomes[want]++
	}
	if min(outcomes[true], outcomes[false]) < 200 {
		t.Errorf("the sample is lopsided: %v", outcomes)
	}
}

func TestAgreesWithCaDiCaL(t *testing.T) {
	cadical := testenv.Program(t, "cadical")
	r := rand.New(rand.NewPCG(2, 2))
	for range 30 {
		f := randomFormula(r, 150, 639, 3)
		got, err1 := Solve(t.Context(), f)
		want, err2 := SolveWith(t.Context(), cadical, f)
		if err := errors.Join(err1, err2); err != nil || (got == nil) != (want == nil) {
			t.Fatalf("got %v, CaDiCaL %v: %v", got != nil, want != nil, err)
		}
	}
}

func TestProofCheckerRefusesBrokenProofs(t *testing.T) {
	f := pigeonholes(7)
	s := newSolver(f)
	if model, err := s.solve(t.Context()); model != nil || err != nil {
		t.Fatal(model, err)
	}
	if !slices.ContainsFunc(s.proof, func(step proofStep) bool { return step.lemma == nil }) {
		t.Error("the proof forgets no lemma, so that path is untested")
	}
	if err := checkRefutation(t.Context(), f, s.proof); err != nil {
		t.Fatal(err)
	}
	satisfiable := &Formula{variables: f.variables, literals: f.literals[slices.Index(f.literals, 0)+1:]}
	for name, err := range map[string]error{
		"cut short":       checkRefutation(t.Context(), f, s.proof[:100]),
		"a leap":          checkRefutation(t.Context(), f, []proofStep{{lemma: []int32{2}}, {lemma: []int32{3}}}),
		"another formula": checkRefutation(t.Context(), satisfiable, s.proof),
	} {
		if err == nil {
			t.Errorf("%s: the proof was accepted", name)
		}
	}
}

func TestStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := Solve(ctx, pigeonholes(30)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func fakeSolver(t *testing.T, script string) string {
	path := filepath.Join(t.TempDir(), "solver")
	if err := os.WriteFile(path, []byte("#!"+testenv.Program(t, "sh")+"\n"+script), 0o755); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestCancellingLeavesNoProcess(t *testing.T) {
	pidFile := filepath.Join(t.TempDir(), "pid")
	ctx, cancel := context.WithCancel(t.Context())
	var pid []byte
	go func() {
		for ; !strings.HasSuffix(string(pid), "\n") && ctx.Err() == nil; pid, _ = os.ReadFile(pidFile) {
			time.Sleep(time.Millisecond)
		}
		cancel()
	}()
	_, err := SolveWith(ctx, fakeSolver(t, "echo $$ > '"+pidFile+"'; exec sleep 600"), pigeonholes(2))
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	probe := fakeSolver(t, "kill -0 "+strings.TrimSpace(string(pid))+" && echo alive >&2 || echo gone >&2")
	if _, err := SolveWith(t.Context(), probe, pigeonholes(2)); err == nil || !strings.Contains(err.Error(), "gone") {
		t.Errorf("the solver's process: %v", err)
	}
}

func TestABrokenSolverIsNeverAnAnswer(t *testing.T) {
	for want, script := range map[string]string{
		"gave no answer (exit status 0)":  "echo s UNKNOWN",
		"gave no answer (exit status 20)": "exit 20",
		"breaks the clause":               "echo s SATISFIABLE; echo v 1 0; exit 10",
		"no literal of the formula":       "echo s SATISFIABLE; echo v 99 0; exit 10",
	} {
		if _, err := SolveWith(t.Context(), fakeSolver(t, script), pigeonholes(2)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", script, err, want)
		}
	}
}
