package install

// husky points core.hooksPath at .husky/_, and fills that folder anew at each
// `npm install`. Each hook there runs the user's script of the same name in .husky.

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/darn/darn/analyzer/atomicfile"
)

// huskyScript returns the user's script if git's folder of hooks is husky's, or else "".
func huskyScript(hooksDir string) Hook {
	above := filepath.Dir(hooksDir)
	if filepath.Base(hooksDir) == "_" && (filepath.Base(above) == ".husky" || exists(filepath.Join(hooksDir, "h"))) {
		return hookIn(above)
	}
	return ""
}

// awaitsHusky reports whether the next `npm install` will hand the hooks to husky.
func (s *Setup) awaitsHusky() bool {
	if s.husky != "" {
		return true
	}
	if exists(filepath.Join(filepath.Dir(string(s.hook)), "_", "husky.sh")) {
		return false // husky 8 is active, and has git run the user's own scripts
	}
	var manifest struct {
		Scripts struct{ Prepare, Postinstall string }
	}
	_ = json.Unmarshal([]byte(textOf(filepath.Join(s.repository.Root, "package.json"))), &manifest) // there may be none
	return strings.Contains(manifest.Scripts.Prepare+manifest.Scripts.Postinstall, "husky") ||
		exists(string(hookIn(filepath.Join(s.repository.Root, ".husky")))) && !s.isInWorkTree(s.hook)
}

// installForHusky is like [Hook.install] for a script that husky runs. That is
// always shell, and needs no "#!" line and no run bit.
func (h Hook) installForHusky(ours string) (string, error) {
	content, err := os.ReadFile(string(h))
	if errors.Is(err, fs.ErrNotExist) {
		return "", atomicfile.Create(string(h), []byte(ours), 0o644)
	}
	if err != nil {
		return "", err
	}
	script, had, err := h.withoutBlock(string(content))
	if err != nil {
		return "", err
	}
	if err := atomicfile.Replace(h.target(), content, insert(script, ours)); err != nil || had {
		return "", err
	}
	return ownCommandsFollow, nil
}
