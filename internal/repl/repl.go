// Package repl runs cells that are typed in a terminal: it is `laman repl`.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"

	"github.com/peterh/liner"

	"lamanbook/internal/console"
	"lamanbook/internal/runner"
	"lamanbook/internal/version"
	"lamanbook/kernel/session"
)

// Options configure [Run].
type Options struct {
	Figures string // the folder in which figures are saved; it is made when the first is shown
	History string // the file that keeps typed lines from one run to the next, or ""
}

// lineReader asks for a line. The error is io.EOF at the end, and liner.ErrPromptAborted after Ctrl-C.
type lineReader interface {
	// code reads a line of a cell, of which the earlier lines are given, and offers an indentation.
	code(prompt, earlier, indent string) (string, error)
	// input reads a line for the running cell, which has printed the prompt.
	input(prompt string) (string, error)
	io.Closer
}

type repl struct {
	session *session.Session
	console *console.Console

	reading sync.Mutex // a cell's goroutine may still wait for input when the cell has ended
	lines   lineReader

	mu       sync.Mutex
	lastLine string // what the running cell has printed since its last line break
}

// Run reads cells from standard input until it ends or a cell calls os.Exit(0), and returns the exit status.
// If the input is no terminal, there are no prompts, any os.Exit ends the run, and the status is 1 if a cell failed.
func Run(options Options) (status int, err error) {
	s, err := session.Start(session.Options{})
	if err != nil {
		return 0, err
	}
	defer s.Close()
	r := &repl{session: s, console: &console.Console{Stdout: os.Stdout, Stderr: os.Stderr, Bars: console.IsTerminal(os.Stderr), Figures: options.Figures}}
	interactive := console.IsTerminal(os.Stdin) && console.IsTerminal(os.Stdout)
	if interactive {
		fmt.Printf("laman %s with Go %s. %%help maps the library, name? explains a name, Ctrl-D leaves.\n", version.Number, version.Go())
		r.lines = newEditor(s, options.History)
		defer r.forwardInterrupts()()
	} else {
		r.lines = newPlainReader(os.Stdin)
	}
	defer r.lines.Close()

	for count := 1; ; count++ {
		name := fmt.Sprintf("In[%d]", count)
		source, err := r.readCell(name + ": ")
		if errors.Is(err, io.EOF) {
			return status, nil
		} else if err != nil {
			return 0, err
		}
		var failure *session.Error
		switch err := r.execute(name, source); {
		case err == nil:
		case !errors.As(err, &failure):
			return 0, err
		case failure.Exited && (failure.ExitCode == 0 || !interactive):
			return failure.ExitCode, nil
		default:
			r.console.Report(failure.Traceback)
			if !interactive {
				status = 1
			}
		}
		if interactive {
			r.console.EndLine() // or else the prompt would write over the text
		}
	}
}

// forwardInterrupts makes Ctrl-C end the running cell, and not the REPL.
func (r *repl) forwardInterrupts() (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go func() {
		for range signals {
			r.session.Interrupt()
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}

// readCell reads lines until they make a whole cell. Ctrl-C starts it again.
func (r *repl) readCell(prompt string) (string, error) {
	r.reading.Lock()
	defer r.reading.Unlock()
	source, indent := "", ""
	for {
		shown := prompt
		if source != "" {
			shown = fmt.Sprintf("%*s", len(prompt), "...: ")
		}
		line, err := r.lines.code(shown, source, indent)
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			source, indent = "", ""
			continue
		case errors.Is(err, io.EOF) && source != "":
			return source, nil // running it says what is missing
		case err != nil:
			return "", err
		case source == "" && strings.TrimSpace(line) == "":
			continue
		}
		var state session.Completeness
		if state, indent = session.IsComplete(source + line); state != session.Incomplete {
			return source + line, nil
		}
		source += line + "\n"
	}
}

func (r *repl) execute(name, source string) error {
	r.setLastLine("\n")
	show := runner.Print(r.console)
	err := r.session.Execute(context.Background(), session.Request{Name: name, Source: source, Input: r.input}, func(o session.Output) {
		r.setLastLine(o.Text)
		show(o)
	})
	if trouble := r.console.Finish(); trouble != nil {
		fmt.Fprintln(os.Stderr, "laman:", trouble)
	}
	return err
}

func (r *repl) setLastLine(printed string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	const longestPrompt = 200
	text := r.lastLine + printed
	if r.lastLine = text[strings.LastIndexByte(text, '\n')+1:]; len(r.lastLine) > longestPrompt {
		r.lastLine = ""
	}
}

func (r *repl) input(context.Context) (string, error) {
	r.reading.Lock()
	defer r.reading.Unlock()
	r.mu.Lock()
	prompt := r.lastLine
	r.lastLine = ""
	r.mu.Unlock()
	line, err := r.lines.input(prompt)
	if errors.Is(err, liner.ErrPromptAborted) {
		r.session.Interrupt()
	}
	if err != nil {
		return "", err
	}
	return line + "\n", nil
}
