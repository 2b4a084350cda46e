package rules

// These rules mend a short string that backslashes continue over several lines.

import (
	"bytes"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	closeContinued = Kind{Name: "close-continued", Title: "close the string", Cause: explain.UnclosedString}
	continueString = Kind{Name: "continue-string", Title: "continue the string with a backslash", Cause: brokenString}
)

// mendContinuedString mends the line on which such a string stops with no quote.
func mendContinuedString(s *Site) {
	q, ok := s.QuotedAt(s.At)
	if !ok || q.Closed || q.Multiline || s.Continuation == "" {
		return
	}
	start, end := text.LineStart(s.Text, q.Close), text.SkipBlanksBack(s.Text, q.Close)
	if s.Text[end-1] == '\\' {
		s.Add(trimContinuation.Variant("string").EvidentIf(true), text.Delete(end, q.Close))
	}
	if start <= q.Open {
		return
	}
	line := s.Text[start:q.Close]
	if hidden := bytes.LastIndex(line, []byte(`\`+q.Quote)); hidden >= 0 {
		s.Add(deleteLast.Variant("continued").EvidentIf(start+hidden+2 == end), text.Delete(start+hidden, start+hidden+1))
	}
	if first := text.SkipBlanks(s.Text, start); first == q.Close || followsString(s.Text[first:q.Close]) {
		backslash := start - len("\\\n")
		s.Add(closeContinued.Variant("above"), text.Replace(backslash, backslash+1, q.Quote))
		if first > start {
			s.Add(closeContinued.Variant("below"), text.Insert(first, q.Quote))
		}
	}
	s.Add(closeContinued, text.Insert(end, q.Quote))
	s.Add(continueString, text.Insert(q.Close, `\`))
}
