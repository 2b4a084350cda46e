// Package install adds darn to a repository's pre-commit hook and takes it out again.
//
// What darn adds is a block of shell between two marker lines. A hook that is a
// shell script gets the block below its first line, so that it keeps its name and
// place, on which hook managers rely. Any other hook is renamed, and run by a new
// one that has the block.
//
// Installed hooks outlive the release that wrote them: the markers, the wrapper
// and the suffix below must never change, nor may the flags that a block passes.
package install

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/darn/darn/analyzer/atomicfile"
)

const (
	blockStart = "# >>> darn: added by `darn install`, removed by `darn uninstall`\n"
	blockEnd   = "# <<< darn\n"
	// earlierSuffix ends the new name of a hook that had to be moved aside.
	earlierSuffix = ".before-darn"
	wrapper       = "#!/bin/sh\n" +
		"# Run the hook that was here before darn, if there was one.\n" +
		`if [ -x "$0` + earlierSuffix + `" ]; then "$0` + earlierSuffix + `" "$@" || exit; fi` + "\n"
)

// A Hook is the path of a repository's pre-commit hook.
type Hook string

// In returns the hook in a folder of hooks.
func In(dir string) Hook { return Hook(filepath.Join(dir, "pre-commit")) }

// Installed reports whether the hook has darn's block.
func (h Hook) Installed() bool {
	content, err := os.ReadFile(string(h))
	return err == nil && strings.Contains(string(content), blockStart)
}

// Install makes the hook run `darn check` with flags, by way of the program at
// the given path or else the darn on PATH. It returns what became of an earlier
// hook, in a sentence, or "".
func (h Hook) Install(program string, flags []string) (string, error) {
	file, ours := string(h), block(program, flags)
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
		case isShell(script) && info.Mode()&0o100 != 0:
			return "The hook's own commands run after darn.", atomicfile.Replace(file, content, insert(script, ours))
		}
	}
	return h.wrap(ours)
}

// wrap moves the hook aside and puts a new one in its place.
func (h Hook) wrap(ours string) (string, error) {
	file, earlier := string(h), string(h)+earlierSuffix
	if _, err := os.Lstat(earlier); err == nil {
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

// Uninstall undoes [Hook.Install]. It keeps whatever else has been added to the
// hook since.
func (h Hook) Uninstall() error {
	file, earlier := string(h), string(h)+earlierSuffix
	content, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	script, _, err := h.withoutBlock(string(content))
	if err != nil {
		return err
	}
	if script != wrapper {
		return atomicfile.Replace(file, content, []byte(script))
	}
	if _, err := os.Lstat(earlier); err == nil {
		return os.Rename(earlier, file)
	}
	return os.Remove(file)
}

// block returns the lines that run darn. If there is none to run, the shell's
// error blocks the commit.
func block(program string, flags []string) string {
	quoted := "'" + strings.ReplaceAll(filepath.ToSlash(program), "'", `'\''`) + "'"
	return blockStart +
		"darn_program=" + quoted + "\n" +
		`[ -x "$darn_program" ] || darn_program=darn` + "\n" +
		strings.Join(slices.Concat([]string{`"$darn_program"`, "check"}, flags), " ") + " || exit\n" +
		blockEnd
}

// insert puts a block below the first line of a script.
func insert(script, block string) []byte {
	first, rest, _ := strings.Cut(script, "\n")
	return []byte(first + "\n" + block + rest)
}

// withoutBlock returns a script less darn's block, and reports whether it had one.
func (h Hook) withoutBlock(script string) (rest string, had bool, err error) {
	before, after, had := strings.Cut(script, blockStart)
	if !had {
		return script, false, nil
	}
	_, after, ended := strings.Cut(after, blockEnd)
	if !ended {
		return "", true, fmt.Errorf("%s has lost the line %q that ends darn's part; take that part out by hand", h, strings.TrimSpace(blockEnd))
	}
	return before + after, true, nil
}

// isShell reports whether the "#!" line of a script names a POSIX shell, and the
// script does not go on in quotes, as one does that has the shell start Python on it.
func isShell(script string) bool {
	first, rest, whole := strings.Cut(script, "\n")
	if slices.ContainsFunc([]string{`"exec"`, `"""`, `'''`}, func(start string) bool { return strings.HasPrefix(rest, start) }) {
		return false
	}
	command, marked := strings.CutPrefix(first, "#!")
	words := strings.Fields(command)
	if len(words) > 1 && path.Base(words[0]) == "env" {
		words = words[1:]
	}
	return whole && marked && len(words) > 0 && slices.Contains([]string{"sh", "bash", "dash", "ksh", "zsh"}, path.Base(words[0]))
}
