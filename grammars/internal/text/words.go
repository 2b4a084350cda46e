package text

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// CountWord returns how often word stands in text with no ASCII letter, digit or
// underscore beside it. It stops counting at most.
func CountWord(text []byte, word string, most int) (count int) {
	joins := func(at int) bool {
		c := ByteAt(text, at)
		return c < 0x80 && IsWord(rune(c))
	}
	for at := 0; count < most && word != ""; at += len(word) {
		found := bytes.Index(text[at:], []byte(word))
		if found < 0 {
			break
		}
		if at += found; !joins(at-1) && !joins(at+len(word)) {
			count++
		}
	}
	return count
}

// IsWord reports whether r can be part of a name or a number.
func IsWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// StartsWord reports whether text starts with a part of a name or a number.
func StartsWord(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return IsWord(r)
}

// EndsWord reports whether text ends with a part of a name or a number.
func EndsWord(text []byte) bool {
	r, _ := utf8.DecodeLastRune(text)
	return IsWord(r)
}

// WordAt returns the name or number that starts at offset, or nothing.
func WordAt(text []byte, offset int) string {
	rest := text[offset:]
	return string(rest[:len(rest)-len(bytes.TrimLeftFunc(rest, IsWord))])
}

// OneSlipApart reports whether at most one letter added, dropped, changed or
// swapped with its neighbour turns a into b.
func OneSlipApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

// IsDigit reports whether c is a decimal digit of ASCII.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsHexDigit reports whether c is a hexadecimal digit, in either case.
func IsHexDigit(c byte) bool { return IsDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }
