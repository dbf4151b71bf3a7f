// Bench runs the comparisons of docs/performance.md side by side, and prints each ratio beside its target.
//
// Usage, from the top of the module:
//
//	go run ./internal/cmd/bench [-parts growth,refusal] [-families cube,h2] [-n 1000000] [-cpu]
//
// It builds laman and times whole commands, from reading the file to writing the drawing. The graphs are edge lists
// with shuffled labels and no embedding. The exit status is 1 if a target is missed or a part could not run.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"lamanbook/lamanlib/gen"
)

// bench holds the flags, and what has been measured so far.
type bench struct {
	ctx      context.Context
	laman    string
	python   string
	dir      string
	n        int
	families []gen.FamilyInfo
	cpu      bool

	drawings map[graphFile]cost
	missed   int
}

type part struct {
	name, title string
	run         func(*bench) error
}

func parts() []part {
	return []part{
		{"growth", "Time and memory as the graph grows tenfold", (*bench).growth},
		{"refusal", "Refusing a graph that is nearly Laman, against drawing one", (*bench).refusal},
		{"small", "Small jobs", (*bench).small},
		{"census", "The planar Laman graphs on 11 vertices, against nauty", (*bench).census},
		{"python", "The whole job on the family mixed, against the tests alone in Python", (*bench).againstPython},
	}
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() error {
	b := &bench{drawings: map[graphFile]cost{}}
	partNames := flag.String("parts", "", "run only these `PARTS`: growth, refusal, small, census, python")
	familyNames := flag.String("families", "", "measure only these `FAMILIES` of \"laman gen\"")
	flag.IntVar(&b.n, "n", 1_000_000, "the larger number of vertices; the smaller is a tenth of it")
	flag.BoolVar(&b.cpu, "cpu", false, "compare processor time, for a machine that is busy")
	flag.StringVar(&b.laman, "laman", "", "the `PROGRAM` to measure (default: a fresh build)")
	flag.StringVar(&b.python, "python", os.Getenv("LAMAN_TEST_PYTHON"), "a `PYTHON` with networkx and PyRigi (default: LAMAN_TEST_PYTHON, or python3)")
	flag.Parse()
	chosen, partsErr := choose(*partNames, parts(), func(p part) string { return p.name })
	families, familiesErr := choose(*familyNames, gen.Families(), func(f gen.FamilyInfo) string { return f.Name })
	if err := errors.Join(partsErr, familiesErr); err != nil {
		return err
	}
	if b.families = families; flag.NArg() > 0 || b.n < 1000 {
		return errors.New("there are no arguments but flags, and -n must be at least 1000")
	}
	var stop context.CancelFunc
	b.ctx, stop = signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	var err error
	if b.dir, err = os.MkdirTemp("", "laman-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	if err := b.build(); err != nil {
		return err
	}
	return b.runParts(chosen)
}

// choose returns the items that a list with commas names, or all of them for an empty list.
func choose[T any](list string, items []T, name func(T) string) ([]T, error) {
	if list == "" {
		return items, nil
	}
	var names []string
	for _, item := range items {
		names = append(names, name(item))
	}
	var chosen []T
	for wanted := range strings.SplitSeq(list, ",") {
		i := slices.Index(names, wanted)
		if i < 0 {
			return nil, fmt.Errorf("%q is none of %s", wanted, strings.Join(names, ", "))
		}
		chosen = append(chosen, items[i])
	}
	return chosen, nil
}

func (b *bench) build() error {
	if b.laman != "" {
		return nil
	}
	b.laman = filepath.Join(b.dir, "laman.exe") // Windows needs the ending, and the others do not mind
	if out, err := exec.CommandContext(b.ctx, "go", "build", "-o", b.laman, "lamanbook/cmd/laman").CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, out)
	}
	return nil
}

func (b *bench) runParts(chosen []part) error {
	clock := "wall-clock"
	if b.cpu {
		clock = "processor"
	}
	fmt.Printf("%s/%s, %d cores, %s; seconds of %s time\n", runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), runtime.Version(), clock)
	failed := 0
	for _, p := range chosen {
		fmt.Printf("\n%s\n", p.title)
		if err := p.run(b); b.ctx.Err() != nil {
			return errors.New("interrupted")
		} else if err != nil {
			fmt.Println("not measured:", err)
			failed++
		}
	}
	if b.missed+failed > 0 {
		return fmt.Errorf("targets missed: %d; parts that could not run: %d", b.missed, failed)
	}
	fmt.Println("\nAll targets are met.")
	return nil
}

func (b *bench) atMost(value, limit float64) string  { return b.verdict(value <= limit, "≤", limit) }
func (b *bench) atLeast(value, limit float64) string { return b.verdict(value >= limit, "≥", limit) }

func (b *bench) verdict(met bool, relation string, limit float64) string {
	if met {
		return fmt.Sprintf("(%s %g: met)", relation, limit)
	}
	b.missed++
	return fmt.Sprintf("(%s %g: MISSED)", relation, limit)
}
