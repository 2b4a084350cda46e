package json

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

func (d dialect) lex(buffer []language.Token, src []byte) []language.Token {
	for start := d.skip(src, 0); start < len(src); {
		kind, end := scan(src, start)
		buffer = append(buffer, language.Token{Kind: kind, Start: int32(start), End: int32(end)})
		start = d.skip(src, end)
	}
	return buffer
}

// skip returns the end of the spacing, and of the allowed comments, at offset.
func (d dialect) skip(src []byte, offset int) int {
	for offset < len(src) {
		switch c := src[offset]; {
		case c == ' ' || c == '\n' || c == '\t' || c == '\r':
			offset++
		case c == '/' && d == relaxed:
			end, sound := scanComment(src, offset)
			if !sound {
				return offset
			}
			offset = end
		default:
			return offset
		}
	}
	return offset
}

// scan reads the token at start. What a person wrote as one thing, such as a
// comment or a single-quoted string, is one unknown token.
func scan(src []byte, start int) (kind grammar.Terminal, end int) {
	switch src[start] {
	case '"':
		return scanString(src, start)
	case ',':
		return opComma, start + 1
	case ':':
		return opColon, start + 1
	case '{':
		return opLeftBrace, start + 1
	case '}':
		return opRightBrace, start + 1
	case '[':
		return opLeftBracket, start + 1
	case ']':
		return opRightBracket, start + 1
	case '/':
		end, _ = scanComment(src, start)
		return grammar.Unknown, end
	case '#':
		if text.StartsLine(src, start) || start+1 < len(src) && src[start+1] == ' ' {
			return grammar.Unknown, text.LineEnd(src, start)
		}
	}
	if end = scanWord(src, start); end > start {
		return wordKind(src[start:end]), end
	}
	if end = scanForeignString(src, start); end > start {
		return grammar.Unknown, end
	}
	_, size := utf8.DecodeRune(src[start:])
	return grammar.Unknown, start + size
}

// scanString reads to the closing quote, or else to the end of the line.
func scanString(src []byte, start int) (kind grammar.Terminal, end int) {
	kind = tokString
	for i := start + 1; i < len(src); i++ {
		switch c := src[i]; {
		case c > '"' && c != '\\':
		case c == '"':
			return kind, i + 1
		case c == '\n':
			return grammar.Unknown, i
		case c == '\\' && isEscape(src[i+1:]):
			i++
		case c == '\\' || c < ' ':
			kind = grammar.Unknown
		}
	}
	return grammar.Unknown, len(src)
}

// isEscape reports whether rest may follow a backslash.
func isEscape(rest []byte) bool {
	if len(rest) > 4 && rest[0] == 'u' {
		return len(bytes.TrimLeft(rest[1:5], "0123456789abcdefABCDEF")) == 0
	}
	return len(rest) > 0 && strings.IndexByte(`"\/bfnrt`, rest[0]) >= 0
}

// scanComment reads what starts with the slash at start. A comment that is
// never closed takes the rest of the text.
func scanComment(src []byte, start int) (end int, sound bool) {
	switch {
	case bytes.HasPrefix(src[start:], []byte("//")):
		return text.LineEnd(src, start), true
	case bytes.HasPrefix(src[start:], []byte("/*")):
		if length := bytes.Index(src[start+2:], []byte("*/")); length >= 0 {
			return start + length + len("/**/"), true
		}
		return len(src), false
	}
	return start + 1, false
}

// scanWord returns the end of the number or bare word at start.
func scanWord(src []byte, start int) int {
	for start < len(src) {
		r, size := rune(src[start]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(src[start:])
		}
		if !text.IsWord(r) && r != '.' && r != '-' && r != '+' && r != '$' {
			break
		}
		start += size
	}
	return start
}

func wordKind(word []byte) grammar.Terminal {
	switch string(word) {
	case "true":
		return kwTrue
	case "false":
		return kwFalse
	case "null":
		return kwNull
	}
	switch {
	case isNumber(word):
		return tokNumber
	case strings.IndexByte("0123456789.+-", word[0]) >= 0:
		return grammar.Unknown
	}
	return tokName
}

func isNumber(word []byte) bool {
	i := 0
	accept := func(a, b byte) bool {
		if i == len(word) || word[i] != a && word[i] != b {
			return false
		}
		i++
		return true
	}
	digits := func() bool {
		first := i
		for i < len(word) && '0' <= word[i] && word[i] <= '9' {
			i++
		}
		return i > first
	}
	accept('-', '-')
	if !accept('0', '0') && !digits() || accept('.', '.') && !digits() {
		return false
	}
	if accept('e', 'E') {
		accept('+', '-')
		return digits() && i == len(word)
	}
	return i == len(word)
}

// foreignQuote returns the ASCII quote that r stands for if r opens a string in
// another language or in a word processor, and otherwise nothing.
func foreignQuote(r rune) string {
	if r == '"' {
		return ""
	}
	return text.QuoteLike(r)
}

// scanForeignString returns the end of the string in foreign quotes at start,
// or start if there is none.
func scanForeignString(src []byte, start int) int {
	const mostInside = 24 // quotes; keeps lexing linear when they go unmatched
	r, size := utf8.DecodeRune(src[start:])
	quote := foreignQuote(r)
	if quote == "" {
		return start
	}
	for i, inside, escaped := start+size, 0, false; i < len(src) && src[i] != '\n' && inside < mostInside; i += size {
		if r, size = utf8.DecodeRune(src[i:]); foreignQuote(r) == quote {
			// An apostrophe is followed by more of the sentence.
			if next, _ := utf8.DecodeRune(src[text.SkipBlanks(src, i+size):]); !escaped && !text.IsWord(next) {
				return i + size
			}
			inside++
		}
		escaped = r == '\\' && !escaped
	}
	return start
}
