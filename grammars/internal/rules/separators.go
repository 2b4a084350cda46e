package rules

// These rules mend the separators of a list that has the same fault throughout.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	insertComma    = Kind{Name: "insert-comma", Title: "insert ','", Cause: "expected ','"}
	insertCommas   = Kind{Name: "insert-commas", Title: "insert the missing commas", Cause: "expected ','"}
	removeMark     = Kind{Name: "remove-mark", Title: "remove '%[1]s'"}
	removeTrailing = Kind{Name: "remove-trailing-comma", Title: "remove ','", Cause: explain.TrailingComma}
	replaceMark    = Kind{Name: "replace-mark", Title: "replace '%[1]s' with '%[2]s'", Cause: "expected '%[2]s', found '%[1]s'"}
	copyValue      = Kind{Name: "copy-value", Title: "insert '%[1]s'", Cause: noValue, Invents: true}
	splitObject    = Kind{Name: "split-object", Title: "start a new object", Cause: "the object has this key already", Evident: true}
	everyMark      = Kind{Name: "all", Title: "%[1]s in %[2]d places"}
)

// markSwaps lists what people put for a separator, and what belongs there. Go
// has nothing between a name and its type, or between the fields of a struct.
var markSwaps = [...]struct{ variant, old, new string }{
	{"colons", "=", ":"}, {"equals", ":", "="}, {"commas", ";", ","}, {"no-colons", ":", ""}, {"no-commas", ",", ""},
}

func mendSeparators(s *Site) {
	s.copyValue()
	opener := s.Enclosing(s.At)
	closer := s.Partner(opener)
	if closer < 0 {
		return
	}
	s.insertCommas(opener)
	s.endLastItem(opener)
	s.startNextObject(opener)
	s.endLinesWithCommas(opener)
	for _, swap := range markSwaps {
		if !s.Spelt(s.At, swap.old) {
			continue
		}
		finders := []slipFinder{swapMark(swap.old, swap.new)}
		if swap.variant == "no-colons" {
			finders = append(finders, swapMark(",", ""))
		}
		// A colon may follow the bracket too, before the type of a result.
		if w := s.sweep(finders, closer, closer+2); w.places > 1 {
			s.Add(w.as(everyMark).Variant(swap.variant).EvidentIf(w.first.Evident || s.holdsOnlyPairs()), w.edits...)
		}
	}
}

// copyValue gives a key that stands alone on its line the value of the line above,
// if that is common in the file, as the "*" of a list of packages is.
func (s *Site) copyValue() {
	above := s.Previous(s.First)
	if s.Pair == "" || s.First != s.Last || s.Kind(s.At) != s.Newline || !s.Spelt(above-1, s.Pair) {
		return
	}
	if rest := string(s.Text[s.End(above-2):s.End(above)]); bytes.Count(s.Text, []byte(rest+"\n")) > 1 {
		s.Add(copyValue.With(strings.TrimSpace(rest)), text.Insert(s.End(s.Last), rest))
	}
}

// swapMark returns the slip of a mark that stands for another, or for none.
func swapMark(old, spelling string) slipFinder {
	return func(s *Site, i int) []slip {
		switch {
		case !s.Spelt(i, old):
			return nil
		case spelling != "":
			return []slip{s.respelling(replaceMark.With(old, spelling), i, i, spelling)}
		case s.EndsLine(i):
			return []slip{s.replacing(removeMark.With(old), i, i, "")}
		case old == ",":
			return nil
		}
		return []slip{{removeMark.With(old), []language.Edit{text.Replace(s.End(i-1), s.Start(i+1), " ")}, s.End(i)}}
	}
}

// insertCommas puts the commas between values that only blanks part, as in a
// printed array, in the bracket around the error and in the rows beside it.
func (s *Site) insertCommas(opener int) {
	for s.Spelt(s.Enclosing(opener), "[") && s.Partner(s.Enclosing(opener)) >= 0 {
		opener = s.Enclosing(opener)
	}
	var ends []int
	for i := opener + 1; i < s.Partner(opener); i++ {
		isNegative := s.Spelt(i, "-") && s.Is(i-1, syntax.Number) && s.Touches(i+1)
		isRow := s.Spelt(i, "[") && s.Spelt(i-1, "]")
		joinsStrings := s.Is(i, syntax.String) && s.Is(i-1, syntax.String) && !s.Language.Data
		if !s.Touches(i) && s.Is(i-1, syntax.EndsOperand) && (isNegative || isRow || s.Is(i, syntax.Operand) && !joinsStrings) {
			ends = append(ends, s.End(i-1))
		}
	}
	if len(ends) > 1 && s.Is(s.At-1, syntax.EndsOperand) && !s.EndsLine(s.At-1) && !s.Is(s.At, syntax.Separator) {
		s.Add(insertCommas, replaceEach(ends, 0, ",")...)
	}
}

// endLastItem puts the comma that a line break needs before the closer of a list.
func (s *Site) endLastItem(opener int) {
	if s.Lines == syntax.Terminated && s.Kind(s.At) == s.Newline && s.Partner(opener) == s.At+1 && s.Hangs(opener) && !s.HoldsStatements(opener) {
		s.Add(insertComma.Variant("last").EvidentIf(s.width(s.At+1) == s.width(opener)), text.Insert(s.End(s.At-1), ","))
	}
}

// startNextObject parts two objects of an array that a merge has made one: after a
// lost comma, the first key comes again.
func (s *Site) startNextObject(opener int) {
	isElement := s.Spelt(opener, "{") && s.Spelt(s.Enclosing(opener), "[") && s.StartsLine(opener) && s.Hangs(opener)
	if isElement && s.isKey(s.At) && s.StartsLine(s.At) && s.At > opener+1 && s.same(s.At, opener+1) && s.Is(s.At-1, syntax.EndsOperand) {
		margin := "\n" + s.Indentation(opener)
		s.Add(splitObject, text.Insert(text.LineEnd(s.Text, s.End(s.At-1)), margin+"},"+margin+"{"))
	}
}

// endLinesWithCommas mends a bracket of a file of pairs that has an item on each line, and lacks several commas.
func (s *Site) endLinesWithCommas(opener int) {
	if !s.holdsOnlyPairs() || !s.Hangs(opener) {
		return
	}
	var ends []int
	closer := s.Partner(opener)
	for i := s.Next(opener); s.Next(i) < closer; i = s.Next(i) {
		i = max(i, s.Partner(i))
		if s.EndsLine(i) && s.Is(i, syntax.EndsOperand) && s.Next(i) < closer && s.width(s.Next(i)) > s.width(opener) {
			ends = append(ends, s.End(i))
		}
	}
	if len(ends) > 1 {
		s.Add(insertCommas.Variant("lines").EvidentIf(true), replaceEach(ends, 0, ",")...)
	}
}

// trailingComma is the slip of a comma before a closer, or before a comment that is.
func trailingComma(s *Site, i int) []slip {
	next := i + 1
	for len(foreignComment(s, next)) > 0 {
		next++
	}
	if !s.Spelt(i, ",") || !s.Is(next, syntax.Closer) {
		return nil
	}
	return []slip{s.replacing(removeTrailing.With(s.Title), i, i, "")}
}

// lostComma is the slip of an element that lacks the comma after it.
func lostComma(s *Site, i int) []slip {
	const startsElement = syntax.Operand | syntax.Opener | syntax.Invalid
	next := i + 1
	inPairs := s.Spelt(s.Enclosing(next), "{")
	isKey := s.Spelt(next+1, s.Pair)
	if !s.Is(i, syntax.EndsOperand) || !s.Is(next, startsElement) || inPairs != isKey || len(foreignComment(s, next)) > 0 {
		return nil
	}
	if s.Is(next, syntax.Invalid) && len(s.Bytes(next)) == 1 {
		return nil
	}
	return []slip{{insertComma, []language.Edit{text.Insert(s.End(i), ",")}, s.End(i)}}
}
