package gen_test

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"testing"

	"lamanbook/internal/nautycensus"
	"lamanbook/internal/testenv"
	"lamanbook/lamanlib/gen"
)

// classes stands for a multiset of isomorphism classes: it sums a hash of each graph's canonical form, as nauty finds it.
type classes struct {
	graphs int
	sum    [2]uint64
}

func classesOf(t *testing.T, write func(io.Writer) error) (c classes) {
	t.Helper()
	labelg := exec.CommandContext(t.Context(), testenv.Program(t, "nauty-labelg", "labelg"), "-q")
	in, inErr := labelg.StdinPipe()
	out, outErr := labelg.StdoutPipe()
	if err := errors.Join(inErr, outErr, labelg.Start()); err != nil {
		t.Fatal(err)
	}
	written := make(chan error, 1)
	go func() { written <- errors.Join(write(in), in.Close()) }()
	lines := bufio.NewScanner(out)
	for lines.Scan() {
		hash := sha256.Sum256(lines.Bytes())
		c.graphs++
		c.sum[0] += binary.BigEndian.Uint64(hash[:])
		c.sum[1] += binary.BigEndian.Uint64(hash[8:])
	}
	if err := errors.Join(lines.Err(), <-written, labelg.Wait()); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestCensusEqualsNauty(t *testing.T) {
	type comparison struct {
		class gen.Class
		nautycensus.Pipeline
	}
	cases := []comparison{
		{gen.ClassLaman, nautycensus.Pipeline{N: 9, L: 3}},
		{gen.ClassPlanarLaman, nautycensus.Pipeline{N: 10, L: 3, Planar: true}},
		{gen.ClassPlanar22Tight, nautycensus.Pipeline{N: 10, L: 2, Planar: true}},
	}
	if testenv.Long() {
		cases = append(cases,
			comparison{gen.ClassLaman, nautycensus.Pipeline{N: 11, L: 3}},
			comparison{gen.ClassPlanar22Tight, nautycensus.Pipeline{N: 11, L: 2, Planar: true}},
			comparison{gen.ClassPlanarLaman, nautycensus.Pipeline{N: 12, L: 3, Planar: true}})
	}
	for _, c := range cases {
		t.Run(fmt.Sprint(c.class, "-", c.N), func(t *testing.T) {
			got := classesOf(t, func(w io.Writer) error {
				_, err := gen.Census{Class: c.class, N: c.N}.WriteGraph6(t.Context(), w)
				return err
			})
			want := classesOf(t, func(w io.Writer) error { return c.Run(t.Context(), w) })
			if got != want || want.graphs == 0 {
				t.Errorf("got %+v, and nauty has %+v", got, want)
			}
			t.Logf("%d graphs, with the sum %x", want.graphs, want.sum)
		})
	}
}
