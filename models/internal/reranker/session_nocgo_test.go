//go:build !cgo

package reranker

import "testing"

func TestRuntimeNeedsCgo(t *testing.T) {
	_, err := Load(read(t, oddModel), ONNX)
	wantError(t, err, "CGO_ENABLED=1")
}
