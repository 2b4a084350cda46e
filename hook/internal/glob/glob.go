// Package glob matches paths against patterns in the manner of .gitignore.
package glob

import (
	"fmt"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bmatcuk/doublestar/v4"
)

// A Pattern picks out files and folders below a base folder. One with no slash,
// or only a final one, matches a name at any depth; any other is anchored at the
// base. A final slash matches only folders.
type Pattern struct {
	text, glob  string
	anchored    bool
	foldersOnly bool
}

// Parse reads a pattern made of *, **, ?, [a-z], {a,b} and \ as the escape.
func Parse(text string) (Pattern, error) {
	glob, foldersOnly := strings.CutSuffix(text, "/")
	anchored := strings.Contains(glob, "/")
	glob = strings.TrimPrefix(strings.TrimPrefix(glob, "./"), "/")
	if glob == "" || !doublestar.ValidatePattern(glob) {
		return Pattern{}, fmt.Errorf("%q is not a valid glob", text)
	}
	if strings.HasSuffix(glob, "/**") {
		glob += "/*" // what is inside the folder, and not the folder itself
	}
	return Pattern{text: text, glob: glob, anchored: anchored, foldersOnly: foldersOnly}, nil
}

// String returns the pattern as it was written.
func (p Pattern) String() string { return p.text }

// Literal returns the text of a pattern that matches the slash-separated name. It
// has a "?" for each character that cannot be shown and typed.
func Literal(name string) string {
	if !strings.Contains(name, "/") || strings.HasPrefix(name, "!") {
		name = "/" + name
	}
	return strings.Map(func(r rune) rune {
		if r == utf8.RuneError || !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, escape(name, `\*?[]{}`))
}

// escape puts a backslash before each of the special bytes in text.
func escape(text, special string) string {
	var escaped strings.Builder
	for _, b := range []byte(text) {
		if strings.IndexByte(special, b) >= 0 {
			escaped.WriteByte('\\')
		}
		escaped.WriteByte(b)
	}
	return escaped.String()
}

// Matches reports whether p matches the file or folder itself. The name is
// slash-separated and relative to the base.
func (p Pattern) Matches(name string, isFolder bool) bool {
	if p.foldersOnly && !isFolder {
		return false
	}
	if !p.anchored {
		name = path.Base(name)
	}
	return doublestar.MatchUnvalidated(p.glob, name)
}

// Covers reports whether p matches the file or folder, or a folder that holds it.
func (p Pattern) Covers(name string, isFolder bool) bool {
	for ; name != "." && name != "/"; name, isFolder = path.Dir(name), true {
		if p.Matches(name, isFolder) {
			return true
		}
	}
	return false
}

// Specificity counts the characters that p spells out: all but slashes and wildcards.
func (p Pattern) Specificity() int {
	count := 0
	for _, r := range p.glob {
		if !strings.ContainsRune("/*?", r) {
			count++
		}
	}
	return count
}
