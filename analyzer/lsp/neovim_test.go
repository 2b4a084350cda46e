package lsp

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/darn/darn/fixtures/optional"
)

// TestNeovim drives the darn program from a real editor, set up as the manual says.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		optional.Missing(t, "Neovim is not installed")
	}
	dir := t.TempDir()
	if output, err := exec.Command("go", "build", "-o", dir, "../../hook/cmd/darn").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	manual, err := os.ReadFile("../../docs/editors.md")
	if err != nil {
		t.Fatal(err)
	}
	setup := filepath.Join(dir, "init.lua")
	if err := os.WriteFile(setup, regexp.MustCompile("(?s)```lua\n(.*?)```").FindSubmatch(manual)[1], 0o600); err != nil {
		t.Fatal(err)
	}
	// The script deletes the character after ‸, has it put back, and saves.
	for name, marked := range map[string]string{
		"a.py":   "if name == '😀 é'‸:\n    print(name)\n",
		"a.go":   "package a\n\nvar names = []string{\n\t\"😀 é\"‸,\n}\n",
		"a.json": "{\n  \"😀\": \"é\"‸,\n  \"b\": 2\n}\n",
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(dir, name)
			if err := os.WriteFile(path, []byte(marked), 0o600); err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
			defer cancel()
			nvim := exec.CommandContext(ctx, "nvim", "--headless", "-n", "-i", "NONE",
				"--cmd", "let g:loaded_python3_provider = 0", "-u", setup, path, "-S", "testdata/neovim.lua")
			nvim.Env = append(os.Environ(), "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"), "XDG_CACHE_HOME="+dir, "XDG_STATE_HOME="+dir)
			output, err := nvim.CombinedOutput()
			if err != nil {
				t.Fatalf("%v\n%s", err, output)
			}
			t.Logf("%s", output)
			saved, err := os.ReadFile(path)
			if want := strings.Replace(marked, "‸", "", 1); err != nil || string(saved) != want {
				t.Errorf("Neovim saved %q (error: %v), want %q", saved, err, want)
			}
		})
	}
}
