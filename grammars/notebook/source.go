package notebook

// The source of a cell is one string or, as Jupyter writes it, a list with a string
// for each line. A line break that a repair adds to such a list starts a new string,
// so that Jupyter has nothing to change when it next saves the file.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// readSource returns the region of a cell's source, or false if that is not made of strings.
func readSource(source value) (_ language.Region, ok bool) {
	pieces := []value{source}
	if source.startsWith('[') {
		pieces = slices.Collect(source.items())
	}
	if len(pieces) == 0 || slices.ContainsFunc(pieces, func(v value) bool { return !v.startsWith('"') }) {
		return language.Region{}, false
	}
	decode := func(offsets *text.OffsetMap) []byte {
		code := make([]byte, 0, source.end-source.start)
		for _, piece := range pieces {
			code = unquote(code, piece, offsets)
		}
		return code
	}
	offsets := sync.OnceValue(func() (offsets text.OffsetMap) { // only a broken cell needs them
		decode(&offsets)
		return offsets
	})
	return language.Region{
		Start: source.start, End: source.end, Text: decode(nil),
		Offset: func(offset int) int { return offsets().Find(offset) },
		Escape: func(code string) string { return escape(code, lineBreak(source, pieces)) },
	}, true
}

// unquote appends the text of a string to code, with "\n" for each kind of line end.
// Unless offsets is nil, it notes there where each piece of code came from.
func unquote(code []byte, v value, offsets *text.OffsetMap) []byte {
	inside := v.text[:max(v.end-1, v.start+1)]
	for at := v.start + 1; ; {
		if offsets != nil {
			offsets.Pin(len(code), at)
		}
		plain := bytes.IndexByte(inside[at:], '\\')
		if plain < 0 {
			return append(code, inside[at:]...)
		}
		character, size := unescape(inside[at+plain:])
		code = utf8.AppendRune(append(code, inside[at:at+plain]...), character)
		at += plain + size
	}
}

// unescape reads the escape that rest starts with, or the two of a line end.
func unescape(rest []byte) (character rune, size int) {
	character, size = text.Unescape(rest)
	if character != '\r' {
		return character, size
	}
	if text.ByteAt(rest, size) == '\\' {
		if next, nextSize := text.Unescape(rest[size:]); next == '\n' {
			size += nextSize
		}
	}
	return '\n', size
}

// lineBreak returns what a source has, or would have, between two lines of code.
func lineBreak(source value, pieces []value) string {
	first, end := pieces[0], `\n`
	if bytes.HasSuffix(first.text[first.start:first.end], []byte(`\r\n"`)) {
		end = `\r\n`
	}
	switch {
	case len(pieces) > 1:
		return end + `"` + string(source.text[first.end:pieces[1].start]) + `"`
	case source.startsWith('['):
		return end + `",` + string(source.text[source.start+1:first.start]) + `"`
	}
	return end
}

// escape returns code as it must be written inside the strings of a source.
func escape(code, lineBreak string) string {
	var written strings.Builder
	for _, c := range []byte(code) {
		switch {
		case c == '\n':
			written.WriteString(lineBreak)
		case c == '\t':
			written.WriteString(`\t`)
		case c == '"' || c == '\\':
			written.Write([]byte{'\\', c})
		case c < ' ':
			fmt.Fprintf(&written, `\u%04x`, c)
		default:
			written.WriteByte(c)
		}
	}
	return written.String()
}
