//go:build unix

package install

import (
	"fmt"
	"os/exec"
	"syscall"
)

// HandOver gives the terminal to the command. It replaces this process, so that signals reach the command
// exactly once and its exit status is ours.
func HandOver(cmd *exec.Cmd) error {
	return fmt.Errorf("cannot start %s: %w", cmd.Path, syscall.Exec(cmd.Path, cmd.Args, cmd.Environ()))
}
