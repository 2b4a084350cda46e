package toml

// This file reads the tokens that have an inner form: strings, bare keys, numbers
// and dates. One that breaks its rules keeps its extent and becomes Unknown.

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	gotoml "github.com/pelletier/go-toml/v2"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// isControl reports whether c may stand in no comment and in no string on one line.
func isControl(c byte) bool { return c < ' ' && c != '\t' || c == 0x7F }

func isQuote(c byte) bool { return c == '"' || c == '\'' }

// scanString reads a string between two quotes, or between tripled ones if it is
// long. One that is not closed ends with its first line.
func scanString(src []byte, start int, long bool) (kind grammar.Terminal, end int, closed bool) {
	kind, quote, width := tokString, src[start], 1
	if long {
		width = 3
	}
	for end = start + width; end < len(src) && (long || src[end] != '\n'); end++ {
		c := src[end]
		escapes := c == '\\' && quote == '"'
		switch {
		case c == quote && !long:
			return kind, end + 1, true
		case c == quote && countQuotes(src[end:]) >= 3:
			return kind, end + countQuotes(src[end:]), true
		case escapes && (isEscape(src[end+1:]) || long && text.EndsLine(src, end+1)):
			end++
		case escapes || isControl(c) && c != '\n':
			kind = grammar.Unknown
		}
	}
	return grammar.Unknown, text.LineEnd(src, start), false
}

// countQuotes counts the like quotes that start src, up to five: the last two of a
// long string's content, and the three that close it.
func countQuotes(src []byte) int {
	head := src[:min(len(src), 5)]
	return len(head) - len(bytes.TrimLeft(head, string(src[:1])))
}

// isEscape reports whether rest may follow a backslash.
func isEscape(rest []byte) bool {
	letter := text.ByteAt(rest, 0)
	digits := map[byte]int{'x': 2, 'u': 4, 'U': 8}[letter]
	if digits == 0 || len(rest) <= digits {
		return strings.IndexByte(`btnfre"\`, letter) >= 0
	}
	code, err := strconv.ParseUint(string(rest[1:1+digits]), 16, 31)
	return err == nil && utf8.ValidRune(rune(code))
}

// scanWord returns the end of the letters, digits and given marks at offset.
func scanWord(src []byte, offset int, marks string) int {
	for offset < len(src) {
		r, size := utf8.DecodeRune(src[offset:])
		if !text.IsWord(r) && !strings.ContainsRune(marks, r) {
			break
		}
		offset += size
	}
	return offset
}

// scanBareKey reads one part of a key. A word such as "größe" is one unknown token.
func scanBareKey(src []byte, start int) (kind grammar.Terminal, end int) {
	end = scanWord(src, start, "-")
	if utf8.RuneCount(src[start:end]) < end-start {
		return grammar.Unknown, end
	}
	return tokName, end
}

// scanValueWord reads a value that has no quotes, or nothing. What is no value is
// still one token: a NAME if it starts with a letter, as True and http://a.b/c do,
// and otherwise unknown, as 1.2.3 is.
func scanValueWord(src []byte, start int) (kind grammar.Terminal, end int) {
	const marks, dateLength = "+-.:/", len("2006-01-02")
	if start == len(src) || src[start] == ':' || src[start] == '/' {
		return grammar.Unknown, start
	}
	end = scanWord(src, start, marks)
	isDate := end-start == dateLength && text.IsDigit(src[start]) && src[start+4] == '-'
	if isDate && text.ByteAt(src, end) == ' ' && text.IsDigit(text.ByteAt(src, end+1)) {
		end = scanWord(src, end+1, marks)
	}
	word := src[start:end]
	first, _ := utf8.DecodeRune(word)
	switch {
	case string(word) == "true":
		return kwTrue, end
	case string(word) == "false":
		return kwFalse, end
	case isNumber(word) || isDateOrTime(word):
		return tokNumber, end
	case unicode.IsLetter(first) || first == '_':
		return tokName, end
	}
	return grammar.Unknown, end
}

var numberPattern = sync.OnceValue(func() *regexp.Regexp {
	const digits = `\d(_?\d)*`
	const decimal = `(0|[1-9](_?\d)*)(\.` + digits + `)?([eE][+-]?` + digits + `)?`
	const prefixed = `0x[[:xdigit:]](_?[[:xdigit:]])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*`
	return regexp.MustCompile(`^([+-]?(` + decimal + `|inf|nan)|` + prefixed + `)$`)
})

func isNumber(word []byte) bool {
	isPlain := len(word) > 0 && word[0] != '0' && len(bytes.TrimLeft(word, "0123456789")) == 0
	return isPlain || numberPattern().Match(word)
}

// isDateOrTime leaves the calendar to go-toml, which knows no leap second.
func isDateOrTime(word []byte) bool {
	word = bytes.Replace(word, []byte(":59:60"), []byte(":59:59"), 1)
	return bytes.ContainsAny(word, "-:") && gotoml.Unmarshal(fmt.Appendf(nil, "key = %s", word), new(any)) == nil
}
