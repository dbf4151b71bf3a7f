// Package ops makes the operations that yaegi leaves to compiled code: those that touch memory,
// can panic, or call. Each function here takes the slots of an instruction's result and operands,
// result first, and returns the [rt.Op] that does what compiled Go does, with the runtime's own panics.
//
// An operation reads all its operands before it writes a result, since they may share a slot.
package ops

import (
	"unsafe"

	"lamanbook/kernel/engine/internal/rt"
)

type (
	slot    = rt.Slot
	frame   = rt.Frame
	pointer = unsafe.Pointer
)

// None stands for an operand or result that an instruction does not have.
const None rt.Slot = -1
