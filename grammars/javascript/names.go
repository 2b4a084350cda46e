package javascript

// This file says which characters a name is made of.

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/text"
)

// nameEnd returns the end of the name that starts at start, or start if none does.
func nameEnd(src []byte, start int) int {
	i := start
	if text.IsDigit(text.ByteAt(src, i)) {
		return start
	}
	for {
		for i < len(src) && (isLetter(src[i]) || text.IsDigit(src[i])) {
			i++
		}
		if i >= len(src) || src[i] < utf8.RuneSelf && src[i] != '\\' {
			return i
		}
		r, size := utf8.DecodeRune(src[i:])
		if r == '\\' {
			r, size = unicodeEscape(src[i:])
		}
		if size <= 1 || !startsName(r) && (i == start || !continuesName(r)) {
			return i
		}
		i += size
	}
}

// startsName also holds for what Unicode has not assigned, as far as Go knows,
// since a later version may make that a letter.
func startsName(r rune) bool {
	return r == '$' || r == '_' || unicode.In(r, unicode.L, unicode.Nl, unicode.Other_ID_Start) ||
		!unicode.In(r, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z, unicode.Cc, unicode.Cf, unicode.Co, unicode.Cs, unicode.Pattern_Syntax) && !isEmoji(r)
}

func isEmoji(r rune) bool { return 0x1F000 <= r && r <= 0x1FAFF }

func continuesName(r rune) bool {
	const joiners = "\u200C\u200D\u30FB\uFF65"
	return unicode.In(r, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue) || bytes.ContainsRune([]byte(joiners), r)
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 || c == '_' || c == '$' }
