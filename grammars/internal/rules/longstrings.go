package rules

// These rules mend strings in a form that may span lines. One that has lost a quote
// runs to the start of the next, so its error may show far below.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	closeLong        = Kind{Name: "close-triple", Title: "close the string", Cause: explain.UnclosedString}
	mendLongCloser   = Kind{Name: "mend-triple", Title: "close the string", Cause: explain.UnclosedString}
	openLong         = Kind{Name: "open-triple", Title: "open the string", Cause: openString.Cause}
	mendLongOpener   = Kind{Name: "mend-opening-triple", Title: "open the string", Cause: openString.Cause}
	deleteLongQuotes = Kind{Name: "delete-triple-quotes", Title: "delete the quotes"}
	shortenQuotes    = Kind{Name: "triple-to-single", Title: "use one quote"}
	deleteFourth     = Kind{Name: "delete-fourth-quote", Title: "delete the extra quote", Cause: deleteQuote.Cause}
	escapeFourth     = Kind{Name: "escape-fourth-quote", Title: "escape the quote", Cause: escapeQuotes.Cause}
)

// mendLongStrings mends the last few strings before the error that may span lines.
func mendLongStrings(s *Site) {
	const tokensBack = 60
	s.completeOpener()
	earlier, seen := false, 0
	for i := s.lastOnErrorLine(); i >= max(s.Near-tokensBack, 0) && seen < stringsBack; i-- {
		q, ok := s.QuotedAt(i)
		if !ok || !q.Multiline {
			continue
		}
		seen++
		s.deleteSpareCloser(q, i)
		s.quoteQuote(q, i)
		switch {
		case !q.Closed:
			s.closeLong(q, false)
			s.openLong(q)
			s.Add(deleteLongQuotes, text.Remove(s.Text, s.Start(i), q.Body))
			s.Add(shortenQuotes, text.Delete(q.Open+1, q.Body))
		case text.ByteAt(s.Text, q.End()) == q.Quote[0]:
			if s.Text[q.Body] == q.Quote[0] && text.EndsLine(s.Text, q.End()+1) {
				s.Add(deleteFourth.Variant("both").EvidentIf(true), replaceEach([]int{q.Body, q.End()}, 1, "")...)
			}
			s.Add(deleteFourth, text.Delete(q.End(), q.End()+1))
			s.Add(escapeFourth, text.Insert(q.Close, `\`))
		case s.looksLikeOpener(q.Close, q.Quote):
			s.closeLong(q, earlier)
			if !s.looksLikeOpener(q.Open, q.Quote) {
				s.openLong(q)
			}
			earlier = true
		}
	}
	// Without its opening quotes, the text of a string is read as code.
	for i := s.lastOnErrorLine() + 1; i < min(s.Last+4*tokensBack, len(s.Tokens)); i++ {
		if q, ok := s.QuotedAt(i); ok && q.Multiline {
			if !q.Closed || !s.looksLikeOpener(q.Open, q.Quote) {
				s.openLong(q)
			}
			break
		}
	}
}

// lastOnErrorLine returns the last token that starts on the error's line. [Site.Last] may be
// far below, since a string that holds the line break joins the lines.
func (s *Site) lastOnErrorLine() int {
	last, end := s.Last, text.LineEnd(s.Text, s.Start(s.Near))
	for s.Start(last) > end {
		last--
	}
	return last
}

// deleteSpareCloser mends a string that is closed twice. Either q, which is the token i,
// ends before its text does, or it starts at the second closer of the string above.
func (s *Site) deleteSpareCloser(q syntax.Quoted, i int) {
	above, ok := s.QuotedAt(s.Previous(i))
	isAlone := text.StartsLine(s.Text, q.Open) && text.EndsLine(s.Text, q.Body)
	if ok && above.Quote == q.Quote && isAlone && (!q.Closed || s.looksLikeOpener(q.Close, q.Quote)) {
		below := bytes.TrimLeft(s.Text[q.Body:q.Close], " \t\n")
		isCode := s.resumesCode(below[:text.LineEnd(below, 0)])
		s.Add(deleteLongQuotes.Variant("second").EvidentIf(isCode), text.Remove(s.Text, q.Open, q.Body))
	}
	isBeforeError := s.Next(i) == s.First || s.Next(i) == s.Near
	if !q.Closed || len(q.Quote) < 3 || !isBeforeError || s.looksLikeOpener(q.Close, q.Quote) || s.holdsHeader(q) {
		return
	}
	next := s.Start(s.Next(i))
	if closer := text.Index(s.Text, q.End(), q.Quote); closer > next && !s.looksLikeOpener(closer, q.Quote) {
		isText := !s.resumesCode(s.Text[next:min(closer, text.LineEnd(s.Text, next))])
		s.Add(deleteLongQuotes.Variant("early").EvidentIf(isText), text.Remove(s.Text, q.Close, q.End()))
	}
}

// quoteQuote mends replace(""", ""), where the three quotes that open q were meant as a string of one.
func (s *Site) quoteQuote(q syntax.Quoted, i int) {
	if len(q.Quote) < 3 || !s.Is(i-1, syntax.Opener|syntax.Separator|syntax.Operator) || strings.IndexByte(",):", text.ByteAt(s.Text, q.Body)) < 0 {
		return
	}
	other := strings.Trim(`"'`, q.Quote)
	s.Add(switchOuterQuotes.Variant("alone").EvidentIf(s.Is(i-1, syntax.Opener)), replaceEach([]int{q.Open, q.Body - 1}, 1, other)...)
}

// holdsHeader reports whether a line of q starts a definition, so that q has likely run into the code.
func (s *Site) holdsHeader(q syntax.Quoted) bool {
	for line := range bytes.Lines(s.Text[q.Body:q.Close]) {
		if line = bytes.TrimSpace(line); bytes.HasSuffix(line, []byte(":")) && s.Has(s.Literal(text.WordAt(line, 0)), syntax.Header) {
			return true
		}
	}
	return false
}

// looksLikeOpener reports whether the quotes at an offset stand where a string
// starts: before text, after a header or inside an expression.
func (s *Site) looksLikeOpener(offset int, quote string) bool {
	before := bytes.TrimRight(bytes.TrimRight(s.Text[:offset], s.Prefixes), " \t\n")
	if len(before) == 0 || strings.IndexByte(":=(,[+", before[len(before)-1]) >= 0 {
		return true
	}
	after := s.Text[offset+len(quote):]
	startsText := text.StartsLine(s.Text, offset) && text.HasAt(after, 0, " ") && text.StartsWord(after[1:]) && !followsString(after)
	return startsText || text.StartsWord(after) || bytes.HasSuffix(before, []byte("return"))
}

// completeOpener mends a text that starts with two quotes, just before the error, and ends with three.
func (s *Site) completeOpener() {
	for _, i := range append(s.Nearby(4), s.Previous(s.First)) {
		q, ok := s.stringEndingAt(i)
		if !ok || q.Body != q.Close || len(q.Quote) > 1 {
			continue
		}
		long := strings.Repeat(q.Quote, 3)
		if closer := text.Index(s.Text, q.End(), long); closer > 0 && !s.looksLikeOpener(closer, long) {
			s.Add(mendLongOpener.Variant("two").EvidentIf(s.isQuote(long)), text.Insert(q.End(), q.Quote))
		}
		// It may end with two as well, after a word on a later line.
		closer := text.Index(s.Text, q.End(), q.Quote)
		isLong := closer > text.LineEnd(s.Text, q.End()) && text.StartsWord(s.Text[q.End():]) && s.isQuote(long)
		if isLong && text.HasAt(s.Text, closer, q.Quote+q.Quote+"\n") && strings.IndexByte(" =(:", s.Text[closer-1]) < 0 {
			s.Add(mendLongOpener.Variant("both").EvidentIf(true), text.Insert(q.End(), q.Quote), text.Insert(closer, q.Quote))
		}
	}
}

// openLong takes the quotes that open q for the end of a string, and proposes its start.
func (s *Site) openLong(q syntax.Quoted) {
	const mostLines, mostPlaces = 100, 3
	start := text.LineStart(s.Text, min(q.Open, s.Start(s.Near)))
	for n, found := 0, 0; n < mostLines && found < mostPlaces; n++ {
		first := text.SkipBlanks(s.Text, start)
		line := s.Text[first:max(first, min(text.LineEnd(s.Text, first), q.Open))]
		quote := bytes.IndexAny(line, "\"'`")
		before := bytes.TrimRight(line[:max(quote, 0)], " "+s.Prefixes)
		if quote >= 0 && (len(before) == 0 || bytes.HasSuffix(before, []byte("=")) || bytes.HasSuffix(before, []byte("("))) {
			size := len(line[quote:]) - len(bytes.TrimLeft(line[quote:], "\"'`"))
			// A whole string on a line above is another statement's.
			if isWhole := size == 1 && len(unescaped(line, quote, line[quote]))%2 == 0; !isWhole || found == 0 {
				s.Add(mendLongOpener, text.Replace(first+quote, first+quote+size, q.Quote))
			}
			return
		}
		if value := valueStart(line); value > 0 {
			if s.Prefixes != "" && string(line[value:]) == "f" {
				value++
			}
			s.Add(openLong.Variant("value"), text.Insert(first+value, q.Quote))
			found++
		}
		above := bytes.TrimRight(s.Text[:start], " \t\n")
		if s.startsBlock(bytes.TrimLeft(above[text.LineStart(above, len(above)):], " \t")) {
			if len(line) > 0 {
				s.Add(openLong, text.Insert(first, q.Quote))
			}
			return
		}
		start = text.LineStart(s.Text, start-1)
	}
}

// valueStart returns where the value starts on a line such as "q = SELECT" or
// "run(SELECT", or 0.
func valueStart(line []byte) int {
	for _, mark := range [...]string{"= ", "return ", "(", " ="} {
		if at := bytes.Index(line, []byte(mark)); at >= 0 {
			return at + len(mark)
		}
	}
	return 0
}

// startsBlock reports whether a docstring could follow line: it is a header, a
// comment, or the start of the file.
func (s *Site) startsBlock(line []byte) bool {
	end, _ := s.CommentEnd(line, 0)
	isHeader := s.Has(s.Literal(text.WordAt(line, 0)), syntax.Header) || text.HasAt(line, 0, ")")
	return len(line) == 0 || s.Offside != nil && (end > 0 || isHeader && bytes.HasSuffix(line, []byte(":")))
}
