package main

import (
	"context"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"lamanbook/kernel"
	"lamanbook/kernel/session"
)

func newKernelCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "kernel CONNECTION_FILE",
		Short: "Serve as a Jupyter kernel (Jupyter runs this)",
		Long: `Serve as a Jupyter kernel. Jupyter runs this itself, after "laman install".

LAMAN_MEMORY_LIMIT (default: half of the machine's) and LAMAN_OUTPUT_LIMIT (default: 8MiB of
text from one cell) take a size such as 12GiB, or "off".`,
		// Clients such as jupyter run pass their own arguments on to the kernel.
		Args:               cobra.MinimumNArgs(1),
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(cmd *cobra.Command, args []string) error {
			connection, err := kernel.ReadConnection(args[0])
			if err != nil {
				return err
			}
			// Without this, a line of log to a parent that has gone would end the kernel before its worker.
			signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
			interrupts := make(chan os.Signal, 1)
			signal.Notify(interrupts, os.Interrupt)
			ctx, stop := signal.NotifyContext(cmd.Context(), syscall.SIGTERM)
			defer stop()
			ctx, cancel := context.WithCancel(ctx)
			defer cancel()
			go func() {
				kernel.AwaitParentExit(ctx)
				cancel()
			}()

			s, err := session.Start(session.Options{})
			if err != nil {
				return err
			}
			go func() {
				for range interrupts {
					s.Interrupt()
				}
			}()
			return kernel.Serve(ctx, connection, s, slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil)).With("kernel", "laman"))
		},
	}
}
