//go:build !linux

package sat

import "syscall"

// dieWithParent has no means outside Linux; there, cancelling the context ends the solver.
func dieWithParent() *syscall.SysProcAttr { return nil }
