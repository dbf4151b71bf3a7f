package main

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"strings"
	"time"
)

//go:embed baseline.py
var baseline string

// pythonRun is one test by a Python library.
type pythonRun struct {
	version string
	n       int
	seconds float64
}

// runPython returns [context.DeadlineExceeded] if the interpreter has not finished within the limit.
func (b *bench) runPython(library string, n int, limit time.Duration) (pythonRun, error) {
	run := pythonRun{n: n}
	path, err := b.generate(graphFile{"mixed", n, flawless})
	if err != nil {
		return run, err
	}
	clock := "wall"
	if b.cpu {
		clock, limit = "cpu", 10*limit
	}
	ctx, stop := context.WithTimeout(b.ctx, limit)
	defer stop()
	command := exec.CommandContext(ctx, cmp.Or(b.python, "python3"), "-c", baseline, library, path, clock)
	var messages strings.Builder
	command.Stderr = &messages
	out, err := command.Output()
	if err != nil {
		lines := strings.Split(strings.TrimSpace(messages.String()), "\n")
		return run, fmt.Errorf("%s in %s (choose another with -python): %w: %s", library, command.Path, cmp.Or(ctx.Err(), err), lines[len(lines)-1])
	}
	_, err = fmt.Sscan(string(out), &run.version, &run.seconds)
	return run, err
}

// largestForPyRigi returns a run that takes nearly a minute. It doubles the size while that is cheap, and then aims by
// the growth that it has seen.
func (b *bench) largestForPyRigi() (pythonRun, error) {
	const minute, aim, tries = 60, 50, 2
	var previous, best pythonRun
	for n := 250; best.seconds < 4 && n <= b.n; n *= 2 {
		run, err := b.runPython("pyrigi", n, 2*time.Minute)
		if err != nil {
			return run, err
		}
		previous, best = best, run
	}
	slope := max(1.5, math.Log2(best.seconds/max(previous.seconds, best.seconds/16)))
	n := min(b.n, int(float64(best.n)*math.Pow(aim/best.seconds, 1/slope)))
	for try := 0; try < tries && n > best.n; try, n = try+1, n*3/4 {
		run, err := b.runPython("pyrigi", n, (minute+5)*time.Second)
		if err == nil && run.seconds <= minute {
			return run, nil
		}
		if err != nil && !errors.Is(err, context.DeadlineExceeded) {
			return run, err
		}
	}
	return best, nil
}

func (b *bench) againstPython() error {
	if err := b.compare(b.n/10, nil, 15); err != nil {
		return err
	}
	rigidity, err := b.largestForPyRigi()
	if err != nil {
		return err
	}
	return b.compare(rigidity.n, &rigidity, 100)
}

// compare sets the whole job against networkx's planarity test, and PyRigi's test if there is one.
func (b *bench) compare(n int, rigidity *pythonRun, target float64) error {
	planarity, err := b.runPython("networkx", n, 10*time.Minute)
	if err != nil {
		return err
	}
	ours, err := b.draw(graphFile{"mixed", n, flawless})
	if err != nil {
		return err
	}
	theirs := planarity.seconds
	fmt.Printf("%d vertices: networkx %s check_planarity %.3f", n, planarity.version, planarity.seconds)
	if rigidity != nil {
		theirs += rigidity.seconds
		fmt.Printf(" + PyRigi %s is_min_rigid %.3f", rigidity.version, rigidity.seconds)
	}
	fmt.Printf(", laman draw %.3f\n%.0f times as fast %s\n", ours.seconds, theirs/ours.seconds, b.atLeast(theirs/ours.seconds, target))
	return nil
}
