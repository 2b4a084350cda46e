package glob

import (
	"slices"
	"strings"
)

// An Ignore holds the lines of the .gitignore files above a folder. The zero
// value ignores nothing.
type Ignore struct {
	rules []rule
}

type rule struct {
	Pattern
	prefix  string // the folder of the rule's file, ending in a slash
	negated bool
}

// With returns ig and, overriding it, the lines of a .gitignore file in the
// slash-separated folder. As in git, a line that is no pattern matches nothing.
func (ig Ignore) With(folder string, content []byte) Ignore {
	rules, prefix := slices.Clip(ig.rules), strings.TrimSuffix(folder, "/")+"/"
	for line := range strings.Lines(strings.TrimPrefix(string(content), "\uFEFF")) {
		line = strings.TrimRight(line, "\r\n")
		if strings.HasPrefix(line, "#") {
			continue
		}
		for strings.HasSuffix(line, " ") && !strings.HasSuffix(line, `\ `) {
			line = line[:len(line)-1]
		}
		line, negated := strings.CutPrefix(line, "!")
		if pattern, err := Parse(expandClasses(escape(line, "{}"))); err == nil {
			rules = append(rules, rule{pattern, prefix, negated})
		}
	}
	return Ignore{rules}
}

// expandClasses spells out the named classes that git knows and the globs do not:
// "[[:digit:]_]" becomes "[0-9_]".
func expandClasses(pattern string) string {
	if !strings.Contains(pattern, "[:") {
		return pattern
	}
	return strings.NewReplacer(
		"[:alnum:]", "0-9A-Za-z", "[:alpha:]", "A-Za-z", "[:blank:]", " \t", "[:cntrl:]", "\x01-\x1f\x7f", "[:digit:]", "0-9",
		"[:graph:]", `\!-.0-~`, "[:lower:]", "a-z", "[:print:]", " -.0-~", "[:punct:]", "\\!-.:-@\\[-`{-~",
		"[:space:]", " \t\n\r", "[:upper:]", "A-Z", "[:xdigit:]", "0-9A-Fa-f",
	).Replace(pattern)
}

// Matches reports whether the file or folder is ignored, given that the folders
// above it are not.
func (ig Ignore) Matches(name string, isFolder bool) bool {
	for _, r := range slices.Backward(ig.rules) {
		if below, ok := strings.CutPrefix(name, r.prefix); ok && r.Matches(below, isFolder) {
			return !r.negated
		}
	}
	return false
}
