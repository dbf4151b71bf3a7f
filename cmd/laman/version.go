package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"lamanbook/internal/licenses"
	"lamanbook/internal/version"
)

func newVersionCommand() *cobra.Command {
	var showLicenses bool
	cmd := &cobra.Command{
		Use:   "version",
		Short: "Print the versions of laman and Go, or the third-party licences",
		Example: `  laman version
  laman version --licenses > NOTICES.txt`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			text := "laman " + versionLine() + "\n"
			if showLicenses {
				text = licenses.Text()
			}
			_, err := fmt.Fprint(cmd.OutOrStdout(), text)
			return err
		},
	}
	cmd.Flags().BoolVar(&showLicenses, "licenses", false, "print the licences of all that is compiled in")
	return cmd
}

func versionLine() string {
	line := fmt.Sprintf("%s, Go %s, %s/%s", version.Number, version.Go(), runtime.GOOS, runtime.GOARCH)
	if commit := version.Commit(); commit != "" {
		line += ", commit " + commit
	}
	return line
}
