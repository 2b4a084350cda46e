package git

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// A gate sees the size and the start of a blob wherever that lies, and a blob that
// it refuses does not disturb the reading of the next.
func TestAGateJudgesABlobBeforeItIsLoaded(t *testing.T) {
	root := t.TempDir()
	files := map[string][]byte{
		"empty": {}, "small": []byte("text"), "middle": bytes.Repeat([]byte("m"), mostToDiscard/2), "large": make([]byte, largestObject+1),
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(root, name), content, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, step := range []string{"git init -q && git add .", "git gc -q"} {
		cmd := exec.Command("sh", "-c", step)
		cmd.Dir, cmd.Env = root, []string{"PATH=" + os.Getenv("PATH")}
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		for _, onlyProgram := range []bool{false, true} {
			r := Other(root)
			r.redirects = onlyProgram
			checkGates(t, r, files)
		}
	}
}

func checkGates(t *testing.T, r *Repository, files map[string][]byte) {
	t.Helper()
	rows, err := r.indexRows()
	if err != nil || len(rows) != len(files) {
		t.Fatalf("the index holds %v (%v)", rows, err)
	}
	unwanted := errors.New("unwanted")
	for _, row := range rows {
		want := files[row.path]
		refuse := Gate{Peek: 2, Admit: func(size int64, start []byte) error {
			if size != int64(len(want)) || !bytes.Equal(start, want[:min(2, len(want))]) {
				t.Errorf("%s: the gate sees %d bytes that start with %q", row.path, size, start)
			}
			return unwanted
		}}
		if content, err := r.Blob(Entry{Hash: row.hash}, refuse); content != nil || err != unwanted {
			t.Errorf("%s: refused, it gives %d bytes and %v", row.path, len(content), err)
		}
		if content, err := r.Blob(Entry{Hash: row.hash}, Gate{Peek: 2}); err != nil || !bytes.Equal(content, want) {
			t.Errorf("%s: admitted, it gives %d bytes and %v", row.path, len(content), err)
		}
		if content := r.At("", row.path, 4); (content != nil) != (len(want) <= 4) {
			t.Errorf("%s: with a limit of 4 bytes, it gives %d", row.path, len(content))
		}
	}
	if err := r.Close(); err != nil {
		t.Error(err)
	}
}
