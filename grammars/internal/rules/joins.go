package rules

// These rules make one string of several, or several of one, and keep its text.

import (
	"bytes"
	"strconv"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	mergeStrings = Kind{Name: "merge-strings", Title: "make one string of them", Cause: "%[1]s cannot join strings", Evident: true}
	spliceQuotes = Kind{Name: "splice-quotes", Title: "put the quoted text in a string of its own", Cause: escapeQuotes.Cause, Evident: true}
)

// mergeAddedStrings turns "a" + "b" into "ab" in a language with no "+".
func mergeAddedStrings(s *Site) {
	var edits []language.Edit
	for plus := s.At; s.Spelt(plus, "+") && !s.Writes("+"); plus = s.Next(s.Next(plus)) {
		left, isLeft := s.QuotedAt(s.Previous(plus))
		right, isRight := s.QuotedAt(s.Next(plus))
		if !isLeft || !isRight || !left.Closed || left.Quote != right.Quote {
			return
		}
		edits = append(edits, text.Delete(left.Close, right.Body))
	}
	s.Add(mergeStrings.With(s.Title), edits...)
}

// spliceRawString mends a raw string that holds its own quote, which it cannot
// escape: `Run `make` now` becomes `Run ` + "`make`" + ` now`.
func spliceRawString(s *Site) {
	first := s.At - 1
	q, ok := s.QuotedAt(first)
	if !ok || !q.Raw || q.Prefix != "" || !q.Closed || !s.Writes("+") || !s.Touches(s.At) {
		return
	}
	var edits []language.Edit
	quote := []byte(q.Quote)
	for opening := q.Close; ; {
		size := bytes.Index(s.Text[opening+1:text.LineEnd(s.Text, opening)], quote)
		if size <= 0 {
			return
		}
		closing := opening + 1 + size
		next := text.Index(s.Text, closing+1, q.Quote)
		if next < 0 {
			return
		}
		inner := strconv.Quote(string(s.Text[opening : closing+1]))
		edits = append(edits, text.Replace(opening, closing+1, q.Quote+" + "+inner+" + "+q.Quote))
		if after := text.SkipBlanks(s.Text, next+1); text.EndsLine(s.Text, after) || bytes.IndexByte([]byte(",)}+"), s.Text[after]) >= 0 {
			break
		}
		opening = next
	}
	// In `a`b+`c`, the text between is code that has lost a "+".
	isCode := s.Is(s.At, syntax.Name) && s.Spelt(s.At+1, "+", ",")
	s.Add(spliceQuotes.EvidentIf(!isCode), edits...)
}
