package python

// One wrong bracket changes which line breaks count. So each other reading of a
// text has the line breaks that the layout suggests, and leaves the bracket for a
// token edit to mend.

import (
	"slices"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// readings implements [language.Language.Readings].
func readings(v *syntax.View, at int) [][]language.Token {
	var all [][]language.Token
	room := func() []language.Token { return make([]language.Token, 0, len(v.Tokens)*5/4) }
	for _, next := range likelyEnds(v, at) {
		l := lexer{src: v.Text, tokens: room(), resume: text.LineEnd(v.Text, v.End(next-1)) + 1}
		all = append(all, l.all())
	}
	if first, closer := brokenUp(v, at); first < closer {
		l := lexer{src: v.Text, tokens: room(), joined: span{v.Start(first), v.Start(closer)}}
		all = append(all, l.all())
	}
	return all
}

// likelyEnds returns the tokens before which the logical line that holds the
// token at may have been meant to end, though a bracket is open.
func likelyEnds(v *syntax.View, at int) []int {
	const manyStatements = 3
	first := v.LogicalFirst(at)
	own, isHeader := syntax.Width(v.Indentation(first)), v.Is(first, syntax.Header)
	var complete, trailing []int // by whether the line before could end a statement
	depth := 0
	for i := first; v.Kind(i) != tokNewline && len(complete) < manyStatements; i++ {
		switch {
		case depth == 0 || !v.StartsLine(i) || v.Continues(i):
		case syntax.Width(v.Indentation(i)) > own:
			if isHeader && v.Kind(i-1) == opColon {
				complete = append(complete, i)
			}
		case v.Is(i-1, syntax.EndsOperand) || v.Is(i, syntax.Statement):
			complete = append(complete, i)
		case i <= at || len(trailing) == 0:
			trailing = []int{i}
		}
		if v.Is(i, syntax.Opener) {
			depth++
		} else if v.Is(i, syntax.Closer) {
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
	if len(ends) == 0 && isHeader && at > first && v.EndsLine(at-1) {
		ends = append(ends, at) // the colon is lost too
	}
	return ends
}

// brokenUp looks around the token at for lines that were meant as one but have
// a closer too many. It returns their first token and their last such closer,
// or two equal numbers.
func brokenUp(v *syntax.View, at int) (first, closer int) {
	first = v.LogicalFirst(at)
	for above := v.Previous(first); above >= 0; above = v.Previous(first) {
		indented := v.Is(first-1, syntax.Layout) && v.Kind(first-1) != tokNewline && at < first
		deeper := len(v.Indentation(first)) > len(v.Indentation(v.LogicalFirst(above)))
		unfinished := v.Kind(above) == opComma || v.Is(above, syntax.Operator|syntax.Dot) || v.Continues(first)
		if !unfinished && (!indented && !deeper || v.Kind(above) == opColon) {
			break
		}
		first = v.LogicalFirst(above)
	}
	closer = first
	own, depth, lines := len(v.Indentation(first)), 0, 0
	for i := first; v.Exists(i); i++ {
		switch {
		case v.Kind(i) == tokNewline:
			next := v.Next(i)
			goesOn := len(v.Indentation(next)) > own || !v.Is(i-1, syntax.EndsOperand) || v.Continues(next)
			if next > at && !goesOn || v.Is(next, syntax.Statement) {
				return first, closer
			}
			lines++
		case v.Is(i, syntax.Opener):
			depth++
		case v.Is(i, syntax.Closer) && depth > 0:
			depth--
		case v.Is(i, syntax.Closer) && lines > 0:
			closer = i
		}
	}
	return first, closer
}
