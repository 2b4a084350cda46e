package rules

// Text has quotes of its own, and they come in pairs. In "no user 'ann' the last
// quote closes the one before it, so it is no mistyped end of the string. This file
// reads such pairs for the other rules.

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/text"
)

// typographicPairs lists quotes with their partners. „ has one in German and another in Polish.
var typographicPairs = [...][2]string{{"“", "”"}, {"„", "“"}, {"„", "”"}, {"«", "»"}, {"「", "」"}}

// leftOpen returns the quote of the same sort as r that content opens and does not
// close, or nothing. All typographic quotes that look like one plain quote are of one sort.
func leftOpen(content []byte, r rune) (open string) {
	for at, other := range string(content) {
		if text.QuoteLike(other) != text.QuoteLike(r) || (other < utf8.RuneSelf) != (r < utf8.RuneSelf) {
			continue
		}
		afterWord := text.QuoteLike(r) == "'" && text.EndsWord(content[:at])
		isApostrophe := afterWord && (open == "" || text.StartsWord(content[at+utf8.RuneLen(other):]))
		switch {
		case isApostrophe:
		case open == "":
			open = string(other)
		default:
			open = ""
		}
	}
	return open
}

// opensPair reports whether content starts with a quote that it also closes.
func opensPair(content []byte) bool {
	r, size := utf8.DecodeRune(content)
	return text.QuoteLike(r) != "" && leftOpen(content, r) == "" && (r == '`' || !bytes.HasPrefix(content[size:], content[:size]))
}

// partnerOf returns the typographic quote that pairs with the given one, which is on
// that side of the pair: 0 opens and 1 closes. The file's habit decides between two.
func (s *Site) partnerOf(quote string, side int) (partner string) {
	most := -1
	for _, pair := range typographicPairs {
		if pair[side] != quote {
			continue
		}
		if uses := s.countPairs(pair); uses > most {
			partner, most = pair[1-side], uses
		}
	}
	return partner
}

// countPairs returns how often the file has words between the two quotes of pair.
func (s *Site) countPairs(pair [2]string) (count int) {
	const reach, longest = 64 << 10, 80
	src := s.WholeFile()
	for rest := range bytes.SplitSeq(src[:min(len(src), reach)], []byte(pair[0])) {
		words, _, closed := bytes.Cut(rest[:min(len(rest), longest)], []byte(pair[1]))
		if closed && !bytes.ContainsAny(words, "\"“”\n") {
			count++
		}
	}
	return count
}

// adjoinsQuote reports whether r may stand just outside a quoted phrase. A letter
// may only if its script puts no spaces between words.
func adjoinsQuote(r rune) bool {
	return !text.IsWord(r) || isUnspaced(r)
}

// isUnspaced reports whether r is of a script that puts no spaces between words.
func isUnspaced(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai)
}

// quotesPhrase reports whether the quotes at two offsets stand as those round a
// phrase do: tight against it, and clear of the words outside.
func quotesPhrase(src []byte, opening, closing int) bool {
	before, _ := utf8.DecodeLastRune(src[:opening])
	after, _ := utf8.DecodeRune(src[closing+1:])
	phrase := string(src[opening+1 : closing])
	afterEscape := text.ByteAt(src, opening-2) == '\\'
	isMark := len(phrase) <= 1 && before == ' ' && (after == ' ' || after == '"' || after == '.')
	return isMark || phrase != "" && strings.Trim(phrase, " ,:+") == phrase && (adjoinsQuote(before) || afterEscape) && adjoinsQuote(after)
}
