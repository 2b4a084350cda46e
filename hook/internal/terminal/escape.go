// Package terminal shows text to people: harmless, coloured where that is
// wanted, with a progress line and a way to ask for a key.
package terminal

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// Escape returns text as one line on which every character can be seen and none
// acts. Control characters, invisible ones and invalid bytes are written as in a
// Go string, and so is the start of a "##[command]", which the runners of GitHub
// and Azure obey anywhere in a line.
func Escape(text string) string {
	return escape(text, func(rune) bool { return false })
}

// EscapeLines is like [Escape] but keeps tabs and line feeds. It also disarms a
// "::command" at the start of a line, which GitHub's runner would obey.
func EscapeLines(text string) string {
	var safe strings.Builder
	for line := range strings.Lines(escape(text, func(r rune) bool { return r == '\t' || r == '\n' })) {
		if strings.HasPrefix(strings.TrimSpace(line), "::") {
			line = strings.Replace(line, ":", `\x3a`, 1)
		}
		safe.WriteString(line)
	}
	return safe.String()
}

// EscapePath is like [Escape] for a path that may start a line.
func EscapePath(path string) string {
	if strings.HasPrefix(strings.TrimSpace(path), "::") {
		path = "./" + path
	}
	return Escape(path)
}

// Warn writes a line in darn's name, escaped.
func Warn(w io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintf(w, "darn: %s\n", Escape(fmt.Sprintf(format, args...)))
}

func escape(text string, keep func(rune) bool) string {
	var safe strings.Builder
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		switch {
		case keep(r):
			safe.WriteRune(r)
		case r == '\t':
			safe.WriteString(`\t`)
		case r == '\n':
			safe.WriteString(`\n`)
		case r == '\r':
			safe.WriteString(`\r`)
		case size == 1 && (r == utf8.RuneError || !unicode.IsPrint(r) || opensCommand(text, at)):
			fmt.Fprintf(&safe, `\x%02x`, text[at])
		case unicode.IsPrint(r):
			safe.WriteRune(r)
		case r <= 0xffff:
			fmt.Fprintf(&safe, `\u%04x`, r)
		default:
			fmt.Fprintf(&safe, `\U%08x`, r)
		}
		at += size
	}
	return safe.String()
}

// opensCommand reports whether text[at] is the bracket of "##[" or "##vso[".
func opensCommand(text string, at int) bool {
	return text[at] == '[' && (strings.HasSuffix(text[:at], "##") || strings.HasSuffix(text[:at], "##vso"))
}

// EscapeJSON writes as \uXXXX what [Escape] would not let through in the strings
// of a JSON text. The text keeps its meaning.
func EscapeJSON(text string) string {
	var safe strings.Builder
	for at, r := range text {
		if r != '\n' && !unicode.IsPrint(r) || opensCommand(text, at) {
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(&safe, `\u%04x`, unit)
			}
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}
