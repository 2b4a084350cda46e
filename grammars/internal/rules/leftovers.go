package rules

// An edit that was not carried through leaves old text beside the new: the types
// of a pasted signature, or a line that the next replaces.

import (
	"bytes"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	dropTypes   = Kind{Name: "drop-types", Title: "delete the types of the arguments", Cause: "an argument has no type", Evident: true}
	dropOldLine = Kind{Name: "delete-old", Title: "delete the line", Cause: "the next line replaces this one"}
	dropDot     = Kind{Name: "drop-dot", Title: "remove '.'", Cause: "no '.' comes before an index", Evident: true}
)

func removeLeftovers(s *Site) {
	s.dropTypes()
	s.dropOldHeader()
	s.dropOldTail()
	if s.Spelt(s.At, "[") && s.Spelt(s.At-1, ".") && s.Touches(s.At) && s.Is(s.At-2, syntax.Name) && s.Touches(s.At-1) && !s.Language.Data {
		s.Add(dropDot, s.Rewrite(s.At-1, s.At-1, ""))
	}
}

// dropTypes mends a call that was copied from its function's header, as f(a: int, b: str) is.
func (s *Site) dropTypes() {
	opener := s.Enclosing(s.At)
	declares := s.Is(opener-2, syntax.Header) || s.Spelt(s.Enclosing(opener)-1, "interface") || s.Spelt(s.First, "func")
	if !s.Spelt(opener, "(") || !s.Is(opener-1, syntax.Name) || declares || s.Language.Data {
		return
	}
	var edits []language.Edit
	for _, e := range s.entries(opener) {
		if first := s.typeAfterName(e); first >= 0 && s.isType(first, e) {
			edits = append(edits, text.Delete(s.End(e.first), s.End(e.last)))
		}
	}
	if closer := s.Partner(opener); len(edits) > 0 && s.Spelt(closer+1, ":") && !s.Is(s.LogicalFirst(opener), syntax.Header) {
		edits = append(edits, s.Rewrite(closer+1, closer+1, ""))
	}
	s.Add(dropTypes, edits...)
}

// typeAfterName returns where the type starts in an entry that has the form of a parameter, or -1.
func (s *Site) typeAfterName(e entry) int {
	first := e.first + 1
	switch {
	case !s.Is(e.first, syntax.Name) || e.first == e.last:
		return -1
	case s.Lines != syntax.Terminated:
		if s.Spelt(first, ":") && s.Is(first+1, syntax.Name) {
			return first + 1
		}
	case s.Touches(first):
	case s.Is(first, syntax.Name|syntax.Keyword), s.Spelt(first, "*", "[") && s.Touches(first+1):
		return first
	}
	return -1
}

// isType reports whether the entry e, whose second part starts at the token first,
// is plainly a parameter: its type is built in or has its name, or the file declares it elsewhere.
func (s *Site) isType(first int, e entry) bool {
	if first == e.last && s.isBuiltin(s.Word(first)) && !s.Spelt(first, "nil", "true", "false", "self") {
		return true
	}
	isNamesake := !s.same(e.first, e.last) && s.Word(e.last) == upperFirst(s.Word(e.first))
	return isNamesake || bytes.Count(s.Text, s.Text[s.Start(e.first):s.End(e.last)]) > 1
}

// dropOldHeader deletes the last line before the error that opens a bracket or a
// block, and that the next line opens again at the same depth.
func (s *Site) dropOldHeader() {
	const reach, plainlyShared = 2000, 4
	for second := s.First; second > max(s.At-reach, 0); second = s.LineFirst(s.Previous(second)) {
		end, last := s.Previous(second), s.LineLast(second)
		first := s.LineFirst(end)
		opens := s.Is(end, syntax.Opener) || s.Offside != nil && s.Spelt(end, ":")
		if !opens || !s.same(end, last) || s.width(first) != s.width(second) || s.width(s.Next(last)) <= s.width(second) {
			continue
		}
		shared, fewest := s.sharedTokens(first, second), 3
		if s.Is(first, syntax.Header) {
			fewest = 2
		} else if s.Is(first, syntax.Closer) {
			fewest = 1
		}
		if isRepeated := first+shared > end; shared >= fewest && (!isRepeated || s.Offside != nil) {
			s.Add(dropOldLine.Variant("header").EvidentIf(shared >= plainlyShared), s.removeLines(first, end))
			return
		}
	}
}

// dropOldTail deletes the line above the error if it ends a list, and the error's line ends it again with more.
func (s *Site) dropOldTail() {
	end := s.Previous(s.First)
	first, items := s.LineFirst(end), end
	for s.Is(items, syntax.Closer) && s.Partner(items) < first {
		items--
	}
	if first <= items && items < end && first+s.sharedTokens(first, s.First) > items && s.same(end, s.Last) {
		s.Add(dropOldLine.Variant("tail").EvidentIf(true), s.removeLines(first, end))
	}
}

// sharedTokens counts the tokens that the lines which start with first and second start with alike.
func (s *Site) sharedTokens(first, second int) (count int) {
	for last := s.LineLast(first); first+count <= last && s.same(first+count, second+count); {
		count++
	}
	return count
}
