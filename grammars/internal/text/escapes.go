package text

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Nothing is what an escaped line break stands for.
const Nothing rune = -1

// Unescape reads the escape of JSON or JSON5 that src starts with, backslash and all.
// The two halves of a surrogate pair are one escape, and a lone half stays as it is.
// What it makes of an escape that is not sound means nothing, but its size is within src.
func Unescape(src []byte) (r rune, size int) {
	r, size = oneEscape(src)
	if utf16.IsSurrogate(r) && HasAt(src, size, `\u`) {
		low, lowSize := oneEscape(src[size:])
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			return pair, size + lowSize
		}
	}
	return r, size
}

func oneEscape(src []byte) (r rune, size int) {
	r, size = utf8.DecodeRune(src[1:])
	switch r {
	case 'u':
		size = min(len(`\u0000`), len(src))
	case 'x':
		size = min(len(`\x00`), len(src))
	case '\n', '\u2028', '\u2029':
		return Nothing, 1 + size
	default:
		if i := strings.IndexRune("bfnrtv0", r); i >= 0 {
			r = rune("\b\f\n\r\t\v\x00"[i])
		}
		return r, 1 + size
	}
	code, _ := strconv.ParseUint(string(src[2:size]), 16, 16) // the lexer sees to the digits
	return rune(code), size
}
