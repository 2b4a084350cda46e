package python

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A line is a logical line.
type line struct {
	// first is its first token past the indentation, and newline ends it.
	first, newline int
	indentation    string
	columns        int
	// header says that it ends with a colon, and afterBlank that a blank line precedes it.
	header, afterBlank bool
}

// lines returns the logical lines of s.
func (s source) lines() []line {
	var lines []line
	for first := s.lineFirst(0); first < len(s.Tokens); {
		l := line{first: first, newline: s.lineBreak(first), indentation: s.indentation(first)}
		l.columns, l.header = columns(l.indentation), s.kind(l.newline-1) == opColon
		if n := len(lines); n > 0 {
			for row := range bytes.Lines(s.Text[s.end(lines[n-1].newline):s.start(first)]) {
				l.afterBlank = l.afterBlank || row[len(row)-1] == '\n' && text.EndsLine(row, 0)
			}
		}
		lines = append(lines, l)
		first = s.lineFirst(l.newline + 1)
	}
	return lines
}

// columns returns how wide indentation is.
func columns(indentation string) int {
	m, _ := measure([]byte(indentation), 0)
	return int(m.columns)
}

// indentUnit returns the step by which the file indents its blocks.
func (s source) indentUnit() string {
	if s.File != nil {
		return text.IndentUnit(s.File.Text, "    ")
	}
	return text.IndentUnit(s.Text, "    ")
}

// An indenter proposes patches to the indentation around one line.
type indenter struct {
	*proposer
	lines []line
	// here indexes the line of the error. It is len(lines) at the end of the text.
	here int
	unit string
}

// indentationPatches proposes shifts of lines and blocks, if the error is at
// the start of a line.
func (p *proposer) indentationPatches() {
	if !p.isLayout(p.at - 1) {
		return
	}
	in := indenter{proposer: p, lines: p.lines(), unit: p.indentUnit()}
	in.here, _ = slices.BinarySearchFunc(in.lines, p.at, func(l line, at int) int { return cmp.Compare(l.first, at) })
	opensBlock := in.here > 0 && in.lines[in.here-1].header
	switch {
	case opensBlock && p.kind(p.at-1) == tokNewline && !p.isBadMargin(p.at):
		in.missingBody()
	case in.here == len(in.lines):
		in.missingHandler()
	case p.isLayout(p.at) || p.kind(p.at-1) != tokNewline || isHeader(p.kind(p.at)):
		in.misaligned()
		in.missingHandler()
	}
	in.tabs()
}

// until returns the first line after the line from for which stop holds.
func (in indenter) until(from int, stop func(line) bool) int {
	for from++; from < len(in.lines) && !stop(in.lines[from]); from++ {
	}
	return from
}

// blockEnd returns the first line after the line i and the deeper ones below it.
func (in indenter) blockEnd(i int) int {
	return in.until(i, func(l line) bool { return l.columns <= in.lines[i].columns })
}

// runEnd returns the first line after the line i that is indented less.
func (in indenter) runEnd(i int) int {
	return in.until(i, func(l line) bool { return l.columns < in.lines[i].columns })
}

// siblingsEnd returns the first line after the line i that is indented otherwise.
func (in indenter) siblingsEnd(i int) int {
	return in.until(i, func(l line) bool { return l.columns != in.lines[i].columns })
}

// statementEnd is blockEnd with the clauses, such as "else", that follow, or with
// the definition that follows a decorator.
func (in indenter) statementEnd(i int) int {
	end := in.blockEnd(i)
	for end < len(in.lines) && in.lines[end].columns == in.lines[i].columns &&
		(in.kind(in.lines[i].first) == opAt || isHeader(in.kind(in.lines[i].first)) && isClause(in.kind(in.lines[end].first))) {
		i, end = end, in.blockEnd(end)
	}
	return end
}

// enclosing returns, innermost first, the last line of each block that is open
// before the line i.
func (in indenter) enclosing(i int) []int {
	var open []int
	for i--; i >= 0; i-- {
		if len(open) == 0 || in.lines[i].columns < in.lines[open[len(open)-1]].columns {
			open = append(open, i)
		}
	}
	return open
}

// missingBody indents what follows a header, gives the header a body, or moves it out.
func (in indenter) missingBody() {
	header := in.lines[in.here-1]
	body := header.indentation + in.unit
	if in.here < len(in.lines) && !isClause(in.kind(in.lines[in.here].first)) {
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
		in.shift("body-siblings"+suffix, in.here, in.siblingsEnd(in.here), body)
		in.shift("body-all"+suffix, in.here, run, body)
		for n, end := 0, one; n < 4 && end < rest; n++ {
			end = in.statementEnd(end)
			in.shift("body-some", in.here, min(end, rest), body)
		}
		for _, outer := range in.enclosing(in.here - 1) {
			if in.lines[outer].columns < this.columns {
				in.shift("header-out", in.here-1, in.here, in.lines[outer].indentation)
				break
			}
		}
	}
	in.addPass(header, body)
}

// endsBody reports whether l, which is indented like the lines above it, cannot
// or should not be part of the body of header.
func (in indenter) endsBody(header, l line) bool {
	switch kind, opening := in.kind(l.first), in.kind(header.first); opening {
	case kwClass:
		return kind == kwClass
	case kwDef, kwAsync:
		return kind == kwDef || kind == kwClass || kind == opAt || kind == kwAsync && in.kind(l.first+1) == kwDef
	default:
		return isClause(kind) || kind == kwDef || kind == kwClass
	}
}

// addPass gives header a body, below any comments that stand in its place.
func (in indenter) addPass(header line, body string) {
	end := lastDeeperComment(in.Text, in.start(header.newline), header.indentation)
	kind := "pass"
	if end > in.start(header.newline) {
		kind, body = "pass-after-comment", text.Indentation(in.Text, end)
	}
	in.add(kind, "give the block the body 'pass'", text.Insert(end, "\n"+body+"pass"))
	in.add(kind+"-ellipsis", "give the block the body '...'", text.Insert(end, "\n"+body+"..."))
}

// lastDeeperComment returns the end of the last of the comments that follow the
// line ending at end and are indented beyond indentation, or else end.
func lastDeeperComment(src []byte, end int, indentation string) int {
	for end < len(src) {
		first := text.SkipBlanks(src, end+1)
		if byteAt(src, first) != '#' || first-(end+1) <= len(indentation) {
			break
		}
		end = lineEnd(src, first)
	}
	return end
}

// missingHandler completes a "try" whose block ends at the error.
func (in indenter) missingHandler() {
	if in.kind(in.at-1) != tokDedent {
		return
	}
	for _, i := range in.enclosing(in.here) {
		if l := in.lines[i]; in.kind(l.first) == kwTry && i+1 < in.here {
			handler := "\n" + l.indentation + "except Exception:\n" + in.lines[i+1].indentation + "raise"
			in.invent("add-handler", "add an 'except' clause", text.Insert(in.start(in.lines[in.here-1].newline), handler))
			return
		}
	}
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
	if isClause(in.kind(this.first)) {
		targets = in.clauseTargets(open)
	}
	distance := func(target string) int { return max(columns(target)-this.columns, this.columns-columns(target)) }
	slices.SortStableFunc(targets, func(a, b string) int { return cmp.Or(distance(a)-distance(b), len(b)-len(a)) })
	targets = slices.DeleteFunc(slices.Compact(targets), func(target string) bool { return target == this.indentation })

	run := in.runEnd(here)
	for rank, target := range targets[:min(len(targets), 4)] {
		suffix := [...]string{"", "-second", "-far", "-far"}[rank]
		if in.fitsNeighbours(target) {
			suffix = "-fitting"
		}
		if run == here+1 {
			in.shift("only-line"+suffix, here, run, target)
			continue
		}
		if !this.header || in.lines[here+1].columns > columns(target) {
			in.shift("line"+suffix, here, here+1, target)
		}
		in.shift("run"+suffix, here, run, target)
		in.shift("block"+suffix, here, in.blockEnd(here), target)
		in.shift("statement"+suffix, here, in.statementEnd(here), target)
		in.shift("siblings"+suffix, here, in.siblingsEnd(here), target)
	}
	in.alignAbove(open)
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
	clause := in.kind(in.lines[in.here].first)
	for _, i := range open {
		kind := in.kind(in.lines[i].first)
		branch, handler := kind == kwIf || kind == kwElif, kind == kwTry || kind == kwExcept
		if clause == kwElif && branch || clause == kwExcept && handler || clause == kwFinally && (handler || kind == kwElse) ||
			clause == kwElse && (branch || kind == kwExcept || kind == kwFor || kind == kwWhile || kind == kwAsync) {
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

// shift moves the lines from up to to, so that the first is indented by target.
func (in indenter) shift(kind string, from, to int, target string) {
	old := in.lines[from].indentation
	verb := "indent"
	switch {
	case strings.Contains(old, "\t") != strings.Contains(target, "\t") && old != "" && target != "":
		verb = "reindent"
	case columns(target) < columns(old):
		verb = "dedent"
	}
	edits := in.reindent(from, to, func(indentation string) string {
		deeper, ok := strings.CutPrefix(indentation, old)
		if !ok {
			return indentation
		}
		if verb == "reindent" && strings.Contains(old, "\t") {
			deeper = strings.ReplaceAll(deeper, "\t", in.unit)
		}
		return target + deeper
	})
	what := " the line"
	if from != in.here {
		what = " the line above"
	}
	if to > from+1 {
		what = strings.Replace(what, "line", "lines", 1)
	}
	in.add(verb+"-"+kind, verb+what, edits...)
}

// reindent returns the edits that convert the indentation of the lines from up
// to to, with their continuation lines and comments but not the text of strings.
func (in indenter) reindent(from, to int, convert func(string) string) []language.Edit {
	var edits []language.Edit
	row := func(start int) {
		if end := text.SkipBlanks(in.Text, start); !text.EndsLine(in.Text, end) {
			edits = append(edits, text.Replace(start, end, convert(string(in.Text[start:end]))))
		}
	}
	start := text.LineStart(in.Text, in.start(in.lines[from].first))
	for own := in.lines[from].indentation + "#"; from > 0 && start > in.end(in.lines[from-1].newline); {
		above := text.LineStart(in.Text, start-1)
		if !bytes.HasPrefix(in.Text[above:], []byte(own)) {
			break
		}
		start = above
	}
	row(start)
	for i := in.lines[from].first; i < in.lines[to-1].newline; i++ {
		end := in.start(i)
		if in.kind(i) == tokNewline {
			end = in.end(i)
		}
		for ; start < end; start++ {
			if in.Text[start] == '\n' {
				row(start + 1)
			}
		}
		start = max(start, in.end(i))
	}
	return edits
}

// tabs makes the whole text indent alike if it mixes tabs and spaces.
func (in indenter) tabs() {
	has := func(blank string) bool {
		return slices.ContainsFunc(in.lines, func(l line) bool { return strings.Contains(l.indentation, blank) })
	}
	if !in.isLayout(in.at) || !has("\t") || !has(" ") {
		return
	}
	for _, width := range [...]int{4, tabStop} {
		kind := map[int]string{4: "tabs-to-four-spaces", tabStop: "tabs-to-eight-spaces"}[width]
		in.add(kind, "indent with spaces only", in.reindent(0, len(in.lines), func(indentation string) string {
			return expandTabs(indentation, width)
		})...)
	}
	in.add("spaces-to-tabs", "indent with tabs only", in.reindent(0, len(in.lines), func(indentation string) string {
		return strings.ReplaceAll(expandTabs(indentation, 4), "    ", "\t")
	})...)
}

func expandTabs(indentation string, width int) string {
	size := 0
	for _, c := range indentation {
		if size++; c == '\t' {
			size = (size + width - 1) / width * width
		}
	}
	return strings.Repeat(" ", size)
}
