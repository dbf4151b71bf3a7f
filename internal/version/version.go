// Package version says which laman this is.
package version

import (
	"runtime"
	"runtime/debug"
	"strings"
)

// Number is the release, as notebooks record it and archives are named.
const Number = "0.1.0"

// Go returns the version of Go that built this program, such as "1.26.0". Cells use its language and standard library.
func Go() string {
	release, _, _ := strings.Cut(runtime.Version(), " ")
	return strings.TrimPrefix(release, "go")
}

// Commit returns the commit that this program was built from, or "" if the build did not record one.
func Commit() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return ""
	}
	var revision, modified string
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision":
			revision = setting.Value[:min(12, len(setting.Value))]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			modified = " (modified)"
		}
	}
	return revision + modified
}
