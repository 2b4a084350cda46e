package text

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	doubleQuotes = "“”„‟″«»＂「」¨"
	singleQuotes = "‘’‚‛′´＇"
)

// ASCII returns what a person most likely meant by a typographic, full-width
// or invisible character. For the last, that is nothing.
func ASCII(r rune) (plain string, ok bool) {
	const fullWidthShift = '！' - '!'
	switch {
	case r == '\t' || r == '\n' || ' ' <= r && r <= '~':
		return "", false
	case strings.ContainsRune(doubleQuotes, r):
		return `"`, true
	case strings.ContainsRune(singleQuotes, r):
		return "'", true
	case '！' <= r && r <= '～':
		return string(r - fullWidthShift), true
	case unicode.IsSpace(r):
		return " ", true
	case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Variation_Selector):
		return "", true
	case r == '−' || unicode.Is(unicode.Pd, r):
		return "-", true
	}
	for _, pair := range [...]string{
		"、,", "。.", "【[", "】]", "〔[", "〕]", "…...", "×*", "∗*", "÷/", "⁄/", "∕/", "≤<=", "≥>=", "≠!=",
		"→->", "←<-", "∶:", "ˆ^", "˜~", "∼~", "\u037E;", "،,", "؛;",
	} {
		if plain, ok := strings.CutPrefix(pair, string(r)); ok {
			return plain, true
		}
	}
	return "", false
}

// Describe names a character that [ASCII] knows, for a message or a title.
func Describe(r rune) string {
	switch plain, _ := ASCII(r); {
	case r == '\u00A0':
		return "no-break space U+00A0"
	case plain == " ":
		return fmt.Sprintf("special space %U", r)
	case plain == "":
		return fmt.Sprintf("invisible character %U", r)
	case plain == `"` || plain == "'":
		return fmt.Sprintf("typographic quote %c", r)
	}
	return fmt.Sprintf("character %c (%U)", r, r)
}

// FirstForeign returns the offset of the first character of text that [ASCII]
// knows, and the character. The offset is -1 if there is none.
func FirstForeign(text []byte) (int, rune) {
	offset := bytes.IndexFunc(text, func(r rune) bool {
		_, ok := ASCII(r)
		return ok
	})
	if offset < 0 {
		return -1, 0
	}
	r, _ := utf8.DecodeRune(text[offset:])
	return offset, r
}

// QuoteLike returns the ASCII quote that r is or looks like, and otherwise nothing.
func QuoteLike(r rune) string {
	switch {
	case r == '"' || strings.ContainsRune(doubleQuotes, r):
		return `"`
	case r == '\'' || strings.ContainsRune(singleQuotes, r):
		return "'"
	case r == '`':
		return "`"
	}
	return ""
}
