package rules

// These rules mend typographic, full-width and invisible characters.

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	toASCII         = Kind{Name: "ascii", Title: "replace the %[1]s with '%[2]s'"}
	lineToASCII     = Kind{Name: "ascii-line", Title: "replace the line's special characters with ASCII"}
	deleteForeign   = Kind{Name: "delete-foreign", Title: "delete the %[1]s"}
	deleteInvisible = Kind{Name: "delete-invisible", Title: "delete the %[1]s"}
	straightQuotes  = Kind{Name: "straight-quotes", Title: "use straight quotes"}
	straightQuote   = Kind{Name: "straight-quotes-one", Title: "use a straight quote"}
	deleteSigil     = Kind{Name: "delete-sigil", Title: "delete '$'"}
)

// replaceCharacters mends a foreign character at the error or just after it.
func replaceCharacters(s *Site) {
	for i := s.Near; i <= min(s.Near+1, s.Last); i++ {
		if !s.Is(i, syntax.Invalid) {
			continue
		}
		_, isString := s.QuotedAt(i)
		commentEnd, _ := s.CommentEnd(s.Text, s.Start(i))
		if isString || commentEnd > s.Start(i) {
			s.deleteForbidden(i)
		} else {
			s.replaceCharacter(i)
		}
	}
	if s.Is(s.At, syntax.Invalid) && s.Spelt(s.At, "$") && s.Touches(s.At+1) {
		s.Add(deleteSigil, s.Rewrite(s.At, s.At, ""))
	}
}

// deleteForbidden removes from a string or a comment what some languages refuse
// even there: a NUL or a byte-order mark.
func (s *Site) deleteForbidden(i int) {
	if at := bytes.IndexAny(s.Bytes(i), "\x00\uFEFF"); at >= 0 {
		r, size := utf8.DecodeRune(s.Bytes(i)[at:])
		s.Add(deleteInvisible.With(text.Describe(r)), text.Delete(s.Start(i)+at, s.Start(i)+at+size))
	}
}

// replaceCharacter puts ASCII for the first foreign character of the token i:
// alone, with its partner if it is a quote, and with the others on its line.
func (s *Site) replaceCharacter(i int) {
	offset, r := text.FirstForeign(s.Bytes(i))
	if offset < 0 {
		return
	}
	start := s.Start(i) + offset
	plain, _ := text.ASCII(r)
	if plain == `"` || plain == "'" {
		s.straightenQuotes(start, plain)
		return
	}
	end, run := start, ""
	for text.HasAt(s.Text, end, string(r)) {
		end, run = end+utf8.RuneLen(r), run+plain
	}
	name := text.Describe(r)
	if plain == "" {
		s.Add(deleteInvisible.With(name), text.Delete(start, end))
	} else {
		s.Add(toASCII.With(name, plain), text.Replace(start, end, run))
		s.Add(deleteForeign.With(name), text.Delete(start, end))
	}
	// A full-width comma or colon holds the space after it.
	if (plain == "," || plain == ":") && text.SkipBlanks(s.Text, end) == end && !text.EndsLine(s.Text, end) {
		s.Add(toASCII.With(name, plain).Variant("spaced"), text.Replace(start, end, run+" "))
	}
	if edits := s.plainLine(i); len(edits) > 0 && edits[len(edits)-1].End > end {
		s.Add(lineToASCII, edits...)
	}
}

// plainLine replaces the foreign characters in the invalid tokens from first to
// the end of the line.
func (s *Site) plainLine(first int) (edits []language.Edit) {
	for i := first; i <= s.Last; i++ {
		for offset, r := range s.Word(i) {
			if plain, ok := text.ASCII(r); ok && s.Is(i, syntax.Invalid) {
				edits = append(edits, text.Replace(s.Start(i)+offset, s.Start(i)+offset+utf8.RuneLen(r), plain))
			}
		}
	}
	return edits
}

// straightenQuotes straightens the typographic quote at start, which looks like
// plain, and those of its sort that follow on the line.
func (s *Site) straightenQuotes(start int, plain string) {
	var places []language.Edit
	for offset, r := range string(s.Text[start:s.End(s.Last)]) {
		from, to := start+offset, start+offset+utf8.RuneLen(r)
		isApostrophe := plain == "'" && from > start && text.EndsWord(s.Text[:from]) && text.StartsWord(s.Text[to:])
		if like, _ := text.ASCII(r); like == plain && !isApostrophe {
			places = append(places, text.Replace(from, to, plain))
		}
	}
	if len(places) > 2 {
		areTripled := len(places) == 6 && places[2].Start == places[1].End && places[1].Start == places[0].End
		s.Add(straightQuotes.Variant("line").EvidentIf(areTripled), places...)
		s.Add(straightQuotes.Variant("outer"), places[0], places[len(places)-1])
	}
	if len(places) > 1 {
		s.Add(straightQuotes, places[:2]...)
	}
	// The other end may have a straight quote of either sort.
	s.Add(straightQuote, places[0])
	s.Add(straightQuote.Variant("other"), text.Replace(places[0].Start, places[0].End, strings.Trim(`"'`, plain)))
}

// foreignCharacter is the slip of a token that is one foreign character.
func foreignCharacter(s *Site, i int) []slip {
	r, size := utf8.DecodeRune(s.Bytes(i))
	plain, known := text.ASCII(r)
	if !known || size != len(s.Bytes(i)) || plain == `"` || plain == "'" {
		return nil
	}
	if plain == "" {
		return []slip{s.replacing(deleteInvisible.With(text.Describe(r)), i, i, "")}
	}
	return []slip{s.replacing(toASCII.With(text.Describe(r), plain), i, i, plain)}
}
