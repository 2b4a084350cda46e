package toml

// The same text is different tokens in a key and in a value: 1.5 is a number after
// "=", and before it the key 5 in the table 1. So the lexer follows the brackets to
// know which comes next. After an error it finds its feet at the next line that can
// only be a header or a pair, so that one lost bracket changes no later token.

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

type lexer struct {
	src []byte
	// token is the last one read, and isKey says that it is a part of a key.
	token language.Token
	isKey bool

	midLine   bool // the line has a token
	inHeader  bool // the line is a table's header
	wantValue bool
	// open holds the brackets of the arrays and inline tables that are not closed.
	open []byte
	// unclosed holds the quotes that, tripled, have been found to have no closer.
	unclosed []byte
}

func lex(buffer []language.Token, src []byte) []language.Token {
	l := lexer{src: src}
	for l.next() {
		buffer = append(buffer, l.token)
	}
	return buffer
}

// next reads a token, or reports false at the end of the text.
func (l *lexer) next() bool {
	start := skipSpace(l.src, int(l.token.End))
	if l.midLine && (start == len(l.src) || l.src[start] == '\n') {
		following := skipLines(l.src, start)
		if text.ByteAt(l.src, following) != ',' {
			l.token = language.Token{Kind: tokNewline, Start: int32(start), End: int32(min(start+1, len(l.src)))}
			l.isKey, l.midLine, l.inHeader = false, false, false
			return true
		}
	}
	start = skipLines(l.src, start)
	if start == len(l.src) {
		return false
	}
	if !l.midLine {
		l.startLine(start)
	}
	kind, end := l.scan(start)
	l.token = language.Token{Kind: kind, Start: int32(start), End: int32(end)}
	l.follow(kind)
	return true
}

// skipSpace passes blanks, and a comment unless it holds a control character.
func skipSpace(src []byte, offset int) int {
	offset = text.SkipBlanks(src, offset)
	if text.ByteAt(src, offset) != '#' {
		return offset
	}
	end := text.LineEnd(src, offset)
	if slices.ContainsFunc(src[offset:end], isControl) {
		return offset
	}
	return end
}

// skipLines passes the line break at offset, if there is one, and the empty lines after it.
func skipLines(src []byte, offset int) int {
	for text.ByteAt(src, offset) == '\n' {
		offset = skipSpace(src, offset+1)
	}
	return offset
}

// startLine decides how to read the line whose first token is at start.
func (l *lexer) startLine(start int) {
	if l.src[start] == '[' && (!l.inArray() || l.namesTable(start)) {
		l.inHeader, l.open = true, l.open[:0]
	}
	if l.inArray() && text.ByteAt(l.src, skipKey(l.src, start)) == '=' {
		l.open = bytes.TrimRight(l.open, "[")
	}
	l.midLine, l.wantValue = true, l.inArray()
}

func (l *lexer) inArray() bool { return len(l.open) > 0 && l.open[len(l.open)-1] == '[' }

// namesTable reports whether the brackets at start hold a key that is no value,
// as [tool.ruff] does and [true] does not.
func (l *lexer) namesTable(start int) bool {
	name := len(l.src) - len(bytes.TrimLeft(l.src[start:], "[ \t"))
	kind, _ := scanValueWord(l.src, name)
	return kind == tokName && text.ByteAt(l.src, skipKey(l.src, name)) == ']'
}

// skipKey passes the parts of a dotted key, and the blanks after it.
func skipKey(src []byte, offset int) int {
	for {
		if isQuote(text.ByteAt(src, offset)) {
			_, offset, _ = scanString(src, offset, false)
		} else {
			_, offset = scanBareKey(src, offset)
		}
		offset = text.SkipBlanks(src, offset)
		if text.ByteAt(src, offset) != '.' {
			return offset
		}
		offset = text.SkipBlanks(src, offset+1)
	}
}

func (l *lexer) scan(start int) (kind grammar.Terminal, end int) {
	c := l.src[start]
	doubled := text.ByteAt(l.src, start+1) == c
	switch {
	case isQuote(c):
		return l.scanQuoted(start)
	case c == '#':
		return grammar.Unknown, text.LineEnd(l.src, start)
	case c == '[' && doubled && l.inHeader:
		return opLeftBracketLeftBracket, start + 2
	case c == ']' && doubled && l.inHeader:
		return opRightBracketRightBracket, start + 2
	case c == '.' && (l.isKey || !l.wantValue):
		return opDot, start + 1
	}
	if mark := strings.IndexByte("=,[]{}", c); mark >= 0 {
		return [...]grammar.Terminal{opEqual, opComma, opLeftBracket, opRightBracket, opLeftBrace, opRightBrace}[mark], start + 1
	}
	if l.wantValue {
		kind, end = scanValueWord(l.src, start)
	} else {
		kind, end = scanBareKey(l.src, start)
	}
	if end == start {
		_, size := utf8.DecodeRune(l.src[start:])
		return grammar.Unknown, start + size
	}
	return kind, end
}

// scanQuoted reads a string of any of the four forms.
func (l *lexer) scanQuoted(start int) (kind grammar.Terminal, end int) {
	quote, long := l.src[start], countQuotes(l.src[start:]) >= 3
	if long && slices.Contains(l.unclosed, quote) {
		return grammar.Unknown, text.LineEnd(l.src, start) // a second search would take quadratic time
	}
	kind, end, closed := scanString(l.src, start, long)
	if long && !closed {
		l.unclosed = append(l.unclosed, quote)
	}
	if long && !l.wantValue {
		return grammar.Unknown, end // a key cannot have this form
	}
	return kind, end
}

// follow notes what comes after a token of the kind. After a whole key it is a
// value, so that "port 80" lacks nothing but its "=".
func (l *lexer) follow(kind grammar.Terminal) {
	l.isKey = !l.wantValue && (kind == tokName || kind == tokString)
	switch kind {
	case tokName, tokString, opEqual:
		l.wantValue = true
	case opDot:
		l.wantValue = false
	case opLeftBrace:
		l.open, l.wantValue = append(l.open, '{'), false
	case opLeftBracket:
		if !l.inHeader {
			l.open, l.wantValue = append(l.open, '['), true
		}
	case opRightBracket, opRightBrace:
		l.open, l.wantValue = l.open[:max(len(l.open)-1, 0)], true
	case opComma:
		l.wantValue = len(l.open) == 0 || l.inArray()
	}
}
