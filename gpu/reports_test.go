//go:build egl

package gpu_test

import (
	"bytes"
	"encoding/json"
	"testing"
	"time"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/fixtures/optional"
	"github.com/darn/darn/gpu"
)

func TestReportsEqualTheCPUs(t *testing.T) {
	device, err := gpu.Open()
	if err != nil {
		optional.Missing(t, "there is no OpenGL context: "+err.Error())
	}
	device.Release()

	var files []analyzer.File
	for _, file := range [][2]string{
		{"colon.py", "def area(r)\n    return 3.14 * r ** 2\n"},
		{"brackets.py", "total = sum([len(word) for word in words\nprint(total)\n"},
		{"two.py", "if a = 1:\n    pass\nfor x in y\n    print(x))\n"},
		{"call.go", "package a\n\nfunc f(s string) int {\n\treturn max(len(s, 1)\n}\n"},
		{"brace.go", "package a\n\nfunc f(ok bool) {\n\tif ok {\n\t\tprintln(1 2)\n}\n"},
		{"comma.json", "{\n  \"a\": [1, 2,]\n  \"b\" null\n}\n"},
		{"close.json", "[{\"a\": 1}, {\"b\": [2}"},
	} {
		files = append(files, analyzer.File{Path: file[0], Content: []byte(file[1])})
	}
	report := func(backend string) []byte {
		// A software renderer must not run into the time limit.
		checker, err := analyzer.New(analyzer.Options{Backend: backend, Top: 10, Jobs: 4, Timeout: time.Hour})
		if err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		err = checker.CheckAll(t.Context(), files, func(r analyzer.Result) {
			if r.Err != nil || len(r.Fix(0)) == 0 {
				t.Errorf("%s on the %s has no repair (error: %v)", r.Path, backend, r.Err)
			}
			if err := json.NewEncoder(&out).Encode(r.Errors); err != nil {
				t.Error(err)
			}
		})
		if closeErr := checker.Close(); err != nil || closeErr != nil {
			t.Fatal(err, closeErr)
		}
		return out.Bytes()
	}
	if got, want := report("gpu"), report("cpu"); !bytes.Equal(got, want) {
		t.Errorf("the GPU reports\n%s\nbut the CPU\n%s", got, want)
	}
}
