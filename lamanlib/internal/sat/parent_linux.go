package sat

import "syscall"

// dieWithParent keeps a solver from outliving a program that is killed before it can cancel.
func dieWithParent() *syscall.SysProcAttr { return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }
