package syntax

import (
	"bytes"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/layout"
)

// A line is a line of the file. A logical line is what lies between two NEWLINE
// tokens, which may be several lines.

// longestLine is how many tokens to either side count as a token's line. It
// keeps the work on a minified file small.
const longestLine = 100

// EndsLine reports whether no token but layout follows the token i on its line.
func (v *View) EndsLine(i int) bool {
	next := v.Next(i)
	return i < 0 || next == len(v.Tokens) || bytes.IndexByte(v.Text[v.End(i):v.Start(next)], '\n') >= 0
}

// StartsLine reports whether no token but layout precedes the token i on its line.
func (v *View) StartsLine(i int) bool { return v.EndsLine(v.Previous(i)) }

// LineFirst returns the first token on the line of the token i.
func (v *View) LineFirst(i int) int {
	first := i
	for first > i-longestLine && !v.StartsLine(first) {
		first--
	}
	return first
}

// LineLast returns the last token on the line of the token i.
func (v *View) LineLast(i int) int {
	last := i
	for last < i+longestLine && !v.EndsLine(last) {
		last++
	}
	return last
}

// Indentation returns the blanks that start the line of the token i.
func (v *View) Indentation(i int) string {
	if i >= len(v.Tokens) {
		return ""
	}
	return text.Indentation(v.Text, v.Start(i))
}

// Width returns the columns that some indentation takes.
func Width(indentation string) int { return int(layout.Width([]byte(indentation))) }

// IndentUnit returns the step by which the file indents.
func (v *View) IndentUnit() string {
	usual := "    "
	switch {
	case v.Lines == Terminated:
		usual = "\t"
	case v.Language.Data:
		usual = "  "
	}
	return text.IndentUnit(v.WholeFile(), usual)
}

// LogicalFirst returns the first token, past the indentation, of the logical line
// that holds the token i.
func (v *View) LogicalFirst(i int) int {
	for v.Kind(i-1) != v.Newline {
		i--
	}
	for v.Kind(i) != v.Newline && v.Is(i, Layout) {
		i++
	}
	return i
}

// LogicalEnd returns the NEWLINE that ends the logical line that holds the token i.
func (v *View) LogicalEnd(i int) int {
	for v.Kind(i) != v.Newline {
		i++
	}
	return i
}

// Continues reports whether a line that starts with the token i most likely
// continues the one before.
func (v *View) Continues(i int) bool {
	return v.Is(i, Operator|Dot|Closer|Separator) && !v.Spelt(i, "not", "@", "~", "!") || v.Spelt(i, "as")
}

// StartsAssignment reports whether the line that starts with the token i assigns,
// at the depth of the statement that starts with the token above.
func (v *View) StartsAssignment(i, above int) bool {
	return v.Spelt(v.ScanTo(i, "="), "=") && v.Indentation(i) == v.Indentation(above)
}

// BlockStart returns the INDENT of the indented block that is open before the
// token at, or -1.
func (v *View) BlockStart(at int) int {
	closed := 0
	for i := at - 1; i >= 0; i-- {
		switch {
		case v.IsDedent(i):
			closed++
		case !v.IsIndent(i):
		case closed == 0:
			return i
		default:
			closed--
		}
	}
	return -1
}

// BlockIndentation returns the indentation of the block that is open before the token at.
func (v *View) BlockIndentation(at int) string {
	if indent := v.BlockStart(at); indent >= 0 {
		return v.Indentation(indent)
	}
	return ""
}

// IsIndent reports whether the token i opens an indented block. It covers the indentation.
func (v *View) IsIndent(i int) bool {
	return v.Kind(i) != v.Newline && v.Has(v.Kind(i), Layout) && v.Start(i) < v.End(i)
}

// IsDedent reports whether the token i closes an indented block. It is empty.
func (v *View) IsDedent(i int) bool {
	return v.Kind(i) != v.Newline && v.Has(v.Kind(i), Layout) && v.Start(i) == v.End(i)
}
