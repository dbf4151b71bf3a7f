package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/peterh/liner"

	"lamanbook/internal/atomicfile"
	"lamanbook/kernel/session"
)

const indentation = "    "

// editor reads from a terminal, with editing, history and completion.
type editor struct {
	state   *liner.State
	session *session.Session
	history string // the file
	earlier string // the lines of the cell before the one being typed

	// Between prompts the terminal is as it was, so that Ctrl-C is a signal and programs that cells start can use it.
	ordinary, editing liner.ModeApplier
}

func newEditor(s *session.Session, history string) *editor {
	e := &editor{session: s, history: history}
	e.ordinary, _ = liner.TerminalMode()
	e.state = liner.NewLiner()
	e.editing, _ = liner.TerminalMode()
	e.state.SetCtrlCAborts(true)
	e.state.SetMultiLineMode(true)
	e.state.SetTabCompletionStyle(liner.TabPrints)
	e.loadHistory()
	return e
}

func (e *editor) prompt(prompt string, complete liner.WordCompleter) (string, error) {
	e.state.SetWordCompleter(complete)
	_ = e.editing.ApplyMode()
	defer e.ordinary.ApplyMode() //nolint:errcheck // a terminal that is gone shows at the next read
	line, err := e.state.Prompt(prompt)
	if errors.Is(err, io.EOF) {
		fmt.Println()
	}
	return line, err
}

// code shows the indentation as part of the prompt, so that it does not add to that of pasted lines or get into raw strings.
func (e *editor) code(prompt, earlier, indent string) (string, error) {
	e.earlier = earlier
	line, err := e.prompt(prompt+indent, e.complete)
	if err == nil && strings.TrimSpace(line) != "" {
		e.remember(line)
	}
	return line, err
}

func (e *editor) input(prompt string) (string, error) {
	fmt.Print("\r")
	return e.prompt(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.C, r) {
			return ' '
		}
		return r
	}, prompt), nil)
}

func (e *editor) Close() error { return e.state.Close() }

// complete takes a Tab at the start of a line as indentation, since pasted Go is indented with tabs.
func (e *editor) complete(line string, position int) (head string, matches []string, tail string) {
	before := string([]rune(line)[:position])
	if strings.TrimSpace(before) == "" {
		return before, []string{indentation}, line[len(before):]
	}
	start := len(e.earlier)
	c, err := e.session.Complete(context.Background(), e.earlier+line, start+len(before))
	if err != nil || c.Start < start || c.End < c.Start || c.End > start+len(line) {
		return before, nil, line[len(before):]
	}
	for _, match := range c.Matches {
		matches = append(matches, match.Text)
	}
	return line[:c.Start-start], matches, line[c.End-start:]
}

// The history is a convenience, so failure to keep it is not reported.
func (e *editor) loadHistory() {
	text, err := os.ReadFile(e.history)
	if err != nil {
		return
	}
	lines := slices.Collect(strings.Lines(string(text)))
	kept := lines[max(0, len(lines)-liner.HistoryLimit):]
	for _, line := range kept {
		e.state.AppendHistory(strings.TrimRight(line, "\r\n"))
	}
	if len(lines) > 2*liner.HistoryLimit {
		_ = atomicfile.WriteFile(e.history, []byte(strings.Join(kept, "")))
	}
}

// remember appends to the file at once, so that several REPLs share it and a crash loses nothing.
func (e *editor) remember(line string) {
	e.state.AppendHistory(line)
	if e.history == "" || os.MkdirAll(filepath.Dir(e.history), 0o700) != nil {
		return
	}
	if file, err := os.OpenFile(e.history, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		fmt.Fprintln(file, line)
		file.Close()
	}
}

// plainReader reads from a pipe or a file, and shows no prompts.
type plainReader struct{ lines *bufio.Reader }

func newPlainReader(r io.Reader) plainReader { return plainReader{bufio.NewReader(r)} }

func (p plainReader) code(_, _, _ string) (string, error) { return p.input("") }

func (p plainReader) input(string) (string, error) {
	line, err := p.lines.ReadString('\n')
	if line != "" {
		err = nil
	}
	return strings.TrimRight(line, "\r\n"), err
}

func (plainReader) Close() error { return nil }
