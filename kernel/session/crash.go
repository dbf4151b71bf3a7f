package session

import (
	"fmt"
	"regexp"
	"strings"
)

const (
	variablesLost = "All variables were lost; the next cell starts afresh."
	maxRuntimeLog = 64 << 10
)

// lastWords matches the line with which the Go runtime ends a program.
var lastWords = regexp.MustCompile(`(?m)^(?:fatal error: (.*)|(panic: .*)|(SIG[A-Z]+: .*))$`)

// runtimeLog holds what the worker writes to descriptor 2. If the worker lives on, it was ordinary text
// for /dev/stderr. If not, it is the cause followed by the stacks of the interpreter, which help nobody.
type runtimeLog struct {
	text    []byte
	forward func(string)
}

func (l *runtimeLog) add(text string) {
	if len(l.text) > maxRuntimeLog {
		if lastWords.Match(l.text) && len(l.text) < 256*maxRuntimeLog {
			return
		}
		l.flush()
	}
	l.text = append(l.text, text...)
}

func (l *runtimeLog) flush() {
	if len(l.text) > 0 {
		l.forward(string(l.text))
		l.text = l.text[:0]
	}
}

// crash explains why a dead worker ended.
func (p *process) crash() *Error {
	state := p.cmd.ProcessState
	e := &Error{Name: nameCrash, Lost: true, ExitCode: 1}
	var cause string
	if known := p.cause.Load(); known != nil {
		cause = *known
	} else if match := lastWords.FindSubmatch(p.runtimeLog.text); match != nil {
		cause = string(match[1]) + string(match[2]) + string(match[3])
	} else if state.Exited() {
		p.runtimeLog.flush()
		cause = fmt.Sprint("the worker process exited with status ", state.ExitCode())
		e.Exited, e.ExitCode = true, state.ExitCode()
	} else {
		cause = fmt.Sprintf("the worker process was ended from outside (%v)", state)
	}
	e.Message = cause + "; all variables were lost"
	e.Traceback = []string{nameCrash + ": " + cause}
	if advice := adviceOn(cause); advice != "" {
		e.Traceback = append(e.Traceback, advice)
	}
	e.Traceback = append(e.Traceback, variablesLost)
	return e
}

func adviceOn(cause string) string {
	switch {
	case strings.Contains(cause, "concurrent map"):
		return "Guard the map with a sync.Mutex, or give each goroutine a map of its own."
	case strings.Contains(cause, "memory"):
		return "Keep less in memory, or raise the limit: start Jupyter or laman with " + memoryLimitVariable + " set, for example to 12GiB."
	case strings.Contains(cause, "signal: killed"):
		return "The system does that when it runs out of memory."
	}
	return ""
}
