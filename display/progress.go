package display

import (
	"context"
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"
	"sync"
	"time"

	"lamanbook/lamanlib/progress"
)

// ProgressMIME is the key that marks the bundle of a progress bar.
// Its value is a JSON object with "title", "done", "total" and "finished".
const ProgressMIME = "application/vnd.laman.progress+json"

// redrawEvery keeps well under the message rate at which a Jupyter server drops output.
const redrawEvery = 200 * time.Millisecond

// Progress is a progress bar with rate and time left. It is safe for concurrent use.
// Once finished it shows only the count, so that a notebook has the same bytes after every run.
type Progress struct {
	mu          sync.Mutex
	id, title   string
	done, total int
	finished    bool
	start, last time.Time
}

// NewProgress shows a bar for a task of total steps, or of unknown length if total is 0.
func NewProgress(title string, total int) *Progress {
	p := &Progress{id: newID(), title: title, total: max(0, total), start: time.Now()}
	p.last = p.start
	CurrentSink().Display(p.state(), p.id)
	return p
}

// WithProgressBars returns a context under which the library's long tasks show a bar each. A cell's ctx is one.
func WithProgressBars(ctx context.Context) context.Context {
	return progress.With(ctx, func(title string) progress.Func {
		p := NewProgress(title, 0)
		return func(done, total int, finished bool) {
			p.mu.Lock()
			defer p.mu.Unlock()
			p.total = total
			p.advance(done, finished)
		}
	})
}

// Add counts n more steps as done. The bar finishes by itself on reaching its total.
func (p *Progress) Add(n int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.advance(p.done+n, p.total > 0 && p.done+n >= p.total)
}

// Finish ends the bar at the count it has reached.
func (p *Progress) Finish() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.advance(p.done, true)
}

// String gives the title and the count.
func (p *Progress) String() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.title + ": " + p.count()
}

func (p *Progress) advance(done int, finished bool) {
	if p.finished {
		return
	}
	p.done, p.finished = done, finished
	if now := time.Now(); finished || now.Sub(p.last) >= redrawEvery {
		p.last = now
		CurrentSink().Update(p.state(), p.id)
	}
}

func (p *Progress) count() string {
	if p.total > 0 {
		return grouped(p.done) + " of " + grouped(p.total)
	}
	return grouped(p.done)
}

func (p *Progress) state() Bundle {
	status := p.count()
	if seconds := p.last.Sub(p.start).Seconds(); !p.finished && p.done > 0 && seconds > 0 {
		rate := float64(p.done) / seconds
		status += ", " + rateText(rate)
		if p.total > p.done {
			left := min(float64(p.total-p.done)/rate, 1e9) // more would overflow a Duration
			status += ", " + (time.Duration(math.Ceil(left)) * time.Second).String() + " left"
		}
	}
	bar := "<progress></progress>"
	if p.total > 0 {
		bar = fmt.Sprintf(`<progress value="%d" max="%d"></progress>`, p.done, p.total)
	} else if p.finished {
		bar = `<progress value="1" max="1"></progress>`
	}
	return Bundle{
		mimeText:     p.title + ": " + status,
		mimeHTML:     fmt.Sprintf(`<div class="%s">%s %s %s</div>`, noMath, html.EscapeString(p.title), bar, status),
		ProgressMIME: map[string]any{"title": p.title, "done": p.done, "total": p.total, "finished": p.finished},
	}
}

func rateText(perSecond float64) string {
	if perSecond >= 100 {
		return grouped(int(perSecond)) + "/s"
	}
	return fmt.Sprintf("%.3g/s", perSecond)
}

// grouped writes n with commas between the thousands.
func grouped(n int) string {
	text := strconv.Itoa(n)
	first := len(text) - len(strings.TrimPrefix(text, "-"))
	for i := len(text) - 3; i > first; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
