package session

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"log"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"syscall"
	"time"

	"github.com/dustin/go-humanize"

	"lamanbook/display"
	"lamanbook/kernel/engine"
)

// CellMagic is a magic that takes the rest of the cell as its body. It runs in the worker, and may write to
// os.Stdout, os.Stderr and display's sink.
type CellMagic struct {
	Name string // such as "%%native"
	Help string // a line for %help
	// Run returns the cell's result, or nil. An *engine.Error or an [*Error] is reported as it is.
	Run func(ctx context.Context, e *engine.Engine, body engine.Cell, args string) (display.Bundle, error)
}

// IsWorker reports whether a Session started this process. A test's TestMain should then call [Serve].
func IsWorker() bool { return os.Getenv(workerVariable) != "" }

// worker is the process that runs cells.
type worker struct {
	engine *engine.Engine
	magics []magic
	events *eventWriter
	stdin  *askedStdin // nil if the process has a real standard input

	previousDir string
	loading     []string   // the files that %load is in the middle of
	children    sync.Mutex // held while a magic may have a child process
}

func newWorker(events *eventWriter, cellMagics []CellMagic) *worker {
	return &worker{engine: engine.New(), magics: allMagics(cellMagics), events: events}
}

type job struct {
	ctx context.Context
	request
}

// Serve makes this process a worker, and ends it when the supervisor is gone. It returns only if it cannot start.
func Serve(cellMagics ...CellMagic) error {
	var numbers [3]uintptr
	if _, err := fmt.Sscan(os.Getenv(workerVariable), &numbers[0], &numbers[1], &numbers[2]); err != nil {
		return errors.New("a worker is started by laman itself, not by hand")
	}
	os.Unsetenv(workerVariable) // a cell may run laman in turn
	// Signals to the whole process group are for the supervisor. Ignoring them would be inherited by children.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt, syscall.SIGPIPE)
	volunteerForOOM()

	requests := gob.NewDecoder(adopt(numbers[0], "requests"))
	var config setup
	if err := requests.Decode(&config); err != nil {
		return err
	}
	stderr := adopt(numbers[2], "/dev/stderr")
	events, err := newEventWriter(adopt(numbers[1], "events"), config.Marker, os.Stdout, stderr, os.Stderr)
	if err != nil {
		return err
	}
	defer runtime.KeepAlive(os.Stderr) // or descriptor 2 is closed as garbage
	os.Stderr, os.Args = stderr, config.Args
	log.SetOutput(orderedStderr{events})
	display.SetSink(events)

	w := newWorker(events, cellMagics)
	w.engine.Stderr = orderedStderr{events}
	if !config.AskForInput {
		realStdin = os.Stdin
	} else if w.stdin, err = newAskedStdin(func() { events.send(event{WantInput: true}) }); err != nil {
		return err
	}
	if config.MemoryLimit > 0 {
		go func() {
			awaitMemoryLimit(config.MemoryLimit)
			events.die("out of memory: the notebook passed its limit of " + humanize.IBytes(uint64(config.MemoryLimit)))
		}()
	}
	w.serve(requests)
	os.Exit(0)
	return nil
}

var realStdin *os.File

// RealStdin returns the standard input that a [CellMagic] may pass to a child process. It is nil where
// input is asked for on demand, since a child's reads cannot be seen.
func RealStdin() *os.File { return realStdin }

// serve reads requests until the supervisor is gone. It never waits for a cell, so it hears interrupts.
func (w *worker) serve(requests *gob.Decoder) {
	jobs := make(chan job, 1)
	go func() {
		for j := range jobs {
			a := w.handle(j.ctx, j.request)
			a.Dir, _ = os.Getwd()
			w.events.send(event{Answer: &a})
		}
	}()
	// A cell's context outlives the cell, for the sake of its goroutines.
	interrupt := context.CancelFunc(func() {})
	for {
		var req request
		if requests.Decode(&req) != nil {
			break
		}
		switch req.Op {
		case opInterrupt:
			interrupt()
		case opInput:
			go w.stdin.answer(req.Text, req.EOF)
		default:
			ctx, cancel := context.WithCancel(context.Background())
			interrupt = cancel
			jobs <- job{ctx, req}
		}
	}
	interrupt()
	for deadline := time.Now().Add(exitGrace / 2); !w.children.TryLock() && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
}

func (w *worker) handle(ctx context.Context, req request) (a answer) {
	defer func() {
		if r := recover(); r != nil {
			a = answer{Error: newError("InternalError", "%v; this is a fault in laman", r)}
		}
	}()
	cell := engine.Cell{Name: req.Name, Line: max(req.Line, 1), Source: req.Text}
	switch req.Op {
	case opExecute:
		w.events.reopenClosed()
		if w.stdin != nil {
			defer w.stdin.watch(ctx)()
		}
		a.Error = w.execute(display.WithProgressBars(ctx), cell)
	case opEvaluate:
		a.Data, a.Error = w.evaluate(ctx, cell)
	case opComplete:
		a.Completion = w.complete(req.Text, req.Offset)
	case opInspect:
		a.Text = w.inspect(req.Text, req.Offset)
	}
	return a
}
