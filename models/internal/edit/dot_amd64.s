// The four sums are the lanes of X0. Every amd64 processor has these instructions.

#include "textflag.h"

TEXT ·fourSums(SB), NOSPLIT, $0-64
	MOVQ  a_base+0(FP), SI
	MOVQ  a_len+8(FP), CX
	MOVQ  b_base+24(FP), DI
	XORPS X0, X0
	XORQ  AX, AX
	JMP   test

loop:
	MOVUPS (SI)(AX*4), X1
	MOVUPS (DI)(AX*4), X2
	MULPS  X2, X1
	ADDPS  X1, X0
	ADDQ   $4, AX

test:
	CMPQ AX, CX
	JLT  loop

	MOVSS X0, s0+48(FP)
	PSRLO $4, X0
	MOVSS X0, s1+52(FP)
	PSRLO $4, X0
	MOVSS X0, s2+56(FP)
	PSRLO $4, X0
	MOVSS X0, s3+60(FP)
	RET
