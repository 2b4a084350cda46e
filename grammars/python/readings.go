package python

import (
	"slices"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// readings implements [language.Language.Readings]. One wrong bracket changes
// which line breaks count, so each reading has the line breaks that the layout
// suggests, and leaves the bracket for a token edit to mend.
func readings(src *language.Source, at int) [][]language.Token {
	s := source{src}
	var all [][]language.Token
	for _, next := range s.likelyEnds(at) {
		l := lexer{src: s.Text, resume: text.LineEnd(s.Text, s.end(next-1)) + 1}
		all = append(all, l.all())
	}
	if first, closer := s.brokenUp(at); first < closer {
		l := lexer{src: s.Text, joined: span{s.start(first), s.start(closer)}}
		all = append(all, l.all())
	}
	return all
}

// likelyEnds returns the tokens before which the logical line that holds the
// token at may have been meant to end, though a bracket is open.
func (s source) likelyEnds(at int) []int {
	const manyStatements = 3
	first := s.lineFirst(at)
	own := columns(s.indentation(first))
	var complete, trailing []int // by whether the line before could end a statement
	depth := 0
	for i := first; s.kind(i) != tokNewline && len(complete) < manyStatements; i++ {
		if depth > 0 && s.breaksAfter(i-1) && !continuesOperand(s.kind(i)) {
			switch before := s.kind(i - 1); {
			case columns(s.indentation(i)) > own:
				if isHeader(s.kind(first)) && before == opColon {
					complete = append(complete, i)
				}
			case endsOperand(before) || isStatementKeyword(s.kind(i)):
				complete = append(complete, i)
			case i <= at || len(trailing) == 0:
				trailing = append(trailing[:0], i)
			}
		}
		if isOpener(s.kind(i)) {
			depth++
		} else if isCloser(s.kind(i)) {
			depth = max(depth-1, 0)
		}
	}
	// Brackets that pair up are in doubt only around many statements.
	if depth == 0 && len(complete) < manyStatements {
		return nil
	}
	if len(complete) > 0 && len(trailing) > 0 && trailing[0] > complete[0] {
		trailing = nil
	}
	ends := slices.Concat(complete[:min(len(complete), 1)], trailing)
	if len(ends) == 0 && depth > 0 && isHeader(s.kind(first)) && at > first && s.breaksAfter(at-1) {
		ends = append(ends, at) // the colon is lost too
	}
	return ends
}

// brokenUp looks around the token at for lines that were meant as one but have
// a closer too many. It returns their first token and their last such closer,
// or two equal numbers.
func (s source) brokenUp(at int) (first, closer int) {
	first = s.lineFirst(at)
	for {
		above := s.previousVisible(first)
		if above < 0 {
			break
		}
		last := s.kind(above)
		indented := s.isLayout(first-1) && s.kind(first-1) != tokNewline && at < first && last != opColon
		deeper := len(s.indentation(first)) > len(s.indentation(s.lineFirst(above))) && last != opColon
		if !indented && !deeper && last != opComma && !needsOperand(last) && !continuesOperand(s.kind(first)) {
			break
		}
		first = s.lineFirst(above)
	}
	closer = first
	own, depth, lines := len(s.indentation(first)), 0, 0
	for i := first; i < len(s.Tokens); i++ {
		switch kind := s.kind(i); {
		case kind == tokNewline:
			next := s.lineFirst(i + 1)
			goesOn := len(s.indentation(next)) > own || !endsOperand(s.kind(i-1)) || continuesOperand(s.kind(next))
			if next > at && !goesOn || isStatementKeyword(s.kind(next)) {
				return first, closer
			}
			lines++
		case isOpener(kind):
			depth++
		case isCloser(kind) && depth > 0:
			depth--
		case isCloser(kind) && lines > 0:
			closer = i
		}
	}
	return first, closer
}

// previousVisible returns the last token before i that is not layout, or -1.
func (s source) previousVisible(i int) int {
	for i--; i >= 0 && s.isLayout(i); i-- {
	}
	return i
}
