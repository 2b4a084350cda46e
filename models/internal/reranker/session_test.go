//go:build cgo

package reranker

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/darn/darn/fixtures/optional"
)

func needRuntime(t testing.TB) {
	t.Helper()
	if os.Getenv(libraryVariable) == "" {
		optional.Missing(t, libraryVariable+" does not name ONNX Runtime's shared library")
	}
}

func TestRuntimeAgreesWithBuiltin(t *testing.T) {
	needRuntime(t)
	checkAgreement(t, 1e-3, func(t *testing.T, path string) *Model { return load(t, path, ONNX) })
}

func TestRuntimeConcurrentUse(t *testing.T) {
	needRuntime(t)
	checkConcurrentUse(t, load(t, oddModel, ONNX))
}

func TestRuntimeRefusesDamagedGraph(t *testing.T) {
	needRuntime(t)
	_, err := Load(bytes.ReplaceAll(read(t, oddModel), []byte("Softmax"), []byte("Hardmin")), ONNX)
	wantError(t, err, "ONNX Runtime refuses the model")
}

// A process loads the library once, so the test runs itself again in a new one.
func TestMissingLibrary(t *testing.T) {
	const marker = "DARN_TEST_FRESH_PROCESS"
	if os.Getenv(marker) == "" {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), marker+"=1")
		if output, err := child.CombinedOutput(); err != nil {
			t.Errorf("%v\n%s", err, output)
		}
		return
	}
	for _, path := range []string{filepath.Join(t.TempDir(), "absent.so"), oddModel} {
		t.Setenv(libraryVariable, path)
		_, err := Load(read(t, oddModel), ONNX)
		wantError(t, err, "set "+libraryVariable)
		wantError(t, err, path)
	}
}

func BenchmarkRuntime(b *testing.B) {
	needRuntime(b)
	benchmarkScore(b, ONNX)
}
