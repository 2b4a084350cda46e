package rules

// These rules mend a quote that is lost, doubled or of the wrong sort.
// A wrong quote pairs up with the next, so the error often shows only a string or
// two later, and the rules read the line's bytes and not its tokens.

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	openString        = Kind{Name: "open-string", Title: "open the string", Cause: "the string has no opening quote"}
	openAfterPrefix   = Kind{Name: "open-after-prefix", Title: "open the string", Cause: "the string has no opening quote"}
	matchClosingQuote = Kind{Name: "match-closing-quote", Title: "match the quotes", Cause: "the quotes of the string do not match"}
	matchOpeningQuote = Kind{Name: "match-opening-quote", Title: "match the quotes", Cause: "the quotes of the string do not match"}
	deleteQuote       = Kind{Name: "delete-quote", Title: "delete the quote", Cause: "a quote too many"}
	deleteDoubled     = Kind{Name: "delete-doubled-quote", Title: "delete the quote", Cause: "a quote too many"}
	moveQuote         = Kind{Name: "move-quote", Title: "move the quote before '%[1]s'", Cause: "the '%[1]s' is inside the string"}
	trimPrefix        = Kind{Name: "trim-prefix", Title: "drop the '%[1]s' of the prefix", Cause: "%[2]s has no such prefix for a string"}
)

// How far the search for a misplaced quote goes.
const (
	stringsBack = 3   // strings at and before the error
	placesEach  = 6   // places tried for one missing quote
	longLine    = 400 // bytes beyond which a line may have been cut off
)

func mendQuotes(s *Site) {
	for _, i := range s.Nearby(1) {
		s.addSlips(foreignString, i)
		s.trimPrefix(i)
		s.dropRawPrefix(i)
	}
	s.requote()
	s.moveQuote()
	// In f(a b"), the error comes before the quote that explains it.
	for i := s.Near + 1; i <= s.Last; i++ {
		if q, ok := s.shortString(i); ok && q.unbalanced && s.isDamaged(i) {
			q.open()
			q.mend()
			break
		}
	}
	seen, doubt := 0, s.quotesInDoubt()
	for i := s.Near; i >= max(s.First-8, 0) && seen < stringsBack; i-- {
		q, ok := s.shortString(i)
		if ok && (i >= s.First && doubt || q.Multiline && q.End() > text.LineEnd(s.Text, q.Open)) {
			seen++
			q.mend()
			q.widen()
		}
	}
}

// isDamaged reports whether the token i opens a string that does not end on its line.
func (s *Site) isDamaged(i int) bool {
	q, ok := s.QuotedAt(i)
	return ok && (!q.Closed || len(q.Quote) == 1 && bytes.IndexByte(s.Text[q.Body:q.Close], '\n') >= 0)
}

// quotesInDoubt reports whether a wrong quote could explain the error: the line has
// a string that does not end, or one that runs into text near the error.
func (s *Site) quotesInDoubt() bool {
	const binding = syntax.Separator | syntax.Opener | syntax.Closer | syntax.Dot
	for i := s.First; i <= s.Last; i++ {
		_, opens := s.QuotedAt(i)
		closes := s.Is(i, syntax.String) && s.At-4 <= i && i < s.At
		textAfter := !s.EndsLine(i) && (s.Is(i+1, syntax.Name|syntax.Number|syntax.Invalid) || s.Spelt(i+1, "{"))
		switch {
		case s.isDamaged(i), opens && s.Is(i, syntax.Invalid),
			closes && s.Touches(i+1) && s.Spelt(i+1, "("),
			closes && (textAfter || s.Touches(i+1) && (!s.Is(i+1, binding) || i+1 == s.At && !s.Is(i+1, syntax.Closer))),
			opens && s.Touches(i) && !s.Is(i-1, syntax.Separator|syntax.Opener) && (i == s.At || i == s.At+1):
			return true
		}
	}
	return false
}

// A shortString is a string with one quote at each end, taken to end on its line.
type shortString struct {
	*Site
	syntax.Quoted
	token int
	// later holds the unescaped quotes of the same sort in the rest of the line.
	later []int
	// stop is the first of later, or else the end of the line.
	stop int
	// unbalanced says that the line may have a quote too few or too many.
	unbalanced bool
}

func (s *Site) shortString(i int) (shortString, bool) {
	quoted, ok := s.QuotedAt(i)
	// One that is cut off lines further down is for continued.go.
	isContinued := !quoted.Closed && !quoted.Multiline && quoted.Close > text.LineEnd(s.Text, quoted.Open)
	if !ok || len(quoted.Quote) > 1 || isContinued {
		return shortString{}, false
	}
	q := shortString{Site: s, Quoted: quoted, token: i, stop: text.LineEnd(s.Text, quoted.Open)}
	q.later = unescaped(s.Text, q.Body, q.Quote[0])
	hasOther := bytes.ContainsAny(s.Text[q.Open:q.stop], strings.Trim(`"'`, q.Quote))
	q.unbalanced = len(q.later)%2 == 0 || q.stop-q.Open > longLine || hasOther
	if len(q.later) > 0 {
		q.stop = q.later[0]
	}
	return q, true
}

// End is that of the string, and not the site's method.
func (q shortString) End() int { return q.Quoted.End() }

// unescaped returns the offsets of the first quotes from start to the end of its line.
func unescaped(src []byte, start int, quote byte) (offsets []int) {
	const most = 1000
	for i := start; i < len(src) && src[i] != '\n' && len(offsets) < most; i++ {
		if src[i] == '\\' && text.ByteAt(src, i+1) != '\n' {
			i++
		} else if src[i] == quote {
			offsets = append(offsets, i)
		}
	}
	return offsets
}

// mend adds, changes or deletes one quote.
func (q shortString) mend() {
	if q.unbalanced {
		q.match()
		q.close()
		q.closeBeforeNext()
		q.open()
		q.drop()
	}
}

// open takes the quote for a closing one and adds the opening quote.
func (q shortString) open() {
	if !text.StartsWord(q.Text[q.Body:]) {
		q.openBefore(q.Open, q.Quote)
		q.openWithPairMark()
		q.openWithBracket()
	}
}

// openBefore proposes places on its line for the quote that the one at closer closes.
func (s *Site) openBefore(closer int, quote string) {
	lineFirst, found := text.SkipBlanks(s.Text, text.LineStart(s.Text, closer)), 0
	for i := closer; i >= lineFirst && found < placesEach && text.ByteAt(s.Text, i-1) != quote[0]; i-- {
		before := text.SkipBlanksBack(s.Text, i)
		afterMark := i == lineFirst || strings.IndexByte("([{,:=+", s.Text[before-1]) >= 0
		// The string may follow a keyword, or be the tag of a field: json:"id".
		afterKeyword := before < i && i > lineFirst && s.Writes(string(s.Text[lineFirst:before]))
		isTag := before < i && quote == "`" && text.StartsWord(s.Text[i:])
		if text.IsBlank(s.Text[i]) || !afterMark && !afterKeyword && !isTag {
			continue
		}
		s.openAt(openString.If(found > 0, "earlier"), i, closer, quote)
		found++
		if other := s.Text[i]; i < closer && strings.IndexByte("\"'`", other) >= 0 && !opensPair(s.Text[i:closer]) {
			s.Add(matchOpeningQuote, text.Replace(i, i+1, quote))
		}
		for size := 1; size <= 2 && i+size < closer && strings.IndexByte(s.Prefixes, s.Text[i+size-1]) >= 0; size++ {
			if rest := s.Text[i+size : closer]; text.QuoteLike(rune(rest[0])) != "" && !opensPair(rest) {
				break // The string has an opening quote, of the other sort.
			}
			hasField := bytes.IndexByte(s.Text[i:closer], '{') >= 0
			isPrefix := hasField && size == 1 && s.Text[i] == 'f' && !unicode.IsLower(rune(s.Text[i+1]))
			s.Add(openAfterPrefix.If(hasField, "field").EvidentIf(isPrefix), text.Insert(i+size, quote))
		}
	}
}

// openAt opens at start the string that the quote at closer closes. If it has fields
// that nothing else fills in, it has lost its prefix too.
func (s *Site) openAt(kind Kind, start, closer int, quote string) {
	content := s.Text[start:closer]
	if s.needsFieldPrefix(content) && content[0] != 'f' && !bytes.ContainsAny(content, `="`) && !text.HasAt(s.Text, closer+len(quote), ".format") {
		// A file that calls format may fill this one in elsewhere.
		mayBeFilled := bytes.Contains(s.Text, []byte(".format(")) && !s.Is(s.Previous(s.First), syntax.StringPart)
		s.Add(kind.Variant("field").EvidentIf(!mayBeFilled), text.Insert(start, "f"+quote))
	}
	s.Add(kind, text.Insert(start, quote))
}

// match makes the quotes at the two ends of the string agree.
func (q shortString) match() {
	found := 0
	for offset, r := range string(q.Text[q.Body:q.stop]) {
		start := q.Body + offset
		end := start + utf8.RuneLen(r)
		if text.QuoteLike(r) == "" || string(r) == q.Quote || text.StartsWord(q.Text[end:]) || found == placesEach/2 {
			continue
		}
		if leftOpen(q.Text[q.Body:start], r) != "" && text.ByteAt(q.Text, start-1) != q.Text[start] {
			continue
		}
		found++
		if text.HasAt(q.Text, start, "''") && q.Quote == `"` {
			q.Add(matchClosingQuote, text.Replace(start, end+1, q.Quote))
		}
		q.Add(matchClosingQuote, text.Replace(start, end, q.Quote))
		if q.isQuote(string(r)) {
			q.Add(matchOpeningQuote, text.Replace(q.Open, q.Body, string(r)))
		}
	}
}

// drop deletes one of the string's quotes.
func (q shortString) drop() {
	quotes := []int{q.Open}
	if len(q.later) > 0 && q.stop > q.Body {
		quotes = append(quotes, q.stop)
	}
	for _, at := range quotes {
		kind := deleteQuote
		if text.ByteAt(q.Text, at-1) == q.Quote[0] || text.ByteAt(q.Text, at+1) == q.Quote[0] {
			kind = deleteDoubled
		}
		edit := text.Delete(at, at+1)
		if text.EndsLine(q.Text, at+1) {
			edit = text.Remove(q.Text, at, at+1)
		}
		q.Add(kind, edit)
	}
	if q.Prefix != "" && len(q.later) == 0 && q.IsKnownName([]byte(text.WordAt(q.Text, q.Body))) {
		q.Add(deleteQuote.Variant("and-prefix"), text.Delete(q.Start(q.token), q.Body))
	}
}

// moveQuote moves a closing quote back over the marks that belong after it, as in
// "a," for "a", before the error.
func (s *Site) moveQuote() {
	const reach = 20
	last := s.Previous(s.At)
	if s.StartsLine(s.Near) && s.Is(s.Near, syntax.Statement|syntax.Name) && s.At >= s.Near {
		last = s.Previous(s.Near)
	}
	for i := max(s.LineFirst(last), last-reach, 0); i <= max(last, s.Near) && s.Exists(i); i++ {
		quote := s.End(i) - 1
		if !s.Is(i, syntax.String) || quote < 2 {
			continue
		}
		end := text.SkipBlanksBack(s.Text, quote)
		for start := end - 1; start >= max(end-2, 1) && strings.IndexByte(",:)]}", s.Text[start]) >= 0; start-- {
			marks := string(s.Text[start:end])
			if i == last || s.hasStrayCloser(i) {
				s.Add(moveQuote.With(marks), text.Insert(start, string(s.Text[quote])), text.Delete(quote, quote+1))
			}
		}
	}
}

// hasStrayCloser reports whether the text of the token i closes more brackets than it opens.
func (s *Site) hasStrayCloser(i int) bool { return bracketBalance(s.Word(i)) < 0 }

// bracketBalance returns how many more brackets a text opens than it closes.
func bracketBalance(content string) (balance int) {
	for _, pair := range pairs {
		balance += strings.Count(content, pair.opener) - strings.Count(content, pair.closer)
	}
	return balance
}

// trimPrefix drops a letter that makes a string's prefix unknown, as Python 2's "ur".
func (s *Site) trimPrefix(i int) {
	_, beforeString := s.QuotedAt(i + 1)
	prefix := s.Word(i)
	if beforeString && s.Touches(i+1) && s.Is(i, syntax.Name) && (len(prefix) == 2 || len(prefix) == 3) && strings.Trim(prefix[1:], s.Prefixes) == "" {
		s.Add(trimPrefix.With(prefix[:1], s.Title), text.Delete(s.Start(i), s.Start(i)+1))
	}
}

// enclose returns the two edits with those that make the text between them fit
// between the given quotes.
func (s *Site) enclose(opening, closing language.Edit) []language.Edit {
	edits := append([]language.Edit{opening}, s.escapeAll(closing.Text, opening.End, closing.Start)...)
	return append(edits, closing)
}

// isQuote reports whether the language has strings that stand between two such marks.
func (s *Site) isQuote(mark string) bool { return s.Reads(mark+"a"+mark, syntax.String) }
