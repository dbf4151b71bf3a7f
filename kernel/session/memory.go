package session

import (
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	fallbackMemoryLimit = 4 << 30
	memoryCheckInterval = 25 * time.Millisecond
)

// defaultMemoryLimit leaves half for the rest of the machine, and for a last large allocation.
func defaultMemoryLimit() int64 {
	if total := totalMemory(); total > 0 {
		return int64(total / 2)
	}
	return fallbackMemoryLimit
}

// awaitMemoryLimit returns when this process holds more than limit bytes, not counting garbage.
func awaitMemoryLimit(limit int64) {
	debug.SetMemoryLimit(min(limit/10*9, debug.SetMemoryLimit(-1))) // collect harder before giving up
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	held := func() int64 {
		metrics.Read(samples)
		return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
	}
	var collected chan struct{} // not nil while a collection runs, which can take long
	ticks := time.Tick(memoryCheckInterval)
	for {
		select {
		case <-collected:
			if collected = nil; held() > limit {
				return
			}
		case <-ticks:
			switch now := held(); {
			case now/2 > limit:
				return
			case now > limit && collected == nil:
				done := make(chan struct{})
				collected = done
				go func() {
					debug.FreeOSMemory()
					close(done)
				}()
			}
		}
	}
}
