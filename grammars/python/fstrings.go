package python

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// interpolated reads an f-string or a t-string whose text starts at the offset
// body, as a token for each delimiter, each stretch of text and each token of
// the fields. If the delimiters do not pair up, it reads nothing and reports false.
func (l *lexer) interpolated(q quoting, body int) bool {
	// Only a broken text is ever rewound, and the limit keeps its lexing linear.
	if l.fstrings == maxFStrings || l.rewound > 8*len(l.src) {
		return false
	}
	pos, count, brackets := l.pos, len(l.tokens), l.brackets
	if q.flags&templateString != 0 {
		l.emit(tokTstringStart, body)
	} else {
		l.emit(tokFstringStart, body)
	}
	l.fstrings++
	ok := l.pieces(q, 0) && q.closesAt(l.src, l.pos)
	l.fstrings--
	l.brackets = brackets
	if ok {
		l.emit(tokStringEnd, l.pos+q.width)
	} else {
		l.rewound += l.pos - pos
		l.pos, l.tokens = pos, l.tokens[:count]
	}
	return ok
}

// pieces reads text and fields up to the closing quote or, inside so many
// format specifications, up to the "}". It reports whether it got that far.
func (l *lexer) pieces(q quoting, formats int) bool {
	for {
		if end := l.textEnd(q, formats > 0); end > l.pos {
			kind := tokStringText
			if badEscape(l.src[l.pos:end], q.flags) >= 0 {
				kind = grammar.Unknown
			}
			l.emit(kind, end)
		}
		switch c := text.ByteAt(l.src, l.pos); {
		case c == '{':
			if formats > maxFormats || !l.field(q, formats) {
				return false
			}
		case c == '}' && formats == 0:
			l.emit(grammar.Unknown, l.pos+1)
		case c == '\n' && formats > 0:
			// Python 3.12 lets a format end with its line.
			for text.ByteAt(l.src, l.pos) == '\n' {
				l.pos = skip(l.src, l.pos+1, spaceByte)
			}
			if c := text.ByteAt(l.src, l.pos); c != '{' && c != '}' {
				return false
			}
		default:
			return c == '}' || c == q.quote
		}
	}
}

// textEnd returns where the literal text at the current position ends.
func (l *lexer) textEnd(q quoting, inFormat bool) int {
	for pos := l.pos; pos < len(l.src); pos++ {
		switch c, next := l.src[pos], text.ByteAt(l.src, pos+1); {
		case c == '{' || c == '}':
			if inFormat || next != c {
				return pos
			}
			pos++
		case c == '\\' && next != '{' && next != '}':
			if pos++; next == 'N' && q.flags&rawString == 0 {
				pos += characterNameSize(l.src[pos+1:])
			}
		case c == '\n' && q.width == 1, q.closesAt(l.src, pos):
			return pos
		}
	}
	return len(l.src)
}

// field reads a replacement field, and reports whether it found its end.
func (l *lexer) field(q quoting, formats int) bool {
	l.emit(tokFieldStart, l.pos+1)
	outer, braces := l.brackets, 0
	for l.skipSpace() {
		c, outermost := l.src[l.pos], l.brackets <= outer
		switch {
		case c == '}' && braces == 0:
			l.brackets = outer
			l.emit(tokFieldEnd, l.pos+1)
			return true
		case c == ':' && outermost:
			l.emit(tokFormat, l.pos+1)
			if !l.pieces(q, formats+1) || l.src[l.pos] != '}' {
				return false
			}
			braces = 0
			continue
		case c == '!' && outermost && text.ByteAt(l.src, l.pos+1) != '=':
			l.conversion()
			continue
		case c == '{':
			braces++
		case c == '}':
			braces--
		}
		count := len(l.tokens)
		l.token()
		// A string that fails here most likely began at the closing quote of this one.
		if len(l.tokens) > count && l.tokens[count].Kind == grammar.Unknown && isQuote(l.src[l.pos-1]) {
			return false
		}
	}
	return false
}

// conversion reads the "!r" of a field.
func (l *lexer) conversion() {
	end := skip(l.src, l.pos+1, letterByte|digitByte)
	switch string(l.src[l.pos:end]) {
	case "!r", "!s", "!a":
		l.emit(tokConversion, end)
	default:
		l.emit(grammar.Unknown, end)
	}
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }
