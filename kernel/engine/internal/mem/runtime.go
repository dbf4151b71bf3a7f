package mem

import "unsafe"

// The runtime keeps these entry points open to other packages, with these signatures: go.dev/issue/67401.

//go:linkname typedmemmove reflect.typedmemmove
//go:noescape
func typedmemmove(t, dst, src unsafe.Pointer)

//go:linkname typedmemclr reflect.typedmemclr
//go:noescape
func typedmemclr(t, p unsafe.Pointer)

//go:linkname typedslicecopy reflect.typedslicecopy
func typedslicecopy(elem unsafe.Pointer, dst, src Slice) int

//go:linkname newObject reflect.unsafe_New
func newObject(t unsafe.Pointer) unsafe.Pointer

//go:linkname makeslice runtime.makeslice
func makeslice(elem unsafe.Pointer, length, capacity int) unsafe.Pointer

//go:linkname growslice runtime.growslice
func growslice(old unsafe.Pointer, newLen, oldCap, added int, elem unsafe.Pointer) Slice

//go:linkname mapaccess reflect.mapaccess
func mapaccess(t, m, key unsafe.Pointer) unsafe.Pointer

//go:linkname mapassign reflect.mapassign0
func mapassign(t, m, key, elem unsafe.Pointer)

//go:linkname mapdelete reflect.mapdelete
func mapdelete(t, m, key unsafe.Pointer)

//go:linkname getitab runtime.getitab
func getitab(iface, t unsafe.Pointer, canFail bool) unsafe.Pointer

// Label returns the goroutine's profiler label, which the goroutines that it starts inherit.
//
//go:linkname Label runtime/pprof.runtime_getProfLabel
func Label() unsafe.Pointer

// SetLabel sets the goroutine's profiler label. It must point at a struct that begins with NoLabels.
//
//go:linkname SetLabel runtime/pprof.runtime_setProfLabel
func SetLabel(unsafe.Pointer)

// NoLabels is what the profiler reads as an empty set of labels.
type NoLabels struct{ _ []byte }
