// AVX2 and FMA kernels. A tile of 16 values is two Y registers, or 64 bytes.

#include "textflag.h"

// STEP adds factor times the tile in Y8 and Y9 to the tile in low and high.
#define STEP(factor, low, high) \
	VBROADCASTSS factor, Y10;  \
	VFMADD231PS  Y8, Y10, low; \
	VFMADD231PS  Y9, Y10, high

#define LOAD(at, low, high) \
	VMOVUPS (at), low; \
	VMOVUPS 32(at), high

#define STORE(at, low, high) \
	VMOVUPS low, (at); \
	VMOVUPS high, 32(at)

// For each tile of columns, it keeps four rows of sums in registers while it
// walks down b. The rows left over go one at a time.
//
// R8, R9, R10  strides of sums, a and b, in bytes
// R11          offset of the tile, in bytes
// DI, SI, BX   the current row of sums and of a, and the rows left
// AX, DX, CX   the current value of a and row of b, and the rows of b left
TEXT ·addProductVector(SB), NOSPLIT, $0-72
	MOVQ sumsStride+48(FP), R8
	MOVQ aStride+56(FP), R9
	MOVQ bStride+64(FP), R10
	SHLQ $2, R8
	SHLQ $2, R9
	SHLQ $2, R10
	LEAQ (R9)(R9*2), R12
	XORQ R11, R11

nextTile:
	MOVQ sums+0(FP), DI
	ADDQ R11, DI
	MOVQ a+8(FP), SI
	MOVQ rows+24(FP), BX

nextRows:
	MOVQ SI, AX
	MOVQ b+16(FP), DX
	ADDQ R11, DX
	MOVQ inner+32(FP), CX
	MOVQ DI, R13
	LOAD(R13, Y0, Y1)
	CMPQ BX, $4
	JLT  oneRow
	ADDQ R8, R13
	LOAD(R13, Y2, Y3)
	ADDQ R8, R13
	LOAD(R13, Y4, Y5)
	ADDQ R8, R13
	LOAD(R13, Y6, Y7)

fourRows:
	LOAD(DX, Y8, Y9)
	STEP((AX), Y0, Y1)
	STEP((AX)(R9*1), Y2, Y3)
	STEP((AX)(R9*2), Y4, Y5)
	STEP((AX)(R12*1), Y6, Y7)
	ADDQ $4, AX
	ADDQ R10, DX
	DECQ CX
	JNZ  fourRows

	STORE(DI, Y0, Y1)
	ADDQ R8, DI
	STORE(DI, Y2, Y3)
	ADDQ R8, DI
	STORE(DI, Y4, Y5)
	ADDQ R8, DI
	STORE(DI, Y6, Y7)
	ADDQ R8, DI
	LEAQ (SI)(R9*4), SI
	SUBQ $4, BX
	JNZ  nextRows
	JMP  tileDone

oneRow:
	LOAD(DX, Y8, Y9)
	STEP((AX), Y0, Y1)
	ADDQ $4, AX
	ADDQ R10, DX
	DECQ CX
	JNZ  oneRow

	STORE(DI, Y0, Y1)
	ADDQ R8, DI
	ADDQ R9, SI
	DECQ BX
	JNZ  nextRows

tileDone:
	ADDQ $64, R11
	MOVQ columns+40(FP), AX
	SHLQ $2, AX
	CMPQ R11, AX
	JLT  nextTile
	VZEROUPPER
	RET

TEXT ·addVector(SB), NOSPLIT, $0-24
	MOVQ sums+0(FP), DI
	MOVQ terms+8(FP), SI
	MOVQ n+16(FP), CX

next:
	LOAD(DI, Y0, Y1)
	VADDPS (SI), Y0, Y0
	VADDPS 32(SI), Y1, Y1
	STORE(DI, Y0, Y1)
	ADDQ   $64, DI
	ADDQ   $64, SI
	SUBQ   $16, CX
	JNZ    next
	VZEROUPPER
	RET

TEXT ·rectifyVector(SB), NOSPLIT, $0-16
	MOVQ   values+0(FP), DI
	MOVQ   n+8(FP), CX
	VXORPS Y2, Y2, Y2

next:
	VMAXPS (DI), Y2, Y0
	VMAXPS 32(DI), Y2, Y1
	STORE(DI, Y0, Y1)
	ADDQ   $64, DI
	SUBQ   $16, CX
	JNZ    next
	VZEROUPPER
	RET

// The Taylor series of 2^x, highest power first; then the lowest exponent that
// is used, which keeps weights clear of the slow subnormal numbers.
DATA power<>+0(SB)/4, $0.0013333558
DATA power<>+4(SB)/4, $0.0096181291
DATA power<>+8(SB)/4, $0.0555041087
DATA power<>+12(SB)/4, $0.2402265070
DATA power<>+16(SB)/4, $0.6931471806
DATA power<>+20(SB)/4, $1.0
DATA power<>+24(SB)/4, $-60.0
GLOBL power<>(SB), RODATA|NOPTR, $28

// SPREAD combines the eight lanes of y by op, leaving the result in each. It clobbers Y1.
#define SPREAD(op, y) \
	VPERM2F128 $1, y, y, Y1; \
	op         Y1, y, y;     \
	VPERMILPS  $0x4e, y, Y1; \
	op         Y1, y, y;     \
	VPERMILPS  $0xb1, y, Y1; \
	op         Y1, y, y

// Three passes: find the highest value (Y4), take powers and their sum (Y5), divide.
TEXT ·softmaxVector(SB), NOSPLIT, $0-20
	MOVQ         values+0(FP), DI
	MOVQ         n+8(FP), CX
	VBROADCASTSS scale+16(FP), Y6
	VBROADCASTSS power<>+0(SB), Y7
	VBROADCASTSS power<>+4(SB), Y8
	VBROADCASTSS power<>+8(SB), Y9
	VBROADCASTSS power<>+12(SB), Y10
	VBROADCASTSS power<>+16(SB), Y11
	VBROADCASTSS power<>+20(SB), Y12
	VBROADCASTSS power<>+24(SB), Y13
	VMOVUPS      (DI), Y4
	VXORPS       Y5, Y5, Y5
	MOVQ         CX, AX

highest:
	VMAXPS -32(DI)(AX*4), Y4, Y4
	SUBQ   $8, AX
	JNZ    highest
	SPREAD(VMAXPS, Y4)
	MOVQ   CX, AX

powers:
	VMOVUPS -32(DI)(AX*4), Y0
	VSUBPS  Y4, Y0, Y0
	VMULPS  Y6, Y0, Y0
	VMAXPS  Y13, Y0, Y0

	// Split into the nearest integer (Y2) and what is left (Y0).
	VCVTPS2DQ Y0, Y2
	VCVTDQ2PS Y2, Y1
	VSUBPS    Y1, Y0, Y0

	// The series gives the power of the latter; the former adds to its exponent.
	VMOVAPS     Y7, Y3
	VFMADD213PS Y8, Y0, Y3
	VFMADD213PS Y9, Y0, Y3
	VFMADD213PS Y10, Y0, Y3
	VFMADD213PS Y11, Y0, Y3
	VFMADD213PS Y12, Y0, Y3
	VPSLLD      $23, Y2, Y2
	VPADDD      Y2, Y3, Y3
	VMOVUPS     Y3, -32(DI)(AX*4)
	VADDPS      Y3, Y5, Y5
	SUBQ        $8, AX
	JNZ         powers
	SPREAD(VADDPS, Y5)
	VDIVPS      Y5, Y12, Y5

divide:
	VMULPS  -32(DI)(CX*4), Y5, Y0
	VMOVUPS Y0, -32(DI)(CX*4)
	SUBQ    $8, CX
	JNZ     divide
	VZEROUPPER
	RET
