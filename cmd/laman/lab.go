package main

import (
	"fmt"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"lamanbook/install"
	"lamanbook/notebooks"
)

func newLabCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lab [DIR] [-- JUPYTERLAB_OPTIONS]",
		Short: "Open JupyterLab on the example notebooks",
		Long: `Register the kernel, copy the example notebooks to DIR (default: ~/laman-notebooks), and open
JupyterLab there. Files that are in DIR already are never overwritten.

If JupyterLab is not on PATH, it is installed once in a private Python environment in your cache folder.`,
		Example: "  laman lab\n  laman lab ~/research --no-browser --port 8899",
	}
	noBrowser := cmd.Flags().Bool("no-browser", false, "print the address instead of opening a browser")
	port := cmd.Flags().Uint16("port", 0, "the `PORT` to listen on (default: JupyterLab's choice)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		program, err := os.Executable()
		if err != nil {
			return err
		}
		lab := install.Lab{Examples: notebooks.Files(), Program: program, Log: cmd.ErrOrStderr()}
		if dash := cmd.ArgsLenAtDash(); dash >= 0 {
			args, lab.Args = args[:dash], args[dash:]
		}
		if len(args) > 1 {
			return fmt.Errorf("lab takes one folder, not %d; options for JupyterLab go after --", len(args))
		} else if len(args) == 1 {
			lab.Dir = args[0]
		}
		if *noBrowser {
			lab.Args = append(lab.Args, "--no-browser")
		}
		if *port != 0 {
			lab.Args = append(lab.Args, "--port="+strconv.Itoa(int(*port)))
		}
		jupyter, err := lab.Prepare(cmd.Context())
		if err != nil {
			return err
		}
		return install.HandOver(jupyter)
	}
	return cmd
}
