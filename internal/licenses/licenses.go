// Package licenses holds the notices of all that is compiled into laman, so that the binary can be passed on alone.
package licenses

import _ "embed"

//go:generate go run ./collect

//go:embed licenses.txt
var text string

// Text returns the notices: Go's first, then those of each module.
func Text() string { return text }
