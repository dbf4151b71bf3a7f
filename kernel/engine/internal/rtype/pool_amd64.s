#include "textflag.h"
#include "pool.h"

// Trampoline i tail-calls the func value closures[i]. It is entered with Go's register calling convention,
// in which R12 is scratch and DX holds the closure, and it touches nothing else.
#define TRAMPOLINE(i) MOVL $(i), R12; JMP dispatch; PCALIGN $16

TEXT pool<>(SB), NOSPLIT|NOFRAME, $0-0
	POOL
dispatch:
	MOVQ ·closures(SB), DX
	MOVQ (DX)(R12*8), DX
	MOVQ (DX), R12
	JMP  R12

TEXT ·poolStart(SB), NOSPLIT, $0-8
	LEAQ pool<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET
