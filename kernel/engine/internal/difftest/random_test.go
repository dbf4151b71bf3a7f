package difftest

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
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
	const batchSize = 100 // programs to a run of the compiler, and to a notebook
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
			var seeds []string
			for seed := first; seed < min(first+batchSize, end); seed++ {
				programs, seeds = append(programs, progen.New(seed)), append(seeds, fmt.Sprint(seed))
			}
			// Without optimisation the compiler is faster, and has fewer faults of its own.
			compiled := compile(t, map[string]string{"main.go": progen.Batch(programs)}, "-N -l -dwarf=false")
			want := execute(t, nil, compiled, seeds...)
			if want.status != 0 {
				t.Fatalf("the compiled programs fail:\n%s", want.output[max(len(want.output)-2000, 0):])
			}
			d := difference(interpret(t, progen.Notebook(programs)...), want)
			if d == "" {
				t.Logf("%d programs agree on %d lines", len(programs), strings.Count(want.output, "\n"))
				return
			}
			t.Errorf("as one notebook: %s", d)
			for i, p := range programs {
				if d := difference(interpret(t, p.File()), execute(t, nil, compiled, seeds[i])); d != "" {
					t.Errorf("seed %d alone: %s", p.Seed, d)
					keep(t, p)
				}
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
