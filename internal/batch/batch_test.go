package batch

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

func standardInput(r io.Reader) Input { return Input{Paths: []string{"-"}, Stdin: r, Jobs: 4} }

func TestResultsKeepTheirOrderAndReadingWaitsForThem(t *testing.T) {
	const graphs = 3 * maxPending
	var worked atomic.Int64
	overtaken := make(chan struct{})
	work := func(_ context.Context, it item) int {
		if worked.Add(1) == maxPending {
			close(overtaken)
		}
		if it.Index == 1 {
			<-overtaken
		}
		return it.Index
	}
	used := 0
	err := each(t.Context(), standardInput(strings.NewReader(strings.Repeat("Bw\n", graphs))), newConsole(io.Discard, io.Discard), work, func(_ item, index int) error {
		if used++; index != used || int(worked.Load()) > used+maxPending+1 {
			t.Fatalf("result %d is that of graph %d, and %d have been worked on", used, index, worked.Load())
		}
		return nil
	})
	if err != nil || used != graphs {
		t.Errorf("got %d results, and %v", used, err)
	}
}

func TestAVerdictComesWhileThePipeIsOpenAndAnInterruptEndsTheWait(t *testing.T) {
	stdin, feed := io.Pipe()
	verdicts, stdout := io.Pipe()
	defer feed.Close()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	ended := make(chan error)
	go func() { ended <- Check(ctx, CheckOptions{Input: standardInput(stdin)}, stdout, io.Discard) }()
	_, _ = io.WriteString(feed, "Bw\n")
	if line, err := bufio.NewReader(verdicts).ReadString('\n'); !strings.HasPrefix(line, "graph 1:") {
		t.Errorf("got %q, %v", line, err)
	}
	interrupt()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestAFailedWriteIsAnError(t *testing.T) {
	for _, graphs := range []int{1, 5000} {
		options := DrawOptions{Input: standardInput(strings.NewReader(strings.Repeat("Bw\n", graphs))), Format: formatJSON}
		if _, err := Draw(t.Context(), options, fullDisk{}, io.Discard); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%d graphs: got %v", graphs, err)
		}
	}
}

func TestTheCountGivesWayToAMessage(t *testing.T) {
	var terminal strings.Builder
	c := newConsole(io.Discard, &terminal)
	c.counting, c.done, c.start = true, 7, time.Now().Add(-time.Minute)
	if err := c.tick(); err != nil {
		t.Fatal(err)
	}
	c.say("hello")
	parts := strings.Split(terminal.String(), "\r")
	if len(parts) != 4 || !strings.HasPrefix(parts[1], "graphs done: 7") || parts[2] != strings.Repeat(" ", len(parts[1])) || parts[3] != "laman: hello\n" {
		t.Errorf("got %q", parts)
	}
}
