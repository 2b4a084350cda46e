package sources

import (
	"os"
	"path/filepath"
	"testing"
)

func TestRootIsFoundByThePath(t *testing.T) {
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"bin/go", "bin/go.exe", "src/builtin/builtin.go"} {
		file := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(file, nil, 0o755); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", filepath.Join(root, "bin"))
	for _, known := range []string{"", filepath.Join(root, "gone")} {
		if got := findRoot(known); got != root {
			t.Errorf("findRoot(%q) = %q, want %q", known, got, root)
		}
	}
	t.Setenv("PATH", "")
	if got := findRoot(""); got != "" {
		t.Errorf("with no Go, the root is %q", got)
	}
}
