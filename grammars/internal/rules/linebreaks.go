package rules

// These rules mend line breaks: those in the middle of a statement, those that are
// missing, and backslashes that fail to continue their line.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const (
	brokenStatement = "the line break ends the statement"
	joinedLines     = "expected a line break"
)

var (
	breakAfterColon    = Kind{Name: "break-after-colon", Title: "start a new line", Cause: joinedLines}
	splitAtGap         = Kind{Name: "split-at-gap", Title: "start a new line", Cause: joinedLines}
	splitBeforeKeyword = Kind{Name: "split-before-keyword", Title: "start a new line", Cause: joinedLines}
	splitAndDedent     = Kind{Name: "split-and-dedent", Title: "start a new line", Cause: joinedLines}
	deleteContinuation = Kind{Name: "delete-continuation", Title: "delete the backslash"}
	trimContinuation   = Kind{Name: "trim-after-backslash", Title: "delete the spaces after the backslash"}
	raiseComment       = Kind{Name: "comment-before-backslash", Title: "move the comment above the statement"}
	joinLines          = Kind{Name: "join-lines", Title: "join the lines", Cause: brokenStatement}
	joinFirstLines     = Kind{Name: "join-first-lines", Title: "join the lines", Cause: brokenStatement}
	continueLines      = Kind{Name: "backslash", Title: "continue the line with a backslash", Cause: brokenStatement}
	parenthesizeLines  = Kind{Name: "parenthesize-lines", Title: "put the lines in parentheses", Cause: brokenStatement}
	raiseOperators     = Kind{Name: "move-operator-up", Title: "move '%[1]s' to the end of the line before", Cause: brokenStatement}
)

func mendLineBreaks(s *Site) {
	if s.Spelt(s.At, `\`) && s.EndsLine(s.At) {
		s.mendContinuation()
	}
	if s.Lines == syntax.Free {
		return
	}
	s.splitLine()
	s.splitAtIndentation()
	above := s.Previous(s.At)
	switch {
	case s.Lines == syntax.Terminated:
		s.raiseOperators()
	case s.Kind(s.At) == s.Newline:
		s.continueLines(s.At)
	case s.Is(s.At-1, syntax.Layout) && above >= 0 && !s.Spelt(above, ":"):
		s.continueLines(above + 1)
	}
}

// mendContinuation mends a backslash that is refused at the end of its line.
func (s *Site) mendContinuation() {
	after, end := s.End(s.At), text.LineEnd(s.Text, s.End(s.At))
	switch {
	case s.Continuation == "":
		s.Add(deleteContinuation, s.Remove(s.At, s.At))
	case text.EndsLine(s.Text, after):
		s.Add(trimContinuation, text.Delete(after, end))
	default:
		first, comment := s.LogicalFirst(s.At), string(bytes.TrimSpace(s.Text[after:end]))
		s.Add(raiseComment, text.Insert(s.Start(first), comment+"\n"+s.Indentation(first)), text.Delete(after, end))
	}
}

// splitLine starts a new line at or just before the error, where a wide gap, a
// keyword or a stray backslash shows that two lines were joined.
func (s *Site) splitLine() {
	for i := s.Near; i > s.Near-4 && !s.Is(i-1, syntax.Layout); i-- {
		gap := s.Text[s.End(i-1):s.Start(i)]
		if mark := bytes.Index(gap, []byte(s.Continuation+"\n")); s.Continuation != "" && mark >= 0 {
			s.Add(deleteContinuation, text.Delete(s.End(i-1), s.End(i-1)+mark+1))
		}
		if i > s.First && !s.Continues(i) && len(gap) > 1 {
			s.Add(splitAtGap, text.Insert(s.End(i-1), "\n"))
		}
	}
	if s.At <= s.First || !s.Is(s.At, syntax.Statement|syntax.Header) || s.Offside == nil {
		return
	}
	first := s.LogicalFirst(s.At)
	indentation, unit := s.Indentation(first), s.IndentUnit()
	if s.Spelt(s.At-1, ":") && s.Is(first, syntax.Header) {
		s.Add(breakAfterColon, s.Gap(s.At, "\n"+indentation+unit))
	}
	if !s.Is(s.At-1, syntax.EndsOperand) || s.Spelt(s.At, "import") {
		return
	}
	s.Add(splitBeforeKeyword, s.Gap(s.At, "\n"+indentation))
	for range 2 {
		indentation = strings.TrimSuffix(indentation, unit)
		s.Add(splitAndDedent, s.Gap(s.At, "\n"+indentation))
	}
}

// splitAtIndentation mends "else:        a = 1", where a line was joined to the one above
// with its indentation. That may parse, and the error is then on the next line.
func (s *Site) splitAtIndentation() {
	first := s.LineFirst(s.Previous(s.First))
	for i := max(first, 0) + 1; i <= s.Last && s.Offside != nil; i++ {
		gap := string(s.Text[s.End(i-1):s.Start(i)])
		if s.StartsLine(i) || s.Is(i, syntax.Layout) || gap == "" || gap == " " || s.Enclosing(i) >= 0 || s.Continues(i) {
			continue
		}
		below := s.Next(s.LogicalEnd(i))
		startsBody := s.Spelt(i-1, ":") && gap == s.Indentation(below)
		startsHeader := s.Is(i, syntax.Header) && s.Spelt(s.LineLast(i), ":") && syntax.Width(gap) < s.width(below)
		if startsBody || startsHeader {
			s.Add(splitAtGap.Variant("fitting").EvidentIf(true), text.Insert(s.End(i-1), "\n"))
		}
	}
}

// goesOn reports whether the line that the NEWLINE i ends is plainly not finished.
func (s *Site) goesOn(i int) bool {
	needsMore := s.Is(i-1, syntax.Operator|syntax.Dot) || s.Spelt(i-1, ",")
	return needsMore || s.Continues(s.Next(i))
}

// stringGoesOn reports whether the NEWLINE i parts an assigned string from a deeper
// one, which by itself would have no effect.
func (s *Site) stringGoesOn(i int) bool {
	first, next := s.LogicalFirst(i), s.Next(i)
	below, isString := s.QuotedAt(next)
	isAssigned := s.valueStart(first, i) > first && strings.IndexByte(`"'`, s.Text[s.End(i-1)-1]) >= 0
	return isAssigned && isString && len(below.Quote) == 1 && s.width(next) > s.width(first)
}

// continueLines makes one statement of the lines around the NEWLINE at, and of
// those that go on after them.
func (s *Site) continueLines(at int) {
	first := s.LogicalFirst(at)
	var backslashes, joins []language.Edit
	last, commented := at-1, false
	for newline := at; ; newline = last + 1 {
		next := s.Next(newline)
		startsStatement := s.Is(next, syntax.Statement) && !s.Spelt(first, "from") || s.StartsAssignment(next, first)
		endsHeader := newline != at && s.Spelt(newline-1, ":")
		isLevel := s.width(next) <= s.width(first) && newline != s.At
		if !s.Exists(next) || startsStatement || !s.goesOn(newline) && (endsHeader || isLevel) {
			break
		}
		end, joint := s.End(newline-1), " "
		isCall := s.Is(next, syntax.Opener) && s.Is(newline-1, syntax.EndsOperand)
		if s.Is(next, syntax.Separator|syntax.Dot|syntax.Closer) || s.Is(newline-1, syntax.Dot) || isCall {
			joint = ""
		}
		commented = commented || len(bytes.TrimSpace(s.Text[end:s.Start(next)])) > 0
		joins = append(joins, s.Gap(next, joint))
		backslashes = append(backslashes, text.Replace(end, text.LineStart(s.Text, s.Start(next)), " "+s.Continuation+"\n"))
		last = s.LogicalEnd(next) - 1
	}
	if len(joins) == 0 {
		return
	}
	unsure := !s.goesOn(at)
	if !commented {
		if len(joins) == 1 && (unsure || s.Is(s.Next(at), syntax.Opener) || s.Spelt(s.Next(at), ":")) {
			s.Add(joinLines.If(unsure, "unsure"), joins...)
		}
		if s.Continuation != "" {
			s.Add(continueLines.If(unsure, "unsure").EvidentIf(s.stringGoesOn(at)), backslashes...)
		}
		s.Add(joinFirstLines.If(unsure, "unsure"), joins[0])
	}
	if s.Spelt(last, ":") {
		last--
	}
	if start := s.valueStart(first, at); start < at && !unsure && s.Writes("(") {
		s.Add(parenthesizeLines, s.Wrap(start, last, "(", ")")...)
	}
}

// valueStart returns where the expression starts in the statement at first, of
// which the tokens before limit are known.
func (s *Site) valueStart(first, limit int) int {
	if mark := s.ScanTo(first, "=", "+=", "import", "return"); mark < limit && !s.Is(mark, syntax.Closer) {
		return mark + 1
	}
	if s.Is(first, syntax.Keyword) && !s.Is(first, syntax.Operand|syntax.Operator) {
		return first + 1
	}
	return first
}

// raiseOperators moves the operator that starts a continued line to the end of the
// line before, and does the same for the lines that follow suit.
func (s *Site) raiseOperators() {
	const mostLines = 50
	continues := func(i int) bool {
		isBinary := s.Is(i, syntax.Operator) && !s.Is(i, syntax.Assignment) && (!s.Touches(i+1) || len(s.Bytes(i)) > 1 && !s.Spelt(i, "<-"))
		return s.Kind(i-1) == s.Newline && !s.EndsLine(i) && (isBinary || s.Spelt(i, ".", ","))
	}
	head := s.First
	if !continues(head) {
		head = s.Next(s.Last)
	}
	var edits []language.Edit
	for i := head; continues(i) && len(edits) < 2*mostLines; i = s.ScanTo(i) + 1 {
		operator := s.Word(i)
		if s.Is(i, syntax.Operator) {
			operator = " " + operator
		}
		edits = append(edits, text.Insert(s.End(s.Previous(i)), operator), text.Delete(s.Start(i), text.SkipBlanks(s.Text, s.End(i))))
	}
	s.Add(raiseOperators.With(s.Word(head)), edits...)
}
