package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// cost is what a command took.
type cost struct {
	seconds float64
	bytes   int64 // the peak of resident memory, or 0 where the system does not say
}

// outcome is what a command must do for its time to count.
type outcome struct {
	status int
	says   string // on standard output or standard error
}

// once runs laman. Its standard output goes to the file, unless that is empty.
func (b *bench) once(want outcome, file string, args ...string) (cost, error) {
	command := exec.CommandContext(b.ctx, b.laman, args...)
	var messages bytes.Buffer
	command.Stdout, command.Stderr = &messages, &messages
	if file != "" {
		out, err := os.Create(file)
		if err != nil {
			return cost{}, err
		}
		defer out.Close()
		command.Stdout = out
	}
	start := time.Now()
	err := command.Run()
	elapsed, state := time.Since(start), command.ProcessState
	if state == nil || state.ExitCode() != want.status || !strings.Contains(messages.String(), want.says) {
		return cost{}, fmt.Errorf("laman %s should end with status %d and say %q, but gave %w: %.500s",
			strings.Join(args, " "), want.status, want.says, cmp.Or(err, fmt.Errorf("%v", state)), &messages)
	}
	if b.cpu {
		elapsed = state.UserTime() + state.SystemTime()
	}
	return cost{elapsed.Seconds(), peakMemory(state)}, nil
}

// median measures three times, or five if that takes little time: one run on a shared host can be far off.
func median(measure func() (cost, error)) (cost, error) {
	var costs []cost
	for spent := 0.0; len(costs) < 3 || len(costs)%2 == 0 || len(costs) < 5 && spent < 1; {
		c, err := measure()
		if err != nil {
			return c, err
		}
		costs, spent = append(costs, c), spent+c.seconds
	}
	slices.SortFunc(costs, func(a, b cost) int { return cmp.Compare(a.seconds, b.seconds) })
	return costs[len(costs)/2], nil
}

// graphFile names an input.
type graphFile struct {
	family string
	n      int
	flaw   flaw
}

type flaw int

const (
	flawless flaw = iota
	dense         // planar, with 2n-3 edges, but not Laman
	crossed       // Laman, but for one edge that is moved so that it is not planar
)

// generate writes the graph as an edge list, over the last one.
func (b *bench) generate(g graphFile) (path string, err error) {
	path = filepath.Join(b.dir, "graph.edges")
	args := []string{"gen", g.family, strconv.Itoa(g.n), "--shuffle", "--format", "edges"}
	if g.flaw == dense {
		args = append(args, "--nearly-laman")
	}
	if _, err = b.once(outcome{}, path, args...); err == nil && g.flaw == crossed {
		err = moveLastEdge(path)
	}
	return path, err
}

// moveLastEdge gives the last edge of a shuffled list the second end of the edge before it.
func moveLastEdge(path string) error {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	tail := make([]byte, 64)
	offset := info.Size() - int64(len(tail))
	if _, err := file.ReadAt(tail, offset); err != nil {
		return err
	}
	words := bytes.Fields(tail)
	tail = append(bytes.TrimRight(tail, "0123456789\n"), words[len(words)-3]...)
	if _, err := file.WriteAt(append(tail, '\n'), offset); err != nil {
		return err
	}
	return file.Truncate(offset + int64(len(tail)) + 1)
}

// draw measures the whole job on a graph, which ends in a drawing or in the right kind of witness.
func (b *bench) draw(g graphFile) (cost, error) {
	if c, ok := b.drawings[g]; ok {
		return c, nil
	}
	path, err := b.generate(g)
	if err != nil {
		return cost{}, err
	}
	want := map[flaw]outcome{dense: {1, "may span only"}, crossed: {1, "not planar"}}[g.flaw]
	c, err := median(func() (cost, error) { return b.drawFile(want, path) })
	if err == nil {
		b.drawings[g] = c
	}
	return c, err
}

func (b *bench) drawFile(want outcome, path string) (cost, error) {
	return b.once(want, filepath.Join(b.dir, "drawing.json"), "draw", "--format", "json", path)
}
