package python

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A source is a text under repair, with the questions that repairs ask of its tokens.
type source struct{ *language.Source }

// kind returns the kind of the token i. The text starts and ends as if after
// and before a line break.
func (s source) kind(i int) grammar.Terminal {
	if i < 0 || i >= len(s.Tokens) {
		return tokNewline
	}
	return s.Tokens[i].Kind
}

// spelling returns the text of the token i.
func (s source) spelling(i int) string { return string(text.Of(s.Source, i)) }

// start returns where the token i starts.
func (s source) start(i int) int { return text.Offset(s.Source, max(i, 0)) }

// end returns where the token i ends.
func (s source) end(i int) int { return s.start(i) + len(text.Of(s.Source, i)) }

// touches reports whether nothing parts the token i from the one before.
func (s source) touches(i int) bool { return s.end(i-1) == s.start(i) }

// isBadMargin reports whether the token i is faulty indentation.
func (s source) isBadMargin(i int) bool {
	return s.kind(i) == grammar.Unknown && byteClass[byteAt(s.Text, s.start(i))]&spaceByte != 0
}

// isLayout reports whether the token i is a line break or indentation.
func (s source) isLayout(i int) bool {
	kind := s.kind(i)
	return kind == tokNewline || kind == tokIndent || kind == tokDedent || s.isBadMargin(i)
}

// breaksBefore reports whether the token i is the first of its physical line.
func (s source) breaksBefore(i int) bool { return text.StartsLine(s.Text, s.start(i)) }

// breaksAfter reports whether the token i is the last of its physical line.
func (s source) breaksAfter(i int) bool {
	next := text.SkipBlanks(s.Text, s.end(i))
	return next == len(s.Text) || s.Text[next] == '\n' || s.Text[next] == '#' && s.start(i+1) != next
}

// indentation returns the blanks that start the physical line of the token i.
func (s source) indentation(i int) string { return text.Indentation(s.Text, s.start(i)) }

// isKeyword reports whether kind is a word that cannot be a name.
func isKeyword(kind grammar.Terminal) bool {
	switch kind {
	case kwFalse, kwNone, kwTrue, kwAnd, kwAs, kwAssert, kwAsync, kwAwait, kwBreak, kwClass, kwContinue, kwDef,
		kwDel, kwElif, kwElse, kwExcept, kwFinally, kwFor, kwFrom, kwGlobal, kwIf, kwImport, kwIn, kwIs, kwLambda,
		kwNonlocal, kwNot, kwOr, kwPass, kwRaise, kwReturn, kwTry, kwWhile, kwWith, kwYield:
		return true
	}
	return false
}

// isName reports whether kind can be a name.
func isName(kind grammar.Terminal) bool {
	return kind == tokName || kind == tokWildcard || kind == kwMatch || kind == kwCase || kind == kwType || kind == kwLazy
}

func isOpener(kind grammar.Terminal) bool {
	return kind == opLeftParen || kind == opLeftBracket || kind == opLeftBrace
}

func isCloser(kind grammar.Terminal) bool {
	return kind == opRightParen || kind == opRightBracket || kind == opRightBrace
}

// endsOperand reports whether an expression can end with kind.
func endsOperand(kind grammar.Terminal) bool {
	switch kind {
	case tokNumber, tokImaginary, tokString, tokBytes, tokStringEnd, kwNone, kwTrue, kwFalse, opDotDotDot:
		return true
	}
	return isName(kind) || isCloser(kind)
}
