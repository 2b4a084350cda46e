package rules

// These rules delete what was typed or pasted twice: a word, a piece of a line, or a line.

import (
	"bytes"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	dropRepeated   = Kind{Name: "drop-repeated", Title: "delete '%[1]s'", Cause: "'%[1]s' stands twice"}
	dropSecondCopy = Kind{Name: "drop-repeated-text", Title: "delete the second copy", Cause: "the text stands twice"}
	deleteRepeated = Kind{Name: "delete-repeated-line", Title: "delete the repeated line", Cause: "the line stands twice"}
)

func removeRepeats(s *Site) {
	s.dropRepeated()
	if above := s.Previous(s.First); above >= 0 && s.At == s.First && !s.Is(s.At, syntax.Closer) {
		s.deleteRepeatedLine(above)
	}
}

// dropRepeated deletes a word, or a target with its mark, that stands twice in a row.
func (s *Site) dropRepeated() {
	switch at := s.At; {
	case at <= s.First:
	case s.Is(at, syntax.Name|syntax.Keyword) && s.same(at-1, at):
		isVariable := s.Is(at, syntax.Name) && !s.isBuiltin(s.Word(at))
		s.Add(dropRepeated.With(s.Word(at)).EvidentIf(!isVariable), text.Delete(s.End(at-1), s.End(at)))
	case s.Is(at+1, syntax.Assignment) && s.same(at+1, at-1) && s.same(at, at-2) && s.Language.Data:
		s.Add(dropRepeated.With(s.Between(at, at+1)).Variant("target").EvidentIf(true), text.Delete(s.End(at-1), s.End(at+1)))
	case (s.Is(at, syntax.Assignment) && s.Is(at-2, syntax.Assignment) || s.isKey(at-1) && s.same(at, at-2)) && s.same(at-1, at-3):
		s.Add(dropRepeated.With(s.Between(at-1, at)).Variant("target").EvidentIf(true), text.Delete(s.End(at-2), s.End(at)))
	}
}

// deleteSecondCopy deletes the longest piece of the error's line that follows itself at once,
// or after a blank, and that reaches near to the error or leaves a bracket open.
func deleteSecondCopy(s *Site) {
	const shortest, plain, near = 4, 8, 2 // bytes, bytes and tokens
	start, end := s.Start(s.First), text.LineEnd(s.Text, s.Start(s.First))
	// Data repeats words by right, as in "title: Mars: Mars 2". And "import a import a" lacks its "from".
	if end-start > longLine || s.Language.Data && s.Offside != nil || s.Spelt(s.At, "import") {
		return
	}
	line, from, to := s.Text[start:end], s.Start(s.Near-near)-start, s.End(s.Near)-start
	for size := len(line) / 2; size >= shortest; size-- {
		for at := 0; at+2*size <= len(line) && at <= to; at++ {
			piece, second := line[at:at+size], at+size
			if line[second] == ' ' {
				second++
			}
			if !bytes.HasPrefix(line[second:], piece) || text.IsBlank(piece[0]) || !bytes.ContainsFunc(piece, text.IsWord) {
				continue
			}
			isWhole := utf8.Valid(piece) && (!text.EndsWord(line[:at]) || !text.StartsWord(piece))
			if isWhole && (second+size >= from || bracketBalance(string(piece)) > 0) {
				s.Add(dropSecondCopy.EvidentIf(size >= plain && !s.mayBeTwoItems(piece)), text.Delete(start+at+size, start+second+size))
				return
			}
		}
	}
}

// mayBeTwoItems reports whether a piece of the error's line could well stand twice in its list.
func (s *Site) mayBeTwoItems(piece []byte) bool {
	opener := s.Enclosing(s.At)
	return s.Spelt(opener, "(", "[") && opener >= s.First && bracketBalance(string(piece)) == 0 && bytes.Count(piece, []byte(`"`))%2 == 0
}

// deleteRepeatedLine deletes the line of the token i if the next line is the same.
func (s *Site) deleteRepeatedLine(i int) {
	first, last := s.LineFirst(i), s.LineLast(i)
	start, end := text.LineStart(s.Text, s.Start(i)), text.LineEnd(s.Text, s.Start(i))
	if end < len(s.Text) && bytes.HasPrefix(s.Text[end+1:], s.Text[start:end+1]) {
		// A list may have an item twice, and two openers or closers may follow each other.
		isNeedless := s.isKey(first) || s.Is(first, syntax.Word) && s.Is(last, syntax.Opener)
		s.Add(deleteRepeated.EvidentIf(isNeedless), text.Delete(start, end+1))
	}
}
