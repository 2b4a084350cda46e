package python

import (
	"bytes"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// number reads a number. One that runs into a name is one Unknown token with it.
func (l *lexer) number() {
	kind, end := scanNumber(l.src, l.pos)
	if rest := skip(l.src, end, letterByte|digitByte); rest > end && isName(wordKind(l.src[end:rest])) {
		kind, end = grammar.Unknown, rest
	}
	l.emit(kind, end)
}

// scanNumber returns the kind and the end of the longest number at start.
func scanNumber(src []byte, start int) (grammar.Terminal, int) {
	if limit := highestDigit(text.ByteAt(src, start+1)); limit != 0 && src[start] == '0' {
		end := digitsEnd(src, start+2, limit)
		if end == start+2 {
			return grammar.Unknown, end
		}
		return tokNumber, end
	}
	whole := digitsEnd(src, start, '9')
	end := whole
	if text.ByteAt(src, end) == '.' {
		if end++; isDigit(text.ByteAt(src, end), '9') {
			end = digitsEnd(src, end, '9')
		}
	}
	if lower(text.ByteAt(src, end)) == 'e' {
		exponent := end + 1
		if sign := text.ByteAt(src, exponent); sign == '+' || sign == '-' {
			exponent++
		}
		if isDigit(text.ByteAt(src, exponent), '9') {
			end = digitsEnd(src, exponent, '9')
		}
	}
	if lower(text.ByteAt(src, end)) == 'j' {
		return tokImaginary, end + 1
	}
	if end == whole && src[start] == '0' && len(bytes.TrimLeft(src[start:end], "0_")) > 0 {
		return grammar.Unknown, end
	}
	return tokNumber, end
}

// highestDigit returns the highest digit of the base that the letter after a
// "0" selects, or 0.
func highestDigit(letter byte) byte {
	switch lower(letter) {
	case 'x':
		return 'f'
	case 'o':
		return '7'
	case 'b':
		return '1'
	}
	return 0
}

// digitsEnd skips digits up to limit, each of which may follow one underscore.
func digitsEnd(src []byte, pos int, limit byte) int {
	for {
		switch c := text.ByteAt(src, pos); {
		case isDigit(c, limit):
			pos++
		case c == '_' && isDigit(text.ByteAt(src, pos+1), limit):
			pos += 2
		default:
			return pos
		}
	}
}

// isDigit reports whether c is a digit no higher than limit.
func isDigit(c, limit byte) bool {
	return '0' <= c && c <= min(limit, '9') || 'a' <= lower(c) && lower(c) <= limit
}

// lower returns an ASCII letter in lower case, and no letter for any other byte.
func lower(c byte) byte { return c | ('a' - 'A') }
