package triage

// The lexer is misled by the very accidents that triage looks for. These functions
// read quotes and comments within one line, the way all languages write them.

import (
	"strings"
	"unicode"
)

// A quoting follows a text from left to right, and knows which string it is in.
type quoting struct {
	// quote opened the current string. It is empty outside strings.
	quote string
}

// step passes over the character, escape or quote at text[at], and returns its size.
func (q *quoting) step(text string, at int) int {
	rest := text[at:]
	switch c := rest[0]; {
	case c == '\\':
		return min(2, len(rest))
	case q.quote != "":
		if !strings.HasPrefix(rest, q.quote) {
			return 1
		}
		size := len(q.quote)
		q.quote = ""
		return size
	case strings.HasPrefix(rest, `"""`), strings.HasPrefix(rest, "'''"):
		q.quote = rest[:3]
	case c == '"', c == '`', c == '\'' && !isApostrophe(text, at):
		q.quote = rest[:1]
	}
	return max(len(q.quote), 1)
}

// isApostrophe reports whether the ' at an offset follows a word, and no mere prefix such as rb.
func isApostrophe(text string, at int) bool {
	before := text[max(at-4, 0):at]
	word := before[len(strings.TrimRightFunc(before, unicode.IsLetter)):]
	isEscape := strings.HasSuffix(before, `\`+word) // as in \n'text'
	return !isEscape && (len(word) > 2 || strings.Trim(word, "bfrtuBFRTU") != "")
}

// openQuote returns the quote of the string in which a text ends, or 0.
func openQuote(text string) byte {
	var q quoting
	for at := 0; at < len(text); {
		at += q.step(text, at)
	}
	if q.quote == "" {
		return 0
	}
	return q.quote[0]
}

// commentMark returns what starts a comment in the file's language, or in those like it.
func (f *file) commentMark() string {
	if f.is("python", "yaml", "toml") {
		return "#"
	}
	return "//"
}

// codeOf returns a line without its comment, and with spaces for the text of its strings.
func (f *file) codeOf(text string) string {
	var q quoting
	code, mark := []byte(text), f.commentMark()
	for at := 0; at < len(text); {
		wasInside := q.quote != ""
		if !wasInside && strings.HasPrefix(text[at:], mark) {
			return string(code[:at])
		}
		size := q.step(text, at)
		if wasInside && q.quote != "" {
			copy(code[at:at+size], "  ")
		}
		at += size
	}
	return string(code)
}
