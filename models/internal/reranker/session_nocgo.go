//go:build !cgo

package reranker

import "errors"

var errNoCgo = errors.New("ONNX Runtime needs cgo, and this program was built without it; rebuild with CGO_ENABLED=1")

// A session cannot be opened without cgo.
type session struct{}

func openSession([]byte) (*session, error)      { return nil, errNoCgo }
func (*session) describe() string               { return errNoCgo.Error() }
func (*session) score(batch) ([]float32, error) { return nil, errNoCgo }
func (*session) close() error                   { return nil }
