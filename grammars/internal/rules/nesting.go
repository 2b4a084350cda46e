package rules

// People indent what they mean. This rule walks the lines up to the error and
// proposes a bracket wherever the indentation disagrees with the brackets, however
// far above the error that is. It carries on past each such place as if the patch
// for it had been taken.

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/printer"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	closeAtLineEnd    = Kind{Name: "close-line-end", Title: closeBracket.Title, Cause: closeBracket.Cause}
	closeOnLine       = Kind{Name: "close-line", Title: closeBracket.Title, Cause: closeBracket.Cause}
	closeOnLines      = Kind{Name: "close-lines", Title: closeBracket.Title, Cause: closeBracket.Cause}
	deleteCloserLine  = Kind{Name: "delete-closer-line", Title: "delete '%[2]s'", Cause: explain.StrayCloser}
	deleteBlockCloser = Kind{Name: "delete-closer-of-block", Title: deleteCloserLine.Title, Cause: deleteCloserLine.Cause}
	openOnLine        = Kind{Name: "open-line", Title: "insert '%[1]s'", Cause: "expected '%[1]s'"}
	openAtLineEnd     = Kind{Name: "open-line-end", Title: "insert '%[1]s'", Cause: "expected '%[1]s'"}
	addBraces         = Kind{Name: "add-braces", Title: "put braces around the body", Cause: "expected '{'"}
)

// mostMisfits bounds the places where indentation may blame a bracket. A file that
// is badly indented has many, and those nearest to the error are kept.
const mostMisfits = 8

// A level is an open bracket.
type level struct {
	opener int
	// width is the indentation of the line that should close it.
	width int
	hangs bool
}

// A misfit is a line, starting with the token head, that the brackets contradict.
type misfit struct {
	head int
	mend func(head int)
}

func followIndentation(s *Site) {
	misfits := s.misfits()
	for _, m := range slices.Backward(misfits[max(len(misfits)-mostMisfits, 0):]) {
		m.mend(m.head)
	}
}

// width returns how far the line of the token i is indented.
func (s *Site) width(i int) int {
	if !s.Exists(i) {
		return 0
	}
	return int(s.Outline().Places[i].Indent)
}

// misfits returns the lines that disagree with the brackets, up to the one after the error's.
func (s *Site) misfits() (found []misfit) {
	var open []level
	places := s.Outline().Places
	end := s.Next(s.Last)
	for i := s.Next(-1); i <= end; i = s.Next(i) {
		if i == len(s.Tokens) || places[i].First {
			keep := s.levelsAround(open, i)
			if lost := slices.Clone(open[keep:]); len(lost) > 0 {
				found = append(found, misfit{i, func(head int) { s.closeLevels(lost, head) }})
			}
			open = open[:keep]
			if s.Is(i, syntax.Closer) && (keep == 0 || open[keep-1].width < s.width(i) && open[keep-1].hangs) {
				found = append(found, misfit{i, s.mendExtraCloser})
				continue
			}
			if s.lacksOpenerAbove(i) {
				found = append(found, misfit{i, s.addOpenerAbove})
			}
		}
		switch {
		case i == len(s.Tokens):
			return found
		case s.Is(i, syntax.Opener) && s.Hangs(i):
			open = append(open, level{i, syntax.Width(s.CloserIndentation(i)), true})
		case s.Is(i, syntax.Opener):
			open = append(open, level{i, s.width(i), false})
		case s.Is(i, syntax.Closer) && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
	return found
}

// levelsAround returns how many of the open brackets the line of the token head stands in.
func (s *Site) levelsAround(open []level, head int) int {
	width := s.width(head)
	isLabel := s.Lines == syntax.Terminated && s.Is(head, syntax.Name) && s.Spelt(head+1, ":") && s.EndsLine(head+1)
	isLevel := s.Is(head, syntax.Closer) || s.Language.Dividers.Has(s.Kind(head)) || isLabel
	keep := len(open)
	for keep > 0 && (open[keep-1].width > width || open[keep-1].width == width && !isLevel) {
		keep--
	}
	// A closer of the wrong sort at the right depth belongs to a bracket further out.
	for s.Is(head, syntax.Closer) && keep > 1 && s.CloserOf(s.Kind(open[keep-1].opener)) != s.Kind(head) && open[keep-2].width == width {
		keep--
	}
	return keep
}

// closeLevels closes the brackets in lost before the line of the token head. The
// parser decides which of the language's tails follows them.
func (s *Site) closeLevels(lost []level, head int) {
	const deepest = 100
	above := s.Previous(head)
	if len(lost) > deepest {
		return
	}
	s.deleteRepeatedLine(lost[0].opener)
	for n, tail := range append([]string{"", ","}, s.CloserTails...) {
		inline, lines, indentation := s.closingText(lost, above, tail)
		kind := closeAtLineEnd
		if count := strings.Count(lines, "\n"); count > 1 {
			kind = closeOnLines
		} else if count == 1 {
			kind = closeOnLine
		}
		kind = kind.With(s.Word(lost[len(lost)-1].opener), strings.Join(strings.Fields(inline+lines), "")).If(n > 0, "tail")
		below, ok := printer.LinesBefore(s.View, head, indentation, lines)
		if rest := "\n" + s.Indentation(head); s.resumesClosingLine(head, lost[0]) && strings.Contains(lines, rest) {
			below = text.Replace(s.Start(head)-len(rest), s.Start(head), lines)
		}
		if ok && (n == 0 || s.Enclosing(lost[0].opener) >= 0 || tail != ",") {
			s.Add(kind, text.Insert(s.End(above), inline), below)
		}
		// The comma that ends the line above may belong after the closers: a, → a⏎},
		if ok && n == 1 && s.Spelt(above, ",") && (s.Language.Data || lines == "") {
			s.Add(kind.Variant("moved"), s.Rewrite(above, above, inline), below)
		}
	}
}

// resumesClosingLine reports whether the line of the token head is what is left of
// the line that closed l, as "," is of "}," and ")" of "})".
func (s *Site) resumesClosingLine(head int, l level) bool {
	outer := s.Enclosing(l.opener)
	ownsLine := s.Is(head, syntax.Closer) && (outer < 0 || s.Hangs(outer))
	return s.Exists(head) && s.Continues(head) && !ownsLine && s.width(head) == l.width
}

// closingText returns the closers of lost that go on the line of the token above,
// the lines of the others, and the indentation of the first of those lines.
func (s *Site) closingText(lost []level, above int, tail string) (inline, lines, indentation string) {
	for n, l := range slices.Backward(lost) {
		closer := s.Closers([]int{l.opener})
		holdsElements := n > 0 && lost[n-1].hangs && !s.HoldsStatements(lost[n-1].opener)
		if n == 0 {
			closer += tail
		} else if holdsElements && s.Lines == syntax.Terminated {
			closer += ","
		}
		isEmpty := l.opener == above && !s.isIndentedBelow(l.opener)
		trails := !s.HoldsStatements(l.opener) && !s.Spelt(above, ",") && !s.ClosersStartLines()
		switch {
		case s.Is(l.opener, syntax.Keyword) && s.LineLast(l.opener) == above:
			inline += " " + closer
		case l.hangs && !isEmpty && !trails:
			own := s.CloserIndentation(l.opener)
			if lines == "" {
				indentation = own
			}
			lines += "\n" + own + closer
		case lines != "":
			lines += closer
		default:
			inline += closer
		}
	}
	return inline, lines, indentation
}

// isIndentedBelow reports whether the line after opener is deeper than its closer
// would be, though it may hold only a comment.
func (s *Site) isIndentedBelow(opener int) bool {
	below := min(text.LineEnd(s.Text, s.End(opener))+1, len(s.Text))
	return len(text.Indentation(s.Text, below)) > len(s.CloserIndentation(opener))
}

// mendExtraCloser mends a line that starts with a closer which has nothing to
// close at its depth.
func (s *Site) mendExtraCloser(head int) {
	const mostTokens = 2000
	tail := head
	for !s.EndsLine(tail) && (s.Is(tail+1, syntax.Closer) || s.Spelt(tail+1, ",", ";")) {
		tail++
	}
	if !s.EndsLine(tail) {
		return
	}
	// The deeper lines above may be the content of a bracket whose opener had its own line.
	first := head
	for above := s.Previous(first); above >= 0 && head-first < mostTokens && s.width(above) > s.width(head); above = s.Previous(first) {
		first = s.LineFirst(above)
	}
	kind, above := deleteCloserLine, s.Previous(first)
	if first < head {
		kind = deleteBlockCloser
	}
	if opener := s.openerOf(head); first < head && opener != "" && (s.Spelt(above, ",") || s.Is(above, syntax.Opener)) {
		s.Change(openOnLine.With(opener), text.Put(first, s.Literal(opener)))
	}
	s.uncommentOpener(first)
	edit := s.removeLines(head, tail)
	if !text.EndsLine(s.Text, s.End(tail)) {
		edit = s.Remove(head, tail)
	}
	s.Add(kind.With(s.Word(head), s.Between(head, tail)), edit)
}

// openerOf returns the mark that the token closer closes, or nothing.
func (s *Site) openerOf(closer int) string {
	for _, pair := range pairs {
		if s.Spelt(closer, pair.closer) {
			return pair.opener
		}
	}
	return ""
}

// lacksOpenerAbove reports whether the line of the token head is deeper than the
// line above, though that opens nothing and does not go on.
func (s *Site) lacksOpenerAbove(head int) bool {
	above := s.Previous(head)
	if above < 0 || !s.Exists(head) || s.Is(above, syntax.Opener) || s.Spelt(above, ",") {
		return false
	}
	if s.Is(above, syntax.Operator|syntax.Dot) && !s.Is(above, syntax.Assignment) || s.Spelt(above, ":") && s.Pair != ":" {
		return false
	}
	startsCases := s.Language.Dividers.Has(s.Kind(head)) && s.Is(s.LineFirst(above), syntax.Header)
	return s.width(head) > s.width(above) || s.width(head) == s.width(above) && startsCases
}

// addOpenerAbove ends the line above the token head with the opener of the closer
// that ends the deeper lines, or gives a header's body its braces.
func (s *Site) addOpenerAbove(head int) {
	above := s.Previous(head)
	start, width := s.LineFirst(above), s.width(above)
	after := head
	for s.Exists(after) && (s.width(after) > width || s.width(after) == width && s.Language.Dividers.Has(s.Kind(after))) {
		after = s.Next(s.LineLast(after))
	}
	isHeader := s.IsBlock != nil && (s.Is(start, syntax.Header) || s.Is(start, syntax.Closer) && s.Is(start+1, syntax.Header))
	opener := s.openerOf(after)
	if s.width(after) != width || opener == "" {
		opener = ""
		if !isHeader {
			return
		}
	}
	opening := text.Insert(s.End(above), opener)
	if text.EndsLine(s.Text, opening.End) {
		opening.End = text.SkipBlanks(s.Text, opening.End)
	}
	isApart := !s.Is(above, syntax.EndsOperand) || opener == "{" && (isHeader || s.Spelt(above, ")") || s.Is(s.ScanBackTo(above, "func"), syntax.Keyword))
	switch {
	case opener == "":
		opening.Text = " {"
		s.Add(addBraces, opening, text.Insert(text.LineEnd(s.Text, s.End(s.Previous(after))), "\n"+s.Indentation(start)+"}"))
	case isApart:
		opening.Text = " " + opener
		fallthrough
	default:
		s.Add(openAtLineEnd.With(opener), opening)
	}
}
