package report

import (
	"strings"

	"github.com/darn/darn/analyzer"
)

// A source is the decoded text of a file, from which to take excerpts.
type source struct {
	result *analyzer.Result
	lines  []string
	// The place last located and its offset into its line, from which to go on: a
	// repair may have thousands of edits in one line.
	last       analyzer.Position
	lastWithin int
}

func newSource(result *analyzer.Result) *source {
	return &source{result: result, lines: strings.Split(result.Text(), "\n")}
}

// locate returns the number of the line that holds an offset into the file's
// bytes, and the offset into that line.
func (s *source) locate(offset int) (number, within int) {
	position := s.result.Position(offset)
	number = min(position.Line, len(s.lines))
	if position.Line != s.last.Line || position.Column < s.last.Column {
		s.last.Column, s.lastWithin = 1, 0
	}
	s.lastWithin = forward(s.lines[number-1], s.lastWithin, position.Column-s.last.Column)
	s.last = position
	return number, s.lastWithin
}

// errorLine returns the line on which an error starts, with the error marked.
func (s *source) errorLine(e analyzer.Error) line {
	number, from := s.locate(e.Start)
	text := s.lines[number-1]
	endNumber, to := s.locate(e.End)
	if endNumber > number {
		to = len(text)
	}
	return line{number, text, []span{{from, max(from, to)}}}
}

// A hunk is some neighbouring lines before and after a repair. What goes is
// marked in the one, and what comes in the other.
type hunk struct{ before, after []line }

// hunks returns the lines that edits change.
func (s *source) hunks(edits []analyzer.Edit) []hunk {
	var all []hunk
	for len(edits) > 0 {
		first, _ := s.locate(edits[0].Start)
		before, after := newLineWriter(first), newLineWriter(first)
		number, within := first, 0
		// take returns the text from the current place up to another, and moves there.
		take := func(toNumber, toWithin int) string {
			text := strings.Join(s.lines[number-1:toNumber], "\n")
			text = text[within : len(text)-len(s.lines[toNumber-1])+toWithin]
			number, within = toNumber, toWithin
			return text
		}
		keep := func(text string) { before.write(text, false); after.write(text, false) }
		for ; len(edits) > 0; edits = edits[1:] {
			startNumber, startWithin := s.locate(edits[0].Start)
			if startNumber > number+1 {
				break
			}
			keep(take(startNumber, startWithin))
			before.write(take(s.locate(edits[0].End)), true)
			after.write(s.result.Decode(edits[0]), true)
		}
		keep(take(number, len(s.lines[number-1])))
		all = append(all, hunk{before.lines, after.lines}.trimmed())
	}
	return all
}

// trimmed drops the lines at either end that stay as they are.
func (h hunk) trimmed() hunk {
	for len(h.before) > 0 && len(h.after) > 0 && h.before[0].text == h.after[0].text {
		h = hunk{h.before[1:], h.after[1:]}
	}
	for b, a := len(h.before)-1, len(h.after)-1; min(b, a) >= 0 && h.before[b].text == h.after[a].text; b, a = b-1, a-1 {
		h = hunk{h.before[:b], h.after[:a]}
	}
	return h
}

// onlyInserts reports whether h adds to one line and takes nothing away.
func (h hunk) onlyInserts() bool {
	if len(h.before) != 1 || len(h.after) != 1 {
		return false
	}
	for _, mark := range h.before[0].marks {
		if mark.to > mark.from {
			return false
		}
	}
	return true
}

// A lineWriter builds lines piece by piece.
type lineWriter struct {
	lines []line
	open  strings.Builder // the text of the last
}

func newLineWriter(number int) *lineWriter {
	return &lineWriter{lines: []line{{number: number}}}
}

func (w *lineWriter) write(text string, marked bool) {
	for i, piece := range strings.Split(text, "\n") {
		if i > 0 {
			w.lines = append(w.lines, line{number: w.lines[0].number + len(w.lines)})
			w.open.Reset()
		}
		last := &w.lines[len(w.lines)-1]
		if marked {
			last.marks = append(last.marks, span{w.open.Len(), w.open.Len() + len(piece)})
		}
		w.open.WriteString(piece)
		last.text = w.open.String()
	}
}
