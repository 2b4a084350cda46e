package rules

// These rules mend a short string that backslashes continue over several lines.

import (
	"bytes"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	closeContinued = Kind{Name: "close-continued", Title: "close the string", Cause: explain.UnclosedString}
	continueString = Kind{Name: "continue-string", Title: "continue the string with a backslash", Cause: brokenString}
)

// mendContinuedString mends the line on which such a string stops with no quote.
func mendContinuedString(s *Site) {
	if s.Continuation == "" {
		return
	}
	s.widenContinued()
	q, ok := s.QuotedAt(s.At)
	if !ok || q.Closed || q.Multiline {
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

// continueEachLine ends each line from the offset start to end with a backslash, as most of them do.
func (s *Site) continueEachLine(start, end int) {
	var edits []language.Edit
	for at := text.LineEnd(s.Text, start); at < end; at = text.LineEnd(s.Text, at+1) {
		if last := text.SkipBlanksBack(s.Text, at); s.Text[last-1] == '\\' {
			edits = append(edits, text.Delete(last, at))
		} else {
			edits = append(edits, text.Insert(at, `\`))
		}
	}
	s.Add(continueString.Variant("throughout").EvidentIf(true), edits...)
}

// widenContinued mends quotes inside such a string, one of which ends it before the error.
func (s *Site) widenContinued() {
	for i := s.At - 1; i >= s.At-2; i-- {
		q, ok := s.stringEndingAt(i)
		if !ok {
			continue
		}
		quotes, lines := s.quotesOfContinued(q)
		last := len(quotes) - 1
		if lines == 0 || last < 1 || !s.mayEndAt(quotes[last]) {
			return
		}
		if last == 1 {
			s.Add(deleteEarly.Variant("continued").EvidentIf(true), text.Delete(q.Close, q.End()))
		}
		s.Add(escapeQuotes.Variant("continued").EvidentIf(last == 2 && quotesPhrase(s.Text, quotes[0], quotes[1])), replaceEach(quotes[:last], 0, `\`)...)
	}
}

// quotesOfContinued returns the quotes from the one that closes q to the end of the
// continued lines, and how many line breaks lie between q's start and there. It returns
// none if one of those lines starts a string of its own.
func (s *Site) quotesOfContinued(q syntax.Quoted) (quotes []int, breaks int) {
	const mostLines = 200
	breaks = bytes.Count(s.Text[q.Body:q.Close], []byte("\n"))
	for at := q.Close; breaks < mostLines; breaks++ {
		quotes = append(quotes, unescaped(s.Text, at, q.Quote[0])...)
		end := text.LineEnd(s.Text, at)
		if !text.HasAt(s.Text, end-1, "\\\n") {
			return quotes, breaks
		}
		at = text.SkipBlanks(s.Text, end+1)
		if startsCode().Match(s.Text[at:text.LineEnd(s.Text, at)]) {
			break
		}
	}
	return nil, 0
}

// startsCode matches a line that goes on with a string and its text, or with an operator.
var startsCode = text.Pattern(`^([a-zA-Z]{0,2}["'].*["']|[+%.] ?\S)`)
