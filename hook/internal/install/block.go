package install

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const (
	blockStart = "# >>> darn: added by `darn install`, removed by `darn uninstall`\n"
	blockEnd   = "# <<< darn\n"
	// programKey is where a clone's git configuration keeps the path of darn, for a
	// hook that other people run too.
	programKey = "darn.program"
)

// privateBlock returns the lines that run the darn at a path.
func privateBlock(program string, flags []string) string {
	return block("'"+strings.ReplaceAll(filepath.ToSlash(program), "'", `'\''`)+"'", flags)
}

// sharedBlock returns lines that are the same on every machine, and so can be
// committed.
func sharedBlock(flags []string) string {
	return block("$(git config "+programKey+" || true)", flags)
}

// block returns the lines that run the program that a word of shell names, or else
// the darn on PATH. If there is none to run, the shell's error blocks the commit.
func block(word string, flags []string) string {
	return blockStart +
		"darn_program=" + word + "\n" +
		`[ -x "$darn_program" ] || darn_program=darn` + "\n" +
		strings.Join(slices.Concat([]string{`"$darn_program"`, "check"}, flags), " ") + " || exit\n" +
		blockEnd
}

// insert puts a block before the commands of a script: below its "#!" line, and
// below the line with which husky 8 starts a hook or skips it.
func insert(script, block string) []byte {
	head := ""
	for line := range strings.Lines(script) {
		isFirst := head == "" && strings.HasPrefix(line, "#!")
		startsHusky := strings.HasPrefix(line, ". ") && strings.Contains(line, "/_/husky.sh")
		if !isFirst && !startsHusky {
			break
		}
		head += line
	}
	rest := script[len(head):]
	if head != "" && !strings.HasSuffix(head, "\n") {
		head += "\n"
	}
	return []byte(head + block + rest)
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
