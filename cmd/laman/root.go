package main

import "github.com/spf13/cobra"

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "laman",
		Short:         "Experiment with planar Laman graphs, in Go notebooks or from the shell",
		SilenceErrors: true,
		SilenceUsage:  true,
	}

	// Jupyter
	root.AddCommand(newLabCommand(), newInstallCommand(), newUninstallCommand(), newKernelCommand(), newWorkerCommand())

	// Graphs
	root.AddCommand(newCheckCommand(), newDrawCommand())

	// Censuses
	root.AddCommand(newGenCommand())

	// Scripts
	root.AddCommand(newRunCommand(), newREPLCommand(), newExportCommand(), newExamplesCommand(), newVersionCommand())
	root.Version = versionLine()

	useDecimalFlags(root)
	return root
}
