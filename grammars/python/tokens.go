package python

import (
	"slices"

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
	return s.kind(i) == grammar.Unknown && byteClass[text.ByteAt(s.Text, s.start(i))]&spaceByte != 0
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

// isAssignment reports whether kind is "=" or an operator such as "+=".
func isAssignment(kind grammar.Terminal) bool {
	return kind == opEqual || opPlusEqual <= kind && kind <= opGreaterGreaterEqual
}

// isHeader reports whether kind starts a statement or a clause that has a block.
func isHeader(kind grammar.Terminal) bool {
	switch kind {
	case kwIf, kwWhile, kwFor, kwTry, kwWith, kwDef, kwClass, kwAsync, kwMatch, kwCase:
		return true
	}
	return isClause(kind)
}

// isClause reports whether kind starts a clause that continues a statement.
func isClause(kind grammar.Terminal) bool {
	return kind == kwElif || kind == kwElse || kind == kwExcept || kind == kwFinally
}

// isStatementKeyword reports whether kind is a keyword that no expression holds.
func isStatementKeyword(kind grammar.Terminal) bool {
	switch kind {
	case kwAssert, kwBreak, kwClass, kwContinue, kwDef, kwDel, kwElif, kwExcept, kwFinally, kwGlobal,
		kwImport, kwNonlocal, kwPass, kwRaise, kwReturn, kwTry, kwWhile, kwWith:
		return true
	}
	return false
}

// needsOperand reports whether a line that ends with kind must go on.
func needsOperand(kind grammar.Terminal) bool {
	return isOperator(kind) || kind == opDot || kind == kwAnd || kind == kwOr || kind == kwIn || kind == kwNot
}

// continuesOperand reports whether a line that starts with kind most likely
// continues the one before.
func continuesOperand(kind grammar.Terminal) bool {
	return needsOperand(kind) && kind != kwNot && kind != opAt || isCloser(kind) || kind == opComma || kind == opColon || kind == kwAs
}

// lineFirst returns the first token, past the indentation, of the logical line
// that holds the token i.
func (s source) lineFirst(i int) int {
	for s.kind(i-1) != tokNewline {
		i--
	}
	for s.kind(i) != tokNewline && s.isLayout(i) {
		i++
	}
	return i
}

// lineBreak returns the NEWLINE that ends the logical line that holds the token i.
func (s source) lineBreak(i int) int {
	for s.kind(i) != tokNewline {
		i++
	}
	return i
}

// rowFirst returns the first token of the physical line on which the token i stands.
func (s source) rowFirst(i int) int {
	for !s.isLayout(i-1) && !s.breaksAfter(i-1) {
		i--
	}
	return i
}

// rowLast returns the last token of the physical line on which the token i stands.
func (s source) rowLast(i int) int {
	for !s.isLayout(i+1) && !s.breaksAfter(i) {
		i++
	}
	return i
}

// openAt returns the brackets that the tokens from first up to at leave open.
func (s source) openAt(first, at int) []bracket {
	var open []bracket
	for i := first; i < at; i++ {
		open = nest(open, s.kind(i), i)
	}
	return open
}

// scanTo returns the first token from i on that is of one of the kinds and in
// no bracket opened since, or else the closer or the NEWLINE that comes first.
func (s source) scanTo(i int, kinds ...grammar.Terminal) int {
	for depth := 0; ; i++ {
		switch kind := s.kind(i); {
		case kind == tokNewline, depth == 0 && (isCloser(kind) || kind == tokFieldEnd || slices.Contains(kinds, kind)):
			return i
		case isOpener(kind) || kind == tokFieldStart:
			depth++
		case isCloser(kind) || kind == tokFieldEnd:
			depth--
		}
	}
}

// scanBackTo is the mirror image of scanTo.
func (s source) scanBackTo(i int, kinds ...grammar.Terminal) int {
	for depth := 0; ; i-- {
		switch kind := s.kind(i); {
		case s.isLayout(i), depth == 0 && (isOpener(kind) || kind == tokFieldStart || slices.Contains(kinds, kind)):
			return i
		case isCloser(kind) || kind == tokFieldEnd:
			depth++
		case isOpener(kind) || kind == tokFieldStart:
			depth--
		}
	}
}

// file returns the text of the whole file.
func (s source) file() []byte {
	if s.File == nil {
		return s.Text
	}
	return s.File.Text
}

// uses returns whether word stands 0, 1 or at least 2 times in the file. Of a
// huge file it reads only the text around the token near.
func (s source) uses(word string, near int) int {
	const reach = 64 << 10
	src := s.file()
	if len(src) > 2*reach {
		src = s.Text[max(s.start(near)-reach, 0):min(s.start(near)+reach, len(s.Text))]
	}
	return text.CountWord(src, word, 2)
}

// between returns the text from the start of the token first to the end of last.
func (s source) between(first, last int) string {
	if last < first {
		return ""
	}
	return string(s.Text[s.start(first):s.end(last)])
}
