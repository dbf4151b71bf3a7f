#include "textflag.h"
#include "pool.h"

// Trampoline i tail-calls the func value closures[i]. It is entered with Go's register calling convention,
// in which R16 and R27 are scratch and R26 holds the closure, and it touches nothing else.
// The word is MOVZ $i, R16, spelled out so that every trampoline has the same length.
#define TRAMPOLINE(i) WORD $(0xd2800010+32*(i)); JMP dispatch

TEXT pool<>(SB), NOSPLIT|NOFRAME, $0-0
	POOL
dispatch:
	MOVD ·closures(SB), R26
	MOVD (R26)(R16<<3), R26
	MOVD (R26), R16
	JMP  (R16)

TEXT ·poolStart(SB), NOSPLIT, $0-8
	MOVD $pool<>(SB), R0
	MOVD R0, ret+0(FP)
	RET
