package install

// A hook that is a shell script gets darn's block below its first line, so that it
// keeps its name and place. Any other hook is renamed, and run by a new one that
// has the block.

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/darn/darn/analyzer/atomicfile"
	"github.com/darn/darn/hook/internal/project"
)

const (
	// earlierSuffix ends the new name of a hook that had to be moved aside.
	earlierSuffix = ".before-darn"
	wrapper       = "#!/bin/sh\n" +
		"# Run the hook that was here before darn, if there was one.\n" +
		`if [ -x "$0` + earlierSuffix + `" ]; then "$0` + earlierSuffix + `" "$@" || exit; fi` + "\n"
)

// A Hook is the path of a repository's pre-commit hook.
type Hook string

// hookIn returns the hook in a folder of hooks.
func hookIn(dir string) Hook { return Hook(filepath.Join(dir, "pre-commit")) }

// hasBlock reports whether darn has been installed in the hook.
func (h Hook) hasBlock() bool { return strings.Contains(textOf(string(h)), blockStart) }

// install gives the block ours to a hook that git runs. It returns what became of
// an earlier hook, in a sentence, or "".
func (h Hook) install(ours string) (string, error) {
	file := string(h)
	info, err := os.Lstat(file)
	if errors.Is(err, fs.ErrNotExist) {
		if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
			return "", err
		}
		return "", atomicfile.Create(file, insert(wrapper, ours), 0o755)
	}
	if err != nil {
		return "", err
	}
	if info.Mode().IsRegular() {
		content, err := os.ReadFile(file)
		if err != nil {
			return "", err
		}
		script, had, err := h.withoutBlock(string(content))
		switch {
		case err != nil:
			return "", err
		case had:
			return "", errors.Join(atomicfile.Replace(file, content, insert(script, ours)), os.Chmod(file, info.Mode()|0o100))
		case isShell(script) && isSwitchedOn(info):
			return ownCommandsFollow, atomicfile.Replace(file, content, insert(script, ours))
		}
	}
	return h.wrap(ours)
}

const ownCommandsFollow = "The hook's own commands run after darn."

// isSwitchedOn reports whether git runs a script. On Windows no file has a run
// bit, and git runs any that starts with "#!".
func isSwitchedOn(info fs.FileInfo) bool {
	return runtime.GOOS == "windows" || info.Mode()&0o100 != 0
}

// wrap moves the hook aside and puts a new one in its place.
func (h Hook) wrap(ours string) (string, error) {
	file, earlier := string(h), string(h)+earlierSuffix
	if exists(earlier) {
		return "", fmt.Errorf("cannot move the present hook aside, because %s exists", earlier)
	}
	if sign := h.goesByName(); sign != "" {
		return "", fmt.Errorf("the present hook shares its work with %s, so it needs its name and cannot be moved aside; "+
			"have it run 'darn check' itself", sign)
	}
	if err := os.Rename(file, earlier); err != nil {
		return "", err
	}
	if err := atomicfile.Create(file, insert(wrapper, ours), 0o755); err != nil {
		return "", errors.Join(err, os.Rename(earlier, file))
	}
	return fmt.Sprintf("The earlier hook is now %s and runs after darn.", filepath.Base(earlier)), nil
}

// goesByName looks for a sign that the hook picks its work by its own name, and
// would do none under another: a folder named after it, or the same program
// serving as another hook. It returns the name of that sign, or "".
func (h Hook) goesByName() string {
	if _, err := os.Stat(string(h) + ".d"); err == nil {
		return filepath.Base(string(h)) + ".d"
	}
	own, _ := os.ReadFile(string(h))
	for _, name := range []string{"commit-msg", "prepare-commit-msg", "post-commit", "post-checkout", "post-merge", "pre-push"} {
		if other, _ := os.ReadFile(filepath.Join(filepath.Dir(string(h)), name)); len(own) > 0 && bytes.Equal(own, other) {
			return name
		}
	}
	return ""
}

// uninstall takes darn's block out, and keeps whatever else has been added to the
// hook since.
func (h Hook) uninstall() error {
	file, earlier := string(h), string(h)+earlierSuffix
	content, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	script, _, err := h.withoutBlock(string(content))
	if err != nil {
		return err
	}
	if script != wrapper && script != "" {
		return atomicfile.Replace(h.target(), content, []byte(script))
	}
	if exists(earlier) {
		return os.Rename(earlier, file)
	}
	return os.Remove(file)
}

// target returns the file that the hook is, or is a link to.
func (h Hook) target() string { return project.WithoutLinks(string(h)) }

// textOf returns the content of a file, or "" if it cannot be read.
func textOf(path string) string {
	content, _ := os.ReadFile(path)
	return string(content)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
