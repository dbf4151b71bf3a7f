// POOL expands to TRAMPOLINE(0) … TRAMPOLINE(65535).
#define T4(i) TRAMPOLINE(4*(i)); TRAMPOLINE(4*(i)+1); TRAMPOLINE(4*(i)+2); TRAMPOLINE(4*(i)+3)
#define T16(i) T4(4*(i)); T4(4*(i)+1); T4(4*(i)+2); T4(4*(i)+3)
#define T64(i) T16(4*(i)); T16(4*(i)+1); T16(4*(i)+2); T16(4*(i)+3)
#define T256(i) T64(4*(i)); T64(4*(i)+1); T64(4*(i)+2); T64(4*(i)+3)
#define T1K(i) T256(4*(i)); T256(4*(i)+1); T256(4*(i)+2); T256(4*(i)+3)
#define T4K(i) T1K(4*(i)); T1K(4*(i)+1); T1K(4*(i)+2); T1K(4*(i)+3)
#define T16K(i) T4K(4*(i)); T4K(4*(i)+1); T4K(4*(i)+2); T4K(4*(i)+3)
#define POOL T16K(0); T16K(1); T16K(2); T16K(3)
