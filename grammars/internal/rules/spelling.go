package rules

// These rules mend operators and keywords that are another language's, or mistyped.

import (
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	translate       = Kind{Name: "translate", Title: "replace '%[1]s' with '%[2]s'", Cause: "%[3]s writes '%[1]s' as '%[2]s'"}
	retype          = Kind{Name: "translate", Title: "replace '%[1]s' with '%[2]s'", Cause: "expected '%[2]s', found '%[1]s'"}
	nullForNumber   = Kind{Name: "null-for-number", Title: "replace '%[1]s' with '%[2]s'", Cause: "%[3]s has no '%[1]s'", Evident: true}
	misspeltKeyword = Kind{Name: "misspelt-keyword", Title: "replace '%[1]s' with '%[2]s'", Cause: "expected '%[2]s', found '%[1]s'"}
	unglueKeyword   = Kind{Name: "unglue-keyword", Title: "put a space after '%[1]s'", Cause: "expected a space after '%[1]s'"}
	unglueLast      = Kind{Name: "unglue-last-keyword", Title: "put a space before '%[1]s'", Cause: "expected a space before '%[1]s'"}
	insertHeader    = Kind{Name: "insert", Title: "insert '%[1]s'"}
	renameKeywordTo = Kind{Name: "rename-keyword", Title: "rename '%[1]s' to '%[1]s_'", Cause: "'%[1]s' is a keyword and cannot be a name"}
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

// mendKeywords mends keywords that are mistyped, glued to a name or lost.
func mendKeywords(s *Site) {
	for _, i := range s.suspectWords() {
		s.respellKeyword(i)
	}
	// Without its keyword, "ok {" reads as a literal, so the error shows in the body.
	inner := s.Enclosing(s.At)
	for _, opener := range [...]int{inner, s.Enclosing(inner)} {
		if s.Lines != syntax.Terminated || !s.Exists(opener) || !s.HoldsStatements(opener) {
			continue
		}
		if head := s.LineFirst(opener); s.Is(head, syntax.Name) && s.Is(s.ScanBackTo(opener-1, "func", "=", ":="), syntax.Layout|syntax.Opener) {
			s.addSlips(foreignSpelling, head)
			s.respellKeyword(head)
			s.insertHeaders(head)
		}
	}
}

// insertHeaders puts each keyword that starts a header before the token head.
func (s *Site) insertHeaders(head int) {
	for _, keyword := range s.Keywords() {
		if s.Has(s.Literal(keyword), syntax.Header) {
			s.Add(insertHeader.With(keyword).Variant(keyword), text.Insert(s.Start(head), keyword+" "))
		}
	}
}

// respellKeyword proposes the keywords that the name i may be or hold.
func (s *Site) respellKeyword(i int) {
	const longest = 60
	name := s.Word(i)
	if !s.Is(i, syntax.Name|syntax.Invalid) || s.Is(i-1, syntax.Dot) || len(name) > longest || !text.StartsWord(s.Bytes(i)) {
		return
	}
	for _, keyword := range s.Keywords() {
		if isMisspelt(name, keyword, s.StartsLine(i)) {
			s.Add(misspeltKeyword.With(name, keyword), s.Rewrite(i, i, s.Write(s.Literal(keyword))))
		}
		if len(name) <= len(keyword) || s.Has(s.Literal(keyword), syntax.Constant) {
			continue
		}
		startsStatement := s.Has(s.Literal(keyword), syntax.Statement|syntax.Header)
		if strings.HasPrefix(name, keyword) && (startsStatement == s.StartsLine(i) || i == s.At) {
			s.Add(unglueKeyword.With(keyword), text.Insert(s.Start(i)+len(keyword), " "))
		}
		if strings.HasSuffix(name, keyword) && (i == s.At-1 && s.Is(s.At, syntax.Name|syntax.Opener) || s.Is(i-1, syntax.Statement)) {
			s.Add(unglueLast.With(keyword), text.Insert(s.End(i)-len(keyword), " "))
		}
	}
}

// isMisspelt reports whether name is keyword in another case or with one slip of
// the fingers. Nearly any short name is one slip from a short keyword, so those
// count only where a statement starts.
func isMisspelt(name, keyword string, startsLine bool) bool {
	if name == keyword {
		return false
	}
	name, keyword = strings.ToLower(name), strings.ToLower(keyword)
	return name == keyword || text.OneSlipApart(name, keyword) && (startsLine || min(len(name), len(keyword)) > 2)
}

// misspeltConstant is the slip of a value such as "ture".
func misspeltConstant(s *Site, i int) (found []slip) {
	for _, keyword := range s.Keywords() {
		if s.Has(s.Literal(keyword), syntax.Constant) && isMisspelt(s.Word(i), keyword, false) {
			found = append(found, s.replacing(misspeltKeyword.With(s.Word(i), keyword), i, i, keyword))
		}
	}
	return found
}

// renameKeyword makes a name of a keyword near the error wherever, from the error's
// line on, the grammar reads further with a name in its place.
func renameKeyword(s *Site) {
	const mostTrials = 1000
	name := s.FirstOf(syntax.Name)
	for _, near := range append(s.Nearby(2), s.First) {
		keyword := s.Kind(near)
		if !s.Is(near, syntax.Keyword) || !s.Reads(s.Word(near)+"_", syntax.Name) {
			continue
		}
		var edits []language.Edit
		first := min(s.First, s.At)
		run, trials := s.runUpTo(first), 0
		for i := first; s.Exists(i) && trials < mostTrials; i++ {
			kind := s.Kind(i)
			if kind == keyword {
				trials++
			}
			if kind == keyword && s.reachAs(run, i, name) > s.reachAs(run, i, keyword) {
				kind = name
				edits = append(edits, text.Insert(s.End(i), "_"))
			}
			if !run.Feed(kind) {
				break
			}
		}
		s.Add(renameKeywordTo.With(s.Word(near)).If(len(edits) > 1, "everywhere"), edits...)
	}
}

// reachAs returns how many of the next few tokens run reads if it takes the keyword
// i for one of the given kind. Later uses of that keyword may be names too.
func (s *Site) reachAs(run *recognizer.Run, i int, kind grammar.Terminal) int {
	const lookahead = 4
	s.trial.CopyFrom(run)
	if !s.trial.Feed(kind) {
		return 0
	}
	for n := 1; n < lookahead && s.Exists(i+n); n++ {
		next := s.Kind(i + n)
		if !s.trial.Feed(next) && (next != s.Kind(i) || !s.trial.Feed(s.FirstOf(syntax.Name))) {
			return n
		}
	}
	return lookahead
}
