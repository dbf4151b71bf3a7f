package engine

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/traefik/yaegi/interp"
)

// Each benchmark runs its two sides in turn and reports the ratio of their best times, which is
// steadier on a busy machine than either time.
func reportRatio(b *testing.B, unit string, ours, other func()) {
	best := [2]time.Duration{time.Hour, time.Hour}
	for b.Loop() {
		for i, side := range []func(){ours, other} {
			runtime.GC()
			start := time.Now()
			side()
			best[i] = min(best[i], time.Since(start))
		}
	}
	b.ReportMetric(best[0].Seconds()/best[1].Seconds(), unit)
	b.ReportMetric(float64(best[0].Microseconds())/1000, "ms")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkCellCost compares trivial cells in a notebook of 1,000 cells with those in a new one.
func BenchmarkCellCost(b *testing.B) {
	young, old := newTestNotebook(b), newTestNotebook(b)
	for i := range 1000 {
		old.run(fmt.Sprintf("type T%[1]d struct{ n int }\nfunc f%[1]d(t T%[1]d) int { return t.n }\nv%[1]d := f%[1]d(T%[1]d{1})", i))
	}
	trivial := func(nb *testNotebook) func() {
		nb.run("x := 0")
		return func() {
			for range 10 {
				nb.run("x := x + 1\nx")
			}
		}
	}
	reportRatio(b, "x-first-cells", trivial(old), trivial(young))
}

var loops = []struct{ name, declarations, statements string }{
	{"arithmetic", "", "sum := 0\nfor i := 0; i < 300000; i++ { sum += i * i % 7 }\nresult = sum"},
	{"while", "", "sum, i := 0, 0\nfor i < 3000000 { sum += i; i++ }\nresult = sum"},
	{"branches", "", "steps := 0\nfor n := 1; n < 20000; n++ { m := n\nfor m != 1 { if m%2 == 0 { m /= 2 } else { m = 3*m + 1 }; steps++ } }\nresult = steps"},
	{"slice", "", "const n = 100000\nsieve := make([]bool, n)\ncount := 0\nfor i := 2; i < n; i++ { if !sieve[i] { count++\nfor j := 2 * i; j < n; j += i { sieve[j] = true } } }\nresult = count"},
	{"range", "", "s := make([]int, 1000)\nsum := 0\nfor k := 0; k < 200; k++ { for i, v := range s { s[i] = v + i; sum += v } }\nresult = sum"},
	{"map", "", "m := map[int]int{}\nfor i := 0; i < 100000; i++ { m[i%1000] += i }\nresult = m[7]"},
	{"struct", "type P struct{ X, Y int }", "var ps []P\nfor i := 0; i < 50000; i++ { ps = append(ps, P{i, 2}) }\nsum := 0\nfor i := range ps { sum += ps[i].X * ps[i].Y }\nresult = sum"},
	{"calls", "func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }", "result = fib(22)"},
	{"closure", "", "sum := 0\nadd := func(n int) { sum += n }\nfor i := 0; i < 50000; i++ { add(i) }\nresult = sum"},
}

// BenchmarkLoops compares loops, in a function and at the top level of a cell, with the same
// function on plain yaegi.
func BenchmarkLoops(b *testing.B) {
	for _, loop := range loops {
		function := loop.declarations + "\nfunc work() (result int) {\n" + loop.statements + "\nreturn\n}"
		for _, cell := range [][2]string{{"function", "work()"}, {"cell", "result := 0\n" + loop.statements + "\nresult"}} {
			b.Run(loop.name+"/"+cell[0], func(b *testing.B) {
				plain := interp.New(interp.Options{})
				if _, err := plain.Eval(function); err != nil {
					b.Fatal(err)
				}
				nb := newTestNotebook(b)
				nb.run(function)
				var got string
				var want reflect.Value
				reportRatio(b, "x-yaegi", func() { got = nb.run(cell[1]) }, func() { want, _ = plain.Eval("work()") })
				if got != fmt.Sprint(want) {
					b.Errorf("got %s, but plain yaegi gives %v", got, want)
				}
			})
		}
	}
}

// BenchmarkSort compares a cell that sorts 100,000 ints with compiled code.
func BenchmarkSort(b *testing.B) {
	data := rand.New(rand.NewPCG(1, 2)).Perm(100_000)
	nb := newTestNotebook(b)
	nb.run("data := rand.New(rand.NewPCG(1, 2)).Perm(100_000)")
	reportRatio(b, "x-compiled", func() { nb.run("slices.Sort(slices.Clone(data))") }, func() { slices.Sort(slices.Clone(data)) })
}
