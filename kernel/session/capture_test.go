package session

import (
	"io"
	"os"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

// pieces is a reader that returns at most size bytes at a time.
type pieces struct {
	io.Reader
	size int
}

func (p pieces) Read(b []byte) (int, error) { return p.Reader.Read(b[:min(len(b), p.size)]) }

func TestMarkersAreFoundWhereverAReadEnds(t *testing.T) {
	marker := string(newMarker())
	input := "é😀\xff" + marker + "e" + marker + "e" + marker[:9] + "∑\xf0\x9f" + marker + "e€" + marker + "z" + "after the end"
	want := "é😀\xff||" + marker[:9] + "∑\xf0\x9f|€"
	for size := 1; size <= len(input); size++ {
		got := ""
		scanMarked(pieces{strings.NewReader(input), size}, []byte(marker), func(text string) {
			if !utf8.RuneStart(text[0]) {
				t.Errorf("reads of %d bytes: %q starts inside a character", size, text)
			}
			got += text
		}, func() { got += "|" })
		if got != want {
			t.Fatalf("reads of %d bytes gave %q, want %q", size, got, want)
		}
	}
}

func TestLimitCutsBetweenCharactersAndKeepsTheEnd(t *testing.T) {
	var got transcript
	o := outlet{limit: 5}
	o.begin(got.add)
	o.put(Output{Kind: Stdout, Text: "ééé"}, 0)
	for range 1000 {
		o.put(Output{Kind: Stdout, Text: "filler\n"}, 0)
	}
	o.put(Output{Kind: Stdout, Text: "total 7\n"}, 0)
	o.end()
	stdout, stderr := got.text(Stdout), got.text(Stderr)
	if !strings.HasPrefix(stdout, "ééfiller\n") || !strings.HasSuffix(stdout, "total 7\n") || len(stdout) > 5+tailBytes {
		t.Errorf("stdout is %q", stdout)
	}
	if strings.Count(stderr, "passed the limit of 5 B") != 1 || !strings.Contains(stderr, "6.8 KiB of output were dropped") {
		t.Errorf("the notices are %q", stderr)
	}
}

func TestLimitOnDisplaysSparesAnimationsAndTheResult(t *testing.T) {
	var got transcript
	o := outlet{limit: defaultOutputLimit}
	o.begin(got.add)
	for range maxDisplays + 10 {
		o.put(Output{Kind: Clear}, 0)
		o.put(Output{Kind: Display}, 1)
	}
	if n := len(got.of(Display)); n != maxDisplays+10 {
		t.Errorf("an animation showed %d frames", n)
	}
	var large transcript
	o.begin(large.add)
	for range 100 {
		o.put(Output{Kind: Display}, 1<<20)
	}
	o.put(Output{Kind: Result}, 1<<20)
	if n := len(large.of(Display)); n != 64 || len(large.of(Result)) != 1 || !strings.Contains(large.text(Stderr), "36 displays were dropped") {
		t.Errorf("%d large displays passed, with the notices %q", n, large.text(Stderr))
	}
}

func TestIsBeingReadSeesAWaitingReader(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	if isBeingRead(r) {
		t.Error("an idle file counts as being read")
	}
	done := make(chan struct{})
	go func() {
		_, _ = r.Read(make([]byte, 1))
		close(done)
	}()
	for deadline := time.Now().Add(time.Minute); !isBeingRead(r); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the reader is not seen: has the layout of os.File changed?")
		}
	}
	w.Close()
	<-done
	if isBeingRead(r) {
		t.Error("the file still counts as being read")
	}
}
