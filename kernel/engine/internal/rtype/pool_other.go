//go:build !amd64 && !arm64

package rtype

import "unsafe"

const poolSize, trampolineSize = 0, 0

func poolStart() unsafe.Pointer { return nil }
