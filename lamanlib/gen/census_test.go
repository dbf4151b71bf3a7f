package gen_test

import (
	"fmt"
	"testing"

	"lamanbook/lamanlib/gen"
)

func TestCensusCounts(t *testing.T) {
	for class, counts := range map[gen.Class][]int{ // from n = 1
		gen.ClassLaman:         {1, 1, 1, 1, 3, 13, 70, 608, 7222, 110132, 2039273}, // OEIS A227117
		gen.ClassPlanarLaman:   {1, 1, 1, 1, 3, 12, 65, 509, 5163, 61077, 801079},
		gen.ClassPlanar22Tight: {1, 0, 0, 1, 2, 11, 74, 699, 8102},
	} {
		for i, want := range counts {
			if got, err := (gen.Census{Class: class, N: i + 1}).Count(t.Context()); got != want || err != nil {
				t.Errorf("%s, n = %d: %d, %v; want %d", class, i+1, got, err, want)
			}
		}
	}
}

func BenchmarkCensus(b *testing.B) {
	for _, class := range []gen.Class{gen.ClassPlanarLaman, gen.ClassLaman, gen.ClassPlanar22Tight} {
		b.Run(fmt.Sprint(class, "/11"), func(b *testing.B) {
			for b.Loop() {
				if _, err := (gen.Census{Class: class, N: 11}).Count(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
