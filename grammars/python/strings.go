package python

import (
	"bytes"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
)

// stringFlags hold what the letters before a string's quote say.
type stringFlags uint8

const (
	rawString stringFlags = 1 << iota
	byteString
	formatString
	templateString
)

// prefixFlags reads the prefix of a string, and reports whether it is one.
func prefixFlags(prefix []byte) (flags stringFlags, ok bool) {
	if len(prefix) > 2 {
		return 0, false
	}
	for _, c := range prefix {
		switch lower(c) {
		case 'r':
			flags |= rawString
		case 'b':
			flags |= byteString
		case 'f':
			flags |= formatString
		case 't':
			flags |= templateString
		case 'u':
		default:
			return 0, false
		}
	}
	return flags, len(prefix) < 2 || flags&rawString != 0 && flags != rawString
}

// A quoting is how a string literal is written.
type quoting struct {
	flags stringFlags
	quote byte
	width int // 1 or 3 quotes
}

// quotingAt returns the quoting of the string whose first quote is at pos.
func quotingAt(text []byte, pos int, flags stringFlags) quoting {
	q := quoting{flags, text[pos], 3}
	if !q.closesAt(text, pos) {
		q.width = 1
	}
	return q
}

// closesAt reports whether the closing quotes stand at pos.
func (q quoting) closesAt(text []byte, pos int) bool {
	return text[pos] == q.quote && (q.width == 1 || byteAt(text, pos+1) == q.quote && byteAt(text, pos+2) == q.quote)
}

// end returns the offset after the first closing quotes from pos on, or -1,
// and whether it passed a backslash.
func (q quoting) end(text []byte, pos int) (end int, escapes bool) {
	for ; ; pos++ {
		for pos < len(text) && byteClass[text[pos]]&stringStopByte == 0 {
			pos++
		}
		switch {
		case pos >= len(text), text[pos] == '\n' && q.width == 1:
			return -1, escapes
		case text[pos] == '\\':
			pos++
			escapes = true
		case q.closesAt(text, pos):
			return pos + q.width, escapes
		}
	}
}

// stringLiteral reads a string whose prefix ends at the offset open. Of an
// unterminated string only the opening is Unknown, and the rest is read as code.
func (l *lexer) stringLiteral(open int, flags stringFlags) {
	q := quotingAt(l.text, open, flags)
	body := open + q.width
	interpolated := flags&(formatString|templateString) != 0
	if interpolated && l.interpolated(q, body) {
		return
	}
	end, escapes := q.end(l.text, body)
	switch {
	case end < 0:
		l.emit(grammar.Unknown, body)
	case interpolated,
		escapes && badEscape(l.text[body:end], flags) >= 0,
		flags&byteString != 0 && !isASCII(l.text[body:end]):
		l.emit(grammar.Unknown, end)
	case flags&byteString != 0:
		l.emit(tokBytes, end)
	default:
		l.emit(tokString, end)
	}
}

// badEscape returns the offset of the first escape in body that Python
// refuses, or -1. An escape that it only warns of is fine.
func badEscape(body []byte, flags stringFlags) int {
	if flags&rawString != 0 {
		return -1
	}
	for i := 0; i+1 < len(body); i++ {
		if body[i] != '\\' {
			continue
		}
		letter, rest := body[i+1], body[i+2:]
		if letter == 'x' && !startsWithCode(rest, 2) {
			return i
		}
		if flags&byteString == 0 && (letter == 'u' && !startsWithCode(rest, 4) ||
			letter == 'U' && !startsWithCode(rest, 8) || letter == 'N' && characterNameSize(rest) == 0) {
			return i
		}
		i++
	}
	return -1
}

// startsWithCode reports whether text starts with a code point of so many
// hexadecimal digits.
func startsWithCode(text []byte, digits int) bool {
	if len(text) < digits {
		return false
	}
	code, err := strconv.ParseUint(string(text[:digits]), 16, 32)
	return err == nil && code <= unicode.MaxRune
}

// characterNameSize returns the size of the "{EM DASH}" that text starts with,
// or 0. It does not look the name up, since each Unicode version adds names.
func characterNameSize(text []byte) int {
	if byteAt(text, 0) != '{' {
		return 0
	}
	end := 1
	for c := byteAt(text, end); c == ' ' || c == '-' || isDigit(c, 'z'); c = byteAt(text, end) {
		end++
	}
	if end == 1 || byteAt(text, end) != '}' {
		return 0
	}
	return end + 1
}

func isASCII(text []byte) bool {
	return !bytes.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}
