package session

import (
	"context"
	"os"
	"reflect"
	"sync"
	"sync/atomic"
	"time"
)

const (
	stdinCheckInterval = 10 * time.Millisecond
	// A read that has just been served holds the lock a moment longer, so one sighting is not enough.
	sightingsNeeded = 3
)

// askedStdin is a standard input that is filled on demand: a real pipe, and a watch for reads that wait on it.
// As in a terminal, an end of file ends one read, and the next read asks again.
type askedStdin struct {
	ask func()

	mu    sync.Mutex
	file  *os.File // os.Stdin
	w     *os.File
	fed   bool // the pipe may hold input
	asked bool
}

func newAskedStdin(ask func()) (*askedStdin, error) {
	s := &askedStdin{ask: ask, file: os.Stdin}
	return s, s.renew()
}

// renew puts an empty pipe in place. A read that waits on the old one gets an end of file.
func (s *askedStdin) renew() error {
	r, w, err := os.Pipe()
	if err != nil {
		return err
	}
	file, err := replaceStdin(s.file, r)
	if err != nil {
		w.Close()
		return err
	}
	s.w.Close()
	s.file, s.w, s.fed = file, w, false
	return nil
}

// watch serves one cell, until stop is called.
func (s *askedStdin) watch(ctx context.Context) (stop func()) {
	done, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		ticker := time.NewTicker(stdinCheckInterval)
		defer ticker.Stop()
		for sightings := 0; ; {
			select {
			case <-done:
				return
			case <-ticker.C:
			}
			if sightings++; !s.starving() {
				sightings = 0
			}
			if sightings < sightingsNeeded {
				continue
			}
			sightings = 0
			if ctx.Err() != nil {
				s.give("", true)
			} else if s.startAsking() {
				s.ask()
			}
		}
	}()
	return func() {
		close(done)
		<-stopped
		s.mu.Lock()
		defer s.mu.Unlock()
		// Neither input left unread nor the read of an interrupted cell may reach into the next cell.
		if s.fed || s.asked || ctx.Err() != nil {
			_ = s.renew()
		}
		s.asked = false
	}
}

func (s *askedStdin) starving() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return isBeingRead(s.file) && !stdinHasData()
}

func (s *askedStdin) startAsking() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	first := !s.asked
	s.asked = true
	return first
}

// answer passes on the reply to a request for input, unless its cell has ended meanwhile.
func (s *askedStdin) answer(text string, eof bool) {
	s.mu.Lock()
	asked := s.asked
	s.mu.Unlock()
	if asked {
		s.give(text, eof)
	}
}

func (s *askedStdin) give(text string, eof bool) {
	s.mu.Lock()
	w := s.w
	s.fed = true
	s.mu.Unlock()
	_, _ = w.WriteString(text) // may wait for the reader; renew ends the wait
	s.mu.Lock()
	defer s.mu.Unlock()
	if eof {
		_ = s.renew()
	}
	s.asked = false
}

// isBeingRead reports whether a goroutine is inside f.Read. Cells hand os.Stdin to compiled code, and an
// *os.File has no hook, so this looks at the file's read lock. A test guards the layout that it assumes.
func isBeingRead(f *os.File) bool {
	const readLocked = 1 << 1 // mutexRLock in internal/poll
	v := reflect.ValueOf(f)
	for _, name := range []string{"file", "pfd", "fdmu", "state"} {
		if v = reflect.Indirect(v); v.Kind() != reflect.Struct {
			return false
		}
		v = v.FieldByName(name)
	}
	return v.Kind() == reflect.Uint64 && atomic.LoadUint64((*uint64)(v.Addr().UnsafePointer()))&readLocked != 0
}
