package engine

import (
	"fmt"
	"strings"

	"lamanbook/kernel/engine/front"
	"lamanbook/kernel/engine/internal/rt"
)

// failed describes why a run was stopped.
func failed(notebook *front.Notebook, failure *rt.Failure) *Error {
	e := &Error{Kind: KindFatal, Value: failure.Value, ExitCode: 2}
	var report string
	switch failure.Kind {
	case rt.Panicked:
		e.Kind, report = KindPanic, "panic: "+strings.Join(failure.Messages, "\n\tpanic: ")
	case rt.Interrupted:
		e.Kind, e.ExitCode, report = KindInterrupt, 130, "interrupted"
	case rt.Exited:
		e.Kind, e.ExitCode, report = KindExit, failure.ExitCode, strings.TrimSpace(failure.Messages[0])
	case rt.Overflow:
		report = fmt.Sprintf("stack overflow: calls are nested more than %d deep", rt.MaxDepth)
	case rt.Goexited:
		report = "runtime.Goexit ended the cell"
	}
	e.Traceback = strings.Split(report, "\n")
	e.Message = e.Traceback[0]
	e.Traceback = append(e.Traceback, stack(notebook, failure.Trace)...)
	if failure.Goroutine {
		e.Traceback = append(e.Traceback, "in a goroutine")
	}
	if failure.Abandoned && len(failure.Trace.Sites) == 0 {
		e.Traceback = append(e.Traceback, "a compiled call could not be stopped: it runs on in the background, and may still change what was passed to it")
	}
	return e
}

// stack shows the innermost of the user's own lines, and a run of equal ones once.
func stack(notebook *front.Notebook, trace rt.Trace) (lines []string) {
	const most = 8
	shown, omitted := 0, trace.Omitted
	for i, site := range trace.Sites {
		at := notebook.Locate(site.Pos)
		switch {
		case at.Source == nil:
		case shown == most || i > 1 && site == trace.Sites[i-1] && site == trace.Sites[i-2]:
			omitted++
		default:
			if omitted > trace.Omitted {
				lines, omitted = append(lines, moreCalls(omitted-trace.Omitted)), trace.Omitted
			}
			shown++
			heading := at.String()
			if site.Func != "" {
				heading += " in " + site.Func
			}
			lines = append(append(lines, heading), excerpt(at)...)
		}
	}
	if omitted > 0 {
		lines = append(lines, moreCalls(omitted))
	}
	return lines
}

func moreCalls(n int) string {
	if n == 1 {
		return "… 1 more call"
	}
	return fmt.Sprintf("… %d more calls", n)
}

// locate completes an error whose Message is all that it has.
func (e *Error) locate(at front.Location) {
	e.Traceback = strings.Split(e.Message, "\n")
	e.Message = e.Traceback[0]
	e.Traceback = append(append(e.Traceback, at.String()), excerpt(at)...)
}
