package rules

// These rules mend a string that runs over several lines, in a form that cannot.

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const brokenString = "the string holds a line break"

var (
	escapeBreaks  = Kind{Name: "escape-line-breaks", Title: `write the line breaks as '\n'`, Cause: brokenString}
	longQuotes    = Kind{Name: "triple-quotes", Title: "make it a string of several lines", Cause: brokenString}
	joinString    = Kind{Name: "join-string", Title: "join the lines of the string", Cause: brokenString}
	stringPerLine = Kind{Name: "string-per-line", Title: "quote each line of the string", Cause: brokenString}
)

// mendStringOverLines lets a string that is not closed on its line run to a quote
// on a later one.
func mendStringOverLines(s *Site) {
	s.mendForeignLines()
	q, ok := s.QuotedAt(s.At)
	if !ok || q.Closed || q.Multiline {
		return
	}
	closer := s.runsOnTo(q)
	if closer < 0 || q.Character && closer > q.Body+1 {
		return
	}
	content := s.Text[q.Body:closer]
	breaks, continued := bytes.Count(content, []byte("\n")), bytes.Count(content, []byte("\\\n"))
	if continued == breaks {
		s.Add(joinString.Variant("continued"), s.joinLines(q.Body, closer)...)
		return
	}
	if s.Continuation != "" && 2*continued >= breaks {
		s.continueEachLine(q.Body, closer)
	}
	shape := wrapShape(content, q.Close-text.LineStart(s.Text, q.Open))
	// A tool that took "\n" for a line break leaves the rest at the very start of a line.
	atMargin := text.Indentation(s.Text, closer) == ""
	wasEscape := shape == "bare" && bytes.IndexByte(content, '\\') < 0 || shape == "edge" && atMargin && !s.Language.Data && !pastedWord().Match(content)
	if !q.Raw {
		s.Add(escapeBreaks.Variant(shape).EvidentIf(wasEscape), s.escapeAll(q.Quote, q.Body, closer)...)
	}
	for _, form := range s.Strings {
		sameEscapes := form.Raw == q.Raw || bytes.IndexByte(content, '\\') < 0 || q.Prefix != ""
		if form.Multiline && sameEscapes && shape != "bare" && (len(form.Quote) == 1 || form.Quote[0] == q.Quote[0]) {
			s.Add(longQuotes.Variant(shape), replaceEach([]int{q.Open, closer}, 1, form.Quote)...)
		}
	}
	// To join lines takes their breaks out of the value, so only a line that was wrapped is joined.
	if shape == "wrapped" || shape == "edge" || shape == "parted" {
		s.Add(joinString.Variant(shape).EvidentIf(shape == "parted"), s.joinLines(q.Body, closer)...)
		s.quoteEachLine(q, closer)
	}
	if end := q.Body + len(bytes.TrimRight(content, " \t\n")); shape == "edge" && end <= q.Close {
		s.Add(joinString.Variant("trimmed"), text.Delete(end, closer))
	}
}

// joinLines returns the edits that make one line of the text from start to end. They
// keep its words apart.
func (s *Site) joinLines(start, end int) (joins []language.Edit) {
	for at := text.LineEnd(s.Text, start); at < end; at = text.LineEnd(s.Text, at+1) {
		next := text.SkipBlanks(s.Text, at+1)
		join := text.Delete(at, next)
		last, _ := utf8.DecodeLastRune(s.Text[:at])
		isApart := strings.ContainsRune(" \t\n/。，", last) || isUnspaced(last) || text.HasAt(s.Text, at-2, `\n`) || text.HasAt(s.Text, next, `\n`)
		switch {
		case last == '\\':
			join.Start--
		case !isApart && at > start && len(bytes.TrimSpace(s.Text[min(next, end):end])) > 0:
			join.Text = " "
		}
		joins = append(joins, join)
	}
	return joins
}

// quoteEachLine makes a string of each line of q, up to the quote at closer.
func (s *Site) quoteEachLine(q syntax.Quoted, closer int) {
	var edits []language.Edit
	for end := text.LineEnd(s.Text, q.Open); end < closer; end = text.LineEnd(s.Text, end+1) {
		edits = append(edits, text.Insert(end, q.Quote), text.Insert(text.SkipBlanks(s.Text, end+1), q.Prefix+q.Quote))
	}
	s.Add(stringPerLine, edits...)
}

// mendForeignLines mends a string of several lines in quotes that make none here:
// back quotes in TOML, or three quotes in JSON.
func (s *Site) mendForeignLines() {
	const longest = 16 << 10
	for _, quote := range [...]string{"`", `"""`} {
		open := s.Start(s.At)
		if quote != "`" {
			open -= len(`""`) // which reads as an empty string
		}
		if len(s.Strings) == 0 || !text.HasAt(s.Text, open, quote) || s.isQuote(quote) {
			continue
		}
		body := open + len(quote)
		closer := text.Index(s.Text[:min(len(s.Text), body+longest)], body, quote)
		if closer < text.LineEnd(s.Text, open) || !s.mayEndAt(closer+len(quote)-1) {
			continue
		}
		own := s.Strings[0].Quote
		if long := strings.Repeat(own, 3); s.isQuote(long) {
			s.Add(longQuotes.Variant("foreign").EvidentIf(true), replaceEach([]int{open, closer}, len(quote), long)...)
			return
		}
		edits := s.enclose(text.Replace(open, body, own), text.Replace(closer, closer+len(quote), own))
		s.Add(escapeBreaks.Variant("foreign").EvidentIf(true), edits...)
	}
}

// wrapShape says what the line breaks in a string's content look like, given
// the width of the line on which it starts:
//
//	bare     "⏎", a line break and no more
//	edge     "text⏎", one break at an end
//	parted   each break is beside a "\n", or between a blank and an option of a command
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
	case !bytes.Contains(content, []byte("\\\n")) && len(partedLines().FindAllIndex(bytes.TrimSpace(content), -1)) == len(lines)-1:
		return "parted"
	case content[0] == '\n', hasComment || strings.HasSuffix(lines[0], ":") || strings.HasSuffix(lines[0], ";"):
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

// pastedWord matches a key or an address that was copied with the end of its line.
var pastedWord = text.Pattern(`^[\w:/.@+=?&-]{12,}\n$`)

// partedLines matches a line break that the value does not need.
var partedLines = text.Pattern(`\\n *\n| *\n[ \t]*\\n| \n[ \t]+--\w`)

// runsOnTo returns the offset of the quote on a later line that may close q, or -1.
// The lines between may have quotes in pairs, unless they read as code.
func (s *Site) runsOnTo(q syntax.Quoted) int {
	const mostLines = 200
	end := text.LineEnd(s.Text, q.Open)
	for n := 0; n < mostLines && end < len(s.Text); n++ {
		first := text.SkipBlanks(s.Text, end+1)
		end = text.LineEnd(s.Text, first)
		quotes := unescaped(s.Text, first, q.Quote[0])
		if len(quotes) == 0 {
			continue
		}
		last := quotes[len(quotes)-1]
		isText := quotes[0] > first && !s.resumesCode(s.Text[first:end])
		switch {
		case len(quotes)%2 == 1 && isText && !s.mayEndAt(quotes[0]) && s.mayEndAt(last):
			return last
		case len(quotes)%2 == 1:
			return quotes[0]
		case !isText:
			return -1
		}
	}
	return -1
}

// resumesCode is [syntax.Syntax.LooksLikeCode], but knows that "WHERE a = 1" is no
// entry of a file of data, and no assignment.
func (s *Site) resumesCode(line []byte) bool {
	first := text.WordAt(line, 0)
	isClause := first != "" && text.HasAt(line, len(first), " ") && text.StartsWord(line[len(first)+1:]) && first == strings.ToUpper(first)
	return !isClause && s.LooksLikeCode(line)
}
