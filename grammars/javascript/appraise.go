package javascript

// Nearly any row of tokens can be made to parse: the comma is an operator, "a: 1" is
// a labelled statement, and a line break ends one that does nothing. This file finds
// such oddities where a repair has edited, so that it comes after those with none.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	commaOperator  = syntax.Oddity{Name: "comma-operator", Doubt: 7}
	idleStatement  = syntax.Oddity{Name: "idle-statement", Doubt: 7}
	idleLabel      = syntax.Oddity{Name: "idle-label", Doubt: 7}
	bareBlock      = syntax.Oddity{Name: "bare-block", Doubt: 4}
	emptyBody      = syntax.Oddity{Name: "empty-body", Doubt: 4}
	sharedLine     = syntax.Oddity{Name: "shared-line", Doubt: 2}
	taggedValue    = syntax.Oddity{Name: "tagged-template", Doubt: 3}
	codeAsText     = syntax.Oddity{Name: "code-as-text", Doubt: 8}
	endAsText      = syntax.Oddity{Name: "end-as-text", Doubt: 4}
	assigningTest  = syntax.Oddity{Name: "assigning-test", Doubt: 4}
	wordAsOperator = syntax.Oddity{Name: "word-as-operator", Doubt: 5}
	otherSemicolon = syntax.Oddity{Name: "other-semicolon", Doubt: 5}
	otherEquality  = syntax.Oddity{Name: "other-equality", Doubt: 7}
)

// A style is what a file mostly does where it has a choice.
type style struct {
	// isLoose says that it compares with "==", and hasSemicolons that they end its statements.
	isLoose, hasSemicolons bool
}

func styleOf(tokens []language.Token) style {
	loose, semicolons := 0, 0
	for i, t := range tokens {
		switch {
		case among(t.Kind, opEqualEqual, opBangEqual):
			loose++
		case among(t.Kind, opEqualEqualEqual, opBangEqualEqual):
			loose--
		case t.Kind == opSemicolon:
			semicolons++
		case t.Kind == tokNewline && i > 0 && tokens[i-1].Kind != opRightBrace:
			semicolons--
		}
	}
	return style{isLoose: loose > 0, hasSemicolons: semicolons >= 0}
}

// appraiser implements [language.Language.Appraise].
func appraiser(view func(*language.Source) *syntax.View, whole *language.Source) language.Appraiser {
	habits := styleOf(whole.Tokens)
	return func(p language.Patch, result *language.Source, at int) language.Appraisal {
		a := appraisal{View: view(result), style: habits, written: text.Placed(p.Edits)}
		a.read(min(at, len(result.Tokens)))
		return a.Appraisal
	}
}

type appraisal struct {
	*syntax.View
	language.Appraisal
	style
	// written holds the places of the repair's edits.
	written []text.Span
}

// A group is the file, or what a pair of brackets holds.
type group struct {
	opener  int
	isBlock bool
	// first is the first token of its current statement, past any header.
	first int
	// acts says that the statement has a call, an assignment or a keyword, and lists
	// that it is of a sort in which commas part things.
	acts, lists, hasComma bool
}

// read looks at the tokens before end.
func (a *appraisal) read(end int) {
	var outer []group
	g := group{opener: none, isBlock: true}
	for i := range end {
		a.readToken(i)
		a.Refused = a.Refused || a.isInvalid(i, g)
		switch kind := a.Kind(i); {
		case a.Is(i, syntax.Opener):
			inner := group{opener: i, first: i + 1, isBlock: kind == opLeftBrace && !g.lists && a.startsStatements(i)}
			if inner.isBlock && i == g.first && a.Among(i-1, opSemicolon, tokNewline, opRightBrace, opLeftBrace) {
				a.note(bareBlock, i, i)
			}
			g.acts = g.acts || kind == opLeftParen
			outer, g = append(outer, g), inner
		case a.Is(i, syntax.Closer) && len(outer) > 0:
			a.endGroup(g, i)
			endsStatement := g.isBlock && a.startsOwnStatement(i+1) || kind == opRightParen && startsHeader(a.Kind(g.opener-1))
			g, outer = outer[len(outer)-1], outer[:len(outer)-1]
			if endsStatement && g.isBlock {
				g = group{opener: g.opener, isBlock: true, first: i + 1}
			}
		case g.isBlock && (kind == opSemicolon || kind == tokNewline):
			a.endStatement(g, i)
			g = group{opener: g.opener, isBlock: true, first: i + 1}
		case g.isBlock && kind == opColon && i == g.first+1 && a.Kind(g.first) == tokName && !a.Among(i+1, kwFor, kwWhile, kwDo):
			a.note(idleLabel, g.first, i+1)
		case kind == opComma:
			g.hasComma = true
		default:
			g.acts = g.acts || a.Is(i, syntax.Assignment|syntax.Keyword) && !a.Is(i, syntax.Constant|syntax.Operator) || among(kind, opPlusPlus, opMinusMinus)
			g.lists = g.lists || among(kind, kwClass, kwInterface, kwEnum, kwType, kwImport)
		}
	}
}

func (a *appraisal) startsStatements(brace int) bool {
	return isBlock(a.View, brace) && !a.Among(brace-1, tokName, opRightBrace) || a.Among(brace-1, tokName, opGreater, opRightBracket, kwVoid) && a.EndsLine(brace) && !a.StartsLine(brace)
}

func (a *appraisal) startsOwnStatement(i int) bool {
	return a.Is(i, syntax.Word) && !a.Is(i, syntax.Operator) && !a.Among(i, kwAs, kwSatisfies)
}

func (a *appraisal) endGroup(g group, closer int) {
	before := a.Kind(g.opener - 1)
	switch {
	case g.isBlock:
		a.endStatement(g, closer)
	case !g.hasComma:
	case a.Kind(g.opener) == opDollarLeftBrace,
		a.Kind(g.opener) == opLeftBracket && endsOperand(before) && before != opRightBrace,
		a.Kind(g.opener) == opLeftParen && !endsOperand(before) && !among(before, kwFor, opGreater, opQuestionDot, opBang, kwImport) &&
			!a.Among(closer+1, opEqualGreater, opLeftBrace, opColon) || among(before, kwIf, kwWhile):
		a.note(commaOperator, g.opener, closer)
	}
}

func (a *appraisal) endStatement(g group, end int) {
	switch {
	case g.first == end && a.Kind(end) == opSemicolon && (a.Kind(end-1) == kwElse || a.Kind(end-1) == opRightParen):
		a.note(emptyBody, end, end)
	case g.first == end:
	case !g.acts && a.Kind(g.first) != opLeftBrace && !a.Spelt(g.first, `"use strict"`, `'use strict'`):
		a.note(idleStatement, g.first, end)
	case g.hasComma && !g.lists && (!a.Is(g.first, syntax.Keyword) || a.Among(g.first, kwThis, kwReturn, kwThrow, kwAwait)):
		a.note(commaOperator, g.first, end)
	}
	switch {
	case a.Kind(end) != opSemicolon || !a.isWritten(end):
	case !a.EndsLine(end) && a.Kind(end+1) != opRightBrace:
		a.note(sharedLine, end, end)
	case !a.hasSemicolons:
		a.note(otherSemicolon, end, end)
	}
}

// readToken finds the oddities that one token shows.
func (a *appraisal) readToken(i int) {
	switch a.Kind(i) {
	case opEqualEqual, opBangEqual, opEqualEqualEqual, opBangEqualEqual:
		if a.isWritten(i) && a.isLoose != a.Among(i, opEqualEqual, opBangEqual) {
			a.note(otherEquality, i, i)
		}
	case kwIn, kwInstanceof, kwVoid, kwDelete, kwYield, kwTypeof, kwNew:
		if a.isWritten(i) && a.Kind(a.Enclosing(i)-1) != kwFor {
			a.note(wordAsOperator, i, i)
		}
	case tokTemplate, tokTemplateStart, tokTemplateText, tokTemplateEnd, tokJsxText:
		if a.Among(i, tokTemplate, tokTemplateStart) && endsOperand(a.Kind(i-1)) && (a.Kind(i-1) != tokName || !a.Touches(i)) {
			a.note(taggedValue, i, i)
		}
		if a.isEdited(i, i) && (holdsCode(a.Bytes(i)) || a.Kind(i) == tokJsxText && len(bytes.Trim(a.Bytes(i), "(){};, \n")) == 0) {
			a.note(codeAsText, i, i)
		}
		a.readTextEnd(i)
	case tokString:
		a.readTextEnd(i)
	case opEqual:
		if a.isEdited(i, i+1) && a.Among(a.Enclosing(i)-1, kwIf, kwWhile) {
			a.note(assigningTest, i, i+1)
		}
	}
}

// readTextEnd finds a new closing quote after what was meant to end the string or to follow it.
func (a *appraisal) readTextEnd(i int) {
	quote := a.End(i) - 1
	if a.Kind(i) != tokJsxText && quote-1 > a.Start(i) && a.overlapsEdit(quote+1, quote) && strings.IndexByte(`;'"`, a.Text[quote-1]) >= 0 && a.Text[quote-2] != '\\' {
		a.note(endAsText, i, i)
	}
}

// holdsCode reports whether a line of some text, after the first, looks like a statement.
func holdsCode(content []byte) bool {
	_, content, _ = bytes.Cut(content, []byte("\n"))
	for line := range bytes.Lines(content) {
		if line = bytes.TrimSpace(line); len(line) > 2 && isCode(line) {
			return true
		}
	}
	return false
}

// note counts an oddity if the repair has edited the tokens from first to last.
func (a *appraisal) note(o syntax.Oddity, first, last int) {
	if a.isEdited(first, last) {
		o.AddTo(&a.Appraisal)
	}
}

// isEdited reports whether an edit lies in or beside the tokens from first to last.
func (a *appraisal) isEdited(first, last int) bool {
	return a.overlapsEdit(a.End(first-1), a.End(last))
}

// isWritten reports whether an edit has written some of the token i.
func (a *appraisal) isWritten(i int) bool {
	return a.overlapsEdit(a.Start(i)+1, a.End(i)-1)
}

func (a *appraisal) overlapsEdit(start, end int) bool {
	return slices.ContainsFunc(a.written, text.Span{Start: start, End: end}.Meets)
}
