package text

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/language"
)

// LineStart returns where the line that holds offset starts.
func LineStart(text []byte, offset int) int {
	return bytes.LastIndexByte(text[:offset], '\n') + 1
}

// LineEnd returns where the line that holds offset ends, before its "\n".
func LineEnd(text []byte, offset int) int {
	if end := bytes.IndexByte(text[offset:], '\n'); end >= 0 {
		return offset + end
	}
	return len(text)
}

// SkipBlanks returns the end of the spaces and tabs that start at offset.
func SkipBlanks(text []byte, offset int) int {
	for offset < len(text) && IsBlank(text[offset]) {
		offset++
	}
	return offset
}

// SkipBlanksBack returns the start of the spaces and tabs that end at offset.
func SkipBlanksBack(text []byte, offset int) int {
	for offset > 0 && IsBlank(text[offset-1]) {
		offset--
	}
	return offset
}

// IsBlank reports whether c is a space or a tab.
func IsBlank(c byte) bool {
	return c == ' ' || c == '\t'
}

// StartsLine reports whether only blanks precede offset on its line.
func StartsLine(text []byte, offset int) bool {
	offset = SkipBlanksBack(text, offset)
	return offset == 0 || text[offset-1] == '\n'
}

// EndsLine reports whether only blanks follow offset on its line.
func EndsLine(text []byte, offset int) bool {
	offset = SkipBlanks(text, offset)
	return offset == len(text) || text[offset] == '\n'
}

// Indentation returns the blanks that start the line that holds offset.
func Indentation(text []byte, offset int) string {
	start := LineStart(text, offset)
	return string(text[start:SkipBlanks(text, start)])
}

// IndentUnit returns the step by which text most often indents a line beyond
// the one before, or fallback if it never does. It reads only the first lines.
func IndentUnit(text []byte, fallback string) string {
	const sample, widest = 16 << 10, 8
	var votes [widest + 1]int // by number of spaces; 0 stands for a tab
	var previous []byte
	for line := range bytes.Lines(text[:min(len(text), sample)]) {
		if EndsLine(line, 0) {
			continue
		}
		indentation := line[:SkipBlanks(line, 0)]
		step, deeper := bytes.CutPrefix(indentation, previous)
		switch {
		case !deeper || len(step) == 0:
		case step[0] == '\t':
			votes[0]++
		case len(step) <= widest:
			votes[len(step)]++
		}
		previous = indentation
	}
	best := 0
	for width, count := range votes {
		if count > votes[best] {
			best = width
		}
	}
	switch {
	case votes[best] == 0:
		return fallback
	case best == 0:
		return "\t"
	}
	return strings.Repeat(" ", best)
}

// Remove returns the edit that deletes the text from start to end, with the
// blanks or the line that it would leave hanging.
func Remove(text []byte, start, end int) language.Edit {
	before, after := SkipBlanksBack(text, start), SkipBlanks(text, end)
	first, last := StartsLine(text, start), EndsLine(text, end)
	switch {
	case first && last && after < len(text):
		return Delete(before, after+1)
	case first && last:
		return Delete(max(before-1, 0), after)
	case last || !first && strings.IndexByte(")]},;:", text[end]) >= 0:
		return Delete(before, end)
	case first && before == start && string(text[end:after]) != " ":
		// What stood in the first column, such as the sign of a diff, hid the indentation.
	case first || before < start:
		return Delete(start, after)
	}
	return Delete(start, end)
}

// RemoveLines returns the edit that deletes the lines from that of the offset first
// to that of last, and a blank line if two would meet.
func RemoveLines(text []byte, first, last int) language.Edit {
	e := Remove(text, LineStart(text, first), LineEnd(text, last))
	afterBlankLine := e.Start == 0 || HasAt(text, e.Start-2, "\n\n")
	switch {
	case !afterBlankLine:
	case ByteAt(text, e.End) == '\n':
		e.End++
	case e.End == len(text) && e.Start > 0:
		e.Start--
	}
	return e
}

// Position returns the line of an offset and its column in characters, both from 1.
func Position(src []byte, offset int) (line, column int) {
	return 1 + bytes.Count(src[:offset], []byte("\n")), 1 + utf8.RuneCount(src[LineStart(src, offset):offset])
}

// Place words the position of an offset for a message.
func Place(src []byte, offset int) string {
	line, column := Position(src, offset)
	return fmt.Sprintf("line %d, column %d", line, column)
}
