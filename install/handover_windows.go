package install

import (
	"os"
	"os/exec"
	"os/signal"
)

// HandOver gives the terminal to the command, and waits for it.
func HandOver(cmd *exec.Cmd) error {
	signal.Notify(make(chan os.Signal, 1), os.Interrupt) // Ctrl-C is for the command
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	return cmd.Run()
}
