package reranker

import "golang.org/x/sys/cpu"

// vectorized says whether the kernels in kernels_amd64.s can run. Every count
// of values or columns that they take is a positive multiple of tile.
var vectorized = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// addProductVector adds a [rows, inner] times b [inner, columns] to sums.
//
//go:noescape
func addProductVector(sums, a, b *float32, rows, inner, columns, sumsStride, aStride, bStride int)

//go:noescape
func addVector(sums, terms *float32, n int)

//go:noescape
func rectifyVector(values *float32, n int)

// softmaxVector makes each value proportional to 2 to the power of itself times scale.
//
//go:noescape
func softmaxVector(values *float32, n int, scale float32)
