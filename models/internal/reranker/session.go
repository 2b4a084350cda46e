//go:build cgo

package reranker

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync"

	ort "github.com/yalue/onnxruntime_go"
)

// libraryVariable is the environment variable that names ONNX Runtime's shared library.
const libraryVariable = "DARN_ONNXRUNTIME"

// library guards the loading of ONNX Runtime, which then stays for the life of the process.
var library struct {
	sync.Mutex
	path string
}

// A session runs the model in ONNX Runtime.
type session struct {
	*ort.DynamicAdvancedSession
	library string
}

func openSession(onnx []byte) (_ *session, err error) {
	path, err := loadLibrary()
	if err != nil {
		return nil, err
	}
	options, err := ort.NewSessionOptions()
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, options.Destroy()) }()
	// The callers are parallel already, and one thread sums in one order.
	if err := errors.Join(options.SetIntraOpNumThreads(1), options.SetInterOpNumThreads(1)); err != nil {
		return nil, err
	}
	s, err := ort.NewDynamicAdvancedSessionWithONNXData(onnx, []string{"cells", "prior"}, []string{"score"}, options)
	if err != nil {
		return nil, fmt.Errorf("ONNX Runtime refuses the model: %w", err)
	}
	return &session{s, path}, nil
}

// loadLibrary loads ONNX Runtime with its telemetry off, and returns its path.
func loadLibrary() (string, error) {
	library.Lock()
	defer library.Unlock()
	path := cmp.Or(os.Getenv(libraryVariable), defaultLibrary())
	if ort.IsInitialized() {
		if path != library.path {
			return "", fmt.Errorf("%s names %s, but %s is already loaded", libraryVariable, path, library.path)
		}
		return path, nil
	}
	if err := os.Setenv("ORT_DISABLE_TELEMETRY", "1"); err != nil {
		return "", err
	}
	ort.SetSharedLibraryPath(path)
	if err := ort.InitializeEnvironment(ort.WithLogLevelFatal()); err != nil {
		return "", fmt.Errorf("cannot load ONNX Runtime (set %s to its shared library): %w", libraryVariable, err)
	}
	if err := ort.DisableTelemetry(); err != nil {
		return "", errors.Join(err, ort.DestroyEnvironment())
	}
	library.path = path
	return path, nil
}

// defaultLibrary returns the name under which the system's loader finds ONNX Runtime.
func defaultLibrary() string {
	switch runtime.GOOS {
	case "windows":
		return "onnxruntime.dll"
	case "darwin":
		return "libonnxruntime.dylib"
	}
	return "libonnxruntime.so"
}

func (s *session) describe() string {
	return fmt.Sprintf("ONNX Runtime %s from %s", ort.GetVersion(), s.library)
}

func (s *session) score(b batch) (_ []float32, err error) {
	ids := make([]int64, len(b.cells))
	for i, id := range b.cells {
		ids[i] = int64(id)
	}
	n, scores := int64(len(b.prior)), make([]float32, len(b.prior))
	var tensors []ort.Value
	defer func() {
		for _, t := range tensors {
			err = errors.Join(err, t.Destroy())
		}
	}()
	err = errors.Join(
		appendTensor(&tensors, ids, n, int64(b.length), int64(b.fields)),
		appendTensor(&tensors, b.prior, n),
		appendTensor(&tensors, scores, n),
	)
	if err == nil {
		err = s.Run(tensors[:2], tensors[2:])
	}
	if err != nil {
		return nil, fmt.Errorf("ONNX Runtime failed: %w", err)
	}
	return scores, nil
}

func appendTensor[T ort.TensorData](tensors *[]ort.Value, data []T, shape ...int64) error {
	t, err := ort.NewTensor(shape, data)
	if err == nil {
		*tensors = append(*tensors, t)
	}
	return err
}

func (s *session) close() error { return s.Destroy() }
