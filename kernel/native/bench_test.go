package native

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// A function of the notebook, and statements that time it and print the seconds.
const (
	workload = `
func collatz(n int) (steps int) {
	for ; n != 1; steps++ {
		if n%2 == 0 { n /= 2 } else { n = 3*n + 1 }
	}
	return steps
}`
	timedStatements = `
start, counts := time.Now(), map[int]int{}
for n := 1; n < 2_000_000; n++ { counts[collatz(n)]++ }
fmt.Print(time.Since(start).Seconds(), " ", len(counts))`
)

// BenchmarkNativeCell runs the same code as a %%native cell and as an ordinary program, in turns, and reports the ratio of their best times.
func BenchmarkNativeCell(b *testing.B) {
	dir := b.TempDir()
	program := "package main\nimport (\"fmt\"; \"time\")\n" + workload + "\nfunc main() {" + timedStatements + "}"
	if err := (files{"go.mod": []byte("module plain\ngo 1.26\n"), "main.go": []byte(program)}).writeTo(dir); err != nil {
		b.Fatal(err)
	}
	if err := runGo(b.Context(), dir, "build", "-o", "plain.exe"); err != nil {
		b.Fatal(err)
	}
	seconds := func(output string) (s float64) {
		if _, err := fmt.Sscan(output, &s); err != nil {
			b.Fatalf("the output is %q", output)
		}
		return s
	}
	n := open(b)
	n.expect(strings.Replace(workload, "3*n", "5*n", 1), "")
	n.expect(workload, "")
	var cell, plain []float64
	for b.Loop() {
		output, _ := n.run(b.Context(), "%%native"+timedStatements, func() {})
		direct, _ := exec.Command(filepath.Join(dir, "plain.exe")).Output()
		cell, plain = append(cell, seconds(output)), append(plain, seconds(string(direct)))
	}
	b.ReportMetric(slices.Min(cell)/slices.Min(plain), "x-compiled-Go")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkNativeRebuild is the time from running an edited %%native cell to its figure, with Go's cache warm.
func BenchmarkNativeRebuild(b *testing.B) {
	n := open(b)
	edited := func() {
		n.expect(fmt.Sprintf("%%%%native\n_ = fmt.Sprint(%d)\nlcontact.Draw(gen.Prism())", time.Now().UnixNano()), "<figure>")
	}
	edited()
	for b.Loop() {
		edited()
	}
}
