package rules

// Someone who adds an item to a list may add it after the closer, or forget to
// take the old closer away. These rules put the item back inside.

import (
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

const closesEarly = "the '%[1]s' comes before the last item"

var (
	dropEarlyCloser = Kind{Name: "early-closer", Title: "delete '%[1]s'", Cause: closesEarly}
	commaForCloser  = Kind{Name: "early-closer-to-comma", Title: "replace '%[1]s' with ','", Cause: closesEarly, Evident: true}
	moveCloser      = Kind{Name: "early-closer-moved", Title: "move '%[1]s' after the last item", Cause: closesEarly}
)

func reopenLists(s *Site) {
	s.earlyCloserAbove()
	s.earlyCloserOnLine()
}

// earlyCloserAbove mends a bracket that is closed though the lines below are indented as its items.
func (s *Site) earlyCloserAbove() {
	const mostLines = 40
	for head, lines := s.First, 0; head > 0 && lines < mostLines; head, lines = s.LineFirst(s.Previous(head)), lines+1 {
		end := s.Previous(head)
		closer := end
		if s.Spelt(end, ",", ";") {
			closer--
		}
		opener := s.Partner(closer)
		if !s.Is(closer, syntax.Closer) || opener < 0 || !s.Hangs(opener) || s.Continues(head) {
			continue
		}
		if s.width(head) != s.width(s.Next(opener)) || s.width(head) <= s.width(opener) {
			continue
		}
		switch {
		case s.StartsLine(closer):
			s.earlyCloserLine(closer, end)
		case s.HoldsStatements(opener):
		case s.Spelt(end, ","):
			s.Add(dropEarlyCloser.With(s.Word(closer)).Variant("above"), s.Rewrite(closer, closer, ""))
		default:
			s.Add(commaForCloser.With(s.Word(closer)), s.Rewrite(closer, end, ","))
		}
		return
	}
}

// earlyCloserLine moves the line from closer to end below the deeper lines that
// follow it, or deletes it if they have a closer of their own.
func (s *Site) earlyCloserLine(closer, end int) {
	opener, above, head := s.Partner(closer), s.Previous(closer), s.Next(end)
	if s.width(closer) >= s.width(head) {
		return
	}
	last := s.LineLast(head)
	for s.width(s.Next(last)) >= s.width(head) {
		last = s.LineLast(s.Next(last))
	}
	isList, comma := !s.HoldsStatements(opener), ""
	if isList && s.Is(above, syntax.EndsOperand) {
		comma = ","
	}
	from, to := text.LineStart(s.Text, s.Start(closer)), text.LineEnd(s.Text, s.Start(closer))
	parting, removal := text.Insert(s.End(above), comma), text.Delete(from, to+1)
	switch next := s.Next(last); {
	case !s.Is(next, syntax.Closer) || s.width(next) != s.width(closer):
		// The lines are surely items if they end as items do, or follow a struct or a group of declarations.
		areItems := isList && s.Spelt(last, ",") || !isList && s.Is(opener-1, syntax.Keyword) && !s.Is(opener-1, syntax.Header)
		moved := text.Insert(text.LineEnd(s.Text, s.End(last)), "\n"+string(s.Text[from:to]))
		s.Add(moveCloser.With(s.Word(closer)).Variant("below").EvidentIf(areItems && !text.EndsLine(s.Text, to+1)), parting, removal, moved)
	case comma != "" && s.same(next, closer):
		// In a list of objects, the next one has more likely lost its opener.
		isElement := s.Spelt(s.Previous(opener), "[", ",")
		s.Add(commaForCloser.With(s.Word(closer)).Variant("line").EvidentIf(!isElement), parting, removal)
	}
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
