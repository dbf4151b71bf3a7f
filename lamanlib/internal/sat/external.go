package sat

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// SolveWith is [Solve] by a program that follows the SAT competition's conventions, as CaDiCaL and
// Kissat do. Its model is checked, and its "unsatisfiable" is trusted. It ends when the context does.
func SolveWith(ctx context.Context, program string, f *Formula) (Model, error) {
	var input, stderr bytes.Buffer
	if err := f.WriteDIMACS(&input); err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, program, "-q")
	cmd.Stdin, cmd.Stderr, cmd.WaitDelay = &input, &stderr, time.Second
	cmd.SysProcAttr = dieWithParent()
	runtime.LockOSThread() // on Linux the parent that counts is the thread
	defer runtime.UnlockOSThread()
	output, err := cmd.Output()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	const satisfiable, unsatisfiable = 10, 20
	var exit *exec.ExitError
	if err != nil && !errors.As(err, &exit) {
		return nil, err
	}
	answer, model, err := parseAnswer(string(output), f.variables)
	switch status := cmd.ProcessState.ExitCode(); {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", program, err)
	case status == satisfiable && answer == "SATISFIABLE":
		return model, f.checkModel(model)
	case status == unsatisfiable && answer == "UNSATISFIABLE":
		return nil, nil
	}
	return nil, fmt.Errorf("%s gave no answer (%v): %.200s", program, cmd.ProcessState, strings.TrimSpace(stderr.String()))
}

func parseAnswer(output string, variables int) (answer string, model Model, err error) {
	model = make(Model, variables+1)
	for line := range strings.Lines(output) {
		if rest, ok := strings.CutPrefix(line, "s "); ok {
			answer = strings.TrimSpace(rest)
		}
		if rest, ok := strings.CutPrefix(line, "v "); ok {
			for _, word := range strings.Fields(rest) {
				l, err := strconv.Atoi(word)
				if err != nil || l > variables || l < -variables {
					return "", nil, fmt.Errorf("its assignment holds %q, which is no literal of the formula", word)
				}
				model[max(l, -l)] = l > 0
			}
		}
	}
	return answer, model, nil
}
