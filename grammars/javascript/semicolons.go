package javascript

// An automatic semicolon is a NEWLINE token. Mostly it stands where the parser
// refuses the first token of a line, and [lexer.offer] sees to that. This file has
// the places where it comes unasked, and the guess for a lexer that is stuck.

import (
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// breakBefore ends the statement before a token that starts a line, if the line
// break counts even though the parser might take the token.
func (l *lexer) breakBefore(kind grammar.Terminal) {
	switch {
	case l.stuck:
	case kind == opEqualGreater && !l.breaksBeforeArrow, l.previous == kwThrow && l.allows(tokRegex):
		l.getStuck() // no line may end here
		l.emitNewline()
	case l.breaksFirst(kind) && l.takes(tokNewline):
		l.emitNewline()
	case kind == opBang && endsOperand(l.previous) && l.allows(opStar):
		l.getStuck() // TypeScript's "a!" keeps to one line, even inside brackets
		l.emitNewline()
	}
}

func (l *lexer) breaksFirst(kind grammar.Terminal) bool {
	switch l.previous {
	case opSemicolon, opLeftBrace, opComma, opColon, grammar.Cut:
		return false
	case kwReturn, kwBreak, kwContinue, kwYield:
		return !among(kind, opSemicolon, opComma, opColon, opRightParen, opRightBracket, opRightBrace)
	case opRightBrace, opGreater:
		// After a block this changes nothing, but it makes the tokens those of a stuck
		// lexer. After "a as B<C>" it keeps the next line from being compared with C.
		if l.seemsToBreak(kind) {
			return true
		}
	}
	switch kind {
	case opPlusPlus, opMinusMinus, opBang, kwAs, kwSatisfies, kwIs, kwAssert:
		return true
	case opLeftBracket: // it continues an expression, but not a type
		return !l.allows(opQuestionDot)
	case opLess, opSlash:
		return !l.allows(opStar)
	}
	return false
}

// seemsToBreak guesses whether a statement ends before a token that starts a line.
func (l *lexer) seemsToBreak(kind grammar.Terminal) bool {
	ends := endsOperand(l.previous) || among(l.previous, kwReturn, kwBreak, kwContinue, kwDebugger, opSlashGreater) ||
		l.types && among(l.previous, opGreater, kwVoid)
	if !ends || l.previous == opRightParen && startsHeader(l.owner) {
		return false
	}
	switch kind {
	case kwIn, kwInstanceof, kwCatch, kwFinally, kwExtends, kwImplements, kwAs, kwOf, kwFrom, kwWith:
		return false
	case kwElse:
		return l.previous != opRightBrace
	}
	return keywordFor(kind) != nil || among(kind, tokName, tokNumber, tokString, tokPrivateName, opAt, opPlusPlus, opMinusMinus, opBang)
}

// startsHeader reports whether parentheses after a keyword hold the header of a statement.
func startsHeader(kind grammar.Terminal) bool {
	switch kind {
	case kwIf, kwFor, kwAwait, kwWhile, kwWith, kwSwitch, kwCatch:
		return true
	}
	return false
}

func (l *lexer) emitNewline() {
	if l.keeps {
		t := language.Token{Kind: tokNewline, Start: int32(l.lineBreak), End: int32(l.lineBreak)}
		if l.src[t.Start] == '\n' {
			t.End++
		}
		l.tokens = append(l.tokens, t)
	}
	if l.context != nil && !l.stuck {
		l.context.read(l, tokNewline, l.at)
	}
	l.previous, l.demoted, l.lineBreak = tokNewline, grammar.Unknown, none
}

// endsOperand reports whether a token of this kind is mostly the last of an operand.
func endsOperand(kind grammar.Terminal) bool {
	switch kind {
	case tokName, tokNumber, tokString, tokRegex, tokPrivateName, tokTemplate, tokTemplateEnd, kwThis, kwSuper, kwNull, kwTrue, kwFalse,
		opRightParen, opRightBracket, opRightBrace, opPlusPlus, opMinusMinus, grammar.Unknown:
		return true
	}
	return false
}

func among(kind grammar.Terminal, kinds ...grammar.Terminal) bool {
	return slices.Contains(kinds, kind)
}
