package golang

import (
	"bytes"
	"go/scanner"
	"go/token"
	"strconv"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/golang/internal/newest"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const byteOrderMark = '\uFEFF'

// lex appends the tokens of src to buffer, as go/scanner cuts them.
//
// A NEWLINE token is the line feed that ends a statement, or the general comment
// that holds it, or is empty at the end of the text.
func lex(buffer []language.Token, src []byte) []language.Token {
	l := lexer{src: src, tokens: buffer}
	l.run(len(src))
	return l.tokens
}

// A lexer cuts a text into tokens, a stretch at a time.
type lexer struct {
	src    []byte
	at     int
	tokens []language.Token
	// pending says that a line break here would end a statement.
	pending bool
}

// run appends the tokens that start before limit.
func (l *lexer) run(limit int) {
	src, i := l.src, l.at
	for i < limit {
		start, c := i, src[i]
		var kind grammar.Terminal
		switch {
		case c == ' ' || c == '\t' || c == '\r' || c == '\n' && !l.pending:
			i++
			continue
		case c == '\n':
			kind, i = tokNewline, i+1
		case isWordByte(c) && !text.IsDigit(c):
			i = wordEnd(src, i)
			kind = wordKind(src[start:i])
		case text.IsDigit(c) || c == '.' && text.IsDigit(text.ByteAt(src, i+1)):
			kind, i = scanNumber(src, i)
		case c == '"' || c == '\'':
			kind, i = scanQuoted(src, i)
		case c == '`':
			kind, i = scanRaw(src, i)
		case c == '/' && (text.ByteAt(src, i+1) == '/' || text.ByteAt(src, i+1) == '*'):
			i = l.comment(i)
			continue
		default:
			if kind, i = scanOperator(src, i); kind != grammar.Unknown {
				break
			}
			r, size := utf8.DecodeRune(src[start:])
			if !newest.IsLetter(r) {
				// A stray character has no say in where the statement ends.
				i = start + size
				l.emit(grammar.Unknown, start, i)
				continue
			}
			kind, i = tokName, wordEnd(src, start)
		}
		l.emit(kind, start, i)
		l.pending = endsStatement(kind) || kind == grammar.Unknown
	}
	if l.at = i; i == len(src) && l.pending {
		l.emit(tokNewline, i, i)
		l.pending = false
	}
}

func (l *lexer) emit(kind grammar.Terminal, start, end int) {
	l.tokens = append(l.tokens, language.Token{Kind: kind, Start: int32(start), End: int32(end)})
}

// comment passes over the comment at start and returns its end.
func (l *lexer) comment(start int) int {
	end, closed := commentEnd(l.src, start)
	comment := l.src[start:end]
	if _, bad := forbidden(comment); bad > 0 || !closed || isLineDirective(l.src, start) && scanFault(comment) != "" {
		l.emit(grammar.Unknown, start, end)
	} else if l.pending && bytes.IndexByte(comment, '\n') >= 0 {
		l.emit(tokNewline, start, end)
		l.pending = false
	}
	return end
}

// commentEnd returns the end of the comment at start, and whether it is closed.
func commentEnd(src []byte, start int) (end int, closed bool) {
	if src[start+1] == '/' {
		return text.LineEnd(src, start), true
	}
	if n := bytes.Index(src[start+2:], []byte("*/")); n >= 0 {
		return start + n + 4, true
	}
	return len(src), false
}

// isLineDirective reports whether the comment at start sets the line number.
func isLineDirective(src []byte, start int) bool {
	return text.HasAt(src, start, "/*line ") || text.HasAt(src, start, "//line ") && (start == 0 || src[start-1] == '\n')
}

// forbidden finds a character that Go allows nowhere, not even in a comment or
// a string. The size is 0 if there is none.
func forbidden(src []byte) (at, size int) {
	for at < len(src) {
		if c := src[at]; c != 0 && c < utf8.RuneSelf {
			at++
			continue
		}
		r, size := utf8.DecodeRune(src[at:])
		if size == 1 || r == byteOrderMark {
			return at, size
		}
		at += size
	}
	return 0, 0
}

// wordEnd returns the end of the letters and digits from i on.
func wordEnd(src []byte, i int) int {
	for i < len(src) {
		if c := src[i]; isWordByte(c) {
			i++
			continue
		} else if c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRune(src[i:])
		if !newest.IsLetter(r) && !newest.IsDigit(r) {
			break
		}
		i += size
	}
	return i
}

// scanNumber reads plain integers itself and leaves the rest to go/scanner.
func scanNumber(src []byte, start int) (grammar.Terminal, int) {
	i, isPart := start, text.IsDigit
	if src[i] == '0' && text.ByteAt(src, i+1) == 'x' && text.IsHexDigit(text.ByteAt(src, i+2)) {
		i, isPart = i+2, text.IsHexDigit
	}
	for isPart(text.ByteAt(src, i)) {
		i++
	}
	octal := src[start] == '0' && text.IsDigit(text.ByteAt(src, start+1))
	if next := text.ByteAt(src, i); !octal && next != '.' && !isWordByte(next) {
		return tokNumber, i
	}
	// A number has at most one point and then one sign.
	for _, marks := range [...]string{".", "+-"} {
		if i = wordEnd(src, i); i < len(src) && (src[i] == marks[0] || src[i] == marks[len(marks)-1]) {
			i++
		}
	}
	size, fault := scanOne(src[start:wordEnd(src, i)])
	if fault != "" {
		return grammar.Unknown, start + size
	}
	return tokNumber, start + size
}

// scanOne returns the size of the literal or comment that src starts with, and
// go/scanner's first complaint about it.
func scanOne(src []byte) (size int, fault string) {
	var s scanner.Scanner
	report := func(_ token.Position, message string) {
		if fault == "" {
			fault = message
		}
	}
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, report, scanner.ScanComments)
	_, _, literal := s.Scan()
	return len(literal), fault
}

func scanFault(src []byte) string {
	_, fault := scanOne(src)
	return fault
}

// scanQuoted reads a string or a rune literal. One that is not closed stops at
// the end of its line.
func scanQuoted(src []byte, start int) (grammar.Terminal, int) {
	quote, sound, count := src[start], true, 0
	i := start + 1
	for ; i < len(src) && src[i] != quote && src[i] != '\n'; count++ {
		switch c := src[i]; {
		case c == '\\':
			size := escapeSize(src[i:], quote)
			sound = sound && size > 0
			i += max(size, 1)
		case c != 0 && c < utf8.RuneSelf:
			i++
		default:
			r, size := utf8.DecodeRune(src[i:])
			sound = sound && size > 1 && r != byteOrderMark
			i += size
		}
	}
	switch {
	case text.ByteAt(src, i) != quote:
		return grammar.Unknown, i
	case sound && quote == '"':
		return tokString, i + 1
	case sound && count == 1:
		return tokChar, i + 1
	}
	return grammar.Unknown, i + 1
}

// escapeSize returns the size of the escape that src starts with, or 0 if it is
// not valid between such quotes.
func escapeSize(src []byte, quote byte) int {
	escape := string(src[:min(len(src), len(`\U0010FFFF`))])
	_, _, rest, err := strconv.UnquoteChar(escape, quote)
	if err != nil {
		return 0
	}
	return len(escape) - len(rest)
}

func scanRaw(src []byte, start int) (grammar.Terminal, int) {
	n := bytes.IndexByte(src[start+1:], '`')
	if n < 0 {
		return grammar.Unknown, len(src)
	}
	end := start + n + 2
	if _, size := forbidden(src[start:end]); size > 0 {
		return grammar.Unknown, end
	}
	return tokString, end
}

func isWordByte(c byte) bool { return c|0x20-'a' < 26 || text.IsDigit(c) || c == '_' }
