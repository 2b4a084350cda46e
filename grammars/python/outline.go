package python

import (
	"bytes"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
)

// A line is a logical line.
type line struct {
	// first is its first token past the indentation, and newline ends it.
	first, newline int
	// opening is the kind of its first token.
	opening     grammar.Terminal
	indentation string
	columns     int
	// header says that it ends with a colon, and afterBlank that a blank line precedes it.
	header, afterBlank bool
}

// An outline is the logical lines of a text. Its methods know a line by its index.
type outline struct{ lines []line }

// outline returns the logical lines of s.
func (s source) outline() outline {
	var lines []line
	for first := s.lineFirst(0); first < len(s.Tokens); {
		l := line{first: first, newline: s.lineBreak(first), opening: s.kind(first), indentation: s.indentation(first)}
		l.columns, l.header = columns(l.indentation), s.kind(l.newline-1) == opColon
		if n := len(lines); n > 0 {
			for row := range bytes.Lines(s.Text[s.end(lines[n-1].newline):s.start(first)]) {
				l.afterBlank = l.afterBlank || row[len(row)-1] == '\n' && text.EndsLine(row, 0)
			}
		}
		lines = append(lines, l)
		first = s.lineFirst(l.newline + 1)
	}
	return outline{lines}
}

// blockStart returns the INDENT of the block that is open before the token at, or -1.
func (s source) blockStart(at int) int {
	for i, closed := at-1, 0; i >= 0; i-- {
		switch kind := s.kind(i); {
		case kind == tokDedent:
			closed++
		case kind == tokIndent && closed == 0:
			return i
		case kind == tokIndent:
			closed--
		}
	}
	return -1
}

// blockIndentation returns the indentation of the block that is open before the token at.
func (s source) blockIndentation(at int) string {
	if indent := s.blockStart(at); indent >= 0 {
		return s.indentation(indent)
	}
	return ""
}

// blockKeyword returns how the header starts whose block is open before the token at.
func (s source) blockKeyword(at int) grammar.Terminal {
	if indent := s.blockStart(at); indent > 0 {
		return s.kind(s.lineFirst(indent - 1))
	}
	return grammar.Unknown
}

// columns returns how wide indentation is.
func columns(indentation string) int {
	m, _ := measure([]byte(indentation), 0)
	return int(m.columns)
}

// indentUnit returns the step by which the file indents its blocks.
func (s source) indentUnit() string {
	return text.IndentUnit(s.file(), "    ")
}

// until returns the first line after the line from for which stop holds.
func (o outline) until(from int, stop func(line) bool) int {
	for from++; from < len(o.lines) && !stop(o.lines[from]); from++ {
	}
	return from
}

// blockEnd returns the first line after the line i and the deeper ones below it.
func (o outline) blockEnd(i int) int {
	return o.until(i, func(l line) bool { return l.columns <= o.lines[i].columns })
}

// runEnd returns the first line after the line i that is indented less.
func (o outline) runEnd(i int) int {
	return o.until(i, func(l line) bool { return l.columns < o.lines[i].columns })
}

// siblingsEnd returns the first line after the line i that is indented otherwise.
func (o outline) siblingsEnd(i int) int {
	return o.until(i, func(l line) bool { return l.columns != o.lines[i].columns })
}

// statementEnd is blockEnd with the clauses, such as "else", that follow, or with
// the definition that follows a decorator.
func (o outline) statementEnd(i int) int {
	end := o.blockEnd(i)
	for end < len(o.lines) && o.lines[end].columns == o.lines[i].columns &&
		(o.lines[i].opening == opAt || isHeader(o.lines[i].opening) && isClause(o.lines[end].opening)) {
		i, end = end, o.blockEnd(end)
	}
	return end
}

// enclosing returns, innermost first, the last line of each block that is open
// before the line i.
func (o outline) enclosing(i int) []int {
	var open []int
	for i--; i >= 0; i-- {
		if len(open) == 0 || o.lines[i].columns < o.lines[open[len(open)-1]].columns {
			open = append(open, i)
		}
	}
	return open
}
