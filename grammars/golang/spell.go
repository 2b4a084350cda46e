package golang

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A speller finds the text of the words that changes add to a draft.
type speller struct {
	*draft
	// removed lists the tokens that the changes take out and no word has reused.
	removed []int
	// invented says that some word was made up.
	invented bool
}

func newSpeller(d *draft, changes []language.Change) *speller {
	s := &speller{draft: d}
	for _, c := range changes {
		for token := c.From; token < c.To; token++ {
			s.removed = append(s.removed, token)
		}
	}
	return s
}

// spell returns the text of the added word i. A name or a literal is, if it can
// be, one that the changes remove elsewhere or the token that it replaces.
func (s *speller) spell(i int) string {
	kind, token := s.kind(i), int(s.words[i].token)
	if !isAtom(kind) {
		return spelling(kind)
	}
	if n := slices.IndexFunc(s.removed, func(t int) bool { return s.Tokens[t].Kind == kind }); n >= 0 {
		moved := s.removed[n]
		s.removed = slices.Delete(s.removed, n, n+1)
		return string(text.Of(s.Source, moved))
	}
	if slices.Contains(s.removed, token) {
		if converted := convert(s.Tokens[token].Kind, string(text.Of(s.Source, token)), kind); converted != "" {
			return converted
		}
	}
	s.invented = true
	switch kind {
	case tokNumber:
		return "0"
	case tokString:
		return `""`
	case tokChar:
		return "' '"
	}
	return s.inventName(i)
}

// convert returns a token written as one of another kind, or nothing.
func convert(from grammar.Terminal, written string, to grammar.Terminal) string {
	switch {
	case to == tokName && isKeyword(from):
		return written + "_"
	case to == tokString && (from == tokName || from == tokNumber || isKeyword(from)):
		return strconv.Quote(written)
	}
	return ""
}

// inventName returns a name that suits the place of the added word i.
func (s *speller) inventName(i int) string {
	near := func() string { return text.NameNear(s.Source, int(s.words[i].token), tokName, "x") }
	switch {
	case s.kind(i-1) == kwPackage:
		return packageName(s.File)
	case s.kind(i-1) == opDot:
		return s.partner(i-2, 0, 2, "X")
	case s.kind(i+1) == opDot:
		return s.partner(i+2, 2, 0, near())
	case s.is(i-1, kwFunc, kwType, kwVar, kwConst), s.is(i+1, opEqual, opComma) && s.startsLine(i), s.kind(i-1) == kwFor && s.kind(i+1) == opComma:
		return "_"
	case s.is(i-1, opEqualEqual, opBangEqual) && string(s.source(i-2)) == "err":
		return "nil"
	case s.kind(i-1) == tokName && !s.startsLine(i), s.is(i-1, opRightBracket, kwChan, opDotDotDot) && !s.startsLine(i):
		return "any"
	}
	return near()
}

// partner finds the nearest selector a.b in the source that has the word i on one
// side, and returns its other side. A side is 0 for a and 2 for b.
func (s *speller) partner(i, side, otherSide int, fallback string) string {
	known := s.source(i)
	for distance := 1; distance < len(s.words); distance++ {
		for _, j := range [...]int{i - distance, i + distance} {
			other := s.source(j + otherSide)
			if s.kind(j+1) == opDot && s.kind(j+otherSide) == tokName && other != nil && bytes.Equal(s.source(j+side), known) {
				return string(other)
			}
		}
	}
	return fallback
}
