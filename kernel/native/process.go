package native

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"sync"

	"lamanbook/kernel/engine"
	"lamanbook/kernel/internal/relay"
	"lamanbook/kernel/native/translate"
	"lamanbook/kernel/session"
)

// Options say how a compiled notebook is started.
type Options struct {
	Dir   string   // the working directory; the default is the current one
	Args  []string // os.Args, with the program's name first
	Stdin *os.File // nil gives an end of file
}

// Process is a compiled notebook that is running. It runs its cells unasked, and Execute collects their outputs.
type Process struct {
	built  *executable
	cmd    *exec.Cmd
	events <-chan relay.Event
	failed bool // whether the last cell did
	wait   func() error
	stop   func()
}

// Start builds a notebook and starts it. The caller must Close the Process.
func Start(ctx context.Context, program *translate.Program, options Options) (*Process, error) {
	built, err := new(builder).build(ctx, source{Program: program})
	if err != nil {
		return nil, err
	}
	return start(built, options)
}

func start(built *executable, options Options) (*Process, error) {
	// Where the system allows it, nothing is left behind even if laman is killed.
	defer built.remove()
	token := rand.Text()
	cmd := &exec.Cmd{Path: built.path, Args: options.Args, Dir: options.Dir}
	cmd.Env = append(cmd.Environ(), relay.Variable+"="+token)
	if options.Stdin != nil {
		cmd.Stdin = options.Stdin
	}
	stdout, outErr := cmd.StdoutPipe()
	stderr, errErr := cmd.StderrPipe()
	if err := errors.Join(outErr, errErr); err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p := &Process{built: built, cmd: cmd, events: relay.Receive(token, stdout, stderr), wait: sync.OnceValue(cmd.Wait)}
	p.stop = func() {
		_ = cmd.Process.Kill()
		// A child of the program may hold the pipes open.
		stdout.Close()
		stderr.Close()
	}
	return p, nil
}

var outputKinds = map[relay.Kind]session.Kind{
	relay.Stdout: session.Stdout, relay.Stderr: session.Stderr,
	relay.Display: session.Display, relay.Update: session.Update, relay.Clear: session.Clear, relay.Result: session.Result,
}

// Execute hands over the outputs of the next cell, as [session.Session.Execute] would. Cancelling ctx ends the program.
func (p *Process) Execute(ctx context.Context, _ session.Request, handler session.Handler) error {
	defer context.AfterFunc(ctx, p.stop)()
	heard := false
	for e := range p.events {
		if e.Kind != relay.End {
			heard = true
			handler(session.Output{Kind: outputKinds[e.Kind], Text: e.Text, Data: e.Data, ID: e.ID, Wait: e.Wait})
			continue
		}
		if p.failed = e.Failure != nil; p.failed {
			return &session.Error{Name: e.Failure.Name, Message: e.Failure.Message, Traceback: e.Failure.Traceback, ExitCode: 1}
		}
		return nil
	}
	earlier := p.failed && !heard
	p.failed = true
	_ = p.wait() // ProcessState tells the rest
	switch state := p.cmd.ProcessState; {
	case ctx.Err() != nil:
		return ctx.Err()
	case earlier:
		return errors.New("a compiled notebook cannot go on after a cell that exits, or that fails before it has defined its variables")
	case state.Exited():
		message := fmt.Sprint("exit status ", state.ExitCode())
		return &session.Error{Name: engine.KindExit, Message: message, Traceback: []string{message}, Exited: true, ExitCode: state.ExitCode()}
	default:
		message := fmt.Sprint("the compiled program was ended by ", state)
		return &session.Error{Name: engine.KindFatal, Message: message, Traceback: []string{message}, ExitCode: 1}
	}
}

// Close ends the program and waits for it. It may be called more than once, and during Execute.
func (p *Process) Close() error {
	p.stop()
	for range p.events {
	}
	_ = p.wait() // it has been killed
	p.built.remove()
	return nil
}
