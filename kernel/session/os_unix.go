//go:build unix

package session

import (
	"context"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

// inherit arranges for the command to get the files, and returns their numbers there.
func inherit(cmd *exec.Cmd, files ...*os.File) ([]uintptr, error) {
	cmd.ExtraFiles = files
	numbers := make([]uintptr, len(files))
	for i := range files {
		numbers[i] = uintptr(3 + i)
	}
	return numbers, nil
}

// adopt opens an inherited file, and keeps it from this process's own children.
func adopt(number uintptr, name string) *os.File {
	syscall.CloseOnExec(int(number))
	return os.NewFile(number, name)
}

// duplicate returns a second handle on a file, which stays open if a cell closes the first.
func duplicate(f *os.File) (*os.File, error) {
	fd, err := unix.FcntlInt(f.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(fd), f.Name()), nil
}

// replaceStdin makes r the standard input, and returns the file through which cells read it. That file
// stays the same, so a bufio.Reader made in an earlier cell goes on working.
func replaceStdin(current, r *os.File) (*os.File, error) {
	defer r.Close()
	if _, err := current.Stat(); err != nil { // a cell has closed it, and descriptor 0 may be another file's now
		return nil, err
	}
	fd := int(r.Fd())
	if err := unix.SetNonblock(fd, false); err != nil {
		return nil, err
	}
	return current, unix.Dup2(fd, 0)
}

// stdinHasData reports whether a read of standard input would return at once.
func stdinHasData() bool {
	n, err := unix.Poll([]unix.PollFd{{Fd: 0, Events: unix.POLLIN}}, 0)
	return err != nil || n > 0
}

// shellCommand returns a command that ends, with all its children, when ctx does.
func shellCommand(ctx context.Context, line string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "/bin/sh", "-c", line)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return cmd
}
