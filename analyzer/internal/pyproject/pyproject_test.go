package pyproject

import (
	"os"
	"path/filepath"
	"testing"
)

func TestTheLowestVersionOfSpecifiers(t *testing.T) {
	for specifiers, want := range map[string]int{
		">=3.9": 9, " >= 3.10, <4": 10, "<3.13,>=3.11.4": 11, "~=3.12.0": 12, "==3.11.*": 11, ">3.8": 8, ">=3.13rc1": 13,
		">=3.8,!=3.8.*,!=3.9.1": 9, ">=2.7,!=3.0.*": Oldest, ">=3": Oldest, ">=3.4": Oldest, "^3.10": 10, "~3.11 || ^3.9": 9, ">=3.9 <4": 9,
		"<3.12": Any, "*": Any, "": Any, "soon": Any, ">=4.0": Any,
	} {
		if got := lowest(specifiers); got != want {
			t.Errorf("%q: got %d, want %d", specifiers, got, want)
		}
	}
}

func TestTheNearestRequirementHolds(t *testing.T) {
	top := t.TempDir()
	for name, content := range map[string]string{
		"pyproject.toml":          "[project]\nrequires-python = '>=3.9'",
		"new/pyproject.toml":      "\uFEFFproject = {requires-python = '>=3.12'}\r\n",
		"poetry/pyproject.toml":   "[tool.poetry.dependencies]\npython = '^3.10'\nrich = {version = '1'}",
		"silent/pyproject.toml":   "[tool.ruff]",
		"module/.git":             "",
		"module/a/pyproject.toml": "[",
	} {
		path := filepath.Join(top, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for dir, want := range map[string]int{".": 9, "a/b": 9, "new/a": 12, "poetry": 10, "silent": 9, "module/a": Any} {
		if got := Required(nil, filepath.Join(top, dir)); got != want {
			t.Errorf("%s: got %d, want %d", dir, got, want)
		}
	}
	const script = "#!/usr/bin/env -S uv run\r\n# /// script\r\n# dependencies = []\r\n#\r\n# requires-python = '>=3.13'\r\n# ///\r\n"
	if got := Required([]byte(script), top); got != 13 {
		t.Errorf("the script: got %d", got)
	}
}
