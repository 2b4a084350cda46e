package rules

// These rules mend backslashes that stand outside strings.

import (
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	deleteBackslashes = Kind{Name: "delete-backslashes", Title: "delete the backslashes"}
	moveEscape        = Kind{Name: "move-escape", Title: "move the escape into the string", Cause: "the escape is outside the string"}
	quoteEscape       = Kind{Name: "quote-escape", Title: "put the escape in quotes"}
)

// escapeRun matches the escapes that people add at either end of a text.
var escapeRun = text.Pattern(`^(\\[nrt])+`)

func mendStrayBackslashes(s *Site) {
	isStray := func(i int) bool { return s.Is(i, syntax.Invalid) && s.Text[s.Start(i)] == '\\' }
	if !isStray(s.At) {
		return
	}
	if escape := s.Text[s.Start(s.At):]; text.HasAt(escape, 1, `"n`) || text.HasAt(escape, 1, "'n") {
		s.swapAt(transpose.Variant("escape").EvidentIf(!text.StartsWord(escape[3:])), s.Start(s.At)+1)
	}
	var offsets []int
	for i := s.At; i <= s.Last; i++ {
		if isStray(i) {
			offsets = append(offsets, s.Start(i))
		}
	}
	if len(offsets) > 1 || len(s.Word(s.At)) > 1 {
		s.Add(deleteBackslashes, replaceEach(offsets, 1, "")...)
	}
	if len(s.Strings) > 0 {
		s.quoteEscapes()
	}
}

// quoteEscapes puts the escapes at the error into the string beside them, or into one of their own.
func (s *Site) quoteEscapes() {
	start, quote := s.Start(s.At), s.QuoteNear(s.At)
	escapes := string(escapeRun().Find(s.Text[start:]))
	end := start + len(escapes)
	if escapes == "" || text.StartsWord(s.Text[end:]) {
		return
	}
	next := s.At
	for s.Exists(next) && s.Start(next) < end {
		next++
	}
	q, beforeString := s.QuotedAt(next)
	beforeString = beforeString && s.Start(next) == end
	switch afterOperand := s.Is(s.At-1, syntax.EndsOperand); {
	case !beforeString:
		s.Add(quoteEscape.EvidentIf(s.Spelt(s.At-1, "+", "(")), text.Insert(start, quote), text.Insert(end, quote))
	case !afterOperand && q.Closed && !q.Raw:
		s.Add(moveEscape.EvidentIf(true), text.Delete(start, end), text.Insert(q.Body, escapes))
	case afterOperand && !q.Closed && !s.Is(s.At-1, syntax.String) && s.Writes("+"):
		s.Add(quoteEscape.Variant("added").EvidentIf(true), text.Insert(start, " + "+q.Quote))
	}
}
