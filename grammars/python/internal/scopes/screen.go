package scopes

// Few lines can be at fault. This file tells the others by the kinds of token in
// them, or else by one quick look, and handles them by their first word. In doubt
// it has the line walked.

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// Marks says which of the tokens that some rule is about are in a line.
type Marks uint8

const (
	hasEqual Marks = 1 << iota
	hasTwoEquals
	hasStar
	hasAwait // or "async"
	hasFor
	hasWalrus
	hasRare // a token for which the line is always walked
)

var marksOf = [256]Marks{
	kwYield: hasRare, kwLambda: hasRare, opSemicolon: hasRare, kwGlobal: hasRare, kwNonlocal: hasRare, kwLazy: hasRare,
	opColonEqual: hasRare | hasWalrus, kwAwait: hasAwait, kwAsync: hasAwait, opEqual: hasEqual, opStar: hasStar, kwFor: hasFor,
}

// debug is the one name that is a constant.
const debug = "__debug__"

// With adds a token of text to m. It is for the loop that feeds the recognizer,
// where it costs less than a loop of its own.
func (m Marks) With(text []byte, t language.Token) Marks {
	// Size and first byte are compared as one, since each alone is hard to predict.
	if int(t.Start) < len(text) && int(t.End-t.Start)<<8|int(text[t.Start]) == len(debug)<<8|'_' {
		return m | hasRare
	}
	mark := marksOf[uint8(t.Kind)]
	return m | mark | (m&mark&hasEqual)*hasTwoEquals
}

// skim handles a line by its first word, or reports false if it needs a walk.
func (p *Pass) skim() bool {
	if p.marks&hasRare != 0 {
		return false
	}
	i := 0
	if p.tokens[0].Kind == kwAsync {
		i++
	}
	keyword, isHeader := p.tokens[i].Kind, p.tokens[len(p.tokens)-2].Kind == opColon
	if keyword == kwDef {
		return isHeader && p.skimFunction(i)
	}
	if p.marks&hasAwait != 0 && !p.scope().async || p.marks&(hasTwoEquals|hasStar) != 0 && p.isDoubtful(0, false) {
		return false
	}
	switch keyword {
	case kwReturn, kwBreak, kwContinue:
		p.jump(0)
		return true
	case kwIf, kwElif, kwElse, kwWhile, kwFor, kwTry, kwExcept, kwFinally, kwWith:
		if isHeader {
			p.clause(i)
		}
		return isHeader
	case kwFrom:
		return !p.isFutureImport(0)
	case kwClass, kwMatch, kwCase, kwType:
		return false
	}
	return p.tokens[1].Kind != opColon || !p.scope().hasGlobals
}

// skimFunction is skim for the header of a function, with "def" at the token i.
func (p *Pass) skimFunction(i int) bool {
	if p.tokens[i+2].Kind != opLeftParen || p.isDoubtful(i+2, true) {
		return false
	}
	p.enter(scope{kind: function, async: i > 0, start: p.tokens[0].Start})
	p.next = block{depth: len(p.scopes)}
	return true
}

// isDoubtful reports whether, from the token start on, a star may be out of place
// or a name may be given twice: as a keyword, or in a signature as a parameter.
func (p *Pass) isDoubtful(start int, isSignature bool) bool {
	var names uint64
	stars, before := 0, tokNewline
	for i := start; i < len(p.tokens)-1; i++ {
		t := p.tokens[i]
		switch {
		case t.Kind == opStar && startsElement(before):
			stars++
		case t.Kind == opStar && !isName(before) && before != tokNumber && before != tokString && !isCloser(before):
			return true
		case isSignature && marksOf[uint8(t.Kind)]&hasAwait != 0:
			return true
		case p.tokens[i+1].Kind == opEqual && before != opColon, isSignature && isName(t.Kind) && startsParameter(before):
			bit := p.fingerprint(t)
			if names&bit != 0 {
				return true
			}
			names |= bit
		}
		before = t.Kind
	}
	return stars > 1 || stars == 1 && len(p.tokens) > maxBeforeStar
}

// fingerprint returns one bit, which is the same for tokens with the same text.
func (p *Pass) fingerprint(t language.Token) uint64 {
	return 1 << ((uint(p.text[t.Start])*5 + uint(p.text[t.End-1])*3 + uint(t.End-t.Start)*11) % 64)
}

func startsElement(before grammar.Terminal) bool {
	return before == opLeftParen || before == opLeftBracket || before == opComma
}

func startsParameter(before grammar.Terminal) bool {
	return before == opLeftParen || before == opComma || before == opStar || before == opStarStar
}

// startsClause reports whether kind is a keyword that only a header starts with.
func startsClause(kind grammar.Terminal) bool {
	switch kind {
	case kwIf, kwElif, kwElse, kwWhile, kwFor, kwTry, kwExcept, kwFinally, kwWith, kwDef, kwClass, kwAsync:
		return true
	}
	return false
}
