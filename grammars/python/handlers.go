package python

// These rules mend a "try" with no handler, and a handler with no "try".

import (
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	addHandler = rules.Kind{Name: "add-handler", Title: "add an 'except' clause", Invents: true}
	removeTry  = rules.Kind{Name: "remove-try", Title: "remove the 'try'", Cause: "the 'try' has no 'except' or 'finally'"}
	restoreTry = rules.Kind{Name: "restore-try", Title: "insert 'try:'", Cause: "the block has no 'try'", Evident: true}
)

// mendTry mends a "try" whose block ends at the error, or a block that starts there.
func mendTry(s *rules.Site) {
	switch {
	case s.Kind(s.At-1) == tokDedent && blockKeyword(s.View, s.At-1) == kwTry:
		body := s.BlockStart(s.At - 1)
		header := s.LogicalFirst(body - 1)
		handler := "\n" + s.Indentation(header) + "except Exception:\n" + s.Indentation(body) + "raise"
		s.Add(addHandler, text.Insert(s.Start(s.Previous(s.At)+1), handler))
		unwrapBlock(s, header, body)
	case s.Kind(s.At) == tokIndent:
		end := s.At + 1
		for s.Exists(end) && s.BlockStart(end) >= s.At && end < s.At+longestBlock {
			end = s.Next(s.LogicalEnd(end))
		}
		if s.Among(end, kwExcept, kwFinally) {
			s.Add(restoreTry, text.Insert(text.LineStart(s.Text, s.Start(s.At)), s.Indentation(end)+"try:\n"))
		}
	case s.Among(s.Near, kwExcept, kwFinally) && s.StartsLine(s.Near):
		restoreTryAbove(s)
	}
}

// restoreTryAbove puts "try:" over the deeper lines above a handler, if nothing at the
// handler's depth heads them. That is so where they are all of a function's body.
func restoreTryAbove(s *rules.Site) {
	width := func(i int) int { return syntax.Width(s.Indentation(i)) }
	first, above := s.Near, s.LogicalFirst(s.Previous(s.Near))
	for s.Previous(first) >= 0 && width(above) > width(s.Near) && first > s.Near-longestBlock {
		first, above = above, s.LogicalFirst(s.Previous(above))
	}
	if first < s.Near && width(above) < width(s.Near) {
		start := text.LineEnd(s.Text, s.End(s.Previous(first))) + 1
		s.Add(restoreTry.Variant("first").EvidentIf(false), text.Insert(start, s.Indentation(s.Near)+"try:\n"))
	}
}

// longestBlock is how many tokens are searched for the end of a block.
const longestBlock = 1000

// unwrapBlock deletes the line of header, and moves its block, which ends at the
// error, to where it stood.
func unwrapBlock(s *rules.Site, header, body int) {
	edits := []language.Edit{text.RemoveLines(s.Text, s.Start(header), s.Start(header))}
	outer, inner := s.Indentation(header), s.Indentation(body)
	for i := s.Next(body); i < s.At; i = s.Next(i) {
		if s.StartsLine(i) && strings.HasPrefix(s.Indentation(i), inner) {
			start := text.LineStart(s.Text, s.Start(i))
			edits = append(edits, text.Replace(start, start+len(inner), outer))
		}
	}
	s.Add(removeTry, edits...)
}
