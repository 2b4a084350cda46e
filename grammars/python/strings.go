package python

import (
	"bytes"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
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
func quotingAt(src []byte, pos int, flags stringFlags) quoting {
	q := quoting{flags, src[pos], 3}
	if !q.closesAt(src, pos) {
		q.width = 1
	}
	return q
}

// closesAt reports whether the closing quotes stand at pos.
func (q quoting) closesAt(src []byte, pos int) bool {
	return src[pos] == q.quote && (q.width == 1 || text.ByteAt(src, pos+1) == q.quote && text.ByteAt(src, pos+2) == q.quote)
}

// end returns the offset after the first closing quotes from pos on, or -1,
// and whether it passed a backslash.
func (q quoting) end(src []byte, pos int) (end int, escapes bool) {
	if q.width == 3 { // Most docstrings have nothing to stop at before a quote.
		if next := bytes.IndexByte(src[pos:], q.quote); next > 0 && bytes.IndexByte(src[pos:pos+next], '\\') < 0 {
			pos += next
		}
	}
	for ; ; pos++ {
		for pos < len(src) && byteClass[src[pos]]&stringStopByte == 0 {
			pos++
		}
		switch {
		case pos >= len(src), src[pos] == '\n' && q.width == 1:
			return -1, escapes
		case src[pos] == '\\':
			pos++
			escapes = true
		case q.closesAt(src, pos):
			return pos + q.width, escapes
		}
	}
}

// stringLiteral reads a string whose prefix ends at the offset open. Of an
// unterminated string only the opening is Unknown, and the rest is read as code.
func (l *lexer) stringLiteral(open int, flags stringFlags) {
	q := quotingAt(l.src, open, flags)
	body := open + q.width
	interpolated := flags&(formatString|templateString) != 0
	if interpolated && l.interpolated(q, body) {
		return
	}
	end, escapes := q.end(l.src, body)
	switch {
	case end < 0:
		l.emit(grammar.Unknown, body)
	case interpolated,
		escapes && badEscape(l.src[body:end], flags) >= 0,
		flags&byteString != 0 && !isASCII(l.src[body:end]):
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

// startsWithCode reports whether src starts with a code point of so many
// hexadecimal digits.
func startsWithCode(src []byte, digits int) bool {
	if len(src) < digits {
		return false
	}
	code, err := strconv.ParseUint(string(src[:digits]), 16, 32)
	return err == nil && code <= unicode.MaxRune
}

// characterNameSize returns the size of the "{EM DASH}" that src starts with,
// or 0. It does not look the name up, since each Unicode version adds names.
func characterNameSize(src []byte) int {
	if text.ByteAt(src, 0) != '{' {
		return 0
	}
	end := 1
	for c := text.ByteAt(src, end); c == ' ' || c == '-' || isDigit(c, 'z'); c = text.ByteAt(src, end) {
		end++
	}
	if end == 1 || text.ByteAt(src, end) != '}' {
		return 0
	}
	return end + 1
}

func isASCII(src []byte) bool {
	return !bytes.ContainsFunc(src, func(r rune) bool { return r >= utf8.RuneSelf })
}
