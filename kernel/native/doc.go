// Package native runs notebooks and single cells as compiled Go, with the toolchain on PATH.
//
// Package translate writes the program. This package puts a module around it, with the library's source, which the binary holds;
// builds it; and reads its outputs as a session would give them. The library is unpacked once into the user's cache,
// so that Go's build cache serves all later builds.
package native
