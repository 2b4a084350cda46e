package rules

// These rules mend keywords that are mistyped, lost, glued to a name or used as one.

import (
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	misspeltKeyword = Kind{Name: "misspelt-keyword", Title: "replace '%[1]s' with '%[2]s'", Cause: "expected '%[2]s', found '%[1]s'"}
	unglueKeyword   = Kind{Name: "unglue-keyword", Title: "put a space after '%[1]s'", Cause: "expected a space after '%[1]s'"}
	unglueLast      = Kind{Name: "unglue-last-keyword", Title: "put a space before '%[1]s'", Cause: "expected a space before '%[1]s'"}
	insertHeader    = Kind{Name: "insert", Title: "insert '%[1]s'"}
	renameKeywordTo = Kind{Name: "rename-keyword", Title: "rename '%[1]s' to '%[1]s_'", Cause: "'%[1]s' is a keyword and cannot be a name"}
	nameForKeyword  = Kind{Name: "rename-keyword-as-known", Title: "replace '%[1]s' with '%[2]s'", Cause: renameKeywordTo.Cause, Evident: true}
	splitAtKeyword  = Kind{Name: "unglue-statement", Title: "start a new line", Cause: joinedLines, Evident: true}
)

// mendKeywords mends keywords that are mistyped, glued to a name or lost.
func mendKeywords(s *Site) {
	for _, i := range s.Nearby(2) {
		s.unglueFromKnown(i)
		s.mistypedAsKeyword(i)
	}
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
			isPlain := i == s.At && len(name) > len(keyword)+2 && s.Uses(name, i) < 2 && s.Uses(name[len(keyword):], i) > 0
			s.Add(unglueKeyword.With(keyword).EvidentIf(isPlain), text.Insert(s.Start(i)+len(keyword), " "))
		}
		if strings.HasSuffix(name, keyword) && (i == s.At-1 && s.Is(s.At, syntax.Name|syntax.Opener) || s.Is(i-1, syntax.Statement)) {
			s.Add(unglueLast.With(keyword), text.Insert(s.End(i)-len(keyword), " "))
		}
	}
}

// unglueFromKnown frees the keyword that ends the name i, as in "if readyand done",
// if the rest is a name that the file knows or is in capitals.
func (s *Site) unglueFromKnown(i int) {
	name := s.Word(i)
	if !s.Is(i, syntax.Name) || i >= s.At || i == s.First && s.Is(i+1, syntax.Keyword) || s.Uses(name, i) > 1 {
		return
	}
	for _, keyword := range s.Keywords() {
		rest, found := strings.CutSuffix(name, keyword)
		if !found || rest == "" || s.Has(s.Literal(keyword), syntax.Operand) {
			continue
		}
		inCapitals := len(rest) > 1 && rest == strings.ToUpper(rest)
		isKnown := inCapitals || s.isKnownOrBuiltin(rest)
		cut := s.Start(i) + len(rest)
		s.Add(unglueLast.With(keyword).If(isKnown, "known").EvidentIf(isKnown && len(rest) > 1), text.Insert(cut, " "))
		endsStatement := isKnown && i > s.First && s.Lines != syntax.Free
		belongsToFrom := keyword == "import" && s.ScanTo(s.First, "import") > i
		if endsStatement && s.Has(s.Literal(keyword), syntax.Statement|syntax.Header) && !belongsToFrom {
			s.Add(splitAtKeyword, text.Insert(cut, "\n"+s.Indentation(i)))
		}
	}
}

// mistypedAsKeyword mends the keyword i where a name that is nearly the same belongs:
// the "is" of is.environ in a file that has os.environ, or Go's wg.go for wg.Go.
func (s *Site) mistypedAsKeyword(i int) {
	keyword := s.Word(i)
	if !s.Is(i, syntax.Keyword) || s.Is(i, syntax.Constant) {
		return
	}
	isMember := s.Is(i-1, syntax.Dot) && s.Touches(i) || s.Spelt(i+1, ":") && s.Spelt(s.Previous(i), ",", "{") && !s.Language.Dividers.Has(s.Kind(i))
	if isMember && s.Lines == syntax.Terminated {
		s.Add(nameForKeyword.With(keyword, upperFirst(keyword)), s.Rewrite(i, i, upperFirst(keyword)))
	}
	first, end := s.surroundings()
	for other := first; other < end && s.Is(i+1, syntax.Dot) && s.Touches(i+1); other++ {
		if s.Is(other, syntax.Name) && s.same(other+1, i+1) && s.same(other+2, i+2) && text.OneSlipApart(s.Word(other), keyword) {
			s.Add(nameForKeyword.With(keyword, s.Word(other)), s.Rewrite(i, i, s.Word(other)))
			return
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
		if !s.MayBeName(near) || !s.Reads(s.Word(near)+"_", syntax.Name) {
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
