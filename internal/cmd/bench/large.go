package main

import (
	"fmt"
	"slices"
)

func (b *bench) growth() error {
	fmt.Printf("%-11s %9d %9d %7s %-15s %s\n", "family", b.n/10, b.n, "growth", "", "bytes a vertex")
	for _, family := range b.families {
		small, err := b.draw(graphFile{family.Name, b.n / 10, flawless})
		if err != nil {
			return err
		}
		large, err := b.draw(graphFile{family.Name, b.n, flawless})
		if err != nil {
			return err
		}
		ratio, limit := large.seconds/small.seconds, 15.0
		if family.Lattice {
			limit = 35
		}
		memory := "unknown"
		if perVertex := float64(large.bytes) / float64(b.n); perVertex > 0 {
			memory = fmt.Sprintf("%4.0f %s", perVertex, b.atMost(perVertex, 1000))
		}
		fmt.Printf("%-11s %9.3f %9.3f %7.1f %-15s %s\n", family.Name, small.seconds, large.seconds, ratio, b.atMost(ratio, limit), memory)
	}
	return nil
}

func (b *bench) refusal() error {
	fmt.Printf("%-11s %9s %8s %8s %6s %-14s %10s %6s\n", "family", "vertices", "drawing", "dense", "ratio", "", "not planar", "ratio")
	for _, family := range b.families {
		// To save time, the others are measured at the smaller size. In some of them a moved edge crosses nothing.
		n, last := b.n/10, dense
		if slices.Contains([]string{"mixed", "h2", "tube", "quad", "cube"}, family.Name) {
			n, last = b.n, crossed
		}
		var seconds [3]float64
		for flaw := flawless; flaw <= last; flaw++ {
			c, err := b.draw(graphFile{family.Name, n, flaw})
			if err != nil {
				return err
			}
			seconds[flaw] = c.seconds
		}
		ratio := seconds[dense] / seconds[flawless]
		fmt.Printf("%-11s %9d %8.3f %8.3f %6.2f %-14s", family.Name, n, seconds[flawless], seconds[dense], ratio, b.atMost(ratio, 3))
		if ratio := seconds[crossed] / seconds[flawless]; ratio > 0 {
			fmt.Printf(" %10.3f %6.2f %s", seconds[crossed], ratio, b.atMost(ratio, 3))
		}
		fmt.Println()
	}
	return nil
}
