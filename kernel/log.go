package kernel

import (
	"context"
	"log/slog"
	"sync/atomic"
)

const maxLogLines = 50

// cappedLog keeps a broken client from filling the log, which may be a pipe that nobody reads.
type cappedLog struct {
	slog.Handler
	lines atomic.Int64
}

func (l *cappedLog) Handle(ctx context.Context, record slog.Record) error {
	switch n := l.lines.Add(1); {
	case n > maxLogLines:
		return nil
	case n == maxLogLines:
		record.Message += "; no more such faults are logged"
	}
	return l.Handler.Handle(ctx, record)
}
