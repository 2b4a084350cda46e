//go:build !cgo

package reranker

import "testing"

func TestRuntimeNeedsCgo(t *testing.T) {
	_, err := Load(read(t, oddModel), ONNX, 1)
	wantError(t, err, "CGO_ENABLED=1")
	usePortable(t)
	checkAuto(t, runtimeRepaysAfter, "builtin (portable kernels): ONNX Runtime needs cgo")
}
