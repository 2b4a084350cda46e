package yaml

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestSuite measures against the branch "data" of yaml/yaml-test-suite, which is no
// part of the project. It applies only when DARN_YAML_TEST holds the path of a checkout.
func TestSuite(t *testing.T) {
	checkout := os.Getenv("DARN_YAML_TEST")
	if checkout == "" {
		t.Log("not applicable: DARN_YAML_TEST is not set")
		return
	}
	var valid, invalid int
	var refused, passed []string
	err := filepath.WalkDir(checkout, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.Name() != "in.yaml" {
			return err
		}
		src, err := os.ReadFile(path)
		fault := check(bytes.ReplaceAll(src, []byte("\r\n"), []byte("\n")))
		name := strings.TrimPrefix(filepath.Dir(path), filepath.Clean(checkout)+string(filepath.Separator))
		if _, noError := os.Stat(filepath.Join(filepath.Dir(path), "error")); noError != nil {
			valid++
			if fault != nil {
				refused = append(refused, name)
			}
		} else {
			invalid++
			if fault == nil {
				passed = append(passed, name)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%d of %d valid files are refused: %v", len(refused), valid, refused)
	t.Logf("%d of %d invalid files pass: %v", len(passed), invalid, passed)
	if valid == 0 || invalid == 0 || len(refused) > 2 || len(passed) > 20 {
		t.Error("want at most 2 refused and at most 20 passed, of a suite that is not empty")
	}
}
