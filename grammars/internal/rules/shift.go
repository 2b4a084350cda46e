package rules

// This file moves lines for the rules of indentation.go, with their comments and
// continuation lines.

import (
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// longestBody is how many lines of the top level one patch may indent.
const longestBody = 1000

// shift moves the lines from up to to, so that the first is indented by target.
func (in indenter) shift(variant string, from, to int, target string) {
	old := in.lines[from].indentation
	if old == "" && to-from > longestBody || in.ownsBody(to-1) {
		return
	}
	verb := indentLines
	switch {
	case strings.Contains(old, "\t") != strings.Contains(target, "\t") && old != "" && target != "":
		verb = reindentLines
	case syntax.Width(target) < syntax.Width(old):
		verb = dedentLines
	}
	edits := in.reindent(from, to, func(indentation string) string {
		deeper, ok := strings.CutPrefix(indentation, old)
		if !ok {
			return indentation
		}
		if verb == reindentLines && strings.Contains(old, "\t") {
			deeper = strings.ReplaceAll(deeper, "\t", unitLike(target, in.unit))
		}
		return target + deeper
	})
	what := "the line"
	if from != in.here {
		what = "the line above"
	}
	if to > from+1 {
		what = strings.Replace(what, "line", "lines", 1)
	}
	in.Add(verb.With(what).Variant(variant).EvidentIf(variant == "body-using"), edits...)
}

// ownsBody reports whether the line i is a header with a body just one step
// deeper, which shows that the two belong together and move together.
func (in indenter) ownsBody(i int) bool {
	if !in.lines[i].header || i+1 == len(in.lines) {
		return false
	}
	own, body := in.lines[i].indentation, in.lines[i+1].indentation
	return body == own+in.unit || body == own+"\t" && strings.Contains(own, "\t")
}

// reindent returns the edits that convert the indentation of the lines from up
// to to. Their comments and continuation lines move too, unless they already
// stand where they belong afterwards.
func (in indenter) reindent(from, to int, convert func(string) string) []language.Edit {
	var edits []language.Edit
	move := func(offset int) {
		start := text.LineStart(in.Text, offset)
		edits = append(edits, text.Replace(start, text.SkipBlanks(in.Text, start), convert(text.Indentation(in.Text, start))))
	}
	for i := from; i < to; i++ {
		l := in.lines[i]
		moved, above := convert(l.indentation), 0
		if moved == l.indentation {
			continue
		}
		if i > 0 {
			above = in.End(in.lines[i-1].newline)
		}
		for _, comment := range in.rows(above, text.LineStart(in.Text, in.Start(l.first))) {
			if own := text.Indentation(in.Text, comment); own == l.indentation || i > from && own != moved {
				move(comment)
			}
		}
		move(in.Start(l.first))
		for _, row := range in.movingRows(l, moved, i+1 < to) {
			move(row)
		}
	}
	return edits
}

// rows returns where the text begins on each line that starts between the two
// offsets and is not blank.
func (s *Site) rows(from, to int) []int {
	var rows []int
	for start := from; start < to; start = text.LineEnd(s.Text[:to], start) + 1 {
		if (start == 0 || s.Text[start-1] == '\n') && !text.EndsLine(s.Text, start) {
			rows = append(rows, text.SkipBlanks(s.Text, start))
		}
	}
	return rows
}

// movingRows returns the continuation lines that move when l gets the given
// indentation. They all do if the line below l moves too. The text of a string
// stays, but for a docstring that is indented like l.
func (in indenter) movingRows(l line, indentation string, nextMoves bool) []int {
	if in.Is(l.first, syntax.String) && l.newline == l.first+1 {
		rows := in.rows(in.Start(l.first)+1, in.End(l.first))
		if len(rows) > 0 && text.Indentation(in.Text, rows[len(rows)-1]) == l.indentation {
			return rows
		}
		return nil
	}
	var rows []int
	for i := l.first + 1; i < l.newline; i++ {
		if in.Start(i) > in.End(i-1) {
			rows = append(rows, in.rows(in.End(i-1), in.Start(i)+1)...)
		}
	}
	if len(rows) == 0 || nextMoves || strings.Contains(l.indentation, "\t") != strings.Contains(indentation, "\t") {
		return rows
	}
	if in.alignment(l, syntax.Width(indentation)-l.columns) > in.alignment(l, 0) {
		return nil
	}
	return rows
}

// alignment says how well the continuation lines of l would fit its first line
// if only that moved by so many columns. Higher is better.
func (in indenter) alignment(l line, by int) int {
	second, last := in.LineLast(l.first)+1, in.LineFirst(l.newline-1)
	own, unit := l.columns+by, syntax.Width(in.unit)
	depth := syntax.Width(in.Indentation(second))
	score := 0
	if in.Is(last, syntax.Closer) && syntax.Width(in.Indentation(last)) == own {
		score += 4
	}
	for _, opener := range in.OpenBetween(l.first, second) {
		if opener < second-1 && own+in.Start(opener+1)-in.Start(l.first) == depth {
			score += 4
		}
	}
	switch {
	case depth == own+unit:
		score += 3
	case depth > own && (depth-own)%unit == 0:
		score++
	}
	return score
}

// snap moves the lines around the error that are off the grid of the
// indentation unit, all by the same amount, to the step before or after.
func (in indenter) snap() {
	unit := syntax.Width(in.unit)
	for _, i := range [...]int{in.here, in.here - 1} {
		if i < 0 || i == len(in.lines) || in.lines[i].columns%unit == 0 || strings.Contains(in.unit+in.lines[i].indentation, "\t") {
			continue
		}
		off := in.lines[i].columns % unit
		differs := func(l line) bool { return l.columns%unit != off }
		from, to := i, in.until(i, differs)
		for from > 0 && !differs(in.lines[from-1]) {
			from--
		}
		for _, by := range [...]int{-off, unit - off} {
			in.Add(snapToGrid.If(2*max(by, -by) > unit, "far"), in.reindent(from, to, func(indentation string) string {
				return strings.Repeat(" ", max(syntax.Width(indentation)+by, 0))
			})...)
		}
		return
	}
}

// tabs makes the whole text indent alike if it mixes tabs and spaces.
func (in indenter) tabs() {
	tabbed, spaced := 0, 0
	for _, l := range in.lines {
		if strings.Contains(l.indentation, "\t") {
			tabbed++
		}
		if strings.Contains(l.indentation, " ") {
			spaced++
		}
	}
	if !in.Is(in.At, syntax.Layout) || tabbed == 0 || spaced == 0 {
		return
	}
	convert := func(kind Kind, to func(string) string) {
		in.Add(kind, in.reindent(0, len(in.lines), to)...)
	}
	// A few odd lines are no reason to rewrite all the others.
	const odds = 4
	if tabbed <= odds*spaced {
		convert(tabsToSpaces.Variant("four-spaces"), func(old string) string { return expandTabs(old, 4) })
		convert(tabsToSpaces.Variant("eight-spaces"), func(old string) string { return expandTabs(old, 8) })
	}
	if spaced <= odds*tabbed {
		convert(spacesToTabs, func(old string) string {
			return strings.ReplaceAll(expandTabs(old, 4), "    ", "\t")
		})
	}
}

func expandTabs(indentation string, width int) string {
	if !strings.Contains(indentation, "\t") {
		return indentation
	}
	size := 0
	for _, c := range indentation {
		size++
		if c == '\t' {
			size = (size + width - 1) / width * width
		}
	}
	return strings.Repeat(" ", size)
}

// unitLike returns unit if that is made of spaces, and otherwise a step like those of indentation.
func unitLike(indentation, unit string) string {
	if unit != "\t" {
		return unit
	}
	return indentation[:min(len(indentation), 4)]
}
