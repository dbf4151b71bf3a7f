package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"
	"time"

	"lamanbook/internal/nautycensus"
)

// The numbers of planar Laman graphs on 10 and 11 vertices.
const count10, count11 = 61_077, 801_079

const drawAllCell = `result, err := experiment.Run(ctx, gen.PlanarLaman(ctx, 10), func(g *graph.Graph) (bool, error) {
	d, err := lcontact.Draw(g)
	return err == nil && d.Report().Proper(), err
})
fmt.Println("proper:", result.Count(experiment.Passed), err)
`

func (b *bench) small() error {
	for _, job := range []struct {
		title   string
		limit   float64
		measure func() (cost, error)
	}{
		{"a random graph on 10,000 vertices, drawn", 1, func() (cost, error) { return b.draw(graphFile{"mixed", 10_000, flawless}) }},
		{"all 61,077 graphs on 10 vertices, listed, drawn and checked by commands", 2, func() (cost, error) { return median(b.drawAllByCommands) }},
		{"the same from a cell, with the start of the interpreter", 2, func() (cost, error) { return median(b.drawAllInCell) }},
	} {
		c, err := job.measure()
		if err != nil {
			return err
		}
		fmt.Printf("%-72s %6.3f %s\n", job.title, c.seconds, b.atMost(c.seconds, job.limit))
	}
	return nil
}

func (b *bench) drawAllByCommands() (cost, error) {
	path := filepath.Join(b.dir, "all.g6")
	listing, err := b.once(outcome{}, path, "gen", "all", "10")
	if err != nil {
		return cost{}, err
	}
	drawing, err := b.drawFile(outcome{}, path)
	if err != nil {
		return cost{}, err
	}
	return cost{seconds: listing.seconds + drawing.seconds}, wantLines(filepath.Join(b.dir, "drawing.json"), count10)
}

func (b *bench) drawAllInCell() (cost, error) {
	path := filepath.Join(b.dir, "cell.go")
	if err := os.WriteFile(path, []byte(drawAllCell), 0o600); err != nil {
		return cost{}, err
	}
	return b.once(outcome{says: fmt.Sprint("proper: ", count10, " <nil>")}, "", "run", path)
}

// lineCounter is a writer that keeps nothing, since a large parent would raise the peak memory reported for its children.
type lineCounter int

func (c *lineCounter) Write(data []byte) (int, error) {
	*c += lineCounter(bytes.Count(data, []byte("\n")))
	return len(data), nil
}

func wantLines(path string, want int) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	var lines lineCounter
	if _, err := file.WriteTo(&lines); err != nil {
		return err
	}
	if int(lines) != want {
		return fmt.Errorf("%s has %d lines, not %d", filepath.Base(path), lines, want)
	}
	return nil
}

func (b *bench) census() error {
	if _, err := nautycensus.Program("geng"); err != nil {
		return fmt.Errorf("install nauty: %w", err)
	}
	path := filepath.Join(b.dir, "all.g6")
	ours, err := median(func() (cost, error) { return b.once(outcome{}, path, "gen", "all", "11") })
	if err != nil {
		return err
	}
	if err := wantLines(path, count11); err != nil {
		return err
	}
	theirs, err := b.runNauty()
	if err != nil {
		return err
	}
	ratio := theirs / ours.seconds
	fmt.Printf("geng | sparsity filter | planarg, a pipeline for each core %7.3f\n", theirs)
	fmt.Printf("laman gen all 11 %49.3f\n%.1f times as fast %s\n", ours.seconds, ratio, b.atLeast(ratio, 5))
	return nil
}

func (b *bench) runNauty() (seconds float64, err error) {
	cores := runtime.GOMAXPROCS(0)
	lines, errs := make([]lineCounter, cores), make([]error, cores)
	start, cpu := time.Now(), familyTime()
	var pipelines sync.WaitGroup
	for i := range cores {
		share := []string{strconv.Itoa(i) + "/" + strconv.Itoa(cores)}
		pipelines.Go(func() { errs[i] = nautycensus.Pipeline{N: 11, L: 3, Planar: true, Extra: share}.Run(b.ctx, &lines[i]) })
	}
	pipelines.Wait()
	elapsed := time.Since(start)
	if b.cpu && cpu > 0 {
		elapsed = familyTime() - cpu
	}
	total := 0
	for _, count := range lines {
		total += int(count)
	}
	if total != count11 {
		errs = append(errs, fmt.Errorf("nauty's pipeline gave %d graphs, not %d", total, count11))
	}
	return elapsed.Seconds(), errors.Join(errs...)
}
