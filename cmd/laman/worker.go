package main

import (
	"github.com/spf13/cobra"

	"lamanbook/kernel/native"
	"lamanbook/kernel/session"
)

func newWorkerCommand() *cobra.Command {
	return &cobra.Command{
		Use:    session.WorkerCommand,
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE:   func(*cobra.Command, []string) error { return session.Serve(native.Magic()) },
	}
}
