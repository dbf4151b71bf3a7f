package session

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"slices"
	"strings"
	"time"

	"lamanbook/kernel/engine"
)

const (
	timeitBatch  = 100 * time.Millisecond // the least that one run of the loop should take
	timeitRuns   = 7
	timeitBudget = 5 * time.Second // no further run starts after this
	timeitLoops  = 1 << 30
)

func (w *worker) timeOnce(ctx context.Context, c call) ([]any, error) {
	if !hasTokens(c.code.Source) {
		return nil, fmt.Errorf("%s needs a statement to time", c.name)
	}
	start := time.Now()
	values, err := w.runPieces(ctx, c.code)
	if elapsed := time.Since(start); !wasRefused(err) {
		w.events.print(Stdout, "Wall time: "+formatSeconds(elapsed.Seconds())+"\n")
	}
	return values, err
}

// timeRepeatedly runs the code in a loop, so what it declares does not stay. The cost of compiling the
// loop is measured with a loop that never turns, and taken off.
func (w *worker) timeRepeatedly(ctx context.Context, c call) ([]any, error) {
	if !hasTokens(c.code.Source) {
		return nil, fmt.Errorf("%s needs a statement to time", c.name)
	}
	discard := ""
	loop := func(turns int) (time.Duration, error) {
		cell := c.code
		cell.Source = fmt.Sprintf("for range %d { %s%s\n}", turns, discard, strings.TrimLeft(cell.Source, " "))
		start := time.Now()
		_, err := w.engine.Run(ctx, cell)
		return time.Since(start), err
	}
	_, err := loop(0)
	if expr, syntax := parser.ParseExpr(c.code.Source); wasRefused(err) && syntax == nil {
		discard = "_ = " // a value that Go does not allow to go unused
		_, again := loop(0)
		if _, isCall := expr.(*ast.CallExpr); again == nil || !isCall {
			err = again
		}
	}
	if err != nil {
		return nil, err
	}
	overhead := time.Duration(1<<63 - 1)
	for range 3 {
		elapsed, _ := loop(0)
		overhead = min(overhead, elapsed)
	}

	var seconds []float64
	turns := 1
	for start := time.Now(); len(seconds) == 0 || len(seconds) < timeitRuns && time.Since(start) < timeitBudget; {
		elapsed, err := loop(turns)
		if err != nil {
			return nil, err
		}
		elapsed = max(0, elapsed-overhead)
		if len(seconds) == 0 && elapsed < timeitBatch && turns < timeitLoops {
			turns = nextTurns(turns, elapsed)
			continue
		}
		seconds = append(seconds, elapsed.Seconds()/float64(turns))
	}
	slices.Sort(seconds)
	w.events.print(Stdout, fmt.Sprintf("%s per loop (median of %s of %s; %s to %s)\n",
		formatSeconds(seconds[len(seconds)/2]), plural(len(seconds), "run"), plural(turns, "loop"),
		formatSeconds(seconds[0]), formatSeconds(seconds[len(seconds)-1])))
	return nil, nil
}

func nextTurns(turns int, elapsed time.Duration) int {
	factor := int64(10)
	if elapsed*5 > timeitBatch {
		factor = int64(timeitBatch/elapsed) + 1
	}
	return int(min(int64(turns)*factor, timeitLoops))
}

// wasRefused reports whether a cell failed before any of it ran.
func wasRefused(err error) bool {
	var failure *engine.Error
	return errors.As(err, &failure) && slices.Contains([]string{engine.KindSyntax, engine.KindType, engine.KindUnsupported}, failure.Kind)
}

func formatSeconds(seconds float64) string {
	for _, unit := range []struct {
		name string
		size float64
	}{{"ns", 1e-9}, {"µs", 1e-6}, {"ms", 1e-3}, {"s", 1}} {
		if value := seconds / unit.size; value < 999.5 {
			return fmt.Sprintf("%.3g %s", value, unit.name)
		}
	}
	return (time.Duration(seconds) * time.Second).String()
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
