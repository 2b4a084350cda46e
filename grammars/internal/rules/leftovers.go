package rules

// An edit that was not carried through leaves old text beside the new: the closer
// of what was the last item, the types of a pasted signature, the header that another replaces.

import (
	"bytes"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const closesEarly = "the '%[1]s' comes before the last item"

var (
	dropEarlyCloser = Kind{Name: "early-closer", Title: "delete '%[1]s'", Cause: closesEarly}
	commaForCloser  = Kind{Name: "early-closer-to-comma", Title: "replace '%[1]s' with ','", Cause: closesEarly}
	moveCloser      = Kind{Name: "early-closer-moved", Title: "move '%[1]s' after the last item", Cause: closesEarly}
	dropTypes       = Kind{Name: "drop-types", Title: "delete the types of the arguments", Cause: "an argument has no type"}
	dropOldHeader   = Kind{Name: "delete-old-header", Title: "delete the line", Cause: "the next line replaces this one"}
	dropRepeated    = Kind{Name: "drop-repeated", Title: "delete '%[1]s'", Cause: "'%[1]s' stands twice"}
)

func removeLeftovers(s *Site) {
	s.earlyCloserAbove()
	s.earlyCloserOnLine()
	s.dropTypes()
	s.dropOldHeader()
	s.dropRepeated()
}

// earlyCloserAbove mends a list that is closed though the lines below are indented as its items.
func (s *Site) earlyCloserAbove() {
	const mostLines = 40
	for head, lines := s.First, 0; head > 0 && lines < mostLines; head, lines = s.LineFirst(s.Previous(head)), lines+1 {
		closer := s.Previous(head)
		hasComma := s.Spelt(closer, ",")
		if hasComma {
			closer--
		}
		opener := s.Partner(closer)
		endsList := s.Is(closer, syntax.Closer) && opener >= 0 && s.Hangs(opener) && !s.HoldsStatements(opener)
		if !endsList || s.width(head) != s.width(s.Next(opener)) || s.width(head) <= s.width(opener) || s.Continues(head) {
			continue
		}
		switch {
		case s.StartsLine(closer):
			s.lowerCloser(closer, head)
		case hasComma:
			s.Add(dropEarlyCloser.With(s.Word(closer)).Variant("above").EvidentIf(!s.Language.Data), s.Rewrite(closer, closer, ""))
		default:
			s.Add(commaForCloser.With(s.Word(closer)).EvidentIf(true), s.Rewrite(closer, closer, ","))
		}
		return
	}
}

// lowerCloser moves the line of closer below the deeper lines that start with the token head.
func (s *Site) lowerCloser(closer, head int) {
	last := s.LineLast(head)
	for s.width(s.Next(last)) >= s.width(head) {
		last = s.LineLast(s.Next(last))
	}
	if s.Is(s.Next(last), syntax.Closer) && s.width(s.Next(last)) == s.width(closer) || !s.Spelt(s.Previous(closer), ",") {
		return
	}
	start, end := text.LineStart(s.Text, s.Start(closer)), text.LineEnd(s.Text, s.Start(closer))
	moved := text.Insert(text.LineEnd(s.Text, s.End(last)), "\n"+string(s.Text[start:end]))
	s.Add(moveCloser.With(s.Word(closer)).Variant("below").EvidentIf(s.Spelt(last, ",")), text.Delete(start, end+1), moved)
}

// earlyCloserOnLine mends `[a, b], c]` and `{a = 1}, b = 2`, whose first closer ends
// the line's outermost bracket.
func (s *Site) earlyCloserOnLine() {
	opener := s.First
	for opener < s.At && !s.Is(opener, syntax.Opener) {
		opener++
	}
	closer := s.Partner(opener)
	if opener >= s.At || closer < 0 || closer >= min(s.At, s.Last) || !s.Spelt(closer+1, ",") && !s.Is(closer+1, syntax.Operator) {
		return
	}
	// Nothing can follow the value of a line of pairs, and hardly anything a decorator's call.
	endsLine := s.holdsOnlyPairs() || s.Spelt(s.First, "@")
	if surplus := s.ScanTo(closer + 1); surplus <= s.Last && s.Kind(surplus) == s.Kind(closer) && s.Enclosing(opener) < 0 {
		s.Add(dropEarlyCloser.With(s.Word(closer)).EvidentIf(endsLine), s.Remove(closer, closer))
		return
	}
	if s.Spelt(closer+1, ",") && closer+1 < s.Last && s.Enclosing(opener) < 0 {
		closing := string(s.Text[s.End(closer-1):s.End(closer)])
		s.Add(moveCloser.With(s.Word(closer)).EvidentIf(endsLine), text.Delete(s.End(closer-1), s.End(closer)), text.Insert(s.End(s.Last), closing))
	}
}

// dropTypes mends a call that was copied from its function's header, as f(a: int, b: str) is.
func (s *Site) dropTypes() {
	opener := s.Enclosing(s.At)
	if !s.Spelt(opener, "(") || !s.Is(opener-1, syntax.Name) || s.Is(opener-2, syntax.Header) || s.Language.Data {
		return
	}
	var edits []language.Edit
	areTypes := true
	for _, e := range s.entries(opener) {
		if first := s.typeAfterName(e); first >= 0 {
			edits = append(edits, text.Delete(s.End(e.first), s.End(e.last)))
			areTypes = areTypes && s.isType(first, e)
		}
	}
	if closer := s.Partner(opener); len(edits) > 0 && s.Spelt(closer+1, ":") && !s.Is(s.LogicalFirst(opener), syntax.Header) {
		edits = append(edits, s.Rewrite(closer+1, closer+1, ""))
	}
	s.Add(dropTypes.If(areTypes, "known").EvidentIf(areTypes), edits...)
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
// is plainly a parameter: its type is built in, or the file declares it elsewhere.
func (s *Site) isType(first int, e entry) bool {
	if first == e.last && s.Builtin != nil && s.Builtin(s.Word(first)) && !s.Spelt(first, "nil", "true", "false", "self") {
		return true
	}
	return bytes.Count(s.Text, s.Text[s.Start(e.first):s.End(e.last)]) > 1
}

// dropOldHeader deletes the last header before the error that another, which starts
// alike, follows at once and at the same depth.
func (s *Site) dropOldHeader() {
	const reach, fewestShared, plainlyShared = 2000, 2, 4
	for second := s.First; second > max(s.At-reach, 0); second = s.LineFirst(s.Previous(second)) {
		end := s.Previous(second)
		first := s.LineFirst(end)
		if !s.Is(first, syntax.Header|syntax.Statement) || !s.Spelt(end, "{", ":") || s.Language.Dividers.Has(s.Kind(first)) {
			continue
		}
		shared, last := 0, s.LineLast(second)
		for first+shared < end && s.same(first+shared, second+shared) {
			shared++
		}
		if shared >= fewestShared && s.same(end, last) && s.width(first) == s.width(second) && s.width(s.Next(last)) > s.width(second) {
			s.Add(dropOldHeader.EvidentIf(shared >= plainlyShared), s.removeLines(first, end))
			return
		}
	}
}

// dropRepeated deletes a word, or a target with its mark, that stands twice in a row.
func (s *Site) dropRepeated() {
	switch at := s.At; {
	case at <= s.First:
	case s.Is(at, syntax.Name|syntax.Keyword) && s.same(at-1, at):
		isVariable := s.Is(at, syntax.Name) && (s.Builtin == nil || !s.Builtin(s.Word(at)))
		s.Add(dropRepeated.With(s.Word(at)).EvidentIf(!isVariable), text.Delete(s.End(at-1), s.End(at)))
	case s.Is(at+1, syntax.Assignment) && s.same(at+1, at-1) && s.same(at, at-2) && s.Language.Data:
		s.Add(dropRepeated.With(s.Between(at, at+1)).Variant("target").EvidentIf(true), text.Delete(s.End(at-1), s.End(at+1)))
	case s.Is(at, syntax.Assignment) && s.Is(at-2, syntax.Assignment) && s.same(at-1, at-3):
		s.Add(dropRepeated.With(s.Between(at-1, at)).Variant("target").EvidentIf(true), text.Delete(s.End(at-2), s.End(at)))
	}
}
