package kernel

import "syscall"

// watchParent returns a test of whether the process has ended. On Windows, Jupyter passes a handle.
func watchParent(handle int) (gone func() bool) {
	return func() bool {
		event, err := syscall.WaitForSingleObject(syscall.Handle(handle), 0)
		return err == nil && event == syscall.WAIT_OBJECT_0
	}
}
