//go:build amd64 || arm64

package rtype

import "unsafe"

// poolSize is the number of trampolines in the assembly files. A method takes one to three.
const poolSize = 1 << 16

// poolStart returns the address of the first trampoline.
func poolStart() unsafe.Pointer
