package session

import (
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/dustin/go-humanize"
)

const (
	defaultOutputLimit = 8 << 20
	displayBytesFactor = 8    // figures may take this many times the limit on text
	maxDisplays        = 2000 // a browser crawls beyond this
	tailBytes          = 2 << 10
)

// outlet passes output to the latest cell's handler, within that cell's limits.
type outlet struct {
	limit int64 // of text in bytes; negative for none

	mu      sync.Mutex
	handler Handler
	used    usage
}

type usage struct {
	text, displays, displayBytes int64
	omittedText, omittedDisplays int64
	textNoticed, displaysNoticed bool
	tail                         string // the end of the omitted text, where a summary usually stands
	tailKind                     Kind
}

// begin directs all further output to a new cell.
func (o *outlet) begin(handler Handler) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.handler, o.used = handler, usage{}
}

// put delivers output; size is that of its encoded Data.
func (o *outlet) put(out Output, size int) {
	o.mu.Lock()
	defer o.mu.Unlock()
	switch {
	case o.handler == nil:
	case o.limit < 0:
		o.handler(out)
	case out.Kind == Stdout || out.Kind == Stderr:
		o.putText(out)
	case out.Kind == Display:
		o.putDisplay(out, size)
	case out.Kind == Clear:
		o.used = usage{} // an animation never holds more than one frame
		o.handler(out)
	case out.Kind == Result:
		o.reportOmitted()
		o.handler(out)
	default:
		o.handler(out)
	}
}

func (o *outlet) putText(out Output) {
	u := &o.used
	text := out.Text
	fits := int(min(int64(len(text)), o.limit-u.text))
	if fits < len(text) {
		fits = wholeRunes(text[:fits])
	}
	if fits > 0 {
		o.handler(Output{Kind: out.Kind, Text: text[:fits]})
		u.text += int64(fits)
	}
	rest := text[fits:]
	if rest == "" {
		return
	}
	u.text = o.limit
	if !u.textNoticed {
		u.textNoticed = true
		o.notice("\n[Output passed the limit of %s, and the rest is dropped while the cell runs on. Write to a file, or set %s.]\n",
			humanize.IBytes(uint64(o.limit)), outputLimitVariable)
	}
	u.omittedText += int64(len(rest))
	if u.tailKind != out.Kind {
		u.tail, u.tailKind = "", out.Kind
	}
	u.tail += rest[max(0, len(rest)-tailBytes):]
	u.tail = u.tail[max(0, len(u.tail)-tailBytes):]
}

func (o *outlet) putDisplay(out Output, size int) {
	u := &o.used
	if !u.displaysNoticed && u.displays < maxDisplays && (u.displayBytes+int64(size))/displayBytesFactor <= max(o.limit, defaultOutputLimit) {
		u.displays++
		u.displayBytes += int64(size)
		o.handler(out)
		return
	}
	u.omittedDisplays++
	if !u.displaysNoticed {
		u.displaysNoticed = true
		o.notice("[Displays reached the limit after %d (%s), and the rest are dropped while the cell runs on. Save figures to files instead.]\n",
			u.displays, humanize.IBytes(uint64(u.displayBytes)))
	}
}

// end says what the cell that has just ended could not show.
func (o *outlet) end() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.reportOmitted()
}

func (o *outlet) reportOmitted() {
	u := &o.used
	if u.omittedDisplays > 0 {
		o.notice("[%d displays were dropped.]\n", u.omittedDisplays)
	}
	if u.omittedText > 0 {
		tail := u.tail
		if _, lines, _ := strings.Cut(tail, "\n"); lines != "" {
			tail = lines
		}
		for tail != "" && !utf8.RuneStart(tail[0]) {
			tail = tail[1:]
		}
		o.notice("[%s of output were dropped. It ended with:]\n", humanize.IBytes(uint64(u.omittedText)))
		o.handler(Output{Kind: u.tailKind, Text: tail})
	}
	u.omittedText, u.omittedDisplays, u.tail = 0, 0, ""
}

func (o *outlet) notice(format string, args ...any) {
	o.handler(Output{Kind: Stderr, Text: fmt.Sprintf(format, args...)})
}

// wholeRunes returns the length of text without a UTF-8 sequence that is cut short at its end.
func wholeRunes(text string) int {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(text[i]) {
			if !utf8.FullRuneInString(text[i:]) {
				return i
			}
			break
		}
	}
	return len(text)
}

// announce shows a notice of the session, whatever the cell has used up.
func (o *outlet) announce(text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.handler != nil {
		o.notice("%s", text)
	}
}
