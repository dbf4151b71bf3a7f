package engine

import (
	"fmt"
	"strings"

	"lamanbook/kernel/engine/front"
)

// The kinds of Error. After the first three nothing has run and the notebook is unchanged.
const (
	KindSyntax      = "SyntaxError"
	KindType        = "TypeError"
	KindUnsupported = "Unsupported" // valid Go that a cell cannot run
	KindPanic       = "Panic"
	KindFatal       = "Fatal" // what ends a Go program and cannot be recovered: a stack overflow
	KindError       = "Error" // the last expression was a call that returned an error
	KindExit        = "Exit"  // os.Exit or log.Fatal; the ExitCode may be 0
	KindInterrupt   = "Interrupted"
)

// Error says why a cell failed.
type Error struct {
	Kind    string
	Message string // one line
	// Traceback is the whole report as plain lines: the message, then the user's source lines.
	Traceback []string
	// Value is the error that the last expression returned, or the value of the panic.
	Value any
	// ExitCode is the status with which a program would end: that of os.Exit, 2 after a panic,
	// 130 after an interrupt, and otherwise 1.
	ExitCode int
}

func (e *Error) Error() string { return e.Message }

// Unwrap returns Value if it is an error.
func (e *Error) Unwrap() error {
	err, _ := e.Value.(error)
	return err
}

// Refusal returns the error for a cell with problems.
func Refusal(problems []front.Diagnostic) *Error {
	const most = 10
	e := &Error{Kind: KindType, ExitCode: 1}
	if problems[0].Syntax {
		e.Kind = KindSyntax
	}
	for _, p := range problems[:min(len(problems), most)] {
		e.Traceback = append(e.Traceback, strings.Split(p.Error(), "\n")...)
		e.Traceback = append(e.Traceback, excerpt(p.Location)...)
	}
	if len(problems) > most {
		e.Traceback = append(e.Traceback, fmt.Sprintf("and %d more errors", len(problems)-most))
	}
	e.Message = e.Traceback[0]
	return e
}

func excerpt(at front.Location) []string {
	if at.Source == nil {
		return nil
	}
	line, caret := at.Excerpt()
	return []string{"    " + line, "    " + caret}
}
