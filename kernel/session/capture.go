package session

import (
	"bytes"
	"crypto/rand"
	"io"
	"time"
)

// A marker is followed by one of these bytes.
const (
	markEvent = 'e' // an event follows on the event pipe
	markEnd   = 'z' // the worker is gone; the supervisor writes this itself
)

// newMarker returns bytes that no output holds. The first is never part of UTF-8, so text is never held
// back on the suspicion that a marker is starting.
func newMarker() []byte { return append([]byte{0xff}, rand.Text()...) }

// capture reads one text pipe of a worker, and stops at each marker until the event has been delivered.
type capture struct {
	reached chan struct{} // closed at the end
	resume  chan struct{}
}

const (
	// Waking for every line would cost more than printing it, so a chatty pipe is left to fill briefly.
	chattyReads = 16
	chattyPause = time.Millisecond
	smallRead   = 8 << 10
)

// startCapture passes the text of r to emit. Once noMoreEvents is closed it no longer stops at markers.
func startCapture(r io.Reader, marker []byte, noMoreEvents <-chan struct{}, emit func(string)) *capture {
	c := &capture{reached: make(chan struct{}), resume: make(chan struct{})}
	go func() {
		defer close(c.reached)
		scanMarked(r, marker, emit, func() {
			select {
			case c.reached <- struct{}{}:
				<-c.resume
			case <-noMoreEvents:
			}
		})
	}()
	return c
}

// scanMarked reads up to the end marker, calling emit for text and atEvent for each event marker.
func scanMarked(r io.Reader, marker []byte, emit func(string), atEvent func()) {
	buf := make([]byte, 64<<10)
	emitSome := func(text string) {
		if text != "" {
			emit(text)
		}
	}
	held, smallReads := 0, 0
	for {
		n, err := r.Read(buf[held:])
		data := buf[:held+n]
		if smallReads++; n >= smallRead {
			smallReads = 0
		}
		for {
			i := bytes.Index(data, marker)
			if i < 0 || i+len(marker) == len(data) {
				break
			}
			emitSome(string(data[:i]))
			if data[i+len(marker)] == markEnd {
				return
			}
			atEvent()
			data, smallReads = data[i+len(marker)+1:], 0
		}
		text := string(data)
		if err != nil {
			emitSome(text)
			return
		}
		if i := bytes.LastIndexByte(data, marker[0]); i >= 0 && bytes.HasPrefix(marker, data[i:]) {
			text = text[:i]
		} else {
			text = text[:wholeRunes(text)]
		}
		emitSome(text)
		held = copy(buf, data[len(text):])
		if smallReads > chattyReads {
			time.Sleep(chattyPause)
		}
	}
}
