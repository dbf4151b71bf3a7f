package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"lamanbook/install"
)

func newInstallCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "install [--user | --sys-prefix | --prefix DIR]",
		Short: "Register the kernel with Jupyter",
		Long: `Register the kernel with Jupyter, under the name "laman".

The registration points to this program, so run it again after moving the program.
A program in a temporary folder, as under "go run", is copied.`,
		Example: "  laman install\n  laman install --sys-prefix    # into the active Python environment",
		Args:    cobra.NoArgs,
	}
	dataDir := addLocationFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		location, err := dataDir()
		if err != nil {
			return err
		}
		program, err := os.Executable()
		if err != nil {
			return err
		}
		dir, err := install.Register(location, program)
		if errors.Is(err, fs.ErrPermission) {
			return fmt.Errorf("%w; choose a place that you may write to, with --user or --prefix DIR", err)
		} else if err != nil {
			return err
		}
		cmd.PrintErrf("Registered the kernel %q in %s\n", install.KernelName, dir)
		return nil
	}
	return cmd
}

func newUninstallCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "uninstall [--user | --sys-prefix | --prefix DIR]",
		Short:   "Remove the kernel from Jupyter; notebooks stay",
		Example: "  laman uninstall\n  laman uninstall --sys-prefix",
		Args:    cobra.NoArgs,
	}
	dataDir := addLocationFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		location, err := dataDir()
		if err != nil {
			return err
		}
		switch dir, err := install.Unregister(location); {
		case errors.Is(err, fs.ErrNotExist):
			cmd.PrintErrf("Nothing to remove: there is no %s. If the kernel was installed with --sys-prefix or --prefix, give that again.\n", dir)
		case err != nil:
			return err
		default:
			cmd.PrintErrf("Removed %s\n", dir)
		}
		return nil
	}
	return cmd
}

// addLocationFlags returns a function that gives the Jupyter data folder that the flags choose.
func addLocationFlags(cmd *cobra.Command) func() (string, error) {
	flags := cmd.Flags()
	flags.Bool("user", false, "for the current user (the default)")
	sysPrefix := flags.Bool("sys-prefix", false, "in the environment of the Python on PATH")
	prefix := flags.String("prefix", "", "under `DIR`/share/jupyter")
	cmd.MarkFlagsMutuallyExclusive("user", "sys-prefix", "prefix")
	_ = cmd.MarkFlagDirname("prefix")
	return func() (string, error) {
		switch {
		case *sysPrefix:
			dir, err := install.SysPrefix(cmd.Context())
			return install.PrefixDataDir(dir), err
		case *prefix != "":
			return install.PrefixDataDir(*prefix), nil
		case flags.Changed("prefix"):
			return "", errors.New("--prefix needs a folder")
		}
		return install.UserDataDir()
	}
}
