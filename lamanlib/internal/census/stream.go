package census

import (
	"context"
	"sync"
)

const (
	branchesPerShard = 4000    // enough for the large and small ones to even out
	taskDepth        = 3       // a task adds this many vertices: milliseconds of work
	tasksPerWorker   = 16      // how far the workers may run ahead
	batchBytes       = 1 << 15 // a task hands over its lines in batches of this size
	batchesPerTask   = 16      // and waits when this many lie unread
)

// Job is a census, or the share of it that falls to one of several shards.
type Job struct {
	Spec
	Shard, Shards int
	Workers       int
}

// Batch is a run of graphs.
type Batch struct {
	Lines          []byte // in graph6
	Graphs         int
	Done, Branches int // the progress of the job before this batch
}

// task is a subtree for a worker.
type task struct {
	root    small
	branch  int // among those of the shard
	batches chan Batch
}

// Run passes the job's graphs to consume, on the calling goroutine, in an order that depends only on the Spec.
// A batch may be empty. Run reports whether it came to the end: it stops when consume returns false or ctx is done.
func (j Job) Run(ctx context.Context, consume func(Batch) bool) (complete bool) {
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()

	level, branches := j.plan(ctx)
	inOrder, toDo := make(chan *task, tasksPerWorker*j.Workers), make(chan *task, tasksPerWorker*j.Workers)
	workers.Go(func() {
		defer close(inOrder)
		defer close(toDo)
		j.eachTask(ctx, level, func(t *task) bool { return send(ctx, toDo, t) && send(ctx, inOrder, t) })
	})
	for range j.Workers {
		workers.Go(func() {
			w := newWalker(ctx, j.Spec)
			for t := range toDo {
				w.perform(t)
			}
		})
	}
	for t := range inOrder {
		for batch := range t.batches {
			batch.Done, batch.Branches = t.branch, branches
			if ctx.Err() != nil || !consume(batch) {
				return false
			}
		}
	}
	return ctx.Err() == nil // nothing is ever left out before ctx is done
}

// BranchesAreGraphs reports whether the census is so small that it is dealt out, and its progress told, graph by graph.
func (j Job) BranchesAreGraphs() bool { return j.N <= 9 }

// plan chooses the level of the tree whose nodes, the branches, are dealt out to the shards in turn.
// It returns the number that this shard gets.
func (j Job) plan(ctx context.Context) (level, branches int) {
	level, deepest := 1, j.N
	switch {
	case j.BranchesAreGraphs():
		level = j.N
	case j.Shards == 1:
		deepest = j.N - taskDepth
	}
	for ; ; level++ {
		nodes := 0
		newWalker(ctx, j.Spec).walk(level, func() bool {
			nodes++
			return true
		})
		if level == deepest || nodes/branchesPerShard >= j.Shards || ctx.Err() != nil {
			if branches = nodes / j.Shards; j.Shard < nodes%j.Shards {
				branches++
			}
			return level, branches
		}
	}
}

func (j Job) eachTask(ctx context.Context, level int, start func(*task) bool) {
	w, node := newWalker(ctx, j.Spec), -1
	w.walk(level, func() bool {
		if node++; node%j.Shards != j.Shard {
			return true
		}
		return w.walk(max(level, j.N-taskDepth), func() bool {
			return start(&task{w.small, node / j.Shards, make(chan Batch, batchesPerTask)})
		})
	})
}

func (w *walker) perform(t *task) {
	defer close(t.batches)
	if w.ctx.Err() != nil {
		return
	}
	var batch Batch
	w.small = t.root
	finished := w.walk(w.N, func() bool {
		batch.Lines, batch.Graphs = w.appendGraph6(batch.Lines), batch.Graphs+1
		if len(batch.Lines) < batchBytes {
			return true
		}
		full := batch
		batch = Batch{}
		return send(w.ctx, t.batches, full)
	})
	if finished {
		send(w.ctx, t.batches, batch)
	}
}

func send[T any](ctx context.Context, to chan<- T, value T) bool {
	select {
	case to <- value:
		return ctx.Err() == nil
	case <-ctx.Done():
		return false
	}
}
