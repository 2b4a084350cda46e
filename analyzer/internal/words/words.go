// Package words compares a text before and after a repair, to tell whether the
// repair discards or makes up a name or a value.
//
// Both texts are cut into words: names, numbers, and the words of strings and
// comments. A word that only one text has is discarded or made up, and so is
// one that a repair turns into a comment. Punctuation and keywords do not count,
// nor does a word that only moves or gains quotes, nor a keyword that is respelt.
//
//	f(a b)    f(a, b)      nothing
//	f(a b)    f(a)         discards b
//	f(a b)    f(ab)        discards a and b
//	f(a +)    f(a + b)     makes up b
//	retrun a  return a     nothing
//	a b       # a b        discards a and b
package words

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// A Reader cuts the texts of one language into words.
type Reader struct {
	lex       func([]language.Token, []byte) []language.Token
	terminals []grammar.Token
}

// NewReader returns a reader for a language.
func NewReader(l *language.Language) *Reader {
	return &Reader{lex: l.Lex, terminals: l.Grammar().Terminals}
}

// A word is a piece of a text that means something to its author.
type word struct {
	text      string
	keyword   bool
	inComment bool
}

// constants gives one spelling to the values that many languages write as
// keywords. They count as values, and to replace True with true loses nothing.
var constants = map[string]string{
	"true": "true", "false": "false",
	"null": "null", "none": "null", "nil": "null", "undefined": "null",
}

// read returns the words of text. With escapes, the n of \n is not a letter.
func (r *Reader) read(text []byte, tokens []language.Token, escapes bool) (words []word) {
	for at := 0; at < len(text); {
		end := wordEnd(text, at)
		if end == at {
			at += punctuationSize(text[at:], escapes)
			continue
		}
		for len(tokens) > 0 && int(tokens[0].End) <= at {
			tokens = tokens[1:]
		}
		w := word{text: plainSpelling(string(text[at:end]))}
		w.inComment = len(tokens) == 0 || int(tokens[0].Start) > at
		if !w.inComment && int(tokens[0].Start) == at && constants[w.text] == "" {
			isToken := int(tokens[0].End) == end
			w.keyword = isToken && r.isLiteral(tokens[0]) || isStringPrefix(w.text, text[end:])
		}
		words = append(words, w)
		at = end
	}
	return words
}

func (r *Reader) isLiteral(t language.Token) bool {
	return t.Kind >= grammar.First && int(t.Kind) < len(r.terminals) && r.terminals[t.Kind].Literal
}

// plainSpelling gives one spelling to a constant, to 0o17, 017, 17.0 and 17L, and to
// the keyword "type" and the name "type_" that stands for it.
func plainSpelling(word string) string {
	if constant, ok := constants[strings.ToLower(word)]; ok {
		return constant
	}
	if '0' <= word[0] && word[0] <= '9' {
		digits := strings.TrimRight(strings.ReplaceAll(strings.TrimPrefix(word, "0o"), "_", ""), "lL")
		return cmp.Or(strings.TrimLeft(strings.TrimSuffix(digits, ".0"), "0."), "0")
	}
	return cmp.Or(strings.TrimSuffix(word, "_"), word)
}

// wordEnd returns the end of the word that starts at an offset. 1.5 is one word.
func wordEnd(text []byte, at int) int {
	isDigit := func(i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }
	end := at
	for end < len(text) {
		c, size := utf8.DecodeRune(text[end:])
		isPoint := c == '.' && isDigit(at) && isDigit(end+1)
		if !isPoint && c != '_' && !unicode.In(c, unicode.Letter, unicode.Number, unicode.Mark) {
			break
		}
		end += size
	}
	return end
}

// entities are how HTML spells punctuation.
var entities = []string{"&quot;", "&apos;", "&amp;", "&lt;", "&gt;", "&nbsp;", "&#34;", "&#39;", "&#x27;"}

// punctuationSize returns the length of what starts text, which is no word.
func punctuationSize(text []byte, escapes bool) int {
	start := string(text[:min(len(text), len(`\u0000`))])
	for _, entity := range entities {
		if strings.HasPrefix(start, entity) {
			return len(entity)
		}
	}
	switch {
	case !escapes || len(start) < 2 || start[0] != '\\':
	case strings.HasPrefix(start, `\u00`):
		return len(start)
	case strings.Contains(`\bfnrt`, start[1:2]):
		return 2
	}
	_, size := utf8.DecodeRune(text)
	return size
}

// isStringPrefix reports whether a word is like the r of r"text".
func isStringPrefix(word string, rest []byte) bool {
	return len(word) <= 2 && strings.Trim(word, "bfrtuBFRTU") == "" && len(rest) > 0 && isQuote(rest[0])
}

func isQuote(c byte) bool { return c == '"' || c == '\'' || c == '`' }
