// Package relay carries the outputs of a compiled notebook to the laman that started it.
//
// Events travel on the program's standard output, each after a marker that no text holds, and a bare marker goes to
// standard error at the same time. So both streams stay in order with the events, on every system and with no further pipe.
package relay

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"sync"

	"lamanbook/display"
)

// Variable is the environment variable that asks a program to relay. Its value is the token of the markers.
const Variable = "LAMAN_RELAY"

// Kind says what an Event is.
type Kind string

// The kinds of event.
const (
	Stdout  Kind = "stdout"
	Stderr  Kind = "stderr"
	Display Kind = "display"
	Update  Kind = "update"
	Clear   Kind = "clear"
	Result  Kind = "result"
	End     Kind = "end" // of a cell
)

// Event is one output, or the end of a cell.
type Event struct {
	Kind    Kind
	Text    string
	Data    display.Bundle
	ID      string
	Wait    bool
	Failure *Failure // at the end of a cell that failed
}

// Failure is an error as a notebook stores it.
type Failure struct {
	Name, Message string
	Traceback     []string
}

// markerStart is never part of UTF-8, so text is not held back on the suspicion that a marker is starting.
const markerStart = 0xff

func marker(token string) []byte { return append([]byte{markerStart}, token...) }

// Sender is the program's end, and a [display.Sink].
type Sender struct {
	Token          string
	Stdout, Stderr io.Writer
	mu             sync.Mutex
}

// Send ignores failure to write, which means that nobody listens any more.
func (s *Sender) Send(e Event) {
	encoded, err := json.Marshal(e)
	if err != nil {
		e.Data = display.Bundle{"text/plain": "cannot be displayed: " + err.Error()}
		encoded, _ = json.Marshal(e)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	_, _ = s.Stderr.Write(append(marker(s.Token), '\n'))
	_, _ = s.Stdout.Write(append(append(marker(s.Token), encoded...), '\n'))
}

// Display implements [display.Sink].
func (s *Sender) Display(b display.Bundle, id string) { s.Send(Event{Kind: Display, Data: b, ID: id}) }

// Update implements [display.Sink].
func (s *Sender) Update(b display.Bundle, id string) { s.Send(Event{Kind: Update, Data: b, ID: id}) }

// Clear implements [display.Sink].
func (s *Sender) Clear(wait bool) { s.Send(Event{Kind: Clear, Wait: wait}) }

// Receive returns a program's text and events in order. The channel must be drained, and is closed when both streams have ended.
func Receive(token string, stdout, stderr io.Reader) <-chan Event {
	events := make(chan Event)
	reached, resume, stdoutEnded := make(chan struct{}), make(chan struct{}), make(chan struct{})
	var readers sync.WaitGroup
	readers.Go(func() {
		defer close(reached)
		scan(stderr, marker(token), Stderr, events, func([]byte) {
			select {
			case reached <- struct{}{}:
				<-resume
			case <-stdoutEnded:
			}
		})
	})
	readers.Go(func() {
		defer close(stdoutEnded)
		scan(stdout, marker(token), Stdout, events, func(record []byte) {
			_, waiting := <-reached
			events <- decode(record)
			if waiting {
				resume <- struct{}{}
			}
		})
	})
	go func() {
		readers.Wait()
		close(events)
	}()
	return events
}

func decode(record []byte) Event {
	var e Event
	decoder := json.NewDecoder(bytes.NewReader(record))
	decoder.UseNumber()
	if err := decoder.Decode(&e); err != nil {
		return Event{Kind: Stderr, Text: fmt.Sprintf("[An output of the compiled program was lost: %v.]\n", err)}
	}
	return e
}

// scan sends a stream's text, and calls atMarker with the rest of each line that a marker starts.
func scan(stream io.Reader, marker []byte, kind Kind, events chan<- Event, atMarker func(record []byte)) {
	r := bufio.NewReaderSize(stream, 64<<10)
	for {
		first, err := r.Peek(1)
		if err != nil {
			return
		}
		if first[0] == markerStart {
			if ahead, _ := r.Peek(len(marker)); bytes.Equal(ahead, marker) {
				line, _ := r.ReadBytes('\n')
				atMarker(line[len(marker):])
				continue
			}
		}
		text, _ := r.Peek(r.Buffered())
		if i := bytes.IndexByte(text[1:], markerStart); i >= 0 {
			text = text[:1+i]
		}
		events <- Event{Kind: kind, Text: string(text)}
		_, _ = r.Discard(len(text))
	}
}
