package session

import (
	"encoding/gob"
	"encoding/json"
	"os"
	"slices"
	"sync"
	"time"

	"lamanbook/display"
)

// eventWriter is the worker's end of the event pipe, and the sink of its displays.
type eventWriter struct {
	mu      sync.Mutex
	encoder *gob.Encoder
	marker  []byte
	texts   []*os.File // standard output, standard error, descriptor 2
}

func newEventWriter(events *os.File, marker []byte, texts ...*os.File) (*eventWriter, error) {
	w := &eventWriter{encoder: gob.NewEncoder(events), marker: append(slices.Clip(marker), markEvent)}
	for _, text := range texts {
		own, err := duplicate(text)
		if err != nil {
			return nil, err
		}
		w.texts = append(w.texts, own)
	}
	return w, nil
}

// reopenClosed replaces os.Stdout and os.Stderr if a cell has closed them, which would silence all later cells.
func (w *eventWriter) reopenClosed() {
	for i, file := range []**os.File{&os.Stdout, &os.Stderr} {
		if _, err := (*file).Stat(); err != nil {
			if fresh, err := duplicate(w.texts[i]); err == nil {
				*file = fresh
			}
		}
	}
}

// send ends the process if it fails: the supervisor is then gone or out of step.
func (w *eventWriter) send(e event) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, text := range w.texts {
		if _, err := text.Write(w.marker); err != nil {
			os.Exit(1)
		}
	}
	if w.encoder.Encode(e) != nil {
		os.Exit(1)
	}
}

// die ends the process, telling the supervisor why if that can be done at once.
func (w *eventWriter) die(cause string) {
	time.AfterFunc(exitGrace, func() { os.Exit(1) })
	w.mu.Lock()
	_ = w.encoder.Encode(event{Dying: cause})
	os.Exit(1)
}

func (w *eventWriter) show(kind Kind, b display.Bundle, id string) {
	w.send(event{Output: &wireOutput{Kind: kind, Data: encodeData(b), ID: id}})
}

func (w *eventWriter) print(kind Kind, text string) {
	w.send(event{Output: &wireOutput{Kind: kind, Text: text}})
}

func (w *eventWriter) Display(b display.Bundle, id string) { w.show(Display, b, id) }

func (w *eventWriter) Update(b display.Bundle, id string) { w.show(Update, b, id) }

func (w *eventWriter) Clear(wait bool) { w.send(event{Output: &wireOutput{Kind: Clear, Wait: wait}}) }

func encodeData(b display.Bundle) []byte {
	if len(b) == 0 {
		b = display.Bundle{"text/plain": ""}
	}
	data, err := json.Marshal(b)
	if err != nil {
		return encodeData(display.Bundle{"text/plain": "cannot be displayed: " + err.Error()})
	}
	return data
}

// orderedStderr is standard error as events, which keep their exact place among the lines of standard output.
type orderedStderr struct{ events *eventWriter }

func (o orderedStderr) Write(p []byte) (int, error) {
	o.events.print(Stderr, string(p))
	return len(p), nil
}
