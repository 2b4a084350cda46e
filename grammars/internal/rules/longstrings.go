package rules

// These rules mend strings of several lines: those in a form that cannot span
// lines, and those in a form that can and that have lost a quote. One of the
// latter runs to the start of the next, so its error may show far below.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const brokenString = "the string holds a line break"

var (
	escapeBreaks     = Kind{Name: "escape-line-breaks", Title: `write the line breaks as '\n'`, Cause: brokenString}
	longQuotes       = Kind{Name: "triple-quotes", Title: "make it a string of several lines", Cause: brokenString}
	joinString       = Kind{Name: "join-string", Title: "join the lines of the string", Cause: brokenString}
	stringPerLine    = Kind{Name: "string-per-line", Title: "quote each line of the string", Cause: brokenString}
	closeLong        = Kind{Name: "close-triple", Title: "close the string", Cause: explain.UnclosedString}
	mendLongCloser   = Kind{Name: "mend-triple", Title: "close the string", Cause: explain.UnclosedString}
	openLong         = Kind{Name: "open-triple", Title: "open the string", Cause: openString.Cause}
	mendLongOpener   = Kind{Name: "mend-opening-triple", Title: "open the string", Cause: openString.Cause}
	deleteLongQuotes = Kind{Name: "delete-triple-quotes", Title: "delete the quotes"}
	shortenQuotes    = Kind{Name: "triple-to-single", Title: "use one quote"}
	deleteFourth     = Kind{Name: "delete-fourth-quote", Title: "delete the extra quote", Cause: deleteQuote.Cause}
	escapeFourth     = Kind{Name: "escape-fourth-quote", Title: "escape the quote", Cause: escapeQuotes.Cause}
)

// mendStringOverLines lets a string that is not closed on its line run to a quote
// on a later one.
func mendStringOverLines(s *Site) {
	q, ok := s.QuotedAt(s.At)
	if !ok || q.Closed || q.Multiline {
		return
	}
	closer := runsOnTo(s.Text, q)
	if closer < 0 || q.Character && closer > q.Body+1 {
		return
	}
	content := s.Text[q.Body:closer]
	var joins, splits []language.Edit
	continued := true // each line ends in a backslash
	for end := text.LineEnd(s.Text, q.Open); end < closer; end = text.LineEnd(s.Text, end+1) {
		next, join := text.SkipBlanks(s.Text, end+1), text.Delete(end, text.SkipBlanks(s.Text, end+1))
		switch before := s.Text[end-1]; {
		case before == '\\':
			join.Start--
		case !text.IsBlank(before) && before != '\n' && before != '/' && end > q.Body && next < closer:
			join.Text = " "
		}
		continued = continued && s.Text[end-1] == '\\'
		joins, splits = append(joins, join), append(splits, text.Insert(end, q.Quote), text.Insert(next, q.Quote))
	}
	if continued {
		s.Add(joinString.Variant("continued"), joins...)
		return
	}
	shape := wrapShape(content, q.Close-text.LineStart(s.Text, q.Open))
	// A tool that took "\n" for a line break leaves the rest at the very start of a line.
	atMargin := text.Indentation(s.Text, closer) == ""
	wasEscape := shape == "bare" && bytes.IndexByte(content, '\\') < 0 || shape == "edge" && atMargin && !s.Language.Data
	if !q.Raw {
		s.Add(escapeBreaks.Variant(shape).EvidentIf(wasEscape), s.escapeAll(q.Quote, q.Body, closer)...)
	}
	for _, form := range s.Strings {
		sameEscapes := form.Raw == q.Raw || bytes.IndexByte(content, '\\') < 0
		if form.Multiline && sameEscapes && shape != "bare" && (len(form.Quote) == 1 || form.Quote[0] == q.Quote[0]) {
			s.Add(longQuotes.Variant(shape), replaceEach([]int{q.Open, closer}, 1, form.Quote)...)
		}
	}
	// To join lines takes their breaks out of the value, so only a line that was wrapped is joined.
	if shape == "wrapped" || shape == "edge" {
		s.Add(joinString.Variant(shape), joins...)
		s.Add(stringPerLine, splits...)
	}
}

// wrapShape says what the line breaks in a string's content look like, given
// the width of the line on which it starts:
//
//	bare     "⏎", a line break and no more
//	edge     "text⏎", one break at an end
//	wrapped  a sentence that goes on in the next line
//	lines    anything else, such as a script
func wrapShape(content []byte, width int) string {
	const fullLine = 40
	lines := strings.Split(strings.TrimSpace(string(content)), "\n")
	hasComment := strings.Contains(lines[0], "--") || strings.Contains(lines[0], "# ") || strings.Contains(lines[0], "// ")
	switch {
	case !strings.ContainsFunc(string(content), text.IsWord):
		return "bare"
	case len(lines) == 1:
		return "edge"
	case hasComment || strings.HasSuffix(lines[0], ":") || strings.HasSuffix(lines[0], ";"):
		return "lines"
	case len(lines) == 2 && (width >= fullLine || strings.TrimLeft(lines[1], " \t") != lines[1]):
		return "wrapped"
	}
	for _, line := range lines[:len(lines)-1] {
		if len(line) < fullLine {
			return "lines"
		}
	}
	return "wrapped"
}

// runsOnTo returns the offset of the quote on a later line that may close q, or -1.
func runsOnTo(src []byte, q syntax.Quoted) int {
	const mostLines = 200
	end := text.LineEnd(src, q.Open)
	for n := 0; n < mostLines && end < len(src); n++ {
		quotes := unescaped(src, end+1, q.Quote[0])
		if len(quotes)%2 == 1 {
			return quotes[0]
		}
		if len(quotes) > 0 {
			break
		}
		end = text.LineEnd(src, end+1)
	}
	return -1
}

// mendLongStrings mends the last few strings before the error that may span lines.
func mendLongStrings(s *Site) {
	const tokensBack = 60
	earlier, seen := false, 0
	for i := s.Last; i >= max(s.Near-tokensBack, 0) && seen < stringsBack; i-- {
		q, ok := s.QuotedAt(i)
		if !ok || !q.Multiline {
			continue
		}
		seen++
		switch {
		case !q.Closed:
			s.closeLong(q, false)
			s.openLong(q)
			s.Add(deleteLongQuotes, text.Remove(s.Text, s.Start(i), q.Body))
			s.Add(shortenQuotes, text.Delete(q.Open+1, q.Body))
		case text.ByteAt(s.Text, q.End()) == q.Quote[0]:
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
	for i := s.Last + 1; i < min(s.Last+4*tokensBack, len(s.Tokens)); i++ {
		if q, ok := s.QuotedAt(i); ok && q.Multiline {
			if !q.Closed || !s.looksLikeOpener(q.Open, q.Quote) {
				s.openLong(q)
			}
			break
		}
	}
}

// looksLikeOpener reports whether the quotes at an offset stand where a string
// starts: before text, after a header or inside an expression.
func (s *Site) looksLikeOpener(offset int, quote string) bool {
	before := bytes.TrimRight(bytes.TrimRight(s.Text[:offset], s.Prefixes), " \t\n")
	if len(before) == 0 || strings.IndexByte(":=(,[+", before[len(before)-1]) >= 0 {
		return true
	}
	return text.StartsWord(s.Text[offset+len(quote):]) || bytes.HasSuffix(before, []byte("return"))
}

// textEnds returns the ends of the first few lines, from the offset start up to
// limit, after which the text reads as code again. The text is that of a string or
// a comment that opens at start.
func (s *Site) textEnds(start, limit int) (ends []int) {
	const mostEnds, mostLines = 5, 2000
	own := len(text.Indentation(s.Text, start))
	for at, n := start, 0; at < limit && len(ends) < mostEnds && n < mostLines; n++ {
		end := min(text.LineEnd(s.Text, at), limit)
		next := len(s.Text) - len(bytes.TrimLeft(s.Text[end:], " \t\n"))
		hasText := !text.EndsLine(s.Text[:end], at)
		resumes := next == len(s.Text) || len(text.Indentation(s.Text, next)) <= own && s.LooksLikeCode(s.Text[next:text.LineEnd(s.Text, next)])
		if hasText && resumes {
			ends = append(ends, text.SkipBlanksBack(s.Text, end))
		}
		at = end + 1
	}
	return ends
}

// emptiedLine returns the end of the line after the offset end if that line has
// only the indentation of a closer that stood there, or -1.
func (s *Site) emptiedLine(end int, indentation string) int {
	end = text.LineEnd(s.Text, end)
	oneBlankIsUsual := indentation == "" && (s.Offside != nil || !text.HasAt(s.Text, end, "\n\n\n"))
	if oneBlankIsUsual || !text.HasAt(s.Text, end, "\n"+indentation+"\n") {
		return -1
	}
	return end + 1 + len(indentation)
}

// closeLong proposes ends for q, which has none or has taken another string's start.
func (s *Site) closeLong(q syntax.Quoted, earlier bool) {
	indentation := text.Indentation(s.Text, q.Open)
	for n, end := range s.textEnds(q.Body, q.Close) {
		kind := closeLong.If(n > 0, "later")
		start := max(text.LineStart(s.Text, end), q.Body)
		// The line may end in quotes that are too few or of the wrong sort, or in code.
		code := start + len(bytes.TrimRight(s.Text[start:end], "),"))
		bare := start + len(bytes.TrimRight(s.Text[start:code], "\"'”`"))
		if bare < code && (code-bare > 1 || bytes.Count(s.Text[start:end], s.Text[code-1:code])%2 == 1) {
			s.Add(mendLongCloser.If(earlier, "earlier"), text.Replace(bare, code, q.Quote))
		}
		if code < end && (s.Text[end-1] == ',' || bytes.Count(s.Text[start:end], []byte(")")) > bytes.Count(s.Text[start:end], []byte("("))) {
			s.Add(kind.Variant("in-call").If(earlier, "earlier"), text.Insert(code, q.Quote))
		}
		if blank := s.emptiedLine(end, indentation); blank >= 0 {
			s.Add(closeLong.Variant("on-blank").If(earlier, "earlier"), text.Insert(blank, q.Quote))
		}
		if next := text.SkipBlanks(s.Text, min(text.LineEnd(s.Text, end)+1, len(s.Text))); text.HasAt(s.Text, next, ")") || text.HasAt(s.Text, next, ",") {
			s.Add(kind.Variant("next-line").If(earlier, "earlier"), text.Insert(next, q.Quote))
		}
		if start > q.Body {
			s.Add(kind.Variant("below").If(earlier, "earlier"), text.Insert(end, "\n"+indentation+q.Quote))
		}
		s.Add(kind.If(earlier, "earlier"), text.Insert(end, q.Quote))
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
			s.Add(mendLongOpener, text.Replace(first+quote, first+quote+size, q.Quote))
			return
		}
		if value := valueStart(line); value > 0 {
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
