package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestReplaceRefusesAFileThatChanged(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "file")
	if err := Create(path, []byte("edited meanwhile"), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := Replace(path, []byte("as it was read"), []byte("new")); !errors.Is(err, ErrChanged) {
		t.Errorf("got %v, want ErrChanged", err)
	}
	if content, err := os.ReadFile(path); err != nil || string(content) != "edited meanwhile" {
		t.Errorf("the file holds %q (%v)", content, err)
	}
	if files, err := os.ReadDir(dir); err != nil || len(files) != 1 {
		t.Errorf("the folder holds %v (%v)", files, err)
	}
}
