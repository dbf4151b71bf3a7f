//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package session

import (
	"syscall"

	"golang.org/x/sys/unix"
)

func dieWithParent(*syscall.SysProcAttr) {}

func volunteerForOOM() {}

func totalMemory() uint64 {
	for _, name := range []string{"hw.memsize", "hw.physmem64", "hw.physmem"} {
		if total, err := unix.SysctlUint64(name); err == nil {
			return total
		}
	}
	return 0
}
