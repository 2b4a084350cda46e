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
		if pattern, err := Parse(escape(line, "{}")); err == nil {
			rules = append(rules, rule{pattern, prefix, negated})
		}
	}
	return Ignore{rules}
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
