package input

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestRecycledMemoryShowsInNoLaterFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.py")
	for round, size := range []int{5, 3, 0, 4096, 4000, 4097, 70_000, 66_000, 1 << 20, 1<<20 + 1, 1 << 19} {
		want := bytes.Repeat([]byte{'a' + byte(round)}, size)
		if err := os.WriteFile(path, want, 0o666); err != nil {
			t.Fatal(err)
		}
		got, err := ReadFile(path)
		if err != nil || !bytes.Equal(got, want) {
			t.Fatalf("a file of %d bytes is read as %d others: %v", size, len(got), err)
		}
		Recycle(got)
	}
}
