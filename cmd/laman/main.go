// Laman is a Jupyter kernel for Go, and a command line, for planar Laman graphs.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

const (
	statusFailed = 1 // a graph had no drawing, a cell failed or outputs differ
	statusUsage  = 2 // bad usage or unreadable input
)

// exitError ends the program with a status of its own; any other error gives statusUsage.
type exitError struct {
	status int
	cause  error // nil when the command has reported it already
}

func (e *exitError) Error() string {
	if e.cause == nil {
		return fmt.Sprint("exit status ", e.status)
	}
	return e.cause.Error()
}

func (e *exitError) Unwrap() error { return e.cause }

func main() {
	os.Exit(execute(newRootCommand()))
}

// execute runs the command, reports its error and returns the exit status.
func execute(root *cobra.Command) int {
	err := root.Execute()
	if err == nil {
		return 0
	}
	exit := &exitError{status: statusUsage, cause: err}
	errors.As(err, &exit)
	if exit.cause != nil {
		fmt.Fprintln(root.ErrOrStderr(), "laman:", err)
	}
	return exit.status
}
