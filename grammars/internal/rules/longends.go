package rules

// These rules find where a string that may span lines was meant to end, when it has lost
// its closing quotes. That is where the text starts to read as code again.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

// plainEntry matches a line of data that no text is likely to hold: a table's name, or a key with a string.
var plainEntry = text.Pattern(`^(\[\[?[\w.-]+\]\]?|[\w.-]+ = ".*)$`)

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
		resumes := next == len(s.Text) || len(text.Indentation(s.Text, next)) <= own && s.resumesCode(s.Text[next:text.LineEnd(s.Text, next)])
		if hasText && resumes {
			ends = append(ends, text.SkipBlanksBack(s.Text, end))
			if s.Language.Data && plainEntry().Match(s.Text[next:text.LineEnd(s.Text, next)]) {
				break
			}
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
	proposed := len(s.patches)
	s.completeCloser(q)
	for n, end := range s.textEnds(q.Body, q.Close) {
		kind := closeLong.If(n > 0, "later")
		s.closeLongInLine(q, end, kind, earlier)
		s.closeLongAfter(q, end, kind, earlier, n == 0 && len(s.patches) == proposed && s.endsProse(q, end))
	}
}

// formatEnd matches where the values of a format follow it: after its last verb, or at the
// start of a line. Its groups are the comma and the first name.
var formatEnd = text.Pattern(`(?:^\s*|%[a-z]\W{0,3})(,) \(?(\w+)[^%]*[),]$`)

// closeLongInLine ends q on the line that stops at end. That may have quotes which are too
// few or of the wrong sort, or the rest of a call.
func (s *Site) closeLongInLine(q syntax.Quoted, end int, kind Kind, earlier bool) {
	start := max(text.LineStart(s.Text, end), q.Body)
	line := s.Text[start:end]
	code := start + len(bytes.TrimRight(line, "),"))
	bare := start + len(bytes.TrimRight(s.Text[start:code], "\"'”`"))
	if bare < code && (code-bare > 1 || bytes.Count(line, s.Text[code-1:code])%2 == 1) {
		s.Add(mendLongCloser.If(earlier, "earlier"), text.Replace(bare, code, q.Quote))
	}
	if lone := unescaped(s.Text[:end], start, q.Quote[0]); len(lone) == 1 && text.HasAt(s.Text, lone[0]+1, ",") {
		s.Add(mendLongCloser.Variant("in-call").EvidentIf(true), text.Replace(lone[0], lone[0]+1, q.Quote))
	}
	inCall := kind.Variant("in-call").If(earlier, "earlier")
	if code < end && (s.Text[end-1] == ',' || bytes.Count(line, []byte(")")) > bytes.Count(line, []byte("("))) {
		s.Add(inCall, text.Insert(code, q.Quote))
	}
	if at := formatEnd().FindSubmatchIndex(line); at != nil {
		s.Add(inCall.Variant("before-values").EvidentIf(s.IsKnownName(line[at[4]:at[5]])), text.Insert(start+at[2], q.Quote))
	}
}

// closeLongAfter ends q at end, where a line stops, or on the line below. If the text
// plainly ends there, the way that suits its layout is evident.
func (s *Site) closeLongAfter(q syntax.Quoted, end int, kind Kind, earlier, isPlain bool) {
	indentation := text.Indentation(s.Text, q.Open)
	if last := text.Indentation(s.Text, end); len(last) < len(indentation) {
		indentation = last
	}
	hasLines := text.LineStart(s.Text, end) > q.Body
	// Who starts the text below its quotes, or has paragraphs, mostly ends it above them.
	isBlock := text.EndsLine(s.Text, q.Body) || bytes.Contains(s.Text[q.Body:end], []byte("\n\n"))
	blank := s.emptiedLine(end, indentation)
	if blank >= 0 {
		s.Add(closeLong.Variant("on-blank").If(earlier, "earlier").EvidentIf(isPlain && hasLines), text.Insert(blank, q.Quote))
	}
	if next := text.SkipBlanks(s.Text, min(text.LineEnd(s.Text, end)+1, len(s.Text))); text.HasAt(s.Text, next, ")") || text.HasAt(s.Text, next, ",") {
		s.Add(kind.Variant("next-line").If(earlier, "earlier"), text.Insert(next, q.Quote))
	}
	if hasLines {
		s.Add(kind.Variant("below").If(earlier, "earlier").EvidentIf(isPlain), text.Insert(text.SkipBlanks(s.Text, end), "\n"+indentation+q.Quote))
	}
	// A text that is padded at its start is so at its end.
	if text.HasAt(s.Text, q.Body, " ") {
		end = text.SkipBlanks(s.Text, end)
	}
	s.Add(kind.If(isBlock, "in-block").If(earlier, "earlier").EvidentIf(isPlain && !isBlock), text.Insert(end, q.Quote))
}

// endsProse reports whether q is a docstring or a block of prose, and the next statements after end all read as code.
func (s *Site) endsProse(q syntax.Quoted, end int) bool {
	const enough = 3
	content := bytes.TrimSpace(s.Text[q.Body:end])
	standsApart := text.EndsLine(s.Text, q.Body) || text.StartsLine(s.Text, q.Open-len(q.Prefix))
	if len(q.Quote) < 3 || !standsApart || len(content) == 0 || statementStart().Match(content[:text.LineEnd(content, 0)]) {
		return false
	}
	seen, own := 0, len(text.Indentation(s.Text, q.Open))
	for line := range bytes.Lines(s.Text[end:q.Close]) {
		code := bytes.TrimSpace(line)
		if len(code) == 0 || text.HasAt(code, 0, s.LineComment()) || seen > 0 && len(text.Indentation(line, 0)) > own {
			continue
		}
		if !s.resumesCode(code) || seen == 0 && strings.IndexByte(")]},", code[0]) >= 0 {
			return false
		}
		if seen++; seen == enough {
			break
		}
	}
	return true
}

// statementStart matches a line of code, which three quotes may have been meant to switch off.
var statementStart = text.Pattern(`^[\w.]+ ?[=(]|:$`)

// shortCloser matches a line that ends in two quotes which are no empty string. Its group is the two.
var shortCloser = text.Pattern(`(?m)(?:^[ \t]*|[^\s"'=(,:\[{] ?)(""|'')(?:[ \t]*$| +#)`)

// completeCloser ends q at the first two quotes that have lost their third.
func (s *Site) completeCloser(q syntax.Quoted) {
	const reach = 64 << 10
	content := s.Text[q.Body:min(q.Close, q.Body+reach)]
	at := shortCloser().FindSubmatchIndex(content)
	if len(q.Quote) < 3 || at == nil || content[at[2]] != q.Quote[0] {
		return
	}
	if isOperand := s.Writes(lastWord(content[:at[2]])) && content[at[2]-1] == ' '; !isOperand { // as in: return ""
		s.Add(mendLongCloser.Variant("two").EvidentIf(true), text.Insert(q.Body+at[3], q.Quote[:1]))
	}
}

// lastWord returns the letters that content ends with, but for blanks.
func lastWord(content []byte) string {
	content = bytes.TrimRight(content, " ")
	return string(content[len(bytes.TrimRightFunc(content, text.IsWord)):])
}
