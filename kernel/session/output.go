package session

import "fmt"

// Kind says what an [Output] is.
type Kind int

// The kinds of output.
const (
	Stdout  Kind = iota // Text was written to standard output
	Stderr              // Text was written to standard error, or is a notice of the session
	Display             // Data is shown; a later Update may name its ID
	Update              // Data replaces the display of that ID
	Clear               // the cell's output so far is removed; with Wait, when the next output comes
	Result              // Data is the value of the cell's last expression
	Page                // Data is the documentation that `name?` asked for
)

// Output is one thing that a cell printed or displayed.
type Output struct {
	Kind Kind
	Text string         // the bytes as written, never cut inside a UTF-8 sequence
	Data map[string]any // a display.Bundle
	ID   string
	Wait bool
}

// Handler receives output in order. Calls never overlap, and a slow handler slows the cell down.
// It must not call the Session, except for [Session.Interrupt].
type Handler func(Output)

// Error is the failure of a cell.
type Error struct {
	Name      string   // the kind of failure, as Jupyter's ename
	Message   string   // what went wrong
	Traceback []string // the full report, a line each; it includes the message
	Exited    bool     // the cell called os.Exit or log.Fatal
	ExitCode  int      // the status with which a program would end; 0 only if Exited
	Lost      bool     // the worker died, and the variables with it
}

// Error returns the name and the message.
func (e *Error) Error() string { return e.Name + ": " + e.Message }

// Names of the failures that the session itself reports.
const (
	nameCrash       = "Crash"
	nameMagic       = "MagicError"
	nameInterrupted = "Interrupted"
)

const statusInterrupted = 130

func newError(name, format string, args ...any) *Error {
	e := &Error{Name: name, Message: fmt.Sprintf(format, args...), ExitCode: 1}
	e.Traceback = []string{e.Error()}
	return e
}
