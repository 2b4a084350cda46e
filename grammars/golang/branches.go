package golang

// These rules mend an else that has a part too many or too few.

import (
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	lostElse  = rules.Kind{Name: "insert-else", Title: "insert 'else'", Cause: "expected 'else'"}
	plainElse = rules.Kind{Name: "plain-else", Title: "delete 'if'", Cause: "the 'if' has no condition", Evident: true}
	emptyElse = rules.Kind{Name: "delete-empty-else", Title: "delete 'else {'", Cause: "the 'else' has no body"}
)

func mendBranches(s *rules.Site) {
	switch at := s.At; {
	case s.Kind(at) == kwIf && s.Kind(at-1) == opRightBrace:
		// Two lines that were joined leave no space between them, or much.
		s.Add(lostElse.EvidentIf(s.Start(at)-s.End(at-1) == 1), text.Insert(s.Start(at), "else "))
	case s.Kind(at) == opLeftBrace && s.Kind(at-1) == kwIf && s.Kind(at-2) == kwElse:
		s.Add(plainElse, text.Delete(s.End(at-2), s.End(at-1)))
	}
	deleteEmptyElse(s)
}

// deleteEmptyElse mends the last "} else {" before the error that is followed by a
// blank line, and then by nothing deeper.
func deleteEmptyElse(s *rules.Site) {
	const reach = 2000
	for brace := min(s.At, len(s.Tokens)-2); brace > max(s.At-reach, 0); brace-- {
		if s.Kind(brace) != opLeftBrace || s.Kind(brace-1) != kwElse || s.Kind(brace+1) == opRightBrace {
			continue
		}
		below := text.LineEnd(s.Text, s.End(brace)) + 1
		if below < s.Start(brace+1) && text.EndsLine(s.Text, below) && s.Indentation(brace+1) == s.Indentation(brace) {
			s.Add(emptyElse, text.Delete(s.End(brace-2), s.End(brace)))
			return
		}
	}
}
