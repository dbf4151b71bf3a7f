package session

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// exitGrace is how long a worker may take to end its shell command and leave.
const exitGrace = time.Second

// process is one worker, as the supervisor sees it.
type process struct {
	cmd      *exec.Cmd
	requests *os.File
	encoder  *gob.Encoder
	sending  sync.Mutex

	answers   chan *answer
	wantInput chan struct{}
	exited    chan struct{} // the process has ended
	dead      chan struct{} // and all its output has been delivered

	cause      atomic.Pointer[string] // why it was ended, if on purpose
	runtimeLog runtimeLog
}

type pipe struct{ r, w *os.File }

func startProcess(opts *Options, dir string, out *outlet) (_ *process, err error) {
	var requests, events, stdout, stderr, runtimeErr pipe
	all := []*pipe{&requests, &events, &stdout, &stderr, &runtimeErr}
	closePipes := func() {
		for _, p := range all {
			p.r.Close()
			p.w.Close()
		}
	}
	defer func() {
		if err != nil {
			closePipes()
			err = fmt.Errorf("cannot start the worker process: %w", err)
		}
	}()
	for _, p := range all {
		if p.r, p.w, err = os.Pipe(); err != nil {
			return nil, err
		}
	}

	cmd := exec.Command(opts.Command[0], opts.Command[1:]...)
	cmd.Dir = dir
	cmd.Stdin, cmd.Stdout, cmd.Stderr = opts.Stdin, stdout.w, runtimeErr.w
	cmd.WaitDelay = 100 * time.Millisecond // for a Stdin that never ends
	numbers, err := inherit(cmd, requests.r, events.w, stderr.w)
	if err != nil {
		return nil, err
	}
	cmd.Env = append(cmd.Environ(), fmt.Sprintf("%s=%d %d %d", workerVariable, numbers[0], numbers[1], numbers[2]))
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	requests.r.Close()
	events.w.Close()

	p := &process{
		cmd: cmd, requests: requests.w, encoder: gob.NewEncoder(requests.w),
		answers: make(chan *answer, 1), wantInput: make(chan struct{}, 1),
		exited: make(chan struct{}), dead: make(chan struct{}),
	}
	marker := newMarker()
	p.send(setup{Marker: marker, Args: opts.Args, AskForInput: opts.Stdin == nil, MemoryLimit: opts.MemoryLimit})

	noMoreEvents := make(chan struct{})
	textAs := func(kind Kind) func(string) {
		return func(text string) { out.put(Output{Kind: kind, Text: text}, 0) }
	}
	p.runtimeLog.forward = textAs(Stderr)
	captures := []*capture{
		startCapture(stdout.r, marker, noMoreEvents, textAs(Stdout)),
		startCapture(stderr.r, marker, noMoreEvents, textAs(Stderr)),
		startCapture(runtimeErr.r, marker, noMoreEvents, p.runtimeLog.add),
	}
	go func() {
		_ = cmd.Wait() // ProcessState tells the rest
		close(p.exited)
	}()
	go func() {
		defer close(p.dead)
		defer closePipes()
		p.pump(gob.NewDecoder(events.r), captures, out)
		close(noMoreEvents)
		p.awaitExit()
		// A child of the worker may hold the text pipes open, so waiting for their end would not do.
		for i, text := range []pipe{stdout, stderr, runtimeErr} {
			_, _ = text.w.Write(append(slices.Clip(marker), markEnd))
			for range captures[i].reached {
				captures[i].resume <- struct{}{}
			}
		}
	}()
	return p, nil
}

// pump delivers events, each after the text that was written before it, until the worker stops sending.
func (p *process) pump(events *gob.Decoder, captures []*capture, out *outlet) {
	for {
		var e event
		if events.Decode(&e) != nil {
			return
		}
		if e.Dying != "" { // it comes without markers
			p.cause.Store(&e.Dying)
			return
		}
		for _, c := range captures {
			<-c.reached
		}
		p.runtimeLog.flush()
		switch {
		case e.Output != nil:
			o := e.Output
			out.put(Output{Kind: o.Kind, Text: o.Text, Data: decodeData(o.Data), ID: o.ID, Wait: o.Wait}, len(o.Data))
		case e.WantInput:
			select {
			case p.wantInput <- struct{}{}:
			default:
			}
		case e.Answer != nil:
			select {
			case <-p.wantInput: // too late for this cell, and not meant for the next
			default:
			}
			p.answers <- e.Answer
		}
		for _, c := range captures {
			c.resume <- struct{}{}
		}
	}
}

func decodeData(encoded []byte) map[string]any {
	if encoded == nil {
		return nil
	}
	var data map[string]any
	decoder := json.NewDecoder(bytes.NewReader(encoded))
	decoder.UseNumber()
	if err := decoder.Decode(&data); err != nil {
		return map[string]any{"text/plain": "cannot be displayed: " + err.Error()}
	}
	return data
}

// send ignores failure: it means that the worker is dead, which the caller learns from p.dead.
func (p *process) send(message any) {
	p.sending.Lock()
	defer p.sending.Unlock()
	_ = p.encoder.Encode(message)
}

func (p *process) awaitExit() {
	select {
	case <-p.exited:
	case <-time.After(exitGrace):
		_ = p.cmd.Process.Kill()
		<-p.exited
	}
}

// kill ends the worker at once, for the given reason.
func (p *process) kill(cause string) {
	p.cause.CompareAndSwap(nil, &cause)
	if err := p.cmd.Process.Kill(); errors.Is(err, os.ErrProcessDone) {
		p.cause.CompareAndSwap(&cause, nil)
	}
}

// stop asks the worker to leave, and waits until it has.
func (p *process) stop() {
	p.requests.Close()
	p.awaitExit()
	<-p.dead
}

func (p *process) isDead() bool {
	select {
	case <-p.exited:
		<-p.dead
		return true
	default:
		return false
	}
}
