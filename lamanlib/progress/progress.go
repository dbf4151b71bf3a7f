// Package progress lets long computations say how far they are, without knowing who listens.
//
// The listener travels in the context. A cell's ctx carries one that draws a bar.
package progress

import "context"

// Func receives the state of one task. Calls for a task never overlap, and the last has finished set.
// The total is 0 when it is unknown.
type Func func(done, total int, finished bool)

type key struct{}

// With returns a context under which each long task calls start once, and reports to the Func it returns.
// A nil start silences the tasks.
func With(ctx context.Context, start func(title string) Func) context.Context {
	return context.WithValue(ctx, key{}, start)
}

// Start announces a task and returns the function to report to, which is never nil.
func Start(ctx context.Context, title string) Func {
	if start, _ := ctx.Value(key{}).(func(string) Func); start != nil {
		if report := start(title); report != nil {
			return report
		}
	}
	return func(int, int, bool) {}
}
