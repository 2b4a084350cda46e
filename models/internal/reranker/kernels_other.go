//go:build !amd64

package reranker

// vectorized is false, so the kernels below are never called.
var vectorized = false

const noKernel = "reranker: no vector kernel for this processor"

func addProductVector(_, _, _ *float32, _, _, _, _, _, _ int) { panic(noKernel) }
func addVector(_, _ *float32, _ int)                          { panic(noKernel) }
func rectifyVector(_ *float32, _ int)                         { panic(noKernel) }
func softmaxVector(_ *float32, _ int, _ float32)              { panic(noKernel) }
