package rules

// These rules mend operators and keywords that are another language's.

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	translate     = Kind{Name: "translate", Title: "replace '%[1]s' with '%[2]s'", Cause: "%[3]s writes '%[1]s' as '%[2]s'"}
	retype        = Kind{Name: "translate", Title: "replace '%[1]s' with '%[2]s'", Cause: "expected '%[2]s', found '%[1]s'"}
	nullForNumber = Kind{Name: "null-for-number", Title: "replace '%[1]s' with '%[2]s'", Cause: "%[3]s has no '%[1]s'", Evident: true}
)

// A concept is one thing that languages spell in several ways. A language's own
// spelling is the first that its grammar has, and the others are translated to it.
type concept struct {
	variant   string
	spellings []string
}

var concepts = [...]concept{
	{"logical", []string{"&&", "and", "AND"}},
	{"logical", []string{"||", "or", "OR"}},
	{"not", []string{"!", "not", "NOT"}},
	{"strict", []string{"==", "===", "is"}},
	{"strict", []string{"!=", "!==", "is not"}},
	{"unequal", []string{"!=", "<>", "~=", "not=", "not =", "not ==", "=/="}},
	{"power", []string{"**", "^^"}},
	{"power", []string{"^", "~"}},
	{"power", []string{">>", ">>>"}},
	{"member", []string{".", "->", "::", "?.", "!.", ".."}},
	{"arrow", []string{":", "=>", "=", ".."}},
	{"arrow", []string{"=", ":", "=>", "==", ":="}},
	{"arrow", []string{"<-", "->"}},
	{"arrow", []string{":=", ";=", "::=", ":=="}},
	{"arrow", []string{"...", "..", "...."}},
	{"mark", []string{",", ";"}},
	{"mark", []string{"(", "["}},
	{"mark", []string{")", "]"}},
	{"elif", []string{"elif", "elseif", "elsif", "else if", "else: if"}},
	{"reversed", []string{"is not", "not is"}},
	{"wordy", []string{"not in", "is not in"}},
	{"wordy", []string{"in", "is in"}},
	{"keyword", []string{"for", "foreach", "for each", "while", "loop"}},
	{"keyword", []string{"except", "catch", "rescue"}},
	{"keyword", []string{"raise", "throw"}},
	{"keyword", []string{"del", "delete"}},
	{"keyword", []string{"def", "func", "function", "fn", "fun", "void"}},
	{"keyword", []string{"var", "local", "let", "val", "auto"}},
	{"keyword", []string{"switch", "match"}},
	{"literal", []string{"true", "True", "TRUE"}},
	{"literal", []string{"false", "False", "FALSE"}},
	{"literal", []string{"null", "None", "nil", "NULL", "Null", "none", "undefined"}},
}

// notNumbers lists the values of floating point that are no numbers.
var notNumbers = [...]string{"nan", "infinity", "-infinity", "+infinity", "inf", "-inf", "+inf", "-nan"}

// own returns the spelling of c that the grammar has, or nothing.
func (c concept) own(s *Site) string {
	for _, spelling := range c.spellings {
		lacks := func(word string) bool { return !s.Writes(word) }
		if !slices.ContainsFunc(strings.Fields(spelling), lacks) {
			return spelling
		}
	}
	return ""
}

// suspectWords returns the tokens whose spelling may be the error's cause: those
// just before it, the one after, and the first of its line. A line such as "retur"
// is refused only when the next one starts, so then the line before counts too.
func (s *Site) suspectWords() []int {
	tokens := append(s.Nearby(2), s.First, min(s.Near+1, s.Last))
	if above := s.Previous(s.First); s.Near == s.First && above >= 0 {
		tokens = append(tokens, above, s.LineFirst(above))
	}
	return tokens
}

// translateSpellings writes the operators and keywords near the error as the language does.
func translateSpellings(s *Site) {
	for _, i := range s.suspectWords() {
		for _, found := range foreignSpelling(s, i) {
			if found.end >= s.Start(s.Previous(s.Near)) || s.StartsLine(i) {
				s.Add(found.kind, found.edits...)
			}
		}
	}
}

// foreignSpelling is the slip of an operator or a keyword.
func foreignSpelling(s *Site, i int) (found []slip) {
	for _, c := range concepts {
		for _, spelling := range c.spellings {
			last := s.Spells(i, spelling)
			if last < 0 || s.Writes(spelling) {
				continue
			}
			if own := c.own(s); own != "" && own != spelling {
				joinsConditions := c.variant == "logical" && i <= s.At && s.At <= last && s.Is(i-1, syntax.EndsOperand) && !s.IsProse(last+1, s.LineLast(i))
				kind := translate.With(spelling, own, s.Title).Variant(c.variant).EvidentIf(joinsConditions)
				found = append(found, s.respelling(kind, i, last, own))
			}
		}
	}
	if null := s.Spelling(s.Language.Placeholder); null != "" && slices.Contains(notNumbers[:], strings.ToLower(s.Word(i))) {
		found = append(found, s.replacing(nullForNumber.With(s.Word(i), null, s.Title), i, i, null))
	}
	if s.Spelt(i, "!") && i == s.At && s.Is(i-1, syntax.EndsOperand) && !s.Touches(i) && !s.Touches(i+1) && s.Writes("!=") {
		found = append(found, s.replacing(retype.With("!", "!=").Variant("half").EvidentIf(s.Spelt(i+1, "nil", "None", "null")), i, i, "!="))
	}
	// Two marks may be one that is cut in two, as "= =", or turned round, as "=<".
	const mark = syntax.Operator | syntax.Separator | syntax.Invalid
	if !s.Is(i, mark) || !s.Is(i+1, mark) || s.EndsLine(i) || len(s.Bytes(i))+len(s.Bytes(i+1)) > 3 {
		return found
	}
	if joined := s.Word(i) + s.Word(i+1); s.Writes(joined) {
		found = append(found, s.respelling(retype.With(s.Between(i, i+1), joined).Variant("split").EvidentIf(joined == ":=" && s.Lines == syntax.Terminated), i, i+1, joined))
	}
	if turned := s.Word(i+1) + s.Word(i); s.Writes(turned) && s.Touches(i+1) {
		reversed := s.respelling(retype.With(s.Between(i, i+1), turned).Variant("reversed"), i, i+1, turned)
		// In a condition, "=>" is no arrow.
		if s.Spelt(s.LineFirst(i), "if", "elif", "while") && s.Spelt(i, "=") && s.Spelt(i+1, "<", ">", "!") {
			reversed.kind.Evident = true
			return []slip{reversed}
		}
		found = append(found, reversed)
	}
	return found
}

// respelling puts spelling in place of the tokens from first to last. A word gets
// the spaces that a mark did without, and a mark loses those that it needs none of.
func (s *Site) respelling(kind Kind, first, last int, spelling string) slip {
	edit := s.Rewrite(first, last, spelling)
	switch {
	case text.StartsWord([]byte(spelling)):
		if s.Touches(first) && s.Is(first-1, syntax.EndsOperand|syntax.Keyword) {
			edit.Text = " " + edit.Text
		}
		wasMark := !s.Is(last, syntax.Word)
		isCall := s.Spelt(last+1, "(") && (s.Is(last, syntax.Name) && s.Spelt(last+2, ")") || strings.HasPrefix(spelling, "fun"))
		if s.Touches(last+1) && !s.Is(last+1, syntax.Separator|syntax.Closer|syntax.Dot) && (wasMark || !isCall) {
			edit.Text += " "
		}
	case spelling == "!":
		edit.End = text.SkipBlanks(s.Text, edit.End)
	case (spelling == ":" || spelling == "," || spelling == ".") && !s.StartsLine(first):
		edit.Start = s.End(first - 1)
		if spelling == ":" && s.Touches(last+1) && s.Spelt(s.Enclosing(first), "{") && !s.Language.Data {
			edit.Text += " "
		}
	case spelling == "=" && s.Touches(first) && s.Spelt(s.Enclosing(first), "("):
		edit.End = text.SkipBlanks(s.Text, edit.End)
	case (spelling == "=" || spelling == ":=") && s.Touches(first) && !s.Touches(last+1):
		edit.Text = " " + spelling
	}
	return slip{kind, []language.Edit{edit}, s.End(last)}
}
