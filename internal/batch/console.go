package batch

import (
	"bufio"
	"fmt"
	"io"
	"time"
)

// A run that is over within this time shows no count.
const countDelay = time.Second

// console keeps results and messages in order on a terminal, and yet buffers the results.
type console struct {
	out      *bufio.Writer
	messages io.Writer

	counting bool
	start    time.Time
	done     int // graphs
	shown    int // the width of the count that stands on the last line
}

func newConsole(stdout, stderr io.Writer) *console {
	return &console{out: bufio.NewWriterSize(stdout, 64<<10), messages: stderr, start: time.Now()}
}

func (c *console) say(format string, args ...any) {
	_ = c.out.Flush() // the next write repeats the error
	c.clearCount()
	fmt.Fprintf(c.messages, "laman: "+format+"\n", args...)
}

// tick passes on the results so far, and updates the count.
func (c *console) tick() error {
	if elapsed := time.Since(c.start); c.counting && elapsed > countDelay {
		c.shown, _ = fmt.Fprintf(c.messages, "\r%-*s", max(c.shown-1, 0), fmt.Sprintf("graphs done: %d, in %v", c.done, elapsed.Truncate(time.Second)))
	}
	return c.out.Flush()
}

func (c *console) clearCount() {
	if c.shown > 0 {
		fmt.Fprintf(c.messages, "\r%*s\r", c.shown-1, "")
		c.shown = 0
	}
}
