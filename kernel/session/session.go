package session

import (
	"context"
	"errors"
	"os"
	"sync"
	"time"
)

// patience is how long an interrupted cell may run on before a further interrupt ends the worker.
const patience = 2 * time.Second

// ErrClosed is the result of using a Session after Close.
var ErrClosed = errors.New("the session is closed")

// Request is a cell to run.
type Request struct {
	Name   string // as errors name it, such as "In[3]" or "script.go"
	Line   int    // the number of its first line; 0 means 1
	Source string // Go, with magics

	// Input is called when the cell waits on an empty standard input, and returns what the cell then reads,
	// usually a line with its "\n". An error, or a nil Input, gives the cell an end of file. The context
	// ends with the cell, and Execute does not wait for Input to return.
	Input func(context.Context) (string, error)
}

// Completion lists what may replace the bytes from Start to End of the source.
type Completion struct {
	Start, End int
	Matches    []Match
}

// Match is one way to complete a name.
type Match struct {
	Text      string
	Kind      string // such as "function", "variable" or "magic"
	Signature string
}

// Session supervises one worker at a time. It is safe for concurrent use: calls take turns, except that
// Interrupt and Close act at once.
type Session struct {
	opts Options
	out  outlet

	turn       sync.Mutex // held for the whole of a call; guards the next two
	dir        string
	unreported *Error // a crash that happened while no cell was running

	mu          sync.Mutex
	worker      *process // nil after a crash
	closed      bool
	interrupt   context.CancelFunc // of the running call
	interrupted time.Time
}

// Start starts a worker, without waiting for it to be ready. The caller must Close the Session.
func Start(opts Options) (*Session, error) {
	if err := opts.fillDefaults(); err != nil {
		return nil, err
	}
	s := &Session{opts: opts, dir: opts.Dir, out: outlet{limit: opts.OutputLimit}}
	var err error
	if s.worker, err = startProcess(&s.opts, s.dir, &s.out); err != nil {
		return nil, err
	}
	return s, nil
}

// Execute runs a cell, and returns when all its output has gone to the handler. What its goroutines print
// later goes to the same handler, until the next Execute or Close. Cancelling ctx interrupts the cell.
//
// The error is an [*Error] if the cell failed; any other means that no worker could run it.
func (s *Session) Execute(ctx context.Context, req Request, handler Handler) error {
	s.turn.Lock()
	defer s.turn.Unlock()
	p, err := s.liveWorker()
	if err != nil {
		return err
	}
	s.out.begin(handler)
	defer s.out.end()
	if crash := s.unreported; crash != nil {
		s.unreported = nil
		s.out.announce("[The worker crashed after the last cell: " + crash.Message + ".]\n")
	}
	_, err = s.await(ctx, p, request{Op: opExecute, Name: req.Name, Line: req.Line, Text: req.Source}, req.Input)
	return err
}

// Evaluate returns the value of a Go expression as a display.Bundle.
func (s *Session) Evaluate(ctx context.Context, expression string) (map[string]any, error) {
	a, err := s.ask(ctx, request{Op: opEvaluate, Name: "expression", Text: expression})
	if err != nil {
		return nil, err
	}
	return decodeData(a.Data), nil
}

// Complete lists the ways to finish the name, magic or path before a byte offset.
func (s *Session) Complete(ctx context.Context, source string, offset int) (Completion, error) {
	a, err := s.ask(ctx, request{Op: opComplete, Text: source, Offset: min(max(offset, 0), len(source))})
	if err != nil {
		return Completion{}, err
	}
	return a.Completion, nil
}

// Inspect returns the signature and documentation of the name at a byte offset, or "" if there is none.
func (s *Session) Inspect(ctx context.Context, source string, offset int) (string, error) {
	a, err := s.ask(ctx, request{Op: opInspect, Text: source, Offset: min(max(offset, 0), len(source))})
	if err != nil {
		return "", err
	}
	return a.Text, nil
}

// Interrupt interrupts the running cell, if there is one. If that cell has ignored an interrupt for
// two seconds, Interrupt ends the worker instead, and the variables are lost.
func (s *Session) Interrupt() {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.interrupt == nil:
	case s.interrupted.IsZero() || time.Since(s.interrupted) < patience:
		s.interrupt()
	case s.worker != nil:
		s.worker.kill("the cell did not stop, so a second interrupt ended the worker process")
	}
}

// Close ends the worker and waits for it. A running cell fails with ErrClosed.
func (s *Session) Close() error {
	s.mu.Lock()
	p := s.worker
	s.closed = true
	s.mu.Unlock()
	if p != nil {
		p.stop()
	}
	return nil
}

func (s *Session) ask(ctx context.Context, req request) (*answer, error) {
	s.turn.Lock()
	defer s.turn.Unlock()
	p, err := s.liveWorker()
	if err != nil {
		return nil, err
	}
	a, err := s.await(ctx, p, req, nil)
	if failure := new(Error); errors.As(err, &failure) && failure.Lost {
		s.unreported = failure
	}
	return a, err
}

// liveWorker returns the worker, replacing a dead one.
func (s *Session) liveWorker() (*process, error) {
	s.mu.Lock()
	p := s.worker
	s.mu.Unlock()
	if p != nil && p.isDead() {
		s.unreported, p = p.crash(), nil
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return nil, ErrClosed
	}
	if p != nil {
		return p, nil
	}
	if _, err := os.Stat(s.dir); err != nil {
		s.dir = s.opts.Dir
	}
	var err error
	s.worker, err = startProcess(&s.opts, s.dir, &s.out)
	return s.worker, err
}

// await sends a request and sees it through to its answer, or to the worker's death.
func (s *Session) await(ctx context.Context, p *process, req request, input func(context.Context) (string, error)) (*answer, error) {
	if ctx.Err() != nil {
		return nil, interrupted()
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.setRunning(cancel, time.Time{})
	defer s.setRunning(nil, time.Time{})

	p.send(req)
	cancelled := ctx.Done()
	var overdue <-chan time.Time
	for {
		select {
		case a := <-p.answers:
			return s.accept(a)
		case <-p.wantInput:
			go feed(ctx, p, input)
		case <-cancelled:
			s.setRunning(cancel, time.Now())
			p.send(request{Op: opInterrupt})
			cancelled, overdue = nil, time.After(patience)
		case <-overdue:
			s.out.announce("[The cell has not stopped yet. Interrupt again to end it by force; all variables will be lost.]\n")
		case <-p.dead:
			if len(p.answers) > 0 {
				return s.accept(<-p.answers)
			}
			return nil, s.bury(p)
		}
	}
}

func (s *Session) setRunning(interrupt context.CancelFunc, interrupted time.Time) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.interrupt, s.interrupted = interrupt, interrupted
}

func (s *Session) accept(a *answer) (*answer, error) {
	if a.Dir != "" {
		s.dir = a.Dir
	}
	if a.Error != nil {
		return nil, a.Error
	}
	return a, nil
}

// bury forgets a worker that died during a call, and returns the call's error.
func (s *Session) bury(p *process) error {
	s.mu.Lock()
	closed := s.closed
	s.worker = nil
	s.mu.Unlock()
	if closed {
		return ErrClosed
	}
	return p.crash()
}

func feed(ctx context.Context, p *process, input func(context.Context) (string, error)) {
	reply := request{Op: opInput, EOF: true}
	if input != nil {
		text, err := input(ctx)
		reply.Text, reply.EOF = text, err != nil
	}
	if ctx.Err() == nil {
		p.send(reply)
	}
}
