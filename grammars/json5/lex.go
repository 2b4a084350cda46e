package json5

// The tokens are those of ECMAScript 5.1. One that breaks its rules, such as the
// number 007 or a string with a bad escape, keeps its extent and becomes Unknown.

import (
	"bytes"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const lineEnds = "\n\r\u2028\u2029"

func lex(buffer []language.Token, src []byte) []language.Token {
	return slices.AppendSeq(buffer, tokens(src))
}

func tokens(src []byte) iter.Seq[language.Token] {
	return func(yield func(language.Token) bool) {
		for start := skip(src, 0); start < len(src); {
			kind, end := scan(src, start)
			next := skip(src, end)
			// Before a colon, even null and NaN are keys.
			if text.ByteAt(src, next) == ':' && isIdentifier(src[start:end]) {
				kind = tokName
			}
			if !yield(language.Token{Kind: kind, Start: int32(start), End: int32(end)}) {
				return
			}
			start = next
		}
	}
}

// skip returns the end of the spacing and comments at offset.
func skip(src []byte, offset int) int {
	for offset < len(src) {
		if c := src[offset]; c == ' ' || c == '\n' {
			offset++
			continue
		} else if ' ' < c && c < utf8.RuneSelf && c != '/' {
			return offset
		}
		rest := src[offset:]
		r, length := utf8.DecodeRune(rest)
		switch {
		case bytes.HasPrefix(rest, []byte("//")):
			length = bytes.IndexAny(rest, lineEnds)
			if length < 0 {
				return len(src)
			}
		case bytes.HasPrefix(rest, []byte("/*")):
			inside := bytes.Index(rest[2:], []byte("*/"))
			if inside < 0 {
				return offset
			}
			length = inside + len("/**/")
		case !isSpace(r):
			return offset
		}
		offset += length
	}
	return offset
}

func isSpace(r rune) bool { return unicode.IsSpace(r) && r != '\u0085' || r == '\ufeff' }

func scan(src []byte, start int) (kind grammar.Terminal, end int) {
	c := src[start]
	if mark := strings.IndexByte("{}[],:", c); mark >= 0 {
		return [...]grammar.Terminal{opLeftBrace, opRightBrace, opLeftBracket, opRightBracket, opComma, opColon}[mark], start + 1
	}
	if c == '"' || c == '\'' {
		return scanString(src, start)
	}
	if bytes.HasPrefix(src[start:], []byte("/*")) {
		return grammar.Unknown, len(src) // it is never closed
	}
	end = len(src) - len(bytes.TrimLeftFunc(src[start:], isInWord))
	if end == start {
		_, size := utf8.DecodeRune(src[start:])
		return grammar.Unknown, start + size
	}
	return wordKind(src[start:end]), end
}

// scanString reads to the closing quote, or else to the end of the line.
func scanString(src []byte, start int) (kind grammar.Terminal, end int) {
	kind = tokString
	for end = start + 1; end < len(src) && src[end] != '\n' && src[end] != '\r'; end++ {
		switch src[end] {
		case src[start]:
			return kind, end + 1
		case '\\':
			if isEscape(src[end+1:]) {
				end++
			} else {
				kind = grammar.Unknown
			}
		}
	}
	return grammar.Unknown, end
}

// isEscape reports whether rest may follow a backslash. Nearly anything may, even a line break.
func isEscape(rest []byte) bool {
	switch text.ByteAt(rest, 0) {
	case 'x':
		return hexCode(rest[1:], 2) >= 0
	case 'u':
		return hexCode(rest[1:], 4) >= 0
	case '0':
		return !text.IsDigit(text.ByteAt(rest, 1))
	}
	return len(rest) > 0 && !text.IsDigit(rest[0])
}

// hexCode returns the value of so many hexadecimal digits at the start of src, or -1.
func hexCode(src []byte, digits int) rune {
	code, err := strconv.ParseUint(string(src[:min(digits, len(src))]), 16, 16)
	if err != nil || len(src) < digits {
		return -1
	}
	return rune(code)
}

// isNumber reports whether a word is like 1, -.5, 5.e+3, 0xFF, +Infinity or NaN.
func isNumber(word []byte) bool {
	// take reads up to so many of some characters, and returns their count.
	take := func(characters string, most int) (count int) {
		for count < min(most, len(word)) && strings.IndexByte(characters, word[count]) >= 0 {
			count++
		}
		word = word[count:]
		return count
	}
	const digits = "0123456789"
	take("+-", 1)
	if string(word) == "Infinity" || string(word) == "NaN" {
		return true
	}
	whole := take("0", 1)
	if whole == 0 {
		whole = take(digits, len(word))
	} else if take("xX", 1) > 0 {
		return take(digits+"abcdefABCDEF", len(word)) > 0 && len(word) == 0
	}
	fraction := 0
	if take(".", 1) > 0 {
		fraction = take(digits, len(word))
	}
	if whole+fraction > 0 && take("eE", 1) > 0 {
		take("+-", 1)
		return take(digits, len(word)) > 0 && len(word) == 0
	}
	return whole+fraction > 0 && len(word) == 0
}

func wordKind(word []byte) grammar.Terminal {
	switch {
	case string(word) == "true":
		return kwTrue
	case string(word) == "false":
		return kwFalse
	case string(word) == "null":
		return kwNull
	case isNumber(word):
		return tokNumber
	case isIdentifier(word):
		return tokName
	}
	return grammar.Unknown
}

// isIdentifier reports whether word may be a key, as größe, $a and \u0061 may.
func isIdentifier(word []byte) bool {
	for i := 0; i < len(word); {
		r, size := utf8.DecodeRune(word[i:])
		if bytes.HasPrefix(word[i:], []byte(`\u`)) {
			r, size = hexCode(word[i+2:], 4), len(`\u0000`)
		}
		if !continuesName(r) || i == 0 && !startsName(r) {
			return false
		}
		i += size
	}
	return true
}

func startsName(r rune) bool {
	return unicode.IsLetter(r) || r == '_' || r == '$' || r >= utf8.RuneSelf && unicode.Is(unicode.Nl, r)
}

func continuesName(r rune) bool {
	if r < utf8.RuneSelf {
		return startsName(r) || '0' <= r && r <= '9'
	}
	return startsName(r) || unicode.In(r, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Pc) || r == '\u200c' || r == '\u200d'
}

// isInWord reports whether r can be part of a number or of a bare key.
func isInWord(r rune) bool { return continuesName(r) || strings.ContainsRune(`+-.\`, r) }
