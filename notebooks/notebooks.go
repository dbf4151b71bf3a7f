// Package notebooks holds the executed example notebooks, which are tests as well.
//
// After a change to what they print or draw, remake each one's outputs with
//
//	go run ./cmd/laman run notebooks/NAME.ipynb -o notebooks/NAME.ipynb
package notebooks

import (
	"embed"
	"io/fs"
)

//go:embed *.ipynb *.g6
var files embed.FS

// Files returns the notebooks and their data, in one flat folder.
func Files() fs.FS { return files }
