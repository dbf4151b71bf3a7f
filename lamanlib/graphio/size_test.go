package graphio

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
)

func allocatedBy(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestSmallFilesThatDeclareMuchAreRefusedInLittleMemory(t *testing.T) {
	for _, text := range []string{
		":~~?zekg?", "~~?zekg?", ":~~?D????", ">>planar_code<<\x00\x00\x00\x3b\x9a\xca\x00\x00\x00\x00\x00",
		`{"format":"laman","version":1,"kind":"graph","n":100000000,"edges":[]}`,
	} {
		var err error
		if used := allocatedBy(func() { _, err = Parse(text) }); err == nil || used > 2<<20 {
			t.Errorf("%q: got %v, after allocating %d bytes", text, err, used)
		}
	}
}

// repeated is the text, as often as left says, without ever being in memory.
type repeated struct {
	text string
	left int
	at   int
}

func (r *repeated) Read(p []byte) (n int, err error) {
	for ; n < len(p) && r.left > 0; n++ {
		p[n] = r.text[r.at]
		if r.at++; r.at == len(r.text) {
			r.at, r.left = 0, r.left-1
		}
	}
	if n == 0 {
		err = io.EOF
	}
	return n, err
}

func TestCompressionBombsAreRefusedEarly(t *testing.T) {
	for _, filler := range []string{"?", "\n", "0 1\n"} {
		const members = 100_000 // of 1 MB each
		bomb := &repeated{text: gzipped(strings.Repeat(filler, 1<<20/len(filler))), left: members}
		var last error
		for _, err := range (Options{}).Decode(bomb, "bomb.gz") {
			last = err
		}
		if last == nil || !strings.Contains(last.Error(), "expands more than the limit") || members-bomb.left > 100 {
			t.Errorf("%q: got %v after %d members", filler, last, members-bomb.left)
		}
	}
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestStreamsRunInConstantMemory(t *testing.T) {
	for _, format := range []Format{Graph6, Sparse6, PlanarCode, Integer, Pairs, DOT, GML, NodeLink, Saved} {
		count := 20_000
		if format == Graph6 {
			count = 1_000_000
		}
		var early, growth int64
		read := 0
		for record, err := range (Options{}).Decode(&repeated{text: must(Text(gen.Prism(), format)), left: count}, "input") {
			if err != nil {
				t.Fatal(err)
			}
			switch read = record.Index; read {
			case 2000:
				early = liveHeap()
			case count:
				growth = liveHeap() - early
			}
		}
		if read != count || growth > 200<<10 {
			t.Errorf("%s: read %d of %d graphs, and the heap grew by %d bytes", format, read, count, growth)
		}
	}
}

func TestGraph6FromAPipeComesAtOnce(t *testing.T) {
	r, w := io.Pipe()
	defer r.Close()
	go func() { _, _ = io.WriteString(w, "Bw\n") }()
	watchdog := time.AfterFunc(time.Minute, func() { w.Close() })
	for record, err := range (Options{}).Decode(r, "pipe") {
		if !watchdog.Stop() || err != nil || record.Graph.N() != 3 {
			t.Errorf("got %v, %v, or only once the pipe was closed", record.Graph, err)
		}
		break
	}
}

// BenchmarkRead shows time and allocation per edge, which stay level if reading is linear.
func BenchmarkRead(b *testing.B) {
	for _, edges := range []int{1e5, 1e6} {
		plain := must(gen.Random(edges/2, 1))
		labels := plain.Labels()
		for v := range labels {
			labels[v] = "v" + labels[v]
		}
		run := func(name string, g *graph.Graph, format Format) {
			b.Run(fmt.Sprintf("%s/edges=%d", name, edges), func(b *testing.B) {
				text := []byte(must(Text(g, format)))
				allocated := allocatedBy(func() {
					for b.Loop() {
						if record, err := only(Options{}.Decode(bytes.NewReader(text), name), name, ""); err != nil || record.Graph.M() != g.M() {
							b.Fatal(err)
						}
					}
				})
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*edges), "ns/edge")
				b.ReportMetric(float64(allocated)/float64(b.N*edges), "B/edge")
			})
		}
		for _, format := range []Format{Sparse6, PlanarCode, EdgeList, CSV, Pairs, DOT, GraphML, GML, NodeLink, Saved} {
			run(string(format), plain, format)
		}
		run("edges-with-names", must(plain.WithLabels(labels...)), EdgeList)
	}
}
