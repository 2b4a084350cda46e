package rules

// This file finds the logical lines and blocks that the rules of indentation.go
// move. They know a line by its index.

import (
	"bytes"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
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

func (s *Site) logicalLines() (lines []line) {
	for first := s.Next(-1); s.Exists(first); {
		l := line{first: first, newline: s.LogicalEnd(first), indentation: s.Indentation(first)}
		l.columns, l.header = syntax.Width(l.indentation), s.Spelt(l.newline-1, ":")
		if n := len(lines); n > 0 {
			for row := range bytes.Lines(s.Text[s.End(lines[n-1].newline):s.Start(first)]) {
				l.afterBlank = l.afterBlank || row[len(row)-1] == '\n' && text.EndsLine(row, 0)
			}
		}
		lines = append(lines, l)
		first = s.Next(l.newline)
	}
	return lines
}

// isClause reports whether l continues a statement, as "else" does.
func (in indenter) isClause(l line) bool { return in.Offside.Continues[in.Kind(l.first)] != nil }

// isDefinition reports whether l starts a function or a class. In "async def", the
// second word says so.
func (in indenter) isDefinition(l line) bool {
	definitions := in.Offside.Definitions
	return in.Among(l.first, definitions...) || in.Among(l.first, in.Offside.Decorator) ||
		in.Is(l.first, syntax.Header) && in.Among(l.first+1, definitions...)
}

func (in indenter) isContainer(l line) bool { return in.Among(l.first, in.Offside.Containers...) }

// until returns the first line after the line from for which stop holds.
func (in indenter) until(from int, stop func(line) bool) int {
	next := from + 1
	for next < len(in.lines) && !stop(in.lines[next]) {
		next++
	}
	return next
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
	for end < len(in.lines) && in.lines[end].columns == in.lines[i].columns {
		first := in.lines[i].first
		if !in.Among(first, in.Offside.Decorator) && (!in.Is(first, syntax.Header) || !in.isClause(in.lines[end])) {
			break
		}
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

// siblingAbove returns the line before the line i in its block, or -1.
func (in indenter) siblingAbove(i int) int {
	above := i - 1
	for above >= 0 && in.lines[above].columns > in.lines[i].columns {
		above--
	}
	if above >= 0 && in.lines[above].columns < in.lines[i].columns {
		return -1
	}
	return above
}
