// Package batch carries out "laman check" and "laman draw": it streams graphs through all cores,
// and gives the results in the order of the input.
package batch

import (
	"context"
	"fmt"
	"io"
	"iter"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"lamanbook/lamanlib/graphio"
)

// Input says where the graphs come from.
type Input struct {
	Paths    []string // "-" is Stdin
	Stdin    io.Reader
	Options  graphio.Options
	Progress bool // count the graphs on standard error, which must be a terminal
	Jobs     int  // graphs to work on at once; 0 for one on each core
}

// item is a graph and the file that it came from.
type item struct {
	graphio.Record
	file string
}

// position names the graph in a message.
func (it item) position() string {
	if it.Line == 0 {
		return fmt.Sprintf("%s, graph %d", it.file, it.Index)
	}
	return fmt.Sprintf("%s, graph %d (line %d)", it.file, it.Index, it.Line)
}

func (in Input) items(warn func(string)) iter.Seq2[item, error] {
	options := in.Options
	options.Warn = warn
	return func(yield func(item, error) bool) {
		for _, path := range in.Paths {
			records := options.Records(path)
			if path == "-" {
				path = "standard input"
				records = options.Decode(in.Stdin, path)
			}
			for record, err := range records {
				if !yield(item{record, path}, err) || err != nil {
					return
				}
			}
		}
	}
}

const (
	// The graphs that have been read and not yet written are at most this many, and together have at most
	// this many vertices and edges, unless there is just one.
	maxPending     = 1024
	maxPendingSize = 1 << 22

	flushInterval = 50 * time.Millisecond
)

// job is a graph on its way through the workers or, without one, a message from the reader.
type job[R any] struct {
	item
	size    int64
	done    chan struct{}
	result  R
	warning string
	err     error
}

// each calls work for every graph, on several goroutines, and use with the results in the order of the input.
// It stops at the first error of the input or of use, and returns once no call of work is running.
func each[R any](ctx context.Context, in Input, c *console, work func(context.Context, item) R, use func(item, R) error) error {
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	ordered, todo := make(chan *job[R], maxPending), make(chan *job[R], maxPending)
	room := semaphore.NewWeighted(maxPendingSize)
	go read(ctx, in, room, ordered, todo) // not waited for: nothing can interrupt its read of a pipe
	if in.Jobs == 0 {
		in.Jobs = runtime.GOMAXPROCS(0)
	}
	for range min(in.Jobs, maxPending) {
		workers.Go(func() {
			for {
				j, err := receive(ctx, todo, nil, nil)
				if err != nil {
					return
				}
				j.result = work(ctx, j.item)
				close(j.done)
			}
		})
	}

	ticker := time.NewTicker(flushInterval)
	defer ticker.Stop()
	c.counting = in.Progress
	defer c.clearCount()
	for {
		j, err := receive(ctx, ordered, ticker.C, c.tick)
		switch {
		case err != nil || j == nil:
			return err
		case j.err != nil:
			return j.err
		case j.done == nil:
			c.say("warning: %s", j.warning)
			continue
		}
		if _, err := receive(ctx, j.done, ticker.C, c.tick); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err // the result may be that of work cut short
		}
		if err := use(j.item, j.result); err != nil {
			return err
		}
		c.done++
		room.Release(j.size)
	}
}

func read[R any](ctx context.Context, in Input, room *semaphore.Weighted, ordered, todo chan<- *job[R]) {
	defer close(ordered)
	send := func(to chan<- *job[R], j *job[R]) bool {
		select {
		case to <- j:
			return true
		case <-ctx.Done():
			return false
		}
	}
	for it, err := range in.items(func(warning string) { send(ordered, &job[R]{warning: warning}) }) {
		if err != nil {
			send(ordered, &job[R]{err: err})
			return
		}
		j := &job[R]{item: it, size: int64(min(it.Graph.N()+it.Graph.M(), maxPendingSize)), done: make(chan struct{})}
		if room.Acquire(ctx, j.size) != nil || !send(ordered, j) || !send(todo, j) {
			return
		}
	}
}

// receive waits for a value, and meanwhile calls tick now and then.
func receive[T any](ctx context.Context, from <-chan T, ticks <-chan time.Time, tick func() error) (value T, err error) {
	for err == nil {
		select {
		case value = <-from:
			return value, ctx.Err()
		case <-ticks:
			err = tick()
		case <-ctx.Done():
			err = ctx.Err()
		}
	}
	return value, err
}
