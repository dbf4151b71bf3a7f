package display

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"

	"lamanbook/display/internal/picture"
)

// Sink receives what is shown. A kernel sets one; users seldom need to.
// Its methods may be called from several goroutines at once.
type Sink interface {
	// Display adds an output. The id is empty unless the output may be updated later.
	Display(b Bundle, id string)
	// Update replaces the output that was displayed with the id.
	Update(b Bundle, id string)
	// Clear removes the current cell's output: at once, or with wait when the next output comes.
	Clear(wait bool)
}

var current struct {
	sync.Mutex
	sink Sink
}

// SetSink sends all further output to s. With nil, text/plain goes to standard output, as it does at first.
func SetSink(s Sink) {
	current.Lock()
	defer current.Unlock()
	current.sink = s
}

// CurrentSink returns the Sink that receives output now. It is never nil.
func CurrentSink() Sink {
	current.Lock()
	defer current.Unlock()
	if current.sink == nil {
		return textSink{}
	}
	return current.sink
}

// textSink serves compiled programs. It cannot take anything back, so it prints every update, and no progress bars.
type textSink struct{}

func (textSink) Display(b Bundle, _ string) {
	if _, bar := b[ProgressMIME]; !bar {
		fmt.Println(b.Text())
	}
}
func (s textSink) Update(b Bundle, id string) { s.Display(b, id) }
func (textSink) Clear(bool)                   {}

// Show shows each value as a cell shows its last expression; see [Render].
// As there, a nil error after a value is left out and any other error is shown in the value's place,
// so that Show(lcontact.Draw(g)) works.
func Show(values ...any) {
	for _, v := range withoutError(values) {
		CurrentSink().Display(Render(v), "")
	}
}

// withoutError reduces the results of a call that returns (value, error) to the one that matters.
func withoutError(values []any) []any {
	if len(values) != 2 {
		return values
	}
	if values[1] == nil {
		return values[:1]
	}
	if _, failed := values[1].(error); failed && picture.IsNil(values[0]) {
		return values[1:]
	}
	return values
}

// Clear removes what the current cell has printed and shown so far.
// With wait, that happens only when the next output comes, which keeps an animation from flickering.
func Clear(wait bool) { CurrentSink().Clear(wait) }

// Live is an output that can be replaced where it stands, from a later cell too.
type Live struct{ id string }

var liveCount atomic.Int64

// newID names an output. Notebooks do not store the name. The process number keeps a restarted
// kernel from updating the outputs of the one before.
func newID() string { return fmt.Sprintf("laman-%d-%d", os.Getpid(), liveCount.Add(1)) }

// ShowLive shows v, and returns the handle by which to replace it.
func ShowLive(v any) *Live {
	l := &Live{newID()}
	CurrentSink().Display(Render(v), l.id)
	return l
}

// Update replaces the output with v.
func (l *Live) Update(v any) { CurrentSink().Update(Render(v), l.id) }

// String says what l is.
func (l *Live) String() string { return "live output" }
