package session

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"strconv"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// inherit arranges for the command to get the files, and returns their numbers there.
func inherit(cmd *exec.Cmd, files ...*os.File) ([]uintptr, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{}
	numbers := make([]uintptr, len(files))
	for i, f := range files {
		numbers[i] = f.Fd()
		handle := syscall.Handle(numbers[i])
		if err := syscall.SetHandleInformation(handle, syscall.HANDLE_FLAG_INHERIT, syscall.HANDLE_FLAG_INHERIT); err != nil {
			return nil, err
		}
		cmd.SysProcAttr.AdditionalInheritedHandles = append(cmd.SysProcAttr.AdditionalInheritedHandles, handle)
	}
	return numbers, nil
}

// adopt opens an inherited file, and keeps it from this process's own children.
func adopt(number uintptr, name string) *os.File {
	syscall.CloseOnExec(syscall.Handle(number))
	return os.NewFile(number, name)
}

// duplicate returns a second handle on a file, which stays open if a cell closes the first.
func duplicate(f *os.File) (*os.File, error) {
	var handle windows.Handle
	self := windows.CurrentProcess()
	if err := windows.DuplicateHandle(self, windows.Handle(f.Fd()), self, &handle, 0, false, windows.DUPLICATE_SAME_ACCESS); err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(handle), f.Name()), nil
}

// replaceStdin makes r the standard input, and returns the file through which cells read it.
func replaceStdin(_, r *os.File) (*os.File, error) {
	os.Stdin = r
	return r, nil
}

// stdinHasData cannot tell: peeking at a pipe waits for the read in progress.
func stdinHasData() bool { return false }

// shellCommand returns a command that ends, with all its children, when ctx does.
func shellCommand(ctx context.Context, line string) *exec.Cmd {
	shell := cmp.Or(os.Getenv("COMSPEC"), "cmd.exe")
	cmd := exec.CommandContext(ctx, shell)
	// cmd.exe has quoting rules of its own, so the line goes as it was typed.
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `"` + shell + `" /S /C "` + line + `"`}
	cmd.Cancel = func() error {
		return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
	}
	return cmd
}

func volunteerForOOM() {}

func totalMemory() uint64 {
	var kibibytes uint64
	query := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetPhysicallyInstalledSystemMemory")
	if ok, _, _ := query.Call(uintptr(unsafe.Pointer(&kibibytes))); ok == 0 {
		return 0
	}
	return kibibytes << 10
}
