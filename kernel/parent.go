package kernel

import (
	"context"
	"os"
	"strconv"
	"time"
)

const parentCheckInterval = 250 * time.Millisecond

// AwaitParentExit returns when the client that started the kernel has ended, or ctx has. A kernel that was
// started by hand or as independent has no such client.
func AwaitParentExit(ctx context.Context) {
	parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || parent <= 0 {
		<-ctx.Done()
		return
	}
	gone := watchParent(parent)
	ticker := time.NewTicker(parentCheckInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			if gone() {
				return
			}
		}
	}
}
