package kernel

import (
	"fmt"

	"lamanbook/internal/version"
	"lamanbook/kernel/internal/wire"
)

// LanguageInfo returns what a notebook's metadata says about its language. Editors choose their
// highlighting by it.
func LanguageInfo() map[string]any {
	return object{
		"name":            "go",
		"version":         version.Go(),
		"mimetype":        "text/x-go",
		"file_extension":  ".go",
		"codemirror_mode": "go",
		"pygments_lexer":  "go",
	}
}

func kernelInfo(*request) (object, error) {
	return object{
		"protocol_version":       wire.ProtocolVersion,
		"implementation":         "laman",
		"implementation_version": version.Number,
		"language_info":          LanguageInfo(),
		"banner":                 fmt.Sprintf("laman %s: Go %s with planar Laman graphs. Type %%help for a map of the library.", version.Number, version.Go()),
		"debugger":               false,
		"supported_features":     []string{},
		"help_links": []object{
			{"text": "Go language specification", "url": "https://go.dev/ref/spec"},
			{"text": "Go standard library", "url": "https://pkg.go.dev/std"},
		},
	}, nil
}
