// Package lamanbook holds the source of the library, from which an installed laman builds notebooks outside any checkout.
// The library itself is in lamanlib and display.
package lamanbook

import (
	"embed"
	"io/fs"
)

// Test data, which is large, stays out: the patterns name files, not folders.
//
//go:embed go.mod go.sum lamanlib/*/*.go lamanlib/internal/*/*.go display/*.go display/internal/*/*.go
//go:embed kernel/compiled/*.go kernel/internal/relay/*.go
//go:embed internal/atomicfile/*.go internal/console/*.go internal/geom/*.go internal/graphjson/*.go
var sources embed.FS

// Sources returns the part of this module that a compiled notebook can import, by path from the module's root.
func Sources() fs.FS { return sources }
