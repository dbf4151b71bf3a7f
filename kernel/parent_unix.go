//go:build unix

package kernel

import (
	"errors"
	"os"
	"syscall"
)

// watchParent returns a test of whether the process has ended.
func watchParent(pid int) (gone func() bool) {
	if os.Getppid() == pid {
		return func() bool { return os.Getppid() != pid } // also true while it is a zombie
	}
	if errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) && os.Getppid() != 1 {
		// The number is from outside our container: the wrapper that started us is all we can watch.
		return watchParent(os.Getppid())
	}
	return func() bool { return errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }
}
