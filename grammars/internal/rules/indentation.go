package rules

// These rules mend the indentation of a language in which it makes the blocks.
// They offer each run of lines that a person might have meant to move, and name
// the sort of run in the patch's variant, so that the ranking can learn them.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	indentLines   = Kind{Name: "indent", Title: "indent %[1]s"}
	dedentLines   = Kind{Name: "dedent", Title: "dedent %[1]s"}
	reindentLines = Kind{Name: "reindent", Title: "reindent %[1]s"}
	snapToGrid    = Kind{Name: "snap", Title: "align the indentation with the lines around"}
	tabsToSpaces  = Kind{Name: "tabs-to", Title: "indent with spaces only"}
	spacesToTabs  = Kind{Name: "spaces-to-tabs", Title: "indent with tabs only"}
	emptyBody     = Kind{Name: "pass", Title: "give the block the body '%[1]s'"}
)

// An indenter proposes patches to the indentation around one line.
type indenter struct {
	*Site
	// lines holds the logical lines, and here indexes that of the error. It is
	// len(lines) at the end of the text.
	lines []line
	here  int
	unit  string
}

func newIndenter(s *Site) indenter {
	in := indenter{Site: s, lines: s.logicalLines(), unit: s.IndentUnit()}
	in.here, _ = slices.BinarySearchFunc(in.lines, s.At, func(l line, at int) int { return cmp.Compare(l.first, at) })
	return in
}

// shiftLines proposes shifts of lines and blocks, if the error is at the start of a line.
func shiftLines(s *Site) {
	if s.Offside == nil || !s.Is(s.At-1, syntax.Layout) || s.Continues(s.At) && s.IsDedent(s.At-1) {
		return
	}
	in := newIndenter(s)
	afterHeader := in.here > 0 && in.lines[in.here-1].header
	switch {
	case afterHeader && s.Kind(s.At-1) == s.Newline && !s.IsBadMargin(s.At):
		in.missingBody()
	case in.here == len(in.lines):
	case s.Is(s.At, syntax.Layout|syntax.Header) || s.Kind(s.At-1) != s.Newline:
		in.misaligned()
	}
	in.snap()
	in.tabs()
}

// missingBody indents what follows a header, gives the header a body, or moves it out.
func (in indenter) missingBody() {
	header := in.lines[in.here-1]
	body := header.indentation + in.unit
	if in.here < len(in.lines) && !in.isClause(in.lines[in.here]) && !in.startsNextClass(header) {
		this := in.lines[in.here]
		suffix := ""
		if this.columns < header.columns {
			suffix = "-dedented"
		}
		if next := in.here + 1; next < len(in.lines) && !this.header && in.lines[next].columns > header.columns {
			in.shift("body-to-next", in.here, next, in.lines[next].indentation)
		}
		run := in.runEnd(in.here)
		one := in.statementEnd(in.here)
		rest := one
		for rest < run && !in.endsBody(header, in.lines[rest]) {
			rest = in.statementEnd(rest)
		}
		paragraph := min(rest, in.until(in.here, func(l line) bool { return l.afterBlank && l.columns == this.columns }))
		if end := in.usesEnd(header, rest); end > one {
			in.shift("body-using"+suffix, in.here, end, body)
		}
		switch {
		case one >= rest:
			in.shift("body-only"+suffix, in.here, one, body)
		case paragraph == rest:
			in.shift("body-rest"+suffix, in.here, rest, body)
		default:
			in.shift("body-paragraph"+suffix, in.here, paragraph, body)
			in.shift("body-paragraphs"+suffix, in.here, rest, body)
		}
		in.shift("body-first"+suffix, in.here, one, body)
		in.shift("body-line"+suffix, in.here, in.here+1, body)
		in.shift("body-to-definition"+suffix, in.here, min(run, in.until(in.here, func(l line) bool {
			return l.indentation == body && l.afterBlank && in.isDefinition(l) && !in.isContainer(l)
		})), body)
		in.shift("body-siblings"+suffix, in.here, in.siblingsEnd(in.here), body)
		in.shift("body-all"+suffix, in.here, run, body)
		for n, end := 0, one; n < 4 && end < rest; n++ {
			end = in.statementEnd(end)
			in.shift("body-some", in.here, min(end, rest), body)
		}
		in.shiftPasted(body)
		in.indentWithClauses(header)
		if outer, ok := strings.CutSuffix(this.indentation, in.unit); ok {
			in.moveHeaderOut("header-out", outer)
		}
		for _, outer := range in.enclosing(in.here - 1) {
			if in.lines[outer].columns < this.columns {
				in.moveHeaderOut("header-out-far", in.lines[outer].indentation)
				break
			}
		}
	}
	in.addEmptyBody(header, body)
	in.dropEmptyHeader()
}

// startsNextClass reports whether header is a class's, and the error's line starts
// another after a blank line. An inner class, such as Django's Meta, follows at once.
func (in indenter) startsNextClass(header line) bool {
	this := in.lines[in.here]
	return in.isContainer(header) && in.isContainer(this) && this.afterBlank && this.columns == header.columns
}

// usesEnd returns the line after the last statement, before the line limit, that
// needs the variable of a loop, or what has been computed from it in the loop.
func (in indenter) usesEnd(header line, limit int) (end int) {
	if !in.Spelt(header.first, "for") {
		return 0
	}
	inLoop, afterVariables := map[string]bool{}, in.ScanTo(header.first, "in")
	for i := header.first + 1; i < afterVariables; i++ {
		inLoop[in.Word(i)] = in.Is(i, syntax.Name)
	}
	for at := in.here; at < limit; at = in.statementEnd(at) {
		first, next := in.lines[at].first, in.statementEnd(at)
		if in.Spelt(first, "for", "return") && at > in.here {
			break
		}
		for i := first; i < in.lines[next-1].newline; i++ {
			if inLoop[in.Word(i)] && !in.Is(i-1, syntax.Dot) {
				end = min(next, limit)
			}
		}
		assignsInLoop := end == next && in.Spelt(first+1, "=")
		if assignsInLoop && text.CountWord(in.Text[:in.Start(header.first)], in.Word(first), 1) == 0 {
			inLoop[in.Word(first)] = true
		}
	}
	return end
}

// endsBody reports whether l, which is indented like the lines above it, cannot
// or should not be part of the body of header.
func (in indenter) endsBody(header, l line) bool {
	switch {
	case in.isContainer(header):
		return in.isContainer(l)
	case in.isDefinition(header):
		return in.isDefinition(l)
	}
	return in.isClause(l) || in.isDefinition(l)
}

// addEmptyBody gives header a body, below any comments that stand in its place.
func (in indenter) addEmptyBody(header line, body string) {
	headerEnd := in.Start(header.newline)
	end := headerEnd
	for end < len(in.Text) {
		first := text.SkipBlanks(in.Text, end+1)
		if !text.HasAt(in.Text, first, in.LineComment()) || first-(end+1) <= len(header.indentation) {
			break
		}
		end, body = text.LineEnd(in.Text, first), text.Indentation(in.Text, first)
	}
	nothing := in.Offside.EmptyBody(in.View)
	in.Add(emptyBody.With(nothing).If(end > headerEnd, "after-comment"), text.Insert(end, "\n"+body+nothing))
}

// misaligned moves the line of the error to each block that it could belong to,
// or the lines above it to where it is.
func (in indenter) misaligned() {
	here, this := in.here, in.lines[in.here]
	open := in.enclosing(here)
	targets := []string{""}
	for _, i := range open {
		targets = append(targets, in.lines[i].indentation)
	}
	if here > 0 && in.lines[here-1].header {
		targets = []string{in.lines[here-1].indentation + in.unit}
		if here+1 < len(in.lines) {
			targets = append(targets, in.lines[here+1].indentation)
		}
	}
	if in.isClause(this) {
		targets = in.clauseTargets(open)
	}
	distance := func(target string) int {
		return max(syntax.Width(target)-this.columns, this.columns-syntax.Width(target))
	}
	slices.SortStableFunc(targets, func(a, b string) int { return cmp.Or(distance(a)-distance(b), len(b)-len(a)) })
	targets = slices.DeleteFunc(slices.Compact(targets), func(target string) bool { return target == this.indentation })

	run := in.runEnd(here)
	for rank, target := range targets[:min(len(targets), 4)] {
		suffix := [...]string{"", "-second", "-far", "-far"}[rank]
		if in.fitsNeighbours(target) {
			suffix = "-fitting"
		}
		in.shiftPasted(target)
		if run == here+1 {
			in.shift("only-line"+suffix, here, run, target)
			continue
		}
		if !this.header || in.lines[here+1].columns > syntax.Width(target) {
			in.shift("line"+suffix, here, here+1, target)
		}
		in.shift("run"+suffix, here, run, target)
		in.shift("block"+suffix, here, in.blockEnd(here), target)
		in.shift("statement"+suffix, here, in.statementEnd(here), target)
		in.shift("siblings"+suffix, here, in.siblingsEnd(here), target)
		in.shift("paragraph"+suffix, here, min(run, in.until(here, func(l line) bool { return l.afterBlank })), target)
		for n, end := 0, in.statementEnd(here); rank == 0 && n < 3 && end < run; n++ {
			end = in.statementEnd(end)
			in.shift("some"+suffix, here, end, target)
		}
	}
	in.alignAbove(open)
	in.raisePasted()
	in.dropEmptyClause()
}

// fitsNeighbours reports whether the line of the error alone, moved to target,
// would stand as the line after it expects.
func (in indenter) fitsNeighbours(target string) bool {
	if in.here+1 == len(in.lines) {
		return false
	}
	if in.lines[in.here].header {
		target += in.unit
	}
	return in.lines[in.here+1].indentation == target
}

// clauseTargets returns the indentation of those of the open lines that the
// clause at the error could continue.
func (in indenter) clauseTargets(open []int) []string {
	var targets []string
	follows := in.Offside.Continues[in.Kind(in.lines[in.here].first)]
	for _, i := range open {
		if in.Among(in.lines[i].first, follows...) {
			targets = append(targets, in.lines[i].indentation)
		}
	}
	return targets
}

// alignAbove takes the line of the error to be right and moves earlier lines,
// of which open lists the last of each open block.
func (in indenter) alignAbove(open []int) {
	this := in.lines[in.here]
	for depth, last := range open[:min(len(open), 4)] {
		above := in.lines[last]
		// The lines from first to last are alike, and those from start form the block.
		first, start := last, last
		for first > 0 && in.lines[first-1].indentation == above.indentation {
			first--
		}
		for start > 0 && in.lines[start-1].columns >= above.columns {
			start--
		}
		if last+1 < len(in.lines) && above.header {
			if target, ok := strings.CutSuffix(in.lines[last+1].indentation, in.unit); ok && syntax.Width(target) > above.columns {
				in.shift("header-to-body", last, last+1, target)
			}
		}
		switch {
		case above.indentation == this.indentation:
			// A line that left a block too early has cut the block off from its clause.
			if depth == 0 && first > 0 && in.lines[first-1].columns > this.columns {
				in.shift("above-into-block", first, in.here, this.indentation+in.unit)
				in.shift("above-into-inner-block", first, in.here, in.lines[first-1].indentation)
			}
		case depth == 0:
			kind := "previous"
			if last > 0 && in.lines[last-1].indentation == this.indentation {
				kind = "previous-fitting"
			}
			in.shift(kind, last, in.here, this.indentation)
			in.shift("previous-siblings", first, in.here, this.indentation)
			if last > 0 && in.lines[last-1].columns > above.columns {
				in.shift("previous-back", last, in.here, in.lines[last-1].indentation)
			}
		default:
			kind := "header"
			if in.lines[last+1].indentation == this.indentation+in.unit {
				kind = "header-fitting"
			}
			if in.lines[last+1].columns > this.columns {
				in.shift(kind, last, last+1, this.indentation)
			}
			in.shift("header-block", last, in.here, this.indentation)
		}
		if above.indentation != this.indentation {
			in.shift("above", start, in.here, this.indentation)
		}
		if above.columns <= this.columns {
			break
		}
	}
}
