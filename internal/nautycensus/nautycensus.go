// Package nautycensus lists tight graphs the usual way: nauty's geng, a sparsity filter, and nauty's planarg.
// It is the oracle and the baseline for the censuses of package gen, and shares no code with them.
package nautycensus

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math/bits"
	"os/exec"
	"strings"
)

// Pipeline is one run of the three stages.
type Pipeline struct {
	N      int      // vertices, from 3 to 32
	L      int      // 3 for Laman graphs, or 2 for (2,2)-tight ones
	Planar bool     // whether planarg is run
	Extra  []string // more arguments for geng, such as "0/2" for one of two parts
}

// Program returns the path of one of nauty's programs, under Debian's name or its own.
func Program(name string) (string, error) {
	if path, err := exec.LookPath("nauty-" + name); err == nil {
		return path, nil
	}
	return exec.LookPath(name)
}

// Run writes the graphs to out in graph6. For planar Laman graphs on 11 vertices it amounts to
//
//	geng -Cq 11 19:19 | FILTER | planarg -q
func (p Pipeline) Run(ctx context.Context, out io.Writer) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	connectivity, m := "-C", 2*p.N-p.L
	if p.L == 2 {
		connectivity = "-cd2" // these graphs can have cut vertices
	}
	geng, err := stage(ctx, "geng", append([]string{connectivity, fmt.Sprint(p.N), fmt.Sprint(m, ":", m)}, p.Extra...))
	if err != nil {
		return err
	}
	candidates, err := geng.StdoutPipe()
	if err != nil {
		return err
	}
	if err := geng.Start(); err != nil {
		return err
	}
	if p.Planar {
		err = p.filterThroughPlanarg(ctx, candidates, out)
	} else {
		err = p.filter(candidates, out)
	}
	if err != nil {
		stop()
	}
	return cmp.Or(err, wait(geng))
}

func (p Pipeline) filterThroughPlanarg(ctx context.Context, candidates io.Reader, out io.Writer) error {
	planarg, err := stage(ctx, "planarg", nil)
	if err != nil {
		return err
	}
	planarg.Stdout = out
	sparse, err := planarg.StdinPipe()
	if err != nil {
		return err
	}
	if err := planarg.Start(); err != nil {
		return err
	}
	return cmp.Or(p.filter(candidates, sparse), sparse.Close(), wait(planarg))
}

func stage(ctx context.Context, name string, args []string) (*exec.Cmd, error) {
	path, err := Program(name)
	if err != nil {
		return nil, err
	}
	command := exec.CommandContext(ctx, path, append([]string{"-q"}, args...)...)
	command.Stderr = new(strings.Builder)
	return command, nil
}

func wait(command *exec.Cmd) error {
	if err := command.Wait(); err != nil {
		return fmt.Errorf("%v: %w %s", command, err, command.Stderr)
	}
	return nil
}

func (p Pipeline) filter(in io.Reader, out io.Writer) error {
	const bufferSize = 1 << 16
	lines, kept := bufio.NewScanner(bufio.NewReaderSize(in, bufferSize)), bufio.NewWriterSize(out, bufferSize)
	for lines.Scan() {
		if !p.isSparse(lines.Bytes()) {
			continue
		}
		_, _ = kept.Write(lines.Bytes()) // the next write repeats an error
		if err := kept.WriteByte('\n'); err != nil {
			return err
		}
	}
	return cmp.Or(lines.Err(), kept.Flush())
}

// isSparse plays the (2,L) pebble game on a line of graph6.
func (p Pipeline) isSparse(line []byte) bool {
	var game pebbleGame
	u, v := 0, 1
	for _, sextet := range line[1:] {
		for bit := byte(32); bit > 0; bit >>= 1 {
			if (sextet-63)&bit != 0 && !game.insert(u, v, p.L) {
				return false
			}
			if u++; u == v {
				u, v = 0, v+1
			}
		}
	}
	return true
}

// pebbleGame holds, for each vertex, the heads of the edges that its pebbles cover.
type pebbleGame [32]uint32

func (g *pebbleGame) pebbles(v int) int { return 2 - bits.OnesCount32(g[v]) }

func (g *pebbleGame) insert(u, v, l int) bool {
	for g.pebbles(u)+g.pebbles(v) <= l {
		if seen := uint32(1<<u | 1<<v); !g.pull(u, &seen) && !g.pull(v, &seen) {
			return false
		}
	}
	g[v] |= 1 << u // of three or more pebbles, each end has one
	return true
}

func (g *pebbleGame) pull(v int, seen *uint32) bool {
	for heads := g[v] &^ *seen; heads != 0; heads = g[v] &^ *seen {
		w := bits.TrailingZeros32(heads)
		if *seen |= 1 << w; g.pebbles(w) > 0 || g.pull(w, seen) {
			g[v], g[w] = g[v]^1<<w, g[w]|1<<v
			return true
		}
	}
	return false
}
