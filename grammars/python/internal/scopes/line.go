package scopes

// This file answers questions about a run of tokens.

import (
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// A line is a run of tokens, most often those of one logical line.
type line struct {
	text   []byte
	tokens []language.Token
}

// kind returns the kind of the token i. Line breaks surround the tokens.
func (l *line) kind(i int) grammar.Terminal {
	if uint(i) < uint(len(l.tokens)) {
		return l.tokens[i].Kind
	}
	return tokNewline
}

func (l *line) offset(i int) int32 {
	return l.tokens[min(i, len(l.tokens)-1)].Start
}

// word returns the text of the token i.
func (l *line) word(i int) []byte {
	if uint(i) < uint(len(l.tokens)) {
		return l.text[l.tokens[i].Start:l.tokens[i].End]
	}
	return nil
}

func (l *line) spells(i int, word string) bool { return string(l.word(i)) == word }

// skipTo returns the first token from i on that is of one of the kinds and in no
// bracket opened since, or else the closer or the line break that comes first.
func (l *line) skipTo(i int, kinds ...grammar.Terminal) int {
	for depth := 0; ; i++ {
		kind := l.kind(i)
		switch {
		case kind == tokNewline, depth == 0 && (isCloser(kind) || slices.Contains(kinds, kind)):
			return i
		case isOpener(kind):
			depth++
		case isCloser(kind):
			depth--
		}
	}
}

func isOpener(kind grammar.Terminal) bool {
	return kind == opLeftParen || kind == opLeftBracket || kind == opLeftBrace || kind == tokFieldStart
}

func isCloser(kind grammar.Terminal) bool {
	return kind == opRightParen || kind == opRightBracket || kind == opRightBrace || kind == tokFieldEnd
}

// isName reports whether kind can be a name.
func isName(kind grammar.Terminal) bool {
	return kind == tokName || kind == tokWildcard || kind == kwMatch || kind == kwCase || kind == kwType || kind == kwLazy
}

// isUpdate reports whether kind is an operator such as "+=".
func isUpdate(kind grammar.Terminal) bool {
	return opPlusEqual <= kind && kind <= opGreaterGreaterEqual
}
