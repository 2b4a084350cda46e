package rules

// These rules shift lines that were pasted at the wrong depth. Such lines agree with
// each other, so the error shows only at their first line, or after their last:
//
//	def total(items):
//	    if items:
//	first = items[0]
//	print(first)
//	        return first    # the error

import "github.com/darn/darn/grammars/internal/syntax"

// raisePasted indents a run above the error that has cut the error's line off from
// its block.
func (in indenter) raisePasted() {
	const mostLines, mostRuns = 200, 3
	this := in.lines[in.here]
	lowest, runs := this.columns, 0
	if in.isClause(this) {
		lowest++ // a statement at a clause's own depth cuts it off too
	}
	limit := lowest
	for first := in.here - 1; first > max(0, in.here-mostLines) && runs < mostRuns; first-- {
		start, before := in.lines[first], in.lines[first-1]
		if start.columns > lowest || start.columns >= limit {
			continue
		}
		lowest = start.columns
		if before.columns < limit || before.columns <= start.columns {
			continue
		}
		for n, target := range in.depthsAfter(first-1, limit) {
			variant := "pasted"
			if runs > 0 {
				variant += "-far"
			}
			if n > 0 {
				variant += "-deeper"
			}
			in.shift(variant, first, in.here, target)
		}
		runs++
		if in.isDefinition(start) {
			return
		}
	}
}

// depthsAfter returns, the shallowest first, the indentations of at least so many
// columns that a line could have after the line i.
func (in indenter) depthsAfter(i, columns int) (targets []string) {
	const most = 4
	if in.lines[i].header {
		return []string{in.lines[i].indentation + in.unit}
	}
	for _, open := range in.enclosing(i + 1) {
		if l := in.lines[open]; l.columns >= columns {
			targets = append([]string{l.indentation}, targets...)
		}
	}
	return targets[:min(len(targets), most)]
}

// pastedEnd returns the first line after the error's that cannot follow the line
// before it, unless that one is moved by so many columns. That is where the text that
// was there before goes on. It returns 0 if there is none in the lines that are at
// least as deep as the error's.
func (in indenter) pastedEnd(by int) int {
	const mostLines = 200
	floor := in.lines[in.here].columns
	for next := in.here + 1; next < min(len(in.lines), in.here+mostLines); next++ {
		l, above := in.lines[next], in.lines[next-1]
		if l.columns < floor {
			break
		}
		if l.columns > above.columns && !above.header {
			if l.columns <= above.columns+by {
				return next
			}
			break
		}
	}
	return 0
}

// shiftPasted moves the error's line to target, and the lines after it up to where
// the text goes on at its old depth.
func (in indenter) shiftPasted(target string) {
	this := in.lines[in.here]
	if end := in.pastedEnd(syntax.Width(target) - this.columns); end > 0 {
		in.shift("to-break", in.here, end, target)
	}
}

// indentWithClauses indents the body of header, and with it the clauses that stand a
// step too far out, since all of the statement but its first line was pasted there.
func (in indenter) indentWithClauses(header line) {
	end := in.runEnd(in.here)
	columns := header.columns - syntax.Width(in.unit)
	isOwn := func(i int) bool {
		return i < len(in.lines) && in.lines[i].columns == columns && in.isClause(in.lines[i])
	}
	if in.lines[in.here].columns != header.columns || !isOwn(end) {
		return
	}
	for isOwn(end) {
		end = in.blockEnd(end)
	}
	edits := in.reindent(in.here, end, func(indentation string) string { return indentation + in.unit })
	in.Add(indentLines.With("the lines").Variant("body-and-clauses"), edits...)
}

// moveHeaderOut dedents the header above the error to target, with its decorators.
func (in indenter) moveHeaderOut(variant, target string) {
	first := in.here - 1
	for first > 0 && in.Among(in.lines[first-1].first, in.Offside.Decorator) && in.lines[first-1].columns == in.lines[first].columns {
		first--
	}
	in.shift(variant, first, in.here, target)
}
