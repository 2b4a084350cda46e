package report

import (
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/darn/darn/hook/internal/terminal"
)

const (
	longestLine = 120 // characters; a longer line is clipped around its marks
	clipContext = 40  // characters kept on each side of a mark's ends
	mostMarks   = 3   // of a clipped line
	tabStop     = 4
	ellipsis    = "…"
)

// A span is the bytes from one offset up to another.
type span struct{ from, to int }

// A line is a line of source with some stretches marked, in order.
type line struct {
	number int
	text   string
	marks  []span
}

// draw returns the line as it is to be shown, with its marks in a style, and a
// row that puts the character pointer under each mark.
func (l line) draw(color terminal.Color, style terminal.Style, pointer string) (shown, pointers string) {
	l = l.clipped()
	var row, under strings.Builder
	column, pointed, done := 0, 0, 0
	// show lays out the text up to an offset, as one terminal cell after another.
	show := func(to int) string {
		var cells strings.Builder
		for piece := range strings.SplitAfterSeq(l.text[done:to], "\t") {
			piece, tab := strings.CutSuffix(piece, "\t")
			piece = terminal.Escape(piece)
			if column += uniseg.StringWidth(piece); tab {
				piece += strings.Repeat(" ", tabStop-column%tabStop)
				column += tabStop - column%tabStop
			}
			cells.WriteString(piece)
		}
		done = to
		return cells.String()
	}
	for _, mark := range l.marks {
		row.WriteString(show(mark.from))
		start := max(column, pointed)
		row.WriteString(color.Paint(style, show(mark.to)))
		end := max(column, start+1)
		under.WriteString(strings.Repeat(" ", start-pointed) + color.Paint(style, strings.Repeat(pointer, end-start)))
		pointed = end
	}
	row.WriteString(show(len(l.text)))
	if !color {
		// With no colour between them, the pieces may add up to a command.
		return terminal.Escape(row.String()), under.String()
	}
	return row.String(), under.String()
}

// clipped replaces the parts of a long line that are far from any mark's ends.
func (l line) clipped() line {
	if forward(l.text, 0, longestLine) == len(l.text) {
		return l
	}
	if len(l.marks) == 0 {
		l.text = l.text[:forward(l.text, 0, longestLine)] + ellipsis
		return l
	}
	var short strings.Builder
	done := 0 // how much of the line is copied or left out
	// reach copies the surroundings of an offset and returns where it now is.
	reach := func(offset int) int {
		if from := backward(l.text, offset, clipContext); from > done {
			short.WriteString(ellipsis)
			done = from
		}
		to := forward(l.text, offset, clipContext)
		short.WriteString(l.text[done:to])
		done = to
		return short.Len() - (to - offset)
	}
	var marks []span
	for _, mark := range l.marks[:min(len(l.marks), mostMarks)] {
		marks = append(marks, span{reach(mark.from), reach(mark.to)})
	}
	if done < len(l.text) {
		short.WriteString(ellipsis)
	}
	return line{number: l.number, text: short.String(), marks: marks}
}

// forward returns the offset that is count characters after another, or the end.
func forward(text string, offset, count int) int {
	for ; count > 0 && offset < len(text); count-- {
		_, size := utf8.DecodeRuneInString(text[offset:])
		offset += size
	}
	return offset
}

// backward returns the offset that is count characters before another, or 0.
func backward(text string, offset, count int) int {
	for ; count > 0 && offset > 0; count-- {
		_, size := utf8.DecodeLastRuneInString(text[:offset])
		offset -= size
	}
	return offset
}
