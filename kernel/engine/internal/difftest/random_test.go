package difftest

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/kernel/engine/internal/difftest/progen"
)

var (
	firstSeed    = flag.Int("first", 0, "the seed of the first random program")
	programCount = flag.Int("programs", 0, "how many random programs to run")
	keepIn       = flag.String("keep", "", "a folder for the random programs that differ")
)

func TestRandomPrograms(t *testing.T) {
	const batchSize = 100 // programs to a run of the compiler
	count := *programCount
	if count == 0 {
		if count = 60; testenv.Long() {
			count = 5000
		}
	}
	for first, end := *firstSeed, *firstSeed+count; first < end; first += batchSize {
		t.Run(fmt.Sprint(first), func(t *testing.T) {
			t.Parallel()
			var programs []progen.Program
			for seed := first; seed < min(first+batchSize, end); seed++ {
				programs = append(programs, progen.New(seed))
			}
			// Without optimisation the compiler is faster, and has fewer faults of its own.
			compiled := compile(t, map[string]string{"main.go": progen.Batch(programs)}, "-N -l")
			for _, p := range programs {
				want := execute(t, nil, compiled, fmt.Sprint(p.Seed))
				if want.status != 0 {
					t.Errorf("seed %d fails when compiled:\n%s", p.Seed, want.output[max(len(want.output)-2000, 0):])
				} else if d := difference(interpret(t, p.File()), want); d != "" {
					t.Errorf("seed %d: %s", p.Seed, d)
				} else {
					continue
				}
				keep(t, p)
			}
		})
	}
}

func keep(t *testing.T, p progen.Program) {
	if *keepIn != "" {
		if err := os.WriteFile(filepath.Join(*keepIn, fmt.Sprintf("seed%d.go", p.Seed)), []byte(p.File()), 0o666); err != nil {
			t.Error(err)
		}
	}
}
