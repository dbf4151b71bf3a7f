package kernel

import (
	"slices"
	"sync"
	"time"

	"lamanbook/kernel/session"
)

// The Jupyter server drops output beyond 1,000 messages a second, so output is batched.
const (
	flushDelay    = 50 * time.Millisecond
	maxStreamSize = 256 << 10
	// Up to this many changes of stream and updates of a display, a cell's output is sent exactly as it came.
	// After that a batch holds one message per stream, and the last update of each display.
	exactMessages = 500
)

// cellOutput publishes what one cell prints and displays, also after the cell has ended.
type cellOutput struct {
	publish func(msgType string, content object)
	count   int
	silent  bool

	mu       sync.Mutex
	pending  []*batched
	timer    *time.Timer // runs while something is pending
	messages int
	result   *string
	pages    []object
}

// batched is text for a stream, or an update.
type batched struct {
	session.Output
	text []byte
}

func (c *cellOutput) add(out session.Output) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch out.Kind {
	case session.Stdout, session.Stderr, session.Update:
		c.batch(out)
	case session.Page:
		c.pages = append(c.pages, object{"source": "page", "data": out.Data, "start": 0})
	case session.Display:
		c.flushLocked()
		c.publish("display_data", displayContent(out))
	case session.Clear:
		c.flushLocked()
		c.publish("clear_output", object{"wait": out.Wait})
	case session.Result:
		if c.silent {
			return
		}
		if text, ok := out.Data["text/plain"].(string); ok {
			c.result = &text
		}
		c.flushLocked()
		c.publish("execute_result", object{"execution_count": c.count, "data": out.Data, "metadata": object{}})
	}
}

func displayContent(out session.Output) object {
	transient := object{}
	if out.ID != "" {
		transient["display_id"] = out.ID
	}
	return object{"data": out.Data, "metadata": object{}, "transient": transient}
}

func (c *cellOutput) batch(out session.Output) {
	i := slices.IndexFunc(c.pending, func(b *batched) bool { return b.Kind == out.Kind && b.ID == out.ID })
	if c.messages < exactMessages && (i < 0 || out.Kind == session.Update) {
		c.flushLocked()
		i = -1
	}
	if i < 0 {
		c.messages++
		i = len(c.pending)
		c.pending = append(c.pending, &batched{})
	}
	b := c.pending[i]
	b.Output, b.text = out, append(b.text, out.Text...)
	if len(b.text) >= maxStreamSize {
		c.flushLocked()
	} else if c.timer == nil {
		c.timer = time.AfterFunc(flushDelay, c.flush)
	}
}

func (c *cellOutput) flush() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.flushLocked()
}

func (c *cellOutput) flushLocked() {
	if c.timer != nil {
		c.timer.Stop()
		c.timer = nil
	}
	for _, b := range c.pending {
		switch b.Kind {
		case session.Stdout:
			c.publish("stream", object{"name": "stdout", "text": string(b.text)})
		case session.Stderr:
			c.publish("stream", object{"name": "stderr", "text": string(b.text)})
		default:
			c.publish("update_display_data", displayContent(b.Output))
		}
	}
	c.pending = nil
}

// outcome returns the text of the cell's result, if it had one, and the payload of its reply.
func (c *cellOutput) outcome() (result *string, payload []object) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.result, append([]object{}, c.pages...)
}
