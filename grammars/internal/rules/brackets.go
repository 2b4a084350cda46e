package rules

// These rules mend brackets near the error: by the pair, by the run, and where a
// lost opener has run two words into one.

import (
	"strings"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	closeBracket   = Kind{Name: "close-bracket", Title: "insert '%[2]s'", Cause: explain.UnclosedBracket}
	closeBrackets  = Kind{Name: "close-brackets", Title: closeBracket.Title, Cause: closeBracket.Cause}
	deleteUnclosed = Kind{Name: "delete-unclosed", Title: "delete '%[1]s'", Cause: explain.UnclosedBracket}
	deleteClosers  = Kind{Name: "delete-closers", Title: "delete '%[1]s'"}
	matchOpener    = Kind{Name: "match-opener", Title: "change the opening bracket to match"}
	otherBrackets  = Kind{Name: "brackets-to", Title: "replace '%[1]s' with '%[2]s'", Cause: "expected '%[2]s' in place of '%[1]s'"}
	deletePair     = Kind{Name: "delete-pair", Title: "delete the outer '%[1]s'"}
	wrapPairs      = Kind{Name: "wrap-dict", Title: "put the entries in '{' and '}'"}
	wrapValues     = Kind{Name: "wrap-values-line", Title: "put the values in '[' and ']'", Cause: "a key has one value"}
	openPairs      = Kind{Name: "open-pairs", Title: "insert '{'", Cause: "expected '{'"}
	openList       = Kind{Name: "open-list", Title: "insert '['", Cause: "expected '['"}
	openAwait      = Kind{Name: "open-await", Title: "insert '('", Cause: "expected '('", Evident: true}
	closeAwait     = Kind{Name: "close-await", Title: "insert ')'", Cause: "expected ')'", Evident: true}
	wrapCall       = Kind{Name: "wrap-call", Title: "put parentheses around the arguments"}
	wrapBody       = Kind{Name: "wrap-body", Title: "put braces around the body"}
	openBetween    = Kind{Name: "open-between-names", Title: "insert '%[1]s'", Cause: "expected '%[1]s'"}
	openInside     = Kind{Name: "open-inside-name", Title: "insert '%[1]s'", Cause: "expected '%[1]s'"}
)

// pairs lists the brackets that people take for each other.
var pairs = [...]struct{ variant, opener, closer string }{{"braces", "{", "}"}, {"square", "[", "]"}, {"round", "(", ")"}}

func mendBrackets(s *Site) {
	s.closeLine(s.First, s.Last)
	if above := s.Previous(s.First); above >= 0 {
		s.closeLine(s.LineFirst(above), above)
	}
	s.closeHeader()
	s.deleteClosers()
	s.deleteDoubledOpener()
	s.splitAtOpener()
	inner := s.Enclosing(s.At)
	s.otherPair(s.At)
	if !s.Spelt(s.At, ",") && s.Is(s.At, syntax.Closer|syntax.Separator|syntax.Assignment) || s.At-inner <= 2 {
		s.otherPair(inner)
	}
	if s.Lines == syntax.Terminated {
		s.otherPair(inner)
		s.otherPair(s.Enclosing(inner))
		s.otherPair(s.Partner(s.At - 1))
	}
	s.matchOpener(inner)
	s.deletePair(inner)
	s.wrapPairs()
	s.wrapValues()
	s.openList()
	s.wrapAwait()
	s.wrapRestOfLine()
}

// closeLine closes the brackets that the line from first to last opens and leaves
// open: at its end, or before the mark that ends it.
func (s *Site) closeLine(first, last int) {
	const deepest = 20
	ends := []int{last + 1}
	if s.Spelt(last, ":", "{", ",", ";") {
		ends = append(ends, last)
	}
	for _, end := range ends {
		open := s.OpenBetween(first, end)
		if len(open) == 0 || len(open) > deepest || open[len(open)-1] == last || s.Is(open[0], syntax.Keyword) {
			continue
		}
		innermost, closers := open[len(open)-1], s.Closers(open)
		if len(open) > 1 {
			s.Add(closeBrackets.With(s.Word(innermost), closers), text.Insert(s.End(end-1), closers))
			continue
		}
		s.Add(closeBracket.With(s.Word(innermost), closers), text.Insert(s.End(end-1), closers))
		s.Change(deleteUnclosed.With(s.Word(innermost)), text.Swap(innermost, innermost))
	}
}

// closeHeader mends a header that stops before its closers and its colon. Its body is then
// read as more arguments, so the error may be some lines below.
func (s *Site) closeHeader() {
	first := s.LogicalFirst(s.Near)
	last := s.LineLast(first)
	open := s.OpenBetween(first, last+1)
	if s.Offside == nil || !s.Is(first, syntax.Header) || s.Spelt(first, "from") || len(open) == 0 || s.Partner(open[0]) >= 0 {
		return
	}
	if endsItem := s.Is(last, syntax.EndsOperand) || last == open[len(open)-1]; endsItem && s.width(s.Next(last)) > s.width(first) {
		ending := s.Closers(open) + ":"
		isBody := s.Indentation(s.Next(last)) == s.Indentation(first)+s.IndentUnit() && s.Is(last, syntax.EndsOperand) && !s.Continues(s.Next(last))
		s.Add(closeBrackets.With(s.Word(open[0]), ending).Variant("header").EvidentIf(isBody), text.Insert(s.End(last), ending))
	}
}

// deleteClosers deletes a run of closers of which none is open.
func (s *Site) deleteClosers() {
	last := s.Near - 1
	for s.Is(last+1, syntax.Closer) && last < s.Last {
		last++
	}
	if last > s.Near && s.Enclosing(s.Near) < 0 {
		s.Add(deleteClosers.With(s.Between(s.Near, last)), s.Remove(s.Near, last))
	}
}

// deleteDoubledOpener mends the last "if a { {" above the error. It opens a block
// within the block, so the error shows only much later.
func (s *Site) deleteDoubledOpener() {
	for i := min(s.At, len(s.Tokens)-1); i > 0 && s.IsBlock != nil; i-- {
		if s.Spelt(i, "{") && s.Spelt(i-1, "{") && !s.EndsLine(i-1) && s.EndsLine(i) && s.HoldsStatements(i-1) {
			s.Add(deleteUnclosed.With("{").Variant("doubled").EvidentIf(true), s.Remove(i, i))
			return
		}
	}
}

// matchOpener gives opener the shape of the closer that the grammar has refused.
func (s *Site) matchOpener(opener int) {
	for _, pair := range pairs {
		if s.Spelt(s.At, pair.closer) && s.Spelt(opener, "(", "[", "{") && s.Writes(pair.opener) {
			s.Change(matchOpener, text.Swap(opener, opener, s.Literal(pair.opener)))
		}
	}
}

// otherPair gives opener and its closer another shape. It goes by the spelling,
// since the pair may be one that the language lacks.
func (s *Site) otherPair(opener int) {
	for _, old := range pairs {
		if !s.Spelt(opener, old.opener) {
			continue
		}
		closer := s.closerBySpelling(opener, old.opener, old.closer)
		for _, pair := range pairs {
			if closer >= 0 && s.Writes(pair.opener) {
				kind := otherBrackets.With(old.opener+old.closer, pair.opener+pair.closer).Variant(pair.variant)
				s.Add(kind, s.Rewrite(opener, opener, pair.opener), s.Rewrite(closer, closer, pair.closer))
			}
		}
	}
}

// closerBySpelling returns the token that closes opener, or -1.
func (s *Site) closerBySpelling(opener int, opening, closing string) int {
	depth := 0
	for i := opener; s.Exists(i); i++ {
		if s.Spelt(i, opening) {
			depth++
		} else if s.Spelt(i, closing) {
			depth--
		}
		if depth == 0 {
			return i
		}
	}
	return -1
}

// deletePair removes opener and its closer where another opener follows at once,
// as in {{"a": 1}}.
func (s *Site) deletePair(opener int) {
	if closer := s.Partner(opener); closer >= 0 && opener == s.At-1 && s.Is(s.At, syntax.Opener) {
		s.Change(deletePair.With(s.Word(opener)+s.Word(closer)), text.Swap(opener, opener), text.Swap(closer, closer))
	}
}

// wrapPairs puts braces around keys and values that have none.
func (s *Site) wrapPairs() {
	if !s.Spelt(s.At, ":") && (s.Pair == "" || !s.Spelt(s.At, s.Pair)) || !s.Writes("{") || s.Lines == syntax.Terminated {
		return
	}
	first, end := s.ScanBackTo(s.At-1, ",", "=", ":", "return")+1, s.ScanTo(s.At)
	if first >= s.At || end <= s.At+1 {
		return
	}
	if s.Spelt(end, "}") && !s.Spelt(s.Enclosing(first), "{") {
		isArgument := s.Spelt(first-1, "(") && s.Spelt(end+1, ")") && end <= s.Last && !s.Is(first, syntax.Opener)
		s.Change(openPairs.EvidentIf(isArgument), text.Put(first, s.Literal("{")))
	}
	// A key in the plural is that of a list, which is then to keep its brackets.
	inList := s.Spelt(first-1, "[") && s.isKey(first-3) && s.isPlural(first-3)
	if inList && s.Hangs(first-1) && s.Partner(first-1) == end {
		s.Add(wrapPairs.Variant("in-list"), text.Insert(s.End(first-1), "{"), text.Insert(s.Start(end), "}"))
		return
	}
	s.Change(wrapPairs.If(inList, "in-list"), text.Put(first, s.Literal("{")), text.Put(end, s.Literal("}")))
	// In "flags": "s": "to send", only the pairs on that line belong to the key.
	if last := s.lastBeforeComma(); s.isKey(first-2) && s.First <= first-2 && s.At < last && last+1 < end {
		s.Add(wrapPairs.Variant("line"), s.Wrap(first, last, "{", "}")...)
	}
}

// wrapValues mends "tags": "a", "b", where a key has several values on its line.
func (s *Site) wrapValues() {
	first, last := s.First+2, s.lastBeforeComma()
	if !s.Spelt(s.Enclosing(s.First), "{") || !s.isKey(s.First) || !s.Spelt(s.First+1, ":") || last < first+2 || (last-first)%2 != 0 {
		return
	}
	for i := first; i < last; i += 2 {
		if !s.Is(i, syntax.String|syntax.Number) || !s.Spelt(i+1, ",") || s.Kind(i+2) != s.Kind(i) {
			return
		}
	}
	s.Add(wrapValues.EvidentIf(s.isPlural(s.First) || last > first+2), s.Wrap(first, last, "[", "]")...)
}

// lastBeforeComma returns the last token of the error's line, but for a comma that ends it.
func (s *Site) lastBeforeComma() int {
	if s.Spelt(s.Last, ",") {
		return s.Last - 1
	}
	return s.Last
}

// isPlural reports whether the name or the string i ends in "s".
func (s *Site) isPlural(i int) bool { return strings.HasSuffix(strings.Trim(s.Word(i), `"'`), "s") }

// openList mends "names=a]", where the value of a key in the plural has lost its "[".
func (s *Site) openList() {
	mark := s.ScanBackTo(s.At-1, "=", ":")
	if s.Spelt(s.At, "]") && s.isKey(mark-1) && s.isPlural(mark-1) && s.First < mark && mark+1 < s.At && s.Writes("[") {
		s.Change(openList, text.Put(mark+1, s.Literal("[")))
	}
}

// wrapAwait restores either parenthesis of "(await f()).name".
func (s *Site) wrapAwait() {
	if await := s.ScanBackTo(s.At-1, "await"); s.Spelt(s.At, ")") && s.Spelt(s.At+1, ".", "[") && s.Spelt(await, "await") {
		s.Add(openAwait, text.Insert(s.Start(await), "("))
	}
	opener := s.Enclosing(s.At)
	if !s.Spelt(opener, "(") || !s.Spelt(opener+1, "await") || s.Is(opener-1, syntax.EndsOperand) && !s.Spelt(opener-1, "await") {
		return
	}
	if closer := s.Partner(s.ScanTo(opener+1, "(")); closer > opener && s.Spelt(closer+1, ".", "[") {
		s.Add(closeAwait, text.Insert(s.End(closer), ")"))
	}
}

// wrapRestOfLine puts the brackets of a call or a body around the rest of the line.
func (s *Site) wrapRestOfLine() {
	if s.Language.Data {
		return
	}
	last := s.Last
	for last > s.Near && s.Spelt(last, "{", ",", ":") {
		last--
	}
	for first := min(s.Near, last); first > max(s.First, s.Near-4); first-- {
		apart := !s.Touches(first)
		wrap := func(opener, closer string) []language.Edit {
			return []language.Edit{s.Gap(first, opener), text.Insert(s.End(last), closer)}
		}
		startsArgument := s.Is(first, syntax.Operand|syntax.StringPart) || s.Spelt(first, "[", "&", "map", "chan")
		if s.Is(first-1, syntax.Name) && startsArgument && (apart || s.Is(first, syntax.String)) {
			s.Add(wrapCall, wrap("(", ")")...)
		}
		if s.IsBlock != nil && s.Is(s.First, syntax.Header|syntax.Statement) && last == s.Last && apart && s.Is(first-1, syntax.EndsOperand) {
			s.Add(wrapBody, wrap(" { ", " }")...)
		}
	}
}

// splitAtOpener cuts a name in two, as in "printx)", where a bracket that closes
// later on the line may have opened.
func (s *Site) splitAtOpener() {
	const longestName, reach, most = 60, 40, 6
	limit := len(s.patches) + most
	for _, pair := range pairs {
		surplus := 0
		for i := s.First; i <= s.Last; i++ {
			if s.Spelt(i, pair.opener) {
				surplus--
			} else if s.Spelt(i, pair.closer) && i > s.First {
				surplus++
			}
		}
		for _, i := range s.Nearby(reach) {
			if surplus > 0 && len(s.patches) < limit && s.Is(i, syntax.Name) && len(s.Bytes(i)) <= longestName && s.Uses(s.Word(i), i) < 2 {
				s.splitName(i, pair.opener)
			}
		}
	}
}

// splitName puts opener where it cuts the name i into two known words or, if there
// is no such place, where it leaves the longest known word on either side.
func (s *Site) splitName(i int, opener string) {
	const shortest = 3 // bytes of a word that is known alone
	isKnown := func(word string) bool {
		return isDigits(word) || s.isKnownOrBuiltin(word)
	}
	name := s.Word(i)
	longestLeft, longestRight, found := 0, 0, false
	for cut := range name {
		left, right := cut > 0 && isKnown(name[:cut]), cut > 0 && isKnown(name[cut:])
		if left && right {
			s.Add(openBetween.With(opener), text.Insert(s.Start(i)+cut, opener))
			found = true
		}
		if left && cut >= shortest && name[cut] != '_' {
			longestLeft = cut
		}
		if right && longestRight == 0 && (len(name)-cut >= shortest || isDigits(name[cut:])) {
			longestRight = cut
		}
	}
	for _, cut := range [...]int{longestLeft, longestRight} {
		if cut > 0 && !found {
			s.Add(openInside.With(opener), text.Insert(s.Start(i)+cut, opener))
		}
	}
}
