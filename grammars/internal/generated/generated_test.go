package generated

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestFilesAndCheck(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tiny", "tiny.grammar")
	write(t, path, "%token NAME_X\ns: NAME_X 'if' '+=' '×'")
	_, files, err := Files(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"package tiny", "tokNameX", "kwIf", "opPlusEqual", "opU00D7"} {
		if !strings.Contains(string(files[1].Content), want) {
			t.Errorf("no %s in\n%s", want, files[1].Content)
		}
	}
	for _, f := range files {
		write(t, f.Path, string(f.Content))
	}
	if err := Check(path); err != nil {
		t.Error(err)
	}
	for rules, want := range map[string]string{
		"%token NAME_X\ns: NAME_X 'if' '+=' '×'+": "tiny.table is older",
		"s: 'none' 'None'":                        "both be called kwNone",
	} {
		write(t, path, rules)
		if err := Check(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", rules, err)
		}
	}
}
