package golang

// These rules mend an if or an else that has a part too many or too few.

import (
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	lostElse   = rules.Kind{Name: "insert-else", Title: "insert 'else'", Cause: "expected 'else'"}
	plainElse  = rules.Kind{Name: "plain-else", Title: "delete 'if'", Cause: "the 'if' has no condition", Evident: true}
	lostCheck  = rules.Kind{Name: "insert-check", Title: "insert 'if err != nil {'", Cause: "the block has no header", Evident: true}
	lostBraces = rules.Kind{Name: "add-braces-branches", Title: "put braces around the branches", Cause: "expected '{'", Evident: true}
	emptyElse  = rules.Kind{Name: "delete-empty-else", Title: "delete 'else {'", Cause: "the 'else' has no body", Evident: true}
)

// longestReach is how many tokens above the error a header is looked for.
const longestReach = 2000

func mendBranches(s *rules.Site) {
	switch at := s.At; {
	case s.Kind(at) == kwIf && s.Kind(at-1) == opRightBrace:
		s.Add(lostElse, text.Insert(s.Start(at), "else "))
	case s.Kind(at) == opLeftBrace && s.Kind(at-1) == kwIf && s.Kind(at-2) == kwElse:
		s.Add(plainElse, text.Delete(s.End(at-2), s.End(at-1)))
	}
	braceBranches(s, s.First)
	braceBranches(s, s.LineFirst(s.Previous(s.First)))
	deleteEmptyElse(s)
	restoreCheck(s)
}

// braceBranches mends an "if" and its "else" that have no braces, as C allows. The
// token header starts the line of the first branch with none.
func braceBranches(s *rules.Site, header int) {
	var edits []language.Edit
	indentation, hasElse := s.Indentation(header), s.Kind(header) == kwElse
	if above := s.Previous(header); hasElse && s.Kind(above) == opRightBrace {
		edits, indentation = append(edits, s.Gap(header, " ")), s.Indentation(above)
	}
	for s.Among(header, kwIf, kwElse) && s.Kind(s.LineLast(header)) != opLeftBrace {
		body := s.Next(s.LineLast(header))
		if len(s.Indentation(body)) <= len(s.Indentation(header)) || s.Kind(s.LineLast(body)) == opLeftBrace {
			return
		}
		edits = append(edits, text.Insert(s.End(s.LineLast(header)), " {"))
		header = s.Next(s.LineLast(body))
		if s.Kind(header) != kwElse {
			edits = append(edits, text.Insert(text.LineEnd(s.Text, s.Start(body)), "\n"+indentation+"}"))
			break
		}
		edits, hasElse = append(edits, text.Insert(s.Start(header), "} ")), true
	}
	if hasElse && len(edits) > 1 {
		s.Add(lostBraces, edits...)
	}
}

// deleteEmptyElse mends the last "} else {" before the error that is followed by a
// blank line, and then by nothing deeper.
func deleteEmptyElse(s *rules.Site) {
	for brace := min(s.At, len(s.Tokens)-2); brace > max(s.At-longestReach, 0); brace-- {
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

// restoreCheck gives its header to the last block before the error that has none,
// follows an assignment to err, and uses err.
func restoreCheck(s *rules.Site) {
	for end := min(s.At, len(s.Tokens)-2); end > max(s.At-longestReach, 0); end-- {
		if s.Kind(end) != tokNewline || len(s.Indentation(end+1)) <= len(s.Indentation(end-1)) {
			continue
		}
		mark, closer := s.ScanBackTo(end-1, ":=", "="), s.ScanTo(end+1)+1
		isBlock := s.Kind(closer) == opRightBrace && s.Indentation(closer) == s.Indentation(mark)
		if s.Spelt(mark-1, "err") && isBlock && text.CountWord(s.Text[s.Start(end):s.Start(closer)], "err", 1) > 0 {
			s.Add(lostCheck, text.Insert(text.LineStart(s.Text, s.Start(end+1)), s.Indentation(mark)+"if err != nil {\n"))
			return
		}
	}
}
